//! One evaluation of the equations, as a list of passes.

use super::forces::{self, Coefficients, Forces, GDSPH, GDSPH_DIFFUSING, ISPH};
use super::gradients::{EntropyFactor, SecondMoment};
use super::shear::Shear;
use super::{Physics, Scheme, Timings, density, timed};
use crate::error::Result;
use crate::kernel::Method;
use crate::math::parallel;
use crate::particles::{Particles, Rate};
use crate::space::{Guess, Neighbours, PairTerm, PeriodicBox, cell_order};

/// Holds working memory only: what it computes depends on its arguments alone.
#[derive(Clone, Debug)]
pub struct Solver {
    pub scheme: Scheme,
    pub domain: PeriodicBox,
    pub neighbours: Neighbours,
    pub timings: Timings,
    coefficients: Coefficients,
    equal_masses: bool,
}

impl Solver {
    /// A solver for `particles`, whose masses must not change.
    pub fn new(scheme: Scheme, domain: PeriodicBox, particles: &Particles) -> Self {
        let equal_masses = particles.mass.iter().all(|&mass| mass == particles.mass[0]);
        let (neighbours, timings, coefficients) =
            (Neighbours::new(domain), Timings::default(), Coefficients::default());
        Self { scheme, domain, neighbours, timings, coefficients, equal_masses }
    }

    /// Frees the working memory. It comes back when next needed.
    pub fn release(&mut self) {
        (self.neighbours, self.coefficients) = (Neighbours::new(self.domain), Coefficients::default());
    }

    /// Wraps the particles into the box and puts them in cell order.
    pub fn sort(&mut self, particles: &mut Particles) {
        timed(&mut self.timings.sort, || {
            let (mut order, unsorted) = (Vec::new(), std::mem::take(particles));
            cell_order(&unsorted.position, self.domain, &mut order);
            particles.copy_in_order(&unsorted, &order);
            parallel::update(&mut particles.position, |_, position| *position = self.domain.wrap(*position));
        });
    }

    /// Finds supports, densities and pairs.
    pub fn locate(&mut self, particles: &mut Particles, guess: Guess) -> Result<()> {
        let Particles { position, mass, support, density, .. } = particles;
        let estimator = density::estimator(&self.scheme, mass, self.equal_masses);
        let rule = (self.scheme.support_rule(), guess);
        timed(&mut self.timings.search, || self.neighbours.search(position, (support, density), rule, &estimator))?;
        timed(&mut self.timings.pairs, || self.neighbours.keep_pairs(support));
        Ok(())
    }

    /// Sets the rates of located particles, and returns the highest rate at which a signal crosses an h.
    pub fn accelerate(&mut self, particles: &mut Particles, physics: Physics) -> f32 {
        self.correct_gradients(particles, physics);
        self.find_diffusivities(particles, physics);
        let mut rates = std::mem::take(&mut particles.rate);
        let (scheme, coefficients, pairs) = (&self.scheme, &self.coefficients, &mut self.neighbours);
        let plain = Forces::<false> { particles, coefficients, scheme, physics };
        let diffusing = Forces::<true> { particles, coefficients, scheme, physics };
        let signal = timed(&mut self.timings.forces, || match (scheme.method, physics.diffusion > 0.0) {
            (Method::Gdsph, false) => sum_rates::<GDSPH>(pairs, particles, &plain, &mut rates),
            (Method::Gdsph, true) => sum_rates::<GDSPH_DIFFUSING>(pairs, particles, &diffusing, &mut rates),
            (Method::Isph, false) => sum_rates::<ISPH>(pairs, particles, &plain, &mut rates),
            (Method::Isph, true) => sum_rates::<ISPH>(pairs, particles, &diffusing, &mut rates),
        });
        particles.rate = rates;
        2.0 * signal
    }

    /// How many particles fell back on an isotropic ISPH matrix in the last evaluation.
    pub fn isotropic_particles(&self) -> u32 {
        let corrections = &self.coefficients.corrections;
        parallel::map_ranges(corrections.len(), |range| {
            corrections[range].iter().filter(|c| c.isotropic).count() as u32
        })
        .iter()
        .sum()
    }

    fn correct_gradients(&mut self, particles: &Particles, physics: Physics) {
        let Coefficients { entropy_factors, corrections, .. } = &mut self.coefficients;
        timed(&mut self.timings.gradients, || match self.scheme.method {
            Method::Gdsph if physics.correction => {
                let term = EntropyFactor { particles, slope: self.scheme.slope() };
                entropy_factors.resize(particles.len(), 1.0);
                self.neighbours
                    .sum(&particles.position, &term, entropy_factors, |particle, sums| term.finish(particle, sums));
            }
            Method::Gdsph => entropy_factors.clear(),
            Method::Isph => {
                let term = SecondMoment { particles, value: self.scheme.value() };
                corrections.resize(particles.len(), Default::default());
                self.neighbours.sum(&particles.position, &term, corrections, SecondMoment::finish);
            }
        });
    }

    /// d = C |S| h² (Shen, Wadsley and Stinson 2010).
    fn find_diffusivities(&mut self, particles: &Particles, physics: Physics) {
        let diffusivities = &mut self.coefficients.diffusivities;
        if physics.diffusion == 0.0 {
            return diffusivities.clear();
        }
        diffusivities.resize(particles.len(), 0.0);
        let term = Shear { particles, slope: self.scheme.slope() };
        timed(&mut self.timings.shear, || {
            self.neighbours.sum(&particles.position, &term, diffusivities, |particle, sums| {
                let smoothing = 0.5 * particles.support[particle];
                physics.diffusion * Shear::magnitude(sums) * smoothing * smoothing
            })
        });
    }
}

fn sum_rates<const K: usize>(
    pairs: &mut Neighbours,
    particles: &Particles,
    term: &impl PairTerm<K, 1>,
    rates: &mut [Rate],
) -> f32 {
    pairs.sum(&particles.position, term, rates, |particle, sums| forces::rate(particles.mass[particle], sums))
}
