//! The lab in two dimensions.

use std::f64::consts::PI;

use glassbox_sph::config::Config;
use glassbox_sph::kernel::Dimensions::Two;
use glassbox_sph::lab::{Calibration, inspect, inspect_in, read_dimensions, read_kernel};
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};

use crate::{own, refusal};

#[test]
fn sigma_is_that_of_the_textbooks() {
    for (name, sigma) in [("C2", 7.0 / PI), ("C4", 9.0 / PI), ("C6", 78.0 / (7.0 * PI)), ("M4", 40.0 / (7.0 * PI))] {
        assert!((inspect_in(&own(json!(name)), Two).unwrap().sigma / sigma - 1.0).abs() < 1e-9, "{name}");
    }
}

/// The Hankel transform of 1 − q² goes as the Bessel function J₂, whose first zeros are tabulated.
#[test]
fn pairing_is_judged_by_the_hankel_transform() {
    let inspection = inspect_in(&own(json!({ "polynomial": [1, 0, -1] })), Two).unwrap();
    let zeros = inspection.negative_stretches.iter().flat_map(|stretch| [stretch.from, stretch.to]);
    assert!(inspection.negative_stretches.len() >= 2);
    for (found, known) in zeros.zip([5.135622, 8.417244, 11.619841, 14.795952]) {
        assert!((found - known).abs() < 2e-3, "{found} for {known}");
    }
    assert!(inspection.warnings[0].contains("(Hankel) transform turns negative at kH = 1.6π"));
    assert!((inspection.width - (1.0_f64 / 6.0).sqrt()).abs() < 1e-12);
}

#[test]
fn a_shape_with_no_sigma_in_2d_is_refused_there_alone() {
    // A disc weighs its inner, negative lobe more heavily than a ball does.
    let json = json!({ "polynomial": [1, -15, 33, -19] });
    assert!(inspect(&own(json.clone())).sigma > 0.0);
    refusal(inspect_in(&own(json.clone()), Two), "over the disc");
    let run = Config::from_json(&json!({ "dimensions": 2, "nx": 8, "kernel": json })).and_then(Simulation::new);
    refusal(run.map(|_| ()), "over the disc");
    refusal(read_dimensions(&json!(1)), "dimensions: 1");
}

#[test]
fn weights_for_2d_are_kept_apart_and_are_those_that_a_run_would_find() {
    let bare =
        json!({ "version": 1, "blend": { "WU2": 1, "C4": 1 }, "selfWeights": { "gdsph": [[16, 0.5], [32, 0.5]] } });
    let mut calibration = Calibration::in_dimensions(own(bare.clone()), Two, &json!("gdsph"), &json!(18)).unwrap();
    while !calibration.advance().unwrap() {}
    let saved = json!(calibration.kernel());
    assert_eq!(saved["selfWeights"]["gdsph"], bare["selfWeights"]["gdsph"]);
    assert_eq!(own(saved.clone()), calibration.kernel());
    assert!(json!(own(bare.clone())).get("selfWeights2d").is_none());

    let glass = |kernel: &Value| {
        let config = json!({ "problem": "glass", "dimensions": 2, "nx": 24, "neighbours": 18, "kernel": kernel });
        let mut simulation = Simulation::new(Config::from_json(&config).unwrap()).unwrap();
        simulation.run_until(0.0).unwrap();
        simulation
    };
    let (with, without) = (glass(&saved), glass(&bare));
    assert_eq!(Some(with.scheme().self_weight), saved["selfWeights2d"]["gdsph"][0][1].as_f64());
    assert_eq!(with.fingerprint(), without.fingerprint());
    assert!((with.sample().density_mean - 1.0).abs() < 3e-3);
    refusal(read_kernel(&json!({ "blend": { "C2": 1 }, "selfWeights2d": [1] })), "selfWeights2d gives");
}
