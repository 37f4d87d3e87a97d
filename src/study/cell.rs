//! A cell is one run of a study, and what to measure in it.

use serde::Serialize;
use serde_json::{Map, Value};

use crate::config::Config;
use crate::kernel::Method;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Size {
    /// Too coarse to compare with the paper, so it gets no verdicts.
    Quick,
    Paper,
}

impl Size {
    pub(super) const NAMES: [(&str, Self); 2] = [("quick", Self::Quick), ("paper", Self::Paper)];

    pub fn name(self) -> &'static str {
        self.pick("quick", "paper")
    }

    pub(super) fn pick<T>(self, quick: T, paper: T) -> T {
        if self == Self::Quick { quick } else { paper }
    }
}

/// What a cell keeps of its run, besides the usual measures at its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Measure,
    /// The velocity profile at the end, and the noise behind a shock.
    Profile,
    /// The density, half-way and at the end.
    Pictures,
    /// The mode amplitude against time.
    Growth,
    /// The self-weight, found afresh in a cube of the config's nx.
    Calibrate,
}

impl Task {
    pub(super) const NAMES: [(&str, Self); 5] = [
        ("measure", Self::Measure),
        ("profile", Self::Profile),
        ("pictures", Self::Pictures),
        ("growth", Self::Growth),
        ("calibrate", Self::Calibrate),
    ];
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cell {
    /// study/method/kernel/neighbours, then a variant where the study has them.
    pub id: String,
    pub task: Task,
    pub config: Config,
    pub until: f64,
}

/// Where a cell is in its study.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub method: Method,
    pub kernel: &'static str,
    pub neighbours: u32,
    variant: Option<(&'static str, u32)>,
}

pub(super) fn at(method: Method, kernel: &'static str, neighbours: u32) -> Place {
    Place { method, kernel, neighbours, variant: None }
}

impl Place {
    pub fn with(self, name: &'static str, number: u32) -> Self {
        Self { variant: Some((name, number)), ..self }
    }

    pub fn method_name(self) -> &'static str {
        if self.method == Method::Gdsph { "gdsph" } else { "isph" }
    }

    pub fn id(self, study: &str) -> String {
        let variant = self.variant.map_or(String::new(), |(name, number)| format!("/{name}{number}"));
        format!("{study}/{}/{}/{}{variant}", self.method_name(), self.kernel, self.neighbours)
    }
}

pub(super) struct Planned {
    pub cell: Cell,
    /// Whether it is one of the few that carry the study's main claim.
    pub key: bool,
}

/// The cells of one study, as it lists them.
pub(super) struct Plan {
    pub study: &'static str,
    pub size: Size,
    pub seed: u32,
    pub cells: Vec<Planned>,
}

impl Plan {
    /// `settings` are config keys, as "problem=gresho nx=64". Every other key keeps its default.
    pub fn add(&mut self, place: Place, key: bool, task: Task, until: f64, settings: &str) {
        let Place { kernel, neighbours, .. } = place;
        let all = format!("{settings} method={} kernel={kernel} neighbours={neighbours}", place.method_name());
        let mut given = Map::new();
        for (name, value) in all.split_whitespace().filter_map(|pair| pair.split_once('=')) {
            given.insert(name.into(), value.into());
        }
        given.insert("seed".into(), self.seed.into());
        let config = Config::from_json(&Value::Object(given)).expect("the tests build every study's plan");
        self.cells.push(Planned { cell: Cell { id: place.id(self.study), task, config, until }, key });
    }
}
