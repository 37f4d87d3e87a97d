use std::sync::Arc;

use glam::DVec3;

use super::problem::{Problem, THINNEST};
use crate::exact::riemann::Gas;
use crate::exact::tube::Tube;
use crate::glass::{Recipe, Target};
use crate::hydro::Scheme;
use crate::kernel::Dimensions;
use crate::math::parallel;
use crate::measure::{Moment, Profile};
use crate::space::PeriodicBox;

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

/// A shock tube between any two states. It runs from −1 to 1 and, being periodic, has a second jump at its ends.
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
    pub fn new(nx: u32, depth: f64, states: [Gas; 2], gamma: f64, neighbours: u32) -> Self {
        Self::in_dimensions(Dimensions::Three, nx, depth, states, gamma, neighbours)
    }

    pub fn in_dimensions(
        dimensions: Dimensions,
        nx: u32,
        depth: f64,
        states: [Gas; 2],
        gamma: f64,
        neighbours: u32,
    ) -> Self {
        let width = Scheme::typical_smoothing_in(dimensions, neighbours, 1.0) / f64::from(nx);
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
            PeriodicBox::new(DVec3::new(2.0, width, depth).as_vec3()),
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
                return Profile::of(gas, [name, "x", label], most, &point);
            };
            let point = |index| Some((self.place(gas.position(index).x, gas.time)?, field(particle(index))));
            Profile::of(gas, [name, "x", label], most, &point).with_exact(region, &|x| field(self.exact(x, gas.time)))
        };
        vec![
            profile("density", "ρ", &|state| state.density),
            profile("velocity", "vx", &|state| state.velocity),
            profile("pressure", "P", &|state| state.pressure),
            profile("energy", "u", &energy),
        ]
    }
}
