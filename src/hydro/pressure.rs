//! The pressure force. With V = m/ρ, and G the method's gradient of the kernel:
//!
//! ```text
//! m_a dv_a/dt = −Σ_b V_a V_b (P_a G_a + P_b G_b)
//! m_a du_a/dt =  Σ_b V_a V_b P_a v_ab·G_a
//! ```

use super::gradient::{Gradient, Push};
use crate::math::fields::{Number, fields};
use crate::math::lanes::Lane;
use crate::math::vector::{Lanes, Vector};
use crate::particles::Particles;
use crate::space::{Exchange, Pair, PairTerm, Weight};

/// As a term of its own, it is all that a gas at rest feels.
pub struct Pressure<'a, G> {
    pub particles: &'a Particles,
    pub gradient: G,
    pub gamma: f32,
}

fields! {
    pub struct Pressed<T, G> {
        pub volume: T,
        pub pressure: T,
        pub gradient: G,
    }
}

/// The force on b and the two heatings, with `extra` added to both pressures. `velocity` is v_a − v_b.
#[inline(always)]
pub fn push<const D: usize, G: Gradient<D>>(
    pair: &Pair<D>,
    [a, b]: [&Pressed<Lane, G::Reads<Lane>>; 2],
    extra: Lane,
    velocity: Lanes<D>,
) -> Push<D> {
    let contact = pair.contact(a.volume, b.volume);
    let strengths = [(a.pressure + extra) * contact, (b.pressure + extra) * contact];
    G::push(pair, [&a.gradient, &b.gradient], strengths, velocity)
}

impl<const D: usize, G: Gradient<D>> PairTerm<D> for Pressure<'_, G> {
    type Reads<T: Number> = Pressed<T, G::Reads<T>>;
    /// The force.
    type Sums<T: Number> = Vector<T, D>;

    fn weight(&self) -> Weight<'_> {
        self.gradient.weight()
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Self::Reads<f32> {
        let Self { particles, gradient, gamma } = self;
        let factor = gradient.pressure_factor(particle, particles.density[particle]);
        Pressed {
            volume: particles.volume(particle),
            pressure: factor * particles.pressure(particle, *gamma),
            gradient: gradient.read(particle),
        }
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Self::Reads<Lane>, b: &Self::Reads<Lane>) -> Exchange<Lanes<D>> {
        // Adding −0 changes no number, so the compiler drops it.
        let Push { force, .. } = push::<D, G>(pair, [a, b], Lane::splat(-0.0), Lanes::ZERO);
        Exchange::new(-force, force)
    }
}
