//! A flow that a user typed.

use std::sync::Arc;

use glam::DVec3;

use super::answer::{Answer, EXACT};
use super::conditions::{BOUNDARY, Conditions, EOS, PULL, SOUND, check_water};
use super::definition::{Basics, Defaults, Definition, Look, check_size};
use super::own_gas::{Custom, REPRESENTABLE};
use super::own_keys::{BOX, PARTICLES, need_whole_engine, read_box, read_particles};
use super::parts::{DRAG, THINNEST, chequered};
use super::problem::Problem;
use super::typed::{
    SAMPLES, describe, formula_key, is_unresolved, read_components, read_formula, refuse_poles, samples,
};
use super::units::Units;
use crate::engine::density::{Coordinate, Density, Formula, survey};
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Recipe, Start, Target};
use crate::engine::hydro::{EquationOfState, Law, Outside};
use crate::engine::keys::{Key, Recorder};
use crate::engine::measure::{Moment, Profile};
use crate::engine::particles::Particles;
use crate::engine::text::brief;

const DENSITY: Key = formula_key(
    "density",
    "Density",
    "The starting density, as a formula in x, y, z and r; where it is 0 there is no gas",
);
const VELOCITY: [Key; 3] = [
    formula_key("vx", "Velocity v_x", "The starting velocity along x, as a formula"),
    formula_key("vy", "Velocity v_y", "The starting velocity along y, as a formula"),
    formula_key("vz", "Velocity v_z", "The starting velocity along z, as a formula").spatial(),
];
const PRESSURE: Key = formula_key("pressure", "Pressure", "The starting pressure of an ideal gas, as a formula");

#[rustfmt::skip]
pub const PROBLEM: Definition = Definition {
    name: "formula",
    keys: &[
        &BOX, &PARTICLES, &DENSITY, &VELOCITY[0], &VELOCITY[1], &VELOCITY[2], &PRESSURE,
        &BOUNDARY, &EOS, &SOUND, &PULL[0], &PULL[1], &PULL[2], &DRAG, &EXACT,
    ],
    defaults: Defaults { nx: [64, 32], ..Defaults::SHOCKS },
    look: Look { paper: false, planar: false, typed: true, ..Look::flow("formula", "Your formulas", "kinetic") },
    dye: chequered,
    build,
};

/// In the flow's unit of speed. Beyond it, single precision loses the heat beside the motion.
const FASTEST: f64 = 1e6;
/// If `nx` gives fewer particles than this, the user has probably overlooked that it counts particles per unit of
/// length.
const FEWEST_FROM_NX: f64 = 8.0;

struct Typed {
    /// The box, the density, the conditions and the units.
    gas: Custom,
    density: Formula,
    velocity: [Formula; 3],
    /// Only an ideal gas has a formula for its pressure.
    pressure: Option<Formula>,
    answer: Option<Answer>,
}

impl std::fmt::Debug for Typed {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "a typed flow in {:?}", self.gas)
    }
}

fn build(keys: &mut Recorder, basics: &Basics) -> Result<Arc<dyn Problem>> {
    need_whole_engine(keys.given, PROBLEM.keys)?;
    let box_size = DVec3::from(read_box(keys, basics)?);
    // All the formulas are parsed before any is searched for its extremes, so that a typing error is reported at once.
    let density = read_formula(keys, &DENSITY, "1")?;
    let velocity = read_components(keys, &VELOCITY, basics.dimensions)?;
    let pressure = match keys.given.choice(&EOS, Law::Ideal)? {
        Law::Ideal => Some(read_formula(keys, &PRESSURE, "1")?),
        _ => keys.given.refuse(&PRESSURE, "applies only to an ideal gas. Under this eos, give sound").map(|()| None)?,
    };
    let (conditions, answer) = (Conditions::read(keys, box_size)?, Answer::read(keys, box_size)?);

    let target = Density::of_a_flow(&keys.kept.get::<String>(DENSITY.name).unwrap_or_default(), box_size);
    let target = Arc::new(target.map_err(|error| error.about(DENSITY.name))?);
    let gas = Custom { conditions, ..Custom::new(box_size.into(), 0, target) };
    let gas = Custom { count: read_count(keys, basics, &gas)?, ..gas };
    gas.check_shape()?;
    gas.check_precision(DENSITY.name)?;
    check_start(&gas.target, basics)?;
    if gas.conditions.law == Law::Water {
        [gas.target.range[1], gas.typical_density()].into_iter().try_for_each(|rho| check_water(rho, DENSITY.name))?;
    }
    refuse_poles(&VELOCITY, &velocity, box_size, "velocity")?;

    let mut flow = Typed { gas, density, velocity, pressure, answer };
    flow.gas.units.speed = Units::near(1.0, 1.0, flow.typical_speed()?).speed;
    Ok(Arc::new(flow))
}

