//! The paper's self-weights, found afresh.

use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::kernel::{SelfWeights, TABULATED_NEIGHBOURS};
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS, kernels};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::figure::GridEntry;
use crate::engine::study::presenting::finding::{Statement, aside};
use crate::engine::study::presenting::sheet::{Sheet, head, row};

pub const STUDY: Study = Study {
    name: "self-weights",
    title: "Self-weights",
    about: "A particle's own term makes its density too high, so the paper scales that term until a glass has the right \
            mean density. Each weight is found again here, starting from 1.",
    subject: Subject::Glasses,
    plan,
    present,
};

fn plan(plan: &mut Plan) {
    // The paper says only that its cubes are small.
    let settings = plan.conditions.size.pick("problem=glass nx=10", "problem=glass nx=16");
    for (method, _) in METHODS {
        for kernel in kernels() {
            for count in TABULATED_NEIGHBOURS {
                let key = method == Gdsph && ["C2", "C4", "O64"].contains(&kernel) && NEIGHBOURS.contains(&count);
                plan.add(at(method, kernel, count), key, Task::Calibrate, 0.0, settings);
            }
        }
    }
}

const TOLERANCE: f64 = 0.005;
/// Calibration brings the mean density within about 1e-5 of 1. Further than this, it has failed.
const CALIBRATED: f64 = 1e-4;

const WEIGHTS: Statement = aside(
    "The printed self-weights give each kernel's glass the right mean density.",
    "The weights are a result of their own. We run with the printed ones, so our comparisons of kernels already \
     include any error in them.",
);

/// The weight that the paper prints. Nothing is interpolated here.
fn published(place: Place) -> Option<f64> {
    let SelfWeights { gdsph, isph } = SelfWeights::published(place.kernel);
    let points = if place.method == Gdsph { gdsph } else { isph };
    points.iter().find(|point| point.0 == place.neighbours).map(|point| point.1)
}

fn entry(sheet: &Sheet, place: Place) -> GridEntry {
    let ours = sheet.value(place, "selfWeight");
    let mut entry = sheet.entry(place, None);
    if let Some(ours) = ours {
        let missed = sheet.value(place, "densityMean").is_some_and(|mean| (mean - 1.0).abs() > CALIBRATED);
        entry.text = format!("{ours:.4}{}", if missed { "*" } else { "" });
    }
    if let Some(theirs) = published(place).filter(|_| sheet.conditions.are_the_papers() && sheet.shows(place)) {
        entry.detail = format!("{theirs:.4}");
        entry.shade = ours.map_or(0.0, |ours| ((ours - theirs) / (4.0 * TOLERANCE)).clamp(-1.0, 1.0));
    }
    entry
}

fn present(sheet: &mut Sheet) {
    for (method, name) in METHODS {
        let mut rows = Vec::new();
        for kernel in kernels() {
            rows.push(row(kernel, &TABULATED_NEIGHBOURS, &|count| entry(sheet, at(method, kernel, count))));
            for count in TABULATED_NEIGHBOURS {
                let place = at(method, kernel, count);
                if let Some(theirs) = published(place) {
                    let label = format!("{name}, {count} neighbours, weight of {kernel}");
                    let claim = Claim::Absolute(theirs, TOLERANCE);
                    sheet.check(WEIGHTS, label, &[place], claim, &|sheet| sheet.value(place, "selfWeight"));
                }
            }
        }
        let mut note = String::from(match sheet.conditions.are_the_papers() {
            true => "Each entry gives our weight, and then the paper's if it has one.",
            false => "These weights are ours, and are not compared with the paper's.",
        });
        if rows.iter().flat_map(|row| &row.entries).any(|entry| entry.text.ends_with('*')) {
            note += " * No weight gives a mean density of 1.";
        }
        sheet.grid(format!("Weights, {name}"), &note, head("Neighbours", &TABULATED_NEIGHBOURS), rows);
    }
}
