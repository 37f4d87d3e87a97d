//! A flow that a user typed.

use std::sync::Arc;

use glam::DVec3;

use super::definition::{Basics, Defaults, Definition, Look, check_size};
use super::own_gas::{Custom, REPRESENTABLE};
use super::own_keys::{BOX, PARTICLES, need_whole_engine, read_box, read_particles};
use super::parts::chequered;
use super::problem::Problem;
use super::units::Units;
use crate::engine::density::{Coordinate, Density, Formula, TargetSpec, survey};
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Recipe, Start, Target, probe};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key};
use crate::engine::measure::{Moment, Profile};
use crate::engine::particles::Particles;
use crate::engine::space::Domain;
use crate::engine::text::brief;

const fn formula_key(name: &'static str, label: &'static str, help: &'static str) -> Key {
    key(name, label, help).takes_a_formula().not_the_papers()
}

const DENSITY: Key = formula_key("density", "Density", "The starting density, as a formula in x, y, z and r");
const VELOCITY: [Key; 3] = [
    formula_key("vx", "Velocity v_x", "The starting velocity along x, as a formula"),
    formula_key("vy", "Velocity v_y", "The starting velocity along y, as a formula"),
    formula_key("vz", "Velocity v_z", "The starting velocity along z, as a formula").spatial(),
];
const PRESSURE: Key = formula_key("pressure", "Pressure", "The starting pressure, as a formula");

pub const PROBLEM: Definition = Definition {
    name: "formula",
    keys: &[&BOX, &PARTICLES, &DENSITY, &VELOCITY[0], &VELOCITY[1], &VELOCITY[2], &PRESSURE],
    defaults: Defaults { nx: [64, 32], ..Defaults::SHOCKS },
    look: Look { paper: false, planar: false, typed: true, ..Look::flow("formula", "Your formulas", "kinetic") },
    dye: chequered,
    build,
};

const SAMPLES: usize = 2048;
/// In the flow's unit of speed. Beyond it, single precision loses the heat beside the motion.
const FASTEST: f64 = 1e6;

#[derive(Clone)]
pub struct Typed {
    /// The box, the density and the units.
    pub gas: Custom,
    pub velocity: [Formula; 3],
    pub pressure: Formula,
}

impl std::fmt::Debug for Typed {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "a typed flow in {:?}", self.gas)
    }
}

fn build(keys: &mut Recorder, basics: &Basics) -> Result<Arc<dyn Problem>> {
    if basics.dimensions == Dimensions::Two {
        keys.given.refuse_in_2d(&VELOCITY[2])?;
    }
    need_whole_engine(keys.given, PROBLEM.keys)?;
    let box_size = read_box(keys, basics)?;
    let domain = Domain::periodic(DVec3::from(box_size).as_vec3());
    let from_nx = (domain.volume() * basics.dimensions.volume(basics.nx.into())).round().clamp(1.0, u32::MAX.into());
    let count = read_particles(keys.given, basics)?.map_or(from_nx as usize, |count| keys.keep(&PARTICLES, count));
    check_size(count, basics.nx, basics.neighbours, "Lower nx, or give particles")?;

    // Every formula is parsed before any is searched, so that a slip of the pen is reported at once.
    let parse = |key: &Key, text: &str| Formula::read(text).map_err(|error| error.about(key.name));
    let density = keys.text(&DENSITY, "1");
    parse(&DENSITY, &density)?;
    let [vx, vy, vz] = std::array::from_fn(|axis| match axis < basics.dimensions.count() {
        true => parse(&VELOCITY[axis], &keys.text(&VELOCITY[axis], "0")),
        false => Formula::read("0"),
    });
    let (velocity, pressure) = ([vx?, vy?, vz?], parse(&PRESSURE, &keys.text(&PRESSURE, "1"))?);
    let target = Density::checked(TargetSpec::Text(density), serde_json::Value::Null, 1.0, box_size.into());
    let gas = Custom::new(box_size, count, Arc::new(target.map_err(|error| error.about(DENSITY.name))?));
    let [least, most] = survey(&pressure, box_size, "pressure").map_err(|error| error.about(PRESSURE.name))?;

    gas.check_shape()?;
    gas.check_precision(DENSITY.name)?;
    check_start(&gas.target, basics)?;
    let speed_squared = most / gas.mean_target() + mean_square_speed(&velocity, domain)?;
    if ![least, most, speed_squared, least / gas.target.range[1]].iter().all(|value| REPRESENTABLE.contains(value)) {
        let (pressure, speed) = (brief(most), brief(speed_squared.sqrt()));
        let reason =
            format!("{pressure}, with speeds near {speed}, is beyond single precision. Use units nearer to 1.");
        return Err(Error::bad_value(PRESSURE.name, reason));
    }
    let units = Units { speed: Units::near(1.0, 1.0, speed_squared.sqrt()).speed, ..gas.units };
    Ok(Arc::new(Typed { gas: Custom { units, ..gas }, velocity, pressure }))
}

