//! Pressure alone, which is all that a gas at rest feels. It equals `Forces` there, and reads less of each particle.

use super::Scheme;
use super::forces::{Coefficients, corrected};
use crate::kernel::Table;
use crate::math::lanes::Lane;
use crate::particles::Particles;
use crate::space::{Exchange, Geometry, Pair, PairTerm, Quads};

/// How many quads each method reads.
pub const GDSPH: usize = 2;
pub const ISPH: usize = 3;

pub struct Pressure<'a> {
    particles: &'a Particles,
    coefficients: &'a Coefficients,
    table: &'a Table,
    gamma: f32,
}

impl<'a> Pressure<'a> {
    pub fn new(particles: &'a Particles, coefficients: &'a Coefficients, scheme: &'a Scheme, gamma: f32) -> Self {
        Self { particles, coefficients, table: scheme.force_table(), gamma }
    }
}

impl<const K: usize> PairTerm<K, 1> for Pressure<'_> {
    #[inline]
    fn record(&self, particle: usize) -> [[f32; 4]; K] {
        let pressure = self.coefficients.pressure(self.particles, particle, self.gamma);
        let [xx, yy, zz, xy, xz, yz] = self.coefficients.matrix(particle);
        let quads = [[0.0; 4], [self.particles.volume(particle), pressure, xx, yy], [zz, xy, xz, yz]];
        std::array::from_fn(|quad| quads[quad])
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, _: [Lane; 4]) -> [Lane; 2] {
        [if K == ISPH { geometry.mean_value(self.table) } else { geometry.mean_gradient(self.table) }, Lane::ZERO]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, a: &Quads<K>, b: &Quads<K>) -> Exchange<1> {
        let ([volume_a, pressure_a, ..], [volume_b, pressure_b, ..]) = (a[1], b[1]);
        let (r, weight) = (pair.separation, volume_a * pair.kernel[0] * volume_b);
        let (push_a, push_b) = (pressure_a * weight, pressure_b * weight);
        let force = if K == ISPH { corrected(a, r) * push_a + corrected(b, r) * push_b } else { r * (push_a + push_b) };
        Exchange { to_a: [(-force).with(Lane::ZERO)], to_b: [force.with(Lane::ZERO)], peak: Lane::ZERO }
    }
}
