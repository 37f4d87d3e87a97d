//! Searches a box for a formula's highest or lowest value, which may lie between the points of any grid.

use std::collections::BinaryHeap;

use glam::DVec3;

use super::range::{Cell, Range, halves};

/// The most cells that the search may create, which takes a few milliseconds.
const BUDGET: usize = 4000;
/// A cell is halved no further than this share of the box.
const FINEST: f64 = 1e-12;

/// What the search needs of a formula.
pub struct Landscape<'a> {
    pub at: &'a dyn Fn(DVec3) -> f64,
    pub over: &'a dyn Fn(Cell) -> Range,
    /// The axes along which it may change.
    pub varies: [bool; 3],
}

impl Landscape<'_> {
    /// The value and the place at which `sign` times the formula is greatest, to about 1%. At a pole, the search stops
    /// when it reaches the finest cell. It skips places where the formula is undefined.
    pub fn summit(&self, box_size: DVec3, sign: f64) -> (f64, DVec3) {
        let mut cells = vec![box_size.to_array().map(|side| Range { low: -0.5 * side, high: 0.5 * side })];
        let (mut queue, mut best) = (BinaryHeap::from([(0, 0)]), (f64::NEG_INFINITY, DVec3::ZERO));
        while let Some((_, index)) = queue.pop().filter(|_| cells.len() < BUDGET) {
            let cell = cells[index];
            let width = |axis: usize| cell[axis].high - cell[axis].low;
            let share =
                |axis: usize| if self.varies[axis] && width(axis) > 0.0 { width(axis) / box_size[axis] } else { 0.0 };
            let widest = (0..3).max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0);
            for half in halves(cell, widest) {
                let (place, bounds) = (DVec3::from(half.map(|side| 0.5 * (side.low + side.high))), (self.over)(half));
                let (height, most) = (sign * (self.at)(place), (sign * bounds.low).max(sign * bounds.high));
                if height > best.0 {
                    best = (height, place);
                }
                if share(widest) > FINEST && (bounds.is_unknown() || most > best.0 + 0.01 * best.0.abs()) {
                    queue.push((rank(height), cells.len()));
                    cells.push(half);
                }
            }
        }
        (sign * best.0, best.1)
    }
}

/// An integer that rises with `height`. A cell with no value at its centre comes last.
fn rank(height: f64) -> i64 {
    let bits = height.max(f64::NEG_INFINITY).to_bits() as i64;
    bits ^ ((bits >> 63) & i64::MAX)
}
