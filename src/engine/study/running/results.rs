//! Finished cells, as they are stored, merged and compared.

use serde::Serialize;
use serde_json::{Map, Value};

use crate::engine::config::{Config, Viscosity};
use crate::engine::error::{Error, Result};
use crate::engine::study::definition::cell::{Cell, Size, Task};
use crate::engine::study::definition::check::Check;
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::plan::{Conditions, Study};

pub(crate) const FORMAT: &str = "glassbox-results";
pub(crate) const FORMAT_VERSION: u32 = 1;
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Curve {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Curve {
    pub(crate) fn push(&mut self, x: f64, y: f64) {
        self.x.push(x);
        self.y.push(y);
    }

    fn is_empty(&self) -> bool {
        self.x.is_empty()
    }
}

/// A finished cell. It holds all that is needed to run it again.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Outcome {
    pub id: String,
    pub task: Task,
    pub config: Config,
    pub until: f64,
    /// The measures at the end, under the names that a report gives them.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub values: Map<String, Value>,
    #[serde(default, skip_serializing_if = "Curve::is_empty")]
    pub curve: Curve,
    /// PNG files, in base 64.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<String>,
    pub fingerprint: String,
    pub seconds: f64,
    /// Why the run broke down. It then has no values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

impl Outcome {
    pub(crate) fn blank(Cell { id, task, config, until }: Cell) -> Self {
        let (values, curve, pictures, fingerprint) = Default::default();
        Self { id, task, config, until, values, curve, pictures, fingerprint, seconds: 0.0, failure: None }
    }

    pub fn cell(&self) -> Cell {
        Cell { id: self.id.clone(), task: self.task, config: self.config.clone(), until: self.until }
    }

    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.get(name)?.as_f64()
    }

    /// The first way in which `other` is not the same, if there is one.
    fn difference(&self, other: &Self) -> Option<String> {
        if self.fingerprint != other.fingerprint {
            return Some(format!("the fingerprint is {}, not {}", other.fingerprint, self.fingerprint));
        }
        let shown = |outcome: &Self, name| outcome.value(name).map_or("missing".into(), |value| value.to_string());
        let mut names = self.values.keys().chain(other.values.keys());
        if let Some(name) = names.find(|name| self.value(name) != other.value(name)) {
            return Some(format!("{name} is {}, not {}", shown(other, name), shown(self, name)));
        }
        (self.curve != other.curve).then(|| "the curve is not the same".into())
    }

    /// How far its chief measure is from `other`'s, which between versions says more than the bits do.
    fn drift(&self, other: &Self) -> Option<String> {
        ["l1", "modeAmplitude", "densityError", "selfWeight"].into_iter().find_map(|name| {
            let (then, now) = (self.value(name).filter(|&then| then != 0.0)?, other.value(name)?);
            Some(format!("; {name} goes from {} to {} ({})", number(then), number(now), percent(now / then - 1.0, 1)))
        })
    }
}

/// A computer, and the cells that it ran.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Machine {
    pub name: String,
    pub cells: Vec<String>,
}

impl Machine {
    pub(crate) const LONGEST_NAME: usize = 200;

    /// A name goes into terminals and Markdown, so it has nothing that either would act on.
    pub(crate) fn allows(letter: char) -> bool {
        letter.is_ascii_alphanumeric() || " .,()-+@".contains(letter)
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Results {
    pub format: &'static str,
    pub format_version: u32,
    /// The version of Glassbox that ran the cells.
    pub version: String,
    pub size: Size,
    pub seed: u32,
    /// Left out of the file if it is the paper's. Under any other there are no checks.
    #[serde(default, skip_serializing_if = "is_fixed")]
    pub viscosity: Viscosity,
    /// For those who read the file. Glassbox always works them out afresh from the cells.
    pub checks: Vec<Check>,
    /// Where the cells were run, as far as that is known. It bears on their `seconds`, and never on their bits.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub machines: Vec<Machine>,
    /// In the order of their ids.
    pub cells: Vec<Outcome>,
}

fn is_fixed(viscosity: &Viscosity) -> bool {
    *viscosity == Viscosity::Fixed
}

/// What running a file's cells again showed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Comparison {
    /// Whether every cell gave the same bits.
    pub identical: bool,
    /// How many were run again.
    pub cells: usize,
    /// A sentence for each cell that did not.
    pub differences: Vec<String>,
    /// All that, in a sentence or two.
    pub summary: String,
}

impl Results {
    pub fn new(size: Size, seed: u32) -> Self {
        Self::under(Conditions { size, seed, viscosity: Viscosity::Fixed })
    }

