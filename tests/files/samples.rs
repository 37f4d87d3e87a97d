//! Files that release 0.1.0 misread, each as a common tool writes it. The snapshots are 6³ lattices in a unit box.

use glassbox_sph::density::{Density, TargetSpec};
use glassbox_sph::glass::Target;
use glassbox_sph::simulation::Report;
use serde_json::json;

use crate::support::*;

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/files/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn report(name: &str) -> Report {
    open_with(sample(name).as_bytes(), json!({ "box": "1,1,1" }), None, false).unwrap().report().unwrap()
}

#[test]
fn a_sink_or_an_index_leaves_the_clean_gas() {
    let clean = report("clean.csv");
    let gas = &clean.metrics.sample;
    assert!(clean.particles == 216 && (gas.density_mean - 1.0).abs() < 1e-3 && (gas.energy - 1.5).abs() < 1e-4);
    for name in ["gas-and-sink.csv", "index-column.txt"] {
        assert_eq!(report(name).fingerprint, clean.fingerprint, "{name}");
    }
    assert!(report("gas-and-sink.csv").file.unwrap().notes.concat().contains("Skipped 1 row that is not gas"));
}

#[test]
fn twin_or_numbered_columns_cost_no_particle() {
    assert_eq!(["smooth-and-h.csv", "numbered-columns.csv"].map(|name| report(name).particles), [216; 2]);
}

#[test]
fn a_density_is_no_coordinate_and_a_velocity_no_energy() {
    let flat = report("not-positions.txt");
    assert_eq!((flat.config.dimensions.count(), flat.columns[2].meaning.as_str()), (2, "rho"));
    let energy = report("velocity-u-v.csv").metrics.sample.energy;
    assert!((energy - 4.66).abs() < 0.005, "{energy}");
}

#[test]
fn a_logarithm_is_no_density() {
    let table = sample("log-density.txt");
    let rows = table.lines().filter_map(|line| line.split_once(' '));
    let rows: Vec<(f64, f64)> = rows.filter_map(|(r, log)| Some((r.parse().ok()?, log.parse().ok()?))).collect();
    let density = Density::new(TargetSpec::Table { table, along: None }, 1.0, [2.0; 3].into()).unwrap();
    assert!(rows.len() > 2);
    for (r, log) in rows {
        assert!((density.density([r, 0.0, 0.0].into()) / 10_f64.powf(log) - 1.0).abs() < 1e-12);
    }
}
