//! A study as it stands: its cells, verdicts and figures.

use std::collections::HashSet;

use serde::Serialize;

use crate::engine::study::definition::cell::{Cell, SEEDS, id_on_seed};
use crate::engine::study::definition::check::{Check, Verdict};
use crate::engine::study::definition::plan::Planned;
use crate::engine::study::presenting::figure::Figure;
use crate::engine::study::presenting::finding::{Finding, findings};
use crate::engine::study::presenting::sheet::Sheet;
use crate::engine::study::running::outcome::Outcome;
use crate::engine::study::running::results::Results;
use crate::engine::study::studies::{STUDIES, Study};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StudyReview {
    pub name: &'static str,
    pub title: &'static str,
    /// What the paper finds, and what is run to see.
    pub about: &'static str,
    /// Whether the study is Glassbox's own, and not the paper's.
    pub ours: bool,
    /// Those that are chosen or done.
    pub cells: Vec<Cell>,
    /// How many of them are still to run.
    pub cells_left: usize,
    /// Their cost, in updates of one particle at 64 neighbours.
    pub work_left: f64,
    /// The checks. There are none at the quick size, under another viscosity than the paper's, or in a study of ours.
    pub checks: Vec<Check>,
    /// How many of the study's checks wait for a cell, chosen or not. The findings count the same ones.
    pub checks_not_run: usize,
    /// How many of its finished cells this Glassbox would compute in another way.
    pub cells_outdated: usize,
    pub figures: Vec<Figure>,
    /// The paper's claims, judged on every cell of the study, chosen or not. None where there can be no checks.
    pub findings: Vec<Finding>,
}

/// A cell's outcome, if `results` has one that was run with this set-up.
fn outcome_of<'a>(cell: &Cell, results: &'a Results) -> Option<&'a Outcome> {
    results.get(&cell.id).filter(|outcome| outcome.cell() == *cell)
}

/// Every cell that the study plans, and those on other seeds that are chosen or done.
fn cells_of(study: &Study, chosen: &HashSet<&str>, results: &Results) -> Vec<Cell> {
    // An earlier release may have set a cell up in another way. It is then shown as it was run.
    let as_run = |planned: Cell| {
        let former = results.get(&planned.id).filter(|held| !held.is_current()).map(|held| held.cell());
        former.filter(|former| former.is_comparable_with(&planned)).unwrap_or(planned)
    };
    let is_wanted = |id: String| chosen.contains(id.as_str()) || results.get(&id).is_some();
    let mut cells = Vec::new();
    for Planned { cell, .. } in study.cells(results.conditions()) {
        let seeds = (1..=SEEDS).filter(|&nth| nth == 1 || is_wanted(id_on_seed(&cell.id, nth)));
        cells.extend(seeds.map(|nth| as_run(cell.on_seed(nth))));
    }
    cells
}

fn present<'a>(study: &Study, cells: &'a [Cell], results: &'a Results) -> Sheet<'a> {
    let shown = cells.iter().map(|cell| (cell.id.as_str(), outcome_of(cell, results))).collect();
    let mut sheet = Sheet::new(study.name, results.conditions(), shown);
    (study.present)(&mut sheet);
    sheet
}

/// The runs on other seeds that the study's close calls need, whether or not `results` has them yet.
#[cfg(not(target_arch = "wasm32"))]
pub fn close_calls(study: &Study, results: &Results) -> Vec<Cell> {
    let cells = cells_of(study, &HashSet::new(), results);
    let close = present(study, &cells, results).close_calls;
    let repeated = cells.iter().filter(|cell| close.contains(&cell.id));
    repeated.flat_map(|cell| (2..=SEEDS).map(|nth| cell.on_seed(nth))).collect()
}

/// Shows the study's cells that are in `results`, and leaves room for those of `chosen` that are not.
pub fn review(study: &Study, chosen: &[Cell], results: &Results) -> StudyReview {
    let outcome = |cell: &Cell| outcome_of(cell, results);
    let chosen: HashSet<_> = chosen.iter().map(|cell| cell.id.as_str()).collect();
    let mut cells = cells_of(study, &chosen, results);
    let whole = present(study, if results.conditions().are_the_papers() { &cells } else { &[] }, results);
    let findings = findings(&whole.claims, &whole.checks);
    let checks_not_run = whole.checks.iter().filter(|check| check.verdict == Verdict::Pending).count();
    let cells_outdated = cells.iter().filter_map(outcome).filter(|held| !held.is_current()).count();
    cells.retain(|cell| outcome(cell).is_some() || chosen.contains(cell.id.as_str()));
    let (checks, figures) = present(study, &cells, results).into_checks_and_figures();

    let left = cells.iter().filter(|cell| outcome(cell).is_none());
    let (cells_left, work_left) = left.fold((0, 0.0), |(count, work), cell| (count + 1, work + cell.work()));
    let Study { name, title, about, .. } = *study;
    StudyReview {
        name,
        title,
        about,
        ours: study.is_ours(),
        cells,
        cells_left,
        work_left,
        checks,
        checks_not_run,
        cells_outdated,
        figures,
        findings,
    }
}

impl Results {
    /// Brings `checks` up to date.
    pub fn judge(&mut self) {
        self.checks = STUDIES.iter().flat_map(|study| review(study, &[], self).checks).collect();
    }
}
