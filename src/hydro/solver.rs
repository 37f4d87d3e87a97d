//! One evaluation of the equations, as a list of passes.

use super::diffusion::{Diffusing, Insulated, Shear, diffusivity};
use super::forces::{Effect, Forces};
use super::gradient::{Gdsph, Gradient, Isph};
use super::moments::{Correction, Spread, SpreadAndFlow, Strain};
use super::pressure::Pressure;
use super::scheme::{Physics, Scheme};
use super::swirl::Swirling;
use super::timings::{Timings, timed};
use super::viscosity::{Elapsed, Local, Memory, Needs, Surroundings, Viscosity};
use crate::error::Result;
use crate::kernel::{Dimensions, Method};
use crate::math::parallel::{self, CHUNK};
use crate::particles::{Particles, Places, Rate};
use crate::space::{Guess, Neighbours, PeriodicBox, Summed, Weight, cell_order};

/// A viscosity that was chosen at run time.
#[derive(Clone, Copy, Debug)]
pub struct Dissipation {
    /// Whether each particle carries a `Memory`.
    pub remembers: bool,
    in_2d: Accelerate,
    in_3d: Accelerate,
}

type Accelerate = fn(&mut Solver, &mut Particles, &mut [Memory], Elapsed) -> f32;

impl Dissipation {
    pub fn of<V: Viscosity>() -> Self {
        let remembers = V::NEEDS != Needs::Nothing;
        Self { remembers, in_2d: Solver::accelerate_in::<2, V>, in_3d: Solver::accelerate_in::<3, V> }
    }
}

/// Holds working memory only: what it computes depends on its arguments alone.
#[derive(Clone, Debug)]
pub struct Solver {
    pub scheme: Scheme,
    pub physics: Physics,
    pub domain: PeriodicBox,
    pub neighbours: Neighbours,
    pub timings: Timings,
    found: Coefficients,
}

/// The per-particle results of the earlier passes. An empty one is switched off.
#[derive(Clone, Debug, Default)]
struct Coefficients {
    entropy_sums: Vec<[f32; 2]>,
    corrections: Vec<Correction>,
    strains: Vec<Strain>,
    diffusivities: Vec<f32>,
}

impl Solver {
    pub fn new(scheme: Scheme, physics: Physics, domain: PeriodicBox) -> Self {
        let (neighbours, timings, found) = (Neighbours::new(domain), Timings::default(), Coefficients::default());
        Self { scheme, physics, domain, neighbours, timings, found }
    }

