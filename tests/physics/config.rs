use glassbox_sph::config::{Config, KEYS};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

#[test]
fn a_filled_in_config_reads_back_unchanged() {
    for problem in ["gresho", "kh", "kh-mcnally", "sod", "glass", "sedov", "formula"] {
        for dimensions in [2, 3] {
            let config = Config::from_json(&json!({ "problem": problem, "dimensions": dimensions })).unwrap();
            assert_eq!(Config::from_json(&config.to_json()), Ok(config));
        }
    }
}

#[test]
fn names_ignore_case_and_numbers_may_be_text() {
    let typed = json!({ "Problem": "SOD", "neighbors": " 32", "KERNEL": "oi64", "left": "1, -0.5, 2", "correction": "False", "seed": null });
    let plain =
        json!({ "problem": "sod", "neighbours": 32, "kernel": "OI64", "left": [1, -0.5, 2], "correction": false });
    assert_eq!(Config::from_json(&typed).unwrap(), Config::from_json(&plain).unwrap());
}

#[test]
fn a_refusal_names_the_key_the_value_and_what_is_allowed() {
    let cases: [(Value, &[&str]); 11] = [
        (json!({ "kernal": "C2" }), &["\"kernal\"", "Did you mean \"kernel\"", "neighbours"]),
        (json!({ "kernel": "064" }), &["kernel", "\"064\"", "Did you mean \"O64\""]),
        (json!({ "problem": "greshow" }), &["problem", "Did you mean \"gresho\"", "kh-mcnally"]),
        (json!({ "neighbours": 8 }), &["neighbours: 8", "16 to 512"]),
        (json!({ "nx": 20.5 }), &["nx: 20.5", "whole number"]),
        (json!({ "alpha": "NaN" }), &["alpha", "NaN"]),
        (json!({ "contrast": 8 }), &["contrast: 8", "gresho", "kh"]),
        (json!({ "problem": "sod", "left": "1,0,-1" }), &["left", "1,0,-1", "density,velocity,pressure"]),
        (json!({ "problem": "glass", "nx": 1000 }), &["nx: 1000", "limit"]),
        (json!({ "kernel": "C8", "neighbours": 16, "smoothing": "density" }), &["neighbours: 16", "C8"]),
        (json!([1]), &["object"]),
    ];
    for (config, parts) in cases {
        let message = Config::from_json(&config).unwrap_err().to_string();
        assert!(parts.iter().all(|part| message.contains(part)), "{config}: {message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_value_is_taken_whole_or_refused_by_name(
        key in prop::sample::select(KEYS),
        value in prop_oneof![any::<f64>().prop_map(Value::from), (0..600).prop_map(Value::from), ".{0,200}".prop_map(Value::from)],
    ) {
        let mut given = json!({ "problem": key.problems[0], "nx": 8 });
        given[key.name] = value;
        match Config::from_json(&given) {
            Ok(config) => prop_assert_eq!(Config::from_json(&config.to_json()), Ok(config)),
            Err(error) => prop_assert!(error.to_string().contains(key.name) && error.to_string().len() < 900, "{}", error),
        }
    }
}
