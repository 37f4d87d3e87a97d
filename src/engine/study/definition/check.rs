//! Verdicts: one of our numbers against one of the paper's claims.

use serde::Serialize;

use self::Claim::{Absolute, Change, Lower, Over, Pictured, Relative, Unchanged, Under};
use super::digits::{number, percent, signed};

/// How a check came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Our number is within the tolerance.
    Agrees,
    /// It is not, or its run broke down.
    Disagrees,
    /// No verdict is possible, because the paper gives only pictures or the check [is a tie](Check::is_tie).
    Incomparable,
    /// Its cells have not all been run.
    Pending,
}

impl Verdict {
    /// The word that a results file has for it.
    pub fn name(self) -> &'static str {
        ["agrees", "disagrees", "incomparable", "pending"][self as usize]
    }
}

/// What the paper says. Where there are two numbers, they are the published value and our tolerance.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Claim {
    /// The tolerance is a fraction of the value.
    Relative(f64, f64),
    Absolute(f64, f64),
    /// A fractional change, shown in per cent.
    Change(f64, f64),
    /// The paper says that a fractional change stays the same. The number is our tolerance on how far it moves.
    Unchanged(f64),
    /// No number, only pictures, which the reader must compare.
    Pictured,
    /// No number, only that a fractional change is negative.
    Lower,
    /// No number, only these words, which we take to mean under this limit.
    Under(&'static str, f64),
    Over(&'static str, f64),
}

/// One of our numbers beside what the paper says of it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Check {
    /// What is compared.
    pub label: String,
    /// The cells that our number comes from.
    pub cells: Vec<String>,
    /// The paper's number, if it gives one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published: Option<f64>,
    /// Our number, once its cells have been run. It is the mean if they have been run on several seeds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ours: Option<f64>,
    /// Ours less the published value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<f64>,
    /// The largest difference that counts as agreement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// Whether the two agree.
    pub verdict: Verdict,
    /// Those four numbers as a table shows them, and then the range of ours over the seeds, if there are several.
    pub shown: Vec<String>,
}

/// Where the paper only says which of two values is lower, a difference under this fraction is a close call.
const CLOSE_ORDER: f64 = 0.05;
/// Where it gives a number, a difference that comes this near to the tolerance is a close call.
const CLOSE_TO_TOLERANCE: f64 = 0.03;

impl Claim {
    /// The published value and the largest difference from it that agrees, where the paper gives a number.
    fn band(self) -> Option<(f64, f64)> {
        match self {
            Relative(value, share) => Some((value, share * value.abs())),
            Absolute(value, most) | Change(value, most) => Some((value, most)),
            Unchanged(most) => Some((0.0, most)),
            Pictured | Lower | Under(..) | Over(..) => None,
        }
    }

    /// The published value, or else the limit that ours must stay on one side of.
    fn mark(self) -> f64 {
        match self {
            Under(_, limit) | Over(_, limit) => limit,
            _ => self.band().map_or(0.0, |band| band.0),
        }
    }

    fn holds_for(self, ours: f64) -> bool {
        match (self, self.band()) {
            (_, Some((value, most))) => (ours - value).abs() <= most,
            (Over(..), _) => ours > self.mark(),
            _ => ours < self.mark(),
        }
    }

    /// Whether one seed is too few to judge by: `ours` disagrees, or agrees by only a few per cent.
    pub fn is_close_call(self, ours: Option<f64>) -> bool {
        let margin = |ours: f64| match self {
            Lower => -ours - CLOSE_ORDER,
            Relative(value, share) => share - (ours / value - 1.0).abs() - CLOSE_TO_TOLERANCE,
            Change(_, most) | Unchanged(most) => most - (ours - self.mark()).abs() - CLOSE_TO_TOLERANCE,
            _ => 0.0,
        };
        !matches!(self, Pictured) && ours.is_none_or(|ours| !self.holds_for(ours) || margin(ours) < 0.0)
    }

    /// `seeds` has our number on each seed. A tolerance is met by their mean or not at all, whatever their scatter.
    fn verdict(self, seeds: &[f64]) -> Verdict {
        let ([least, most], ours) = (range(seeds), mean(seeds));
        let is_within_scatter = (ours - self.mark()).abs() < most - least;
        match self.holds_for(ours) {
            true if self.band().is_some() || !is_within_scatter => Verdict::Agrees,
            _ if is_within_scatter => Verdict::Incomparable,
            _ => Verdict::Disagrees,
        }
    }

    /// A number is shown to a digit or so finer than its tolerance.
    fn decimals(self) -> usize {
        if self.band().is_some_and(|(_, most)| most >= 0.1) { 2 } else { 4 }
    }

    fn show(self, value: f64) -> String {
        match self {
            Change(..) | Lower => percent(value, 1),
            Unchanged(_) => points(value),
            Absolute(..) => signed(value, self.decimals()).replace('+', ""),
            _ => number(value),
        }
    }

    /// What the paper says, and what we allow, as a table shows them.
    fn terms(self) -> [String; 2] {
        let in_points = |most: f64| format!("±{:.0} points", 100.0 * most);
        match self {
            Relative(value, share) => [self.show(value), format!("±{:.0}%", 100.0 * share)],
            Absolute(value, most) => [self.show(value), format!("±{most}")],
            Change(value, most) => [percent(value, 0), in_points(most)],
            Unchanged(most) => ["no change".into(), in_points(most)],
            Pictured => ["pictures".into(), String::new()],
            Lower => ["lower".into(), "under 0%".into()],
            Under(words, limit) => [words.into(), format!("under {limit}")],
            Over(words, limit) => [words.into(), format!("over {limit}")],
        }
    }
}