    /// Frees the working memory. It comes back when next needed.
    pub fn release(&mut self) {
        (self.neighbours, self.found) = (Neighbours::new(self.domain), Coefficients::default());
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
    pub fn locate(&mut self, mut particles: Places, guess: Guess) -> Result<()> {
        let weighted = self.scheme.method == Method::Gdsph && self.physics.correction;
        let (rule, sums) = (self.scheme.support_rule(), &mut self.found.entropy_sums);
        sums.resize(if weighted { particles.mass.len() } else { 0 }, [0.0; 2]);
        timed(&mut self.timings.search, || self.neighbours.search(&mut particles, rule, guess, weighted))?;
        timed(&mut self.timings.pairs, || self.neighbours.keep_pairs(&particles, sums));
        Ok(())
    }

    /// Sets the rates of located particles, and returns the highest rate at which a signal crosses an h.
    pub fn accelerate(
        &mut self,
        dissipation: Dissipation,
        particles: &mut Particles,
        memories: &mut [Memory],
        elapsed: Elapsed,
    ) -> f32 {
        let accelerate =
            if self.domain.dimensions() == Dimensions::Two { dissipation.in_2d } else { dissipation.in_3d };
        accelerate(self, particles, memories, elapsed)
    }

    /// The same accelerations for particles at rest, at less cost.
    pub fn accelerate_still(&mut self, particles: &mut Particles) {
        match self.domain.dimensions() {
            Dimensions::Two => self.accelerate_still_in::<2>(particles),
            Dimensions::Three => self.accelerate_still_in::<3>(particles),
        }
    }

    /// How many particles fell back on an isotropic ISPH matrix in the last evaluation.
    pub fn isotropic_particles(&self) -> u32 {
        let corrections = &self.found.corrections;
        parallel::map_ranges(corrections.len(), |range| {
            corrections[range].iter().filter(|c| c.isotropic).count() as u32
        })
        .iter()
        .sum()
    }

    fn accelerate_in<const D: usize, V: Viscosity>(
        &mut self,
        particles: &mut Particles,
        memories: &mut [Memory],
        elapsed: Elapsed,
    ) -> f32 {
        if V::NEEDS != Needs::Nothing {
            self.remember::<D, V>(particles, memories, elapsed);
        }
        self.find_diffusivities::<D>(particles);
        // Last, so that the forces can take its kernels.
        if V::NEEDS == Needs::Nothing {
            self.find_corrections::<D>(particles);
        }

        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        let pass = ForcePass { particles, neighbours, physics: *physics, seconds: &mut timings.forces };
        match scheme.method {
            Method::Gdsph => pass.all::<D, V>(found.gdsph(scheme), found, memories),
            Method::Isph => pass.all::<D, V>(found.isph(scheme), found, memories),
        }
    }

    fn accelerate_still_in<const D: usize>(&mut self, particles: &mut Particles) {
        self.find_corrections::<D>(particles);
        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        let pass = ForcePass { particles, neighbours, physics: *physics, seconds: &mut timings.forces };
        match scheme.method {
            Method::Gdsph => pass.pressure::<D>(found.gdsph(scheme)),
            Method::Isph => pass.pressure::<D>(found.isph(scheme)),
        }
    }

    /// ISPH's matrices.
    #[inline(never)]
    fn find_corrections<const D: usize>(&mut self, particles: &Particles) {
        if self.scheme.method == Method::Isph {
            timed(&mut self.timings.gradients, || {
                let spreads = self
                    .neighbours
                    .sum_first::<D, _>(&Spread { particles, weight: Weight::Value(self.scheme.value()) });
                parallel::fill(&mut self.found.corrections, particles.len(), |a| {
                    Correction::new(spreads.of(a), particles.volume(a))
                });
            });
        }
    }

    /// The velocity gradients, and in the same pass ISPH's matrices.
    #[inline(never)]
    fn find_strains<const D: usize>(&mut self, particles: &Particles) {
        let Self { scheme, neighbours, timings, found: Coefficients { strains, corrections, .. }, .. } = self;
        let isph = scheme.method == Method::Isph;
        let weight = Weight::Value(scheme.value());
        timed(&mut timings.gradients, || {
            let sums = neighbours.sum_first::<D, _>(&SpreadAndFlow(Spread { particles, weight }));
            strains.resize(particles.len(), Strain::default());
            corrections.resize(if isph { particles.len() } else { 0 }, Correction::default());
            let mut corrections = corrections.chunks_mut(CHUNK);
            let chunks = strains.chunks_mut(CHUNK).map(|strains| (strains, corrections.next().unwrap_or_default()));
            parallel::each(chunks, |chunk, (strains, corrections)| {
                for (at, strain) in strains.iter_mut().enumerate() {
                    let (moments, volume) = (sums.of(chunk * CHUNK + at), particles.volume(chunk * CHUNK + at));
                    let correction = Correction::new(moments.spread, volume);
                    *strain = Strain::new(&moments, &correction, volume);
                    if let Some(kept) = corrections.get_mut(at) {
                        *kept = correction;
                    }
                }
            });
        });
    }

    /// Finds what the viscosity needs of the flow, and moves its memories on.
    fn remember<const D: usize, V: Viscosity>(
        &mut self,
        particles: &Particles,
        memories: &mut [Memory],
        elapsed: Elapsed,
    ) {
        let whole = V::NEEDS == Needs::Strain || self.scheme.method == Method::Isph;
        if whole {
            self.find_strains::<D>(particles);
        } else {
            self.found.strains.clear();
        }
        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        timed(&mut timings.gradients, || {
            let sums = (!whole).then(|| neighbours.sum_first::<D, _>(&Swirling { particles, slope: scheme.slope() }));
            parallel::update(memories, |a, memory| {
                let swirl =
                    sums.as_ref().map_or_else(|| found.strains[a].swirl, |sums| sums.of(a).swirl(particles.volume(a)));
                let (sound_speed, support) = (particles.sound_speed(a, physics.gamma), particles.support[a]);
                *memory = V::remember(*memory, &Surroundings { swirl, sound_speed, support, elapsed });
            });
        });
    }

    #[inline(never)]
    fn find_diffusivities<const D: usize>(&mut self, particles: &Particles) {
        let Self { scheme, neighbours, timings, found: Coefficients { strains, diffusivities, .. }, .. } = self;
        let (coefficient, count) = (self.physics.diffusion, particles.len());
        if coefficient == 0.0 {
            return;
        }
        let from = |a: usize, shear: f32| diffusivity(coefficient, shear, particles.support[a]);
        timed(&mut timings.shear, || {
            if strains.is_empty() {
                let sums = neighbours.sum_first::<D, _>(&Shear { particles, slope: scheme.slope() });
                parallel::fill(diffusivities, count, |a| from(a, sums.of(a).magnitude()));
            } else {
                parallel::fill(diffusivities, count, |a| from(a, strains[a].shear::<D>()));
            }
        });
    }
}

impl Coefficients {
    fn gdsph<'a>(&'a self, scheme: &'a Scheme) -> Gdsph<'a> {
        Gdsph { slope: scheme.slope(), entropy_sums: &self.entropy_sums }
    }

