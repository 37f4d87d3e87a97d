//! Presenting a study: from results to verdicts, figures and files.

pub mod export;
pub mod figure;
pub mod finding;
pub mod review;
mod sheet;
mod studies;