/// The particles that were given, or as many as lie `1/nx` apart in the space that the gas fills.
fn read_count(keys: &mut Recorder, basics: &Basics, gas: &Custom) -> Result<usize> {
    if let Some(count) = read_particles(keys.given, basics)? {
        return Ok(keys.keep(&PARTICLES, count));
    }
    let volume = gas.domain().volume() * gas.target.filled().map_or(1.0, |filled| filled.share);
    let count = (volume * basics.dimensions.volume(basics.nx.into())).round();
    let advice = "It counts them along a unit of length, so for a box of another size give particles instead";
    if count < FEWEST_FROM_NX {
        let reason = format!("{} gives this gas {count} particles, which is too few. {advice}.", basics.nx);
        return Err(Error::bad_value("nx", reason));
    }
    check_size(count, basics.nx, basics.neighbours, "Lower nx, or give particles").map(|()| count as usize)
}

/// A lattice or a repeated block can follow a density that varies along one axis at most, or fills a block.
fn check_start(density: &Density, basics: &Basics) -> Result<()> {
    let layered =
        density.along().is_some_and(|along| (along as usize) < basics.dimensions.count() && along != Coordinate::R);
    let even = density.filled().is_some_and(|filled| filled.mean > 0.999 * filled.share * density.range[1]);
    if matches!(basics.start, Start::Tiled | Start::Lattice) && !(layered || even && basics.start == Start::Lattice) {
        let reason =
            "only a density that varies along one axis can be tiled or a lattice. Use \"glass\" or \"random\".";
        return Err(Error::bad_value("start", reason.into()));
    }
    Ok(())
}

impl Typed {
    fn is_gas(&self, place: DVec3) -> bool {
        self.gas.target.density(place) > 0.0
    }

    /// The lowest and highest pressure in the gas. Any that is not positive is refused.
    fn pressures(&self, formula: &Formula) -> Result<[f64; 2]> {
        let box_size = self.gas.box_size;
        let Some(filled) = self.gas.target.filled() else {
            return survey(formula, box_size.into(), "pressure").map_err(|error| error.about(PRESSURE.name));
        };
        let places = (1..=SAMPLES).map(|index| filled.part.probe(index, box_size)).filter(|&place| self.is_gas(place));
        places.into_iter().try_fold([f64::MAX, 0.0], |[least, most], place| match formula.at(place.into()) {
            pressure if pressure > 0.0 && pressure.is_finite() => Ok([pressure.min(least), pressure.max(most)]),
            _ => Err(no_pressure(place)),
        })
    }

    /// A typical speed that combines sound, motion and free fall. It is refused if single precision cannot hold it.
    fn typical_speed(&self) -> Result<f64> {
        let Custom { box_size, target, conditions, .. } = &self.gas;
        let (density, sound) = (self.gas.typical_density(), conditions.sound);
        let [least, most] = match &self.pressure {
            Some(formula) => self.pressures(formula)?,
            None => [sound * sound * density; 2],
        };
        let mut total = 0.0;
        for place in samples(*box_size) {
            for (axis, formula) in self.velocity.iter().enumerate() {
                let speed = formula.at(place.into());
                check_speed(axis, speed, place, REPRESENTABLE.end().sqrt())?;
                total += speed * speed;
            }
            total += conditions.outside.field.as_ref().map_or(0.0, |field| field.at(place).length() * place.length());
        }
        let speed_squared = most / density + total / SAMPLES as f64;
        if [least, most, speed_squared, least / target.range[1]].iter().all(|value| REPRESENTABLE.contains(value)) {
            return Ok(speed_squared.sqrt());
        }
        let (pressure, speed) = (brief(most), brief(speed_squared.sqrt()));
        let reason =
            format!("{pressure}, with speeds near {speed}, is beyond single precision. Use units nearer to 1.");
        Err(Error::bad_value(PRESSURE.name, reason))
    }
}

