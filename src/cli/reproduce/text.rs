//! Studies as text.

use crate::cli::tables::{counted, table};
use crate::engine::config::Viscosity;
use crate::engine::study::{Check, Figure, Finding, Grid, Results, Size, StudyReview, VERSION, Verdict};

pub fn report(reviews: &[StudyReview], results: &Results) -> String {
    let mut parts = Vec::new();
    for review in reviews.iter().filter(|review| !review.cells.is_empty()) {
        parts.push(format!("## {}{}", review.title, if review.ours { " (ours, not the paper's)" } else { "" }));
        for figure in &review.figures {
            if let Figure::Grid(shown) = figure {
                parts.push(grid(shown));
            }
        }
        if !review.checks.is_empty() {
            parts.push(checks(&review.checks));
        }
    }
    let begun: Vec<_> = reviews.iter().filter(|review| !review.checks.is_empty()).cloned().collect();
    if !begun.is_empty() {
        parts.push(format!("## The paper's claims\n\n{}", findings(&begun)));
    }
    let count =
        |verdict| reviews.iter().flat_map(|review| &review.checks).filter(|check| check.verdict == verdict).count();
    parts.push(match results.size {
        _ if results.viscosity != Viscosity::Fixed => format!(
            "These runs have the viscosity {}, which is not the paper's, and check none of its numbers.",
            serde_json::json!(results.viscosity)
        ),
        Size::Quick => "These are quick-size runs, and check none of the paper's numbers.".into(),
        Size::Paper if reviews.iter().all(|review| review.ours || review.cells.is_empty()) => {
            "None of these runs is a check of the paper.".into()
        }
        Size::Paper => format!(
            "Checks: {} agree with the paper, {} disagree, {} are for the eye and {} have not been run.",
            count(Verdict::Agrees),
            count(Verdict::Disagrees),
            count(Verdict::Incomparable),
            begun.iter().map(|review| review.checks_not_run).sum::<usize>()
        ),
    });
    parts.extend(provenance(results));
    parts.join("\n\n")
}

/// Who ran the cells, unless it was this version.
pub fn provenance(results: &Results) -> Option<String> {
    let standing = match results.cells.iter().filter(|cell| !cell.is_current()).count() {
        0 => "it computes them in the same way".into(),
        outdated => format!("it computes {} in another way", counted(outdated, "cell")),
    };
    let versions = results.versions();
    let line = format!(
        "These cells were run by Glassbox {versions}. This is {VERSION}, and {standing}. --rerun compares the bits."
    );
    (versions != VERSION).then_some(line)
}

pub fn grid(grid: &Grid) -> String {
    if grid.pictures {
        return format!("{}: pictures, which --export writes to {}.svg.", grid.title, grid.name);
    }
    let mut rows = vec![grid.head.clone()];
    for row in &grid.rows {
        let entries = row.entries.iter().map(|entry| match entry.detail.as_str() {
            _ if entry.text.is_empty() && !entry.cell.is_empty() => "not run".into(),
            "" => entry.text.clone(),
            detail => format!("{} ({detail})", entry.text),
        });
        rows.push(std::iter::once(row.label.clone()).chain(entries).collect());
    }
    format!("{}. {}\n\n{}", grid.title, grid.note, table(&rows))
}

pub fn findings(reviews: &[StudyReview]) -> String {
    let mut findings: Vec<_> = reviews.iter().flat_map(|review| &review.findings).collect();
    findings.sort_by_key(|finding| !finding.headline);
    let line =
        |Finding { claim, standing, tally, .. }: &Finding| format!("\n| {claim} | {} | {tally} |", standing.name());
    "| The paper says | Verdict | Checks |\n| --- | --- | --- |".to_owned()
        + &String::from_iter(findings.into_iter().map(line))
}

pub fn checks(checks: &[Check]) -> String {
    let head = ["Check", "Published", "Ours", "Difference", "Tolerance", "Verdict"].map(String::from).into();
    let row =
        |check: &Check| [vec![check.label.clone()], check.shown.clone(), vec![check.verdict.name().into()]].concat();
    table(&std::iter::once(head).chain(checks.iter().map(row)).collect::<Vec<_>>())
}
