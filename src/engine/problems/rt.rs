//! The Rayleigh-Taylor instability: heavy gas rests on light gas between a floor and a lid, and a ripple grows.
//!
//! The density rises from 1 to 2 across a tanh of width δ. With the Atwood number A = 1/3, linear theory has the ripple
//! grow as cosh σt, with σ² ≈ A g k / (1 + kδ).

use std::f64::consts::PI;
use std::sync::Arc;

use glam::{DMat3, DVec2, DVec3};

use super::definition::{Defaults, Definition, Look, Preview, Trace};
use super::parts::{AMPLITUDE, DEPTH, THIN_SLAB, block, density_across, read_depth};
use super::problem::Problem;
use crate::engine::glass::{Recipe, Target};
use crate::engine::hydro::Outside;
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::{Boundary, Domain};

pub const PROBLEM: Definition = Definition {
    name: "rt",
    keys: &[&AMPLITUDE, &DEPTH],
    defaults: Defaults { gamma: 1.4, ..Defaults::SMOOTH },
    look: Look {
        paper: false,
        trace: Some(Trace {
            measure: "modeAmplitude",
            label: "Mode amplitude",
            logarithmic: true,
            expected: Some("linear theory"),
        }),
        draw: "field",
        preview: [Preview::tiled(56), Preview::tiled(32).deep(4)],
        ..Look::flow("rt", "Rayleigh–Taylor", "growth")
    },
    dye: |[_, y, _], _| y > 0.0,
    build: |keys, basics| {
        let (amplitude, depth) = (keys.number(&AMPLITUDE, 0.005)?, read_depth(keys, basics, THIN_SLAB)?);
        Ok(Arc::new(RayleighTaylor { nx: basics.nx, depth, amplitude }))
    },
};

const GRAVITY: f64 = 0.5;
const WIDTH: f64 = 0.025;
/// One wavelength spans the box.
const WAVENUMBER: f64 = 4.0 * PI;
const SIDES: DVec2 = DVec2::new(0.5, 1.0);
/// The pressure at the interface.
const PRESSURE: f64 = 10.0 / 7.0;
const ATWOOD: f64 = 1.0 / 3.0;

#[derive(Debug)]
struct Stack;

impl Target for Stack {
    fn density(&self, position: DVec3) -> f64 {
        1.5 + 0.5 * libm::tanh(position.y / WIDTH)
    }

    fn mean(&self, _: Domain) -> f64 {
        1.5
    }

    fn peak(&self, _: Domain) -> f64 {
        2.0
    }
}

#[derive(Debug)]
struct RayleighTaylor {
    nx: u32,
    depth: f64,
    amplitude: f64,
}

/// The ripple's velocity, at an amplitude of 1. It is free of divergence, and fades as exp(−k|y|) beyond the interface.
/// It sinks at x = 0, so that the spike falls through the middle of the picture.
fn ripple(DVec3 { x, y, .. }: DVec3) -> DVec3 {
    let (distance, (sine, cosine)) = (libm::hypot(y, WIDTH), libm::sincos(WAVENUMBER * x));
    -DVec3::new(sine * y / distance, cosine, 0.0) * libm::exp(WAVENUMBER * (WIDTH - distance))
}

impl Problem for RayleighTaylor {
    fn recipe(&self) -> Recipe {
        let mut recipe = block(SIDES, self.nx, self.depth, 1.5, Arc::new(Stack));
        recipe.domain.boundaries[1] = Boundary::Wall;
        recipe
    }

    fn layered_along(&self) -> Option<usize> {
        Some(1)
    }

    fn outside(&self) -> Outside {
        Outside::pulling(DVec3::NEG_Y * GRAVITY, DMat3::ZERO)
    }

    /// The pressure bears the weight of the gas above.
    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let column = 1.5 * position.y + 0.5 * WIDTH * libm::log(libm::cosh(position.y / WIDTH));
        (self.amplitude * ripple(position), (PRESSURE - GRAVITY * column) / density)
    }

    fn end_time(&self) -> f64 {
        4.0
    }

    fn expected_density(&self, position: DVec3, _: f64) -> Option<f64> {
        Some(Stack.density(position))
    }

    /// How much of the ripple's v_y the gas has, by least squares.
    fn mode_amplitude(&self, gas: &Moment) -> Option<f64> {
        let [overlap, norm] = parallel::sums(gas.count(), |index| {
            let shape = ripple(gas.position(index)).y;
            [gas.velocity(index).y, shape].map(|rise| rise * shape * f64::from(gas.particles.volume(index)))
        });
        Some((overlap / norm).abs())
    }

    /// Linear theory holds until the interface has moved by about 1/k.
    fn expected_trace(&self, time: f64) -> Option<f64> {
        let rate = (ATWOOD * GRAVITY * WAVENUMBER / (1.0 + WAVENUMBER * WIDTH)).sqrt();
        let height = self.amplitude * libm::sinh(rate * time) / rate;
        (WAVENUMBER * height < 1.0).then(|| self.amplitude * libm::cosh(rate * time))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        vec![density_across(gas, most, &Stack).without_exact_after_start(gas.time)]
    }
}
