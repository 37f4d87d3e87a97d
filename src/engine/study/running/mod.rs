//! Running a study: from cells to results, which can be stored and read back.

pub mod batch;
mod cell_run;
pub mod fit;
pub mod glimpse;
mod png;
mod reader;
pub mod results;
mod resuming;
pub mod speed;
