//! What a cell is, what it costs, how cells are named and listed, and the claims that they can check.

pub mod arithmetic;
pub mod cell;
pub mod check;
pub mod cost;
pub mod digits;
pub mod json;
pub mod lineup;
pub mod pattern;
pub mod plan;
