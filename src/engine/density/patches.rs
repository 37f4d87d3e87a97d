//! Divides a box most finely where its density changes most, so that a sharp peak gets the right mass and its share of
//! the particles.

use std::collections::BinaryHeap;

use glam::DVec3;

use super::formula::{Cell, Range, halves};
use super::survey::MAX_CONTRAST;
use crate::engine::glass::{Patch, Target};

/// Up to this ratio of peak to mean density, evenly spaced samples give the mass accurately, and rejection sampling
/// needs at most this many tries for each particle.
const GENTLE: f64 = 100.0;
const PATCHES: usize = 1 << 13;

/// A gentle target needs no patches. `lowest` and `highest` are the densities seen so far, and `over` bounds the
/// density in a cell.
pub fn for_sharp_peaks(
    target: &dyn Target,
    box_size: DVec3,
    [lowest, highest]: [f64; 2],
    varies: [bool; 3],
    over: &dyn Fn(Cell) -> Range,
) -> Vec<Patch> {
    let mut cells = vec![box_size.to_array().map(|side| Range { low: -0.5 * side, high: 0.5 * side })];
    if over(cells[0]).high <= GENTLE * lowest || !varies.contains(&true) {
        return Vec::new();
    }
    let patch =
        |cell: &Cell| Patch::between(cell.map(|side| side.low).into(), cell.map(|side| side.high).into(), box_size);
    // The uncertainty in a cell's mass. Positive floats sort in the same order as their bits.
    let uncertain_mass = |cell: &Cell| {
        let Range { low, high } = over(*cell);
        ((high.min(MAX_CONTRAST * lowest) - low.max(0.0)).max(0.0) * patch(cell).share()).to_bits()
    };
    let mut queue = BinaryHeap::from([(0, 0)]);
    while let Some((_, index)) = queue.pop().filter(|_| cells.len() < PATCHES) {
        let cell = cells[index];
        let width = |axis: usize| if varies[axis] { cell[axis].high - cell[axis].low } else { 0.0 };
        let [below, above] = halves(cell, (0..3).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0));
        queue.extend([(uncertain_mass(&below), index), (uncertain_mass(&above), cells.len())]);
        cells[index] = below;
        cells.push(above);
    }
    let patches: Vec<_> = cells.iter().map(patch).collect();
    let (mut mean, mut peak) = (0.0, highest);
    for patch in &patches {
        let density = patch.mean(target, box_size);
        (mean, peak) = (mean + density * patch.share(), peak.max(density));
    }
    if peak > GENTLE * mean { patches } else { Vec::new() }
}
