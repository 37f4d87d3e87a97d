//! The engine works in f32, so it needs numbers near 1. Users' units may be anything.

use serde::{Deserialize, Serialize};

use crate::engine::kernel::Dimensions;
use crate::engine::particles::Particles;

/// The engine's units, measured in the user's. Each is a power of two, so converting loses no bit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Units {
    /// The unit of length.
    pub length: f64,
    /// The unit of density.
    pub density: f64,
    /// The unit of speed.
    pub speed: f64,
}

impl Units {
    /// The units that change nothing.
    pub const SAME: Self = Self { length: 1.0, density: 1.0, speed: 1.0 };

    /// Units for a gas of these typical sizes. Those that are moderate already are left alone.
    pub fn near(length: f64, density: f64, speed: f64) -> Self {
        let unit = |typical: f64| match typical {
            0.0 | 0.125..=8.0 => 1.0,
            _ => libm::scalbn(1.0, libm::ilogb(typical)),
        };
        Self { length: unit(length), density: unit(density), speed: unit(speed) }
    }

    /// The unit of time.
    pub fn time(self) -> f64 {
        self.length / self.speed
    }

    /// The unit of mass.
    pub fn mass(self, dimensions: Dimensions) -> f64 {
        self.density * dimensions.volume(self.length)
    }

    /// The units that undo these.
    pub fn inverse(self) -> Self {
        Self { length: 1.0 / self.length, density: 1.0 / self.density, speed: 1.0 / self.speed }
    }

    /// From the engine's units to the user's. Rates are left out, as nothing shows them. So are the masses, which
    /// in grams would pass single precision.
    pub(crate) fn rescale(self, particles: &mut Particles) {
        let scale = |values: &mut [f32], unit: f64| {
            values.iter_mut().for_each(|value| *value = (f64::from(*value) * unit) as f32)
        };
        for (vectors, unit) in [(&mut particles.position, self.length), (&mut particles.velocity, self.speed)] {
            vectors.iter_mut().for_each(|vector| scale(vector.as_mut(), unit));
        }
        scale(&mut particles.energy, self.speed * self.speed);
        scale(&mut particles.support, self.length);
        scale(&mut particles.density, self.density);
    }
}
