//! All that a user interface needs to offer every config, so that it keeps no lists of its own.

use serde::Serialize;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

use super::convert::to_js;
use crate::engine::config::{KEYS, problems_with};
use crate::engine::error::Result;
use crate::engine::kernel::{self, KernelEntry};
use crate::engine::keys::Key;
use crate::engine::problems::definition::{Look, Preview};
use crate::engine::problems::{Definition, MAX_PARTICLES, PROBLEMS};

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
struct Catalogue {
    keys: Vec<KeyEntry>,
    problems: Vec<ProblemEntry>,
    kernels: Vec<KernelEntry>,
    max_particles: usize,
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
struct KeyEntry {
    #[serde(flatten)]
    key: Key,
    #[tsify(type = "Record<string, string>")]
    choice_labels: Map<String, Value>,
    /// The problems that have this key.
    problems: Vec<&'static str>,
}

#[derive(Serialize, tsify::Tsify)]
struct ProblemEntry {
    name: &'static str,
    #[serde(flatten)]
    look: Look,
    preview: Previews,
}

#[derive(Serialize, tsify::Tsify)]
struct Previews {
    #[serde(rename = "2")]
    flat: Preview,
    #[serde(rename = "3")]
    deep: Preview,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue> {
    let key = |key: &&Key| KeyEntry {
        key: **key,
        choice_labels: (key.choices.unwrap_or_default().iter().zip(key.labels))
            .map(|(&choice, &label)| (choice.into(), label.into()))
            .collect(),
        problems: problems_with(key),
    };
    let problem = |&&Definition { name, look, .. }: &&Definition| ProblemEntry {
        name,
        look,
        preview: Previews { flat: look.preview[0], deep: look.preview[1] },
    };
    let (keys, problems) = (KEYS.iter().map(key).collect(), PROBLEMS.iter().map(problem).collect());
    to_js(&Catalogue { keys, problems, kernels: kernel::entries(), max_particles: MAX_PARTICLES })
}
