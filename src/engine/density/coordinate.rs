//! What a density may vary with.

use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::formula::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Coordinate {
    X,
    Y,
    Z,
    R,
}

impl Coordinate {
    pub const ALL: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::R];

    pub fn name(self) -> &'static str {
        ["x", "y", "z", "r"][self as usize]
    }

    pub fn of(self, position: DVec3) -> f64 {
        if self == Self::R { position.length() } else { position[self as usize] }
    }

    /// The values that it takes in a cell.
    pub(super) fn over(self, cell: [Range; 3]) -> Range {
        let nearest = DVec3::from(cell.map(|side| side.low.max(-side.high).max(0.0)));
        let furthest = DVec3::from(cell.map(|side| side.high.max(-side.low)));
        cell.get(self as usize).copied().unwrap_or(Range { low: nearest.length(), high: furthest.length() })
    }
}
