//! Forces from outside the gas, which are not in the paper. A further one belongs in `Outside::accelerate`.
//!
//! ```text
//! dv/dt += g(x) − k v
//! ```

use std::fmt::Debug;
use std::sync::Arc;

use glam::{DMat3, DVec3, Vec3};

use crate::engine::math::parallel::{self, CHUNK};
use crate::engine::particles::Particles;
use crate::engine::space::{Domain, OpenFaces};

/// An acceleration that depends on the place alone.
pub trait Field: Debug + Send + Sync {
    fn at(&self, position: DVec3) -> DVec3;

    /// The work done on a unit mass along a straight line, by the midpoint rule on this many `pieces`.
    fn work(&self, from: DVec3, to: DVec3, pieces: u32) -> f64 {
        let step = (to - from) / f64::from(pieces);
        (0..pieces).map(|piece| self.at(from + step * (f64::from(piece) + 0.5)).dot(step)).sum()
    }
}

/// g = g₀ + M x, as for uniform gravity or a harmonic well.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub at_origin: DVec3,
    pub gradient: DMat3,
}

impl Field for Linear {
    fn at(&self, position: DVec3) -> DVec3 {
        self.at_origin + self.gradient * position
    }

    fn work(&self, from: DVec3, to: DVec3, _: u32) -> f64 {
        self.at(0.5 * (from + to)).dot(to - from)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Outside {
    pub field: Option<Arc<dyn Field>>,
    /// Whether the field is the gradient of a potential throughout the box.
    pub has_potential: bool,
    /// The k of the drag.
    pub drag: f64,
}

/// What the outside forces mean for the energy account and the time step.
#[derive(Clone, Copy, Debug, Default)]
pub struct OutsideRates {
    /// The power that the drag takes from the gas.
    pub power: f64,
    /// A rate that the time step must resolve.
    pub urgency: f32,
}

impl Outside {
    /// The number of pieces in the line integral that gives the starting potential. A linear field needs only one.
    const PIECES: u32 = 64;

    /// A field with a potential, and no drag.
    pub fn pulling(at_origin: DVec3, gradient: DMat3) -> Self {
        Self { field: Some(Arc::new(Linear { at_origin, gradient })), has_potential: true, drag: 0.0 }
    }

    pub fn is_absent(&self) -> bool {
        self.field.is_none() && self.drag == 0.0
    }

    /// Whether the energy of the gas and its potential energy have a constant sum.
    pub fn conserves_energy(&self) -> bool {
        self.drag == 0.0 && (self.field.is_none() || self.has_potential)
    }

    /// Adds to the particles' accelerations. With the usual Courant number the step is then at most 0.25 √(h/|a|).
    pub fn accelerate(&self, particles: &mut Particles, domain: Domain) -> OutsideRates {
        if self.is_absent() {
            return OutsideRates::default();
        }
        let (Particles { position, velocity, mass, support, rate, .. }, drag) = (particles, self.drag as f32);
        let open = domain.open_faces();
        let parts = parallel::each(rate.chunks_mut(CHUNK), |chunk, rates| {
            let (mut power, mut sharpest) = (0.0, 0.0_f32);
            for (a, rate) in (chunk * CHUNK..).zip(rates) {
                let pull = self.field.as_ref().map(|field| field.at(domain.wrap(position[a]).as_dvec3()));
                rate.acceleration += pull.unwrap_or_default().as_vec3() - drag * velocity[a];
                power += f64::from(drag * mass[a] * velocity[a].length_squared());
                let own = sharpness(rate.acceleration, position[a], support[a], open);
                sharpest = if own > sharpest { own } else { sharpest };
            }
            OutsideRates { power, urgency: sharpest.sqrt() }
        });
        let add = |all: OutsideRates, part: OutsideRates| OutsideRates {
            power: all.power + part.power,
            urgency: all.urgency.max(part.urgency),
        };
        parts.into_iter().fold(OutsideRates { power: 0.0, urgency: drag }, add)
    }

    /// The rate that one particle's step must resolve. `accelerate` returns the highest of these.
    pub fn urgency(&self, Particles { position, support, rate, .. }: &Particles, a: usize, open: OpenFaces) -> f32 {
        if self.is_absent() {
            return 0.0;
        }
        sharpness(rate[a].acceleration, position[a], support[a], open).sqrt().max(self.drag as f32)
    }

    /// The particles' potential energy, which is zero at the origin.
    pub fn potential(&self, particles: &Particles, domain: Domain) -> f64 {
        let Some(field) = self.field.as_ref().filter(|_| self.has_potential) else { return 0.0 };
        let work = |a: usize| field.work(DVec3::ZERO, domain.wrap(particles.position[a]).as_dvec3(), Self::PIECES);
        -parallel::sums(particles.len(), |a| [f64::from(particles.mass[a]) * work(a)])[0]
    }

    /// The work that the field did on particles that have just come from `before`.
    pub fn work(&self, particles: &Particles, before: &(dyn Fn(usize) -> DVec3 + Sync), domain: Domain) -> f64 {
        let Some(field) = &self.field else { return 0.0 };
        parallel::sums(particles.len(), |a| {
            let (position, start) = (particles.position[a], before(a));
            let (end, step) = (domain.wrap(position).as_dvec3(), domain.shortest(position.as_dvec3() - start));
            [f64::from(particles.mass[a]) * field.work(end - step, end, 1)]
        })[0]
    }
}

/// |a|/h. For a particle that has left the box, its distance from the box is added to h, so that a stray does not
/// shorten the step.
#[inline(always)]
fn sharpness(acceleration: Vec3, position: Vec3, support: f32, open: OpenFaces) -> f32 {
    // In wasm, glam's own `length` takes its root in software.
    acceleration.length_squared().sqrt() / (0.5 * support + open.distance_beyond(position))
}
