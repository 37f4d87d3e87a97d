//! `--fill`: writes tables into a Markdown file, between `<!-- glassbox: NAME -->` and `<!-- glassbox: end -->`.

use std::collections::BTreeSet;
use std::path::Path;

use crate::engine::error::{Error, Result};
use crate::engine::study::{Figure, Request, Results, Study, StudyReview, close_calls, every_study, review};
use serde_json::json;

use super::text;
use crate::cli::disk;
use crate::cli::tables::{counted, table};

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
        // If an end mark is missing, the table must not overwrite the prose up to the next table's end mark.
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
    /// The reviews, with blanks for any key cells that have not been run.
    usual: Vec<StudyReview>,
    /// The reviews, with blanks for every cell that has not been run.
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
            _ if name == "differences" => Some(text::differences(&self.usual)),
            _ if name == "origin" => Some(self.origin()),
            _ if name == "left" => Some(self.left()),
            _ => self.grid(name),
        };
        table.ok_or_else(|| {
            Error::input(format!(
                "There is no table {name:?}. Give claims, differences, origin, left, checks STUDY, or the name that --export gives a table."
            ))
        })
    }

    fn grid(&self, name: &str) -> Option<String> {
        self.usual.iter().chain(&self.whole).flat_map(|study| &study.figures).find_map(|figure| match figure {
            Figure::Grid(grid) if grid.name == name => Some(text::grid(grid)),
            _ => None,
        })
    }

    /// The checks that have been run, of a whole study or of those of its claims that contain some words.
    fn checks(&self, which: &str) -> Option<String> {
        let (name, words) = which.split_once(' ').unwrap_or((which, ""));
        let study = self.whole.iter().find(|study| study.name == name)?;
        let claims: Vec<_> = study.findings.iter().filter(|finding| finding.claim.contains(words)).collect();
        let mut checks = study.checks.clone();
        checks.retain(|check| claims.iter().any(|finding| finding.checks.contains(&check.label)));
        match checks.is_empty() {
            true => (words.is_empty() || !claims.is_empty()).then(|| "These checks have not been run.".into()),
            false => Some(text::checks(&checks)),
        }
    }

    fn origin(&self) -> String {
        let (Results { size, seed, cells, machines, .. }, version) = (self.results, self.results.versions());
        let (count, size) = (counted(cells.len(), "cell"), size.pick("the quick size", "the paper's size"));
        let places = machines.iter().map(|machine| format!(" {} ran on {}.", machine.cells.len(), machine.name));
        format!("The results hold {count}, run by Glassbox {version} at {size} with seed {seed}.")
            + &String::from_iter(places)
    }

    fn left(&self) -> String {
        let row = |(study, whole): (&Study, &StudyReview)| {
            let lacking = |ids: BTreeSet<&String>| ids.iter().filter(|id| self.results.get(id).is_none()).count();
            let repeats = close_calls(study, self.results);
            let counts = [
                whole.cells.len() - whole.cells_left,
                lacking(whole.checks.iter().flat_map(|check| &check.cells).collect()),
                lacking(repeats.iter().map(|cell| &cell.id).collect()),
                whole.cells_left,
            ];
            std::iter::once(format!("`{}`", whole.name)).chain(counts.map(|count| count.to_string())).collect()
        };
        let head = ["Study", "Cells done", "Needed by checks", "Needed by close calls", "Left with `--all`"];
        let rows = every_study().zip(&self.whole).map(row);
        table(&std::iter::once(head.map(String::from).into()).chain(rows).collect::<Vec<_>>())
    }
}
