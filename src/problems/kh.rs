use std::f64::consts::PI;
use std::sync::Arc;

use glam::DVec3;

use super::problem::{Problem, density_across, slab};
use crate::glass::{Recipe, Target};
use crate::math::parallel;
use crate::measure::{Moment, Profile};
use crate::space::PeriodicBox;

const HALF_BAND: f64 = 0.25;
const RAMP: f64 = 0.025;
/// Two wavelengths of the seed span the box.
const WAVENUMBER: f64 = 4.0 * PI;
const SEED_SPEED: f64 = 0.01;

/// A band around y = 0 in gas of density 1.
#[derive(Clone, Copy, Debug)]
pub enum Layers {
    /// The paper's, with tanh edges.
    Tanh { contrast: f64 },
    /// That of McNally, Lyra and Passy (2012): twice as dense, with exponential edges.
    McNally,
}

impl Layers {
    /// 1 inside the band and 0 outside.
    fn inside(self, y: f64) -> f64 {
        let beyond = (y.abs() - HALF_BAND) / RAMP;
        match self {
            Self::Tanh { .. } => 0.5 * (libm::tanh((y + HALF_BAND) / RAMP) - libm::tanh((y - HALF_BAND) / RAMP)),
            Self::McNally if beyond > 0.0 => 0.5 * libm::exp(-beyond),
            Self::McNally => 1.0 - 0.5 * libm::exp(beyond),
        }
    }

    fn contrast(self) -> f64 {
        match self {
            Self::Tanh { contrast } => contrast,
            Self::McNally => 2.0,
        }
    }

    /// The flow along x. The two set-ups run in opposite directions.
    fn flow(self, y: f64) -> f64 {
        match self {
            Self::Tanh { .. } => self.inside(y) - 0.5,
            Self::McNally => 0.5 - self.inside(y),
        }
    }

    /// The band fills half the box.
    fn mean_density(self) -> f64 {
        0.5 * (1.0 + self.contrast())
    }
}

impl Target for Layers {
    fn density(&self, position: DVec3) -> f64 {
        1.0 + self.inside(position.y) * (self.contrast() - 1.0)
    }

    fn mean(&self, _: PeriodicBox) -> f64 {
        self.mean_density()
    }

    fn peak(&self, _: PeriodicBox) -> f64 {
        self.contrast().max(1.0)
    }
}

/// Two shear layers in pressure balance, which roll up.
#[derive(Clone, Copy, Debug)]
pub struct KelvinHelmholtz {
    pub nx: u32,
    /// In particle spacings; 0 for 2D.
    pub depth: f64,
    pub layers: Layers,
    pub pressure: f64,
}

impl Problem for KelvinHelmholtz {
    fn recipe(&self) -> Recipe {
        slab(self.nx, self.depth, self.layers.mean_density(), Arc::new(self.layers))
    }

    fn layered_along(&self) -> Option<usize> {
        Some(1)
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let seed = SEED_SPEED * libm::sin(WAVENUMBER * position.x);
        (DVec3::new(self.layers.flow(position.y), seed, 0.0), self.pressure / density)
    }

    fn end_time(&self) -> f64 {
        match self.layers {
            Layers::Tanh { .. } => 2.0,
            Layers::McNally => 1.5,
        }
    }

    fn expected_density(&self, position: DVec3, _: f64) -> Option<f64> {
        Some(self.layers.density(position))
    }

    /// McNally's M = 2 √(S² + C²) / D: the seeded mode of v_y, weighted towards the layers.
    fn mode_amplitude(&self, gas: &Moment) -> Option<f64> {
        let [sine, cosine, total] = parallel::sums(gas.count(), |index| {
            let (position, rise) = (gas.position(index), gas.velocity(index).y);
            let weight =
                f64::from(gas.particles.volume(index)) * libm::exp(-WAVENUMBER * (position.y.abs() - HALF_BAND).abs());
            let (sine, cosine) = libm::sincos(WAVENUMBER * position.x);
            [rise * weight * sine, rise * weight * cosine, weight]
        });
        Some(2.0 * (sine * sine + cosine * cosine).sqrt() / total)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let mut density = density_across(gas, most, &self.layers);
        // The starting profile is no solution once the layers move.
        if gas.time > 0.0 {
            (density.exact_x, density.exact_y) = (vec![], vec![]);
        }
        vec![density]
    }
}
