//! Phantom's HDF5 dumps, which keep the gas in `particles` and each value of `header` in a dataset of its own.

use hdf5_pure::File;

use super::datasets::Datasets;
use crate::engine::error::{Error, Result};
use crate::engine::io::columns::{AXES, Columns, Thermal};
use crate::engine::io::settings::Settings;

/// A header's tables have an entry for each type of particle, and there are few types.
const LONGEST_TABLE: u64 = 64;

pub fn is_phantom(file: &File) -> bool {
    file.dataset("particles/xyz").is_ok()
}

pub fn read(file: &File, max_particles: usize) -> Result<Columns> {
    let header = |name: &str| {
        let dataset = file.dataset(&format!("header/{name}")).ok()?;
        let shapes = [dataset.shape().ok()?, dataset.chunk_shape().ok()?.unwrap_or_default()];
        let is_small = shapes.iter().all(|shape| matches!(shape[..], [] | [1..=LONGEST_TABLE]));
        is_small.then(|| dataset.read_f64().ok()?.first().copied())?
    };
    let no_gas = || Error::input("the Phantom dump has no gas particles".into());
    let mut particles = Datasets::of(file, "particles", max_particles)?.ok_or_else(no_gas)?;
    let [Some(x), Some(y), Some(z)] = particles.vector(&["xyz"], ["x, y, z", "position"])? else {
        return Err(no_gas());
    };
    let velocity = particles.vector(&["vxyz"], ["vx, vy, vz", "velocity"])?;
    let energy = particles.scalar(&["u"], ["u", "thermal energy per mass"])?;
    let kinds = particles.scalar(&["itype"], ["type", "kind of particle"])?;
    let smoothing = particles.scalar(&["h"], ["h", "smoothing length, to tell dead particles"])?;

    let passes = |column: &Option<Vec<f64>>, row: usize, test: fn(f64) -> bool| {
        column.as_ref().is_none_or(|values| test(values[row]))
    };
    let is_gas = |&row: &usize| passes(&kinds, row, |kind| kind == 1.0) && passes(&smoothing, row, |h| h > 0.0);
    let rows: Vec<_> = (0..x.len()).filter(is_gas).collect();
    if rows.is_empty() {
        return Err(no_gas());
    }
    let skipped = Some(x.len() - rows.len()).filter(|&count| count > 0);
    let mut notes: Vec<_> =
        skipped.map(|count| format!("Skipped {count} particles that are dead, or not gas.")).into_iter().collect();
    if file.dataset("sinks/xyz").is_ok() {
        notes.push("Skipped the sink particles: only gas is read.".into());
    }
    let sides = AXES.map(|axis| Some(header(&format!("{axis}max"))? - header(&format!("{axis}min"))?));
    let box_size =
        sides.iter().all(|side| side.is_some_and(|side| side > 0.0)).then(|| sides.map(Option::unwrap_or_default));
    notes.extend(box_size.map(|_| "A Phantom dump does not say whether the box in its header is periodic.".into()));
    let mut settings = Settings::default();
    settings.offer("gamma", header("gamma").filter(|&gamma| gamma > 1.0));

    let of_gas = |values: Vec<f64>| rows.iter().map(|&row| values[row]).collect::<Vec<_>>();
    Ok(Columns {
        format: "HDF5, from Phantom".into(),
        time: header("time").unwrap_or(0.0),
        position: [x, y, z].map(of_gas),
        velocity: velocity.map(|values| values.map(of_gas)),
        mass: header("massoftype").map(|mass| vec![mass; rows.len()]),
        thermal: energy.map(of_gas).map_or(Thermal::Unknown, Thermal::Energy),
        lines: rows.iter().map(|row| row + 1).collect(),
        notes,
        readings: particles.into_readings(),
        box_size,
        settings,
        ..Columns::default()
    })
}