/// A lattice or a repeated block can follow a density that varies along one axis at most.
fn check_start(density: &Density, basics: &Basics) -> Result<()> {
    let layered =
        density.along().is_some_and(|along| (along as usize) < basics.dimensions.count() && along != Coordinate::R);
    if matches!(basics.start, Start::Tiled | Start::Lattice) && !layered {
        let reason =
            "only a density that varies along one axis can be tiled or a lattice. Use \"glass\" or \"random\".";
        return Err(Error::bad_value("start", reason.into()));
    }
    Ok(())
}

/// The samples miss the centre and the axes, where a fair formula such as −y/r has no value.
fn mean_square_speed(velocity: &[Formula; 3], domain: Domain) -> Result<f64> {
    let mut total = 0.0;
    for place in (1..=SAMPLES).map(|index| probe(domain, index)) {
        for (axis, formula) in velocity.iter().enumerate() {
            let speed = formula.at(place.into());
            check_speed(axis, speed, place, REPRESENTABLE.end().sqrt())?;
            total += speed * speed;
        }
    }
    Ok(total / SAMPLES as f64)
}

/// Refuses a `speed` along `axis` that a formula gave at `place`, unless it is within `limit`.
fn check_speed(axis: usize, speed: f64, place: DVec3, limit: f64) -> Result<()> {
    if speed.abs() <= limit {
        return Ok(());
    }
    let [x, y, z] = place.to_array().map(brief);
    let fault =
        if speed.is_finite() { format!("{}, too fast for this gas,", brief(speed)) } else { "not finite".into() };
    Err(Error::bad_value(VELOCITY[axis].name, format!("the velocity is {fault} at x = {x}, y = {y}, z = {z}.")))
}

impl Problem for Typed {
    fn recipe(&self) -> Recipe {
        self.gas.recipe()
    }

    fn layered_along(&self) -> Option<usize> {
        self.gas.layered_along().filter(|_| self.gas.target.range[0] < self.gas.target.range[1])
    }

    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64) {
        let Units { length, density: density_unit, speed } = self.gas.units;
        let place = (position * length).into();
        let velocity = DVec3::from(self.velocity.each_ref().map(|formula| formula.at(place)));
        (velocity / speed, self.pressure.at(place) / (density_unit * speed * speed * density))
    }

    /// The config looked at samples. A particle may still sit on a pole, or in a dip, between them.
    fn complete(&self, particles: &mut Particles) -> Result<()> {
        let Units { length, speed, .. } = self.gas.units;
        for index in 0..particles.len() {
            let (place, velocity) =
                (particles.position[index].as_dvec3() * length, particles.velocity[index].as_dvec3());
            (0..3).try_for_each(|axis| check_speed(axis, velocity[axis] * speed, place, FASTEST * speed))?;
            if !particles.energy[index].is_normal() || particles.energy[index] < 0.0 {
                let [x, y, z] = place.to_array().map(brief);
                return Err(Error::bad_value(
                    "pressure",
                    format!("it is not positive and finite at x = {x}, y = {y}, z = {z}."),
                ));
            }
        }
        Ok(())
    }

    fn end_time(&self) -> f64 {
        self.gas.units.time()
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        (time == 0.0).then(|| self.gas.target.density(position))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let along = self.gas.profile_coordinate();
        let profile = |name, label, value: &dyn Fn(usize) -> f64| {
            Profile::sample(gas, [name, along.name(), label], most, &|index| {
                Some((along.of(gas.position(index)), value(index)))
            })
        };
        vec![
            profile("density", "ρ", &|index| gas.density(index)),
            profile("speed", "|v|", &|index| gas.velocity(index).length()),
            profile("pressure", "P", &|index| gas.pressure(index)),
        ]
    }

    fn units(&self) -> Units {
        self.gas.units
    }
}
