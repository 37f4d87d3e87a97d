//! Numerical tools that know no SPH. All give the same bits on every target.

#[cfg(target_arch = "x86_64")]
mod baseline_x86;
pub(crate) mod lanes;
pub(crate) mod parallel;
pub(crate) mod picked;
pub mod quadrature;
pub mod random;
