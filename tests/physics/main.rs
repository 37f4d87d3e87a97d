//! The engine, through its public API, against independent answers.

mod config;
mod doubts;
mod exact;
mod flat;
mod glass;
mod kernels;
mod outside;
mod problems;
mod runs;
mod standard;
mod steps;
mod touch;
mod viscosity;

use glassbox_sph::config::Config;
use glassbox_sph::glass::GlassCache;
use glassbox_sph::io::{Format, OpenOptions, export, open};
use glassbox_sph::simulation::Simulation;
use serde_json::Value;

const SEEDS: [u32; 3] = [1, 2, 3];

fn simulation(config: Value) -> Simulation {
    Simulation::new(Config::from_json(&config).unwrap()).unwrap()
}

fn run(config: Value, until: f64) -> Simulation {
    let mut simulation = simulation(config);
    simulation.run_until(until).unwrap();
    simulation
}

fn through_a_checkpoint(simulation: &Simulation) -> Simulation {
    let files = export(simulation, Format::Checkpoint, "run").unwrap();
    open(&files[0].bytes, &OpenOptions::default(), &GlassCache::default()).unwrap()
}

/// `config`, with `keys` in place of its own.
fn with(mut config: Value, keys: Value) -> Value {
    config.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    config
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[track_caller]
fn assert_close(what: &str, actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{what}: {actual} against {expected}, tolerance {tolerance}");
}
