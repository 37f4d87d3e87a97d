//! What to draw, and what comes back.

use super::{Colours, Quantity};
use crate::engine::error::{Error, Result};
use serde::{Deserialize, Serialize};

const MAX_SIDE: u32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Style {
    /// The particles in a slice about one spacing thick.
    Particles,
    /// The SPH interpolant on the slice's plane.
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    X,
    Y,
    Z,
}

impl Axis {
    /// Ties go to the later axis.
    pub(super) fn shortest([x, y, z]: [f32; 3]) -> Self {
        match (z <= x.min(y), y <= x) {
            (true, _) => Self::Z,
            (_, true) => Self::Y,
            _ => Self::X,
        }
    }
}

/// A request for a picture. Every key is optional.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
pub struct View {
    /// The picture fits inside `width` by `height` pixels and keeps the box's shape.
    pub width: u32,
    pub height: u32,
    pub style: Style,
    pub quantity: Quantity,
    /// The axis that is looked along: by default z for the test problems, and otherwise the box's shortest.
    pub axis: Option<Axis>,
    /// Where the slice cuts that axis, from -0.5 to 0.5 of the box.
    pub slice: f32,
    /// The values at the two ends of the colour map; by default the legend's `dataRange`.
    pub range: Option<[f32; 2]>,
    /// By default, the map that suits the quantity.
    pub colours: Option<Colours>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            width: 512,
            height: 512,
            style: Style::Particles,
            quantity: Quantity::Density,
            axis: None,
            slice: 0.0,
            range: None,
            colours: None,
        }
    }
}

impl View {
    pub(super) fn validate(&self) -> Result<()> {
        for (name, side) in [("width", self.width), ("height", self.height)] {
            if !(1..=MAX_SIDE).contains(&side) {
                return Err(Error::input(format!(
                    "The picture's {name} is {side}, but must be from 1 to {MAX_SIDE} pixels."
                )));
            }
        }
        if !(-0.5..=0.5).contains(&self.slice) {
            return Err(Error::input(format!(
                "The slice is at {}, but must be from -0.5 to 0.5 of the box.",
                self.slice
            )));
        }
        match self.range {
            Some([low, high]) if !(low < high && (high - low).is_finite()) => {
                Err(Error::input(format!("The colour range is {low} to {high}, but must be finite and rising.")))
            }
            _ => Ok(()),
        }
    }
}

/// What a colour bar and a pair of axes need.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Legend {
    pub label: String,
    /// The values at the two ends of the colour map.
    pub range: [f32; 2],
    /// The range of the particles' values, without outliers; about zero for a signed quantity.
    pub data_range: [f32; 2],
    /// Evenly spaced CSS colours along the map.
    pub colours: Vec<String>,
    pub x_label: String,
    pub y_label: String,
    pub x_range: [f32; 2],
    pub y_range: [f32; 2],
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub width: u32,
    pub height: u32,
    /// Opaque RGBA, top row first.
    pub pixels: Vec<u8>,
    pub legend: Legend,
}
