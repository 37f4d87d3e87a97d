//! `--fill`: writes tables into a Markdown file, between `<!-- glassbox: NAME -->` and `<!-- glassbox: end -->`.

use std::path::Path;

use crate::engine::error::{Error, Result};
use crate::engine::study::{Cell, Figure, Request, Results, StudyReview, Verdict, every_study, review};
use serde_json::json;

use super::text;
use crate::cli::disk;
use crate::cli::tables::{counted, duration, table};

const OPENING: &str = "<!-- glassbox: ";
const CLOSING: &str = " -->";
const END: &str = "<!-- glassbox: end -->";

/// The file's text with every marked table written afresh.
pub fn filled(path: &Path, results: &Results) -> Result<String> {
    let old = String::from_utf8(disk::read(path)?).map_err(|_| Error::input("It is not UTF-8 text.".into()));
    old.and_then(|old| fill(&old, &Tables::of(results)?)).map_err(disk::about(path))
}

pub fn write(path: &Path, results: &Results) -> Result<()> {
    disk::write_all([(path.into(), filled(path, results)?.as_bytes())])
}

fn fill(old: &str, tables: &Tables) -> Result<String> {
    if !old.contains(OPENING) {
        return Err(Error::input(format!(
            "It has no table to fill. Mark one with {OPENING}claims{CLOSING} and {END}."
        )));
    }
    let newline = if old.contains("\r\n") { "\r\n" } else { "\n" };
    let (mut new, mut rest) = (String::new(), old);
    while let Some((before, marked)) = rest.split_once(OPENING) {
        let name = marked.lines().next().unwrap_or_default();
        let name = name.split_once(CLOSING).map_or(name, |parts| parts.0);
        // A lost end must not let one table swallow the prose up to the next one's.
        let Some((_, after)) = marked.split_once(END).filter(|(inside, _)| !inside.contains(OPENING)) else {
            return Err(Error::input(format!("The mark {name:?} is not followed by {END}.")));
        };
        let table = format!("\n\n{}\n\n", tables.named(name)?).replace('\n', newline);
        new += &format!("{before}{OPENING}{name}{CLOSING}{table}{END}");
        rest = after;
    }
    Ok(new + rest)
}

struct Tables<'a> {
    results: &'a Results,
    /// With room for the key cells.
    usual: Vec<StudyReview>,
    /// With room for every cell.
    whole: Vec<StudyReview>,
}

impl<'a> Tables<'a> {
    fn of(results: &'a Results) -> Result<Self> {
        let reviews = |all: bool| -> Result<Vec<StudyReview>> {
            let cells = Request::from_json(&json!({ "studies": ["*"], "all": all }), Some(results))?.cells()?;
            Ok(every_study().map(|study| review(study, &cells, results)).collect())
        };
        Ok(Self { results, usual: reviews(false)?, whole: reviews(true)? })
    }

    fn named(&self, name: &str) -> Result<String> {
        let table = match name.split_once(' ') {
            Some(("checks", study)) => self.checks(study),
            _ if name == "claims" => Some(text::findings(&self.usual)),
            _ if name == "origin" => Some(self.origin()),
            _ if name == "left" => Some(self.left()),
            _ => self.grid(name),
        };
        table.ok_or_else(|| {
            Error::input(format!(
                "There is no table {name:?}. Give claims, origin, left, checks STUDY, or the name that --export gives a table."
            ))
        })
    }

    fn grid(&self, name: &str) -> Option<String> {
        self.usual.iter().chain(&self.whole).flat_map(|study| &study.figures).find_map(|figure| match figure {
            Figure::Grid(grid) if grid.name == name => Some(text::grid(grid)),
            _ => None,
        })
    }

    fn checks(&self, name: &str) -> Option<String> {
        let mut checks = self.usual.iter().find(|study| study.name == name)?.checks.clone();
        checks.retain(|check| check.verdict != Verdict::Pending);
        Some(text::checks(&checks))
    }

    fn origin(&self) -> String {
        let (Results { size, seed, cells, machines, .. }, version) = (self.results, self.results.versions());
        let count = counted(cells.len(), "cell");
        let places = machines.iter().map(|machine| format!(" {} ran on: {}.", machine.cells.len(), machine.name));
        format!("{count} by Glassbox {version}, at size {} with seed {seed}.", size.name()) + &String::from_iter(places)
    }

    /// The median seconds for a unit of work among the study's finished cells. Studies differ threefold in this.
    fn pace(&self, study: &StudyReview) -> Option<f64> {
        let done = study.cells.iter().filter_map(|cell| Some(self.results.get(&cell.id)?.seconds / cell.work()));
        let mut paces: Vec<_> = done.collect();
        paces.sort_by(f64::total_cmp);
        paces.get(paces.len() / 2).copied()
    }

    /// The times go by the finished cells, so they do not depend on who fills the file.
    fn left(&self) -> String {
        let row = |(usual, whole): (&StudyReview, &StudyReview)| {
            let pace = self.pace(whole);
            let time = |work: f64| pace.filter(|_| work > 0.0).map_or(String::new(), |pace| duration(work * pace));
            let left = whole.cells.iter().filter(|cell| self.results.get(&cell.id).is_none());
            vec![
                format!("`{}`", whole.name),
                (whole.cells.len() - whole.cells_left).to_string(),
                usual.cells_left.to_string(),
                time(usual.work_left),
                whole.cells_left.to_string(),
                time(whole.work_left),
                time(left.map(Cell::work).fold(0.0, f64::max)),
            ]
        };
        let head = ["Study", "Done", "Key cells left", "Time", "All cells left", "Time", "Longest cell"];
        let rows = self.usual.iter().zip(&self.whole).map(row);
        table(&std::iter::once(head.map(String::from).into()).chain(rows).collect::<Vec<_>>())
    }
}
