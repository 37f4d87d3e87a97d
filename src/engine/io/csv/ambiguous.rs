//! Detects columns whose names are recognised, but whose values show that they hold something else.

use super::names::{UNSURE, VELOCITIES};
use crate::engine::error::Result;
use crate::engine::text::{Table, parse_number};

/// A column that counts up by one for more than this many rows is an index, and not a coordinate.
const FEWEST_COUNTED: usize = 10;
const ROWS_COMPARED: usize = 8;
/// No ideal gas that is simulated in 2D or 3D is stiffer than γ = 2.
const STIFFEST: f64 = 2.01;

pub fn refuse_ambiguous_columns(table: &Table) -> Result<()> {
    let unsure = || {
        let title = table.title(table.find(UNSURE)?);
        Some(format!("the column {title} may be the thermal energy u or the velocity vx"))
    };
    let reason =
        unsure().or_else(|| index_as_x(table)).or_else(|| several_times(table)).or_else(|| false_energy(table));
    reason.map_or(Ok(()), |why| Err(table.unclear(&why)))
}

fn number(cell: &str) -> Option<f64> {
    Some(parse_number(cell)?.0)
}

/// pandas writes its index even where it writes no header.
fn index_as_x(table: &Table) -> Option<String> {
    let x = table.find("x").filter(|&x| table.columns[x].label.is_empty() && !table.columns[x].mapped)?;
    let first = table.cells(x).next()?.parse::<usize>().ok().filter(|&first| first <= 1)?;
    let counts = (first..).zip(table.cells(x)).all(|(count, cell)| cell.parse() == Ok(count));
    (counts && table.cells(x).nth(FEWEST_COUNTED).is_some())
        .then(|| format!("column {} counts the rows, so it may be an index and not x", x + 1))
}

fn several_times(table: &Table) -> Option<String> {
    let column = table.find("time")?;
    let mut times = table.cells(column).filter_map(number).filter(|time| time.is_finite());
    let (first, title) = (times.next()?, table.title(column));
    times
        .any(|time| time != first)
        .then(|| format!("the column {title} holds several times, but a snapshot has one: keep its rows alone"))
}

/// A lone `u` may be a velocity, and an `E` may be the total energy. In either case the values fit no ideal gas law.
fn false_energy(table: &Table) -> Option<String> {
    let column = table.find("u").filter(|&column| !table.columns[column].mapped)?;
    let is_vague = match table.columns[column].name.word.as_str() {
        "u" => VELOCITIES.into_iter().all(|meaning| table.find(meaning).is_none()),
        word => word == "e" || word == "energy",
    };
    let misfits = gammas(table)?.iter().any(|gamma| *gamma > STIFFEST || *gamma < 1.0);
    let varies = table.columns[column].name.word != "u" && implied_gamma(table).is_none();
    (is_vague && (misfits || varies))
        .then(|| format!("the column {} does not fit P and rho as a thermal energy would", table.title(column)))
}

/// 1 + P / (ρ u) in the first rows, leaving out cold ones.
fn gammas(table: &Table) -> Option<Vec<f64>> {
    let first = |meaning| {
        let column = table.find(meaning).filter(|&column| !table.columns[column].name.is_logarithm())?;
        table.cells(column).take(ROWS_COMPARED).map(number).collect::<Option<Vec<_>>>()
    };
    let (pressure, density, energy) = (first("P")?, first("rho")?, first("u")?);
    let gammas = (0..energy.len()).map(|row| 1.0 + pressure[row] / (density[row] * energy[row]));
    Some(gammas.filter(|gamma| gamma.is_finite() && *gamma != 1.0).collect()).filter(|all: &Vec<_>| !all.is_empty())
}

/// The γ that the first rows' P, ρ and u agree on.
pub fn implied_gamma(table: &Table) -> Option<f64> {
    let gammas = gammas(table)?;
    Some(gammas[0]).filter(|&first| first > 1.0 && gammas.iter().all(|next| (next / first - 1.0).abs() < 1e-2))
}
