//! The problem that a file's particles pose, whether they come from a snapshot or a checkpoint.

use std::sync::Arc;

use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::hydro::Law;
use crate::engine::problems::{Custom, Imported, Units};

/// Called with the numbers of particles and neighbours before the engine allocates for them. It may refuse.
pub type MakeRoom<'a> = &'a dyn Fn(usize, u32) -> Result<()>;

/// The config's box and target, with the target weighted to hold the particles' mass.
pub(super) fn problem_of(config: &Config, units: Units, imported: Imported) -> Result<Arc<Custom>> {
    let gas = Custom::of(&**config.built()).ok_or_else(|| Error::bad_value("box", "a file needs one.".into()))?;
    gas.check_shape()?;
    let mass = imported.particles.mass.iter().map(|&mass| f64::from(mass)).sum::<f64>();
    let density = units.density * mass * config.dimensions.volume(units.length) / gas.domain().volume();
    if gas.conditions.law == Law::Water {
        check_water_fits(density)?;
    }
    Ok(Arc::new(Custom {
        weight: density / gas.mean_target(),
        units,
        imported: Some(Arc::new(imported)),
        ..gas.clone()
    }))
}

/// The file's water may fill a part of the box, but cannot be denser than water is.
fn check_water_fits(mean_density: f64) -> Result<()> {
    let reason = "\"water\" has a density of 1 at rest, and the file's particles are far denser. Scale their masses.";
    if mean_density > 1.2 { Err(Error::bad_value("eos", reason.into())) } else { Ok(()) }
}

/// The time to cross `length` at `speed`, to the nearest power of ten.
pub(super) fn crossing_time(length: f64, speed: f64) -> f64 {
    let time = length / speed;
    if time.is_normal() { libm::exp10(libm::log10(time).round()) } else { 1.0 }
}
