//! What a study can show: verdicts, tables and charts.

pub mod chart;
pub mod figure;
pub mod finding;
pub mod grid;
pub mod sheet;
mod svg;
