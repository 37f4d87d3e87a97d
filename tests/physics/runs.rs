use glassbox_sph::config::Config;
use glassbox_sph::error::Error;
use glassbox_sph::simulation::{GlassCache, Simulation};
use serde_json::{Value, json};

use crate::{on_threads, run, simulation};

fn small() -> Value {
    json!({ "problem": "kh", "nx": 12, "method": "isph", "neighbours": 32 })
}

#[test]
fn the_bits_do_not_depend_on_the_thread_count_but_do_on_the_seed() {
    let on = |threads, config: Value| on_threads(threads, || run(config, 0.4).fingerprint());
    let alone = on(1, small());
    assert_eq!(on(5, small()), alone);
    let mut reseeded = small();
    reseeded["seed"] = 2.into();
    assert_ne!(on(1, reseeded), alone);
}

#[test]
fn a_run_that_is_summed_in_waves_gives_the_bits_of_one_that_is_not() {
    // One thread takes these 74,088 particles in two waves, and eight take them in one.
    let on = |threads| {
        let config = json!({ "problem": "glass", "nx": 42, "method": "isph", "neighbours": 32, "start": "random" });
        on_threads(threads, || run(config, 1e-4).report().unwrap())
    };
    let (in_waves, at_once) = (on(1), on(8));
    assert_eq!((in_waves.fingerprint, in_waves.metrics.disorder), (at_once.fingerprint, at_once.metrics.disorder));
}

#[test]
fn stopping_measuring_and_resetting_never_change_the_course() {
    let unbroken = run(small(), 0.4).fingerprint();
    let mut watched = simulation(small());
    for _ in 0..5 {
        watched.prepare_step().unwrap();
        watched.report().unwrap();
    }
    for _ in 0..2 {
        for stop in [0.0, 0.001, 0.002, 0.17, 0.17] {
            watched.run_until(stop).unwrap();
            assert_eq!(watched.report().unwrap().time, stop);
        }
        watched.step().unwrap();
        watched.run_until(0.4).unwrap();
        assert_eq!(watched.fingerprint(), unbroken);
        watched.reset().unwrap();
    }
}

#[test]
fn a_cached_glass_is_reused_only_by_runs_that_would_make_the_same_one() {
    let cache = GlassCache::default();
    let open = |key: &str, value: Value| {
        let mut config = small();
        config[key] = value;
        Simulation::with_cache(Config::from_json(&config).unwrap(), &cache).unwrap()
    };
    let mut first = open("alpha", 0.01.into());
    first.prepare().unwrap();
    assert_eq!(open("alpha", 0.01.into()).fingerprint(), first.fingerprint());
    assert!(open("alpha", 1.into()).is_ready());
    for (key, value) in
        [("seed", json!(2)), ("kernel", json!("C4")), ("contrast", json!(3)), ("smoothing", json!("density"))]
    {
        assert!(!open(key, value).is_ready(), "{key}");
    }
}

#[test]
fn an_unstable_run_stops_says_when_and_keeps_its_last_good_state() {
    let mut vortex = simulation(json!({ "nx": 12, "courant": 2 }));
    let mut last_good = String::new();
    let error = loop {
        match vortex.step() {
            Ok(()) => last_good = vortex.fingerprint(),
            Err(error) => break error,
        }
        assert!(vortex.status().steps < 1000);
    };
    assert!(
        matches!(&error, Error::Unstable(message) if message.contains(&format!("t = {:.5}", vortex.status().time))),
        "{error}"
    );
    let report = vortex.report().unwrap();
    assert_eq!((report.fingerprint, report.failure), (last_good, Some(error.to_string())));
    assert!(report.metrics.sample.energy.is_finite());
    assert_eq!(vortex.step(), Err(error));
    vortex.reset().unwrap();
    assert_eq!(vortex.step(), Ok(()));
}

#[test]
fn a_time_in_the_past_or_not_a_number_is_refused_and_the_run_goes_on() {
    let mut layers = run(small(), 0.1);
    for time in [0.05, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(layers.run_until(time), Err(Error::Input(_))));
    }
    assert_eq!(layers.run_until(0.2), Ok(()));
}

#[test]
fn the_corners_of_the_config_run_without_a_nan() {
    let corners = [
        json!({ "problem": "glass", "nx": 4, "neighbours": 512 }),
        json!({ "problem": "glass", "nx": 5, "neighbours": 512, "start": "lattice", "method": "isph", "smoothing": "density" }),
        json!({ "problem": "gresho", "nx": 5, "depth": 2, "start": "lattice", "method": "isph", "neighbours": 16 }),
        json!({ "problem": "kh", "nx": 4, "contrast": 100, "start": "random", "neighbours": 16, "kernel": "C8" }),
        json!({ "problem": "kh", "nx": 8, "contrast": 0.01, "mach": 10, "correction": false }),
        json!({ "problem": "sod", "nx": 4, "depth": 2, "kernel": "W0.7" }),
    ];
    for config in corners {
        let metrics = json!(run(config.clone(), 0.05).report().unwrap().metrics);
        // JSON writes a NaN as null.
        assert!(!metrics.to_string().contains("null"), "{config}: {metrics}");
    }
}
