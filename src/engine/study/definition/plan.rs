//! The plan on which a study lists its cells.

use std::fmt;

use serde_json::{Map, Value};

use super::cell::{Cell, Size, Task};
use super::lineup::viscosity_name;
use crate::engine::config::{Config, Viscosity};
use crate::engine::kernel::PaperMethod;

/// What all the cells of one set of results have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Conditions {
    pub size: Size,
    pub seed: u32,
    pub viscosity: Viscosity,
}

impl Conditions {
    /// Whether these are the paper's size and viscosity. Only then can our numbers be compared with the paper's.
    pub fn are_the_papers(self) -> bool {
        self.size == Size::Paper && self.viscosity == Viscosity::Fixed
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "size {} with seed {}", self.size.name(), self.seed)?;
        match self.viscosity {
            Viscosity::Fixed => Ok(()),
            other => write!(out, " and viscosity {}", viscosity_name(other)),
        }
    }
}

/// Where a cell is in its study.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub method: PaperMethod,
    pub kernel: &'static str,
    pub neighbours: u32,
    variant: Variant,
}

#[derive(Clone, Copy, Debug)]
enum Variant {
    Only,
    Numbered(&'static str, u32),
    Under(&'static str, Viscosity),
    Alpha(f64),
}

pub(crate) fn at(method: PaperMethod, kernel: &'static str, neighbours: u32) -> Place {
    Place { method, kernel, neighbours, variant: Variant::Only }
}

impl Place {
    pub fn with(self, name: &'static str, number: u32) -> Self {
        Self { variant: Variant::Numbered(name, number), ..self }
    }

    pub fn under(self, problem: &'static str, viscosity: Viscosity) -> Self {
        Self { variant: Variant::Under(problem, viscosity), ..self }
    }

    pub fn at_alpha(self, alpha: f64) -> Self {
        Self { variant: Variant::Alpha(alpha), ..self }
    }

    pub fn method_name(self) -> &'static str {
        if self.method == PaperMethod::Gdsph { "gdsph" } else { "isph" }
    }

    pub fn id(self, study: &str) -> String {
        let variant = match self.variant {
            Variant::Only => String::new(),
            Variant::Numbered(name, number) => format!("/{name}{number}"),
            Variant::Under(problem, viscosity) => format!("/{problem}/{}", viscosity_name(viscosity)),
            Variant::Alpha(alpha) => format!("/alpha{alpha}"),
        };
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
    pub conditions: Conditions,
    pub cells: Vec<Planned>,
}

impl Plan {
    /// `settings` are config keys, as "problem=gresho nx=64". Every other key keeps its default.
    pub fn add(&mut self, place: Place, key: bool, task: Task, until: f64, settings: &str) {
        let Place { kernel, neighbours, .. } = place;
        let all = format!("{settings} method={} kernel={kernel} neighbours={neighbours}", place.method_name());
        let mut given = settings_of(&all);
        given.insert("seed".into(), self.conditions.seed.into());
        given.entry("viscosity").or_insert(viscosity_name(self.conditions.viscosity).into());
        let config = Config::from_json(&Value::Object(given)).expect("the tests build every study's plan");
        self.cells.push(Planned { cell: Cell { id: place.id(self.study), task, config, until }, key });
    }
}

/// Config keys from their short form, "problem=gresho nx=64".
pub fn settings_of(pairs: &str) -> Map<String, Value> {
    pairs
        .split_whitespace()
        .filter_map(|pair| pair.split_once('='))
        .map(|(key, value)| (key.into(), value.into()))
        .collect()
}
