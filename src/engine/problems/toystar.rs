//! The toy star of Monaghan and Price (2004): a ball of polytropic gas in open space, held by the force a = −r.
//!
//! At rest it has ρ = (1 − r²)^n, with n = 1/(γ − 1). Given a velocity that is linear in the place, it stays an
//! ellipsoid, and each half-axis a obeys exactly
//!
//! ```text
//! d²a/dt² = −a + 1 / (a V^(γ − 1)) − k da/dt,   V = the product of the half-axes
//! ```
//!
//! In 2D and at γ = 2 it so breathes at ω = 2. Its quadrupole has ω = √2 at any γ.

use std::sync::Arc;

use glam::{DMat3, DVec3};
use serde::{Deserialize, Serialize};

use super::definition::{Basics, Defaults, Definition, Look, Preview, Trace};
use super::parts::{AMPLITUDE, DRAG, in_odd_band};
use super::problem::Problem;
use crate::engine::error::Result;
use crate::engine::glass::{Filled, Patch, Recipe, Target};
use crate::engine::hydro::{EquationOfState, Law, Outside};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key};
use crate::engine::math::{parallel, quadrature};
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::{Boundary, Domain};

const MODE: Key = key("mode", "Mode", "How the star is set ringing: all outwards, or out along x and in along y")
    .one_of(&["breathing", "quadrupole"], &["Breathing", "Quadrupole"])
    .not_the_papers()
    .typed_as(r#""breathing" | "quadrupole""#);

pub const PROBLEM: Definition = Definition {
    name: "toystar",
    keys: &[&MODE, &AMPLITUDE, &DRAG],
    defaults: Defaults { nx: [20, 12], fixed_alpha: 0.1, gamma: 2.0, ..Defaults::SMOOTH },
    look: Look {
        paper: false,
        trace: Some(Trace { measure: "modeAmplitude", label: "Stretch", logarithmic: false, expected: Some("exact") }),
        solved: true,
        preview: [Preview::whole(28), Preview::whole(11)],
        ..Look::flow("toystar", "Toy star", "density")
    },
    dye: |[x, y, z], _| in_odd_band(5.0 * (x * x + y * y + z * z).sqrt()),
    build,
};

/// The box only frames the picture.
const SIDE: f64 = 3.0;
/// The step with which the half-axes are followed. Their error is then under 10⁻⁸ in a period.
const STEP: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Mode {
    Breathing,
    Quadrupole,
}

fn build(keys: &mut Recorder, &Basics { dimensions, nx, gamma, .. }: &Basics) -> Result<Arc<dyn Problem>> {
    let ball = Ball { dimensions, index: 1.0 / (gamma - 1.0) };
    let (mode, amplitude) = (keys.choice(&MODE, Mode::Breathing)?, keys.number(&AMPLITUDE, 0.05)?);
    Ok(Arc::new(ToyStar { ball, nx, gamma, mode, amplitude, drag: keys.number(&DRAG, 0.0)? }))
}

/// The star at rest.
#[derive(Clone, Copy, Debug)]
struct Ball {
    dimensions: Dimensions,
    /// The polytropic index n.
    index: f64,
}

impl Ball {
    /// 1 for each axis that there is.
    fn axes(self) -> DVec3 {
        if self.dimensions == Dimensions::Two { DVec3::new(1.0, 1.0, 0.0) } else { DVec3::ONE }
    }
}

impl Target for Ball {
    fn density(&self, position: DVec3) -> f64 {
        libm::pow((1.0 - position.length_squared()).max(0.0), self.index)
    }

    fn filled(&self) -> Option<Filled> {
        let (dimensions, axes) = (self.dimensions, self.axes());
        let shell = |r: f64| dimensions.sphere() * dimensions.volume(r) / r * self.density(DVec3::X * r);
        let [share, mean] = [dimensions.ball(), quadrature::over_unit(shell)].map(|sum| sum / dimensions.volume(SIDE));
        Some(Filled { part: Patch::between(-axes, axes, SIDE * axes), share, mean })
    }
}

#[derive(Debug)]
struct ToyStar {
    ball: Ball,
    nx: u32,
    gamma: f64,
    mode: Mode,
    amplitude: f64,
    drag: f64,
}

impl ToyStar {
    /// How fast each half-axis grows at the start, at an amplitude of 1.
    fn pattern(&self) -> DVec3 {
        if self.mode == Mode::Breathing { self.ball.axes() } else { DVec3::new(1.0, -1.0, 0.0) }
    }

    /// The half-axes and their rates, by the Runge-Kutta method. In 2D the third stays at 1.
    fn shape(&self, time: f64) -> [DVec3; 2] {
        let rates = |[axes, speeds]: [DVec3; 2]| {
            let pressure = 1.0 / (axes * libm::pow(axes.element_product(), self.gamma - 1.0));
            [speeds, (pressure - axes - self.drag * speeds) * self.ball.axes()]
        };
        let moved = |state: [DVec3; 2], rate: [DVec3; 2], step: f64| [0, 1].map(|at| state[at] + rate[at] * step);
        let steps = (time * self.drag.max(1.0) / STEP).ceil();
        (0..steps as u64).fold([DVec3::ONE, self.amplitude * self.pattern()], |state, _| {
            let (step, first) = (time / steps, rates(state));
            let second = rates(moved(state, first, 0.5 * step));
            let third = rates(moved(state, second, 0.5 * step));
            let fourth = rates(moved(state, third, step));
            moved(state, [0, 1].map(|at| first[at] + 2.0 * (second[at] + third[at]) + fourth[at]), step / 6.0)
        })
    }

    fn density(&self, position: DVec3, axes: DVec3) -> f64 {
        self.ball.density(position / axes) / axes.element_product()
    }

    /// How far the half-axes have gone from 1, along the mode.
    fn stretch(&self, axes: DVec3) -> f64 {
        (axes - 1.0).dot(self.pattern()) / self.pattern().length_squared()
    }
}

impl Problem for ToyStar {
    fn recipe(&self) -> Recipe {
        let Ball { dimensions, .. } = self.ball;
        let boundaries =
            self.ball.axes().to_array().map(|has| if has > 0.0 { Boundary::Open } else { Boundary::Periodic });
        let count = (dimensions.ball() * dimensions.volume(self.nx.into())).round() as usize;
        let domain = Domain { size: (SIDE * self.ball.axes()).as_vec3(), boundaries };
        let balance = Some((self.equation(self.gamma as f32), Outside { drag: 0.0, ..self.outside() }));
        Recipe { balance, ..Recipe::new(domain, count, Arc::new(self.ball)) }
    }

    fn repeats(&self) -> bool {
        false
    }

    fn equation(&self, gamma: f32) -> EquationOfState {
        EquationOfState { law: Law::Polytropic, gamma, sound: (0.5 * (gamma - 1.0)).sqrt(), rest_density: 1.0 }
    }

    fn outside(&self) -> Outside {
        Outside { drag: self.drag, ..Outside::pulling(DVec3::ZERO, -DMat3::IDENTITY) }
    }

    fn initial(&self, position: DVec3, _: f64) -> (DVec3, f64) {
        (self.amplitude * self.pattern() * position, 0.0)
    }

    fn end_time(&self) -> f64 {
        std::f64::consts::TAU
    }

    /// In units of the central density, since the exact one falls to zero at the rim.
    fn density_error(&self, gas: &Moment) -> Option<f64> {
        let [axes, _] = self.shape(gas.time);
        Some(parallel::mean(gas.count(), |a| (gas.density(a) - self.density(gas.position(a), axes)).abs()))
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        let [axes, speeds] = self.shape(gas.time);
        Some(parallel::mean(gas.count(), |a| gas.velocity(a).distance(gas.position(a) * speeds / axes)))
    }

    /// The half-axes are those of the exact star that has the particles' mean x², y² and z².
    fn mode_amplitude(&self, gas: &Moment) -> Option<f64> {
        let squares = DVec3::from(parallel::sums(gas.count(), |a| (gas.position(a) * gas.position(a)).into()));
        let at_rest = gas.count() as f64 / (self.ball.dimensions.count() as f64 + 2.0 + 2.0 * self.ball.index);
        Some(self.stretch((squares / at_rest).map(f64::sqrt)))
    }

    fn expected_trace(&self, time: f64) -> Option<f64> {
        Some(self.stretch(self.shape(time)[0]))
    }

    /// Each particle is plotted where the ellipsoid through it meets the x axis.
    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let [axes, _] = self.shape(gas.time);
        let point = |index| Some((axes.x * (gas.position(index) / axes).length(), gas.density(index)));
        let exact = |r| self.density(DVec3::X * r, axes);
        vec![Profile::sample(gas, ["density", "r", "ρ"], most, &point).with_exact([0.0, 0.5 * SIDE], &exact)]
    }
}
