//! One evaluation of the equations, as a list of passes.

use super::forces::{self, Coefficients, Forces, GDSPH, GDSPH_DIFFUSING, ISPH};
use super::gradients::SecondMoment;
use super::pressure::{self, Pressure};
use super::shear::Shear;
use super::{Physics, Scheme, Timings, timed};
use crate::error::Result;
use crate::kernel::Method;
use crate::math::parallel;
use crate::particles::Particles;
use crate::space::{Guess, Neighbours, PeriodicBox, cell_order};

/// Holds working memory only: what it computes depends on its arguments alone.
#[derive(Clone, Debug)]
pub struct Solver {
    pub scheme: Scheme,
    pub physics: Physics,
    pub domain: PeriodicBox,
    pub neighbours: Neighbours,
    pub timings: Timings,
    coefficients: Coefficients,
}

impl Solver {
    pub fn new(scheme: Scheme, physics: Physics, domain: PeriodicBox) -> Self {
        let (neighbours, timings, coefficients) =
            (Neighbours::new(domain), Timings::default(), Coefficients::default());
        Self { scheme, physics, domain, neighbours, timings, coefficients }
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
        let weighted = self.scheme.method == Method::Gdsph && self.physics.correction;
        let (rule, sums) = (self.scheme.support_rule(), &mut self.coefficients.entropy_sums);
        sums.resize(if weighted { particles.len() } else { 0 }, [0.0; 2]);
        timed(&mut self.timings.search, || self.neighbours.search(particles, rule, guess, weighted))?;
        timed(&mut self.timings.pairs, || self.neighbours.keep_pairs(particles, sums));
        Ok(())
    }

    /// Sets the rates of located particles, and returns the highest rate at which a signal crosses an h.
    pub fn accelerate(&mut self, particles: &mut Particles) -> f32 {
        self.find_corrections(particles);
        self.find_diffusivities(particles);
        match (self.scheme.method, self.physics.diffusion > 0.0) {
            (Method::Gdsph, false) => self.sum_forces::<GDSPH, false>(particles),
            (Method::Gdsph, true) => self.sum_forces::<GDSPH_DIFFUSING, true>(particles),
            (Method::Isph, false) => self.sum_forces::<ISPH, false>(particles),
            (Method::Isph, true) => self.sum_forces::<ISPH, true>(particles),
        }
    }

    /// The same accelerations for particles at rest, at less cost.
    pub fn accelerate_still(&mut self, particles: &mut Particles) {
        self.find_corrections(particles);
        let mut rates = std::mem::take(&mut particles.rate);
        let term = Pressure::new(particles, &self.coefficients, &self.scheme, self.physics.gamma);
        let rate = |particle: usize, sums| forces::rate(particles.mass[particle], sums);
        timed(&mut self.timings.forces, || match self.scheme.method {
            Method::Gdsph => self.neighbours.sum::<{ pressure::GDSPH }, 1, _>(particles, &term, &mut rates, rate),
            Method::Isph => self.neighbours.sum::<{ pressure::ISPH }, 1, _>(particles, &term, &mut rates, rate),
        });
        particles.rate = rates;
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

    fn find_corrections(&mut self, particles: &Particles) {
        if self.scheme.method != Method::Isph {
            return;
        }
        let (term, corrections) =
            (SecondMoment { particles, value: self.scheme.value() }, &mut self.coefficients.corrections);
        corrections.resize(particles.len(), Default::default());
        timed(&mut self.timings.gradients, || self.neighbours.sum(particles, &term, corrections, SecondMoment::finish));
    }

    /// d = C |S| h² (Shen, Wadsley and Stinson 2010).
    fn find_diffusivities(&mut self, particles: &Particles) {
        if self.physics.diffusion == 0.0 {
            return;
        }
        let (term, diffusivities) =
            (Shear { particles, slope: self.scheme.slope() }, &mut self.coefficients.diffusivities);
        diffusivities.resize(particles.len(), 0.0);
        let diffusivity = |particle: usize, sums| {
            let smoothing = 0.5 * particles.support[particle];
            self.physics.diffusion * Shear::magnitude(sums) * smoothing * smoothing
        };
        timed(&mut self.timings.shear, || self.neighbours.sum(particles, &term, diffusivities, diffusivity));
    }

    fn sum_forces<const K: usize, const DIFFUSING: bool>(&mut self, particles: &mut Particles) -> f32 {
        let mut rates = std::mem::take(&mut particles.rate);
        let term = Forces::<DIFFUSING>::new(particles, &self.coefficients, &self.scheme, self.physics);
        let rate = |particle: usize, sums| forces::rate(particles.mass[particle], sums);
        let signal =
            timed(&mut self.timings.forces, || self.neighbours.sum::<K, 1, _>(particles, &term, &mut rates, rate));
        particles.rate = rates;
        2.0 * signal
    }
}
