//! Glassbox: smoothed particle hydrodynamics with the kernels of Wissing et al. (2025).
//!
//! A [`config::Config`] describes a run and a [`simulation::Simulation`] owns it.
//!
//! Every name here keeps working in later releases. They are all defined in `public`, a thin layer over the private
//! `engine`. The hidden modules are there only for the command, the Python package, the tests and the benchmarks, and
//! may change.

// The print macros panic on a closed pipe. The command prints through `cli::output` instead.
#![deny(clippy::print_stdout, clippy::print_stderr)]
#![warn(missing_docs)]

mod engine;

mod public;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[cfg(target_arch = "wasm32")]
mod wasm;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod binding;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use engine::math::pieces;
#[doc(hidden)]
pub use engine::math::{quadrature, random};
pub use public::*;
