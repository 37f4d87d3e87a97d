//! Particles as text: written as plain CSV, read in whatever form they were saved.

mod ambiguous;
mod gas_rows;
mod names;
mod read;
mod units;
mod write;

pub(super) use read::{describe, read};
pub use write::write_csv;
pub(super) use write::write_with_masses;
