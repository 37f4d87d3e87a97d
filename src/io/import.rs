//! A snapshot file of any kind, to particles in a known box.

use super::tipsy::{self, Param};
use crate::error::{Error, Result};
use crate::particles::Snapshot;
use crate::text::brief;

pub const MAX_FILE_BYTES: usize = 512 << 20;
/// How the refusal begins, so that a shell can say how its user gives a box.
pub const BOX_NEEDED: &str = "the box is needed";
const DEFAULT_GAMMA: f64 = 5.0 / 3.0;

/// What a snapshot file does not say for itself.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub param: Option<Param>,
    /// Overrules the `.param`, as `gamma` does.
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
        return Err(Error::Input(format!(
            "the file has {bytes} bytes, past the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(())
}

/// Reads tipsy or text, told apart by their bytes and never by a name.
pub fn read_particles(bytes: &[u8], options: &ReadOptions) -> Result<Import> {
    check_file_size(bytes.len() as u64)?;
    let param = options.param.clone().unwrap_or_default();
    let binary = tipsy::is_tipsy(bytes);
    let mut columns = match binary {
        true => tipsy::read(bytes, &param, options.max_particles)?,
        false => super::csv::read(bytes, options.max_particles)?,
    };
    columns.check()?;

    let box_size = options.box_size.ok_or(()).or_else(|()| param.box_size()).map_err(|why| {
        let why = if options.param.is_some() { why } else { "the file does not hold one and came with no .param" };
        Error::Config(format!("{BOX_NEEDED}: {why}. Give its three sides; the particles span {}", columns.extent()))
    })?;
    let sides = box_size.map(|side| side as f32);
    if !sides.iter().all(|side| side.is_normal() && *side > 0.0) {
        let given = box_size.map(brief).join(" × ");
        return Err(Error::Config(format!(
            "the box is {given}, but each side must be a positive number that single precision can hold"
        )));
    }
    if binary && options.param.is_none() {
        columns.notes.push("With no .param to give units, u is taken as T / (γ − 1).".into());
    }
    if !param.unmodelled.is_empty() {
        columns
            .notes
            .push(format!("The .param asks for {}, which Glassbox leaves out.", param.unmodelled.join(" and ")));
    }
    let format = std::mem::take(&mut columns.format);
    let gamma = options.gamma.or(param.gamma).unwrap_or(DEFAULT_GAMMA);
    let (snapshot, notes) = columns.into_snapshot(sides, gamma, &param.units)?;
    Ok(Import { snapshot, format, notes })
}
