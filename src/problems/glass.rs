use std::sync::Arc;

use glam::DVec3;

use super::kh::Layers;
use super::problem::{Problem, density_across};
use crate::glass::{Recipe, Scatter, Target};
use crate::measure::{Moment, Profile};

/// nx³ particles at rest in the unit cube, under a pressure of 1. With a contrast they start
/// uniformly and have to find the Kelvin-Helmholtz band, which takes the generator's global stage.
#[derive(Clone, Copy, Debug)]
pub struct Hydrostatic {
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
        let cube = Recipe::cube(self.nx);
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

/// The same with nx² particles in the unit square.
#[derive(Clone, Copy, Debug)]
pub struct Flat(pub Hydrostatic);

impl Problem for Flat {
    fn recipe(&self) -> Recipe {
        let Recipe { domain, count, .. } = Recipe::square(self.0.nx);
        Recipe { domain, count, ..self.0.recipe() }
    }

    fn layered_along(&self) -> Option<usize> {
        self.0.layered_along()
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        self.0.initial(position, density)
    }

    fn end_time(&self) -> f64 {
        self.0.end_time()
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        self.0.expected_density(position, time)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        self.0.profiles(gas, most)
    }
}
