//! A typed density that leaves a part of its box empty.

use glam::DVec3;

use super::formula::{Cell, Formula, Range};
use super::survey::MAX_CONTRAST;
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Filled, PROBES, Patch};
use crate::engine::math::parallel;
use crate::engine::text::brief;

/// The box around the gas is narrowed this many times, each time on a grid with `CELLS` cells along an axis.
const ROUNDS: usize = 3;
const CELLS: usize = 24;
/// Gas is taken to reach a face if the gap is under this fraction of the gas's width.
const TOUCHING: f64 = 2e-3;
/// A peak this far above the mean is treated as a pole, since all the other gas would count as empty space beside it.
const SPIKE: f64 = 1e4;

/// Finds the region that holds gas, and its highest density. Space counts as empty below a millionth of that density.
pub fn find_gas(formula: &Formula, box_size: DVec3) -> Result<(Filled, f64)> {
    let [(lowest, hollow), (peak, top)] = [-1.0, 1.0].map(|sign| formula.summit(box_size, sign));
    let whole = Patch::WHOLE;
    let undefined = (0..PROBES / 16).map(|index| whole.probe(index, box_size)).find(|&p| formula.at(p.into()).is_nan());
    let refusal = |fault: String, place: DVec3, advice: &str| {
        let [x, y, z] = place.to_array().map(brief);
        Error::input(format!("the formula is {fault} at x = {x}, y = {y}, z = {z}; {advice}"))
    };
    const CLIP: &str = "a density is positive, or 0 where there is no gas, as in max(0, 1 - r^2)";
    match undefined {
        Some(place) => return Err(refusal("not finite (NaN)".into(), place, CLIP)),
        None if lowest < 0.0 => return Err(refusal(format!("negative ({})", brief(lowest)), hollow, CLIP)),
        None if peak <= 0.0 => return Err(Error::input("the formula is zero everywhere, which leaves no gas".into())),
        None => {}
    }
    let least = peak / MAX_CONTRAST;
    let gas = |place: DVec3| Some(formula.at(place.into())).filter(|&density| density >= least);

    let mut region = box_size.to_array().map(|side| Range { low: -0.5 * side, high: 0.5 * side });
    for _ in 0..ROUNDS {
        region = narrowed(formula, region, least);
    }
    // The bounds may be too wide, and samples then find how far the gas really goes.
    let rough = Patch::between(region.map(|side| side.low).into(), region.map(|side| side.high).into(), box_size);
    let places = (0..PROBES).map(|index| rough.probe(index, box_size)).filter(|&place| gas(place).is_some());
    let (low, high) = places.fold((top, top), |(low, high), place| (low.min(place), high.max(place)));
    let (half, slack) = (0.5 * box_size, TOUCHING * (high - low));
    let part = Patch::between(
        DVec3::select((low - slack).cmple(-half), -half, low),
        DVec3::select((high + slack).cmpge(half), half, high),
        box_size,
    );

    let [inside, total] =
        parallel::sums(PROBES, |index| gas(part.probe(index, box_size)).map_or([0.0; 2], |d| [1.0, d]));
    if !(peak.is_finite() && peak < SPIKE * total / PROBES as f64 && part.share() > 1e-9) {
        let advice = format!("that is too sharp a peak, past the limit of {MAX_CONTRAST} to 1");
        return Err(refusal(brief(peak), top, &advice));
    }
    let [share, mean] = [inside, total].map(|sum| part.share() * sum / PROBES as f64);
    Ok((Filled { part, share, mean }, peak))
}

/// The box round those cells of `region` in which the formula may reach `least`.
fn narrowed(formula: &Formula, region: Cell, least: f64) -> Cell {
    let varies = formula.axes();
    let pieces = |axis: usize| {
        let Range { low, high } = region[axis];
        let count = if varies[axis] && high > low { CELLS } else { 1 };
        let edge = move |piece: usize| low + (high - low) * piece as f64 / count as f64;
        (0..count).map(move |piece| Range { low: edge(piece), high: edge(piece + 1) })
    };
    let cells = pieces(0).flat_map(|x| pieces(1).flat_map(move |y| pieces(2).map(move |z| [x, y, z])));
    let may_hold_gas = |cell: &Cell| formula.over(*cell).is_unknown() || formula.over(*cell).high >= least;
    let join = |all: Cell, cell: Cell| {
        [0, 1, 2]
            .map(|axis| Range { low: all[axis].low.min(cell[axis].low), high: all[axis].high.max(cell[axis].high) })
    };
    cells.filter(may_hold_gas).reduce(join).unwrap_or(region)
}
