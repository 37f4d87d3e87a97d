//! The released names. Plain data that the engine need not change is passed on as it is. Anything else is defined here
//! as it was released, and converted on its way in and out, so that the engine's own types are free to change.

pub mod config;
pub mod density;
pub mod error;
pub mod glass;
pub mod hydro;
pub mod io;
pub mod kernel;
pub mod lab;
pub mod measure;
pub mod particles;
pub mod problems;
pub mod render;
pub mod simulation;
pub mod space;
pub mod study;

/// The name that [`density`] had in 0.1.0.
pub use density as target;

pub use crate::engine::exact;