/// Refuses a `speed` along `axis` that a formula gave at `place`, unless it is within `limit`.
fn check_speed(axis: usize, speed: f64, place: DVec3, limit: f64) -> Result<()> {
    if speed.abs() <= limit {
        return Ok(());
    }
    let fault =
        if speed.is_finite() { format!("{}, too fast for this gas,", brief(speed)) } else { "not finite".into() };
    Err(Error::bad_value(VELOCITY[axis].name, format!("the velocity is {fault} at {}.", describe(place))))
}

fn no_pressure(place: DVec3) -> Error {
    Error::bad_value(PRESSURE.name, format!("it is not positive and finite at {}.", describe(place)))
}

impl Problem for Typed {
    fn recipe(&self) -> Recipe {
        self.gas.recipe()
    }

    fn layered_along(&self) -> Option<usize> {
        self.gas.layered_along().filter(|_| self.gas.target.range[0] < self.gas.target.range[1])
    }

    fn is_uniform(&self) -> bool {
        self.gas.target.range[0] == self.gas.target.range[1] && !self.gas.has_surface()
    }

    fn equation(&self, gamma: f32) -> EquationOfState {
        self.gas.equation(gamma)
    }

    fn outside(&self) -> Outside {
        self.gas.outside()
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let Units { length, density: density_unit, speed } = self.gas.units;
        let place = position * length;
        // The summed density is too low at a free surface, which is no reason to make the gas hotter there.
        let typed = if self.gas.has_surface() { self.gas.target.density(place) / density_unit } else { 0.0 };
        let velocity = DVec3::from(self.velocity.each_ref().map(|formula| formula.at(place.into())));
        let pressure = self.pressure.as_ref().map_or(0.0, |formula| formula.at(place.into()));
        (velocity / speed, pressure / (density_unit * speed * speed * density.max(typed)))
    }

    /// The config checked the formulas only at sample points. A particle may still land on a pole or in a dip between
    /// them.
    fn complete(&self, particles: &mut Particles) -> Result<()> {
        let Units { length, speed, .. } = self.gas.units;
        for index in 0..particles.len() {
            let (place, velocity) =
                (particles.position[index].as_dvec3() * length, particles.velocity[index].as_dvec3());
            (0..3).try_for_each(|axis| check_speed(axis, velocity[axis] * speed, place, FASTEST * speed))?;
            if self.pressure.is_some() && (!particles.energy[index].is_normal() || particles.energy[index] < 0.0) {
                return Err(no_pressure(place));
            }
        }
        Ok(())
    }

    fn unresolved(&self, gas: &Moment) -> Vec<&'static str> {
        let formulas = [(&DENSITY, &self.density)].into_iter().chain(VELOCITY.iter().zip(&self.velocity));
        // Where a density fades to nothing, its rim does not count as an unresolved feature.
        let is_gas = |place| self.is_judged(place, 0.0);
        let formulas = formulas.chain(self.pressure.iter().map(|formula| (&PRESSURE, formula)));
        formulas.filter(|(_, formula)| is_unresolved(formula, gas, &is_gas)).map(|(key, _)| key.name).collect()
    }

    fn end_time(&self) -> f64 {
        self.gas.units.time()
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        (time == 0.0).then(|| self.gas.target.density(position))
    }

    fn is_judged(&self, position: DVec3, time: f64) -> bool {
        let target = &self.gas.target;
        time > 0.0 || target.filled().is_none() || target.density(position) >= THINNEST * target.range[1]
    }

    fn lapse(&self, time: f64) -> Option<String> {
        let place = self.answer.as_ref()?.undefined(time).filter(|_| time > 0.0)?;
        Some(format!("The exact answer is not finite at {}", describe(place)))
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        self.answer.as_ref()?.mean_error(gas)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let along = self.gas.profile_coordinate();
        let profile = |name, label, value: &dyn Fn(usize) -> f64| {
            Profile::sample(gas, [name, along.name(), label], most, &|index| {
                Some((along.of(gas.position(index)), value(index)))
            })
        };
        let usual = [
            profile("density", "ρ", &|index| gas.density(index)),
            profile("speed", "|v|", &|index| gas.velocity(index).length()),
            profile("pressure", "P", &|index| gas.pressure(index)),
        ];
        self.answer.iter().map(|answer| answer.profile(gas, most)).chain(usual).collect()
    }

    fn units(&self) -> Units {
        self.gas.units
    }
}
