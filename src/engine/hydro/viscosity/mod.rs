//! The artificial viscosities. A new one is a file here, with a type that implements `Viscosity`, and a name for
//! that type in `config/viscosity.rs`.

pub mod fixed;
mod law;
pub mod reconstructed;
pub mod switch;

pub use law::{Damping, Elapsed, Memory, Needs, Since, Surroundings, Viscosity};
