//! Reads a results file back, and says what is wrong with a damaged one.

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::engine::config::Viscosity;
use crate::engine::error::Result;
use crate::engine::study::definition::cell::{Size, first_seed_of};
use crate::engine::study::definition::json::{named, whole};
use crate::engine::study::definition::lineup::VISCOSITIES;
use crate::engine::study::definition::plan::Conditions;
use crate::engine::study::running::outcome::Outcome;
use crate::engine::study::running::results::{FORMAT, FORMAT_VERSION, Machine, Results};
use crate::engine::study::running::stored::{self, Read, checked, damaged, text_where};
use crate::engine::study::studies::every_study;

/// The latest end time that a file may ask for. It is far beyond any study's, but a run to it still finishes.
const LATEST_TIME: f64 = 100.0;

#[derive(Deserialize)]
struct File {
    #[serde(deserialize_with = "stored::version")]
    version: String,
    #[serde(deserialize_with = "size")]
    size: Size,
    #[serde(deserialize_with = "seed")]
    seed: u32,
    #[serde(default, deserialize_with = "viscosity")]
    viscosity: Viscosity,
    cells: Vec<Outcome>,
    machines: Option<Vec<NamedMachine>>,
}

/// It may name cells that have since been taken out of the file.
#[derive(Deserialize)]
#[serde(expecting = "a machine")]
struct NamedMachine {
    #[serde(deserialize_with = "machine_name")]
    name: String,
    cells: Vec<String>,
}

impl Results {
    pub fn from_json(json: &Value) -> Result<Self> {
        stored::check_format(json, FORMAT, FORMAT_VERSION)?;
        let File { version, size, seed, viscosity, cells, machines } = stored::read(json)?;
        let mut results = Self { version: version.clone(), ..Self::under(Conditions { size, seed, viscosity }) };
        for outcome in cells {
            let id = outcome.id.clone();
            if outcome.until > LATEST_TIME {
                return Err(damaged(&format!("in cell {id}, until should be at most {LATEST_TIME}")));
            }
            let twice = |_| damaged(&format!("cell {id} is there twice, with different results"));
            results.insert(outcome.read_from(&version)?).map_err(twice)?;
        }
        for NamedMachine { name, cells } in machines.into_iter().flatten() {
            cells.iter().for_each(|id| results.note_machine(id, &name));
        }
        check_against_plans(&results)?;
        Ok(results)
    }

    /// Takes in a finished cell, as JSON, from another batch that was given a share of the same work.
    pub fn adopt(&mut self, outcome: &Value) -> Result<()> {
        self.insert(stored::read::<Outcome>(outcome)?.read_from(&self.version)?)
    }
}

/// Refuses a cell that is not its study's, such as a quick one that claims the paper's size. Outdated cells are let through:
/// their release may have had other plans, and they can still be run again, since each holds its own config.
fn check_against_plans(results: &Results) -> Result<()> {
    let conditions = results.conditions();
    let current: Vec<_> = results.cells.iter().filter(|outcome| outcome.is_current()).collect();
    let studies = every_study().filter(|study| current.iter().any(|outcome| study.owns(&outcome.id)));
    let planned: Vec<_> = studies.flat_map(|study| study.cells(conditions)).collect();
    for outcome in current {
        let id = &outcome.id;
        let (first, nth) = first_seed_of(id);
        match planned.iter().find(|planned| planned.cell.id == first) {
            None => return Err(damaged(&format!("no study has a cell {id} at {conditions}"))),
            Some(planned) if planned.cell.on_seed(nth) != outcome.cell() => {
                return Err(damaged(&format!("cell {id} is not set up as its study sets it at {conditions}")));
            }
            Some(_) => {}
        }
    }
    Ok(())
}

fn size<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, Size> {
    checked(from, "quick or paper", |value| named(value, &Size::NAMES))
}

fn seed<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, u32> {
    checked(from, "a whole number", whole)
}

fn viscosity<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, Viscosity> {
    checked(from, "a known viscosity", |value| {
        named(value, &VISCOSITIES).or(value.is_null().then_some(Viscosity::Fixed))
    })
}

fn machine_name<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, String> {
    let is_plain = |name: &str| name.len() <= Machine::LONGEST_NAME && name.chars().all(Machine::allows);
    checked(from, "a short, plain text", |value| text_where(value, is_plain))
}
