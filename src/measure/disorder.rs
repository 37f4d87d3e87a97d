//! How far the particles are from an ideal arrangement.

use serde::Serialize;

use crate::error::Result;
use crate::hydro::Solver;
use crate::kernel::Table;
use crate::math::lanes::{Lane, Lane3};
use crate::math::parallel;
use crate::particles::Particles;
use crate::space::{Exchange, Geometry, Guess, Pair, PairTerm, Quads};

/// Each error is a mean over particles, with V = m/ρ, and is zero for an ideal arrangement.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Disorder {
    /// |Σ V_b W − 1|.
    pub q0: f64,
    /// The rms component of Σ V_b r_ba W / H.
    pub q1: f64,
    /// The rms component of H Σ V_b ∇W̄.
    pub e0: f64,
    /// The rms of the diagonal of Σ V_b r_ba ⊗ ∇W̄, less 1.
    pub e1: f64,
    /// The least distance between two particles, in mean spacings.
    pub closest_pair: f64,
}

fn volume_record(particles: &Particles, particle: usize) -> [[f32; 4]; 2] {
    [[0.0; 4], [particles.volume(particle), 0.0, 0.0, 0.0]]
}

/// Σ V_b r_ba W and Σ V_b W. The peak is one over the least distance.
struct Values<'a> {
    particles: &'a Particles,
    table: &'a Table,
}

impl PairTerm<2, 1> for Values<'_> {
    fn record(&self, particle: usize) -> [[f32; 4]; 2] {
        volume_record(self.particles, particle)
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, _: [Lane; 4]) -> [Lane; 2] {
        geometry.values(self.table)
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, a: &Quads<2>, b: &Quads<2>) -> Exchange<1> {
        let [kernel_a, kernel_b] = pair.kernel;
        let sums = |r: Lane3, weight: Lane| [(r * weight).with(weight)];
        let peak = Lane::ONE / (pair.distance_squared.sqrt() + 1e-20);
        Exchange {
            to_a: sums(pair.separation, b[1][0] * kernel_a),
            to_b: sums(-pair.separation, a[1][0] * kernel_b),
            peak,
        }
    }
}

/// Σ V_b ∇W̄, or the diagonal of its first `MOMENT`. Summing both at once would set a run's peak of memory.
struct Gradients<'a, const MOMENT: bool> {
    particles: &'a Particles,
    table: &'a Table,
}

impl<const MOMENT: bool> PairTerm<2, 1> for Gradients<'_, MOMENT> {
    fn record(&self, particle: usize) -> [[f32; 4]; 2] {
        volume_record(self.particles, particle)
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, _: [Lane; 4]) -> [Lane; 2] {
        [geometry.mean_gradient(self.table), Lane::ZERO]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, a: &Quads<2>, b: &Quads<2>) -> Exchange<1> {
        let gradient = pair.kernel[0];
        let sums = |r: Lane3, volume: Lane| {
            let area = r * (volume * gradient);
            [if MOMENT { Lane3::new(area.x * r.x, area.y * r.y, area.z * r.z) } else { area }.with(Lane::ZERO)]
        };
        Exchange { to_a: sums(pair.separation, b[1][0]), to_b: sums(-pair.separation, a[1][0]), peak: Lane::ZERO }
    }
}

/// Measures `particles`, using `solver` for its scheme and its memory.
pub fn disorder(solver: &mut Solver, particles: &Particles) -> Result<Disorder> {
    // The solver's pairs may belong to another state, and measuring is no part of a run's timings.
    let timings = solver.timings;
    let mut located = Particles {
        position: particles.position.clone(),
        mass: particles.mass.clone(),
        support: particles.support.clone(),
        density: particles.density.clone(),
        ..Particles::default()
    };
    solver.locate(&mut located, Guess::Within(1.001))?;
    solver.timings = timings;

    let (particles, Solver { scheme, neighbours, domain, .. }) = (&located, solver);
    let rms = |x: f32, y: f32, z: f32| ((x * x + y * y + z * z) / 3.0).sqrt();
    let mut errors = vec![[0.0_f32; 2]; particles.len()];
    let means = |errors: &[[f32; 2]]| {
        parallel::sums(errors.len(), |index| errors[index].map(f64::from)).map(|sum| sum / errors.len() as f64)
    };

    let own_term = (scheme.self_weight * scheme.kernel().sigma()) as f32;
    let term = Values { particles, table: scheme.value() };
    let closeness = neighbours.sum(particles, &term, &mut errors, |index, [[x, y, z, unity]]| {
        let support = particles.support[index];
        let own = particles.volume(index) * own_term / (support * support * support);
        [(unity + own - 1.0).abs(), rms(x, y, z) / support]
    });
    let [q0, q1] = means(&errors);

    let term = Gradients::<false> { particles, table: scheme.slope() };
    neighbours
        .sum(particles, &term, &mut errors, |index, [[x, y, z, _]]| [particles.support[index] * rms(x, y, z), 0.0]);
    let [e0, _] = means(&errors);

    let term = Gradients::<true> { particles, table: scheme.slope() };
    neighbours.sum(particles, &term, &mut errors, |_, [[xx, yy, zz, _]]| [rms(xx - 1.0, yy - 1.0, zz - 1.0), 0.0]);
    let [e1, _] = means(&errors);

    let spacing = libm::cbrt(domain.volume() / particles.len() as f64);
    Ok(Disorder { q0, q1, e0, e1, closest_pair: 1.0 / (f64::from(closeness.max(f32::MIN_POSITIVE)) * spacing) })
}
