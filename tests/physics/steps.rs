//! Individual time steps, against the exact answers and the same runs with one step for all.

use glassbox_sph::config::Config;
use serde_json::{Value, json};

use crate::{on_threads, run, simulation, with};

fn individual(config: &Value) -> Value {
    with(config.clone(), json!({ "timesteps": "individual" }))
}

/// The error against the exact answer, and the energy drift.
fn errors(config: Value, until: f64) -> (f64, f64) {
    let metrics = serde_json::to_value(run(config, until).report().unwrap().metrics).unwrap();
    (metrics["l1"].as_f64().unwrap(), metrics["energyDrift"].as_f64().unwrap())
}

#[test]
fn every_scheme_has_nearly_the_error_that_it_has_with_one_step_and_keeps_its_energy() {
    let blast = json!({ "problem": "sedov", "dimensions": 2, "nx": 48 });
    let cases = [
        (blast.clone(), 0.1),
        (with(blast.clone(), json!({ "method": "isph", "viscosity": "switch" })), 0.1),
        (with(blast.clone(), json!({ "viscosity": "reconstructed", "diffusion": 0.03 })), 0.1),
        (with(blast, json!({ "method": "sph", "selfweight": 1, "conductivity": 1, "viscosity": "switch" })), 0.1),
        (json!({ "problem": "sedov", "nx": 20, "start": "tiled" }), 0.05),
        (json!({ "problem": "sod", "dimensions": 2, "nx": 48, "start": "tiled" }), 0.2),
    ];
    for (config, until) in cases {
        let ((shared, _), (own, drift)) = (errors(config.clone(), until), errors(individual(&config), until));
        println!("{config}: L1 {own:.4} against {shared:.4}, drift {drift:.4}");
        assert!(own < 1.1 * shared && drift < 0.01, "{config}: L1 {own} against {shared}, drift {drift}");
    }
}

#[test]
fn a_blast_between_walls_and_under_gravity_stays_inside_and_keeps_its_energy() {
    let config = json!({
        "problem": "formula", "dimensions": 2, "nx": 32, "boundary": "wall", "ay": -1, "alpha": 1,
        "pressure": "0.01 + 20*exp(-100*((x - 0.3)^2 + y^2))",
    });
    let mut blast = run(individual(&config), 0.4);
    let (gas, metrics) = (blast.snapshot(), serde_json::to_value(blast.report().unwrap().metrics).unwrap());
    assert!(gas.x.iter().chain(&gas.y).all(|place| place.abs() <= 0.5));
    assert!(metrics["energyDrift"].as_f64().unwrap() < 0.01, "{metrics}");
}

#[test]
fn the_bits_depend_neither_on_the_threads_nor_on_the_stops() {
    let blast = individual(&json!({ "problem": "sedov", "dimensions": 2, "nx": 48, "method": "isph" }));
    let straight = on_threads(1, || run(blast.clone(), 0.02).fingerprint());
    let halting = on_threads(5, || {
        let mut halting = simulation(blast.clone());
        [0.001, 1.0 / 256.0, 0.03, 0.011, 0.02].into_iter().for_each(|time| halting.seek(time).unwrap());
        halting.fingerprint()
    });
    assert_eq!(straight, halting);
}

#[test]
fn water_is_refused_with_the_reason() {
    let refusal = Config::from_json(&individual(&json!({ "problem": "dambreak" }))).unwrap_err().to_string();
    assert!(refusal.contains("timesteps") && refusal.contains("ideal gas"), "{refusal}");
}

#[test]
fn a_uniform_gas_outside_the_papers_scheme_repeats_one_block_and_keeps_its_count() {
    for (nx, repeats) in [(32, true), (50, true), (37, false)] {
        let mut gas = simulation(json!({ "problem": "sedov", "dimensions": 2, "nx": nx }));
        gas.prepare().unwrap();
        let gas = gas.snapshot();
        let twins = gas.y.iter().filter(|&&y| y == gas.y[0]).count();
        assert_eq!((gas.x.len(), twins > 1), (nx * nx, repeats));
        assert!(gas.rho.iter().all(|density| (density - 1.0).abs() < 0.05));
    }
}
