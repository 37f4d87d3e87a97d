//! The equations of SPH: gradients, forces and the time step.

mod diffusion;
mod forces;
mod gradient;
mod integrate;
mod moments;
mod pressure;
mod scheme;
mod solver;
mod swirl;
mod timings;
pub(crate) mod viscosity;

pub use integrate::State;
pub(crate) use integrate::{Flow, Integrator};
pub use scheme::{Physics, Scheme};
pub(crate) use solver::{Dissipation, Solver};
pub use timings::Timings;
pub(crate) use timings::timed;

#[cfg(test)]
mod tests;
