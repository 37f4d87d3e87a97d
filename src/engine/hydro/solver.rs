//! One evaluation of the equations, as a list of passes.

use super::diffusion::{Diffusing, Insulated};
use super::flow_gradients::{find_diffusivities, update_viscosity};
use super::forces::{Effect, Forces};
use super::gradient::{Gradient, with_method};
use super::prepared::{Found, Prepared, Workspace};
use super::pressure::Pressure;
use super::scheme::{Physics, Scheme};
use super::timings::{Timings, timed};
use super::viscosity::{Memory, Needs, Since, Viscosity};
use crate::engine::error::Result;
use crate::engine::kernel::Dimensions;
use crate::engine::math::parallel;
use crate::engine::particles::{Particles, Places, Rate};
use crate::engine::space::{Domain, Gather, Guess, Neighbours, Selection, Summed, Wanted, cell_order};

/// A viscosity that was chosen at run time.
#[derive(Clone, Copy, Debug)]
pub struct Dissipation {
    /// Whether each particle carries a `Memory`.
    pub remembers: bool,
    /// Whether a pair reads each of its particles' velocity gradients.
    reads_strains: bool,
    accelerate: fn(&mut Solver, &mut Particles, &mut [Memory], Since) -> f32,
}

impl Dissipation {
    pub fn of<V: Viscosity>() -> Self {
        Self {
            remembers: V::NEEDS != Needs::Nothing,
            reads_strains: V::NEEDS == Needs::Strain,
            accelerate: |solver, particles, memories, since| {
                with_method!(solver.scheme.method, G => match solver.domain.dimensions() {
                    Dimensions::Two => solver.evaluate::<2, G, V>(particles, memories, since),
                    Dimensions::Three => solver.evaluate::<3, G, V>(particles, memories, since),
                })
            },
        }
    }
}

/// Evaluates the equations. It holds only working memory, so its results depend on its arguments alone.
#[derive(Clone, Debug)]
pub struct Solver {
    pub scheme: Scheme,
    pub physics: Physics,
    pub domain: Domain,
    pub neighbours: Neighbours,
    pub timings: Timings,
    found: Found,
}

impl Solver {
    pub fn new(scheme: Scheme, physics: Physics, domain: Domain) -> Self {
        let (neighbours, timings, found) = (Neighbours::new(domain), Timings::default(), Found::default());
        Self { scheme, physics, domain, neighbours, timings, found }
    }

    /// Frees the working memory. It comes back when next needed.
    pub fn release(&mut self) {
        (self.neighbours, self.found) = (Neighbours::new(self.domain), Found::default());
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
    pub fn locate(&mut self, particles: Places, guess: Guess) -> Result<()> {
        self.search(particles, guess, None)
    }

    /// Finds them only as far as the `chosen` particles' rates need. The other particles' rates will then be
    /// meaningless.
    pub fn locate_some(
        &mut self,
        particles: Places,
        guess: Guess,
        chosen: &Selection,
        dissipation: Dissipation,
    ) -> Result<()> {
        // If a pair reads sums that its neighbour made, that neighbour's own neighbours are needed too.
        let reads_sums = dissipation.reads_strains
            || self.physics.diffusion > 0.0
            || with_method!(self.scheme.method, G => G::KEEPS_MATRICES);
        self.search(particles, guess, Some(Wanted { chosen, layers: 1 + usize::from(reads_sums) }))
    }

    fn search(&mut self, mut particles: Places, guess: Guess, wanted: Option<Wanted>) -> Result<()> {
        let gather = with_method!(self.scheme.method, G => G::gathers(&self.physics));
        let (rule, sums) = (self.scheme.support_rule(), &mut self.found.slope_sums);
        sums.resize(if gather == Gather::Nothing { 0 } else { particles.mass.len() }, [0.0; 2]);
        self.found.largest_support =
            timed(&mut self.timings.search, || self.neighbours.search(&mut particles, rule, guess, gather, wanted))?;
        timed(&mut self.timings.pairs, || self.neighbours.keep_pairs(&particles, gather, sums));
        Ok(())
    }

    /// Sets the rates of located particles, and returns the highest rate at which a signal crosses an h.
    pub fn accelerate(
        &mut self,
        dissipation: Dissipation,
        particles: &mut Particles,
        memories: &mut [Memory],
        since: Since,
    ) -> f32 {
        (dissipation.accelerate)(self, particles, memories, since)
    }

    /// Sets the same accelerations as `accelerate`, more cheaply, for particles that are at rest.
    pub fn accelerate_still(&mut self, particles: &mut Particles) {
        with_method!(self.scheme.method, G => match self.domain.dimensions() {
            Dimensions::Two => self.evaluate_still::<2, G>(particles),
            Dimensions::Three => self.evaluate_still::<3, G>(particles),
        })
    }

    /// How many particles fell back on an isotropic ISPH matrix in the last evaluation, of those that are `counted`.
    pub fn isotropic_particles(&self, counted: impl Fn(usize) -> bool + Sync) -> u32 {
        let corrections = &self.found.corrections;
        parallel::map_ranges(corrections.len(), |range| {
            range.filter(|&a| corrections[a].isotropic && counted(a)).count() as u32
        })
        .iter()
        .sum()
    }

    fn evaluate<const D: usize, G: Gradient, V: Viscosity>(
        &mut self,
        particles: &mut Particles,
        memories: &mut [Memory],
        since: Since,
    ) -> f32 {
        let work = &mut self.workspace(particles);
        update_viscosity::<D, V>(work, G::KEEPS_MATRICES, memories, since);
        find_diffusivities::<D>(work);
        // This runs just before the forces, so that they can reuse the kernel values that it caches.
        G::prepare::<D>(work);
        self.sum_forces::<D, G, V>(particles, memories)
    }

    fn evaluate_still<const D: usize, G: Gradient>(&mut self, particles: &mut Particles) {
        G::prepare::<D>(&mut self.workspace(particles));
        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        timed(&mut timings.forces, || {
            let forces = neighbours.sum::<D, _>(&Pressure::<G>::new(Prepared { scheme, physics, particles, found }));
            set_rates(particles, |a| Effect { force: forces.of(a), power: 0.0 });
        });
    }

    fn workspace<'a>(&'a mut self, particles: &'a Particles) -> Workspace<'a> {
        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        found.strains.clear();
        Workspace { scheme, physics, particles, neighbours, timings, found }
    }

    fn sum_forces<const D: usize, G: Gradient, V: Viscosity>(
        &mut self,
        particles: &mut Particles,
        memories: &[Memory],
    ) -> f32 {
        let Self { scheme, physics, neighbours, timings, found, .. } = self;
        timed(&mut timings.forces, || {
            let gas = Prepared { scheme, physics, particles, found };
            let effects = match physics.conducts_heat() {
                false => neighbours.sum::<D, _>(&Forces::<G, V, Insulated>::new(gas, memories)),
                true => neighbours.sum::<D, _>(&Forces::<G, V, Diffusing>::new(gas, memories)),
            };
            set_effects(particles, &effects);
            2.0 * effects.peak
        })
    }
}

/// This is kept out of `sum_forces`, so that it is compiled once and not for every method and viscosity.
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
