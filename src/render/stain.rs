//! Colours that a snapshot cannot give, since they come from a run's past or from its viscosity.

use crate::config::ProblemName;
use crate::simulation::Simulation;
use serde::Deserialize;

/// Stripes along a tube, rings from a blast to the box's face, and squares across the shorter side of any other box.
const STRIPES: f32 = 20.0;
const RINGS: f32 = 8.0;
const SQUARES: f32 = 6.0;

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
                let problem = simulation.config().problem;
                simulation.origins().into_iter().map(|origin| f32::from(is_dyed(problem, origin, box_size))).collect()
            }
            Self::Viscosity => simulation.viscosities(),
        }
    }
}

fn is_dyed(problem: ProblemName, [x, y, z]: [f32; 3], [width, height, _]: [f32; 3]) -> bool {
    let odd = |band: f32| band.floor() as i32 & 1 == 1;
    match problem {
        ProblemName::Gresho => (x < 0.0) == (y < 0.0),
        ProblemName::Kh | ProblemName::KhMcnally => y.abs() < 0.25 * height,
        ProblemName::Sod => odd(STRIPES * x / width),
        ProblemName::Sedov => odd(2.0 * RINGS * (x * x + y * y + z * z).sqrt() / width),
        _ => {
            let side = width.min(height) / SQUARES;
            odd(x / side) == odd(y / side)
        }
    }
}
