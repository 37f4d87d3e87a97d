//! A study, and the plan on which it lists its cells.

use serde_json::{Map, Value};

use super::cell::{Cell, Size, Task};
use crate::config::Config;
use crate::kernel::Method;

pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    pub(crate) subject: Subject,
    pub(crate) plan: fn(&mut Plan),
}

/// Which study it is, so that the compiler sees to it that each is presented.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Glass,
    Gresho,
    Convergence,
    Kh,
    Sod,
    SelfWeights,
    Pairing,
}

impl Study {
    pub(crate) fn cells(&self, size: Size, seed: u32) -> Vec<Planned> {
        let mut plan = Plan { study: self.name, size, seed, cells: vec![] };
        (self.plan)(&mut plan);
        plan.cells
    }

    pub(crate) fn owns(&self, id: &str) -> bool {
        id.split('/').next() == Some(self.name)
    }
}

/// Where a cell is in its study.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub method: Method,
    pub kernel: &'static str,
    pub neighbours: u32,
    variant: Option<(&'static str, u32)>,
}

pub(crate) fn at(method: Method, kernel: &'static str, neighbours: u32) -> Place {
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

pub(crate) struct Planned {
    pub cell: Cell,
    /// Whether it is one of the few that carry the study's main claim.
    pub key: bool,
}

/// The cells of one study, as it lists them.
pub(crate) struct Plan {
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
