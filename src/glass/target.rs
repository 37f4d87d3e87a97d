use std::fmt::Debug;

use glam::DVec3;

use crate::math::parallel;
use crate::space::PeriodicBox;

const PROBES: usize = 1 << 16;

/// A density that is positive and finite throughout a box. Glasses are cached by its `Debug` text,
/// so that must tell it from every other.
pub trait Target: Debug + Send + Sync {
    fn density(&self, position: DVec3) -> f64;

    fn mean(&self, domain: PeriodicBox) -> f64 {
        parallel::mean(PROBES, |index| self.density(probe(domain, index)))
    }

    /// The highest density, or nearly.
    fn peak(&self, domain: PeriodicBox) -> f64 {
        f64::from(parallel::max(PROBES, |index| self.density(probe(domain, index)) as f32))
    }
}

/// Points that cover the box evenly: steps of 1/φ, 1/φ² and 1/φ³, where φ⁴ = φ + 1.
pub fn probe(domain: PeriodicBox, index: usize) -> DVec3 {
    const STEP: DVec3 = DVec3::new(0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_2);
    ((STEP * index as f64 + 0.5).fract() - 0.5) * domain.size.as_dvec3()
}

/// Density 1 everywhere.
#[derive(Clone, Copy, Debug)]
pub struct Uniform;

impl Target for Uniform {
    fn density(&self, _: DVec3) -> f64 {
        1.0
    }

    fn mean(&self, _: PeriodicBox) -> f64 {
        1.0
    }

    fn peak(&self, _: PeriodicBox) -> f64 {
        1.0
    }
}
