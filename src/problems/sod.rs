use std::sync::Arc;

use glam::DVec3;

use super::Problem;
use crate::exact::riemann::{Gas, Riemann};
use crate::glass::{Recipe, Target};
use crate::hydro::Scheme;
use crate::math::parallel;
use crate::measure::{Moment, Profile};
use crate::space::PeriodicBox;

/// The tube runs from −1 to 1. Being periodic, it has a second jump at its ends, so only this half is judged.
const WINDOW: f64 = 0.5;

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

    fn mean(&self, _: PeriodicBox) -> f64 {
        0.5 * (self.densities[0] + self.densities[1])
    }

    fn peak(&self, _: PeriodicBox) -> f64 {
        self.densities[0].max(self.densities[1])
    }
}

/// A shock tube between any two states.
#[derive(Clone, Copy, Debug)]
pub struct Sod {
    nx: u32,
    depth: f64,
    gamma: f64,
    states: [Gas; 2],
    step: Step,
    centre: Riemann,
    ends: Riemann,
}

impl Sod {
    /// The spacing is 1/nx in the denser state, and the tube is `depth` spacings of the thinner one wide.
    pub fn new(nx: u32, depth: f64, [left, right]: [Gas; 2], gamma: f64, neighbours: u32) -> Self {
        let width = Scheme::typical_smoothing(neighbours, 1.0) / f64::from(nx);
        let step = Step { densities: [left.density, right.density], width };
        let (centre, ends) = (Riemann::new(left, right, gamma), Riemann::new(right, left, gamma));
        Self { nx, depth, gamma, states: [left, right], step, centre, ends }
    }

    /// The exact solution at x, while the waves of the two jumps are apart.
    fn exact(&self, x: f64, time: f64) -> Gas {
        let time = time.max(f64::MIN_POSITIVE);
        if x.abs() <= WINDOW { self.centre.at(x / time) } else { self.ends.at((x - x.signum()) / time) }
    }

    /// When the first wave crosses the window's edge, and the exact solution stops applying.
    fn valid_until(&self) -> f64 {
        let speeds = [self.centre, self.ends].map(|jump| jump.wave_speeds());
        WINDOW / speeds.as_flattened().iter().fold(0.0, |fastest, speed| speed.abs().max(fastest))
    }
}

impl Problem for Sod {
    fn recipe(&self) -> Recipe {
        let [left, right] = self.step.densities;
        let (thin, dense, nx) = (left.min(right), left.max(right), f64::from(self.nx));
        let width = self.depth * libm::cbrt(dense / thin) / nx;
        let count = ((left + right) / dense * width * width * nx * nx * nx).round() as usize;
        Recipe::new(PeriodicBox::new(DVec3::new(2.0, width, width).as_vec3()), count, Arc::new(self.step))
    }

    fn layered_along(&self) -> Option<usize> {
        Some(0)
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let smoothed = |field: fn(Gas) -> f64| self.step.blend(position.x, self.states.map(field));
        (DVec3::X * smoothed(|gas| gas.velocity), smoothed(|gas| gas.pressure) / density)
    }

    fn end_time(&self) -> f64 {
        (0.8 * self.valid_until()).min(0.2)
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        // A particle in the exact solution's vacuum would have an infinite relative error.
        let floor = 1e-3 * self.step.densities[0].min(self.step.densities[1]);
        Some(if time > 0.0 { self.exact(position.x, time).density.max(floor) } else { self.step.density(position) })
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        let [error, count] = parallel::sums(gas.count(), |index| match gas.position(index).x {
            x if x.abs() <= WINDOW => [(gas.velocity(index).x - self.exact(x, gas.time).velocity).abs(), 1.0],
            _ => [0.0; 2],
        });
        (gas.time <= self.valid_until() && count > 0.0).then(|| error / count)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let energy = |state: Gas| state.pressure / ((self.gamma - 1.0) * state.density.max(f64::MIN_POSITIVE));
        let particle =
            |index| Gas { density: gas.density(index), velocity: gas.velocity(index).x, pressure: gas.pressure(index) };
        let profile = |name, label, field: &dyn Fn(Gas) -> f64| {
            let point =
                |index| Some((gas.position(index).x, field(particle(index)))).filter(|point| point.0.abs() <= WINDOW);
            let profile = Profile::of(gas, [name, "x", label], most, &point);
            if gas.time > self.valid_until() {
                return profile;
            }
            profile.with_exact([-WINDOW, WINDOW], &|x| field(self.exact(x, gas.time)))
        };
        vec![
            profile("density", "ρ", &|state| state.density),
            profile("velocity", "vx", &|state| state.velocity),
            profile("pressure", "P", &|state| state.pressure),
            profile("energy", "u", &energy),
        ]
    }
}
