//! The equations of SPH: gradients, forces and the time step.

mod clocks;
mod diffusion;
mod flow_gradients;
mod forces;
mod gradient;
mod integrate;
mod limiter;
mod moments;
mod outside;
mod parcel;
mod prepared;
mod pressure;
mod scheme;
mod solver;
mod state;
mod state_equation;
mod swirl;
mod timings;
pub(crate) mod viscosity;
mod walls;

pub use clocks::{Clock, Timesteps};
pub use integrate::Integrator;
pub use outside::{Field, Linear, Outside};
pub use scheme::{Method, Physics, Scheme};
pub(crate) use solver::{Dissipation, Solver};
pub use state::{Account, Flow, State, mass_and_mean};
pub use state_equation::{EquationOfState, Law};
pub use timings::Timings;
pub(crate) use timings::timed;

#[cfg(test)]
mod tests;
