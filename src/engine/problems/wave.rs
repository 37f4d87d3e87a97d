//! A standing sound wave. With a density of 1 and a sound speed of 1, linear theory gives
//!
//! ```text
//! v_x = A sin 2πx cos 2πt,   ρ = 1 − A cos 2πx sin 2πt
//! ```

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::definition::{Defaults, Definition, Look, Preview, Trace};
use super::parts::{AMPLITUDE, DEPTH, THIN_SLAB, block, in_odd_band, read_depth};
use super::problem::Problem;
use crate::engine::glass::{Recipe, Start, Uniform};
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};

pub const PROBLEM: Definition = Definition {
    name: "wave",
    keys: &[&AMPLITUDE, &DEPTH],
    // A glass's own noise would swamp the wave.
    defaults: Defaults { nx: [64, 32], start: Start::Lattice, ..Defaults::SMOOTH },
    look: Look {
        paper: false,
        trace: Some(Trace {
            measure: "modeAmplitude",
            label: "Amplitude",
            logarithmic: false,
            expected: Some("exact"),
        }),
        draw: "field",
        colour: "vx",
        solved: true,
        preview: [Preview::lattice(48), Preview::lattice(24).deep(6)],
        ..Look::flow("wave", "Sound wave", "velocity")
    },
    dye: |[x, ..], _| in_odd_band(8.0 * x),
    build: |keys, basics| {
        let (amplitude, depth) = (keys.number(&AMPLITUDE, 1e-3)?, read_depth(keys, basics, THIN_SLAB)?);
        Ok(Arc::new(Wave { nx: basics.nx, depth, gamma: basics.gamma, amplitude }))
    },
};

/// The wave steepens, and leaves linear theory by about this share of its amplitude at t = this / amplitude.
const LINEAR: f64 = 0.1;

#[derive(Debug)]
struct Wave {
    nx: u32,
    depth: f64,
    gamma: f64,
    amplitude: f64,
}

impl Wave {
    fn velocity(&self, x: f64, time: f64) -> f64 {
        self.amplitude * libm::sin(TAU * x) * libm::cos(TAU * time)
    }

    fn density(&self, x: f64, time: f64) -> f64 {
        1.0 - self.amplitude * libm::cos(TAU * x) * libm::sin(TAU * time)
    }
}

impl Problem for Wave {
    fn recipe(&self) -> Recipe {
        block(DVec2::ONE, self.nx, self.depth, 1.0, Arc::new(Uniform))
    }

    fn is_uniform(&self) -> bool {
        true
    }

    /// The sound speed is exactly 1, even where the summed density is not.
    fn initial(&self, position: DVec3, _: f64) -> (DVec3, f64) {
        (DVec3::X * self.velocity(position.x, 0.0), 1.0 / self.gamma)
    }

    fn end_time(&self) -> f64 {
        1.0
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        Some(self.density(position.x, time))
    }

    fn lapse(&self, time: f64) -> Option<String> {
        (self.amplitude * time > LINEAR).then(|| "The wave has steepened beyond linear theory".into())
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        Some(parallel::mean(gas.count(), |a| (gas.velocity(a).x - self.velocity(gas.position(a).x, gas.time)).abs()))
    }

    fn mode_amplitude(&self, gas: &Moment) -> Option<f64> {
        Some(2.0 * parallel::mean(gas.count(), |a| gas.velocity(a).x * libm::sin(TAU * gas.position(a).x)))
    }

    fn expected_trace(&self, time: f64) -> Option<f64> {
        Some(self.velocity(0.25, time))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let profile = |name, label, value: &dyn Fn(usize) -> f64, exact: fn(&Self, f64, f64) -> f64| {
            Profile::sample(gas, [name, "x", label], most, &|index| Some((gas.position(index).x, value(index))))
                .with_exact([-0.5, 0.5], &|x| exact(self, x, gas.time))
        };
        vec![
            profile("velocity", "vx", &|index| gas.velocity(index).x, Self::velocity),
            profile("density", "ρ", &|index| gas.density(index), Self::density),
        ]
    }
}
