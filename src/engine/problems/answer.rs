//! The key `exact`: a typed flow's known answer, which gives it an error and a plot.

use glam::DVec3;

use super::typed::{describe, samples};
use crate::engine::density::{Coordinate, Formula};
use crate::engine::error::{Error, Result, suggest};
use crate::engine::keys::{Key, Recorder, key, text};
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};

pub const EXACT: Key = key(
    "exact",
    "Exact answer",
    "The known answer for density, vx, vy, vz or pressure, as in vx = sin(2*pi*(x - t)); it gives the error l1",
)
.takes_a_formula()
.not_the_papers();

const NAMES: [&str; 5] = ["vx", "vy", "vz", "density", "pressure"];
const LABELS: [[&str; 2]; 5] =
    [["vx", "exact vx"], ["vy", "exact vy"], ["vz", "exact vz"], ["ρ", "exact ρ"], ["P", "exact P"]];

#[derive(Clone)]
pub struct Answer {
    /// The quantity's index in `NAMES`.
    quantity: usize,
    formula: Formula,
    box_size: DVec3,
}

impl Answer {
    pub fn read(keys: &mut Recorder, box_size: DVec3) -> Result<Option<Self>> {
        let Some(given) = keys.given.value(&EXACT).map(text).filter(|given| !given.trim().is_empty()) else {
            return Ok(None);
        };
        let Some((name, formula)) = given.split_once('=') else {
            return Err(keys.given.refusal(&EXACT, "is not allowed. Name the quantity too, as in density = 1 - r^2"));
        };
        let allowed: Vec<_> = NAMES.into_iter().filter(|&name| name != "vz" || box_size.z > 0.0).collect();
        let known = NAMES.iter().position(|known| known.eq_ignore_ascii_case(name.trim()) && allowed.contains(known));
        let unknown = || keys.given.refusal(&EXACT, &format!("names no quantity. {}", suggest(name, &allowed)));
        let quantity = known.ok_or_else(unknown)?;
        // The name is replaced by spaces, so that an error's position counts from the start of what was typed.
        let formula = Formula::read_with_time(&(" ".repeat(name.chars().count() + 1) + formula));
        let answer = Self { quantity, formula: formula.map_err(|error| error.about(EXACT.name))?, box_size };
        // Some answers, such as a Riemann problem's in x/t, only begin just after the start.
        if let Some(place) = answer.undefined(0.0).and(answer.undefined(1e-9)) {
            return Err(Error::bad_value(EXACT.name, format!("it is not finite at {}.", describe(place))));
        }
        keys.keep(&EXACT, given);
        Ok(Some(answer))
    }

    /// A place at which it has no value at `time`, if there is one.
    pub fn undefined(&self, time: f64) -> Option<DVec3> {
        samples(self.box_size).take(256).find(|&place| !self.at(place, time).is_finite())
    }

    fn at(&self, place: DVec3, time: f64) -> f64 {
        self.formula.at_time(place.into(), time)
    }

    fn measured(&self, gas: &Moment, index: usize) -> f64 {
        match NAMES[self.quantity] {
            "density" => gas.density(index),
            "pressure" => gas.pressure(index),
            _ => gas.velocity(index)[self.quantity],
        }
    }

    pub fn mean_error(&self, gas: &Moment) -> Option<f64> {
        let error = |index| (self.measured(gas, index) - self.at(gas.position(index), gas.time)).abs();
        Some(parallel::mean(gas.count(), error)).filter(|error| error.is_finite())
    }

    /// The quantity against the one coordinate that the answer depends on or, if it has several, against the answer.
    pub fn profile(&self, gas: &Moment, most: usize) -> Profile {
        let [label, exact_label] = LABELS[self.quantity];
        let Some(along) = Coordinate::only(self.formula.variables()) else {
            let point = |index| Some((self.at(gas.position(index), gas.time), self.measured(gas, index)));
            let profile = Profile::sample(gas, ["exact", exact_label, label], most, &point);
            let ends = [f32::min, f32::max].map(|pick| profile.x.iter().copied().reduce(pick).unwrap_or(0.0).into());
            return profile.with_exact(ends, &|value| value);
        };
        let point = |index| Some((along.of(gas.position(index)), self.measured(gas, index)));
        let (span, direction) = along.across(self.box_size);
        Profile::sample(gas, ["exact", along.name(), label], most, &point)
            .with_exact(span, &|place| self.at(direction * place, gas.time))
    }
}
