//! Verdicts: one of our numbers against one of the paper's claims.

use serde::Serialize;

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
    /// The paper gives only pictures.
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
    /// Our number, once its cells have been run.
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
    /// Those four numbers as a table shows them.
    pub shown: Vec<String>,
}

impl Check {
    /// `ours` is `None` if a cell has yet to run or, when they are all `done`, if one broke down.
    pub(crate) fn new(label: String, cells: Vec<String>, claim: Claim, ours: Option<f64>, done: bool) -> Self {
        use Claim::{Absolute, Change, Lower, Over, Pictured, Relative, Under};
        let (published, tolerance, allowed) = match claim {
            Relative(value, share) => (Some(value), Some(share * value.abs()), format!("±{:.0}%", 100.0 * share)),
            Absolute(value, most) => (Some(value), Some(most), format!("±{most}")),
            Change(value, most) => (Some(value), Some(most), format!("±{:.0} points", 100.0 * most)),
            Pictured => (None, None, String::new()),
            Lower => (None, None, "under 0%".into()),
            Under(_, limit) => (None, None, format!("under {limit}")),
            Over(_, limit) => (None, None, format!("over {limit}")),
        };
        let ours = ours.filter(|value| done && value.is_finite());
        let difference = ours.zip(published).map(|(ours, published)| ours - published);
        let holds = ours.is_some_and(|ours| match claim {
            Lower => ours < 0.0,
            Under(_, limit) => ours < limit,
            Over(_, limit) => ours > limit,
            _ => difference.map(f64::abs) <= tolerance,
        });
        let verdict = match claim {
            _ if !done => Verdict::Pending,
            Pictured => Verdict::Incomparable,
            _ if holds => Verdict::Agrees,
            _ => Verdict::Disagrees,
        };

        let show = |value: f64| match claim {
            Change(..) | Lower => percent(value, 1),
            Absolute(..) => signed(value, 4).replace('+', ""),
            _ => number(value),
        };
        let said = match claim {
            Under(words, _) | Over(words, _) => words.into(),
            Lower => "lower".into(),
            Pictured => "pictures".into(),
            Change(value, _) => percent(value, 0),
            Relative(value, _) | Absolute(value, _) => show(value),
        };
        let gap = difference.map_or(String::new(), |gap| match claim {
            Relative(value, _) => percent(gap / value, 1),
            Change(..) => format!("{} points", signed(100.0 * gap, 1)),
            _ => signed(gap, 4),
        });
        let measured = match claim {
            _ if !done => String::new(),
            Pictured => said.clone(),
            _ => ours.map_or("failed".into(), show),
        };
        Self {
            label,
            cells,
            published,
            ours,
            difference,
            tolerance,
            verdict,
            shown: vec![said, measured, gap, allowed],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Claim::*;
    use super::Verdict::*;
    use super::*;

    fn check(claim: Claim, ours: Option<f64>, done: bool) -> Check {
        Check::new(String::new(), vec![], claim, ours, done)
    }

    #[test]
    fn each_kind_of_claim_can_agree_and_disagree() {
        for (claim, inside, outside) in [
            (Relative(0.5, 0.12), [0.441, 0.559], [0.439, 0.561]),
            (Absolute(0.95, 0.005), [0.9451, 0.9549], [0.9449, 0.9551]),
            (Change(-0.41, 0.08), [-0.489, -0.331], [-0.491, -0.329]),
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
