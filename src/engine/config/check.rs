//! Turns what a user gave into a complete, valid config.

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
use crate::engine::glass::Start;
use crate::engine::hydro::{Method, Timesteps};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Given, OwnKeys, Recorder, number, text};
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
            neighbours: given.number(&keys::NEIGHBOURS, if flat { NEIGHBOURS_2D.into() } else { 64.0 })?.round() as u32,
            start: given.choice(&keys::START, defaults.start)?,
            gamma: given.number(&keys::GAMMA, defaults.gamma)?,
        };
        let Basics { dimensions, nx, neighbours, start, gamma } = basics;
        let viscosity = given.choice(&keys::VISCOSITY, Viscosity::Fixed)?;
        let method = given.choice(&keys::METHOD, Method::Gdsph)?;
        // The grad-h terms are derived for a support that follows the density.
        let smoothing = if method == Method::Sph { Smoothing::Density } else { Smoothing::Nearest };
        let mut own = Recorder { given: &given, kept: OwnKeys::default() };
        let config = Self {
            problem,
            dimensions,
            nx,
            method,
            kernel: KernelChoice::from_json(given.value(&keys::KERNEL))?,
            neighbours,
            smoothing: given.choice(&keys::SMOOTHING, smoothing)?,
            selfweight: read_self_weight(&given)?,
            start,
            seed: given.whole(&keys::SEED, 1)?,
            viscosity,
            alpha: given
                .number(&keys::ALPHA, if viscosity == Viscosity::Fixed { defaults.fixed_alpha } else { 1.0 })?,
            alphamin: given.number(&keys::ALPHA_MIN, 0.0)?,
            beta: given.number(&keys::BETA, defaults.beta)?,
            diffusion: given.number(&keys::DIFFUSION, defaults.diffusion)?,
            conductivity: given.number(&keys::CONDUCTIVITY, 0.0)?,
            courant: given.number(&keys::COURANT, 0.25)?,
            timesteps: given.choice(&keys::TIMESTEPS, Timesteps::Global)?,
            correction: given.choice(&keys::CORRECTION, true)?,
            gamma,
            pushes: pushes::read(given.value(&keys::PUSHES))?,
            built: Built((problem.build)(&mut own, &basics)?),
            own: Arc::new(own.kept),
        };
        check_size(config.most_particles() as f64, nx, neighbours, "Lower nx")?;
        config.check_combinations(&given)?;
        // A file's units and its first time are only known once it is open.
        if problem.look.choosable {
            pushes::check(&config.pushes, &**config.built(), 0.0)?;
        }
        config.check_density_rule()?;
        Ok(config)
    }

    fn check_combinations(&self, given: &Given) -> Result<()> {
        if self.viscosity == Viscosity::Switch && self.alphamin > self.alpha {
            return Err(given.refusal(&keys::ALPHA_MIN, &format!("is above alpha, which is {}", self.alpha)));
        }
        if !self.built().equation(self.gamma as f32).keeps_heat() {
            for key in [&keys::DIFFUSION, &keys::CONDUCTIVITY] {
                given.refuse(key, "applies only to an ideal gas. This one keeps no heat that could flow")?;
            }
            if self.timesteps == Timesteps::Individual {
                let fault = "needs an ideal gas. In this one sound has much the same speed everywhere. Use \"global\"";
                return Err(given.refusal(&keys::TIMESTEPS, fault));
            }
        }
        if matches!(self.start, Start::Tiled | Start::Lattice) && !self.built().repeats() {
            let fault = format!("cannot follow the density of {}. Use \"glass\" or \"random\"", self.problem.name);
            return Err(given.refusal(&keys::START, &fault));
        }
        Ok(())
    }

    /// The `density` rule has no solution if a particle's own term alone amounts to the whole neighbour count.
    fn check_density_rule(&self) -> Result<()> {
        if self.smoothing == Smoothing::Nearest {
            return Ok(());
        }
        let (kernel, neighbours) = (self.chosen_kernel()?, self.neighbours);
        let weight = self.method.paper().and_then(|method| kernel.self_weights().at(method, neighbours));
        let own = self.dimensions.ball() * kernel.sigma() * self.selfweight.or(weight).unwrap_or(1.0);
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

fn read_self_weight(given: &Given) -> Result<Option<f64>> {
    let value = given.value(&keys::SELF_WEIGHT).filter(|value| !text(value).trim().eq_ignore_ascii_case("auto"));
    let refusal = || given.refusal(&keys::SELF_WEIGHT, "is not allowed. Give auto, or a number from 0 to 2");
    value.map(|value| number(value).filter(|weight| (0.0..=2.0).contains(weight)).ok_or_else(refusal)).transpose()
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
