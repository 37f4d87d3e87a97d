//! Keys whose values are formulas: reading them, refusing poles, and telling whether the particles resolve them.

use glam::DVec3;

use crate::engine::density::Formula;
use crate::engine::error::{Error, Result};
use crate::engine::glass::probe;
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key};
use crate::engine::math::parallel;
use crate::engine::measure::Moment;
use crate::engine::space::Domain;
use crate::engine::text::brief;

pub const SAMPLES: usize = 2048;
/// The search comes within 10⁻¹² box lengths of a pole. A pole of first order or higher is then at least this many
/// times the mean.
const POLE: f64 = 1e9;
/// The limit on how much samples one spacing apart may differ, relative to unrelated samples. A wave five spacings long
/// reaches it.
const ROUGHEST: f64 = 0.7;
/// A feature that covers fewer particles than this is not resolved.
const FEWEST_CARRIERS: f64 = 4.0;

pub const fn formula_key(name: &'static str, label: &'static str, help: &'static str) -> Key {
    key(name, label, help).takes_a_formula().not_the_papers()
}

pub fn read_formula(keys: &mut Recorder, key: &Key, default: &str) -> Result<Formula> {
    Formula::read(&keys.text(key, default)).map_err(|error| error.about(key.name))
}

/// The three components of a vector, each 0 by default.
pub fn read_components(keys: &mut Recorder, names: &[Key; 3], dimensions: Dimensions) -> Result<[Formula; 3]> {
    let [x, y] = [read_formula(keys, &names[0], "0")?, read_formula(keys, &names[1], "0")?];
    let z = match dimensions {
        Dimensions::Two => keys.given.refuse_in_2d(&names[2]).and_then(|()| Formula::read("0")),
        Dimensions::Three => read_formula(keys, &names[2], "0"),
    };
    Ok([x, y, z?])
}

pub fn describe(place: DVec3) -> String {
    let [x, y, z] = place.to_array().map(brief);
    format!("x = {x}, y = {y}, z = {z}")
}

/// Points that cover the box evenly. They avoid the centre and the axes, where a reasonable formula such as −y/r is
/// undefined.
pub fn samples(box_size: DVec3) -> impl Iterator<Item = DVec3> {
    (1..=SAMPLES).map(move |index| probe(Domain::periodic(box_size.as_vec3()), index))
}

/// Refuses a component of a `quantity` that has no value somewhere, or grows without bound.
pub fn refuse_poles(names: &[Key; 3], formulas: &[Formula; 3], box_size: DVec3, quantity: &str) -> Result<()> {
    for (key, formula) in names.iter().zip(formulas) {
        let refusal = |fault, place| Error::bad_value(key.name, format!("the {quantity} {fault} {}.", describe(place)));
        let mut total = 0.0;
        for place in samples(box_size) {
            total += formula.at(place.into()).abs();
            if !total.is_finite() {
                return Err(refusal("is not finite at", place));
            }
        }
        for (value, place) in [1.0, -1.0].map(|sign| formula.summit(box_size, sign)) {
            if value.abs() > POLE * total / SAMPLES as f64 && (total > 0.0 || value.is_infinite()) {
                let rounded = (place / box_size.max_element() * 1e6).round() * 1e-6 * box_size.max_element();
                return Err(refusal("grows without bound near", rounded));
            }
        }
    }
    Ok(())
}

/// Whether a formula has a feature that is too fine for the particles. `is_gas` tells which places matter.
pub fn is_unresolved(formula: &Formula, gas: &Moment, is_gas: &(dyn Fn(DVec3) -> bool + Sync)) -> bool {
    let (count, box_size) = (gas.count(), gas.domain.size.as_dvec3());
    let mut values = Vec::new();
    parallel::fill(&mut values, count, |a| formula.at(gas.position(a).into()));
    let mean = values.iter().sum::<f64>() / count as f64;

    let is_missed = |sign: f64| {
        let (peak, place) = formula.summit(box_size, sign);
        let seen = values.iter().map(|value| sign * (value - mean)).fold(0.0, f64::max);
        is_gas(place) && sign * (peak - mean) > 4.0 * seen + 1e-6 * mean.abs()
    };
    let [variance, fourth, roughness] = parallel::sums(count, |a| {
        // The steps vary from half a spacing to one and a half, so that no wave can fit them all.
        let spacing = gas.domain.dimensions().side(gas.particles.volume(a).into());
        let step = spacing * (0.5 + (f64::from(gas.particles.id[a]) * 0.618_033_988_749_895).fract());
        let near = DVec3::AXES.map(|axis| gas.position(a) + axis * step);
        let near = near.into_iter().filter(|place| place.abs().cmple(0.5 * box_size).all() && is_gas(*place));
        let jump = near.map(|place| (formula.at(place.into()) - values[a]).abs()).fold(0.0, f64::max);
        let square = (values[a] - mean) * (values[a] - mean);
        [square, square * square, jump * jump]
    });
    let varies = variance > 1e-12 * mean * mean * count as f64;
    is_missed(1.0)
        || is_missed(-1.0)
        || varies && (roughness > 2.0 * ROUGHEST * variance || variance * variance < FEWEST_CARRIERS * fourth)
}
