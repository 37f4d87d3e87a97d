//! The paper's claims in plain words, each judged by the checks that bear on it.

use serde::Serialize;

use crate::engine::study::definition::check::{Check, Verdict};

pub(crate) const HEADLINE: &str =
    "With GDSPH and 64 neighbours, the kernel O64 cuts the vortex's error by about 40% from C2's.";

/// How a claim stands, on all of its checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum ClaimVerdict {
    /// Every check has been run, and agrees.
    #[serde(rename = "reproduced")]
    Reproduced,
    /// Those that have been run agree, and others have not been run.
    #[serde(rename = "reproduced so far")]
    ReproducedSoFar,
    /// At least one check disagrees.
    #[serde(rename = "differs")]
    Differs,
    /// There are pictures to compare, and no number.
    #[serde(rename = "judge by eye")]
    ByEye,
    /// None of its checks has been run.
    #[serde(rename = "not run")]
    NotRun,
}

impl ClaimVerdict {
    /// The verdict in words.
    pub fn name(self) -> &'static str {
        ["reproduced", "reproduced so far", "differs", "judge by eye", "not run"][self as usize]
    }
}

/// One of the paper's claims, and its verdict.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Finding {
    /// What the paper says.
    pub claim: &'static str,
    /// Whether it is the paper's main result.
    pub headline: bool,
    /// The verdict.
    pub standing: ClaimVerdict,
    /// How its checks came out, as "3 agree, 4 not run".
    pub tally: String,
    /// The labels of those that have been run.
    pub checks: Vec<String>,
}

/// `claims` names the claim of each of `checks`.
pub(crate) fn findings(claims: &[&'static str], checks: &[Check]) -> Vec<Finding> {
    let firsts = claims.iter().enumerate().filter(|&(place, claim)| !claims[..place].contains(claim));
    let checks_of = |claim| claims.iter().zip(checks).filter(|pair| pair.0 == claim).map(|pair| pair.1).collect();
    firsts.map(|(_, claim)| finding(claim, checks_of(claim))).collect()
}

fn finding(claim: &'static str, mut checks: Vec<&Check>) -> Finding {
    let counts = [Verdict::Agrees, Verdict::Disagrees, Verdict::Incomparable, Verdict::Pending]
        .map(|verdict| checks.iter().filter(|check| check.verdict == verdict).count());
    let standing = match counts {
        [_, disagree, ..] if disagree > 0 => ClaimVerdict::Differs,
        [.., pictured, _] if pictured > 0 => ClaimVerdict::ByEye,
        [0, ..] => ClaimVerdict::NotRun,
        [.., 0] => ClaimVerdict::Reproduced,
        _ => ClaimVerdict::ReproducedSoFar,
    };
    let words = [["agrees", "agree"], ["disagrees", "disagree"], ["pictured"; 2], ["not run"; 2]];
    let parts = counts.into_iter().zip(words).filter(|part| part.0 > 0);
    let parts: Vec<_> = parts.map(|(count, words)| format!("{count} {}", words[usize::from(count > 1)])).collect();
    checks.retain(|check| check.verdict != Verdict::Pending);
    let checks = checks.iter().map(|check| check.label.clone()).collect();
    Finding { claim, headline: claim == HEADLINE, standing, tally: parts.join(", "), checks }
}
