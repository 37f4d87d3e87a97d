//! The one config that serves JavaScript, the command line, attributes and links.

mod keys;
mod settings;

pub use keys::{Catalogue, KEYS, Key, catalogue};
pub use settings::{Config, ProblemName};

pub use crate::engine::config::pushes::MAX_PUSHES;
pub use crate::engine::config::{KernelChoice, NEIGHBOURS_2D, Viscosity};
pub use crate::engine::glass::{Stages, Start};
pub use crate::engine::problems::{MAX_NEIGHBOUR_ENTRIES, MAX_PARTICLES};
