use std::fmt::Debug;

use glam::DVec3;

use crate::engine::math::parallel;
use crate::engine::space::Domain;

const PROBES: usize = 1 << 16;
const PATCH_PAIRS: usize = 4;

/// A density that is positive and finite throughout a box. Glasses are cached by its `Debug` text,
/// so that must tell it from every other.
pub trait Target: Debug + Send + Sync {
    fn density(&self, position: DVec3) -> f64;

    fn mean(&self, domain: Domain) -> f64 {
        sampled_mean(self, domain)
    }

    /// Where a peak is too sharp for even samples to find: pieces that fill the box, in each of which the
    /// density changes little.
    fn patches(&self) -> &[Patch] {
        &[]
    }

    /// The highest density, or nearly.
    fn peak(&self, domain: Domain) -> f64 {
        sampled_peak(self, domain)
    }
}

pub fn sampled_mean(target: &(impl Target + ?Sized), domain: Domain) -> f64 {
    match target.patches() {
        [] => parallel::mean(PROBES, |index| target.density(probe(domain, index))),
        patches => patches.iter().map(|patch| patch.share() * patch.mean(target, domain.size.as_dvec3())).sum(),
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

/// A piece of a box, measured in the box's sides from its centre.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    corner: DVec3,
    size: DVec3,
}

impl Patch {
    pub(crate) fn new(corner: DVec3, size: DVec3) -> Self {
        Self { corner, size }
    }

    /// Of the box's volume.
    pub(crate) fn share(&self) -> f64 {
        self.size.element_product()
    }

    /// The point that lies in the patch as `inside` does in the unit cube round the origin.
    pub(crate) fn point(&self, inside: DVec3, box_size: DVec3) -> DVec3 {
        (self.corner + (inside + 0.5) * self.size) * box_size + 0.0
    }

    /// From pairs of opposite points, which a slope does not mislead.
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
