//! Seeking, stirring, probing, and flows that a user types.

use glassbox_sph::config::{Config, MAX_PUSHES};
use glassbox_sph::simulation::Simulation;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{assert_close, run, simulation, through_a_checkpoint, with};

fn vortex() -> Value {
    json!({ "dimensions": 2, "nx": 16, "viscosity": "switch", "start": "lattice" })
}

#[derive(Clone, Debug)]
enum Action {
    Seek(f64),
    Step,
    Push([f64; 4]),
    SaveAndResume,
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        3 => prop_oneof![Just(0.0), Just(0.2), 0.0..0.5].prop_map(Action::Seek),
        1 => Just(Action::Step),
        3 => prop::array::uniform4(-0.5..0.5).prop_map(Action::Push),
        1 => Just(Action::SaveAndResume),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 30, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn whatever_is_done_to_a_run_its_config_replays_it(actions in prop::collection::vec(action(), 8), rescaled: bool, individual: bool) {
        let stretched = json!({ "problem": "formula", "box": 20, "particles": 256, "pressure": 900, "vx": "sin(pi*y/10)" });
        let vortex = with(vortex(), json!({ "timesteps": if individual { "individual" } else { "global" } }));
        let mut handled = simulation(if rescaled { with(vortex, stretched) } else { vortex });
        handled.prepare().unwrap();
        for action in actions {
            match action {
                Action::Seek(time) => handled.seek(time).unwrap(),
                Action::Step => handled.step().unwrap(),
                Action::Push([x, y, vx, vy]) => handled.push(x, y, vx, vy, if rescaled { 5.0 } else { 0.25 }).unwrap(),
                Action::SaveAndResume => {
                    handled = through_a_checkpoint(&handled);
                }
            }
            let report = handled.report().unwrap();
            let replayed = run(report.config.to_json().to_string().parse().unwrap(), report.time).report().unwrap();
            prop_assert_eq!((replayed.fingerprint, replayed.metrics, replayed.steps), (report.fingerprint, report.metrics, report.steps));
        }
    }
}

#[test]
fn seeking_back_leaves_a_failure_behind_and_a_bad_time_is_refused() {
    let unstable = json!({ "dimensions": 2, "nx": 16, "courant": 3 });
    let mut vortex = simulation(unstable.clone());
    assert!(vortex.run_until(50.0).is_err());
    for time in [-0.1, f64::NAN, f64::INFINITY] {
        assert!(vortex.seek(time).unwrap_err().to_string().contains("Cannot seek"));
    }
    vortex.seek(0.01).unwrap();
    assert_eq!((vortex.status().failure, vortex.fingerprint()), (None, run(unstable, 0.01).fingerprint()));
}

#[test]
fn a_push_adds_its_momentum_across_the_edge_too_and_ends_the_comparison() {
    for dimensions in [2, 3] {
        let mut still = run(json!({ "problem": "sedov", "dimensions": dimensions, "nx": 24, "start": "lattice" }), 0.0);
        assert!(still.sample().l1.is_some() && still.status().note.is_none());
        still.push(0.45, -0.5, 0.6, 0.8, 0.3).unwrap();
        // ∫ (1 − r²/R²)² dA = πR²/3.
        assert_close("momentum", still.sample().momentum, 0.03 * std::f64::consts::PI, 1e-3);
        still.run_until(0.002).unwrap();
        let sample = still.sample();
        assert!(sample.l1.is_none() && sample.energy_drift < 0.01 && still.status().note.unwrap().contains("stirred"));
        assert!(still.profiles(10).iter().all(|profile| profile.exact_x.is_empty()));
    }
}

#[test]
fn a_bad_push_is_refused_by_name_and_changes_nothing() {
    let mut stirred = run(vortex(), 0.05);
    let before = stirred.fingerprint();
    for ([x, vx, radius], name) in [([f64::NAN, 1.0, 0.1], " x "), ([0.0, 1e9, 0.1], "vx"), ([0.0, 1.0, 0.0], "radius")]
    {
        let message = stirred.push(x, 0.0, vx, 0.0, radius).unwrap_err().to_string();
        assert!(message.starts_with("pushes") && message.contains(name), "{message}");
    }
    assert!(stirred.fingerprint() == before && stirred.config().pushes.is_empty());
    let too_many = json!(vec![[0.1, 0.0, 0.0, 1.0, 0.0, 0.1]; MAX_PUSHES + 1]);
    for (pushes, part) in [
        (too_many, "limit"),
        (json!("[[1,2"), "list"),
        (json!([[1, 2]]), "six"),
        (json!([[-1, 0, 0, 0, 0, 0.1]]), "time"),
    ] {
        let message = Config::from_json(&json!({ "pushes": pushes })).unwrap_err().to_string();
        assert!(message.starts_with("pushes") && message.contains(part), "{message}");
    }
}

