//! The passes that measure the flow round each particle, for the viscosity and the thermal diffusion.

use super::diffusion::{Shear, diffusivity};
use super::moments::{Correction, Spread, SpreadAndFlow, Strain};
use super::prepared::{Found, Workspace};
use super::swirl::Swirling;
use super::timings::timed;
use super::viscosity::{Memory, Needs, Since, Surroundings, Viscosity};
use crate::engine::math::parallel::{self, CHUNK};
use crate::engine::space::Weight;

/// Measures the velocity gradients that the viscosity needs, and updates each particle's `Memory`. A method that
/// `keeps_matrices` gets its matrices from the same pass.
pub fn update_viscosity<const D: usize, V: Viscosity>(
    work: &mut Workspace,
    keeps_matrices: bool,
    memories: &mut [Memory],
    since: Since,
) {
    if V::NEEDS == Needs::Nothing {
        return;
    }
    let whole = V::NEEDS == Needs::Strain || keeps_matrices;
    if whole {
        find_strains::<D>(work, keeps_matrices);
    }
    let Workspace { scheme, physics, particles, neighbours, timings, found } = work;
    let least_strength = if physics.alpha > 0.0 { physics.least_alpha / physics.alpha } else { 0.0 };
    timed(&mut timings.gradients, || {
        let sums = (!whole).then(|| neighbours.sum_first::<D, _>(&Swirling { particles, slope: scheme.slope() }));
        parallel::update(memories, |a, memory| {
            let Some(elapsed) = since(a) else { return };
            let swirl =
                sums.as_ref().map_or_else(|| found.strains[a].swirl, |sums| sums.of(a).swirl(particles.volume(a)));
            let sound_speed = physics.gas.sound_speed(particles.density[a], particles.energy[a]);
            *memory = V::remember(
                *memory,
                &Surroundings { swirl, sound_speed, support: particles.support[a], elapsed, least_strength },
            );
        });
    });
}

#[inline(never)]
fn find_strains<const D: usize>(work: &mut Workspace, keeps_matrices: bool) {
    let Workspace { scheme, particles, neighbours, timings, found: Found { strains, corrections, .. }, .. } = work;
    let weight = Weight::Value(scheme.value());
    timed(&mut timings.gradients, || {
        let sums = neighbours.sum_first::<D, _>(&SpreadAndFlow(Spread { particles, weight }));
        strains.resize(particles.len(), Strain::default());
        corrections.resize(if keeps_matrices { particles.len() } else { 0 }, Correction::default());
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

#[inline(never)]
pub fn find_diffusivities<const D: usize>(work: &mut Workspace) {
    let Workspace { scheme, physics, particles, neighbours, timings, found } = work;
    let (Found { strains, diffusivities, .. }, count) = (found, particles.len());
    if physics.diffusion == 0.0 {
        return;
    }
    let from = |a: usize, shear: f32| diffusivity(physics.diffusion, shear, particles.support[a]);
    timed(&mut timings.shear, || {
        if strains.is_empty() {
            let sums = neighbours.sum_first::<D, _>(&Shear { particles, slope: scheme.slope() });
            parallel::fill(diffusivities, count, |a| from(a, sums.of(a).magnitude()));
        } else {
            parallel::fill(diffusivities, count, |a| from(a, strains[a].shear::<D>()));
        }
    });
}
