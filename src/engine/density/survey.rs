//! Searches a whole box for a place where a formula is not a valid density.

use std::collections::BinaryHeap;

use super::formula::{Formula, Range, halves};
use crate::engine::error::{Error, Result};
use crate::engine::text::brief;

/// The largest allowed ratio of a target's highest density to its lowest.
pub const MAX_CONTRAST: f64 = 1e6;
/// This is even, so that the samples include the centre and the faces.
const INTERVALS: usize = 16;
/// Formula steps that the search may spend: a few tenths of a second.
const BUDGET: usize = 3_000_000;
/// A cell is halved no further than this share of the box.
const FINEST: f64 = 1e-13;

/// The lowest and highest densities met so far, and where.
struct Extremes {
    quantity: &'static str,
    lowest: (f64, [f64; 3]),
    highest: (f64, [f64; 3]),
}

/// Samples a grid, and then halves each cell whose bounds cannot rule out a fault, so that a zero or a pole between the
/// samples is found. Returns the range of the values seen. `quantity` names the formula in errors.
pub fn survey(formula: &Formula, box_size: [f64; 3], quantity: &'static str) -> Result<[f64; 2]> {
    let mut extremes = Extremes { quantity, lowest: (f64::INFINITY, [0.0; 3]), highest: (0.0, [0.0; 3]) };
    let [x, y, z, r] = formula.variables();
    let varies = [x || r, y || r, (z || r) && box_size[2] > 0.0];
    // Samples go from the centre outwards, so that an error reports the simplest place.
    let places = |axis: usize| {
        let steps = (0..=INTERVALS).map(|i| if i % 2 == 1 { i.div_ceil(2) as f64 } else { -0.5 * i as f64 });
        steps
            .take(if varies[axis] { INTERVALS + 1 } else { 1 })
            .map(move |step| step * box_size[axis] / INTERVALS as f64)
    };
    for place in places(2).flat_map(|z| places(1).flat_map(move |y| places(0).map(move |x| [x, y, z]))) {
        extremes.meet(formula, place)?;
    }

    let mut cells = vec![box_size.map(|side| Range { low: -0.5 * side, high: 0.5 * side })];
    let mut queue = BinaryHeap::from([(0, 0)]);
    let mut turns = BUDGET / (4 * formula.cost() + 16);
    while let Some((_, index)) = queue.pop().filter(|_| turns > 0) {
        turns -= 1;
        let cell = cells[index];
        let share = |axis: usize| if varies[axis] { (cell[axis].high - cell[axis].low) / box_size[axis] } else { 0.0 };
        let widest = (0..3).max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0);
        if share(widest) < FINEST {
            continue;
        }
        for half in halves(cell, widest) {
            if !extremes.rule_out(formula.over(half)) {
                let density = extremes.meet(formula, half.map(|side| 0.5 * (side.low + side.high)))?;
                queue.push((extremes.suspicion(density), cells.len()));
                cells.push(half);
            }
        }
    }
    extremes.check_contrast()?;
    Ok([extremes.lowest.0, extremes.highest.0])
}

fn describe(place: [f64; 3]) -> String {
    let [x, y, z] = place.map(brief);
    format!("x = {x}, y = {y}, z = {z}")
}

impl Extremes {
    fn meet(&mut self, formula: &Formula, place: [f64; 3]) -> Result<f64> {
        let density = formula.at(place);
        if !(density.is_finite() && density > 0.0) {
            let fault = match density {
                0.0 => "zero".into(),
                _ if density.is_nan() => "not finite (NaN)".into(),
                _ if density.is_infinite() => "not finite (infinite)".into(),
                _ => format!("negative ({})", brief(density)),
            };
            let (place, quantity) = (describe(place), self.quantity);
            return Err(Error::input(format!(
                "the formula is {fault} at {place}; a {quantity} must be positive and finite everywhere"
            )));
        }
        if density < self.lowest.0 {
            self.lowest = (density, place);
        }
        if density > self.highest.0 {
            self.highest = (density, place);
        }
        Ok(density)
    }

    fn too_wide(&self) -> bool {
        self.highest.0 > MAX_CONTRAST * self.lowest.0
    }

    fn rule_out(&self, bounds: Range) -> bool {
        // Once the contrast is already too high, only a zero or an infinite value is worth looking for.
        let floor = if self.too_wide() { f64::MIN_POSITIVE } else { self.highest.0 / MAX_CONTRAST };
        let ceiling = if self.too_wide() { f64::MAX } else { self.lowest.0 * MAX_CONTRAST };
        bounds.low >= floor && bounds.high <= ceiling
    }

    /// Cells whose density is nearest to an extreme are searched first. Positive floats sort as their bits.
    fn suspicion(&self, density: f64) -> u64 {
        (density / self.highest.0).max(self.lowest.0 / density).to_bits()
    }

    fn check_contrast(&self) -> Result<()> {
        if !self.too_wide() {
            return Ok(());
        }
        let [low, high] =
            [self.lowest, self.highest].map(|(density, place)| format!("{} at {}", brief(density), describe(place)));
        Err(Error::input(format!(
            "the formula comes too near to zero or infinity: it is {low} and {high}, past the limit of {MAX_CONTRAST} to 1"
        )))
    }
}
