//! The one config that serves JavaScript, the command line, attributes and links. It is checked once, here.

mod kernel_choice;
mod keys;
mod own_glass;
mod reader;

use std::f64::consts::PI;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

pub use kernel_choice::KernelChoice;
pub use keys::{Catalogue, KEYS, Key, catalogue};
pub(crate) use own_glass::REPRESENTABLE;
pub use own_glass::Stages;
use reader::Given;

use crate::density::Density;
use crate::error::{Error, Result};
use crate::exact::riemann::Gas;
use crate::hydro::{Physics, Scheme};
use crate::kernel::Method;
use crate::problems::{Gresho, Hydrostatic, KelvinHelmholtz, Layers, Problem, SLAB_DEPTH, Sod};
use crate::space::Smoothing;

pub const MAX_PARTICLES: usize = 4_000_000;
/// The limit on particles times neighbours, which sets the size of the neighbour lists.
pub const MAX_NEIGHBOUR_ENTRIES: usize = 400_000_000;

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

/// A valid config with every default filled in. The optional keys are those that only some problems have.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Config {
    pub problem: ProblemName,
    pub nx: u32,
    pub method: Method,
    pub kernel: KernelChoice,
    pub neighbours: u32,
    pub smoothing: Smoothing,
    pub start: Start,
    pub seed: u32,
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
    /// This and the rest are all present once one is given, and always for a file.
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
}

impl Config {
    /// Checks a config and fills in the paper's defaults. Numbers may come as text.
    pub fn from_json(json: &Value) -> Result<Self> {
        use ProblemName::{File, Glass, Gresho, Kh, KhMcnally, Sod};
        let given = Given::new(json)?;
        let problem = given.choice("problem", Gresho)?;
        given.check_for(&reader::text(&serde_json::json!(problem)))?;
        let mut config = Self {
            problem,
            nx: given.whole("nx", if problem == Glass { 32 } else { 64 })?,
            method: given.choice("method", Method::Gdsph)?,
            kernel: KernelChoice::read(given.value("kernel"))?,
            neighbours: given.whole("neighbours", 64)?,
            smoothing: given.choice("smoothing", Smoothing::Nearest)?,
            start: given.choice("start", Start::Glass)?,
            seed: given.whole("seed", 1)?,
            alpha: given.number("alpha", if matches!(problem, Sod | File) { 1.0 } else { 0.01 })?,
            beta: given.number("beta", 2.0)?,
            diffusion: given.number("diffusion", if matches!(problem, Kh | KhMcnally) { 0.03 } else { 0.0 })?,
            courant: given.number("courant", 0.25)?,
            correction: given.choice("correction", true)?,
            gamma: given.number("gamma", 5.0 / 3.0)?,
            contrast: matches!(problem, Kh | Glass)
                .then(|| given.number("contrast", if problem == Kh { 2.0 } else { 1.0 }))
                .transpose()?,
            mach: (problem == Kh).then(|| given.number("mach", 6.0_f64.sqrt() / 5.0)).transpose()?,
            depth: (!matches!(problem, Glass | File))
                .then(|| given.number("depth", if problem == Sod { 16.0 } else { SLAB_DEPTH }))
                .transpose()?,
            left: (problem == Sod).then(|| given.gas("left", [1.0, 0.0, 1.0])).transpose()?,
            right: (problem == Sod).then(|| given.gas("right", [0.25, 0.0, 0.1795])).transpose()?,
            target: None,
            box_size: None,
            particles: None,
            exponent: None,
            stages: None,
        };
        config.read_custom(&given)?;
        config.check_size(config.problem().recipe().count, "Lower nx")?;
        config.check_density_rule()?;
        Ok(config)
    }

    pub fn to_json(&self) -> Value {
        serde_json::json!(self)
    }

    pub fn max_particles(&self) -> usize {
        MAX_PARTICLES.min(MAX_NEIGHBOUR_ENTRIES / self.neighbours as usize)
    }

    /// Refuses `count` particles if they are past a limit, with `advice` on how to have fewer.
    pub fn check_size(&self, count: usize, advice: &str) -> Result<()> {
        let (nx, neighbours) = (self.nx, self.neighbours);
        let limit = self.max_particles();
        if count > limit {
            let message = format!(
                "nx: {nx} gives {count} particles, and the limit at {neighbours} neighbours is {limit}. {advice}."
            );
            return Err(Error::Config(message));
        }
        Ok(())
    }

    /// The `density` rule has no solution once a particle's own term fills its whole quota of neighbours.
    fn check_density_rule(&self) -> Result<()> {
        if self.smoothing == Smoothing::Nearest {
            return Ok(());
        }
        let (kernel, neighbours) = (self.kernel.kernel(self.method, self.neighbours)?, self.neighbours);
        let own = 4.0 / 3.0 * PI * kernel.sigma() * kernel.self_weights().at(self.method, neighbours).unwrap_or(1.0);
        if own > 0.99 * f64::from(neighbours) {
            return Err(Error::Config(format!(
                "neighbours: {neighbours} is too few for {} with smoothing \"density\", as a particle's own term counts for {own:.1}. \
                 Give more, or use smoothing \"nearest\".",
                kernel.name()
            )));
        }
        Ok(())
    }

    pub fn scheme(&self) -> Result<Scheme> {
        Ok(Scheme::new(self.kernel.kernel(self.method, self.neighbours)?, self.method, self.neighbours, self.smoothing))
    }

    pub fn physics(&self) -> Physics {
        let [gamma, alpha, beta, diffusion, courant] =
            [self.gamma, self.alpha, self.beta, self.diffusion, self.courant].map(|value| value as f32);
        Physics { gamma, alpha, beta, diffusion, courant, correction: self.correction }
    }

    pub(crate) fn problem(&self) -> Arc<dyn Problem> {
        if let Some(keys) = self.custom() {
            return Arc::new(keys.problem());
        }
        let (nx, depth, contrast) = (self.nx, self.depth.unwrap_or(SLAB_DEPTH), self.contrast.unwrap_or(1.0));
        match (self.problem, self.left.zip(self.right), self.mach) {
            (ProblemName::Gresho, ..) => Arc::new(Gresho { nx, depth }),
            (ProblemName::KhMcnally, ..) => {
                Arc::new(KelvinHelmholtz { nx, depth, layers: Layers::McNally, pressure: 2.5 })
            }
            (ProblemName::Kh, _, Some(mach)) => Arc::new(KelvinHelmholtz {
                nx,
                depth,
                layers: Layers::Tanh { contrast },
                pressure: 1.0 / (self.gamma * mach * mach),
            }),
            (ProblemName::Sod, Some(states), _) => {
                Arc::new(Sod::new(nx, depth, states.into(), self.gamma, self.neighbours))
            }
            _ => Arc::new(Hydrostatic { nx, contrast }),
        }
    }
}

impl<'de> Deserialize<'de> for Config {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::from_json(&Value::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
