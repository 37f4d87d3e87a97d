//! A shock tube between any two states. It runs from −1 to 1 and, being periodic, has a second jump at its ends.

use std::sync::Arc;

use glam::DVec3;
use serde_json::Value;

use super::definition::{Basics, Defaults, Definition, Look, Preview};
use super::parts::{DEPTH, THINNEST, in_odd_band};
use super::problem::Problem;
use crate::engine::error::Result;
use crate::engine::exact::riemann::Gas;
use crate::engine::exact::tube::Tube;
use crate::engine::glass::{Recipe, Target};
use crate::engine::hydro::Scheme;
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key, number, text};
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::Domain;

const LEFT: Key = key("left", "Left state ρ, v, P", "The gas at x < 0, as density,velocity,pressure").typed_as(STATE);
const RIGHT: Key =
    key("right", "Right state ρ, v, P", "The gas at x > 0, as density,velocity,pressure").typed_as(STATE);
const STATE: &str = "[number, number, number]";

pub const PROBLEM: Definition = Definition {
    name: "sod",
    keys: &[&DEPTH, &LEFT, &RIGHT],
    defaults: Defaults::SHOCKS,
    look: Look {
        solved: true,
        preview: [Preview::tiled(144).deep(32), Preview::tiled(80).deep(5)],
        ..Look::flow("sod", "Sod tube", "velocity")
    },
    dye: |[x, ..], [length, ..]| in_odd_band(20.0 * x / length),
    build: |keys, &Basics { dimensions, nx, gamma, neighbours, .. }| {
        let depth = keys.number(&DEPTH, 16.0)?;
        let states = [read_state(keys, &LEFT, [1.0, 0.0, 1.0])?, read_state(keys, &RIGHT, [0.25, 0.0, 0.1795])?];
        Ok(Arc::new(Sod::new(dimensions, nx, depth, states, gamma, neighbours)))
    },
};

/// A state of the gas, as "1,0,1" or [1, 0, 1].
fn read_state(keys: &mut Recorder, key: &Key, default: [f64; 3]) -> Result<Gas> {
    let numbers: Option<Vec<f64>> = match keys.given.value(key) {
        None => Some(default.into()),
        Some(Value::Array(parts)) => parts.iter().map(number).collect(),
        Some(value) => text(value).split(',').map(|part| number(&part.into())).collect(),
    };
    let moderate = |amount: f64| (1e-6..=1e6).contains(&amount);
    match numbers.as_deref() {
        Some(&[density, velocity, pressure]) if moderate(density) && moderate(pressure) && velocity.abs() <= 1e3 => {
            Ok(keys.keep(key, Gas { density, velocity, pressure }))
        }
        _ => Err(keys.given.refusal(
            key,
            "is not allowed. Give density,velocity,pressure, such as 1,0,1, with density and pressure from 1e-6 to 1e6 \
             and velocity within ±1000",
        )),
    }
}

/// The two densities, with each jump smoothed over `width`.
#[derive(Clone, Copy, Debug)]
struct Step {
    densities: [f64; 2],
    width: f64,
}

impl Step {
    fn blend(&self, x: f64, [left, right]: [f64; 2]) -> f64 {
        let from_jump = x.abs().min(1.0 - x.abs()).copysign(x);
        left + (right - left) * 0.5 * (1.0 + libm::tanh(from_jump / self.width))
    }
}

impl Target for Step {
    fn density(&self, position: DVec3) -> f64 {
        self.blend(position.x, self.densities)
    }

    fn mean(&self, _: Domain) -> f64 {
        0.5 * (self.densities[0] + self.densities[1])
    }

