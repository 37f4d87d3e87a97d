//! The keys of the `formula` problem.

use std::sync::Arc;

use glam::DVec3;

use super::own_glass::{CustomKeys, REPRESENTABLE, needs_whole_engine};
use super::reader::{Given, text};
use super::settings::{Config, Parsed, Stages, Start};
use crate::density::{Coordinate, Density, Formula, TargetSpec, survey};
use crate::error::{Error, Result};
use crate::glass::probe;
use crate::kernel::Dimensions;
use crate::problems::{Custom, Typed, Units, VELOCITY_KEYS, check_speed};
use crate::space::PeriodicBox;
use crate::text::brief;

const SAMPLES: usize = 2048;

impl Config {
    pub(super) fn read_formulas(&mut self, given: &Given) -> Result<()> {
        if !cfg!(feature = "tools") {
            return Err(needs_whole_engine(&["density", "vx", "vy", "vz", "pressure"]));
        }
        let typed = |key: &str, default: &str| given.value(key).map_or(default.into(), text);
        let ([density, pressure], velocity) =
            (["density", "pressure"].map(|key| typed(key, "1")), VELOCITY_KEYS.map(|key| typed(key, "0")));
        let box_size = self.read_box(given)?;
        let domain = PeriodicBox::new(DVec3::from(box_size).as_vec3());
        let from_nx = domain.volume() * self.dimensions.volume(self.nx.into());
        let particles = self.read_particles(given, from_nx.round().clamp(1.0, u32::MAX.into()) as u32)?;
        self.check_size(particles as usize, "Lower nx, or give particles")?;

        // Every formula is parsed before any is searched, so that a slip of the pen is reported at once.
        let parse = |key: &str, text: &str| Formula::parse(text).map_err(|error| about(key, &error));
        parse("density", &density)?;
        let [vx, vy, vz] = [0, 1, 2].map(|axis| parse(VELOCITY_KEYS[axis], &velocity[axis]));
        let (velocities, pressures) = ([vx?, vy?, vz?], parse("pressure", &pressure)?);
        let target = Density::new(TargetSpec::Text(density.clone()), 1.0, box_size.into());
        let target = Arc::new(target.map_err(|error| about("density", &error))?);
        let [least, most] = survey(&pressures, box_size, "pressure").map_err(|error| about("pressure", &error))?;

        let keys = CustomKeys { target, box_size, particles, exponent: 2.0, stages: Stages::Local };
        keys.check_shape()?;
        keys.check_target("density")?;
        self.check_start(&keys.target)?;
        let gas = keys.problem();
        let speed_squared = most / keys.mean_target() + mean_square_speed(&velocities, domain)?;
        if ![least, most, speed_squared, least / gas.target.range[1]].iter().all(|value| REPRESENTABLE.contains(value))
        {
            let (pressure, speed) = (brief(most), brief(speed_squared.sqrt()));
            return Err(Error::Config(format!(
                "pressure: {pressure}, with speeds near {speed}, is beyond single precision. Use units nearer to 1."
            )));
        }
        let units = Units { speed: Units::near(1.0, 1.0, speed_squared.sqrt()).speed, ..gas.units };
        self.typed =
            Parsed(Some(Arc::new(Typed { gas: Custom { units, ..gas }, velocity: velocities, pressure: pressures })));

        let [vx, vy, vz] = velocity;
        (self.density, self.pressure, self.vx, self.vy) = (Some(density), Some(pressure), Some(vx), Some(vy));
        self.vz = (self.dimensions == Dimensions::Three).then_some(vz);
        self.particles = given.value("particles").map(|_| particles);
        Ok(())
    }

    /// A lattice or a repeated block can follow a density that varies along one axis at most.
    fn check_start(&self, density: &Density) -> Result<()> {
        let layered =
            density.along().is_some_and(|along| (along as usize) < self.dimensions.count() && along != Coordinate::R);
        if matches!(self.start, Start::Tiled | Start::Lattice) && !layered {
            let advice = "Use \"glass\" or \"random\"";
            return Err(Error::Config(format!(
                "start: only a density that varies along one axis can be tiled or a lattice. {advice}."
            )));
        }
        Ok(())
    }
}

fn about(key: &str, error: &Error) -> Error {
    Error::Config(format!("{key}: {error}"))
}

/// The samples miss the centre and the axes, where a fair formula such as −y/r has no value.
fn mean_square_speed(velocity: &[Formula; 3], domain: PeriodicBox) -> Result<f64> {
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
