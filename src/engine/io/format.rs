//! The formats that a run can be saved in.

use crate::engine::error::{Error, Result, quoted, suggest};

/// A kind of file that a run can be saved as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table with a row for each particle.
    Csv,
    /// With its `.param` and `.smooth`.
    Tipsy,
    /// The config and the whole state, from which a run resumes to the same bits.
    Checkpoint,
    /// Initial conditions for SWIFT, with its `.yml`.
    Hdf5,
}

impl Format {
    const NAMES: [&str; 4] = ["csv", "tipsy", "checkpoint", "hdf5"];

    pub(crate) fn from_name(name: &str) -> Result<Self> {
        let index = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        let unknown =
            || Error::bad_value("format", format!("{} is not allowed. {}.", quoted(name), suggest(name, &Self::NAMES)));
        index.map(|index| [Self::Csv, Self::Tipsy, Self::Checkpoint, Self::Hdf5][index]).ok_or_else(unknown)
    }

    /// The format that a file's name asks for.
    pub(crate) fn from_extension(name: &str) -> Result<Self> {
        match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
            Some("csv") => Ok(Self::Csv),
            Some("tipsy" | "std" | "tbin") => Ok(Self::Tipsy),
            Some("hdf5" | "h5") => Ok(Self::Hdf5),
            Some("checkpoint" | "chk") => Ok(Self::Checkpoint),
            _ => Err(Error::config(format!(
                "{} does not show a format. End it in .csv, .hdf5, .tipsy or .checkpoint, or give the format.",
                quoted(name)
            ))),
        }
    }
}
