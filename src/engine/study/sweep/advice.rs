//! The answer to "Should I switch?", from the runs that have been made.

use serde::Serialize;

use super::codes::SwitchFrom;
use super::grid::Point;
use super::options::label_of;
use super::statistics::Estimate;
use super::switching::{TRIALS, Trial};
use crate::engine::study::running::outcome::Outcome;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Advice {
    /// The answer. There is none until every run has been made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// The kernel to switch to, if one is better on some problem and worse on none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<String>,
    /// The neighbour count that every kernel runs with.
    pub neighbours: u32,
    pub trials: Vec<AdviceTrial>,
    /// The code's defaults, and where they were read.
    pub source: &'static str,
    /// Where the scheme that was run is not the code's.
    pub differences: Vec<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AdviceTrial {
    /// "the vortex", "the tube" or "the shear layer".
    pub name: &'static str,
    /// A sentence on how its error is measured.
    pub measure: &'static str,
    /// The user's kernel, then its rivals.
    pub kernels: Vec<AdviceEntry>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AdviceEntry {
    pub kernel: String,
    /// The mean of its error over the seeds that have been run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean: Option<f64>,
    /// The standard error of that mean.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<f64>,
    /// The fractional change from the user's kernel, once both have every seed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub change: Option<f64>,
    pub standing: AdviceStanding,
    /// Whether one of its runs carries a warning.
    pub warned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum AdviceStanding {
    Yours,
    Better,
    /// The difference is inside the scatter between seeds.
    Tie,
    Worse,
    /// One of its runs broke down, or gave no error to go by.
    Unstable,
    Pending,
}

impl Advice {
    /// `finished` has the runs of each of `points`.
    pub fn of(from: SwitchFrom, points: &[Point], finished: &[Vec<&Outcome>], seeds: usize) -> Self {
        let kernels = points.len() / TRIALS.len();
        let groups = TRIALS.iter().zip(points.chunks(kernels).zip(finished.chunks(kernels)));
        let trials: Vec<_> = groups.map(|(trial, (points, finished))| judge(trial, points, finished, seeds)).collect();
        let neighbours = points[0].config.neighbours;
        let is_whole = finished.iter().all(|runs| runs.len() == seeds);
        let (sentence, best) = is_whole.then(|| conclude(&trials, neighbours)).unzip();
        let code = from.code();
        Self {
            sentence,
            best: best.flatten(),
            neighbours,
            trials,
            source: code.source,
            differences: code.differences.into(),
        }
    }
}

fn judge(trial: &Trial, points: &[Point], finished: &[Vec<&Outcome>], seeds: usize) -> AdviceTrial {
    let estimate =
        |runs: &[&Outcome]| Estimate::of(&runs.iter().filter_map(|run| (trial.error)(run)).collect::<Vec<_>>());
    let whole = |estimate: Option<Estimate>| estimate.filter(|estimate| estimate.count == seeds);
    let yours = whole(estimate(&finished[0]));
    let entry = |(place, (point, runs)): (usize, (&Point, &Vec<&Outcome>))| {
        let own = estimate(runs);
        let standing = match (whole(own), yours) {
            _ if own.map_or(0, |own| own.count) < runs.len() => AdviceStanding::Unstable,
            _ if place == 0 => AdviceStanding::Yours,
            (Some(own), Some(yours)) if !own.differs_from(yours) => AdviceStanding::Tie,
            (Some(own), Some(yours)) if own.mean > yours.mean => AdviceStanding::Worse,
            // It also beats a kernel that broke down.
            (Some(_), _) if finished[0].len() == seeds => AdviceStanding::Better,
            _ => AdviceStanding::Pending,
        };
        AdviceEntry {
            kernel: label_of(&point.keys[1].1),
            mean: own.map(|own| own.mean),
            error: own.and_then(|own| own.error),
            change: whole(own).zip(yours).filter(|_| place > 0).map(|(own, yours)| own.mean / yours.mean - 1.0),
            standing,
            warned: runs.iter().any(|run| run.warning.is_some()),
        }
    };
    let kernels = points.iter().zip(finished).enumerate().map(entry).collect();
    AdviceTrial { name: trial.name, measure: trial.measure, kernels }
}

/// The sentence, and the kernel that it recommends.
fn conclude(trials: &[AdviceTrial], neighbours: u32) -> (String, Option<String>) {
    let entries = |place: usize| trials.iter().map(move |trial| &trial.kernels[place]);
    let count = |place, standing| entries(place).filter(|entry| entry.standing == standing).count();
    let is_sound =
        |&place: &usize| entries(place).all(|entry| !entry.warned && entry.standing != AdviceStanding::Unstable);
    // A kernel that wins somewhere and loses nowhere comes first, and among such the one that gains most.
    let merit = |place| {
        let gain: f64 = entries(place).filter_map(|entry| Some(-libm::log1p(entry.change?))).sum();
        let (wins, loses) = (count(place, AdviceStanding::Better) > 0, count(place, AdviceStanding::Worse) > 0);
        (wins, !loses, gain)
    };
    let rivals = (1..trials[0].kernels.len()).filter(is_sound);
    let Some(best) =
        rivals.max_by(|&one, &other| merit(one).partial_cmp(&merit(other)).unwrap_or(std::cmp::Ordering::Equal))
    else {
        return ("There is no answer: every rival went unstable or raised a warning in some run.".into(), None);
    };
    let [yours, rival] = [0, best].map(|place| &trials[0].kernels[place].kernel);
    let outcome = |trial: &AdviceTrial| {
        let words = match (trial.kernels[best].standing, trial.kernels[best].change) {
            (AdviceStanding::Tie, _) => "a tie".into(),
            (_, None) => "stable runs".into(),
            (_, Some(change)) => {
                let (size, side) = (100.0 * change.abs(), if change < 0.0 { "less" } else { "more" });
                format!("{size:.*}% {side} error", usize::from(size < 1.0))
            }
        };
        format!("{words} on {}", trial.name)
    };
    let mut outcomes: Vec<_> = trials.iter().map(outcome).collect();
    let last = outcomes.pop().unwrap_or_default();
    let (answer, is_advised) = match merit(best) {
        (true, true, _) => ("Yes", true),
        (true, false, _) => ("It depends on the flow", false),
        _ => ("No", false),
    };
    let caution = if is_sound(&0) {
        String::new()
    } else {
        format!(", though some runs of {yours} went unstable or raised a warning")
    };
    let sentence = format!(
        "{answer}: with the same {neighbours} neighbours, {rival} in place of {yours} gives {} and {last}{caution}.",
        outcomes.join(", ")
    );
    (sentence, is_advised.then(|| rival.clone()))
}
