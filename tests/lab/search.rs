use glassbox_sph::config::Config;
use glassbox_sph::lab::search::{Search, SearchReport, SearchSettings};
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};

use crate::{distance, own, refusal};

fn start(settings: Value) -> Search {
    Search::new(SearchSettings::from_json(&settings).unwrap()).unwrap()
}

/// The report, through text, once so many runs have finished.
fn saved_after(search: &mut Search, runs: usize) -> Value {
    while search.finished_runs() < runs {
        search.advance().unwrap();
    }
    json!(search.report().unwrap()).to_string().parse().unwrap()
}

fn finish(mut search: Search) -> SearchReport {
    while !search.advance().unwrap() {}
    search.report().unwrap()
}

fn run(config: Value) -> Simulation {
    let mut simulation = Simulation::new(Config::from_json(&config).unwrap()).unwrap();
    simulation.run_until(simulation.status().end_time).unwrap();
    simulation
}

#[test]
fn a_glass_search_beats_a_poor_start_on_seeds_that_it_never_saw() {
    let settings = json!({ "start": "C6", "pool": "WU2,C8", "nx": 7, "neighbours": 32, "evaluations": 14, "seed": 4 });
    let report = finish(start(settings));
    assert_eq!(report.evaluations.len(), 14);
    let lowest = report.evaluations.iter().filter_map(|evaluation| evaluation.cost).fold(f64::MAX, f64::min);
    assert!(report.cost.unwrap() < 1.1 * lowest);
    assert_eq!(report.verdict.iter().map(|row| &row.kernel).collect::<Vec<_>>(), ["Optimised", "C2", "OG32"]);
    assert!(report.checks.iter().all(|check| check.seed != 4));

    let cost = |kernel: Value| {
        let config =
            json!({ "problem": "glass", "nx": 7, "neighbours": 32, "seed": report.checks[0].seed, "kernel": kernel });
        let metrics = run(config).metrics().unwrap();
        metrics.sample.density_error + metrics.disorder.e0 + metrics.disorder.e1 / 4.0
    };
    assert_eq!(Some(cost(json!(report.kernel))), report.checks[0].cost);
    assert!(cost(json!(report.kernel)) < 0.8 * cost("C6".into()));

    let blend = own(json!({ "blend": report.blend.iter().cloned().collect::<std::collections::BTreeMap<_, _>>() }));
    assert!(distance(&glassbox_sph::lab::fit(&blend.kernel()).unwrap().kernel(), &report.kernel.kernel()) < 1e-6);
}

#[test]
fn a_gresho_search_scores_by_the_error_at_time_one() {
    let settings = json!({ "objective": "Gresho", "method": "isph", "nx": 6, "neighbors": "24", "evaluations": 2 });
    let saved = saved_after(&mut start(settings), 5);
    assert_eq!(saved["checks"][2]["kernel"], "OI32");
    let config = json!({ "method": "isph", "nx": 6, "neighbours": 24, "seed": 1001, "kernel": saved["kernel"] });
    assert_eq!(saved["checks"][0]["cost"].as_f64(), run(config).sample().l1);
}

#[test]
fn a_search_takes_its_dimensions_and_viscosity_to_every_run() {
    let settings =
        json!({ "dimensions": 2, "viscosity": "reconstructed", "nx": 12, "neighbours": 20, "evaluations": 1 });
    let saved = saved_after(&mut start(settings), 4);
    let c2 = json!({ "dimensions": 2, "viscosity": "reconstructed", "nx": 12, "neighbours": 20, "kernel": "C2", "seed": 1001 });
    assert_eq!((&saved["settings"]["objective"], &saved["checks"][2]["kernel"]), (&json!("gresho"), &json!("O64")));
    assert_eq!(saved["checks"][1]["cost"].as_f64(), run(c2).sample().l1);
    assert_eq!(saved["kernel"]["selfWeights2d"]["gdsph"], json!([[20, saved["checks"][0]["selfWeight"]]]));
    assert_eq!(saved["kernel"]["selfWeights"]["gdsph"], json!([]));
    assert_eq!(json!(Search::resume(&saved).unwrap().report().unwrap()), saved);
}

#[test]
fn a_search_saved_before_those_settings_existed_is_3d_and_fixed() {
    let saved = saved_after(&mut start(json!({ "nx": 4, "neighbours": 16 })), 2);
    let mut old = saved.clone();
    old["settings"].as_object_mut().unwrap().retain(|key, _| key != "viscosity" && key != "dimensions");
    assert_eq!(json!(Search::resume(&old).unwrap().report().unwrap()), saved);
}