    fn peak(&self, _: Domain) -> f64 {
        self.densities[0].max(self.densities[1])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Sod {
    nx: u32,
    depth: f64,
    gamma: f64,
    states: [Gas; 2],
    step: Step,
    dimensions: Dimensions,
    tube: Tube,
}

impl Sod {
    /// The spacing is 1/nx in the denser state, and the tube is `depth` spacings of the thinner one wide.
    pub fn new(dimensions: Dimensions, nx: u32, depth: f64, states: [Gas; 2], gamma: f64, neighbours: u32) -> Self {
        let width = Scheme::typical_smoothing(dimensions, neighbours, 1.0) / f64::from(nx);
        let step = Step { densities: states.map(|gas| gas.density), width };
        Self { nx, depth, gamma, states, step, dimensions, tube: Tube::new(states[0], states[1], gamma) }
    }

    fn exact(&self, x: f64, time: f64) -> Gas {
        self.tube.jump.at(x / time.max(f64::MIN_POSITIVE))
    }

    /// The image of `x` that lies where the exact solution holds, if one does.
    fn place(&self, x: f64, time: f64) -> Option<f64> {
        let [from, to] = self.tube.region(time)?;
        Some(x + 2.0 * (0.5 * (from - x)).ceil()).filter(|&image| image <= to)
    }
}

impl Problem for Sod {
    fn recipe(&self) -> Recipe {
        let [left, right] = self.step.densities;
        let (thin, dense, nx) = (left.min(right), left.max(right), f64::from(self.nx));
        let width = self.depth * self.dimensions.side(dense / thin) / nx;
        let (count, depth) = match self.dimensions {
            Dimensions::Two => ((left + right) / dense * width * nx * nx, 0.0),
            Dimensions::Three => ((left + right) / dense * width * width * nx * nx * nx, width),
        };
        Recipe::new(
            Domain::periodic(DVec3::new(2.0, width, depth).as_vec3()),
            count.round() as usize,
            Arc::new(self.step),
        )
    }

    fn layered_along(&self) -> Option<usize> {
        Some(0)
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let smoothed = |field: fn(Gas) -> f64| self.step.blend(position.x, self.states.map(field));
        (DVec3::X * smoothed(|gas| gas.velocity), smoothed(|gas| gas.pressure) / density)
    }

    fn end_time(&self) -> f64 {
        (0.8 * self.tube.undisturbed_until()).min(0.2)
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        if time == 0.0 {
            return Some(self.step.density(position));
        }
        self.place(position.x, time).map(|x| self.exact(x, time).density)
    }

    fn is_judged(&self, position: DVec3, time: f64) -> bool {
        let floor = THINNEST * self.step.densities[0].min(self.step.densities[1]);
        self.expected_density(position, time).is_some_and(|density| density >= floor)
    }

    fn valid_region(&self, time: f64) -> Option<[f64; 2]> {
        self.tube.region(time)
    }

    fn lapse(&self, time: f64) -> Option<String> {
        self.tube
            .region(time)
            .is_none()
            .then(|| "Waves from the tube's periodic ends may have reached all of it".into())
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        let [error, count] = parallel::sums(gas.count(), |index| match self.place(gas.position(index).x, gas.time) {
            Some(x) => [(gas.velocity(index).x - self.exact(x, gas.time).velocity).abs(), 1.0],
            None => [0.0; 2],
        });
        (count > 0.0).then(|| error / count)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let energy = |state: Gas| state.pressure / ((self.gamma - 1.0) * state.density.max(f64::MIN_POSITIVE));
        let particle =
            |index| Gas { density: gas.density(index), velocity: gas.velocity(index).x, pressure: gas.pressure(index) };
        let profile = |name, label, field: &dyn Fn(Gas) -> f64| {
            let Some(region) = self.tube.region(gas.time) else {
                let point = |index| Some((gas.position(index).x, field(particle(index))));
                return Profile::sample(gas, [name, "x", label], most, &point);
            };
            let point = |index| Some((self.place(gas.position(index).x, gas.time)?, field(particle(index))));
            Profile::sample(gas, [name, "x", label], most, &point)
                .with_exact(region, &|x| field(self.exact(x, gas.time)))
        };
        vec![
            profile("density", "ρ", &|state| state.density),
            profile("velocity", "vx", &|state| state.velocity),
            profile("pressure", "P", &|state| state.pressure),
            profile("energy", "u", &energy),
        ]
    }
}
