//! Colours that a snapshot cannot give, since they come from a run's past or from its viscosity.

use crate::engine::simulation::Simulation;
use serde::Deserialize;

/// A colour that comes from a run's past, or from its viscosity.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stain {
    /// 0 or 1 by where each particle began, in a pattern that suits the problem.
    Dye,
    /// The α that acts on each particle.
    Viscosity,
}

impl Stain {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Dye => "dye",
            Self::Viscosity => "viscosity α",
        }
    }

    /// The same all through a run, and wide enough that a viscosity which is almost off looks it.
    pub(super) fn range(self, simulation: &Simulation) -> [f32; 2] {
        match self {
            Self::Dye => [0.0, 1.0],
            Self::Viscosity => [0.0, simulation.config().physics().alpha.max(1.0)],
        }
    }

    /// `box_size` is the box's sides.
    pub(super) fn values(self, simulation: &Simulation, box_size: [f32; 3]) -> Vec<f32> {
        match self {
            Self::Dye => {
                let is_dyed = simulation.config().problem.dye;
                simulation.origins().into_iter().map(|origin| f32::from(is_dyed(origin, box_size))).collect()
            }
            Self::Viscosity => simulation.viscosities(),
        }
    }
}