#[test]
fn a_search_says_which_runs_another_version_made() {
    let mut old = saved_after(&mut start(json!({ "nx": 4, "neighbours": 16, "evaluations": 2 })), 3);
    let today = env!("CARGO_PKG_VERSION");
    assert_eq!((&old["madeBy"], &old["notes"]), (&json!([{ "version": today, "runs": 3 }]), &json!([])));
    old.as_object_mut().unwrap().remove("madeBy");

    let mut mixed = saved_after(&mut Search::resume(&old).unwrap(), 4);
    assert_eq!(mixed["madeBy"], json!([{ "version": "0.1.0", "runs": 3 }, { "version": today, "runs": 1 }]));
    let note = |report: &Value| report["notes"][0].as_str().unwrap().to_owned();
    assert!(note(&mixed).starts_with("Glassbox 0.1.0 made 2 of the 2 evaluations and 1 of the 2 runs of the check."));

    // A larger budget drops the check, and with it the old version's part in that.
    mixed["settings"]["evaluations"] = 3.into();
    let longer = saved_after(&mut Search::resume(&mixed).unwrap(), 4);
    assert_eq!(longer["madeBy"], json!([{ "version": "0.1.0", "runs": 2 }, { "version": today, "runs": 2 }]));
    assert!(note(&longer).starts_with("Glassbox 0.1.0 made 2 of the 3 evaluations. This is"));
}

#[test]
fn a_search_resumed_at_any_point_takes_the_same_course() {
    let settings =
        json!({ "nx": 5, "neighbours": 20, "evaluations": 22, "pool": ["WU2", { "blend": { "C4": 1 } }, "BUH"] });
    let (mut whole, mut pieces) = (start(settings.clone()), start(settings));
    for runs in [0, 1, 4, 11, 12, 13, 22, 24] {
        pieces = Search::resume(&saved_after(&mut pieces, runs)).unwrap();
        assert_eq!(pieces.finished_runs(), runs);
    }
    let mut saved = saved_after(&mut whole, 25);
    assert_eq!(saved_after(&mut pieces, 25), saved);
    assert!(saved["evaluations"][21]["fold"].as_u64() > Some(0));

    saved["settings"]["evaluations"] = 23.into();
    let extended = saved_after(&mut Search::resume(&saved).unwrap(), 23);
    assert_eq!((&extended["evaluations"][21], &extended["checks"]), (&saved["evaluations"][21], &json!([])));
}

/// Under the density rule, C8's own term outweighs 32 neighbours, so it cannot run at all.
#[test]
fn a_candidate_that_cannot_run_scores_badly_and_the_search_goes_on() {
    let settings = |pool| json!({ "start": "C8", "pool": pool, "smoothing": "density", "neighbours": 32, "nx": 5, "evaluations": 10 });
    let saved = saved_after(&mut start(settings("C2,WU2")), 10);
    assert!(saved["evaluations"][0]["cost"].is_null() && saved["cost"].is_f64(), "{saved}");

    let mut hopeless = start(settings("C8,C8"));
    saved_after(&mut hopeless, 10);
    refusal(hopeless.advance(), "Every candidate was unstable");
}

#[test]
fn bad_settings_and_damaged_reports_are_refused() {
    for (settings, reason) in [
        (json!({ "objective": "glas" }), "Did you mean \"glass\""),
        (json!({ "evalutions": 9 }), "Did you mean \"evaluations\""),
        (json!({ "evaluations": 0 }), "from 1 to 5000"),
        (json!({ "neighbours": 8 }), "from 16 to 512"),
        (json!({ "checkNx": 2 }), "checkNx"),
        (json!({ "pool": ["C4"] }), "two at a time"),
        (json!({ "objective": "glass", "viscosity": "switch" }), "cannot change a glass"),
        (json!({ "viscosity": "none" }), "viscosity: \"none\""),
        (json!({ "dimensions": 4 }), "dimensions: 4"),
        (json!({ "start": "auto" }), "Name a kernel"),
    ] {
        refusal(SearchSettings::from_json(&settings), reason);
    }
    let saved = saved_after(&mut start(json!({ "nx": 4, "neighbours": 16, "evaluations": 2 })), 3);
    for (place, value, reason) in [
        ("/version", json!(2), "not of version 1"),
        ("/format", json!("other"), "not a saved search"),
        ("/evaluations/1/best", json!(2), "out of order"),
        ("/evaluations/1/fold", json!(7), "out of order"),
        ("/evaluations/1/coefficients/0", json!(1e9), "damaged"),
        ("/evaluations/0/cost", json!("low"), "damaged"),
        ("/checks/0/kernel", json!("C2"), "checks do not fit"),
        ("/checks/0/seed", json!(1), "checks do not fit"),
        ("/madeBy/0/runs", json!(1), "its madeBy cannot be read"),
        ("/madeBy/0/version", json!("0.2\n"), "its madeBy cannot be read"),
    ] {
        let mut damaged = saved.clone();
        *damaged.pointer_mut(place).unwrap() = value;
        refusal(Search::resume(&damaged), reason);
    }
}
