use std::error::Error;

use glassbox_sph::config::Config;
use glassbox_sph::simulation::{GlassCache, Sample, Simulation};
use serde_json::{Map, Value};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub const METHODS: [&str; 2] = ["gdsph", "isph"];
pub const VISCOSITIES: [&str; 3] = ["fixed", "switch", "reconstructed"];

/// Makes runs that share their glasses.
pub struct Runner {
    overrides: Map<String, Value>,
    seeds: u32,
    cache: GlassCache,
}

impl Runner {
    pub fn new(overrides: Map<String, Value>, seeds: u32) -> Self {
        Self { overrides, seeds, cache: GlassCache::default() }
    }

    /// What `measure` makes of a new simulation of `config`, for each seed.
    pub fn on_each_seed<T>(
        &self,
        config: &Value,
        mut measure: impl FnMut(Simulation) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let on = |seed: u32| {
            let mut keys = config.as_object().cloned().unwrap_or_default();
            keys.insert("seed".into(), seed.into());
            keys.extend(self.overrides.clone());
            measure(Simulation::with_cache(Config::from_json(&keys.into())?, &self.cache)?)
        };
        (1..=self.seeds).map(on).collect()
    }

    /// The L1 error at the problem's usual end, for each seed.
    pub fn errors(&self, config: &Value) -> Outcome<Vec<f64>> {
        self.on_each_seed(config, |mut simulation| Ok(finish(&mut simulation)?.l1.ok_or("no exact solution")?))
    }
}

pub fn finish(simulation: &mut Simulation) -> Outcome<Sample> {
    simulation.run_until(simulation.status().end_time)?;
    Ok(simulation.sample())
}

pub fn listed(values: impl IntoIterator<Item = f64>, decimals: usize) -> String {
    values.into_iter().map(|value| format!("{value:.decimals$}")).collect::<Vec<_>>().join(" ")
}
