//! The problem that a file's particles pose, whether they come from a snapshot or a checkpoint.

use std::sync::Arc;

use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::problems::{Custom, Imported, Units};

/// Told the particles and neighbours before the engine takes their memory, which it may refuse.
pub type MakeRoom<'a> = &'a dyn Fn(usize, u32) -> Result<()>;

/// The config's box and target, with the target weighted to hold the particles' mass.
pub(super) fn problem_of(config: &Config, units: Units, imported: Imported) -> Result<Arc<Custom>> {
    let gas = Custom::of(&**config.built()).ok_or_else(|| Error::bad_value("box", "a file needs one.".into()))?;
    gas.check_shape()?;
    let mass = imported.particles.mass.iter().map(|&mass| f64::from(mass)).sum::<f64>();
    let density = units.density * mass * config.dimensions.volume(units.length) / gas.domain().volume();
    Ok(Arc::new(Custom {
        weight: density / gas.mean_target(),
        units,
        imported: Some(Arc::new(imported)),
        ..gas.clone()
    }))
}

/// The time to cross `length` at `speed`, to the nearest power of ten.
pub(super) fn crossing_time(length: f64, speed: f64) -> f64 {
    let time = length / speed;
    if time.is_normal() { libm::exp10(libm::log10(time).round()) } else { 1.0 }
}
