//! The coordinates that a density may depend on.

use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::formula::Range;

/// What a table of densities runs along.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Coordinate {
    /// The x axis.
    X,
    /// The y axis.
    Y,
    /// The z axis.
    Z,
    /// The distance from the centre of the box.
    R,
}

impl Coordinate {
    /// Every coordinate.
    pub const ALL: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::R];

    /// Its letter, in lower case.
    pub fn name(self) -> &'static str {
        ["x", "y", "z", "r"][self as usize]
    }

    /// Its value at a place.
    pub fn of(self, position: DVec3) -> f64 {
        if self == Self::R { position.length() } else { position[self as usize] }
    }

    /// The single coordinate that `used` marks, out of x, y, z and r. It is x if none is marked, and `None` if several
    /// are.
    pub(crate) fn only(used: [bool; 4]) -> Option<Self> {
        let mut used = Self::ALL.into_iter().zip(used).filter(|(_, used)| *used);
        let (first, _) = used.next().unwrap_or((Self::X, true));
        used.next().is_none().then_some(first)
    }

    /// Its least and greatest value in a box, and a direction in which it rises.
    pub(crate) fn across(self, box_size: DVec3) -> ([f64; 2], DVec3) {
        let reach = self.of(0.5 * box_size);
        if self == Self::R { ([0.0, reach], DVec3::X) } else { ([-reach, reach], DVec3::AXES[self as usize]) }
    }

    /// The values that it takes in a cell.
    pub(super) fn over(self, cell: [Range; 3]) -> Range {
        let nearest = DVec3::from(cell.map(|side| side.low.max(-side.high).max(0.0)));
        let furthest = DVec3::from(cell.map(|side| side.high.max(-side.low)));
        cell.get(self as usize).copied().unwrap_or(Range { low: nearest.length(), high: furthest.length() })
    }
}
