//! The attributes of one group, whichever type and shape their writer chose.

use std::collections::HashMap;

use hdf5_pure::{AttrValue, Error as Fault, File, FormatError};

use crate::engine::error::{Error, Result};
use crate::engine::text::{brief, parse_number};

pub fn damaged(fault: Fault) -> Error {
    if let Fault::Format(FormatError::InvalidLayoutVersion(version)) = fault {
        return Error::input(format!(
            "a dataset has HDF5's layout {version}, and only 3 to 5 are read; repack it with \"h5repack -l CONTI IN OUT\""
        ));
    }
    let why: String = fault.to_string().chars().take(200).filter(|c| !c.is_control()).collect();
    Error::input(format!("the HDF5 file is truncated or damaged, or uses a feature that is not read: {why}"))
}

/// `None` for a member that is not there. Members are asked for by name, because the soft links that SWIFT writes
/// keep the library from listing a group.
pub fn found<T>(member: std::result::Result<T, Fault>) -> Result<Option<T>> {
    match member {
        Err(Fault::Format(FormatError::PathNotFound(_))) => Ok(None),
        other => other.map(Some).map_err(damaged),
    }
}

pub struct Attributes(HashMap<String, AttrValue>);

impl Attributes {
    /// Reads a group's attributes. A missing group has none.
    pub fn of(file: &File, group: &str) -> Result<Self> {
        Ok(Self(found(file.group(group).and_then(|group| group.attrs()))?.unwrap_or_default()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_str()
    }

    /// Any attribute as text. A flag that is only defined, with no value, is "".
    pub fn spelled(&self, name: &str) -> Option<String> {
        self.has(name).then(|| self.number(name).map_or(self.text(name).unwrap_or_default().trim().into(), brief))
    }

    pub fn numbers(&self, name: &str) -> Vec<f64> {
        let whole = |value: &AttrValue| Some(value.to_i64s()?.into_iter().map(|number| number as f64).collect());
        let spelled = |value: &AttrValue| Some(vec![parse_number(value.as_str()?.trim())?.0]);
        let value = self.0.get(name);
        value.and_then(|value| value.to_f64s().or_else(|| whole(value)).or_else(|| spelled(value))).unwrap_or_default()
    }

    /// An attribute's first number. In a table with an entry for each particle type, that is the gas's.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.numbers(name).first().copied()
    }
}
