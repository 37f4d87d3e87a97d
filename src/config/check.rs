//! From what a user gave to a whole, valid config.

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::kernel_choice::KernelChoice;
use super::pushes;
use super::reader::{self, Given};
use super::settings::{Config, NEIGHBOURS_2D, Parsed, ProblemName, Start};
use super::viscosity::Viscosity;
use crate::error::{Error, Result};
use crate::kernel::{Dimensions, Method};
use crate::problems::SLAB_DEPTH;
use crate::space::Smoothing;

impl Config {
    /// Checks a config and fills in the paper's defaults. Numbers may come as text.
    pub fn from_json(json: &Value) -> Result<Self> {
        use ProblemName::{File, Formula, Glass, Gresho, Kh, KhMcnally, Sedov, Sod};
        let given = Given::new(json)?;
        let problem = given.choice("problem", Gresho)?;
        given.check_for(&reader::text(&serde_json::json!(problem)))?;
        let flat = given.whole("dimensions", 3)? == 2;
        let is_slab = matches!(problem, Gresho | Kh | KhMcnally);
        if flat {
            given.refuse_in_2d(if is_slab { "depth" } else { "vz" })?;
        }
        let viscosity = given.choice("viscosity", Viscosity::Fixed)?;
        // The paper turns its viscosity almost off wherever it expects no shock.
        let subdued = viscosity == Viscosity::Fixed && (is_slab || problem == Glass);
        let mut config = Self {
            problem,
            dimensions: if flat { Dimensions::Two } else { Dimensions::Three },
            nx: given.whole("nx", if matches!(problem, Glass | Sedov | Formula) && !flat { 32 } else { 64 })?,
            method: given.choice("method", Method::Gdsph)?,
            kernel: KernelChoice::read(given.value("kernel"))?,
            neighbours: given.whole("neighbours", if flat { NEIGHBOURS_2D } else { 64 })?,
            smoothing: given.choice("smoothing", Smoothing::Nearest)?,
            start: given.choice("start", Start::Glass)?,
            seed: given.whole("seed", 1)?,
            viscosity,
            alpha: given.number("alpha", if subdued { 0.01 } else { 1.0 })?,
            beta: given.number("beta", 2.0)?,
            diffusion: given.number("diffusion", if matches!(problem, Kh | KhMcnally) { 0.03 } else { 0.0 })?,
            courant: given.number("courant", 0.25)?,
            correction: given.choice("correction", true)?,
            gamma: given.number("gamma", 5.0 / 3.0)?,
            contrast: matches!(problem, Kh | Glass)
                .then(|| given.number("contrast", if problem == Kh { 2.0 } else { 1.0 }))
                .transpose()?,
            mach: (problem == Kh).then(|| given.number("mach", 6.0_f64.sqrt() / 5.0)).transpose()?,
            depth: (problem == Sod || is_slab && !flat)
                .then(|| given.number("depth", if problem == Sod { 16.0 } else { SLAB_DEPTH }))
                .transpose()?,
            left: (problem == Sod).then(|| given.gas("left", [1.0, 0.0, 1.0])).transpose()?,
            right: (problem == Sod).then(|| given.gas("right", [0.25, 0.0, 0.1795])).transpose()?,
            target: None,
            box_size: None,
            particles: None,
            exponent: None,
            stages: None,
            density: None,
            vx: None,
            vy: None,
            vz: None,
            pressure: None,
            pushes: pushes::read(given.value("pushes"))?,
            typed: Parsed::default(),
        };
        if problem == Formula {
            config.read_formulas(&given)?
        } else {
            config.read_custom(&given)?
        }
        let made = config.problem();
        config.check_size(made.recipe().count, "Lower nx")?;
        // A file's units and its first time are only known once it is open.
        if problem != File {
            pushes::check(&config.pushes, &*made, 0.0)?;
        }
        config.check_density_rule()?;
        Ok(config)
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
        let (kernel, neighbours) = (self.chosen_kernel()?, self.neighbours);
        let own =
            self.dimensions.ball() * kernel.sigma() * kernel.self_weights().at(self.method, neighbours).unwrap_or(1.0);
        if own > 0.99 * f64::from(neighbours) {
            return Err(Error::Config(format!(
                "neighbours: {neighbours} is too few for {} with smoothing \"density\", as a particle's own term counts for {own:.1}. \
                 Give more, or use smoothing \"nearest\".",
                kernel.name()
            )));
        }
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Config {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::from_json(&Value::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
