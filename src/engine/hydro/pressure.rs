//! The pressure force. With V = m/ρ, and G the method's gradient of the kernel:
//!
//! ```text
//! m_a dv_a/dt = −Σ_b V_a V_b (P_a G_a + P_b G_b)
//! m_a du_a/dt =  Σ_b V_a V_b P_a v_ab·G_a
//! ```

use std::marker::PhantomData;

use super::gradient::{Gradient, Pressed, Thrust};
use super::prepared::Prepared;
use crate::engine::math::fields::Number;
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::{Lanes, Vector};
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

/// The pressure force alone, which is all that a gas at rest feels.
pub struct Pressure<'a, G> {
    pub gas: Prepared<'a>,
    method: PhantomData<G>,
}

impl<'a, G> Pressure<'a, G> {
    pub fn new(gas: Prepared<'a>) -> Self {
        Self { gas, method: PhantomData }
    }
}

/// The force on b and the two heatings, with `extra` added to both pressures. `velocity` is v_a − v_b.
#[inline(always)]
pub fn thrust<const D: usize, G: Gradient>(
    pair: &Pair<D>,
    [a, b]: [&Pressed<Lane, G::Reads<Lane, D>>; 2],
    extra: Lane,
    velocity: Lanes<D>,
) -> Thrust<D> {
    G::thrust(pair, [&a.gradient, &b.gradient], G::strengths(pair, [a, b], extra), velocity)
}

impl<const D: usize, G: Gradient> PairTerm<D> for Pressure<'_, G> {
    type Reads<T: Number> = Pressed<T, G::Reads<T, D>>;
    /// A pair adds a force to each particle.
    type Sums<T: Number> = Vector<T, D>;

    fn weight(&self) -> Weight<'_> {
        G::weight(self.gas.scheme)
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Self::Reads<f32> {
        Pressed {
            volume: self.gas.particles.volume(particle),
            pressure: G::pressure_factor::<D>(&self.gas, particle) * self.gas.pressure(particle),
            gradient: G::read(&self.gas, particle),
        }
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Self::Reads<Lane>, b: &Self::Reads<Lane>) -> Exchange<Lanes<D>> {
        // Adding −0 changes no number, so the compiler drops it.
        let Thrust { force, .. } = thrust::<D, G>(pair, [a, b], Lane::splat(-0.0), Lanes::ZERO);
        Exchange::new(-force, force)
    }
}
