//! The gas particles of a tipsy file.

use super::layout::Layout;
use super::param::Param;
use crate::engine::error::{Error, Result};
use crate::engine::io::columns::{Columns, Thermal};
use crate::engine::text::ColumnReading;

const FIELDS: [[&str; 3]; 5] = [
    ["mass", "m", "mass"],
    ["pos", "x, y, z", "position"],
    ["vel", "vx, vy, vz", "velocity"],
    ["temp", "T", "temperature"],
    ["rho, eps, metals, phi", "-", "ignored"],
];

/// Density, softening, metals and potential are never read: real files hold junk in them.
pub fn read(bytes: &[u8], param: &Param, max_particles: usize) -> Result<Columns> {
    let layout = Layout::find(bytes, param)?;
    let [gas, dark, star] = layout.counts;
    if gas > max_particles as u64 {
        return Err(Error::input(format!("the file has {gas} gas particles, past the limit of {max_particles}")));
    }
    let number = |bytes: &[u8]| match (bytes, layout.big_endian) {
        (&[a, b, c, d], true) => f64::from(f32::from_be_bytes([a, b, c, d])),
        (&[a, b, c, d], false) => f64::from(f32::from_le_bytes([a, b, c, d])),
        (_, true) => f64::from_be_bytes(bytes.as_chunks().0[0]),
        (_, false) => f64::from_le_bytes(bytes.as_chunks().0[0]),
    };
    let widths = layout.widths;
    let velocity_at = widths.other + 3 * widths.position;
    let temperature_at = velocity_at + 3 * widths.velocity + widths.other;
    let vector = |offset: usize, width: usize| [0, 1, 2].map(|axis| (offset + axis * width, width));
    let ([x, y, z], [vx, vy, vz]) = (vector(widths.other, widths.position), vector(velocity_at, widths.velocity));
    let fields = [(0, widths.other), x, y, z, vx, vy, vz, (temperature_at, widths.other)];

    // Record by record, so that a large file passes through the cache once.
    let mut columns = fields.map(|_| Vec::with_capacity(gas as usize));
    for record in bytes[layout.header..].chunks_exact(widths.gas_record()).take(gas as usize) {
        for (column, (offset, width)) in columns.iter_mut().zip(fields) {
            column.push(number(&record[offset..offset + width]));
        }
    }
    let [mass, x, y, z, vx, vy, vz, temperature] = columns;

    let skipped = [(dark, "dark matter"), (star, "star")].into_iter().filter(|(count, _)| *count > 0);
    let note = |(count, family)| {
        format!("Skipped {count} {family} particle{}: only gas is read.", if count == 1 { "" } else { "s" })
    };
    Ok(Columns {
        format: layout.describe(),
        time: number(&bytes[..8]),
        mass: Some(mass),
        position: [x, y, z],
        velocity: [vx, vy, vz].map(Some),
        thermal: Thermal::Temperature(temperature),
        notes: skipped.map(note).collect(),
        readings: FIELDS.map(|[name, meaning, reading]| ColumnReading::fixed(name, meaning, reading)).into(),
        ..Columns::default()
    })
}
