use serde::{Deserialize, Serialize};

/// How the particles are arranged at the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Start {
    /// A glass that is relaxed as a whole.
    Glass,
    /// A small glass, repeated.
    Tiled,
    /// A nearly cubic lattice.
    Lattice,
    /// Random places, drawn from the density.
    Random,
}

/// Which stages of the generator make a glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stages {
    /// From a uniform start, the global stage and then the local one.
    Both,
    /// The local stage alone, from particles that already follow the target roughly.
    Local,
}
