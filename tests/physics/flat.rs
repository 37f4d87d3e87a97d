//! Two dimensions.

use std::f64::consts::PI;

use glassbox_sph::config::Config;
use glassbox_sph::glass::{calibration, calibration_nx};
use glassbox_sph::hydro::Scheme;
use glassbox_sph::kernel::{Dimensions, Kernel, Method, entries};
use glassbox_sph::space::Smoothing;
use serde_json::json;

use crate::{assert_close, on_threads, run};

fn flat(name: &str) -> Kernel {
    Kernel::named(name).unwrap().in_dimensions(Dimensions::Two)
}

#[test]
fn every_start_of_every_problem_stays_in_its_plane_with_the_right_mass() {
    let problems = [
        ("gresho", 1.0),
        ("kh", 1.5),
        ("kh-mcnally", 1.5),
        ("sod", 0.625),
        ("glass", 1.0),
        ("sedov", 1.0),
        ("formula", 1.0),
    ];
    for (problem, density) in problems {
        for start in ["glass", "tiled", "lattice", "random"] {
            let mut flow = run(json!({ "problem": problem, "dimensions": 2, "nx": 24, "start": start }), 0.005);
            let gas = flow.snapshot();
            assert!(gas.z.iter().chain(&gas.vz).all(|value| value.to_bits() == 0), "{problem}, {start}");
            let mass = gas.m.iter().copied().map(f64::from).sum::<f64>();
            assert_close(
                &format!("{problem}, {start}"),
                mass / f64::from(gas.box_size[0] * gas.box_size[1]),
                density,
                1e-3,
            );
            let metrics = flow.metrics().unwrap().disorder;
            assert!(start != "glass" || (metrics.q0 < 0.03 && metrics.e1 < 0.06), "{problem}: {metrics:?}");
        }
    }
    assert_eq!(run(json!({ "dimensions": 2, "start": "lattice" }), 0.0).status().particles, 4096);
}

#[test]
fn normalisations_equal_their_closed_forms() {
    for (name, sigma) in [("C2", 7.0 / PI), ("C4", 9.0 / PI), ("C6", 78.0 / 7.0 / PI), ("M4", 40.0 / 7.0 / PI)] {
        assert_close(name, flat(name).sigma(), sigma, 1e-9);
    }
}

#[test]
fn the_hankel_transform_equals_a_plain_sum_over_the_plane() {
    let (kernel, cells) = (flat("O64"), 300);
    let place = |cell: i32| (f64::from(cell) + 0.5) / f64::from(cells);
    for k in [0.0, 5.0, 13.0] {
        let row = |x: f64| (0..cells).map(|cell| kernel.value(x.hypot(place(cell)))).sum::<f64>() * (k * x).cos();
        let sum =
            (0..cells).map(|cell| row(place(cell))).sum::<f64>() * 4.0 * kernel.sigma() / f64::from(cells * cells);
        assert_close("O64", kernel.fourier(&[k])[0], sum, 1e-6);
    }
}

#[test]
fn a_glass_has_the_right_mean_density_at_any_count() {
    for (method, neighbours, smoothing) in [
        ("gdsph", 16, "nearest"),
        ("isph", 24, "nearest"),
        ("gdsph", 27, "nearest"),
        ("isph", 64, "nearest"),
        ("gdsph", 24, "density"),
    ] {
        let config = json!({ "problem": "glass", "dimensions": 2, "nx": 48, "method": method, "neighbours": neighbours, "smoothing": smoothing });
        assert_close(&config.to_string(), run(config.clone(), 0.0).sample().density_mean, 1.0, 1e-3);
    }
}

#[test]
fn the_shipped_self_weights_cover_the_catalogue_and_are_what_calibration_finds() {
    for (name, method) in entries().iter().flat_map(|entry| [(entry.name, Method::Gdsph), (entry.name, Method::Isph)]) {
        assert!(!Scheme::new(flat(name), method, 24, Smoothing::Nearest).needs_calibration(), "{name}");
    }
    for (name, method, neighbours) in [("C2", Method::Gdsph, 20), ("OI64", Method::Isph, 32)] {
        let scheme = Scheme::new(flat(name), method, neighbours, Smoothing::Nearest);
        let found = calibration(scheme.clone(), calibration_nx(Dimensions::Two), 2).unwrap().finish().unwrap();
        assert_close(name, found.self_weight, scheme.self_weight, 3e-3);
    }
}

#[test]
fn the_bits_do_not_depend_on_the_thread_count() {
    let config = json!({ "problem": "kh", "dimensions": 2, "nx": 40, "method": "isph" });
    assert_eq!(
        on_threads(1, || run(config.clone(), 0.1).fingerprint()),
        on_threads(4, || run(config.clone(), 0.1).fingerprint())
    );
}

#[test]
fn what_needs_a_third_axis_is_refused_by_name() {
    for (keys, name) in [
        (json!({ "depth": 8 }), "depth: 8"),
        (json!({ "problem": "formula", "vz": "x" }), "vz"),
        (json!({ "problem": "glass", "box": "1,1,1" }), "box"),
    ] {
        let message = Config::from_json(&crate::with(keys, json!({ "dimensions": 2 }))).unwrap_err().to_string();
        assert!(message.starts_with(name) && message.contains("2D"), "{message}");
    }
    assert!(Config::from_json(&json!({ "dimensions": 1 })).unwrap_err().to_string().starts_with("dimensions: 1"));
}
