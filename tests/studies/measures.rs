//! What real, small cells measure.

use glassbox_sph::config::Config;
use glassbox_sph::kernel::{Kernel, Method, SelfWeights, TABULATED_NEIGHBOURS, entries};
use glassbox_sph::simulation::{GlassCache, Simulation};
use glassbox_sph::study::{Batch, Outcome, Results, Size};
use serde_json::{Value, json};

use crate::support::{finish, run_quick, selection};

fn value(results: &Results, id: &str, name: &str) -> f64 {
    results.get(id).unwrap().value(name).unwrap()
}

/// A study's cell with another config.
fn run_changed(id: &str, config: Value, until: f64) -> Outcome {
    let mut cells = selection(json!({ "studies": [id] })).cells().unwrap();
    (cells[0].config, cells[0].until) = (Config::from_json(&config).unwrap(), until);
    finish(Batch::new(cells, Results::new(Size::Quick, 1), &GlassCache::default())).cells.remove(0)
}

#[test]
fn calibration_reaches_a_mean_density_of_one_and_finds_the_shipped_weights() {
    let results = run_quick(&["self-weights/*/C2,M5,OG64/32", "self-weights/isph/OI128/96"]);
    assert_eq!(results.cells.len(), 7);
    for outcome in &results.cells {
        let shipped = outcome.config.scheme().unwrap().self_weight;
        assert!((outcome.value("densityMean").unwrap() - 1.0).abs() < 1e-5, "{outcome:?}");
        assert!((outcome.value("selfWeight").unwrap() - shipped).abs() < 0.005, "{outcome:?} against {shipped}");
    }
    let printed = SelfWeights::published("OI128").at(Method::Isph, 96).unwrap();
    assert!(printed - value(&results, "self-weights/isph/OI128/96", "selfWeight") > 0.03);
}

#[test]
fn every_listed_kernel_ships_its_weights() {
    for entry in entries() {
        let weights = Kernel::named(entry.name).unwrap().self_weights().clone();
        for count in TABULATED_NEIGHBOURS {
            assert!(weights.at(Method::Gdsph, count).is_some(), "{} at {count}", entry.name);
            // The paper's one blank.
            assert_eq!(weights.at(Method::Isph, count).is_none(), (entry.name, count) == ("CM04", 512));
        }
    }
}

#[test]
fn the_cubic_spline_pairs_where_c2_does_not() {
    let results = run_quick(&["pairing/gdsph/C2,M4/128"]);
    assert!(value(&results, "pairing/gdsph/M4/128", "closestPair") < 0.1);
    assert!(value(&results, "pairing/gdsph/C2/128", "closestPair") > 0.5);
}

#[test]
fn the_noise_is_measured_on_the_plateau_behind_the_shock() {
    let config = json!({ "problem": "sod", "nx": 48, "depth": 3, "neighbours": 48 });
    let outcome = run_changed("sod/gdsph/C2/64", config, 0.2);
    // The exact speed there is 0.6142, and the gas ahead is at rest.
    assert!((outcome.value("plateau").unwrap() / 0.6142 - 1.0).abs() < 0.1, "{:?}", outcome.values);
    assert!((1e-4..0.1).contains(&outcome.value("noise").unwrap()), "{:?}", outcome.values);
    assert!(outcome.curve.x.len() > 100);
}

#[test]
fn a_cell_that_stops_to_look_ends_with_the_bits_of_a_plain_run() {
    let config = json!({ "problem": "kh-mcnally", "nx": 10, "start": "lattice" });
    let mut plain = Simulation::new(Config::from_json(&config).unwrap()).unwrap();
    plain.run_until(0.3).unwrap();
    let [growth, pictures] = ["mcnally32", "contrast2"]
        .map(|variant| run_changed(&format!("kh/isph/OI64/64/{variant}"), config.clone(), 0.3));
    assert_eq!([&growth.fingerprint, &pictures.fingerprint], [&plain.fingerprint(); 2]);
    assert_eq!(growth.curve.y.last().copied(), plain.sample().mode_amplitude);
    assert_eq!(pictures.pictures.len(), 2);
}

#[test]
fn watching_a_cell_changes_none_of_its_bits() {
    let id = "plane/gdsph/C2/16";
    let cells = selection(json!({ "studies": [id], "size": "quick" })).cells().unwrap();
    let mut batch = Batch::new(cells, Results::new(Size::Quick, 1), &GlassCache::default());
    let mut times = Vec::new();
    for step in 0.. {
        if batch.step().unwrap().is_some() {
            break;
        } else if step % 20 == 0 {
            times.push(batch.glimpse().unwrap().unwrap().time);
        }
    }
    assert!(times[0].is_none() && times.is_sorted() && times[times.len() - 1] > Some(0.8), "{times:?}");
    assert!(batch.glimpse().unwrap().is_none() && run_quick(&[id]).compare(&batch.results).identical);
}

#[test]
fn the_glass_study_finds_the_papers_e0() {
    // E0 hardly depends on the size of the cube. The paper has 0.00068, and the generator alone stops well above it.
    let id = "glass/gdsph/C2/128";
    let stopped = run_quick(&[id]).cells.remove(0);
    let settled = run_changed(id, stopped.config.to_json(), 0.0);
    let [early, late] = [&stopped, &settled].map(|outcome| outcome.value("e0").unwrap() / 0.00068);
    assert!(early > 1.15 && (late - 1.0).abs() < 0.15, "{early} {late}");
    assert!((200.0..3000.0).contains(&settled.value("iterations").unwrap()), "{settled:?}");
}

#[test]
fn a_run_that_breaks_down_is_kept_as_a_failure() {
    let outcome = run_changed("gresho/gdsph/C2/64", json!({ "nx": 10, "start": "random", "courant": 5 }), 5.0);
    assert!(outcome.failure.unwrap().contains("unstable") && outcome.values.is_empty());
}
