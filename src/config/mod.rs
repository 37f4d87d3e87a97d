//! The one config that serves JavaScript, the command line, attributes and links. It is checked once, here.

mod check;
mod formulas;
mod kernel_choice;
mod keys;
mod own_glass;
mod parts;
pub(crate) mod pushes;
mod reader;
mod settings;
mod viscosity;

pub use kernel_choice::KernelChoice;
pub use keys::{Catalogue, KEYS, Key, MAX_PARTICLES, catalogue};
pub(crate) use own_glass::REPRESENTABLE;
pub use pushes::MAX_PUSHES;
pub use settings::{Config, MAX_NEIGHBOUR_ENTRIES, NEIGHBOURS_2D, ProblemName, Stages, Start};
pub use viscosity::Viscosity;
