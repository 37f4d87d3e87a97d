//! The gas after a step, and the account of its energy.

use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::clocks::Clock;
use super::viscosity::Memory;
use crate::engine::error::{Error, Result};
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::space::{Domain, OpenFaces};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub particles: Particles,
    pub time: f64,
    pub steps: u32,
    /// The length of the next step. With individual steps it is the shortest of them, which may be under way.
    pub time_step: f64,
    /// The kinetic and internal energy of the whole gas.
    pub energy: f64,
    pub account: Account,
    pub isotropic_particles: u32,
}

/// The energy that has left the gas, or that it holds as potential energy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    /// The potential energy at the start, less the work that the field has done since.
    pub potential: f64,
    /// What the drag has taken, and the heat that the gas could not keep.
    pub lost: f64,
    /// The rate at which `lost` is growing.
    pub losing: f64,
}

impl State {
    /// The gas's energy plus everything in the account. Only the error of the time steps changes it.
    pub fn balance(&self) -> f64 {
        self.energy + self.account.potential + self.account.lost
    }
}

/// All that the next step depends on, so a run resumed from a copy gives the same bits.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flow {
    pub state: State,
    /// What the viscosity keeps for each particle, if anything.
    pub memories: Vec<Memory>,
    /// Each particle's clock, if they take individual steps.
    pub clocks: Vec<Clock>,
}

impl Flow {
    /// When the next step ends, and how long it is.
    pub fn next_step(&self) -> (f64, f64) {
        let State { time, time_step, .. } = self.state;
        if self.clocks.is_empty() {
            return (time + time_step, time_step);
        }
        let end = ((time / time_step).floor() + 1.0) * time_step;
        (end, end - time)
    }
}

/// The total mass, and the mass-weighted mean of `vector`.
pub fn mass_and_mean(mass: &[f32], vector: &(dyn Fn(usize) -> DVec3 + Sync)) -> (f64, DVec3) {
    let [x, y, z, total] = parallel::sums(mass.len(), |a| (f64::from(mass[a]) * vector(a).extend(1.0)).into());
    (total, DVec3::new(x, y, z) / total)
}

/// A rate that a particle's step must resolve, besides that of its signal speed. It matters only in gas that is nearly
/// cold.
#[inline(always)]
pub(super) fn own_urgency(particles: &Particles, index: usize, open: OpenFaces) -> f32 {
    // No step may cool a particle by much of its energy, or carry it across many supports. A particle that has left the
    // box may also travel as far again as it has strayed.
    let energy = particles.energy[index];
    let cooling = if energy > 0.0 { -0.5 * particles.rate[index].heating / energy } else { 0.0 };
    let room = open.distance_beyond(particles.position[index]);
    let travel = 0.1 * particles.velocity[index].length_squared().sqrt() / (particles.support[index] + room);
    if cooling > travel { cooling } else { travel }
}

/// The totals and checks from one pass over the particles after a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Survey {
    pub energy: f64,
    /// The highest `own_urgency`.
    pub urgency: f32,
    /// The sum of all rates, which is finite only if each is.
    rates: f64,
    negative_energy: bool,
}

impl Survey {
    /// Refuses a state that the run cannot go on from.
    /// Only a step that `is_global` needs the urgency.
    pub fn of(particles: &Particles, domain: Domain, is_global: bool) -> Result<Self> {
        let open = domain.open_faces();
        let parts = parallel::map_ranges(particles.len(), |range| {
            range.fold(Self::default(), |survey, index| {
                survey.with(particles, index, if is_global { own_urgency(particles, index, open) } else { 0.0 })
            })
        });
        let survey = parts.into_iter().fold(Self::default(), Self::merge);
        if survey.negative_energy {
            return Err(Error::unstable("a particle's internal energy went negative".into()));
        }
        if !(survey.energy + survey.rates).is_finite() {
            return Err(Error::unstable("a velocity or an energy is no longer a finite number".into()));
        }
        Ok(survey)
    }

    #[inline]
    fn with(self, particles: &Particles, index: usize, urgency: f32) -> Self {
        let (energy, rate) = (particles.energy[index], particles.rate[index]);
        let speed_squared = particles.velocity[index].length_squared();
        self.merge(Self {
            energy: f64::from(particles.mass[index]) * (f64::from(energy) + 0.5 * f64::from(speed_squared)),
            rates: f64::from(rate.acceleration.element_sum() + rate.heating),
            negative_energy: energy < 0.0,
            urgency,
        })
    }

    #[inline]
    fn merge(self, other: Self) -> Self {
        Self {
            energy: self.energy + other.energy,
            rates: self.rates + other.rates,
            negative_energy: self.negative_energy | other.negative_energy,
            urgency: if other.urgency > self.urgency { other.urgency } else { self.urgency },
        }
    }
}
