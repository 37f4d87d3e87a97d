//! The WebAssembly shell: converts values and hands them on. www/api/worker is its only caller.

mod catalogue;
mod config_types;
mod convert;
mod engine;
mod memory;
mod painter;
mod panic;
mod simulation;
#[cfg(feature = "tools")]
mod study;
#[cfg(feature = "tools")]
mod sweep;

#[cfg(feature = "tools")]
mod files;
#[cfg(feature = "tools")]
mod lab;

// Linking it adds `initThreadPool` to the exports.
#[cfg(feature = "threads")]
use wasm_bindgen_rayon as _;
