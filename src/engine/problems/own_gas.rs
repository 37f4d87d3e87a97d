//! A problem of the user's own: a glass of any density in any box, or the particles of a file.

use std::any::Any;
use std::sync::Arc;

use glam::DVec3;

use super::conditions::Conditions;
use super::imported::Imported;
use super::problem::Problem;
use super::units::Units;
use crate::engine::density::{Coordinate, Density};
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Filled, Patch, Recipe, Scatter, Target};
use crate::engine::hydro::{EquationOfState, Outside};
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::{Boundary, Domain};
use crate::engine::text::brief;

/// The range of values that are allowed. Results are given in f32, with a margin for the changes that a run makes.
pub const REPRESENTABLE: std::ops::RangeInclusive<f64> = 1e-34..=1e34;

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
    pub conditions: Conditions,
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

    fn filled(&self) -> Option<Filled> {
        self.target.filled().map(|filled| Filled { mean: self.factor * filled.mean, ..filled })
    }
}

impl Custom {
    /// A glass that is drawn from `target`, and relaxed with the paper's exponent.
    pub fn new(box_size: [f64; 3], count: usize, target: Arc<Density>) -> Self {
        let (box_size, [low, high]) = (DVec3::from(box_size).as_vec3().as_dvec3(), target.range);
        let units = Units::near(
            box_size.max_element(),
            if target.filled().is_some() { high } else { (low * high).sqrt() },
            1.0,
        );
        Self {
            box_size,
            count,
            target,
            weight: 1.0,
            scatter: Scatter::FromTarget,
            exponent: 2.0,
            units,
            conditions: Conditions::default(),
            imported: None,
        }
    }

    /// `problem`, if it is a user's own glass or file. The lite build has none, and so leaves their code out.
    pub fn of(problem: &dyn Problem) -> Option<&Self> {
        (problem as &dyn Any).downcast_ref().filter(|_| cfg!(feature = "tools"))
    }

    /// In the user's units.
    pub fn domain(&self) -> Domain {
        Domain { size: self.box_size.as_vec3(), boundaries: self.conditions.boundaries }
    }

    /// Whether the gas borders on empty space.
    pub fn has_surface(&self) -> bool {
        self.target.filled().is_some() || self.domain().has(Boundary::Open)
    }

    /// The mean density, where there is any gas.
    pub fn typical_density(&self) -> f64 {
        self.target.filled().map_or_else(|| self.mean_target(), |filled| filled.mean / filled.share)
    }

    pub fn mean_target(&self) -> f64 {
        self.target.mean(self.domain())
    }

    /// In a box thinner than the particles' spacing, each would have only its own images for neighbours.
    pub fn check_shape(&self) -> Result<()> {
        let (domain, count, share) =
            (self.domain(), self.count, self.target.filled().map_or(1.0, |filled| filled.share));
        let (spacing, sides) =
            (domain.spacing((count as f64 / share) as usize), &self.box_size.to_array()[..domain.dimensions().count()]);
        if sides.iter().any(|&side| side < 0.5 * spacing) {
            let (sides, spacing) = (sides.iter().map(|&side| brief(side)).collect::<Vec<_>>(), brief(spacing));
            let reason = format!("{} is too thin for {count} particles, which lie {spacing} apart.", sides.join(" × "));
            return Err(Error::bad_value("box", reason));
        }
        Ok(())
    }

    /// Refuses densities that single precision cannot hold. `key` is the one that gave the density.
    pub fn check_precision(&self, key: &str) -> Result<()> {
        let [low, high] = self.target.range;
        let mass = self.mean_target() * self.domain().volume() / self.count as f64;
        if ![low, high, mass].iter().all(|value| REPRESENTABLE.contains(value)) {
            let (density, mass) = (brief(high), brief(mass));
            let reason = format!(
                "densities of {density}, and in this box particle masses of {mass}, are beyond single precision. \
                 Use units nearer to 1."
            );
            return Err(Error::bad_value(key, reason));
        }
        Ok(())
    }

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
            return Profile::sample(gas, ["density", "target ρ", "ρ"], most, &point)
                .with_exact(range, &|density| density);
        };
        let (span, direction) = along.across(self.box_size);
        Profile::sample(gas, ["density", along.name(), "ρ"], most, &|index| {
            Some((along.of(gas.position(index)), gas.density(index)))
        })
        .with_exact(span, &|place| self.wanted(direction * place))
    }
}

impl Problem for Custom {
    fn recipe(&self) -> Recipe {
        let Units { length, density, .. } = self.units;
        let target = Arc::new(Rescaled { target: self.target.clone(), length, factor: self.weight / density });
        let domain = Domain { size: (self.box_size / length).as_vec3(), ..self.domain() };
        Recipe { scatter: self.scatter, exponent: self.exponent, ..Recipe::new(domain, self.count, target) }
    }

    fn layered_along(&self) -> Option<usize> {
        self.target.along().filter(|&along| along != Coordinate::R).map(|along| along as usize)
    }

    fn equation(&self, gamma: f32) -> EquationOfState {
        self.conditions.equation(gamma, self.units)
    }

    fn outside(&self) -> Outside {
        self.conditions.outside(self.units)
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
            Profile::sample(gas, [name, Coordinate::ALL[axis].name(), label], most, &|index| {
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
