use std::sync::Arc;

use glam::DVec3;

use super::problem::{Problem, slab};
use crate::exact::gresho::{pressure, velocity};
use crate::glass::{Recipe, Uniform};
use crate::math::parallel;
use crate::measure::{Moment, Profile};

/// The Gresho-Chan vortex, which should turn for ever without changing.
#[derive(Clone, Copy, Debug)]
pub struct Gresho {
    pub nx: u32,
    /// In particle spacings; 0 for 2D.
    pub depth: f64,
}

/// The distance from the axis, and the direction of the flow there (none on the axis itself).
fn polar(position: DVec3) -> (f64, DVec3) {
    let r = position.truncate().length();
    (r, if r > 0.0 { DVec3::new(-position.y, position.x, 0.0) / r } else { DVec3::ZERO })
}

/// A particle's r and v_φ.
fn orbit(gas: &Moment, index: usize) -> (f64, f64) {
    let (r, around) = polar(gas.position(index));
    (r, gas.velocity(index).dot(around))
}

impl Problem for Gresho {
    fn recipe(&self) -> Recipe {
        slab(self.nx, self.depth, 1.0, Arc::new(Uniform))
    }

    fn initial(&self, position: DVec3, _: f64) -> (DVec3, f64) {
        let (r, around) = polar(position);
        (around * velocity(r), pressure(r))
    }

    fn end_time(&self) -> f64 {
        1.0
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        Some(parallel::mean(gas.count(), |index| {
            let (r, speed) = orbit(gas, index);
            (speed - velocity(r)).abs()
        }))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        vec![
            Profile::of(gas, ["vphi", "r", "vφ"], most, &|index| Some(orbit(gas, index)))
                .with_exact([0.0, 0.625], &velocity),
        ]
    }
}
