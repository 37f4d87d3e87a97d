//! Seeded random numbers that are the same on every target.

use glam::DVec3;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// A seeded generator.
#[derive(Clone, Debug)]
pub struct Random(Pcg64);

impl Random {
    /// The same seed gives the same numbers on every host.
    pub fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// Uniform in the unit cube centred on the origin.
    pub fn in_cube(&mut self) -> DVec3 {
        DVec3::new(self.unit(), self.unit(), self.unit()) - 0.5
    }
}
