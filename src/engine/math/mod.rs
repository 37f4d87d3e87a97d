//! Numerical tools that know no SPH. All give the same bits on every target.

#[cfg(target_arch = "x86_64")]
mod baseline_x86;
mod dimensions;
pub(crate) mod fields;
pub(crate) mod lanes;
pub(crate) mod parallel;
pub(crate) mod picked;
#[cfg(not(target_arch = "wasm32"))]
pub mod pieces;
pub mod quadrature;
pub mod random;
pub(crate) mod vector;

pub use dimensions::Dimensions;
