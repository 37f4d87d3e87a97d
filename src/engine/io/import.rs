//! A snapshot file of any kind, to particles in a known box.

use serde_json::Value;

use super::columns::{Columns, Thermal};
use super::csv;
use super::hdf5::{self, is_hdf5};
use super::placing::filled_sides;
use super::tipsy::{self, Param};
use crate::engine::error::{Code, Error, Result};
use crate::engine::particles::Snapshot;
use crate::engine::text::{ColumnReading, Mapping, brief, refuse_dump};

pub const MAX_FILE_BYTES: usize = 512 << 20;
/// How the refusal of a file that gives no box begins.
pub const BOX_NEEDED: &str = "the box is needed";
const DEFAULT_GAMMA: f64 = 5.0 / 3.0;

/// What a snapshot file does not say for itself.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub param: Option<Param>,
    /// Overrules the file and its `.param`, as `gamma` does. A third side of 0 means 2D.
    pub box_size: Option<[f64; 3]>,
    pub gamma: Option<f64>,
    pub max_particles: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// In the file's units, with no `h` or `rho`. Either `u` or `pressure` is filled.
    pub snapshot: Snapshot,
    pub format: String,
    /// Everything that was skipped, assumed or changed, a sentence each.
    pub notes: Vec<String>,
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
    import(columns, options, None)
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

/// `dimensions` is the user's word on whether the file is 2D, if any.
pub(super) fn import(mut columns: Columns, options: &ReadOptions, dimensions: Option<usize>) -> Result<Import> {
    let param = options.param.clone().unwrap_or_default();
    let stated = options.box_size.or(columns.box_size).ok_or(()).or_else(|()| param.box_size()).map_err(|why| {
        let why = if options.param.is_some() { why } else { "the file does not hold one and came with no .param" };
        Error::config(format!("{BOX_NEEDED}: {why}. Give its sides; the particles span {}", columns.extent()))
            .coded(Code::BoxNeeded)
    })?;
    let sides = columns.shape_box(stated, dimensions)?.map(|side| side as f32);
    if !(0..3).all(|axis| (sides[axis].is_normal() && sides[axis] > 0.0) || (axis == 2 && sides[2] == 0.0)) {
        let given = stated.map(brief).join(" × ");
        return Err(Error::config(format!(
            "the box is {given}, but each side must be a positive number that single precision can hold"
        )));
    }
    match &options.param {
        Some(param) => columns.notes.extend(param.notes()),
        None if matches!(columns.thermal, Thermal::Temperature(_)) => {
            columns.notes.push("With no .param to give units, u is taken as T / (γ − 1).".into());
        }
        None => {}
    }
    let format = std::mem::take(&mut columns.format);
    let gamma = options.gamma.or(param.gamma).or(columns.settings.gamma).unwrap_or(DEFAULT_GAMMA);
    let positions = columns.place(sides)?;
    let filled = filled_sides(sides, positions.each_ref().map(Vec::as_slice)).iter().product();
    let (snapshot, notes) = columns.into_snapshot(positions, sides, filled, gamma, &param.units)?;
    Ok(Import { snapshot, format, notes })
}
