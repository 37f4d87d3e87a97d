//! A study as it stands: its cells, verdicts and figures.

use serde::Serialize;

use crate::engine::study::definition::cell::Cell;
use crate::engine::study::definition::check::{Check, Verdict};
use crate::engine::study::presenting::figure::Figure;
use crate::engine::study::presenting::finding::{Finding, findings};
use crate::engine::study::presenting::sheet::Sheet;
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
    /// None at the quick size, under another viscosity than the paper's, or in a study of ours.
    pub checks: Vec<Check>,
    /// How many of the study's checks wait for a cell, chosen or not. The findings count the same ones.
    pub checks_not_run: usize,
    /// How many of its finished cells this Glassbox would compute in another way.
    pub cells_outdated: usize,
    pub figures: Vec<Figure>,
    /// The paper's claims, judged on every cell of the study, chosen or not. None where there can be no checks.
    pub findings: Vec<Finding>,
}

/// Shows the study's cells that are in `results`, and leaves room for those of `chosen` that are not.
pub fn review(study: &Study, chosen: &[Cell], results: &Results) -> StudyReview {
    let outcome = |cell: &Cell| results.get(&cell.id).filter(|outcome| outcome.cell() == *cell);
    // An earlier release may have set a cell up in another way. It is then shown as it was run.
    let as_run = |planned: Cell| {
        let former = results.get(&planned.id).filter(|held| !held.is_current()).map(|held| held.cell());
        former.filter(|former| former.is_comparable_with(&planned)).unwrap_or(planned)
    };
    let mut cells: Vec<_> = study.cells(results.conditions()).into_iter().map(|planned| as_run(planned.cell)).collect();
    let presented = |cells: &[Cell]| {
        let shown = cells.iter().map(|cell| (cell.id.as_str(), outcome(cell))).collect();
        let (checks, claims, figures) = Default::default();
        let mut sheet = Sheet { study: study.name, conditions: results.conditions(), shown, checks, claims, figures };
        (study.present)(&mut sheet);
        (findings(&sheet.claims, &sheet.checks), sheet.checks, sheet.figures)
    };
    let (findings, every_check, _) =
        if results.conditions().are_the_papers() { presented(&cells) } else { Default::default() };
    let checks_not_run = every_check.iter().filter(|check| check.verdict == Verdict::Pending).count();
    let cells_outdated = cells.iter().filter_map(outcome).filter(|held| !held.is_current()).count();
    cells.retain(|cell| outcome(cell).is_some() || chosen.iter().any(|other| other.id == cell.id));
    let (_, checks, figures) = presented(&cells);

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
