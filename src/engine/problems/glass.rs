//! The problem whose result is the glass itself: the paper's cube, or a user's own density and box.

use std::sync::Arc;

use glam::DVec3;

use super::conditions::{BOUNDARY, read_boundaries};
use super::definition::{Basics, Defaults, Definition, Look};
use super::kh::Layers;
use super::own_keys::{BOX, EXPONENT, OWN_KEYS, PARTICLES, STAGES, TARGET, need_whole_engine, read_own_gas};
use super::parts::{CONTRAST, chequered, density_across};
use super::problem::Problem;
use crate::engine::error::Result;
use crate::engine::glass::{Recipe, Scatter, Target};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::Recorder;
use crate::engine::measure::{Moment, Profile};

pub const PROBLEM: Definition = Definition {
    name: "glass",
    keys: &[&CONTRAST, &TARGET, &BOX, &PARTICLES, &EXPONENT, &STAGES, &BOUNDARY],
    defaults: Defaults { nx: [64, 32], ..Defaults::SMOOTH },
    look: Look { plots: &["profile"], planar: false, relaxes: true, ..Look::flow("glass", "Glass", "glass") },
    dye: chequered,
    build,
};

/// Past this contrast the global stage stalls, so a glass starts from particles drawn from its target.
const STEEP: f64 = 200.0;

fn build(keys: &mut Recorder, basics: &Basics) -> Result<Arc<dyn Problem>> {
    let has_boundary = keys.given.value(&BOUNDARY).is_some();
    if !has_boundary && OWN_KEYS.iter().all(|key| keys.given.value(key).is_none()) {
        let contrast = keys.number(&CONTRAST, 1.0)?;
        return Ok(Arc::new(Hydrostatic { dimensions: basics.dimensions, nx: basics.nx, contrast }));
    }
    need_whole_engine(keys.given, OWN_KEYS)?;
    let mut gas = read_own_gas(keys, basics, STEEP)?;
    if has_boundary {
        gas.conditions.boundaries = read_boundaries(keys, basics.dimensions)?;
    }
    // Stored results have a contrast of 1 in the config of a uniform glass, which must come back as it was given.
    if gas.target.spec.is_uniform() && keys.given.value(&CONTRAST).is_some() {
        keys.keep(&CONTRAST, 1.0);
    }
    gas.check_shape()?;
    gas.check_precision(TARGET.name)?;
    Ok(Arc::new(gas))
}

/// Particles at rest in the unit cube or square, under a pressure of 1. With a contrast they start
/// uniformly and have to find the Kelvin-Helmholtz band, which takes the generator's global stage.
#[derive(Clone, Copy, Debug)]
pub struct Hydrostatic {
    pub dimensions: Dimensions,
    pub nx: u32,
    pub contrast: f64,
}

impl Hydrostatic {
    fn band(&self) -> Option<Layers> {
        (self.contrast != 1.0).then_some(Layers::Tanh { contrast: self.contrast })
    }
}

impl Problem for Hydrostatic {
    fn recipe(&self) -> Recipe {
        let cube = Recipe::unit(self.dimensions, self.nx);
        match self.band() {
            Some(band) => Recipe { target: Arc::new(band), scatter: Scatter::Uniform, ..cube },
            None => cube,
        }
    }

    fn layered_along(&self) -> Option<usize> {
        self.band().map(|_| 1)
    }

    fn initial(&self, _: DVec3, density: f64) -> (DVec3, f64) {
        (DVec3::ZERO, self.band().map_or(1.0, |_| 1.0 / density))
    }

    fn end_time(&self) -> f64 {
        0.0
    }

    fn expected_density(&self, position: DVec3, _: f64) -> Option<f64> {
        self.band().map(|band| band.density(position))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        vec![density_across(gas, most, &*self.recipe().target)]
    }
}
