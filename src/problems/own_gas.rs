//! A problem of the user's own: a glass of any density in any box, or the particles of a file.

use std::sync::Arc;

use glam::DVec3;

use super::{Imported, Problem, Units};
use crate::density::{Coordinate, Density};
use crate::glass::{Patch, Recipe, Scatter, Target};
use crate::measure::{Moment, Profile};
use crate::space::PeriodicBox;

/// Its recipe and `initial` are in the engine's units; what it measures is in the user's.
#[derive(Clone, Debug)]
pub struct Custom {
    pub box_size: DVec3,
    pub count: usize,
    pub target: Arc<Density>,
    /// The factor on the target that gives it the mass of imported particles; otherwise 1.
    pub weight: f64,
    pub scatter: Scatter,
    pub exponent: f64,
    pub units: Units,
    pub imported: Option<Arc<Imported>>,
}

/// A user's target as the engine sees it.
#[derive(Debug)]
struct Rescaled {
    target: Arc<Density>,
    length: f64,
    factor: f64,
}

impl Target for Rescaled {
    fn density(&self, position: DVec3) -> f64 {
        self.factor * self.target.density(position * self.length)
    }

    fn patches(&self) -> &[Patch] {
        self.target.patches()
    }
}

impl Custom {
    fn wanted(&self, position: DVec3) -> f64 {
        self.weight * self.target.density(position)
    }

    /// What to plot a moving gas against: the coordinate that its density varies with, or else x.
    pub(super) fn profile_coordinate(&self) -> Coordinate {
        self.target.along().unwrap_or(Coordinate::X)
    }

    /// Density against the coordinate that the target depends on or, if it has several, against the target itself.
    fn density_profile(&self, gas: &Moment, most: usize) -> Profile {
        let Some(along) = self.target.along() else {
            let point = |index| Some((self.wanted(gas.position(index)), gas.density(index)));
            let range = self.target.range.map(|density| self.weight * density);
            return Profile::of(gas, ["density", "target ρ", "ρ"], most, &point).with_exact(range, &|density| density);
        };
        let reach = along.of(0.5 * self.box_size);
        let (from, direction) =
            if along == Coordinate::R { (0.0, DVec3::X) } else { (-reach, DVec3::AXES[along as usize]) };
        Profile::of(gas, ["density", along.name(), "ρ"], most, &|index| {
            Some((along.of(gas.position(index)), gas.density(index)))
        })
        .with_exact([from, reach], &|place| self.wanted(direction * place))
    }
}

impl Problem for Custom {
    fn recipe(&self) -> Recipe {
        let Units { length, density, .. } = self.units;
        let target = Arc::new(Rescaled { target: self.target.clone(), length, factor: self.weight / density });
        let domain = PeriodicBox::new((self.box_size / length).as_vec3());
        Recipe { scatter: self.scatter, exponent: self.exponent, ..Recipe::new(domain, self.count, target) }
    }

    fn layered_along(&self) -> Option<usize> {
        self.target.along().filter(|&along| along != Coordinate::R).map(|along| along as usize)
    }

    /// At rest, under a uniform pressure that gives the thinnest gas a sound speed near 1.
    fn initial(&self, _: DVec3, density: f64) -> (DVec3, f64) {
        (DVec3::ZERO, self.target.range[0] / self.units.density / density)
    }

    fn end_time(&self) -> f64 {
        self.imported.as_ref().map_or(0.0, |imported| imported.end_time * self.units.time())
    }

    fn expected_density(&self, position: DVec3, _: f64) -> Option<f64> {
        (!self.target.spec.is_uniform()).then(|| self.wanted(position))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        if self.imported.is_none() {
            return vec![self.density_profile(gas, most)];
        }
        let axis = self.box_size.max_position();
        let against_length = |name, label, value: &dyn Fn(usize) -> f64| {
            Profile::of(gas, [name, Coordinate::ALL[axis].name(), label], most, &|index| {
                Some((gas.position(index)[axis], value(index)))
            })
        };
        let density = match self.target.spec.is_uniform() {
            true => against_length("density", "ρ", &|index| gas.density(index)),
            false => self.density_profile(gas, most),
        };
        let velocity = against_length("velocity", ["v_x", "v_y", "v_z"][axis], &|index| gas.velocity(index)[axis]);
        vec![density, velocity, against_length("pressure", "P", &|index| gas.pressure(index))]
    }

    fn units(&self) -> Units {
        self.units
    }

    fn imported(&self) -> Option<&Arc<Imported>> {
        self.imported.as_ref()
    }
}
