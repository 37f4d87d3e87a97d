use glassbox_sph::simulation::GlassCache;
use glassbox_sph::study::{Batch, Results, STUDIES, export, review};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::support::{every_value, finish, invented, request, run_quick};

const TODAY: &str = env!("CARGO_PKG_VERSION");
const CELLS: [&str; 2] = ["glass/gdsph/C2/32", "self-weights/gdsph/C4/16"];

fn sod_file() -> Value {
    let mut file = invented(json!({ "studies": ["sod/gdsph"] }), |_| json!({ "noise": 0.01 }));
    file["cells"][0]["curve"] = json!({ "x": [0, 0.1], "y": [0.2, 0.6] });
    file
}

#[test]
fn a_rerun_matches_and_notices_any_change() {
    let file: Value = serde_json::from_str(&json!(run_quick(&CELLS)).to_string()).unwrap();
    let original = Results::from_json(&file).unwrap();
    assert_eq!(json!(original), file);
    let again = finish(Batch::again(&original, &[]).unwrap());
    assert!(original.compare(&again).identical);

    for (pointer, forged, cause) in [
        ("/cells/1/fingerprint", json!("0000000000000000"), "self-weights/gdsph/C4/16: the fingerprint is"),
        ("/cells/0/values/e1", json!(0.001), "glass/gdsph/C2/32: e1 is"),
    ] {
        let mut file = file.clone();
        *file.pointer_mut(pointer).unwrap() = forged;
        let comparison = Results::from_json(&file).unwrap().compare(&again);
        assert!(!comparison.identical && comparison.differences.len() == 1);
        assert!(comparison.differences[0].starts_with(cause), "{comparison:?}");
    }
}

#[test]
fn damage_is_refused_with_its_cause() {
    for (pointer, value, cause) in [
        ("", json!([1, 2]), "not Glassbox results"),
        ("/formatVersion", json!(3), "in format 3"),
        ("/version", json!("=1+1"), "version: should be a version"),
        ("/size", json!("big"), "size: should be quick or paper, not \"big\""),
        ("/seed", json!(2), "with seed 2"),
        ("/cells", json!({}), "cells: invalid type: map, expected a sequence"),
        ("/cells/1", json!(3), "cells[1]: invalid type: integer `3`, expected a cell"),
        ("/cells/0/id", json!("sod/gdsph/M4/64"), "no study has a cell sod/gdsph/M4/64"),
        ("/cells/0/config/nx", json!(1), "cells[0].config: nx: 1"),
        ("/cells/0/config/alpha", json!(0.5), "is not set up as its study sets it"),
        ("/cells/0/until", json!(1e9), "until should be at most 100"),
        ("/cells/0/fingerprint", json!("abc"), "16 hexadecimal digits"),
        (
            "/cells/0/values/noise",
            json!("low"),
            "in cell sod/gdsph/C2/64, \"noise\" should be the name of a measure, with a number",
        ),
        ("/cells/0/values", json!({}), "neither values nor a failure"),
        ("/cells/0/curve/y", json!([1]), "two lists of numbers of one length"),
    ] {
        let mut file = sod_file();
        *file.pointer_mut(pointer).unwrap() = value;
        let error = Results::from_json(&file).unwrap_err().to_string();
        assert!(error.contains(cause), "{pointer}: {error}");
    }
    let mut file = sod_file();
    file["cells"][0]["pictures"] = json!(["iVBORw0KGg\"/><script>"]);
    assert!(Results::from_json(&file).unwrap_err().to_string().contains("PNG files"));
}

#[test]
fn merging_joins_cells_but_never_conflicting_or_unlike_ones() {
    let read = |options, noise: f64| Results::from_json(&invented(options, |_| json!({ "noise": noise }))).unwrap();
    let mut results = read(json!({ "studies": ["sod/gdsph"] }), 0.01);
    results.merge(read(json!({ "studies": ["sod/*/C2"] }), 0.01)).unwrap();
    assert_eq!(results.cells.len(), 4);
    for (options, noise, cause) in [
        (json!({ "studies": ["sod/*/C2"] }), 0.02, "Two results for sod/gdsph/C2/64 differ"),
        (json!({ "studies": ["sod"], "size": "quick" }), 0.01, "at size quick"),
        (json!({ "studies": ["sod"], "seed": 2 }), 0.01, "with seed 2"),
    ] {
        assert!(results.merge(read(options, noise)).unwrap_err().to_string().contains(cause));
    }
}

