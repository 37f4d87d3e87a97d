//! Particles as text: written as plain CSV, read in whatever form they were saved.

use std::io::Write;

use super::columns::{Columns, Thermal};
use crate::error::Result;
use crate::particles::Snapshot;
use crate::text::{Schema, Table, decode};

/// Bare, because units, spaces or a comment each make Sarracen take the file for 2D.
const HEADER: &str = "x,y,z,vx,vy,vz,m,h,rho,u,P";

/// Each number has the fewest digits that read back to the same bits.
pub fn write_csv(snapshot: &Snapshot) -> Vec<u8> {
    let s = snapshot;
    let columns = [&s.x, &s.y, &s.z, &s.vx, &s.vy, &s.vz, &s.m, &s.h, &s.rho, &s.u, &s.pressure];
    let mut bytes = Vec::with_capacity(128 * (s.x.len() + 1));
    bytes.extend(HEADER.as_bytes());
    for row in 0..s.x.len() {
        for (index, column) in columns.iter().enumerate() {
            // Writing to a Vec cannot fail.
            let _ = write!(bytes, "{}{:?}", if index == 0 { '\n' } else { ',' }, column[row]);
        }
    }
    bytes.push(b'\n');
    bytes
}

const POSITIONS: [&str; 3] = ["x", "y", "z"];
const VELOCITIES: [&str; 3] = ["vx", "vy", "vz"];

/// The axis of a name such as `posx`, `xpos` or `pos0`, where `pos` is one of `stems`.
fn axis_of(name: &str, stems: &[&str]) -> Option<usize> {
    (0..3).find(|&axis| {
        let (letter, digit) = (POSITIONS[axis], ["0", "1", "2"][axis]);
        let named = [name.strip_suffix(letter), name.strip_prefix(letter), name.strip_suffix(digit)];
        name != digit && named.iter().flatten().any(|stem| stems.contains(stem))
    })
}

fn column(name: &str) -> Option<&'static str> {
    let name = name.strip_prefix("particle").unwrap_or(name);
    let position = ["", "r", "pos", "position", "positions", "coord", "coords", "coordinate", "coordinates", "points"];
    if let Some(axis) = axis_of(name, &position) {
        return Some(POSITIONS[axis]);
    }
    if let Some(axis) = axis_of(name, &["v", "vel", "velocity", "velocities"]) {
        return Some(VELOCITIES[axis]);
    }
    Some(match name {
        "m" | "mass" | "masses" | "pmass" => "m",
        "h" | "hsml" | "smooth" | "smoothing" | "smoothinglength" | "smoothinglengths" => "h",
        "rho" | "ρ" | "dens" | "density" | "densities" => "rho",
        "p" | "pr" | "pres" | "press" | "pressure" | "pressures" => "P",
        "e" | "energy" | "eint" | "uint" | "utherm" | "uthermal" | "thermalenergy" => "energy",
        "internalenergy" | "internalenergies" | "specificinternalenergy" => "energy",
        "u" => "u",
        "v" => "v",
        "w" => "w",
        _ => return None,
    })
}

pub(super) fn read(bytes: &[u8], max_particles: usize) -> Result<Columns> {
    let schema = Schema {
        column,
        is_header: |names| POSITIONS.iter().all(|axis| names.contains(axis)),
        unnamed: &POSITIONS,
        example: "x,y,z,vx,vy,vz,m,u",
        max_rows: max_particles,
    };
    let mut table = Table::read(&decode(bytes)?, &schema)?;
    let mut notes = Vec::new();
    // Engineers call the velocity u, v, w; astronomers call the thermal energy u.
    let mut velocities = VELOCITIES;
    if ["u", "v", "w"].iter().all(|name| table.has(name)) && !VELOCITIES.iter().any(|name| table.has(name)) {
        velocities = ["u", "v", "w"];
        notes.push("Read the columns u, v and w as the velocity.".into());
    }
    if !table.ignored.is_empty() {
        notes.push(format!("Ignored these columns: {}.", table.ignored.join(", ")));
    }
    let velocity = velocities.map(|name| table.take(name));
    let thermal = match (table.take("u").or_else(|| table.take("energy")), table.take("P")) {
        (Some(energy), _) => Thermal::Energy(energy),
        (None, Some(pressure)) => Thermal::Pressure { pressure, density: table.take("rho") },
        (None, None) => Thermal::Unknown,
    };
    Ok(Columns {
        format: "text".into(),
        time: 0.0,
        position: POSITIONS.map(|name| table.take(name).unwrap_or_default()),
        velocity,
        mass: table.take("m"),
        thermal,
        lines: table.lines,
        notes,
    })
}
