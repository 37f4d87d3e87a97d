//! The paper's claims in plain words, each judged by the checks that bear on it.

use serde::Serialize;

use crate::engine::study::definition::check::{Check, Verdict};

/// Something that the paper says, and what hangs on it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Statement {
    text: &'static str,
    /// Why the paper's conclusion does not rest on it. It is `None` if the conclusion does.
    aside: Option<&'static str>,
}

/// A claim that the paper's conclusion rests on: that its optimised kernels beat the usual ones at no extra cost.
pub(crate) const fn central(text: &'static str) -> Statement {
    Statement { text, aside: None }
}

/// A claim that could fail and leave that conclusion standing. `why` must be true whatever the results.
pub(crate) const fn aside(text: &'static str, why: &'static str) -> Statement {
    Statement { text, aside: Some(why) }
}

pub(crate) const HEADLINE: Statement =
    central("With GDSPH and 64 neighbours, the kernel O64 cuts the vortex's error by about 40% from C2's.");

/// With this many disagreements, the largest alone would give a false idea of the rest.
const MANY: usize = 5;

/// How a claim stands, on all of its checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum ClaimVerdict {
    /// Every check has been run, and agrees.
    #[serde(rename = "reproduced")]
    Reproduced,
    /// Some checks agree and none disagrees, but others are ties or have not been run.
    #[serde(rename = "reproduced so far")]
    ReproducedSoFar,
    /// At least one check disagrees, or there are only ties where the paper finds a difference.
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
    /// Whether the paper's conclusion rests on it.
    pub central: bool,
    /// A sentence on why the conclusion does not rest on it. It is empty for a central claim.
    pub bearing: &'static str,
    /// How far we are from the paper, in a sentence or two. It is empty unless the claim differs.
    pub gap: String,
    /// The verdict.
    pub standing: ClaimVerdict,
    /// How its checks came out, as "3 agree, 4 not run".
    pub tally: String,
    /// The labels of those that have been run.
    pub checks: Vec<String>,
}

/// `claims` names the claim of each of `checks`.
pub(crate) fn findings(claims: &[Statement], checks: &[Check]) -> Vec<Finding> {
    let firsts = claims.iter().enumerate().filter(|&(place, claim)| !claims[..place].contains(claim));
    let checks_of = |claim| claims.iter().zip(checks).filter(|pair| pair.0 == claim).map(|pair| pair.1).collect();
    firsts.map(|(_, claim)| finding(*claim, checks_of(claim))).collect()
}

fn finding(claim: Statement, mut checks: Vec<&Check>) -> Finding {
    let counts = ["agrees", "disagrees", "tie", "incomparable", "pending"]
        .map(|name| checks.iter().filter(|check| check.verdict_name() == name).count());
    let [agree, disagree, ties, pictured, pending] = counts.map(|count| count > 0);
    let standing = match agree {
        _ if disagree || (ties && !agree) => ClaimVerdict::Differs,
        _ if pictured => ClaimVerdict::ByEye,
        false => ClaimVerdict::NotRun,
        true if ties || pending => ClaimVerdict::ReproducedSoFar,
        true => ClaimVerdict::Reproduced,
    };
    let words = [["agrees", "agree"], ["disagrees", "disagree"], ["tie", "ties"], ["pictured"; 2], ["not run"; 2]];
    let parts = counts.into_iter().zip(words).filter(|part| part.0 > 0);
    let parts: Vec<_> = parts.map(|(count, words)| format!("{count} {}", words[usize::from(count > 1)])).collect();
    checks.retain(|check| check.verdict != Verdict::Pending);
    Finding {
        claim: claim.text,
        headline: claim == HEADLINE,
        central: claim.aside.is_none(),
        bearing: claim.aside.unwrap_or_default(),
        gap: if standing == ClaimVerdict::Differs { gap(&checks) } else { String::new() },
        standing,
        tally: parts.join(", "),
        checks: checks.iter().map(|check| check.label.clone()).collect(),
    }
}

/// Describes the worst of the checks that disagree.
fn gap(checks: &[&Check]) -> String {
    let size = |check: &Check| match check.difference.zip(check.tolerance) {
        Some((difference, tolerance)) => difference.abs() / tolerance,
        None => check.ours.map_or(f64::INFINITY, f64::abs),
    };
    let mut against: Vec<_> = checks.iter().filter(|check| check.verdict == Verdict::Disagrees).collect();
    against.sort_by(|one, other| size(one).total_cmp(&size(other)));
    let Some(Check { label, shown, ours, published, .. }) = against.last() else {
        return "The differences that we find are smaller than the scatter between seeds.".into();
    };
    let lead = if against.len() > 1 { "the worst case" } else { "one case" };
    let seeds = shown.get(4).map_or(String::new(), |range| format!(" ({range} over three seeds)"));
    let found = match (ours, published) {
        (None, _) => "a run broke down".into(),
        (_, Some(_)) => format!("we find {}{seeds}, and the paper {}", shown[1], shown[0]),
        (Some(ours), None) if shown[0] == "lower" => {
            format!("we find it {:.1}% higher{seeds}, and the paper finds it lower", 100.0 * ours)
        }
        (_, None) => format!("we find {}{seeds}, where the paper says “{}”", shown[1], shown[0]),
    };
    let median = &against[against.len() / 2].shown[2];
    let typical = match against.len() >= MANY && !median.is_empty() {
        true => format!(" The median gap among those that disagree is {}.", median.trim_start_matches(['+', '−'])),
        false => String::new(),
    };
    format!("In {lead} ({label}), {found}.{typical}")
}
