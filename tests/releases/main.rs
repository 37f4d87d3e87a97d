//! Programs written against each release. They pass by compiling: see docs/development.md.

// They are generated, and spell every type out in full.
#![allow(unused, irrefutable_let_patterns, clippy::all)]

use glassbox_sph::config::Config;
use glassbox_sph::simulation::Simulation;

#[test]
fn the_first_manuals_program_still_runs() -> glassbox_sph::error::Result<()> {
    let config = serde_json::json!({ "problem": "gresho", "kernel": "O64", "nx": 16, "start": "lattice" });
    let mut simulation = Simulation::new(Config::from_json(&config)?)?;
    simulation.run_until(0.05)?;
    let report = simulation.report()?;
    assert_eq!((report.time, report.particles), (0.05, 9 * 16 * 16));
    assert!(report.metrics.sample.l1.is_some_and(|error| error > 0.0 && error < 0.1));
    Ok(())
}

/// Each line holds the fingerprint that the command of 0.2.0 gave, the time that it ran to, and the config.
#[test]
fn every_3d_problem_method_and_viscosity_has_the_bits_of_0_2_0() -> glassbox_sph::error::Result<()> {
    let glasses = Default::default();
    for line in include_str!("fingerprints.jsonl").lines() {
        let (fingerprint, until, config): (String, f64, Config) = serde_json::from_str(line).unwrap();
        let mut simulation = Simulation::with_cache(config, &glasses)?;
        simulation.run_until(until)?;
        assert_eq!(simulation.fingerprint(), fingerprint, "{line}");
    }
    Ok(())
}

#[rustfmt::skip]
#[path = "0.1.0/surface.rs"]
mod v0_1_0;

#[rustfmt::skip]
#[path = "0.2.0/surface.rs"]
mod v0_2_0;
