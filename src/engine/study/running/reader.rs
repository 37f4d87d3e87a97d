//! Reads results back, and says what is wrong with damaged ones.

use serde_json::Value;

use super::png;
use super::results::{Curve, FORMAT, FORMAT_VERSION, Machine, Outcome, Results};
use crate::engine::config::Config;
use crate::engine::error::{Error, Result, quoted};
use crate::engine::study::definition::cell::{Cell, Size, Task};
use crate::engine::study::definition::json::{named, shown, whole};
use crate::engine::study::definition::lineup::VISCOSITIES;
use crate::engine::study::definition::studies::every_study;

/// Far beyond any study's end, yet a run that finishes.
const LATEST_TIME: f64 = 100.0;

/// A reading, or the cause of its failure.
type Read<T> = std::result::Result<T, String>;

impl Results {
    pub fn from_json(json: &Value) -> Result<Self> {
        if json["format"] != FORMAT {
            return Err(Error::input(format!("These are not Glassbox results: \"format\" is not \"{FORMAT}\".")));
        }
        if let Some(version) = whole(&json["formatVersion"]).filter(|&version| version > FORMAT_VERSION) {
            return Err(Error::input(format!(
                "These results are in format {version}, and this Glassbox reads format {FORMAT_VERSION}. Use a newer one."
            )));
        }
        read_results(json).map_err(|cause| Error::input(format!("The results are damaged: {cause}.")))
    }

    /// Takes in a finished cell, as JSON, from another batch that was given a share of the same work.
    pub fn adopt(&mut self, outcome: &Value) -> Result<()> {
        self.insert(read_outcome(outcome).map_err(|cause| Error::input(format!("A cell is damaged: {cause}.")))?)
    }
}

fn read_results(json: &Value) -> Read<Results> {
    field(json, "formatVersion", "1", |value| whole(value).filter(|&version| version == FORMAT_VERSION))?;
    let size = field(json, "size", "quick or paper", |value| named(value, &Size::NAMES))?;
    let mut results = Results::new(size, field(json, "seed", "a whole number", whole)?);
    if !json["viscosity"].is_null() {
        results.viscosity = field(json, "viscosity", "a known viscosity", |value| named(value, &VISCOSITIES))?;
    }
    results.version = field(json, "version", "a version", |value| word(value, ".-+"))?.into();
    for (index, entry) in field(json, "cells", "a list", Value::as_array)?.iter().enumerate() {
        let name = word(&entry["id"], "/-").map_or((index + 1).to_string(), String::from);
        let outcome = read_outcome(entry).map_err(|cause| format!("in cell {name}, {cause}"))?;
        results.insert(outcome).map_err(|_| format!("cell {name} is there twice, with different results"))?;
    }
    if !json["machines"].is_null() {
        for machine in field(json, "machines", "a list", Value::as_array)? {
            read_machine(machine, &mut results).map_err(|cause| format!("in a machine, {cause}"))?;
        }
    }
    // Another version may have had other cells. They can still be run again, as each holds its own config.
    if results.is_current() {
        check_against_plans(&results)?;
    }
    Ok(results)
}

/// It may name cells that have since been taken out of the file.
fn read_machine(json: &Value, results: &mut Results) -> Read<()> {
    let is_plain = |name: &&str| name.len() <= Machine::LONGEST_NAME && name.chars().all(Machine::allows);
    let name = field(json, "name", "a short, plain text", |value| value.as_str().filter(is_plain))?;
    let ids: Vec<_> =
        field(json, "cells", "a list of names", |value| value.as_array()?.iter().map(Value::as_str).collect())?;
    ids.into_iter().for_each(|id| results.note_machine(id, name));
    Ok(())
}

/// Keeps, for one thing, quick cells from passing as the paper's size.
fn check_against_plans(results: &Results) -> Read<()> {
    let mut planned = Vec::new();
    for study in every_study().filter(|study| results.has_cells_of(study)) {
        planned.extend(study.cells(results.conditions()));
    }
    for outcome in &results.cells {
        let (id, conditions) = (&outcome.id, results.conditions());
        match planned.iter().find(|planned| planned.cell.id == *id) {
            None => return Err(format!("no study has a cell {id} at {conditions}")),
            Some(planned) if planned.cell != outcome.cell() => {
                return Err(format!("cell {id} is not set up as its study sets it at {conditions}"));
            }
            Some(_) => {}
        }
    }
    Ok(())
}

fn read_outcome(json: &Value) -> Read<Outcome> {
    let id = field(json, "id", "a cell's name", |value| word(value, "/-"))?.into();
    field(json, "config", "an object", Value::as_object)?;
    let config = Config::from_json(&json["config"]);
    let mut outcome = Outcome::blank(Cell {
        id,
        task: field(json, "task", "a known task", |value| named(value, &Task::NAMES))?,
        config: config.map_err(|error| format!("the config is refused ({error})"))?,
        until: field(json, "until", "a time", |value| {
            value.as_f64().filter(|time| (0.0..=LATEST_TIME).contains(time))
        })?,
    });
    let is_hash = |text: &&str| text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    outcome.fingerprint =
        field(json, "fingerprint", "16 hexadecimal digits", |value| value.as_str().filter(is_hash))?.into();
    outcome.seconds = field(json, "seconds", "a number", Value::as_f64)?;
    outcome.values = field(json, "values", "an object", Value::as_object)?.clone();
    for name in outcome.values.keys() {
        if !is_word(name, "") {
            return Err(format!("{} is not the name of a value", quoted(name)));
        }
        field(&json["values"], name, "a number", Value::as_f64)?;
    }
    if !json["failure"].is_null() {
        outcome.failure = Some(field(json, "failure", "text", Value::as_str)?.into());
    } else if outcome.values.is_empty() {
        return Err("there are neither values nor a failure".into());
    }
    if !json["curve"].is_null() {
        outcome.curve = field(json, "curve", "two lists of numbers of one length", curve)?;
    }
    if !json["pictures"].is_null() {
        let picture = |value: &Value| value.as_str().filter(|text| png::is_encoded(text)).map(String::from);
        let pictures = |value: &Value| value.as_array()?.iter().map(picture).collect();
        outcome.pictures = field(json, "pictures", "a list of PNG files in base 64", pictures)?;
    }
    Ok(outcome)
}

fn field<'a, T>(json: &'a Value, name: &str, expected: &str, read: impl Fn(&'a Value) -> Option<T>) -> Read<T> {
    read(&json[name]).ok_or_else(|| complaint(json, name, expected))
}

fn complaint(json: &Value, name: &str, expected: &str) -> String {
    match json.get(name) {
        None => format!("\"{name}\" is missing"),
        Some(value) => format!("\"{name}\" should be {expected}, not {}", shown(value)),
    }
}

/// Short, and starting with a letter or digit, so that it is safe in a message and in a spreadsheet.
fn is_word(text: &str, marks: &str) -> bool {
    let plain = |letter: char| letter.is_ascii_alphanumeric();
    text.len() <= 80 && text.starts_with(plain) && text.chars().all(|letter| plain(letter) || marks.contains(letter))
}

fn word<'a>(value: &'a Value, marks: &str) -> Option<&'a str> {
    value.as_str().filter(|text| is_word(text, marks))
}

fn curve(value: &Value) -> Option<Curve> {
    let numbers = |axis: &str| value[axis].as_array()?.iter().map(Value::as_f64).collect::<Option<Vec<_>>>();
    Some(Curve { x: numbers("x")?, y: numbers("y")? }).filter(|curve| curve.x.len() == curve.y.len())
}
