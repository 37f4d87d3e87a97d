//! The one object that owns a run, from its glass to its report.

mod keyframes;
mod observe;
mod owner;
mod report;
mod run;
mod setup;
mod touch;

pub(crate) use keyframes::Keyframe;
pub use owner::Simulation;
pub use report::{FileInfo, Metrics, Report, Sample, Seconds, Stage, Status};
pub(crate) use run::Checkpoint;

pub use crate::engine::glass::GlassCache;
