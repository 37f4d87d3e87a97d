//! Results as files for other programs: CSV for the numbers, and SVG for the figures.

use serde::Serialize;

use super::review::review;
use crate::engine::config::Viscosity;
use crate::engine::study::definition::lineup::viscosity_name;
use crate::engine::study::presenting::figure::Figure;
use crate::engine::study::presenting::{chart, grid};
use crate::engine::study::running::results::Results;
use crate::engine::study::studies::every_study;

/// A file that an export makes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StudyFile {
    /// Its name, with its ending.
    pub name: String,
    /// What it holds.
    pub text: String,
}

const MEASURES: [&str; 11] = [
    "l1",
    "densityMean",
    "densityError",
    "e0",
    "e1",
    "closestPair",
    "energyDrift",
    "modeAmplitude",
    "noise",
    "plateau",
    "selfWeight",
];

/// cells.csv, checks.csv at the paper's size and viscosity, and an SVG file for each figure.
pub fn export(results: &Results) -> Vec<StudyFile> {
    let mut files = vec![StudyFile { name: "cells.csv".into(), text: cells_csv(results) }];
    let mut checks = String::from("study,check,published,ours,difference,tolerance,criterion,verdict\n");
    for study in every_study().map(|study| review(study, &[], results)) {
        let credit = credit(results, study.ours);
        for check in &study.checks {
            // Labels are our own, and hold commas but no quotes.
            checks += &format!("{},\"{}\",", study.name, check.label);
            checks.extend([check.published, check.ours, check.difference, check.tolerance].map(field));
            checks += &format!("{},{}\n", check.shown[3].replace('±', "within "), check.verdict_name());
        }
        for figure in &study.figures {
            let (name, text) = match figure {
                Figure::Grid(grid) => (&grid.name, grid::draw(grid, &credit)),
                Figure::Chart(chart) => (&chart.name, chart::draw(chart, &credit)),
            };
            files.push(StudyFile { name: format!("{name}.svg"), text });
        }
    }
    if results.conditions().are_the_papers() {
        files.insert(1, StudyFile { name: "checks.csv".into(), text: checks });
    }
    files
}

/// The small print of a figure, which may travel without its study.
fn credit(results: &Results, ours: bool) -> String {
    let standing = match results.viscosity {
        _ if ours => format!("{}its own study, not the paper's", results.size.pick("quick size, ", "")),
        Viscosity::Fixed => results.size.pick("quick size, not a check of the paper", "the paper's size").into(),
        other => format!("size {}, viscosity {}, not a check of the paper", results.size.name(), viscosity_name(other)),
    };
    format!("Glassbox {}, {standing}, seed {}", results.versions(), results.seed)
}

/// A number and its comma.
fn field(value: Option<f64>) -> String {
    value.map_or(",".into(), |value| format!("{value},"))
}

/// Nothing needs quoting, because the reader refuses an id or a version that holds a comma, a quote or a formula.
fn cells_csv(results: &Results) -> String {
    let mut text = String::from("cell,study,method,kernel,neighbours,nx,seed,until,");
    text += &(MEASURES.join(",") + ",unstable,seconds,fingerprint,size,version,problem,viscosity\n");
    for outcome in &results.cells {
        let (id, config) = (&outcome.id, &outcome.config);
        text += &format!("{id},");
        let mut parts = id.split('/');
        for _ in 0..3 {
            text += parts.next().unwrap_or_default().trim_start_matches('-');
            text += ",";
        }
        text += &format!("{},{},{},{},", config.neighbours, config.nx, config.seed, outcome.until);
        text.extend(MEASURES.map(|name| field(outcome.value(name))));
        let (unstable, size) = (outcome.failure.is_some(), results.size.name());
        text += &format!("{unstable},{},{},{size},{},", outcome.seconds, outcome.fingerprint, outcome.version);
        text += &format!("{},{}\n", config.problem.name, viscosity_name(config.viscosity));
    }
    text
}
