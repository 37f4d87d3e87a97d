//! The Gresho-Chan vortex, which should turn for ever without changing.

use std::sync::Arc;

use glam::DVec3;

use super::definition::{Defaults, Definition, Look, Preview};
use super::parts::{DEPTH, SLAB_DEPTH, read_depth, slab};
use super::problem::Problem;
use crate::engine::exact::gresho::{pressure, velocity};
use crate::engine::glass::{Recipe, Uniform};
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};

pub const PROBLEM: Definition = Definition {
    name: "gresho",
    keys: &[&DEPTH],
    defaults: Defaults::SMOOTH,
    look: Look {
        colour: "speed",
        solved: true,
        preview: [Preview::tiled(80), Preview::tiled(32).deep(4)],
        ..Look::flow("gresho", "Gresho–Chan", "vphi")
    },
    dye: |[x, y, _], _| (x < 0.0) == (y < 0.0),
    build: |keys, basics| Ok(Arc::new(Gresho { nx: basics.nx, depth: read_depth(keys, basics, SLAB_DEPTH)? })),
};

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
            Profile::sample(gas, ["vphi", "r", "vφ"], most, &|index| Some(orbit(gas, index)))
                .with_exact([0.0, 0.625], &velocity),
        ]
    }
}
