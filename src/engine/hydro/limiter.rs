//! Chooses each particle's own step.
//!
//! A limiter keeps every step within twice those of the particle's neighbours, and so wakes cold gas before a shock
//! reaches it (Saitoh and Makino 2009).

use std::f32::consts::FRAC_1_SQRT_2;

use super::clocks::{Clock, Turn, power_of_two_in};
use super::forces::SOFTENING;
use super::outside::Outside;
use super::solver::Solver;
use super::state::own_urgency;
use crate::engine::math::Dimensions;
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel;
use crate::engine::math::vector::Vector;
use crate::engine::particles::Particles;
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

/// A particle's step may be at most this many times a neighbour's. Two particles on different steps do not exchange
/// quite the same energy, and the usual factor of 4 lets a blast gain over 1%.
const LIMIT: f32 = 2.0;
/// An approaching neighbour counts this many times more than it does for a global step. A global step is set by the
/// hottest gas, so it resolves a shock more finely than the shock's own signal speed would.
const SHOCK_WEIGHT: f32 = 2.0;

/// Starts a new step for the particles of this `turn`, and cuts short the steps of any that they disturb. The solver's
/// pairs must be those of `particles`. Returns the shortest step.
pub(super) fn set_clocks(
    clocks: &mut [Clock],
    turn: Turn,
    particles: &Particles,
    (solver, outside): (&mut Solver, &Outside),
    longest: f32,
) -> f32 {
    let Solver { neighbours, physics, domain, .. } = solver;
    // With the √2, rounding a step down gives the nearest power of two.
    let (per_step, open) = (FRAC_1_SQRT_2 / physics.courant, domain.open_faces());
    // A switch may raise α at any time, so the signal speed assumes the most that α can be.
    let [per_alpha, per_mu] = physics.signal_factors();
    let [per_sound, per_mu] = [1.0 + per_alpha * physics.alpha, SHOCK_WEIGHT * per_mu].map(|factor| 2.0 * factor);
    let sound = |a: usize| per_sound * physics.gas.sound_speed(particles.density[a], particles.energy[a]);
    let term =
        Disturbing { particles, pace: &|a| (per_step * sound(a) / particles.support[a]).max(1.0 / clocks[a].step) };
    let felt = match domain.dimensions() {
        Dimensions::Two => neighbours.sum::<2, _>(&term),
        Dimensions::Three => neighbours.sum::<3, _>(&term),
    };
    parallel::update(clocks, |a, clock| {
        let (Disturbance { mu, pace }, is_due) = (felt.of(a), turn.includes(*clock));
        if is_due || pace > 0.0 {
            let signal = (sound(a) + per_mu * mu) / particles.support[a];
            let own = || own_urgency(particles, a, open).max(outside.urgency(particles, a, open));
            let urgency = if is_due { signal.max(own()) } else { signal };
            let step = power_of_two_in((1.0 / (per_step * urgency).max(pace / LIMIT)).min(longest));
            *clock = if is_due { Clock { step, waited: 0.0 } } else { Clock { step: step.min(clock.step), ..*clock } };
        }
    });
    1.0 / parallel::max(clocks.len(), |a| 1.0 / clocks[a].step)
}

/// Finds each particle's fastest-approaching neighbour, and the neighbour that steps most often.
struct Disturbing<'a> {
    particles: &'a Particles,
    /// The number of steps that a particle takes in a unit of time.
    pace: &'a (dyn Fn(usize) -> f32 + Sync),
}

fields! {
    struct Mover<T; D> {
        velocity: Vector<T, D>,
        pace: T,
    }
}

fields! {
    struct Disturbance<T> {
        /// The viscosity's μ, which measures how fast a neighbour approaches.
        mu: T,
        pace: T,
    }
}

impl<const D: usize> PairTerm<D> for Disturbing<'_> {
    type Reads<T: Number> = Mover<T, D>;
    type Sums<T: Number> = Disturbance<T>;

    const KEEPS_LARGEST: bool = true;

    fn weight(&self) -> Weight<'_> {
        Weight::Absent
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Mover<f32, D> {
        Mover { velocity: self.particles.velocity[particle].into(), pace: (self.pace)(particle) }
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Mover<Lane, D>, b: &Mover<Lane, D>) -> Exchange<Disturbance<Lane>> {
        // Padding has no 1/H of its own.
        let [inverse_a, inverse_b] =
            [pair.inverse_supports[0], pair.inverse_supports[1].fast_max(pair.inverse_supports[0])];
        let smoothing = (inverse_a + inverse_b) * 0.25 / (inverse_a * inverse_b);
        let approach = (a.velocity - b.velocity).dot(pair.separation);
        let mu = approach * smoothing / (pair.distance_squared + smoothing * smoothing * SOFTENING);
        Exchange::new(Disturbance { mu, pace: b.pace }, Disturbance { mu, pace: a.pace })
    }
}
