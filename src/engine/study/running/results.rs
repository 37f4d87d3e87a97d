//! Finished cells, as they are stored, merged and compared.

use serde::Serialize;

use super::outcome::{Outcome, versions_of};
use crate::engine::config::Viscosity;
use crate::engine::error::{Error, Result};
use crate::engine::study::definition::arithmetic::{VERSION, rank};
use crate::engine::study::definition::cell::{Cell, Size, study_of};
use crate::engine::study::definition::check::Check;
use crate::engine::study::definition::pattern::covers;
use crate::engine::study::definition::plan::Conditions;

pub(crate) const FORMAT: &str = "glassbox-results";
/// Format 2 adds the task "settle", and the cells on other seeds and at other α. A file of format 1 is read as it is.
pub(crate) const FORMAT_VERSION: u32 = 2;

/// A computer, and the cells that it ran.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Machine {
    /// Its processor, system and thread count.
    pub name: String,
    /// The names of the cells.
    pub cells: Vec<String>,
}

impl Machine {
    pub(crate) const LONGEST_NAME: usize = 200;

    /// A machine's name is printed in terminals and Markdown, so it may hold no character that either treats specially.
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
    /// The latest version of Glassbox that ran any of the cells.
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

    /// Whether this Glassbox would give every cell the same bits.
    pub fn is_current(&self) -> bool {
        self.cells.iter().all(Outcome::is_current)
    }

    /// The versions that ran the cells, as "0.2.0 and 0.3.0".
    pub fn versions(&self) -> String {
        versions_of(&self.cells).unwrap_or_else(|| self.version.clone())
    }

    /// Those of `cells` that are not here. It is an error if this Glassbox could not add them.
    pub fn lacking(&self, mut cells: Vec<Cell>) -> Result<Vec<Cell>> {
        cells.retain(|cell| self.get(&cell.id).is_none());
        let outdated: Vec<_> = self.cells.iter().filter(|held| !held.is_current()).collect();
        for cell in &cells {
            if let Some(held) = outdated.iter().find(|held| study_of(&held.id) == study_of(&cell.id)) {
                return Err(unlike(VERSION, held));
            }
        }
        Ok(cells)
    }

    /// The cells that are here, or those of them that `patterns` pick, to be run again.
    pub fn to_run_again(&self, patterns: &[String]) -> Result<Vec<Cell>> {
        let picked = |outcome: &&Outcome| patterns.is_empty() || patterns.iter().any(|text| covers(text, &outcome.id));
        let cells: Vec<_> = self.cells.iter().filter(picked).map(Outcome::cell).collect();
        if cells.is_empty() {
            let which = if patterns.is_empty() { "" } else { " of that name" };
            return Err(Error::input(format!("The results hold no cell{which}, so there is nothing to run again.")));
        }
        Ok(cells)
    }

    /// Results with no cells, under the same conditions.
    pub fn emptied(&self) -> Self {
        Self::under(self.conditions())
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
            Err(index) => {
                if self.cells.is_empty() || rank(&outcome.version) > rank(&self.version) {
                    self.version.clone_from(&outcome.version);
                }
                self.cells.insert(index, outcome);
            }
            Ok(index) => {
                if let Some(difference) = self.cells[index].difference(&outcome) {
                    return Err(Error::input(format!("Two results for {} differ: {difference}.", outcome.id)));
                }
            }
        }
        Ok(())
    }

    /// Takes in the cells of `other`, which must be of the same size, seed and viscosity.
    pub fn merge(&mut self, other: Self) -> Result<()> {
        other.check_conditions(self.conditions())?;
        for new in &other.cells {
            if self.get(&new.id).is_some_and(|held| held.version == new.version) {
                continue;
            }
            // A study compares its cells with each other, so they must all come from releases that compute them alike.
            let clashes = |held: &&Outcome| {
                let is_alike = || held.version == new.version || (held.is_current() && new.is_current());
                study_of(&held.id) == study_of(&new.id) && !is_alike()
            };
            self.cells.iter().find(clashes).map_or(Ok(()), |held| Err(unlike(&new.version, held)))?;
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
            let drift = old.drift(fresh).filter(|_| !old.is_current()).unwrap_or_default();
            Some(format!("{}: {}{drift}.", fresh.id, old.difference(fresh)?))
        };
        let differences: Vec<_> = again.cells.iter().filter_map(differs).collect();
        let (cells, identical) = (again.cells.len(), differences.is_empty());
        let mut summary = match identical {
            true => format!("The bits match in {cells} of {cells} cells."),
            false => format!("The bits differ in {} of {cells} cells.", differences.len()),
        };
        let changed =
            again.cells.iter().filter_map(|fresh| self.get(&fresh.id).filter(|old| old.difference(fresh).is_some()));
        if let Some(versions) = versions_of(changed.filter(|old| !old.is_current())) {
            summary += &format!(" Cells from Glassbox {versions}, which computed them in another way, need not match.");
        }
        Comparison { identical, cells, differences, summary }
    }

    pub(crate) fn check_conditions(&self, wanted: Conditions) -> Result<()> {
        match self.conditions() {
            own if own == wanted => Ok(()),
            own => Err(Error::input(format!("Results at {own} cannot join those at {wanted}."))),
        }
    }

    fn position(&self, id: &str) -> std::result::Result<usize, usize> {
        self.cells.binary_search_by(|outcome| outcome.id.as_str().cmp(id))
    }
}

fn unlike(version: &str, held: &Outcome) -> Error {
    let (study, theirs) = (study_of(&held.id), &held.version);
    Error::input(format!(
        "Cells of Glassbox {version} cannot join the {study} cells of Glassbox {theirs}, which computed them in another way."
    ))
}
