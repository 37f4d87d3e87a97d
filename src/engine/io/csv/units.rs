//! The units in a snapshot's header. Lengths and masses may have any unit, but an energy's unit must be the square of
//! the velocity's.

use crate::engine::error::{Error, Result};
use crate::engine::text::{Table, brief, listed};

/// Each entry has a unit's spellings without punctuation, and its value in SI.
type Units = &'static [(&'static [&'static str], f64)];

const LENGTHS: [&str; 10] = ["mm", "cm", "m", "km", "au", "rsun", "ly", "pc", "kpc", "mpc"];
const SPEEDS: Units = &[(&["cms", "cms1", "cgs"], 1e-2), (&["ms", "ms1", "si"], 1.0), (&["kms", "kms1"], 1e3)];
const ENERGIES: Units = &[
    (&["ergg", "ergsg", "ergg1", "cm2s2", "cms2", "cgs"], 1e-4),
    (&["jkg", "jkg1", "m2s2", "ms2", "si"], 1.0),
    (&["kjkg"], 1e3),
    (&["km2s2", "kms2"], 1e6),
];
const PRESSURES: Units =
    &[(&["dyncm2", "dynescm2", "ergcm3", "gcms2", "ba", "cgs"], 0.1), (&["pa", "nm2", "si"], 1.0), (&["bar"], 1e5)];
const DENSITIES: Units = &[(&["gcm3", "gcc", "cgs"], 1e3), (&["kgm3", "si"], 1.0)];

fn spelling(table: &Table, column: usize) -> String {
    table.columns[column].name.unit.replace('²', "2").replace('³', "3").to_ascii_lowercase().replace(is_mark, "")
}

fn is_mark(c: char) -> bool {
    !c.is_ascii_alphanumeric()
}

fn in_si(table: &Table, column: usize, units: Units) -> Option<f64> {
    let spelling = spelling(table, column);
    units.iter().find(|(spellings, _)| spellings.contains(&spelling.as_str())).map(|&(_, size)| size)
}

pub fn check_one_unit(table: &Table, vector: [Option<usize>; 3], what: &str) -> Result<()> {
    let is_known =
        |&column: &usize| LENGTHS.contains(&spelling(table, column).as_str()) || in_si(table, column, SPEEDS).is_some();
    let size = |column: usize| in_si(table, column, SPEEDS).ok_or_else(|| spelling(table, column));
    let mut columns: Vec<_> = vector.into_iter().flatten().filter(is_known).collect();
    columns.dedup_by_key(|column| size(*column));
    let [one, other, ..] = columns[..] else { return Ok(()) };
    let [one, other] = [one, other].map(|column| &table.columns[column].name.unit);
    Err(Error::input(format!("the {what} are in both {one} and {other}; use one unit")))
}

/// The factor that converts the `thermal` column to the square of the velocities' unit, and any note for the user.
pub fn reconcile(
    table: &Table,
    velocity: [Option<usize>; 3],
    thermal: Option<usize>,
    density: Option<usize>,
) -> (f64, Option<String>) {
    let converted = || {
        let (speed, thermal) = (velocity.into_iter().flatten().next()?, thermal?);
        let energy = match table.columns[thermal].meaning? {
            "u" => in_si(table, thermal, ENERGIES)?,
            "P" => in_si(table, thermal, PRESSURES)? / in_si(table, density?, DENSITIES)?,
            _ => return None,
        };
        let size = in_si(table, speed, SPEEDS)?;
        // Every unit here is a power of ten.
        let factor = libm::exp10(libm::log10(energy / (size * size)).round());
        let [name, speed] = [thermal, speed].map(|column| table.title(column));
        let note =
            format!("Multiplied {name} by {}, so that u is in the square of the unit of {speed}.", brief(factor));
        Some((factor, (factor != 1.0).then_some(note)))
    };
    converted().unwrap_or_else(|| {
        let mut units: Vec<_> =
            table.columns.iter().filter(|column| column.used).map(|column| &column.name.unit[..]).collect();
        units.retain(|unit| unit.contains(char::is_alphabetic));
        units.dedup();
        let note = format!("The units {} are not converted, and must belong to one system.", listed(units.clone()));
        (1.0, (units.len() > 1).then_some(note))
    })
}
