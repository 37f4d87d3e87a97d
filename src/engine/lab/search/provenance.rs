//! Records which version of Glassbox made each of a search's runs. Versions score a kernel slightly differently, so a
//! search that spans several has to say so.

use serde::Serialize;
use serde_json::Value;

const TODAY: &str = env!("CARGO_PKG_VERSION");
/// The only release whose saved searches do not record their version.
const UNNAMED: &str = "0.1.0";
const LONGEST_VERSION: usize = 40;

/// Runs in a row that one version made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stint {
    /// The version of Glassbox.
    pub version: String,
    /// How many runs it made.
    pub runs: usize,
}

/// The version of each finished run: the evaluations, then the checks.
#[derive(Debug, Default)]
pub(super) struct Provenance(Vec<String>);

impl Provenance {
    /// `None` unless `json` accounts for all of `runs`. It may list more, since a check can be dropped.
    pub fn read(json: &Value, runs: usize) -> Option<Self> {
        if json.is_null() {
            return Some(Self(vec![UNNAMED.into(); runs]));
        }
        let is_plain = |text: &&str| {
            (1..=LONGEST_VERSION).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_graphic())
        };
        let mut versions = Vec::new();
        for stint in json.as_array()? {
            let version = stint["version"].as_str().filter(is_plain)?;
            let count = stint["runs"].as_f64().filter(|count| *count >= 0.0 && count.fract() == 0.0)?;
            versions.resize(versions.len().saturating_add(count as usize).min(runs), version.to_owned());
        }
        (versions.len() == runs).then_some(Self(versions))
    }

    pub fn add_run(&mut self) {
        self.0.push(TODAY.into());
    }

    pub fn truncate(&mut self, runs: usize) {
        self.0.truncate(runs);
    }

    pub fn stints(&self) -> Vec<Stint> {
        let stint = |runs: &[String]| Stint { version: runs[0].clone(), runs: runs.len() };
        self.0.chunk_by(|one, next| one == next).map(stint).collect()
    }

    /// A note for each version other than this one. The first `evaluations` runs are the search's, and the rest are the
    /// final check's.
    pub fn notes(&self, evaluations: usize) -> Vec<String> {
        let (scored, checked) = self.0.split_at(evaluations);
        let mut others: Vec<_> = self.0.iter().filter(|version| *version != TODAY).collect();
        others.sort();
        others.dedup();
        let note = |version: &String| {
            let part = |(runs, name): (&[String], &str)| {
                let made = runs.iter().filter(|one| *one == version).count();
                (made > 0).then(|| format!("{made} of the {} {name}", runs.len()))
            };
            let parts: Vec<_> =
                [(scored, "evaluations"), (checked, "runs of the check")].into_iter().filter_map(part).collect();
            let parts = parts.join(" and ");
            format!("Glassbox {version} made {parts}. This is {TODAY}, whose costs may differ as another seed's do.")
        };
        others.into_iter().map(note).collect()
    }
}
