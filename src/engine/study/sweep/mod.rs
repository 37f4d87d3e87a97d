//! Sweeps: a user's own keys against each other, over seeds. "Should I switch kernels?" is one such sweep, ready made.
//!
//! [`SweepOptions`] become points, each a config. A point and a seed make a cell, which a batch runs like any other.

mod advice;
mod codes;
mod csv;
mod grid;
mod options;
mod rows;
mod statistics;
mod store;
mod switching;

pub use store::Sweep;
#[cfg(not(target_arch = "wasm32"))]
pub use {
    advice::Advice,
    options::{label_of, split_values},
    store::SweepResults,
};