    fn isph<'a>(&'a self, scheme: &'a Scheme) -> Isph<'a> {
        Isph { value: scheme.value(), corrections: &self.corrections }
    }
}

/// The last pass, which sets the particles' rates.
struct ForcePass<'a> {
    particles: &'a mut Particles,
    neighbours: &'a mut Neighbours,
    physics: Physics,
    seconds: &'a mut f64,
}

impl ForcePass<'_> {
    fn pressure<const D: usize>(self, gradient: impl Gradient<D>) {
        let Self { particles, neighbours, physics, seconds } = self;
        timed(seconds, || {
            let forces = neighbours.sum(&Pressure { particles, gradient, gamma: physics.gamma });
            set_rates(particles, |a| Effect { force: forces.of(a), power: 0.0 });
        });
    }

    fn all<const D: usize, V: Viscosity>(
        self,
        gradient: impl Gradient<D>,
        found: &Coefficients,
        memories: &[Memory],
    ) -> f32 {
        let Self { particles, neighbours, physics, seconds } = self;
        timed(seconds, || {
            let pressure = Pressure { particles, gradient, gamma: physics.gamma };
            let Coefficients { strains, diffusivities, .. } = found;
            let local = Local { particles, gamma: physics.gamma, strains, memories };
            let effects = if diffusivities.is_empty() {
                neighbours.sum(&Forces::<_, V, _>::new(pressure, local, Insulated, physics))
            } else {
                let conduction = Diffusing { energies: &particles.energy, diffusivities };
                neighbours.sum(&Forces::<_, V, _>::new(pressure, local, conduction, physics))
            };
            set_effects(particles, &effects);
            2.0 * effects.peak
        })
    }
}

/// Apart from `all`, so that every viscosity shares its code.
#[inline(never)]
fn set_effects<const D: usize>(particles: &mut Particles, effects: &Summed<Effect<f32, D>>) {
    set_rates(particles, |a| effects.of(a));
}

fn set_rates<const D: usize>(particles: &mut Particles, effect: impl Fn(usize) -> Effect<f32, D> + Sync) {
    parallel::update(&mut particles.rate, |a, rate| {
        let (Effect { force, power }, inverse) = (effect(a), 1.0 / particles.mass[a]);
        *rate = Rate { acceleration: (force * inverse).into(), heating: power * inverse };
    });
}
