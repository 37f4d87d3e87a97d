//! The test problems: how each starts, and how each is judged.

mod formula;
mod glass;
mod gresho;
mod imported;
mod kh;
mod own_gas;
mod problem;
mod push;
mod sedov;
mod sod;
mod units;

pub(crate) use formula::{Typed, VELOCITY_KEYS, check_speed};
pub(crate) use glass::Flat;
pub use glass::Hydrostatic;
pub use gresho::Gresho;
pub use imported::{GasUnits, Imported};
pub use kh::{KelvinHelmholtz, Layers};
pub use own_gas::Custom;
pub use problem::{Problem, SLAB_DEPTH};
pub use push::Push;
pub use sedov::Sedov;
pub use sod::Sod;
pub use units::Units;