    pub(crate) fn under(Conditions { size, seed, viscosity }: Conditions) -> Self {
        let (format, format_version, version) = (FORMAT, FORMAT_VERSION, VERSION.into());
        Self { format, format_version, version, size, seed, viscosity, checks: vec![], machines: vec![], cells: vec![] }
    }

    pub(crate) fn conditions(&self) -> Conditions {
        Conditions { size: self.size, seed: self.seed, viscosity: self.viscosity }
    }

    /// Whether this version of Glassbox ran the cells. Only then can it add to them.
    pub fn is_current(&self) -> bool {
        self.version == VERSION
    }

    pub(crate) fn has_cells_of(&self, study: &Study) -> bool {
        self.cells.iter().any(|outcome| study.owns(&outcome.id))
    }

    pub fn get(&self, id: &str) -> Option<&Outcome> {
        self.position(id).ok().map(|index| &self.cells[index])
    }

    pub fn machine_of(&self, id: &str) -> Option<&str> {
        Some(&self.machines.iter().find(|machine| machine.cells.iter().any(|cell| cell == id))?.name)
    }

    /// Notes where a cell was run, if it is here and has no machine yet.
    pub fn note_machine(&mut self, id: &str, name: &str) {
        if self.get(id).is_none() || self.machine_of(id).is_some() {
            return;
        }
        let name: String = name.chars().filter(|&letter| Machine::allows(letter)).take(Machine::LONGEST_NAME).collect();
        match self.machines.iter_mut().find(|machine| machine.name == name) {
            Some(machine) => machine.cells.push(id.into()),
            None => self.machines.push(Machine { name, cells: vec![id.into()] }),
        }
    }

    /// Adds a cell. One that is here already must have given the same bits.
    pub(crate) fn insert(&mut self, outcome: Outcome) -> Result<()> {
        match self.position(&outcome.id) {
            Err(index) => self.cells.insert(index, outcome),
            Ok(index) => {
                if let Some(difference) = self.cells[index].difference(&outcome) {
                    return Err(Error::input(format!("Two results for {} differ: {difference}.", outcome.id)));
                }
            }
        }
        Ok(())
    }

    /// Takes in the cells of `other`, which must be of the same version, size, seed and viscosity.
    pub fn merge(&mut self, other: Self) -> Result<()> {
        let (ours, theirs) = (self.origin(), other.origin());
        if ours != theirs {
            return Err(Error::input(format!("Results of {theirs} cannot join those of {ours}.")));
        }
        for outcome in &other.cells {
            // A cell that is here already keeps its own seconds, and so its own machine.
            let machine = other.machine_of(&outcome.id).filter(|_| self.get(&outcome.id).is_none());
            self.insert(outcome.clone())?;
            if let Some(name) = machine {
                self.note_machine(&outcome.id, name);
            }
        }
        Ok(())
    }

    /// Compares each cell of `again` with the one here.
    pub fn compare(&self, again: &Self) -> Comparison {
        let differs = |fresh: &Outcome| {
            let old = self.get(&fresh.id)?;
            let drift = old.drift(fresh).filter(|_| self.version != again.version).unwrap_or_default();
            Some(format!("{}: {}{drift}.", fresh.id, old.difference(fresh)?))
        };
        let differences: Vec<_> = again.cells.iter().filter_map(differs).collect();
        let (cells, identical) = (again.cells.len(), differences.is_empty());
        let mut summary = match identical {
            true => format!("The bits match in {cells} of {cells} cells."),
            false => format!("The bits differ in {} of {cells} cells.", differences.len()),
        };
        if !identical && self.version != again.version {
            summary +=
                &format!(" The originals are from Glassbox {}, and only the same version need match.", self.version);
        }
        Comparison { identical, cells, differences, summary }
    }

    fn origin(&self) -> String {
        format!("Glassbox {} at {}", self.version, self.conditions())
    }

    fn position(&self, id: &str) -> std::result::Result<usize, usize> {
        self.cells.binary_search_by(|outcome| outcome.id.as_str().cmp(id))
    }
}
