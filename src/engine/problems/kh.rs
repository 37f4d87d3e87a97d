//! The Kelvin-Helmholtz instability: two shear layers in pressure balance, which roll up.

use std::f64::consts::PI;
use std::sync::Arc;

use glam::DVec3;

use super::definition::{Basics, Defaults, Definition, Look, Preview, Trace};
use super::parts::{CONTRAST, DEPTH, SLAB_DEPTH, density_across, read_depth, slab};
use super::problem::Problem;
use crate::engine::error::Result;
use crate::engine::glass::{Recipe, Target};
use crate::engine::keys::{Key, Recorder, key};
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::Domain;

const MACH: Key =
    key("mach", "Mach number", "Velocity difference across the layers, over the outer sound speed").between(0.01, 10.0);

pub const PROBLEM: Definition = Definition {
    name: "kh",
    keys: &[&CONTRAST, &MACH, &DEPTH],
    defaults: Defaults { diffusion: 0.03, ..Defaults::SMOOTH },
    look: Look {
        trace: Some(Trace { measure: "modeAmplitude", label: "Mode amplitude", logarithmic: true, expected: None }),
        draw: "field",
        preview: [Preview::tiled(76), Preview::tiled(64).deep(4)],
        ..Look::flow("kh", "KH shear", "growth")
    },
    dye: |[_, y, _], [_, height, _]| y.abs() < 0.25 * height,
    build: |keys, basics| {
        let (contrast, mach) = (keys.number(&CONTRAST, 2.0)?, keys.number(&MACH, 6.0_f64.sqrt() / 5.0)?);
        build(keys, basics, Layers::Tanh { contrast }, 1.0 / (basics.gamma * mach * mach))
    },
};

pub const MCNALLY: Definition = Definition {
    name: "kh-mcnally",
    keys: &[&DEPTH],
    look: Look { label: "KH (McNally)", ..PROBLEM.look },
    build: |keys, basics| build(keys, basics, Layers::McNally, 2.5),
    ..PROBLEM
};

fn build(keys: &mut Recorder, basics: &Basics, layers: Layers, pressure: f64) -> Result<Arc<dyn Problem>> {
    Ok(Arc::new(KelvinHelmholtz { nx: basics.nx, depth: read_depth(keys, basics, SLAB_DEPTH)?, layers, pressure }))
}

const HALF_BAND: f64 = 0.25;
const RAMP: f64 = 0.025;
/// Two wavelengths of the seed span the box.
const WAVENUMBER: f64 = 4.0 * PI;
const SEED_SPEED: f64 = 0.01;

/// A band around y = 0 in gas of density 1.
#[derive(Clone, Copy, Debug)]
pub enum Layers {
    /// The paper's, with tanh edges.
    Tanh {
        /// The density of the band.
        contrast: f64,
    },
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

    fn mean(&self, _: Domain) -> f64 {
        self.mean_density()
    }

    fn peak(&self, _: Domain) -> f64 {
        self.contrast().max(1.0)
    }
}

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
        vec![density_across(gas, most, &self.layers).without_exact_after_start(gas.time)]
    }
}
