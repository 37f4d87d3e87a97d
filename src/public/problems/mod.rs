//! The problems that were released as types, and the trait for one of your own. Later ones are chosen in a config.

mod imported;
mod own;
mod released;

pub use imported::Imported;
pub use own::Problem;
pub(super) use own::UsersProblem;
pub use released::{Custom, Gresho, Hydrostatic, KelvinHelmholtz, Sedov, Sod};

pub use crate::engine::problems::kh::Layers;
pub use crate::engine::problems::{GasUnits, Push, SLAB_DEPTH, Units};
