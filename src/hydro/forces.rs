//! Pressure, artificial viscosity and thermal diffusion.
//!
//! With V = m/ρ, Q = ρ_a ρ_b Π, and G the method's gradient of the kernel:
//!
//! ```text
//! m_a dv_a/dt = −Σ_b V_a V_b [(P_a + Q/2) G_a + (P_b + Q/2) G_b]
//! m_a du_a/dt =  Σ_b V_a V_b (P_a + Q/2) v_ab·G_a − Σ_b m_a m_b (d_a + d_b)(u_a − u_b) r_ba·Ḡ / (ρ̄ r²)
//! ```
//!
//! GDSPH has G_a = G_b = ∇_a W̄ and fP for P. ISPH has G_a = C_a r_ba W̄ and G_b = C_b r_ba W̄.

use super::gradients::{Correction, entropy_factor};
use super::{Physics, Scheme};
use crate::kernel::Table;
use crate::math::lanes::{Lane, Lane3};
use crate::particles::{Particles, Rate};
use crate::space::{Exchange, Geometry, Pair, PairTerm, Quads};

/// How many quads each variant reads: ISPH's matrix and diffusion's u and d come last.
pub const GDSPH: usize = 3;
pub const GDSPH_DIFFUSING: usize = 4;
pub const ISPH: usize = 5;

/// The per-particle results of the earlier passes. An empty one is switched off.
#[derive(Clone, Debug, Default)]
pub struct Coefficients {
    pub entropy_sums: Vec<[f32; 2]>,
    pub corrections: Vec<Correction>,
    pub diffusivities: Vec<f32>,
}

impl Coefficients {
    /// P, times GDSPH's f.
    #[inline]
    pub fn pressure(&self, particles: &Particles, particle: usize, gamma: f32) -> f32 {
        let factor = |&sums| entropy_factor(sums, particles.density[particle]);
        self.entropy_sums.get(particle).map_or(1.0, factor) * particles.pressure(particle, gamma)
    }

    #[inline]
    pub fn matrix(&self, particle: usize) -> [f32; 6] {
        self.corrections.get(particle).map_or([0.0; 6], |correction| correction.matrix)
    }
}

pub struct Forces<'a, const DIFFUSING: bool> {
    particles: &'a Particles,
    coefficients: &'a Coefficients,
    table: &'a Table,
    gamma: f32,
    half_alpha: Lane,
    beta: Lane,
    softening: Lane,
    /// What c and μ count for in the signal speed.
    signal: [Lane; 2],
}

impl<'a, const DIFFUSING: bool> Forces<'a, DIFFUSING> {
    pub fn new(particles: &'a Particles, coefficients: &'a Coefficients, scheme: &'a Scheme, physics: Physics) -> Self {
        let Physics { gamma, alpha, beta, .. } = physics;
        let table = scheme.force_table();
        let signal = [1.0 + 0.6 * alpha, 0.45 * beta].map(Lane::splat);
        let [half_alpha, beta, softening] = [0.5 * alpha, beta, 0.01].map(Lane::splat);
        Self { particles, coefficients, table, gamma, half_alpha, beta, softening, signal }
    }
}

/// One particle's quads, by name.
struct Side {
    velocity: Lane3,
    volume: Lane,
    pressure: Lane,
    density: Lane,
    sound_speed: Lane,
    half_smoothing: Lane,
}

impl Side {
    #[inline(always)]
    fn new(quads: &[[Lane; 4]]) -> Self {
        let ([vx, vy, vz, volume], [pressure, density, sound_speed, half_smoothing]) = (quads[1], quads[2]);
        Self { velocity: Lane3::new(vx, vy, vz), volume, pressure, density, sound_speed, half_smoothing }
    }
}

/// C r, for the matrix with which an ISPH record ends.
#[inline(always)]
pub fn corrected<const K: usize>(quads: &Quads<K>, r: Lane3) -> Lane3 {
    let ([.., xx, yy], [zz, xy, xz, yz]) = (quads[K - 2], quads[K - 1]);
    Lane3::new(Lane3::new(xx, xy, xz).dot(r), Lane3::new(xy, yy, yz).dot(r), Lane3::new(xz, yz, zz).dot(r))
}

