//! The glass generator: particles relaxed under an artificial pressure until they follow a target density.

mod cache;
mod calibration;
mod mould;
mod placement;
mod recipe;
mod relaxation;
mod schedule;
mod start;
mod target;

pub use cache::GlassCache;
pub use calibration::{CALIBRATION_NX, calibration, calibration_nx};
pub use mould::Mould;
pub(crate) use placement::{lattice, repeat, scatter};
pub use recipe::{Recipe, Scatter};
pub use relaxation::{Glass, Relaxation};
pub use schedule::{Effort, Phase};
pub use start::{Stages, Start};
pub use target::{Filled, PROBES, Patch, Target, Uniform, probe, sampled_mean, sampled_peak};
