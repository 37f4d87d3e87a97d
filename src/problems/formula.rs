//! A flow that a user typed.

use glam::DVec3;

use super::own_gas::Custom;
use super::problem::Problem;
use super::units::Units;
use crate::density::Formula;
use crate::error::{Error, Result};
use crate::glass::{Recipe, Target};
use crate::measure::{Moment, Profile};
use crate::particles::Particles;
use crate::text::brief;

pub const VELOCITY_KEYS: [&str; 3] = ["vx", "vy", "vz"];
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

/// Refuses a `speed` along `axis` that a formula gave at `place`, unless it is within `limit`.
pub fn check_speed(axis: usize, speed: f64, place: DVec3, limit: f64) -> Result<()> {
    if speed.abs() <= limit {
        return Ok(());
    }
    let [x, y, z] = place.to_array().map(brief);
    let fault =
        if speed.is_finite() { format!("{}, too fast for this gas,", brief(speed)) } else { "not finite".into() };
    Err(Error::Config(format!("{}: the velocity is {fault} at x = {x}, y = {y}, z = {z}.", VELOCITY_KEYS[axis])))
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
                return Err(Error::Config(format!(
                    "pressure: it is not positive and finite at x = {x}, y = {y}, z = {z}."
                )));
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
            Profile::of(gas, [name, along.name(), label], most, &|index| {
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
