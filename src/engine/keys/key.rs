//! A key's name, meaning and limits. Flags, attributes and controls are all built from these.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Key {
    pub name: &'static str,
    /// What a control for it is called.
    pub label: &'static str,
    pub help: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<&'static [&'static str]>,
    /// The choices' labels, in their order.
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page needs it"))]
    pub labels: &'static [&'static str],
    /// The choices that are not the paper's.
    pub ours: &'static [&'static str],
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
    /// Whether the paper has this setting.
    pub paper: bool,
    /// Whether its value is a formula.
    pub formula: bool,
    /// Whether its value still makes sense after a change of problem.
    pub portable: bool,
    /// Whether its value has to be chosen anew after a change of dimensions.
    pub spatial: bool,
    /// Its type in TypeScript, once it has been checked.
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page needs it"))]
    pub script_type: &'static str,
}

/// Defines a key that takes a number and is in the paper.
pub const fn key(name: &'static str, label: &'static str, help: &'static str) -> Key {
    Key {
        name,
        label,
        help,
        choices: None,
        labels: &[],
        ours: &[],
        min: None,
        max: None,
        paper: true,
        formula: false,
        portable: false,
        spatial: false,
        script_type: "number",
    }
}

impl Key {
    pub const fn one_of(self, choices: &'static [&'static str], labels: &'static [&'static str]) -> Self {
        assert!(choices.len() == labels.len());
        Self { choices: Some(choices), labels, ..self }
    }

    pub const fn of_which_ours(self, ours: &'static [&'static str]) -> Self {
        Self { ours, ..self }
    }

    pub const fn between(self, min: f64, max: f64) -> Self {
        Self { min: Some(min), max: Some(max), ..self }
    }

    pub const fn not_the_papers(self) -> Self {
        Self { paper: false, ..self }
    }

    pub const fn takes_a_formula(self) -> Self {
        Self { formula: true, script_type: "string", ..self }
    }

    pub const fn portable(self) -> Self {
        Self { portable: true, ..self }
    }

    pub const fn spatial(self) -> Self {
        Self { spatial: true, ..self }
    }

    pub const fn typed_as(self, script_type: &'static str) -> Self {
        Self { script_type, ..self }
    }

    /// Whether one of `keys` has this key's name. It is `const` because the tables of keys are built at compile time.
    pub const fn is_among(&self, keys: &[&Self]) -> bool {
        match keys {
            [] => false,
            [first, rest @ ..] => {
                self.name.as_bytes().eq_ignore_ascii_case(first.name.as_bytes()) || self.is_among(rest)
            }
        }
    }
}
