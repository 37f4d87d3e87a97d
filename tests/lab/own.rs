use glassbox_sph::config::Config;
use glassbox_sph::kernel::{Kernel, Method, OwnKernel};
use glassbox_sph::lab::{Calibration, fit, inspect};
use glassbox_sph::quadrature::over_unit;
use glassbox_sph::simulation::Simulation;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{distance, own, radii, refusal};

fn glass(kernel: Value) -> Simulation {
    let config = json!({ "problem": "glass", "nx": 8, "neighbours": 32, "kernel": kernel });
    let mut simulation = Simulation::new(Config::from_json(&config).unwrap()).unwrap();
    simulation.prepare().unwrap();
    simulation
}

#[test]
fn a_polynomial_is_scaled_and_normalised() {
    let kernel = own(json!({ "polynomial": [2, 0, -20, "40", -30, 8] })).kernel();
    assert!(distance(&kernel, &Kernel::named("C2").unwrap()) < 1e-13);
    assert!((kernel.sigma() - 21.0 / std::f64::consts::TAU).abs() < 1e-12);
}

#[test]
fn coefficients_printed_to_four_decimals_are_closed_at_the_edge() {
    let printed = [1.0, 0.0, -10.7948, 34.924, -85.668, 148.6523, -124.7885, -11.0621, 104.2637, -73.5505, 17.0239];
    let kernel = OwnKernel::polynomial("Printed", &printed).unwrap().kernel();
    assert!(kernel.value(1.0 - 1e-12).abs() < 1e-10 && kernel.slope(1.0 - 1e-12).abs() < 1e-10);
    assert!(distance(&kernel, &Kernel::named("O64").unwrap()) < 1e-3);
}

#[test]
fn a_blend_weighs_the_normalised_kernels() {
    let blend = own(json!({ "blend": { "c2": 3, "BUH": -0.5, "M4": 1.5 } })).kernel();
    let normalised = |kernel: &Kernel, q| kernel.sigma() * kernel.value(q);
    let [c2, buhmann, spline] = ["C2", "BUH", "M4"].map(|name| Kernel::named(name).unwrap());
    for q in radii() {
        let sum = 3.0 * normalised(&c2, q) - 0.5 * normalised(&buhmann, q) + 1.5 * normalised(&spline, q);
        assert!((normalised(&blend, q) - sum / 4.0).abs() < 1e-12, "at q = {q}");
    }
    assert!((blend.value(0.0) - 1.0).abs() < 1e-14);
}

#[test]
fn what_is_no_kernel_is_refused_with_the_reason() {
    let c2 = [1, 0, -10, 20, -15, 4];
    for (kernel, reason) in [
        (json!({ "polynomial": [1, 0, -0.5] }), "does not vanish at the edge: w(1) is 0.5000"),
        (json!({ "polynomial": [1, -4, 3] }), "cannot be normalised: w integrates to -0.8378"),
        (json!({ "polynomial": [-10, 20, -15, 4] }), "put 1 and 0 before"),
        (json!({ "polynomial": [1e-300, 1e300, -1e300] }), "rounding would swamp"),
        (json!({ "polynomial": [1, "NaN"] }), "\"NaN\" is not a number"),
        (json!({ "polynomial": [] }), "2 to 32 coefficients"),
        (json!({ "blend": { "C2": 1, "C4": -1 } }), "the weights add up to 0.000"),
        (json!({ "blend": { "C2": 3, "C8": -2 } }), "at the centre"),
        (json!({ "blend": { "C3": 1 } }), "Did you mean"),
        (json!({ "blend": { "C2": 1 }, "polynomial": c2 }), "exactly one of"),
        (json!({ "polynomal": c2 }), "Did you mean \"polynomial\""),
        (json!({ "polynomial": c2, "version": 2 }), "version is \"2\""),
        (json!({ "polynomial": c2, "name": "a\nb" }), "one line"),
        (json!({ "polynomial": c2, "selfWeights": { "gdsph": [[64, 0.9], [32, 0.9]] } }), "rising"),
        (json!("{\"polynomial\": [1, -"), "incomplete or malformed"),
    ] {
        refusal(Config::from_json(&json!({ "kernel": kernel })), reason);
    }
}

#[test]
fn a_saved_catalogue_kernel_runs_bit_for_bit_as_the_named_one() {
    let saved = json!(own(json!("O32"))).to_string();
    assert_eq!(glass(saved.into()).fingerprint(), glass("O32".into()).fingerprint());
}

#[test]
fn calibration_gives_a_mean_density_of_one_and_changes_no_run() {
    let bare = json!({ "blend": { "WU2": 1, "C4": 1 }, "selfWeights": { "isph": [[32, 0.5]] } });
    let mut calibration = Calibration::new(own(bare.clone()), &Value::Null, &json!([32])).unwrap();
    while !calibration.advance().unwrap() {}
    assert_eq!(calibration.kernel().kernel().self_weights().at(Method::Isph, 32), Some(0.5));
    let calibrated = glass(json!(calibration.kernel()));
    assert!(calibrated.scheme().self_weight < 0.97);
    assert!((calibrated.sample().density_mean - 1.0).abs() < 2e-3, "{:?}", calibrated.sample());
    assert_eq!(calibrated.fingerprint(), glass(bare).fingerprint());
}

#[test]
fn a_fit_reproduces_a_polynomial_and_leaves_an_orthogonal_remainder() {
    for name in ["C2", "C4", "WU2", "O32", "OI32"] {
        let kernel = Kernel::named(name).unwrap();
        assert!(distance(&fit(&kernel).unwrap().kernel(), &kernel) < 1e-8, "{name}");
    }
    let kernel = Kernel::named("CM05").unwrap();
    let fitted = fit(&kernel).unwrap().kernel();
    assert!(fitted.slope(0.0) == 0.0 && fitted.slope(1.0 - 1e-12).abs() < 1e-9);
    for power in 2..=8 {
        let overlap = over_unit(|q| (fitted.value(q) - kernel.value(q)) * q.powi(power) * (1.0 - q).powi(2));
        assert!(overlap.abs() < 1e-12, "q^{power}: {overlap}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_polynomial_is_refused_or_is_a_kernel_that_reads_back(inner in prop::collection::vec(-8.0..8.0f64, 0..10)) {
        let last = -1.0 - inner.iter().sum::<f64>();
        let Ok(own) = OwnKernel::polynomial("Any", &[&[1.0], &inner[..], &[last]].concat()) else { return Ok(()) };
        let curves = inspect(&own).curves;
        prop_assert!((curves.transform[0] - 1.0).abs() < 1e-9);
        prop_assert!(curves.value.iter().chain(&curves.slope).chain(&curves.transform).all(|value| value.is_finite()));
        prop_assert_eq!(OwnKernel::read(&json!(own).to_string().parse().unwrap()).unwrap(), own);
    }
}
