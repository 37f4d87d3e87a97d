//! Two dimensions.

use std::f64::consts::TAU;

use glassbox_sph::particles::Snapshot;
use serde_json::json;

use super::runner::{METHODS, Outcome, Runner, finish, listed};

pub fn glass(runner: &Runner) -> Outcome {
    println!("| method | neighbours | mean density − 1, in thousandths |");
    for method in METHODS {
        for neighbours in [16, 18, 20, 22, 24, 28, 32, 37, 40, 48, 56, 64] {
            let config = json!({ "problem": "glass", "dimensions": 2, "method": method, "neighbours": neighbours });
            let excess =
                runner.on_each_seed(&config, |mut glass| Ok(1e3 * (finish(&mut glass)?.density_mean - 1.0)))?;
            println!("| {method} | {neighbours} | {} |", listed(excess, 2));
        }
    }
    Ok(())
}

pub fn vortex(runner: &Runner) -> Outcome {
    println!("| nx | L1 |");
    for nx in [32, 64, 128, 256] {
        let config = json!({ "dimensions": 2, "nx": nx, "method": "isph", "kernel": "C2", "neighbours": 30, "viscosity": "reconstructed" });
        println!("| {nx} | {} |", listed(runner.errors(&config)?, 4));
    }
    Ok(())
}

/// The largest ½ρv_y² at t = 0, 0.1 and so on, in the reference solution of McNally, Lyra and Passy (2012).
const REFERENCE_PEAKS: [f64; 16] = [
    1.00e-4, 1.00e-4, 9.63e-5, 1.37e-4, 1.71e-4, 2.85e-4, 5.63e-4, 8.89e-4, 1.78e-3, 3.32e-3, 6.32e-3, 1.22e-2,
    2.33e-2, 4.01e-2, 6.25e-2, 8.35e-2,
];

/// McNally's test. The last line is a chart for `glassbox chart`.
pub fn billows(runner: &Runner) -> Outcome {
    let config =
        json!({ "problem": "kh-mcnally", "dimensions": 2, "nx": 128, "method": "isph", "viscosity": "reconstructed" });
    println!("| seed | t | mode | largest ½ρv_y² | each layer's strongest other wave, over that of two billows |");
    let times = || (0..=15).map(|tenth| f64::from(tenth) / 10.0);
    let mut series = runner.on_each_seed(&config, |mut layers| {
        let mut points = Vec::new();
        for time in times() {
            layers.run_until(time)?;
            let (gas, mode) = (layers.snapshot(), layers.sample().mode_amplitude.unwrap_or(f64::NAN));
            let peak =
                gas.rho.iter().zip(&gas.vy).map(|(density, rise)| 0.5 * density * rise * rise).fold(0.0, f32::max);
            points.push(json!([time, peak]));
            // The waves 4, 6 and so on are the two billows' own overtones.
            let stray =
                |y| [1, 3, 5, 7].map(|count| wave(&gas, y, count)).into_iter().fold(0.0, f64::max) / wave(&gas, y, 2);
            println!(
                "| {} | {time} | {mode:.4} | {peak:.5} | {} |",
                layers.config().seed,
                listed([-0.25, 0.25].map(stray), 2)
            );
        }
        let seed = layers.config().seed;
        Ok(json!({ "label": format!("Seed {seed}"), "colour": seed % 4, "points": points }))
    })?;
    let reference: Vec<_> = times().zip(REFERENCE_PEAKS).collect();
    series.push(json!({ "label": "McNally, Lyra and Passy (2012)", "points": reference }));
    println!(
        "{}",
        json!({ "title": "Growth of McNally's billows in 2D", "x": { "label": "t" }, "y": { "label": "Largest vertical kinetic energy", "log": true }, "series": series })
    );
    Ok(())
}

/// The strength of the wave in v_y that fits `count` times across the box, in the layer at `y`.
fn wave(gas: &Snapshot, y: f64, count: u32) -> f64 {
    let term = |index: usize, shift: f64| {
        let weight =
            f64::from(gas.m[index] / gas.rho[index]) * (-2.0 * TAU * (f64::from(gas.y[index]) - y).abs()).exp();
        weight * f64::from(gas.vy[index]) * (TAU * (f64::from(count) * f64::from(gas.x[index]) + shift)).sin()
    };
    let [sine, cosine] = [0.0, 0.25].map(|shift| (0..gas.x.len()).map(|index| term(index, shift)).sum::<f64>());
    sine.hypot(cosine)
}