fn points(fraction: f64) -> String {
    format!("{} points", signed(100.0 * fraction, 1))
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn range(values: &[f64]) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| values.iter().copied().fold(f64::NAN, pick))
}

impl Check {
    /// `seeds` has our number on each seed, or `None` where a run broke down. It is empty until the cells have been run.
    pub(crate) fn new(label: String, cells: Vec<String>, claim: Claim, seeds: &[Option<f64>]) -> Self {
        let values: Option<Vec<f64>> = seeds.iter().map(|value| value.filter(|value| value.is_finite())).collect();
        let values = values.filter(|values| mean(values).is_finite());
        let ours = values.as_deref().map(mean);
        let (published, tolerance) = claim.band().unzip();
        let difference = ours.zip(published).map(|(ours, published)| ours - published);
        let [said, allowed] = claim.terms();
        let (verdict, measured) = match (claim, &values) {
            _ if seeds.is_empty() => (Verdict::Pending, String::new()),
            (Pictured, _) => (Verdict::Incomparable, said.clone()),
            (_, None) => (Verdict::Disagrees, "failed".into()),
            (_, Some(values)) => (claim.verdict(values), claim.show(mean(values))),
        };
        let gap = difference.map_or(String::new(), |gap| match claim {
            Relative(value, _) => percent(gap / value, 1),
            Change(..) | Unchanged(_) => points(gap),
            _ => signed(gap, claim.decimals()),
        });
        let scatter = values.filter(|values| values.len() > 1).map(|values| range(&values).map(|end| claim.show(end)));
        let shown = [said, measured, gap, allowed].into_iter().chain(scatter.map(|ends| ends.join(" to "))).collect();
        Self { label, cells, published, ours, difference, tolerance, verdict, shown }
    }

    /// Whether the difference in question is smaller than the scatter between seeds, so that neither side has won.
    pub fn is_tie(&self) -> bool {
        self.verdict == Verdict::Incomparable && self.ours.is_some()
    }

    /// The verdict as tables give it, where a tie has a word of its own.
    pub(crate) fn verdict_name(&self) -> &'static str {
        if self.is_tie() { "tie" } else { self.verdict.name() }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    fn check(claim: Claim, ours: Option<f64>, done: bool) -> Check {
        Check::new(String::new(), vec![], claim, &[ours][..usize::from(done)])
    }

    #[test]
    fn a_difference_inside_the_scatter_is_a_tie_and_no_tolerance_grows() {
        for (claim, seeds, expected) in [
            (Lower, [-0.04, -0.03, -0.05], "agrees"),
            (Lower, [-0.04, -0.01, -0.001], "tie"),
            (Lower, [0.02, -0.01, 0.03], "tie"),
            (Lower, [0.05, 0.06, 0.07], "disagrees"),
            (Relative(1.0, 0.1), [0.9, 1.0, 1.15], "agrees"),
            (Relative(1.0, 0.1), [1.09, 1.11, 1.13], "disagrees"),
            (Relative(1.0, 0.1), [0.9, 1.2, 1.5], "tie"),
        ] {
            let check = Check::new(String::new(), vec![], claim, &seeds.map(Some));
            assert_eq!(check.verdict_name(), expected, "{claim:?} {seeds:?}");
        }
        let broken = Check::new(String::new(), vec![], Lower, &[Some(-0.5), None, Some(-0.5)]);
        assert_eq!(broken.verdict, Disagrees);
    }

    #[test]
    fn each_kind_of_claim_can_agree_and_disagree() {
        for (claim, inside, outside) in [
            (Relative(0.5, 0.12), [0.441, 0.559], [0.439, 0.561]),
            (Absolute(0.95, 0.005), [0.9451, 0.9549], [0.9449, 0.9551]),
            (Change(-0.41, 0.08), [-0.489, -0.331], [-0.491, -0.329]),
            (Unchanged(0.08), [-0.079, 0.079], [-0.081, 0.081]),
            (Lower, [-0.5, -1e-9], [0.0, 0.5]),
            (Under("clumps", 0.25), [0.0, 0.24], [0.25, 0.8]),
            (Over("stays apart", 0.25), [0.26, 0.8], [0.0, 0.25]),
        ] {
            assert_eq!(inside.map(|ours| check(claim, Some(ours), true).verdict), [Agrees; 2], "{claim:?}");
            assert_eq!(outside.map(|ours| check(claim, Some(ours), true).verdict), [Disagrees; 2], "{claim:?}");
        }
    }

    #[test]
    fn a_missing_number_never_agrees() {
        let claim = Relative(0.5, 0.12);
        assert_eq!(check(claim, Some(0.5), false).verdict, Pending);
        assert_eq!(check(claim, None, true).verdict, Disagrees);
        assert_eq!(check(claim, Some(f64::NAN), true).verdict, Disagrees);
        assert_eq!(check(Pictured, None, true).verdict, Incomparable);
    }

    #[test]
    fn numbers_are_shown_in_the_terms_of_their_tolerance() {
        assert_eq!(check(Relative(0.05, 0.12), Some(0.049), true).shown, ["0.0500", "0.0490", "−2.0%", "±12%"]);
        assert_eq!(check(Change(-0.41, 0.08), Some(-0.38), true).shown, ["−41%", "−38.0%", "+3.0 points", "±8 points"]);
    }
}
