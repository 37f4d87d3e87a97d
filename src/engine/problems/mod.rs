//! The problems: how each starts, and how each is judged. A new one is a file here and a line in `PROBLEMS`.

mod answer;
mod conditions;
mod dambreak;
pub mod definition;
pub mod file;
pub mod formula;
pub mod glass;
pub mod gresho;
mod imported;
pub mod kh;
mod own_gas;
mod own_keys;
mod parts;
mod problem;
mod rt;
pub mod sedov;
pub mod sod;
mod square;
mod stir;
mod toystar;
mod typed;
mod units;
mod wave;

pub use definition::{Basics, Definition, MAX_NEIGHBOUR_ENTRIES, MAX_PARTICLES, check_size, max_particles};
pub use imported::{GasUnits, Imported};
pub use own_gas::{Custom, REPRESENTABLE};
pub use parts::SLAB_DEPTH;
pub use problem::Problem;
pub use stir::Push;
pub use units::Units;

/// In the order in which they are offered.
pub const PROBLEMS: &[&Definition] = &[
    &gresho::PROBLEM,
    &kh::PROBLEM,
    &kh::MCNALLY,
    &sod::PROBLEM,
    &glass::PROBLEM,
    &sedov::PROBLEM,
    &square::PROBLEM,
    &wave::PROBLEM,
    &rt::PROBLEM,
    &toystar::PROBLEM,
    &dambreak::PROBLEM,
    &formula::PROBLEM,
    &file::PROBLEM,
];
