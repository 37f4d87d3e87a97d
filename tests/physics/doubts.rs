//! A doubtful result says so, and ordinary input is read.

use glassbox_sph::config::Config;
use glassbox_sph::density::Formula;
use serde_json::{Value, json};

use super::{assert_close, run, simulation, through_a_checkpoint, with};

fn flat(problem: &str, keys: Value) -> Value {
    with(json!({ "problem": problem, "dimensions": 2, "nx": 32 }), keys)
}

fn refusal(config: Value) -> String {
    Config::from_json(&config).unwrap_err().to_string()
}

#[test]
fn each_kind_of_doubt_has_its_warning_which_a_checkpoint_keeps() {
    for (config, until, words) in [
        (flat("gresho", json!({ "courant": 1 })), 1.0, "energy has drifted by 1"),
        (flat("gresho", json!({ "nx": 24, "kernel": "S3" })), 1.0, "have paired"),
        (flat("gresho", json!({ "nx": 6 })), 0.0, "too few particles"),
        (flat("formula", json!({ "particles": 1 })), 0.1, "too few particles"),
        (flat("formula", json!({ "pressure": "if(r<0.015,1e3,1e-2)" })), 0.01, "typed for pressure"),
        // This spot has room for one and a half particles, so no glass can give it the right energy.
        (flat("formula", json!({ "pressure": "if(r<0.022,1e3,1e-2)" })), 0.0, "typed for pressure"),
        (flat("formula", json!({ "vx": "0.1*sin(2*pi*32*y)" })), 0.0, "typed for vx"),
        (flat("formula", json!({ "density": "1 + 5*(r < 0.004)" })), 0.0, "typed for density"),
        (
            flat("sod", json!({ "nx": 16, "depth": 4, "left": "1000,0,1", "right": "1,0,1" })),
            0.0,
            "away from the density",
        ),
    ] {
        let mut doubtful = run(config.clone(), until);
        let warning = doubtful.report().unwrap().warning;
        assert!(warning.as_ref().is_some_and(|warning| warning.contains(words)), "{config}: {warning:?}");
        assert_eq!(
            (doubtful.status().warning, through_a_checkpoint(&doubtful).status().warning),
            (warning.clone(), warning)
        );
    }
}

#[test]
fn a_sound_run_has_no_warning() {
    let problems =
        ["gresho", "kh", "kh-mcnally", "sod", "glass", "sedov", "square", "wave", "rt", "toystar", "dambreak"];
    let typed = [
        json!({ "vx": "-y/r", "vy": "x/r", "pressure": 9 }),
        json!({ "density": "if(x<0,4,1)", "pressure": "if(r<0.1,10,0.1)", "vy": "step(x)" }),
        json!({ "density": "exp(-(r/0.15)^2)", "pressure": "exp(-(r/0.15)^2)", "boundary": "open" }),
        json!({ "density": "r < 0.3", "boundary": "open", "vx": "-y", "vy": "x" }),
        json!({ "start": "random" }),
    ];
    let configs =
        problems.map(|problem| flat(problem, json!({}))).into_iter().chain(typed.map(|keys| flat("formula", keys)));
    for config in configs {
        let mut sound = run(config.clone(), 0.0);
        assert_eq!(sound.status().warning, None, "{config}");
        sound.run_until(0.1).unwrap();
        assert_eq!(sound.status().warning, None, "{config}");
    }
}

#[test]
fn a_bulk_motion_hides_no_instability() {
    for bulk in [0, 10, 1000] {
        let keys = json!({ "nx": 24, "vx": format!("{bulk}+0.3*sin(2*pi*y)"), "courant": 1, "alpha": 0.01 });
        assert_eq!(simulation(flat("formula", keys)).run_until(10.0).unwrap_err().kind(), "unstable", "at {bulk}");
    }
}

#[test]
fn a_faint_wave_on_a_fast_flow_reverses_as_it_does_at_rest() {
    let keys = json!({ "box": "1,0.25", "pressure": 0.006, "viscosity": "reconstructed", "method": "isph" });
    let config = with(flat("formula", keys), json!({ "vx": "100.1+0.002*sin(2*pi*x)" }));
    let mut wave = through_a_checkpoint(&run(config, 2.0));
    wave.run_until(5.0).unwrap();
    // By now the flow has carried it 500.5 times round the box.
    let gas = wave.snapshot();
    let along = |a: usize| (f64::from(gas.vx[a]) - 100.1) * (std::f64::consts::TAU * (f64::from(gas.x[a]) - 0.5)).sin();
    assert_close("its amplitude", 2.0 * (0..gas.x.len()).map(along).sum::<f64>() / gas.x.len() as f64, -0.0019, 1.5e-4);

    wave.push(0.25, 0.0, 0.0, 1.0, 0.1).unwrap();
    let gas = wave.snapshot();
    assert!(
        (0..gas.x.len()).all(|a| gas.vy[a] < 0.1 || (gas.x[a] - 0.25).abs() < 0.1) && gas.vy.iter().any(|&vy| vy > 0.5)
    );
}

#[test]
fn a_pole_or_a_box_in_other_units_is_refused_with_advice_that_works() {
    assert!(refusal(flat("formula", json!({ "vx": "1/(x - 0.2)" }))).contains("without bound near x = 0.2,"));
    assert!(refusal(flat("formula", json!({ "vy": "x/r^2" }))).starts_with("vy: "));
    for side in [0.01, 1000.0] {
        let config = json!({ "problem": "formula", "box": side });
        assert!(refusal(config.clone()).contains("give particles") && !refusal(config.clone()).contains("4294967295"));
        assert_eq!(run(with(config, json!({ "particles": 500 })), 0.0).status().warning, None);
    }
}

#[test]
fn ordinary_spellings_are_read() {
    let config = Config::from_json(&json!({ "gamma": "5/3", "neighbours": 57.9, "kernel": "cubic" })).unwrap();
    assert_eq!((config.gamma, config.neighbours, &config.to_json()["kernel"]), (5.0 / 3.0, 58, &json!("M4")));
    assert_eq!(Config::from_json(&json!({ "kernel": "Quintic spline" })).unwrap().to_json()["kernel"], "M6");
    assert!(refusal(json!({ "gamma": "5/0" })).starts_with("gamma: "));
    assert!(refusal(json!({ "gravity": 1 })).contains("Did you mean \"ay\"?"));
    assert!(refusal(json!({ "neighbourz": 1 })).contains("Did you mean \"neighbours\"?"));
    assert!(!refusal(json!({ "magnetism": 1 })).contains("Did you mean"));

    for (text, value) in [
        ("x > 0 and y > 0", 0.0),
        ("x > 0 or y > 0 and z > 0", 1.0),
        ("not x < 0 && (y < 0) & (z == 0)", 1.0),
        ("x != 2 || 0", 0.0),
        ("5 if x < 0 else 6 if y < 0 else 7", 6.0),
        ("1 + (2 if x else 3)", 3.0),
        ("np.where(x > 1, np.arctan2(0, y), 9)", std::f64::consts::PI),
        ("heaviside(x) + 2*heaviside(y) + 4*heaviside(z) + heaviside(z, 10)", 13.0),
        ("maximum(x, y) * order", f64::NAN),
    ] {
        let found = Formula::parse(text).map_or(f64::NAN, |formula| formula.at([2.0, -1.0, 0.0]));
        assert!(found.total_cmp(&value).is_eq(), "{text} is {found}");
    }
}
