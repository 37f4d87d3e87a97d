//! Studies under other viscosities than the paper's, and our own study of them.

use std::collections::BTreeSet;

use glassbox_sph::config::{KEYS, Viscosity};
use glassbox_sph::study::{Cell, Figure, OUR_STUDIES, Request, Results, STUDIES, Selection, export, review};
use serde_json::json;

use crate::support::{every_value, invented, request};

#[test]
fn a_viscosity_reaches_every_cell_with_its_own_defaults() {
    let cells = request(json!({ "viscosity": "Switch" })).cells().unwrap();
    assert!(cells.iter().all(|cell| (cell.config.viscosity, cell.config.alpha) == (Viscosity::Switch, 1.0)));
    let studies: BTreeSet<_> = cells.iter().map(|cell| cell.id.split('/').next().unwrap()).collect();
    assert!(studies.into_iter().eq(["convergence", "gresho", "kh", "sod"]));
    assert!(Selection::from_json(&json!({ "viscosity": "switch" }), None).is_err());
}

#[test]
fn another_viscosity_is_never_set_against_the_paper() {
    let mut file = invented(json!({ "studies": ["*"], "viscosity": "reconstructed" }), every_value);
    let mut results = Results::from_json(&file).unwrap();
    results.judge();
    assert!(results.checks.is_empty());
    let files = export(&results);
    assert!(files.len() > 10 && files.iter().all(|file| file.name != "checks.csv"));
    let disowns = |text: &str| text.contains("not a check of the paper") || text.contains("not the paper's");
    // The paper's self-weight for C2 at 32 neighbours.
    assert!(files[1..].iter().all(|figure| disowns(&figure.text) && !figure.text.contains("0.9135")));

    assert_eq!(Request::from_json(&json!({}), Some(&results)).unwrap().viscosity, Viscosity::Reconstructed);
    let error = request(json!({})).results(Some(results)).unwrap_err().to_string();
    assert!(error.contains("and viscosity reconstructed cannot join"), "{error}");

    file["viscosity"] = json!("fixed");
    assert!(Results::from_json(&file).unwrap_err().to_string().contains("is not set up as its study sets it"));
    file["version"] = json!("0.0.1");
    let relabelled = Results::from_json(&file).unwrap();
    assert!(STUDIES.iter().all(|study| review(study, &[], &relabelled).checks.is_empty()));
}

#[test]
fn cells_stored_before_there_was_a_choice_are_the_papers() {
    let mut file = invented(json!({}), every_value);
    file["version"] = json!("0.1.0");
    for cell in file["cells"].as_array_mut().unwrap() {
        cell["config"].as_object_mut().unwrap().retain(|key, _| key != "viscosity" && key != "dimensions");
    }
    let results = Results::from_json(&file).unwrap();
    let shown: usize = STUDIES.iter().map(|study| review(study, &[], &results).cells.len()).sum();
    assert_eq!(shown, results.cells.len());
}

#[test]
fn dissipation_runs_every_viscosity_but_only_when_asked_for() {
    let cells = request(json!({ "studies": ["dissipation"] })).cells().unwrap();
    let viscosities = KEYS.iter().find(|key| key.name == "viscosity").unwrap().choices.unwrap();
    assert_eq!(cells.len(), 3 * 2 * 2 * viscosities.len());
    for Cell { id, config, .. } in &cells {
        let config = config.to_json();
        let [method, kernel, problem, viscosity] =
            ["method", "kernel", "problem", "viscosity"].map(|key| config[key].as_str().unwrap());
        assert_eq!(*id, format!("dissipation/{method}/{kernel}/64/{problem}/{viscosity}"));
    }
    assert_eq!(request(json!({ "studies": ["dissipation"], "viscosity": "switch" })).cells().unwrap().len(), 12);
    assert!(request(json!({})).studies().all(|study| !study.is_ours()));
}

#[test]
fn dissipation_is_marked_as_ours_and_sets_each_kernel_against_c2_under_the_same_viscosity() {
    let l1 = |cell: &Cell| {
        let level = if cell.config.viscosity == Viscosity::Reconstructed { 0.02 } else { 0.08 };
        json!({ "l1": if cell.id.contains("OI64") { level - 0.01 } else { level } })
    };
    let results = Results::from_json(&invented(json!({ "studies": ["dissipation/isph/*/64/gresho"] }), l1)).unwrap();
    let study = review(&OUR_STUDIES[0], &[], &results);
    assert!(study.ours && study.checks.is_empty());
    let [Figure::Grid(grid)] = &study.figures[..] else { panic!("{:?}", study.figures) };
    let row = &grid.rows[2];
    assert_eq!([&grid.head[3], &row.label, &row.entries[2].text], ["OI64", "reconstructed", "−50%"]);
    assert!(export(&results).last().unwrap().text.contains("its own study, not the paper's"));
}
