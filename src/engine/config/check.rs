//! From what a user gave to a whole, valid config.

use std::sync::Arc;

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::kernel_choice::KernelChoice;
use super::keys;
use super::pushes;
use super::settings::{Built, Config, NEIGHBOURS_2D};
use super::viscosity::Viscosity;
use crate::engine::config::problems_with;
use crate::engine::error::{Code, Error, Result, suggest};
use crate::engine::hydro::Method;
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Given, OwnKeys, Recorder, text};
use crate::engine::problems::{Basics, Definition, PROBLEMS, check_size};
use crate::engine::space::Smoothing;

impl Config {
    /// Checks a config and fills in the paper's defaults. Numbers may come as text.
    pub fn from_json(json: &Value) -> Result<Self> {
        let given = Given::new(json, keys::KEYS)?;
        let problem = read_problem(&given)?;
        let defaults = problem.defaults;
        let flat = given.whole(&keys::DIMENSIONS, 3)? == 2;
        let basics = Basics {
            dimensions: if flat { Dimensions::Two } else { Dimensions::Three },
            nx: given.whole(&keys::NX, defaults.nx[usize::from(!flat)])?,
            neighbours: given.whole(&keys::NEIGHBOURS, if flat { NEIGHBOURS_2D } else { 64 })?,
            start: given.choice(&keys::START, defaults.start)?,
            gamma: given.number(&keys::GAMMA, defaults.gamma)?,
        };
        let Basics { dimensions, nx, neighbours, start, gamma } = basics;
        let viscosity = given.choice(&keys::VISCOSITY, Viscosity::Fixed)?;
        let mut own = Recorder { given: &given, kept: OwnKeys::default() };
        let config = Self {
            problem,
            dimensions,
            nx,
            method: given.choice(&keys::METHOD, Method::Gdsph)?,
            kernel: KernelChoice::from_json(given.value(&keys::KERNEL))?,
            neighbours,
            smoothing: given.choice(&keys::SMOOTHING, Smoothing::Nearest)?,
            start,
            seed: given.whole(&keys::SEED, 1)?,
            viscosity,
            alpha: given
                .number(&keys::ALPHA, if viscosity == Viscosity::Fixed { defaults.fixed_alpha } else { 1.0 })?,
            beta: given.number(&keys::BETA, defaults.beta)?,
            diffusion: given.number(&keys::DIFFUSION, defaults.diffusion)?,
            courant: given.number(&keys::COURANT, 0.25)?,
            correction: given.choice(&keys::CORRECTION, true)?,
            gamma,
            pushes: pushes::read(given.value(&keys::PUSHES))?,
            built: Built((problem.build)(&mut own, &basics)?),
            own: Arc::new(own.kept),
        };
        check_size(config.built().recipe().count, nx, neighbours, "Lower nx")?;
        // A file's units and its first time are only known once it is open.
        if problem.look.choosable {
            pushes::check(&config.pushes, &**config.built(), 0.0)?;
        }
        config.check_density_rule()?;
        Ok(config)
    }

    /// The `density` rule has no solution once a particle's own term fills its whole quota of neighbours.
    fn check_density_rule(&self) -> Result<()> {
        if self.smoothing == Smoothing::Nearest {
            return Ok(());
        }
        let (kernel, neighbours) = (self.chosen_kernel()?, self.neighbours);
        let weight = self.method.paper().and_then(|method| kernel.self_weights().at(method, neighbours));
        let own = self.dimensions.ball() * kernel.sigma() * weight.unwrap_or(1.0);
        if own > 0.99 * f64::from(neighbours) {
            return Err(Error::bad_value(
                "neighbours",
                format!(
                    "{neighbours} is too few for {} with smoothing \"density\", as a particle's own term counts for {own:.1}. \
                 Give more, or use smoothing \"nearest\".",
                    kernel.name()
                ),
            ));
        }
        Ok(())
    }
}

/// Also refuses the keys that the problem does not have.
fn read_problem(given: &Given) -> Result<&'static Definition> {
    let name = given.value(&keys::PROBLEM).map_or(PROBLEMS[0].name.into(), text).trim().to_ascii_lowercase();
    let Some(problem) = PROBLEMS.iter().find(|problem| problem.name == name) else {
        let advice = suggest(&name, keys::PROBLEM.choices.unwrap_or_default());
        return Err(given.refusal(&keys::PROBLEM, &format!("is not allowed. {advice}")));
    };
    match given.keys().find(|key| !key.is_among(keys::COMMON_KEYS) && !key.is_among(problem.keys)) {
        Some(key) => {
            let fault = format!("does not apply to {name}. Only {} take it", problems_with(key).join(", "));
            Err(given.refusal(key, &fault).coded(Code::InapplicableKey))
        }
        None => Ok(problem),
    }
}

impl<'de> Deserialize<'de> for Config {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::from_json(&Value::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
