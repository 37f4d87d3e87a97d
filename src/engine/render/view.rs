//! What to draw, and what comes back.

use super::{Colours, Quantity};
use crate::engine::error::{Error, Result};
use serde::{Deserialize, Serialize};

const MAX_SIDE: u32 = 4096;

/// How the gas is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Style {
    /// The particles in a slice about one spacing thick.
    Particles,
    /// The SPH interpolant on the slice's plane.
    Field,
}

/// The axis that a slice lies across.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    /// The slice shows y and z.
    X,
    /// The slice shows x and z.
    Y,
    /// The slice shows x and y.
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
    /// In pixels.
    pub height: u32,
    /// How the gas is drawn.
    pub style: Style,
    /// What colours it.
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
    /// The name of the quantity.
    pub label: String,
    /// The values at the two ends of the colour map.
    pub range: [f32; 2],
    /// The range of the particles' values, without outliers; about zero for a signed quantity.
    pub data_range: [f32; 2],
    /// Evenly spaced CSS colours along the map.
    pub colours: Vec<String>,
    /// The label of the horizontal axis.
    pub x_label: String,
    /// The label of the vertical axis.
    pub y_label: String,
    /// The coordinates of the left and right edges.
    pub x_range: [f32; 2],
    /// The coordinates of the bottom and top edges.
    pub y_range: [f32; 2],
}

/// A finished picture.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The pixels in a row.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// Opaque RGBA, top row first.
    pub pixels: Vec<u8>,
    /// What the colours and the axes mean.
    pub legend: Legend,
}
