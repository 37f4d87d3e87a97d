//! The equations of SPH: gradients, forces and the time step.

mod diffusion;
mod flow_gradients;
mod forces;
mod gradient;
mod integrate;
mod moments;
mod parcel;
mod prepared;
mod pressure;
mod scheme;
mod solver;
mod state_equation;
mod swirl;
mod timings;
pub(crate) mod viscosity;

pub use integrate::State;
pub(crate) use integrate::{Flow, Integrator};
pub use scheme::{Method, Physics, Scheme};
pub(crate) use solver::{Dissipation, Solver};
pub use state_equation::EquationOfState;
pub use timings::Timings;
pub(crate) use timings::timed;

#[cfg(test)]
mod tests;
