//! The equations of SPH: gradients, forces and the time step.

mod forces;
mod gradients;
mod integrate;
mod pressure;
mod scheme;
mod shear;
mod solver;
mod timings;

pub(crate) use integrate::Integrator;
pub use integrate::State;
pub use scheme::{Physics, Scheme};
pub(crate) use solver::Solver;
pub use timings::Timings;
pub(crate) use timings::timed;

#[cfg(test)]
mod tests;
