//! Studies as text.

use crate::cli::tables::{counted, table};
use crate::engine::config::Viscosity;
use crate::engine::study::{Check, ClaimVerdict, Figure, Finding, Grid, Results, Size, StudyReview, VERSION};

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
        parts.push(differences(&begun));
    }
    let count =
        |name| reviews.iter().flat_map(|review| &review.checks).filter(|check| check.verdict_name() == name).count();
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
            "Checks: {} agree with the paper, {} disagree, {} are ties, {} are for the eye and {} have not been run.",
            count("agrees"),
            count("disagrees"),
            count("tie"),
            count("incomparable"),
            begun.iter().map(|review| review.checks_not_run).sum::<usize>()
        ),
    });
    parts.extend(provenance(results));
    parts.join("\n\n")
}

/// Says which versions ran the cells, unless this one ran them all.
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

/// The paper's claims. Those that its conclusion rests on come first.
fn claims(reviews: &[StudyReview]) -> Vec<&Finding> {
    let mut findings: Vec<_> = reviews.iter().flat_map(|review| &review.findings).collect();
    findings.sort_by_key(|finding| (!finding.headline, !finding.central));
    findings
}

pub fn findings(reviews: &[StudyReview]) -> String {
    let part = |(heading, central): (&str, bool)| {
        let line =
            |Finding { claim, standing, tally, .. }: &Finding| format!("\n| {claim} | {} | {tally} |", standing.name());
        let lines: String =
            claims(reviews).into_iter().filter(|finding| finding.central == central).map(line).collect();
        (!lines.is_empty()).then(|| format!("| {heading} | Verdict | Checks |\n| --- | --- | --- |{lines}"))
    };
    let parts = [("The paper's conclusion rests on these claims", true), ("The paper also says", false)].map(part);
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

/// For each claim that differs, says by how much, and whether the paper's conclusion rests on it.
pub fn differences(reviews: &[StudyReview]) -> String {
    let line = |Finding { claim, gap, central, bearing, .. }: &Finding| match central {
        true => format!("- **{claim}** {gap} The paper's conclusion rests on this claim."),
        false => format!("- **{claim}** {gap} This does not affect the paper's main conclusion. {bearing}"),
    };
    let differing = claims(reviews).into_iter().filter(|finding| finding.standing == ClaimVerdict::Differs);
    let lines: Vec<_> = differing.map(line).collect();
    if lines.is_empty() { "No claim differs.".into() } else { lines.join("\n") }
}

pub fn checks(checks: &[Check]) -> String {
    const NUMBERS: [&str; 5] = ["Published", "Ours", "Difference", "Tolerance", "Range over three seeds"];
    let columns = checks.iter().map(|check| check.shown.len()).max().unwrap_or(4);
    let head = [&["Check"], &NUMBERS[..columns], &["Verdict"]].concat().into_iter().map(String::from).collect();
    let row = |check: &Check| {
        let numbers = (0..columns).map(|column| check.shown.get(column).cloned().unwrap_or_default());
        std::iter::once(check.label.clone()).chain(numbers).chain([check.verdict_name().into()]).collect()
    };
    table(&std::iter::once(head).chain(checks.iter().map(row)).collect::<Vec<_>>())
}
