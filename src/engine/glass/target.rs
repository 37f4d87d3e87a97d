use std::fmt::Debug;

use glam::DVec3;

use crate::engine::math::parallel;
use crate::engine::space::Domain;

pub const PROBES: usize = 1 << 16;
const PATCH_PAIRS: usize = 4;

/// The density that a glass should have. It is finite throughout the box, and positive unless `filled` says otherwise.
/// Glasses are cached by its `Debug` text, which must therefore differ between targets.
pub trait Target: Debug + Send + Sync {
    fn density(&self, position: DVec3) -> f64;

    fn mean(&self, domain: Domain) -> f64 {
        sampled_mean(self, domain)
    }

    /// Pieces that fill the box, in each of which the density changes little. Only a target with a peak too sharp for
    /// even sampling has them.
    fn patches(&self) -> &[Patch] {
        &[]
    }

    /// Where the gas is, if the density is zero in places.
    fn filled(&self) -> Option<Filled> {
        None
    }

    /// The highest density, or nearly.
    fn peak(&self, domain: Domain) -> f64 {
        sampled_peak(self, domain)
    }
}

pub fn sampled_mean(target: &(impl Target + ?Sized), domain: Domain) -> f64 {
    match (target.filled(), target.patches()) {
        (Some(filled), _) => filled.mean,
        (_, []) => parallel::mean(PROBES, |index| target.density(probe(domain, index))),
        (_, patches) => patches.iter().map(|patch| patch.share() * patch.mean(target, domain.size.as_dvec3())).sum(),
    }
}

pub fn sampled_peak(target: &(impl Target + ?Sized), domain: Domain) -> f64 {
    f64::from(parallel::max(PROBES, |index| target.density(probe(domain, index)) as f32))
}

/// Points that cover the box evenly: steps of 1/φ, 1/φ² and 1/φ³, where φ⁴ = φ + 1.
pub fn probe(domain: Domain, index: usize) -> DVec3 {
    in_cube(index) * domain.size.as_dvec3()
}

fn in_cube(index: usize) -> DVec3 {
    const STEP: DVec3 = DVec3::new(0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_2);
    (STEP * index as f64 + 0.5).fract() - 0.5
}

/// A gas that leaves a part of its box empty.
#[derive(Clone, Copy, Debug)]
pub struct Filled {
    /// The smallest patch that holds all of the gas.
    pub part: Patch,
    /// The share of the box's volume that it takes up.
    pub share: f64,
    /// Its mass over the box's volume.
    pub mean: f64,
}

/// A rectangular piece of a box. Its coordinates are fractions of the box's sides, from the centre.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    corner: DVec3,
    size: DVec3,
}

impl Patch {
    pub(crate) const WHOLE: Self = Self { corner: DVec3::splat(-0.5), size: DVec3::ONE };

    /// The patch between the corners `low` and `high`. In a 2D box it spans the whole of the missing side.
    pub(crate) fn between(low: DVec3, high: DVec3, box_size: DVec3) -> Self {
        let share = |length: DVec3| DVec3::select(box_size.cmpgt(DVec3::ZERO), length / box_size, DVec3::ONE);
        Self { corner: share(low + 0.5 * box_size) - 0.5, size: share(high - low) }
    }

    pub(crate) fn sides(&self, box_size: DVec3) -> DVec3 {
        self.size * box_size
    }

    /// Points that cover it evenly.
    pub(crate) fn probe(&self, index: usize, box_size: DVec3) -> DVec3 {
        self.point(in_cube(index), box_size)
    }

    /// The patch's share of the box's volume.
    pub(crate) fn share(&self) -> f64 {
        self.size.element_product()
    }

    /// Maps a point of the unit cube, centred on the origin, into the patch.
    pub(crate) fn point(&self, inside: DVec3, box_size: DVec3) -> DVec3 {
        (self.corner + (inside + 0.5) * self.size) * box_size + 0.0
    }

    /// The mean density in the patch. Sampling pairs of opposite points cancels the effect of a gradient.
    pub(crate) fn mean(&self, target: &(impl Target + ?Sized), box_size: DVec3) -> f64 {
        let points = (1..=PATCH_PAIRS).map(in_cube).flat_map(|inside| [inside, -inside]);
        points.map(|inside| target.density(self.point(inside, box_size))).sum::<f64>() / (2 * PATCH_PAIRS) as f64
    }
}

/// Density 1 everywhere.
#[derive(Clone, Copy, Debug)]
pub struct Uniform;

impl Target for Uniform {
    fn density(&self, _: DVec3) -> f64 {
        1.0
    }

    fn mean(&self, _: Domain) -> f64 {
        1.0
    }

    fn peak(&self, _: Domain) -> f64 {
        1.0
    }
}
