//! The one config that serves JavaScript, the command line, attributes and links. It is checked once, here.

mod check;
mod kernel_choice;
mod keys;
mod parts;
pub mod pushes;
mod settings;
mod viscosity;

pub use kernel_choice::KernelChoice;
pub use keys::{COMMON_KEYS, KEYS, problems_with};
pub use settings::{Config, NEIGHBOURS_2D};
pub use viscosity::Viscosity;
