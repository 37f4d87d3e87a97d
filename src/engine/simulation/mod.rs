//! The one object that owns a run, from its glass to its report.

mod drift;
mod frame;
mod history;
mod keyframes;
mod observe;
mod owner;
mod report;
mod run;
mod setup;
mod touch;
mod warnings;

pub use drift::Reference;
pub use frame::Frame;
pub use history::History;
pub use owner::Simulation;
pub use report::{FileInfo, FirstLook, Metrics, Report, Sample, Seconds, Stage, Status};
pub use run::Checkpoint;

pub use crate::engine::glass::GlassCache;

#[cfg(test)]
mod tests;
