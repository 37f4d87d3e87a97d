//! A box cut finely where its density changes most, so that a sharp peak can be weighed and drawn from.

use std::collections::BinaryHeap;

use glam::DVec3;

use super::formula::{Cell, Range, halves};
use super::survey::MAX_CONTRAST;
use crate::engine::glass::{Patch, Target};

/// Up to this peak over mean, even samples weigh a target well, and drawing a particle takes as many tries.
const GENTLE: f64 = 100.0;
const PATCHES: usize = 1 << 13;

/// None for a gentle target. `range` holds the densities met so far, and `over` bounds them in a cell.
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
    // The mass that a cell leaves in doubt. Positive floats sort as their bits.
    let doubt = |cell: &Cell| {
        let Range { low, high } = over(*cell);
        ((high.min(MAX_CONTRAST * lowest) - low.max(0.0)).max(0.0) * patch(cell).share()).to_bits()
    };
    let mut queue = BinaryHeap::from([(0, 0)]);
    while let Some((_, index)) = queue.pop().filter(|_| cells.len() < PATCHES) {
        let cell = cells[index];
        let width = |axis: usize| if varies[axis] { cell[axis].high - cell[axis].low } else { 0.0 };
        let [below, above] = halves(cell, (0..3).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0));
        queue.extend([(doubt(&below), index), (doubt(&above), cells.len())]);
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
