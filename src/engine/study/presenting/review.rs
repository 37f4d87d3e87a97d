//! A study as it stands: its cells, verdicts and figures.

use serde::Serialize;

use super::figure::Figure;
use super::finding::{Finding, findings};
use super::sheet::Sheet;
use super::studies::present;
use crate::engine::study::definition::cell::Cell;
use crate::engine::study::definition::check::Check;
use crate::engine::study::definition::plan::Study;
use crate::engine::study::definition::studies::STUDIES;
use crate::engine::study::definition::studies::glass::before_the_exponent;
use crate::engine::study::running::results::Results;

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
    pub figures: Vec<Figure>,
    /// The paper's claims, judged on every cell of the study, chosen or not. None where there can be no checks.
    pub findings: Vec<Finding>,
}

/// Shows the study's cells that are in `results`, and leaves room for those of `chosen` that are not.
pub fn review(study: &Study, chosen: &[Cell], results: &Results) -> StudyReview {
    let outcome = |cell: &Cell| results.get(&cell.id).filter(|outcome| outcome.cell() == *cell);
    let as_run = |cell: Cell| before_the_exponent(&cell).filter(|former| outcome(former).is_some()).unwrap_or(cell);
    let mut cells: Vec<_> = study.cells(results.conditions()).into_iter().map(|planned| as_run(planned.cell)).collect();
    let presented = |cells: &[Cell]| {
        let shown = cells.iter().map(|cell| (cell.id.as_str(), outcome(cell))).collect();
        let (checks, claims, figures) = Default::default();
        let mut sheet = Sheet { study: study.name, conditions: results.conditions(), shown, checks, claims, figures };
        present(study.subject, &mut sheet);
        (findings(&sheet.claims, &sheet.checks), sheet.checks, sheet.figures)
    };
    let findings = if results.conditions().are_the_papers() { presented(&cells).0 } else { vec![] };
    cells.retain(|cell| outcome(cell).is_some() || chosen.iter().any(|other| other.id == cell.id));
    let (_, checks, figures) = presented(&cells);

    let left = cells.iter().filter(|cell| outcome(cell).is_none());
    let (cells_left, work_left) = left.fold((0, 0.0), |(count, work), cell| (count + 1, work + cell.work()));
    let Study { name, title, about, .. } = *study;
    StudyReview { name, title, about, ours: study.is_ours(), cells, cells_left, work_left, checks, figures, findings }
}

impl Results {
    /// Brings `checks` up to date.
    pub fn judge(&mut self) {
        self.checks = STUDIES.iter().flat_map(|study| review(study, &[], self).checks).collect();
    }
}
