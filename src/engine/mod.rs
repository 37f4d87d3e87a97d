//! The engine. It is private and free to change: what users may rely on is in `public`.
//!
//! The modules are listed in layers, and each imports only from the groups above it.

pub mod error;
pub mod math;
pub mod text;

pub mod exact;
pub mod kernel;

pub mod particles;
pub mod space;

pub mod hydro;

pub mod glass;
pub mod measure;

pub mod density;
pub mod keys;

pub mod problems;

pub mod config;
pub mod simulation;

pub mod io;
pub mod lab;
pub mod render;

pub mod study;
