//! Glassbox: smoothed particle hydrodynamics with the kernels of Wissing et al. (2025).
//!
//! A [`config::Config`] describes a run and a [`simulation::Simulation`] owns it.
//!
//! Modules are listed in layers: each imports only from the groups above it. Hidden ones are public
//! only for the command and the tests, and may change.

pub mod error;
#[doc(hidden)]
pub mod math;
#[doc(hidden)]
pub mod text;

pub mod exact;
pub mod kernel;

pub mod particles;
pub mod space;

pub mod hydro;

pub mod glass;
pub mod measure;

pub mod density;
/// The name that [`density`] had in 0.1.0.
pub use density as target;

pub mod problems;

pub mod config;
pub mod simulation;

pub mod io;
pub mod lab;
pub mod render;

pub mod study;

#[cfg(target_arch = "wasm32")]
mod wasm;
