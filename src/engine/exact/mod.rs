//! Exact solutions. Nothing here sees the solver.

pub mod gresho;
pub mod riemann;
pub mod sedov;
pub mod tube;
