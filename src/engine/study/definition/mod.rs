//! What a study is: its cells, what they cost, how they are picked, and the claims that they can check.

pub mod cell;
pub mod check;
pub mod cost;
pub mod digits;
pub mod json;
pub mod lineup;
pub mod plan;
pub mod request;
pub mod selection;
pub mod studies;
