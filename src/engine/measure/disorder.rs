//! How far the particles are from an ideal arrangement.

use serde::Serialize;

use crate::engine::error::Result;
use crate::engine::hydro::Solver;
use crate::engine::kernel::{Dimensions, Slope, Table};
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel;
use crate::engine::math::vector::{Diagonal, Entries, Lanes, Vector};
use crate::engine::particles::{Particles, Places};
use crate::engine::space::{Exchange, Guess, Pair, PairTerm, Weight, power};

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

/// Σ V_b r_ba W and Σ V_b W. The peak is one over the least distance.
struct Values<'a> {
    volumes: &'a [f32],
    table: &'a Table,
}

fields! {
    struct Interpolated<T; D> {
        offset: Vector<T, D>,
        unity: T,
    }
}

impl<const D: usize> PairTerm<D> for Values<'_> {
    type Reads<T: Number> = T;
    type Sums<T: Number> = Interpolated<T, D>;

    fn weight(&self) -> Weight<'_> {
        Weight::Value(self.table)
    }

    fn read(&self, particle: usize) -> f32 {
        self.volumes[particle]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Lane, b: &Lane) -> Exchange<Interpolated<Lane, D>> {
        let [kernel_a, kernel_b] = pair.own_values(self.table);
        let sums = |r: Lanes<D>, unity: Lane| Interpolated { offset: r * unity, unity };
        Exchange {
            to_a: sums(pair.separation, *b * kernel_a),
            to_b: sums(-pair.separation, *a * kernel_b),
            peak: Lane::ONE / (pair.distance_squared.sqrt() + 1e-20),
        }
    }
}

/// Σ V_b ∇W̄.
struct Gradients<'a> {
    volumes: &'a [f32],
    slope: &'a Slope,
}

impl<const D: usize> PairTerm<D> for Gradients<'_> {
    type Reads<T: Number> = T;
    type Sums<T: Number> = Vector<T, D>;

    fn weight(&self) -> Weight<'_> {
        Weight::Gradient(self.slope)
    }

    fn read(&self, particle: usize) -> f32 {
        self.volumes[particle]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Lane, b: &Lane) -> Exchange<Lanes<D>> {
        Exchange::new(pair.separation * (*b * pair.kernel), -pair.separation * (*a * pair.kernel))
    }
}

/// The diagonal of Σ V_b r_ba ⊗ ∇W̄. It has a pass of its own, because summing it with `Gradients` would raise a run's
/// peak memory.
struct FirstMoments<'a>(Gradients<'a>);

impl<const D: usize> PairTerm<D> for FirstMoments<'_> {
    type Reads<T: Number> = T;
    type Sums<T: Number> = Diagonal<T, D>;

    fn weight(&self) -> Weight<'_> {
        Weight::Gradient(self.0.slope)
    }

    fn read(&self, particle: usize) -> f32 {
        self.0.volumes[particle]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Lane, b: &Lane) -> Exchange<Diagonal<Lane, D>> {
        let Exchange { to_a, to_b, .. } = self.0.interact(pair, a, b);
        Exchange::new(Entries(to_a.times(pair.separation)), Entries(to_b.times(-pair.separation)))
    }
}

/// Measures `particles`, using `solver` for its scheme and its memory.
pub fn disorder(solver: &mut Solver, particles: &Particles) -> Result<Disorder> {
    // The solver's pairs may belong to another state, and measuring is no part of a run's timings.
    let (timings, Particles { position, mass, .. }) = (solver.timings, particles);
    let (mut supports, mut volumes) = (particles.support.clone(), particles.density.clone());
    solver.locate(Places { position, mass, support: &mut supports, density: &mut volumes }, Guess::Within(1.001))?;
    solver.timings = timings;
    parallel::update(&mut volumes, |index, density| *density = mass[index] / *density);
    Ok(match solver.domain.dimensions() {
        Dimensions::Two => measure::<2>(solver, &supports, &volumes),
        Dimensions::Three => measure::<3>(solver, &supports, &volumes),
    })
}

fn measure<const D: usize>(solver: &mut Solver, supports: &[f32], volumes: &[f32]) -> Disorder {
    let Solver { scheme, neighbours, domain, .. } = solver;
    let rms = |vector: Vector<f32, D>| (vector.dot(vector) / D as f32).sqrt();
    let mean = |error: &(dyn Fn(usize) -> f32 + Sync)| mean(volumes.len(), error);

    let own_term = (scheme.self_weight * scheme.kernel().sigma()) as f32;
    let values = neighbours.sum::<D, _>(&Values { volumes, table: scheme.value() });
    let q0 = mean(&|a| (values.of(a).unity + volumes[a] * own_term / power(supports[a], D) - 1.0).abs());
    let q1 = mean(&|a| rms(values.of(a).offset) / supports[a]);
    let closest_pair = 1.0 / (f64::from(values.peak.max(f32::MIN_POSITIVE)) * domain.spacing(volumes.len()));

    let gradients = neighbours.sum(&Gradients { volumes, slope: scheme.slope() });
    let e0 = mean(&|a| supports[a] * rms(gradients.of(a)));
    let moments = neighbours.sum(&FirstMoments(Gradients { volumes, slope: scheme.slope() }));
    let e1 = mean(&|a| rms(moments.of(a).0 - Vector([1.0; D])));
    Disorder { q0, q1, e0, e1, closest_pair }
}

fn mean(count: usize, error: &(dyn Fn(usize) -> f32 + Sync)) -> f64 {
    parallel::mean(count, |index| f64::from(error(index)))
}