impl<const K: usize, const DIFFUSING: bool> PairTerm<K, 1> for Forces<'_, DIFFUSING> {
    #[inline]
    fn record(&self, particle: usize) -> [[f32; 4]; K] {
        let Self { particles, coefficients, gamma, .. } = *self;
        let (energy, density) = (particles.energy[particle], particles.density[particle]);
        let pressure = coefficients.pressure(particles, particle, gamma);
        let sound_speed = (gamma * (gamma - 1.0) * energy.abs()).sqrt();
        let diffusivity = *coefficients.diffusivities.get(particle).unwrap_or(&0.0);
        let [xx, yy, zz, xy, xz, yz] = coefficients.matrix(particle);
        let quads = [
            [0.0; 4],
            particles.velocity[particle].extend(particles.volume(particle)).into(),
            [pressure, density, sound_speed, 0.25 * particles.support[particle]],
            [energy, diffusivity, xx, yy],
            [zz, xy, xz, yz],
        ];
        std::array::from_fn(|quad| quads[quad])
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, [.., inverse_support]: [Lane; 4]) -> [Lane; 2] {
        [if K == ISPH { geometry.mean_value(self.table) } else { geometry.mean_gradient(self.table) }, inverse_support]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, quads_a: &Quads<K>, quads_b: &Quads<K>) -> Exchange<1> {
        let (a, b, r) = (Side::new(quads_a), Side::new(quads_b), pair.separation);
        let [kernel, inverse_support_b] = pair.kernel;
        let weight = a.volume * kernel * b.volume;
        let velocity = a.velocity - b.velocity;
        let approach = velocity.dot(r);

        // μ = h̄ |v·r| / (r² + 0.01 h̄²) for approaching pairs, and Π = (α c̄ μ + β μ²) / ρ̄.
        let smoothing = a.half_smoothing + b.half_smoothing;
        let mu = approach.fast_max(Lane::ZERO) * smoothing
            / (pair.distance_squared + smoothing * smoothing * self.softening);
        let half_harmonic_density = a.density * b.density / (a.density + b.density);
        let half_viscous =
            half_harmonic_density * mu * ((a.sound_speed + b.sound_speed) * self.half_alpha + mu * self.beta);
        let (pressure_a, pressure_b) = (a.pressure + half_viscous, b.pressure + half_viscous);

        // `outward` is V_a V_b r_ba·(G_a + G_b)/r².
        let (force, mut power_a, mut power_b, outward);
        if K == ISPH {
            let (gradient_a, gradient_b) = (corrected(quads_a, r), corrected(quads_b, r));
            let (push_a, push_b) = (gradient_a * (pressure_a * weight), gradient_b * (pressure_b * weight));
            (force, power_a, power_b) = (push_a + push_b, velocity.dot(push_a), velocity.dot(push_b));
            outward = weight * (gradient_a + gradient_b).dot(r) / (pair.distance_squared + 1e-22);
        } else {
            let (push_a, push_b) = (pressure_a * weight, pressure_b * weight);
            (force, power_a, power_b) = (r * (push_a + push_b), push_a * approach, push_b * approach);
            outward = weight + weight;
        }

        if DIFFUSING {
            let ([energy_a, diffusivity_a, ..], [energy_b, diffusivity_b, ..]) = (quads_a[..][3], quads_b[..][3]);
            let flow = half_harmonic_density * (diffusivity_a + diffusivity_b) * (energy_a - energy_b) * outward;
            power_a -= flow;
            power_b += flow;
        }

        // (c (1 + 0.6α) + 0.45 β μ) / H.
        let signal = |side: &Side, inverse_support: Lane| {
            (side.sound_speed * self.signal[0] + mu * self.signal[1]) * inverse_support
        };
        let peak = signal(&a, quads_a[0][3]).fast_max(signal(&b, inverse_support_b));
        Exchange { to_a: [(-force).with(power_a)], to_b: [force.with(power_b)], peak }
    }
}

/// A particle's rates from its summed force and power.
pub fn rate(mass: f32, [[x, y, z, power]]: [[f32; 4]; 1]) -> Rate {
    let inverse = 1.0 / mass;
    Rate { acceleration: glam::Vec3::new(x, y, z) * inverse, heating: power * inverse }
}
