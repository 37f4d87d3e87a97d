//! The switch and the reconstructed viscosity, in whole runs. 2D keeps them quick.

use glassbox_sph::config::Config;
use serde_json::{Value, json};

use crate::{assert_close, on_threads, run, simulation, through_a_checkpoint, with};

const MODERN: [&str; 2] = ["switch", "reconstructed"];
const METHODS: [&str; 2] = ["gdsph", "isph"];

fn tube() -> Value {
    json!({ "problem": "sod", "dimensions": 2, "nx": 96, "depth": 8 })
}

#[test]
fn the_modern_viscosities_have_one_set_of_defaults_and_the_papers_keeps_its_own() {
    for (problem, fixed_alpha) in [("gresho", 0.01), ("kh", 0.01), ("glass", 0.01), ("sod", 1.0), ("sedov", 1.0)] {
        let coefficients = |viscosity: Value| {
            let config = Config::from_json(&json!({ "problem": problem, "viscosity": viscosity })).unwrap();
            (config.alpha, config.beta)
        };
        assert_eq!(coefficients(Value::Null), (fixed_alpha, 2.0));
        assert_eq!(MODERN.map(|viscosity| coefficients(viscosity.into())), [(1.0, 2.0); 2]);
    }
}

#[test]
fn one_setting_keeps_the_vortex_and_captures_shocks() {
    let error = |config: Value, viscosity: &str, until: f64| {
        run(with(config, json!({ "viscosity": viscosity, "alpha": 1, "method": "isph" })), until).sample().l1.unwrap()
    };
    let vortex = json!({ "dimensions": 2, "nx": 32 });
    let noh = with(tube(), json!({ "left": "1,1,1e-6", "right": "1,-1,1e-6", "nx": 48 }));
    for (config, until, most) in [(vortex, 0.5, 0.7), (tube(), 0.2, 1.3), (noh, 0.2, 1.3)] {
        let fixed = error(config.clone(), "fixed", until);
        for viscosity in MODERN {
            let ratio = error(config.clone(), viscosity, until) / fixed;
            assert!(ratio < most, "{viscosity} on {config}: {ratio} times the fixed one's error, against {most}");
        }
    }
}

#[test]
fn the_switch_rises_at_a_shock_and_stays_off_in_a_rarefaction_and_in_still_gas() {
    let tube = run(with(tube(), json!({ "viscosity": "switch" })), 0.2);
    let (gas, alphas) = (tube.snapshot(), tube.viscosities());
    let mean_near = |x: f32| {
        let near: Vec<_> = gas.x.iter().zip(&alphas).filter(|(own, _)| (*own - x).abs() < 0.03).collect();
        near.iter().map(|(_, alpha)| **alpha).sum::<f32>() / near.len() as f32
    };
    // The exact shock is at 0.315, and the rarefaction spans −0.26 to −0.09.
    let [shock, rarefaction, still] = [0.3, -0.2, -0.45].map(mean_near);
    assert!(shock > 0.5 && rarefaction < 0.05 && still < 0.1, "{shock}, {rarefaction}, {still}");
}

/// At Mach 800, the reconstruction's errors are far larger than the sound speed.
#[test]
fn cold_shearing_gas_survives_the_reconstructed_viscosity() {
    for method in METHODS {
        let mut gas = simulation(json!({
            "problem": "formula", "dimensions": 2, "nx": 32, "pressure": 1e-6, "vx": "sin(2*pi*y)",
            "method": method, "viscosity": "reconstructed",
        }));
        gas.prepare().unwrap();
        while !gas.step_towards(1.0).unwrap() {
            assert!(gas.snapshot().u.iter().all(|&energy| energy > 0.1 * 1.5e-6), "{method}");
        }
    }
}

#[test]
fn the_bits_survive_any_thread_count_and_a_checkpoint() {
    for (viscosity, dimensions, nx) in [("switch", 2, 40), ("switch", 3, 11), ("reconstructed", 2, 40)] {
        let config = json!({ "problem": "sedov", "viscosity": viscosity, "dimensions": dimensions, "nx": nx, "start": "lattice" });
        let straight = on_threads(1, || run(config.clone(), 0.05));
        let resumed = on_threads(3, || {
            let mut resumed = through_a_checkpoint(&run(config.clone(), 0.011));
            resumed.run_until(0.05).unwrap();
            resumed
        });
        assert_eq!((resumed.fingerprint(), resumed.viscosities()), (straight.fingerprint(), straight.viscosities()));
    }
}

#[test]
fn a_blast_grows_as_sedov_found_and_keeps_its_energy() {
    for (dimensions, nx, start, viscosity, growth) in
        [(2, 48, "glass", "switch", 0.5), (3, 24, "tiled", "reconstructed", 0.4)]
    {
        let mut blast = simulation(
            json!({ "problem": "sedov", "dimensions": dimensions, "nx": nx, "start": start, "viscosity": viscosity }),
        );
        let end = blast.status().end_time;
        let [early, late] = [0.25 * end, end].map(|time| {
            blast.run_until(time).unwrap();
            blast.sample()
        });
        assert_close("growth", (late.shock_radius.unwrap() / early.shock_radius.unwrap()).log(4.0), growth, 0.05);
        assert_close("radius", late.shock_radius.unwrap(), 1.15 * end.powf(growth), 0.025);
        assert_close("energy", late.energy, 1.0, 0.01);
        assert!(late.l1.is_some() && blast.profiles(100).iter().all(|profile| !profile.exact_x.is_empty()));
    }
}
