//! The gas of a text snapshot, each column by what its name means.

use super::ambiguous::{implied_gamma, refuse_ambiguous_columns};
use super::gas_rows::GasRows;
use super::names::{POSITIONS, VELOCITIES, schema};
use super::units::{check_one_unit, reconcile};
use crate::engine::error::{Error, Result};
use crate::engine::io::columns::{Columns, Thermal};
use crate::engine::text::{ColumnReading, Mapping, Meaning, Table, decode, listed};

/// The place of each column that is to be read.
struct Plan {
    position: [Option<usize>; 3],
    velocity: [Option<usize>; 3],
    mass: Option<usize>,
    /// The first of the columns u, P and T that the file has.
    thermal: Option<usize>,
    /// Needed only to turn P into u.
    density: Option<usize>,
    gas: GasRows,
}

impl Plan {
    /// A temperature cannot be turned into an energy without units, so it is read only if `has_units` or if the user
    /// maps it.
    fn of(table: &mut Table, has_units: bool) -> Result<Self> {
        let gas = GasRows::of(table)?;
        let position = pick_vector(table, POSITIONS)?;
        let velocity = pick_vector(table, VELOCITIES)?;
        match (position, velocity) {
            ([None, ..] | [_, None, _], _) => return Err(table.lacks("both x and y")),
            ([.., None], [.., Some(_)]) => return Err(table.lacks("z, though it names vz")),
            _ => refuse_ambiguous_columns(table)?,
        }
        check_one_unit(table, position, "positions")?;
        check_one_unit(table, velocity, "velocities")?;
        let mass = table.pick("m")?;
        let asked = table.columns.iter().any(|column| column.mapped && column.meaning == Some("T"));
        let choices = [("T", asked), ("u", true), ("P", true), ("T", has_units)];
        let meaning = choices.into_iter().find(|&(meaning, allowed)| allowed && table.find(meaning).is_some());
        let meaning = meaning.map_or("u", |(meaning, _)| meaning);
        let thermal = table.pick(meaning)?;
        let density = if meaning == "P" { table.pick("rho")? } else { None };
        Ok(Self { position, velocity, mass, thermal, density, gas })
    }
}

fn pick_vector(table: &mut Table, [x, y, z]: [Meaning; 3]) -> Result<[Option<usize>; 3]> {
    Ok([table.pick(x)?, table.pick(y)?, table.pick(z)?])
}

/// How each column would be read, as far as that is clear.
pub fn describe(bytes: &[u8], mapping: &Mapping) -> Result<Vec<ColumnReading>> {
    let (text, schema) = (decode(bytes)?, schema(usize::MAX));
    let mut table = Table::open(&text, &schema, mapping)?;
    if Plan::of(&mut table, false).is_err() {
        table.columns.iter_mut().for_each(|column| column.used = true);
    }
    Ok(table.readings())
}

pub fn read(bytes: &[u8], mapping: &Mapping, has_units: bool, max_particles: usize) -> Result<Columns> {
    let (text, schema) = (decode(bytes)?, schema(max_particles));
    let mut table = Table::open(&text, &schema, mapping)?;
    let Plan { position, velocity, mass, thermal, density, mut gas } = Plan::of(&mut table, has_units)?;
    let wanted = [position, velocity, [mass, thermal, density]];
    let mut values = table.read(wanted.as_flattened(), |cells| gas.keep(cells))?;
    let skipped = gas.note(&mut table);
    let count = values.lines.len();
    if count == 0 {
        return Err(Error::input(format!("the file has no gas particles. {}", skipped.unwrap_or_default())));
    }
    let (factor, units) = reconcile(&table, velocity, thermal, density);
    let scaled = values.take(thermal).map(|values| values.into_iter().map(|value| factor * value).collect());
    let thermal = match (scaled, thermal.and_then(|column| table.columns[column].meaning)) {
        (Some(pressure), Some("P")) => Thermal::Pressure { pressure, density: values.take(density) },
        (Some(temperature), Some("T")) => Thermal::Temperature(temperature),
        (Some(energy), _) => Thermal::Energy(energy),
        (None, _) => Thermal::Unknown,
    };
    Ok(Columns {
        format: "text".into(),
        lacks_z: position[2].is_none(),
        position: position.map(|column| values.take(column).unwrap_or_else(|| vec![0.0; count])),
        velocity: velocity.map(|column| values.take(column)),
        mass: values.take(mass),
        notes: skipped.into_iter().chain(remarks(&table, &thermal)).chain(units).collect(),
        implied_gamma: implied_gamma(&table),
        readings: table.readings(),
        thermal,
        lines: values.lines,
        ..Columns::default()
    })
}

fn remarks(table: &Table, thermal: &Thermal) -> Vec<String> {
    let mut notes = Vec::new();
    let ignored = listed(table.columns.iter().filter(|column| column.meaning.is_none()).map(|column| column.label));
    if !ignored.is_empty() {
        notes.push(format!("Ignored these columns: {ignored}."));
    }
    if table.find("vx").is_some_and(|vx| table.columns[vx].name.word == "u") {
        notes.push("Read the columns u and v, and any w, as the velocity.".into());
    }
    if let (Some(column), Thermal::Unknown) = (table.find("T"), thermal) {
        let title = table.title(column);
        notes.push(format!("The temperature {title} is not used: give its units in a .param, or map it to T."));
    }
    notes
}
