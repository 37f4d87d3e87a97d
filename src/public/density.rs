//! Users' target densities: presets, formulas, tables and pictures, each checked over its whole box.

use glam::DVec3;
use serde_json::Value;

use super::error::{Result, outward};
use crate::engine::density as engine;
pub use crate::engine::density::{Coordinate, Density, Formula, MAX_CONTRAST, PRESETS, Range, Shades, TargetSpec};
use crate::engine::text::ColumnReading;

impl Density {
    /// `contrast` is the highest density of a slab, a sphere or a picture, whose lowest is 1.
    pub fn new(spec: TargetSpec, contrast: f64, box_size: DVec3) -> Result<Self> {
        Self::with_columns(spec, Value::Null, contrast, box_size)
    }

    /// As `new`, with the option `columns` for a table.
    pub fn with_columns(spec: TargetSpec, columns: Value, contrast: f64, box_size: DVec3) -> Result<Self> {
        outward(Self::checked(spec, columns, contrast, box_size))
    }
}

impl Formula {
    /// Reads a formula in x, y, z and r.
    pub fn parse(text: &str) -> Result<Self> {
        outward(Self::read(text))
    }
}

impl Shades {
    /// Refuses a picture that is too large, or has the wrong number of shades for its size.
    pub fn check(&self) -> Result<()> {
        outward(self.validate())
    }
}

/// How each column of a table of densities would be read under the option `columns`.
pub fn describe_table(text: &str, columns: &Value) -> Result<Vec<ColumnReading>> {
    outward(engine::describe_table(text, columns))
}