/// The cells of `pattern`, as if `version` had run them.
fn made_by(version: &str, pattern: &str) -> Results {
    let mut file = invented(json!({ "studies": [pattern], "size": "quick" }), every_value);
    file["version"] = version.into();
    Results::from_json(&file).unwrap()
}

#[test]
fn cells_of_a_release_with_the_same_arithmetic_are_extended_and_keep_their_version() {
    let cells = request(json!({ "studies": ["self-weights/gdsph/C2/16,24"], "size": "quick" })).cells().unwrap();
    let batch =
        |version| Batch::new(cells.clone(), made_by(version, "self-weights/gdsph/C2/16"), &GlassCache::default());
    let file = json!(Results::from_json(&json!(finish(batch("0.2.0")))).unwrap());
    let versions =
        ["/version", "/cells/0/version", "/cells/1/version"].map(|at| file.pointer(at).unwrap().as_str().unwrap());
    assert_eq!(versions, [TODAY, "0.2.0", TODAY]);
    for version in ["0.1.0", "99.0.0"] {
        let error = batch(version).step().unwrap_err().to_string();
        assert!(error.contains(&format!("cannot join the self-weights cells of Glassbox {version}")), "{error}");
    }
}

#[test]
fn a_merge_never_mixes_two_arithmetics_within_a_study() {
    let mut results = made_by("0.2.0", "sod/gdsph");
    results.merge(made_by(TODAY, "sod")).unwrap();
    assert!(results.is_current() && results.cells.len() == 6);
    results.merge(made_by("0.1.0", "glass/gdsph/C2")).unwrap();
    results.merge(results.clone()).unwrap();
    assert!(!results.is_current() && results.cells.len() == 10);
    for (version, pattern) in [("0.1.0", "sod"), (TODAY, "glass/gdsph/C4")] {
        assert!(results.merge(made_by(version, pattern)).unwrap_err().to_string().contains("in another way"));
    }
}

#[test]
fn a_cell_of_a_former_set_up_is_shown_as_it_was_run() {
    let mut file = invented(json!({ "studies": ["sod/gdsph/C2"] }), every_value);
    file["cells"][0]["config"]["depth"] = json!(8);
    for (version, is_shown) in [("0.1.0", true), ("0.2.0", false)] {
        file["version"] = version.into();
        let depth = |results: Results| json!(review(&STUDIES[4], &[], &results))["cells"][0]["config"]["depth"].clone();
        assert_eq!(Results::from_json(&file).ok().map(depth), is_shown.then(|| json!(8.0)));
    }
}

#[test]
fn a_glass_that_stopped_with_the_generator_is_shown_and_judged_but_not_extended() {
    let mut file = invented(json!({ "studies": ["glass/gdsph/C2/32"] }), every_value);
    (file["version"], file["formatVersion"], file["cells"][0]["task"]) = (json!("0.2.0"), json!(1), json!("measure"));
    let results = Results::from_json(&file).unwrap();
    let study = review(&STUDIES[0], &[], &results);
    assert_eq!((&json!(study)["cells"][0]["task"], study.checks.len()), (&json!("measure"), 3));
    assert_eq!(json!(Batch::again(&results, &[]).unwrap().about_to_start())["task"], "measure");
    let refusal = request(json!({ "studies": ["glass"] })).results(Some(results)).unwrap_err().to_string();
    assert!(refusal.contains("cannot join the glass cells of Glassbox 0.2.0"), "{refusal}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(200) })]

    #[test]
    fn any_numbers_in_a_file_can_be_drawn(noise: f64, x: [f64; 2], y: [f64; 2]) {
        let mut file = sod_file();
        file["cells"][0]["values"]["noise"] = json!(noise);
        file["cells"][0]["curve"] = json!({ "x": x, "y": y });
        let files = export(&Results::from_json(&file).unwrap());
        prop_assert!(files.len() == 4 && files.iter().all(|file| !file.text.contains("NaN")));
    }
}
