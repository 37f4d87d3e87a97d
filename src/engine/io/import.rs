//! Turns a snapshot file of any format into particles in a known box.

use serde_json::Value;

use super::columns::{Columns, Thermal};
use super::csv;
use super::hdf5::{self, is_hdf5};
use super::placing::filled_sides;
use super::tipsy::{self, Param};
use super::unmodelled::{self, ISOTHERMAL};
use crate::engine::error::{Code, Error, Result};
use crate::engine::hydro::Law;
use crate::engine::particles::Snapshot;
use crate::engine::text::{ColumnReading, Mapping, brief, refuse_dump};

/// The size of the largest file that is read.
pub const MAX_FILE_BYTES: usize = 512 << 20;
/// How the refusal of a file that gives no box begins.
pub const BOX_NEEDED: &str = "the box is needed";
const DEFAULT_GAMMA: f64 = 5.0 / 3.0;
/// Energies that differ by less than this fraction count as one temperature, since storage may have rounded them.
const SAME_TEMPERATURE: f64 = 1e-2;

/// Options that supply what a snapshot file does not say.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    /// The `.param` that came with it.
    pub param: Option<Param>,
    /// Overrules the file and its `.param`, as `gamma` does. A third side of 0 means 2D.
    pub box_size: Option<[f64; 3]>,
    /// The adiabatic index, by which pressures and temperatures become energies.
    pub gamma: Option<f64>,
    /// A file with more gas particles than this is refused.
    pub max_particles: usize,
}

/// The particles of a file, and how they were read.
#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// In the file's units, with no `h` or `rho`. Either `u` or `pressure` is filled.
    pub snapshot: Snapshot,
    /// The kind of file, in words.
    pub format: String,
    /// Everything that was skipped, assumed or changed, a sentence each.
    pub notes: Vec<String>,
}

/// An import, with the further details that a run needs.
pub(super) struct Reading {
    pub import: Import,
    /// The box in full precision. In 2D its third side is 0.
    pub sides: [f64; 3],
    /// The unit of the snapshot's masses.
    pub mass_unit: f64,
    /// For a gas that is to run as isothermal, the speed of sound that its mean energy gives.
    pub sound: Option<f64>,
}

/// Refuses a file by its size alone, so that callers need not load it first.
pub fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::input(format!(
            "the file has {bytes} bytes, past the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(())
}

/// Reads HDF5, tipsy or text, told apart by their bytes and never by a name.
pub fn read_particles(bytes: &[u8], options: &ReadOptions) -> Result<Import> {
    let columns = read_columns(bytes, options.param.as_ref(), &Mapping::None, options.max_particles)?;
    let Reading { import, mass_unit, .. } = import(columns, options, None, Some(Law::Ideal))?;
    if mass_unit != 1.0 {
        return Err(Error::input(
            "the masses pass single precision, which a Snapshot is in; open the file instead".into(),
        ));
    }
    Ok(import)
}

/// How each column of a text snapshot would be read under `columns`, even if the file cannot be opened that way.
/// A binary file has no columns to map.
pub fn describe_columns(bytes: &[u8], columns: &Value) -> Result<Vec<ColumnReading>> {
    check_file_size(bytes.len() as u64)?;
    if is_hdf5(bytes) || tipsy::is_tipsy(bytes) {
        return Ok(Vec::new());
    }
    csv::describe(bytes, &Mapping::from_json(columns)?)
}

pub(super) fn read_columns(bytes: &[u8], param: Option<&Param>, mapping: &Mapping, most: usize) -> Result<Columns> {
    check_file_size(bytes.len() as u64)?;
    refuse_dump(bytes)?;
    let columns = match (is_hdf5(bytes), tipsy::is_tipsy(bytes)) {
        (false, false) => csv::read(bytes, mapping, param.is_some(), most)?,
        _ if *mapping != Mapping::None => {
            return Err(Error::bad_value("columns", "only a text snapshot has columns to map.".into()));
        }
        (true, _) => hdf5::read(bytes, most)?,
        (false, true) => tipsy::read(bytes, param.unwrap_or(&Param::default()), most)?,
    };
    columns.check()?;
    Ok(columns)
}

/// `dimensions` and `law` are the user's choices of dimensions and equation of state, if they made any.
pub(super) fn import(
    mut columns: Columns,
    options: &ReadOptions,
    dimensions: Option<usize>,
    law: Option<Law>,
) -> Result<Reading> {
    let mut param = options.param.clone().unwrap_or_default();
    let known = options.box_size.or(columns.box_size).map_or_else(|| param.sides(), |sides| sides.map(Some));
    let stated = columns.frame(known).ok_or_else(|| {
        let lack = options.param.as_ref().and_then(|param| param.box_size().err());
        let (why, extent) = (lack.unwrap_or("the file does not hold one and came with no .param"), columns.extent());
        let cure = "Give its sides, or the boundary \"open\" for an isolated cloud";
        Error::config(format!("{BOX_NEEDED}: {why}. {cure}; the particles span {extent}")).coded(Code::BoxNeeded)
    })?;
    let sides_in_full = columns.shape_box(stated, dimensions)?;
    let sides = sides_in_full.map(|side| side as f32);
    if !(0..3).all(|axis| (sides[axis].is_normal() && sides[axis] > 0.0) || (axis == 2 && sides[2] == 0.0)) {
        let given = stated.map(brief).join(" × ");
        return Err(Error::config(format!(
            "the box is {given}, but each side must be a positive number that single precision can hold"
        ))
        .coded(Code::BoxNeeded));
    }
    columns.centre_box(sides_in_full);
    if options.param.is_none() && matches!(columns.thermal, Thermal::Temperature(_)) {
        columns.notes.push("With no .param to give units, u is taken as T / (γ − 1).".into());
    }
    let (format, mut physics) = (std::mem::take(&mut columns.format), std::mem::take(&mut columns.unmodelled));
    let gamma = options.gamma.or(param.gamma).or(columns.settings.number("gamma")).unwrap_or(DEFAULT_GAMMA);
    let (positions, mass_unit) = (columns.place(sides)?, columns.mass_unit());
    let filled = columns.filled_volume(&filled_sides(sides, positions.each_ref().map(Vec::as_slice)));
    let (snapshot, mut notes) = columns.into_snapshot(positions, sides, filled, gamma, &param.units)?;

    let energy = snapshot.u.iter().map(|&u| f64::from(u)).sum::<f64>() / snapshot.u.len() as f64;
    let is_declared = physics.contains(&ISOTHERMAL) || param.unmodelled.contains(&ISOTHERMAL);
    let is_uniform = energy > 0.0 && snapshot.u.iter().all(|&u| (f64::from(u) / energy - 1.0).abs() < SAME_TEMPERATURE);
    let is_isothermal = law.map_or(is_declared && is_uniform, |law| law == Law::Isothermal);
    for declared in [&mut physics, &mut param.unmodelled] {
        declared.retain(|&name| !(is_isothermal && name == ISOTHERMAL));
    }
    notes.extend(unmodelled::note("The file's run had", &physics));
    notes.extend(options.param.as_ref().map(|_| param.notes()).unwrap_or_default());
    let sound = (is_isothermal && energy > 0.0).then(|| ((gamma - 1.0) * energy).sqrt());
    Ok(Reading { import: Import { snapshot, format, notes }, sides: sides_in_full, mass_unit, sound })
}