#[test]
fn a_probes_shares_add_up_to_the_density_that_the_engine_found() {
    // The slab is thinner than a support, and the formula's units are not the engine's.
    let configs = [
        vortex(),
        json!({ "nx": 12, "depth": 2 }),
        json!({ "problem": "formula", "dimensions": 2, "box": 50, "particles": 300, "density": "1e-3" }),
    ];
    for config in configs {
        let gas = run(with(config, json!({ "start": "glass" })), 0.1);
        let snapshot = gas.snapshot();
        for index in [0, 101, snapshot.x.len() - 1] {
            let probe = gas.probe(index).unwrap();
            assert_eq!(
                (probe.neighbours[0].index as usize, probe.neighbours.len()),
                (index, probe.neighbours.len().max(gas.config().neighbours as usize))
            );
            assert_close(
                "ρ",
                probe.neighbours.iter().map(|b| b.share).sum::<f64>() / f64::from(snapshot.rho[index]),
                1.0,
                1e-4,
            );
            assert_eq!(gas.nearest_particle([probe.x + f64::from(snapshot.box_size[0]), probe.y, probe.z]), index);
        }
        assert!(gas.probe(snapshot.x.len()).unwrap_err().to_string().contains("no particle"));
    }
}

#[test]
fn origins_are_where_the_particles_started() {
    let mut gas = run(with(vortex(), json!({ "start": "tiled", "nx": 24 })), 0.0);
    let start = gas.snapshot();
    gas.run_until(0.2).unwrap();
    let [x, y] = [0, 1].map(|axis| gas.origins().iter().map(|origin| origin[axis]).collect::<Vec<_>>());
    assert_eq!((x, y), (start.x, start.y));
}

#[test]
fn a_typed_sound_wave_travels_at_the_speed_of_sound_in_any_units() {
    for (length, density, speed) in [(1.0, 1.0, 1.0), (3e5, 1e-9, 2e4)] {
        let wave = format!("0.02*sin(2*pi*x/{length})");
        let config = json!({
            "problem": "formula", "dimensions": 2, "box": [length, 0.25 * length], "particles": 1024, "method": "isph", "alpha": 0.1,
            "density": format!("{density}*(1+{wave})"), "vx": format!("{speed}*{wave}"),
            "pressure": format!("{}*(0.6+{wave})", density * speed * speed),
        });
        let gas: Simulation = run(config, 0.25 * length / speed);
        let gas = gas.snapshot();
        let along = |part: fn(f64) -> f64| {
            let term =
                |(x, vx): (&f32, &f32)| f64::from(*vx) / speed * part(std::f64::consts::TAU * f64::from(*x) / length);
            gas.x.iter().zip(&gas.vx).map(term).sum::<f64>() / 512.0
        };
        // A quarter of a period turns the sine into minus the cosine.
        assert_close("cosine", along(f64::cos), -0.02, 2e-3);
        assert_close("sine", along(f64::sin), 0.0, 2e-3);
    }
}

#[test]
fn a_bad_formula_is_refused_under_its_own_key() {
    let cases = [
        ("density", "1 + ", "density"),
        ("density", "x", "positive"),
        ("pressure", "r - 0.123", "a pressure must be positive"),
        ("vx", "sqrt(x)", "not finite"),
        ("vy", "sin(q)", "q"),
        ("vz", &"1+".repeat(600), "limit"),
        ("pressure", "1e60", "single precision"),
    ];
    for (key, formula, part) in cases {
        let message = Config::from_json(&json!({ "problem": "formula", key: formula })).unwrap_err().to_string();
        assert!(message.starts_with(key) && message.contains(part), "{message}");
    }
    // The samples miss this pole, and the middle of an odd lattice sits on it.
    let whirl = json!({ "problem": "formula", "dimensions": 2, "nx": 9, "vx": "-y/r", "start": "lattice" });
    let outcome = Simulation::new(Config::from_json(&whirl).unwrap()).and_then(|mut whirl| whirl.prepare());
    assert!(outcome.unwrap_err().to_string().starts_with("vx"));
}
