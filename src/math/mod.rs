//! Numerical tools that know no SPH. All give the same bits on every target.

pub(crate) mod lanes;
pub(crate) mod parallel;
pub mod quadrature;
pub mod random;
