//! What a config holds.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::kernel_choice::KernelChoice;
use super::viscosity::Viscosity;
use crate::engine::glass::Start;
use crate::engine::hydro::{Method, Timesteps};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::OwnKeys;
use crate::engine::problems::{Definition, Problem, Push, max_particles};
use crate::engine::space::Smoothing;

/// The default count of neighbours in 2D.
pub const NEIGHBOURS_2D: u32 = 24;

/// A valid config with every default filled in. To change one, edit its JSON and read that again.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Config {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "ProblemName"))]
    pub problem: &'static Definition,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "2 | 3"))]
    pub dimensions: Dimensions,
    pub nx: u32,
    pub method: Method,
    pub kernel: KernelChoice,
    pub neighbours: u32,
    pub smoothing: Smoothing,
    /// `None` is "auto".
    #[serde(serialize_with = "number_or_auto")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | \"auto\""))]
    pub selfweight: Option<f64>,
    pub start: Start,
    pub seed: u32,
    pub viscosity: Viscosity,
    pub alpha: f64,
    pub alphamin: f64,
    pub beta: f64,
    pub diffusion: f64,
    pub conductivity: f64,
    pub courant: f64,
    pub timesteps: Timesteps,
    pub correction: bool,
    pub gamma: f64,
    /// The keys that only some problems have.
    #[serde(flatten)]
    pub own: Arc<OwnKeys>,
    /// In order of time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "[number, number, number, number, number, number][]"))]
    pub pushes: Vec<Push>,
    #[serde(skip)]
    pub(super) built: Built,
}

impl Config {
    pub fn to_json(&self) -> Value {
        serde_json::json!(self)
    }

    pub fn max_particles(&self) -> usize {
        max_particles(self.neighbours)
    }

    /// Whether its runs keep their bits in every release.
    pub fn has_the_papers_scheme(&self) -> bool {
        self.dimensions == Dimensions::Three
            && self.method.paper().is_some()
            && (self.viscosity, self.timesteps) == (Viscosity::Fixed, Timesteps::Global)
    }

    /// The problem, set up as the keys say.
    pub fn built(&self) -> &Arc<dyn Problem> {
        &self.built.0
    }
}

fn number_or_auto<S: Serializer>(number: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    match *number {
        Some(number) => serializer.serialize_f64(number),
        None => serializer.serialize_str("auto"),
    }
}

/// The built problem follows from the keys, so it plays no part in comparing two configs.
#[derive(Clone, Debug)]
pub(super) struct Built(pub Arc<dyn Problem>);

impl PartialEq for Built {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
