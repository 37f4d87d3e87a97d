//! The problem that a file's particles pose, whether they come from a snapshot or a checkpoint.

use std::sync::Arc;

use crate::config::Config;
use crate::error::{Error, Result};
use crate::problems::{Custom, Imported, Units};

pub type MakeRoom = fn(usize, u32) -> Result<()>;

/// The config's box and target, with the target weighted to hold the particles' mass.
pub(super) fn problem_of(config: &Config, units: Units, imported: Imported) -> Result<Arc<Custom>> {
    let keys = config.custom().ok_or_else(|| Error::Config("box: a file needs one.".into()))?;
    keys.check_shape()?;
    let mass = imported.particles.mass.iter().map(|&mass| f64::from(mass)).sum::<f64>();
    let density = units.density * mass * config.dimensions.volume(units.length) / keys.volume();
    Ok(Arc::new(Custom {
        weight: density / keys.mean_target(),
        units,
        imported: Some(Arc::new(imported)),
        ..keys.problem()
    }))
}

/// The time to cross `length` at `speed`, to the nearest power of ten.
pub(super) fn crossing_time(length: f64, speed: f64) -> f64 {
    let time = length / speed;
    if time.is_normal() { libm::exp10(libm::log10(time).round()) } else { 1.0 }
}
