//! The force loop: pressure, artificial viscosity and thermal diffusion.
//!
//! With V = m/ρ, G the method's gradient of the kernel, and Q = ρ_a ρ_b Π the viscous pressure:
//!
//! ```text
//! m_a dv_a/dt = −Σ_b V_a V_b [(P_a + Q/2) G_a + (P_b + Q/2) G_b]
//! m_a du_a/dt =  Σ_b V_a V_b (P_a + Q/2) v_ab·G_a − heat that flows to b
//!
//! Π = (α c̄ μ + β μ²) / ρ̄,   μ = h̄ max(v_ab·r_ba, 0) / (r² + 0.01 h̄²)
//! ```
//!
//! The viscosity `V` sets α for each pair, and may discount the v_ab·r_ba in μ.

use super::diffusion::Conduction;
use super::gradient::{Gradient, Pressed, Thrust};
use super::prepared::Prepared;
use super::pressure::{Pressure, thrust};
use super::viscosity::{Damping, Memory, Viscosity};
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::Vector;
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

/// The factor on h̄² in the denominator of μ, which keeps μ finite when two particles meet.
pub(super) const SOFTENING: f32 = 0.01;

fields! {
    /// What a pair reads of each of its particles.
    pub struct Side<T, G, V, C; D> {
        velocity: Vector<T, D>,
        inverse_density: T,
        sound_speed: T,
        half_smoothing: T,
        pressed: Pressed<T, G>,
        viscous: V,
        heat: C,
    }
}

fields! {
    /// What it adds to each: m dv/dt and m du/dt.
    pub struct Effect<T; D> {
        pub force: Vector<T, D>,
        pub power: T,
    }
}

pub struct Forces<'a, G, V, C> {
    pressure: Pressure<'a, G>,
    viscosity: V,
    memories: &'a [Memory],
    conduction: C,
    alpha: Lane,
    beta: Lane,
    // Constants are stored here because V8 would rebuild a literal vector for every pair.
    softening: Lane,
    half: Lane,
    zero: Lane,
    /// The factors on c, αc and μ in the signal speed.
    signal: [Lane; 3],
}

impl<'a, G, V: Viscosity, C: Conduction> Forces<'a, G, V, C> {
    pub fn new(gas: Prepared<'a>, memories: &'a [Memory]) -> Self {
        let (pressure, physics) = (Pressure::new(gas), gas.physics);
        let (viscosity, conduction) = (V::default(), C::new(physics));
        let [alpha, beta, softening, half, zero] = [physics.alpha, physics.beta, SOFTENING, 0.5, 0.0].map(Lane::splat);
        let [per_alpha, per_mu] = physics.signal_factors();
        let signal = [1.0, per_alpha, per_mu].map(Lane::splat);
        Self { pressure, viscosity, memories, conduction, alpha, beta, softening, half, zero, signal }
    }
}

impl<const D: usize, G: Gradient, V: Viscosity, C: Conduction> PairTerm<D> for Forces<'_, G, V, C> {
    type Reads<T: Number> = Side<T, G::Reads<T, D>, V::Reads<T, D>, C::Reads<T>, D>;
    type Sums<T: Number> = Effect<T, D>;

    fn weight(&self) -> Weight<'_> {
        G::weight(self.pressure.gas.scheme)
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Self::Reads<f32> {
        let gas @ Prepared { particles, .. } = &self.pressure.gas;
        Side {
            velocity: particles.velocity[particle].into(),
            inverse_density: 1.0 / particles.density[particle],
            sound_speed: gas.sound_speed(particle),
            half_smoothing: 0.25 * particles.support[particle],
            pressed: PairTerm::<D>::read(&self.pressure, particle),
            viscous: V::read(gas, self.memories, particle),
            heat: C::read(gas, particle),
        }
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Self::Reads<Lane>, b: &Self::Reads<Lane>) -> Exchange<Effect<Lane, D>> {
        let velocity = a.velocity - b.velocity;
        let actual = Damping { alpha: self.alpha, approach: velocity.dot(pair.separation) };
        let Damping { alpha, approach } = self.viscosity.damp(pair, &a.viscous, &b.viscous, actual);

        let smoothing = a.half_smoothing + b.half_smoothing;
        let softened = pair.distance_squared + smoothing * smoothing * self.softening;
        let mu = |approach: Lane| approach.fast_max(self.zero) * smoothing / softened;
        // This is 2ρ̄ / (ρ_a ρ_b).
        let thinness = a.inverse_density + b.inverse_density;
        let speed = (a.sound_speed + b.sound_speed) * (alpha * self.half) + mu(approach) * self.beta;
        let half_viscous = mu(approach) * speed / thinness;

        let Thrust { force, powers: [mut power_a, mut power_b] } =
            thrust::<D, G>(pair, [&a.pressed, &b.pressed], half_viscous, velocity);

        if let Some(flow) =
            self.conduction.flow(pair.distance_squared, [&a.heat, &b.heat], [a.inverse_density, b.inverse_density])
        {
            let contact = pair.contact(a.pressed.volume, b.pressed.volume);
            let flow = flow / thinness * G::outward(pair, [&a.pressed.gradient, &b.pressed.gradient], contact);
            (power_a, power_b) = (power_a - flow, power_b + flow);
        }

        let [one, per_alpha, per_mu] = self.signal;
        let signal = |sound_speed: Lane| sound_speed * (one + per_alpha * alpha) + mu(actual.approach) * per_mu;
        let [inverse_a, inverse_b] = pair.inverse_supports;
        Exchange {
            to_a: Effect { force: -force, power: power_a },
            to_b: Effect { force, power: power_b },
            peak: (signal(a.sound_speed) * inverse_a).fast_max(signal(b.sound_speed) * inverse_b),
        }
    }
}
