use serde::{Deserialize, Serialize};

use crate::engine::hydro::Dissipation;
use crate::engine::hydro::viscosity::{fixed, reconstructed, switch};

/// The `viscosity` key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Viscosity {
    /// The paper's: one α everywhere.
    #[default]
    Fixed,
    /// Each particle's α follows a shock detector, and decays.
    Switch,
    /// It acts on what is left of a pair's approach once the smooth flow is taken out.
    Reconstructed,
}

impl Viscosity {
    pub(crate) fn dissipation(self) -> Dissipation {
        match self {
            Self::Fixed => Dissipation::of::<fixed::Fixed>(),
            Self::Switch => Dissipation::of::<switch::Switch>(),
            Self::Reconstructed => Dissipation::of::<reconstructed::Reconstructed>(),
        }
    }
}
