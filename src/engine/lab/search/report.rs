//! What a search says about itself. The same report is its progress, its result and the file it resumes from.

use serde::Serialize;
use serde_json::Value;

use super::evolution::{BOUND, Member};
use super::provenance::{Provenance, Stint};
use super::settings::SearchSettings;
use crate::engine::error::{Error, Result};
use crate::engine::kernel::OwnKernel;

pub(super) const FORMAT: &str = "glassbox-search";
pub(super) const VERSION: u32 = 1;

/// All that a search has found, in a form that can be saved and resumed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SearchReport {
    /// What kind of file this is.
    pub format: &'static str,
    /// The version of that format.
    pub version: u32,
    /// The settings of the search.
    pub settings: SearchSettings,
    /// "searching", "checking" or "done".
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""searching" | "checking" | "done""#))]
    pub stage: &'static str,
    /// How far the stage has come, from 0 to 1.
    pub progress: f64,
    /// The best kernel so far. It gains its self-weight in the final check.
    pub kernel: OwnKernel,
    /// The best kernel's cost on the search's own seed, which makes it look better than it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The kernels that it is a fit to, and the share of each.
    pub blend: Vec<(String, f64)>,
    /// The two kernels being folded in.
    pub folding: [String; 2],
    /// The candidates that the evolution holds now.
    pub population: Vec<Member>,
    /// Once done: the winner, C2 and the paper's kernel, on seeds that the search never saw.
    pub verdict: Vec<Standing>,
    /// Each run of the final check.
    pub checks: Vec<SeedCheck>,
    /// Every candidate scored so far. The first is the start.
    pub evaluations: Vec<Evaluation>,
    /// The versions of Glassbox that made the evaluations and then the checks, in order.
    pub made_by: Vec<Stint>,
    /// A note for each of those versions that is not the present one.
    pub notes: Vec<String>,
}

/// One candidate that was scored.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Evaluation {
    /// Which pair of the pool was being folded in, from 0.
    pub fold: u32,
    /// How much of each of the two kernels was folded in.
    pub coefficients: [f64; 2],
    /// Absent if the candidate was unstable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The place in the list of the candidate that was judged best after this one.
    pub best: usize,
}

/// One run of the final check. The numbers are absent if it was unstable.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SeedCheck {
    /// The kernel's name.
    pub kernel: String,
    /// The seed of the run's glass.
    pub seed: u32,
    /// The run's value of the objective.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The self-weight that the run used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub self_weight: Option<f64>,
}

/// How one kernel did in the final check.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    /// The kernel's name.
    pub kernel: String,
    /// The mean over the seeds. Absent if any run was unstable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The cost over C2's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ratio: Option<f64>,
}

/// The part of a report that cannot be worked out again.
pub(super) struct Saved {
    pub settings: SearchSettings,
    pub evaluations: Vec<Evaluation>,
    pub checks: Vec<SeedCheck>,
    pub provenance: Provenance,
}

impl Saved {
    pub fn read(json: &Value) -> Result<Self> {
        if json["format"] != FORMAT {
            return Err(Error::input(format!("This is not a saved search: its format is not \"{FORMAT}\".")));
        }
        if json["version"].as_f64() != Some(VERSION.into()) {
            return Err(Error::input(format!("This saved search is not of version {VERSION}, which Glassbox reads.")));
        }
        let damaged = |part: &str| Error::input(format!("This saved search is damaged: its {part} cannot be read."));
        let evaluations = json["evaluations"].as_array().and_then(|all| all.iter().map(read_evaluation).collect());
        let checks = json["checks"].as_array().and_then(|all| all.iter().map(read_check).collect());
        let settings = SearchSettings::read(&json["settings"])?;
        let evaluations: Vec<_> = evaluations.ok_or_else(|| damaged("evaluations"))?;
        let checks: Vec<_> = checks.ok_or_else(|| damaged("checks"))?;
        let provenance = Provenance::read(&json["madeBy"], evaluations.len() + checks.len());
        Ok(Self { settings, evaluations, checks, provenance: provenance.ok_or_else(|| damaged("madeBy"))? })
    }
}

fn read_evaluation(json: &Value) -> Option<Evaluation> {
    let coefficient = |axis: usize| json["coefficients"][axis].as_f64().filter(|value| value.abs() <= BOUND);
    let coefficients = [coefficient(0)?, coefficient(1)?];
    let (fold, best) = (whole(&json["fold"])?, whole(&json["best"])? as usize);
    Some(Evaluation { fold, best, coefficients, cost: optional(&json["cost"], f64::MAX)? })
}

fn read_check(json: &Value) -> Option<SeedCheck> {
    let (cost, self_weight) = (optional(&json["cost"], f64::MAX)?, optional(&json["selfWeight"], 2.0)?);
    Some(SeedCheck { kernel: json["kernel"].as_str()?.into(), seed: whole(&json["seed"])?, cost, self_weight })
}

fn whole(json: &Value) -> Option<u32> {
    json.as_f64().filter(|&number| f64::from(number as u32) == number).map(|number| number as u32)
}

/// `None` for anything but a number from 0 to `most`, or no value at all.
fn optional(json: &Value, most: f64) -> Option<Option<f64>> {
    if json.is_null() { Some(None) } else { json.as_f64().filter(|number| (0.0..=most).contains(number)).map(Some) }
}
