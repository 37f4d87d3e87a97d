//! From cells to results, which can be stored and read back.

pub mod batch;
mod cell_run;
pub mod fit;
pub mod glimpse;
pub mod outcome;
mod png;
pub mod results;
pub mod settling;
pub mod speed;
pub mod stored;
