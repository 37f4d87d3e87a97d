//! What a config holds.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::kernel_choice::KernelChoice;
use super::keys::MAX_PARTICLES;
use super::viscosity::Viscosity;
use crate::density::Density;
use crate::exact::riemann::Gas;
use crate::kernel::{Dimensions, Method};
use crate::problems::{Push, Typed};
use crate::space::Smoothing;

/// The limit on particles times neighbours, which sets the size of the neighbour lists.
pub const MAX_NEIGHBOUR_ENTRIES: usize = 400_000_000;
/// The default count in 2D.
pub const NEIGHBOURS_2D: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProblemName {
    Gresho,
    Kh,
    KhMcnally,
    Sod,
    Glass,
    /// The particles of a file.
    File,
    Sedov,
    /// A flow typed as formulas.
    Formula,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Start {
    Glass,
    Tiled,
    Lattice,
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stages {
    /// From a uniform start, the global stage and then the local one.
    Both,
    /// The local stage alone, from particles that already follow the target roughly.
    Local,
}

/// A valid config with every default filled in. The optional keys are those that only some problems have.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Config {
    pub problem: ProblemName,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "2 | 3"))]
    pub dimensions: Dimensions,
    pub nx: u32,
    pub method: Method,
    pub kernel: KernelChoice,
    pub neighbours: u32,
    pub smoothing: Smoothing,
    pub start: Start,
    pub seed: u32,
    pub viscosity: Viscosity,
    pub alpha: f64,
    pub beta: f64,
    pub diffusion: f64,
    pub courant: f64,
    pub correction: bool,
    pub gamma: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contrast: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mach: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number, number]"))]
    pub left: Option<Gas>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number, number]"))]
    pub right: Option<Gas>,
    /// This and the next four are all present once one is given, and always for a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "TargetSpec"))]
    pub target: Option<Arc<Density>>,
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub box_size: Option<[f64; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub particles: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exponent: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stages: Option<Stages>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub density: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vx: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vy: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vz: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pressure: Option<String>,
    /// In order of time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "[number, number, number, number, number, number][]"))]
    pub pushes: Vec<Push>,
    #[serde(skip)]
    pub(super) typed: Parsed,
}

impl Config {
    pub fn to_json(&self) -> Value {
        serde_json::json!(self)
    }

    pub fn max_particles(&self) -> usize {
        MAX_PARTICLES.min(MAX_NEIGHBOUR_ENTRIES / self.neighbours as usize)
    }
}

/// What checking the formulas made of them. It follows from the other keys, so it never tells two configs apart.
#[derive(Clone, Debug, Default)]
pub(super) struct Parsed(pub Option<Arc<Typed>>);

impl PartialEq for Parsed {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
