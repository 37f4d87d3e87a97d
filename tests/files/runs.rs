//! Files as simulations: measured, relaxed, evolved and resumed.

use glassbox_sph::io::{Format, export, export_notes, write_csv};
use glassbox_sph::particles::Snapshot;
use glassbox_sph::simulation::Simulation;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn open_snapshot(snapshot: &Snapshot, relax: bool) -> Simulation {
    open_with(&write_csv(snapshot), json!({ "box": snapshot.box_size }), None, relax).unwrap()
}

fn checkpoint(simulation: &Simulation) -> Vec<u8> {
    export(simulation, Format::Checkpoint, "run").unwrap().remove(0).bytes
}

fn small_run(config: Value, time: f64) -> Simulation {
    let mut run = simulation(config);
    run.run_until(time).unwrap();
    run
}

#[test]
fn an_exported_run_measures_the_same_when_opened() {
    let mut run = small_run(json!({ "nx": 10, "neighbours": 32, "start": "lattice" }), 0.2);
    let files = export(&run, Format::Tipsy, "a.tipsy").unwrap();
    assert_eq!(files.iter().map(|file| &file.name).collect::<Vec<_>>(), ["a.tipsy", "a.tipsy.smooth", "a.param"]);
    let mut opened = open_with(&files[0].bytes, json!({}), Some(&files[2].bytes), false).unwrap();
    let (before, after) = (run.metrics().unwrap(), opened.metrics().unwrap());
    for (before, after) in [
        (before.disorder.e0, after.disorder.e0),
        (before.disorder.e1, after.disorder.e1),
        (before.sample.density_error, after.sample.density_error),
        (before.sample.energy, after.sample.energy),
    ] {
        assert!((after / before - 1.0).abs() < 1e-4, "{before} became {after}");
    }
    assert_eq!((opened.status().time, opened.status().end_time), (0.2, 1.0));
    assert_eq!(motion(&opened.snapshot()), motion(&run.snapshot()));
}

/// On one lattice, the density jump is all in the masses. The exact plateau is Sod's, at γ = 5/3.
#[test]
fn a_shock_tube_of_unequal_masses_reaches_the_exact_plateau() {
    let mut text = String::from("x y z m P\n");
    for cell in 0..128 * 36 {
        let [x, y, z] = [cell / 36, cell / 6 % 6, cell % 6].map(|index| (f64::from(index) + 0.5) / 64.0);
        let (density, pressure) = if x > 1.0 { (1.0, 1.0) } else { (0.25, 0.1795) };
        text += &format!("{x} {y} {z} {} {pressure}\n", density / 64f64.powi(3));
    }
    let mut tube = open_with(text.as_bytes(), json!({ "box": [2.0, 6.0 / 64.0, 6.0 / 64.0] }), None, false).unwrap();
    tube.run_until(0.25).unwrap();
    let gas = tube.snapshot();
    let plateau: Vec<_> = (0..gas.x.len()).filter(|&i| (-0.05..0.3).contains(&gas.x[i])).collect();
    for (values, exact) in [(&gas.vx, 0.6142148), (&gas.pressure, 0.4217348)] {
        let mean = plateau.iter().map(|&i| values[i]).sum::<f32>() / plateau.len() as f32;
        assert!((mean / exact - 1.0).abs() < 0.05, "{mean} against {exact}");
    }
    assert!(tube.sample().energy_drift < 2e-3 && tube.sample().momentum < 1e-7);
}

#[test]
fn a_file_evolves_alike_in_any_units() {
    let plain = small_run(json!({ "nx": 8, "start": "lattice" }), 0.0).snapshot();
    let [length, speed, mass] = [60, 17, 100].map(|power| 2f32.powi(power));
    let rescale = |snapshot: &Snapshot| {
        let mut s = snapshot.clone();
        let lengths = [&mut s.x, &mut s.y, &mut s.z].map(|column| (column, length));
        let speeds = [&mut s.vx, &mut s.vy, &mut s.vz].map(|column| (column, speed));
        for (column, unit) in lengths.into_iter().chain(speeds).chain([(&mut s.m, mass), (&mut s.u, speed * speed)]) {
            column.iter_mut().for_each(|value| *value *= unit);
        }
        Snapshot { box_size: s.box_size.map(|side| side * length), ..s }
    };
    let (mut small, mut large) = (open_snapshot(&plain, false), open_snapshot(&rescale(&plain), false));
    small.run_until(0.125).unwrap();
    large.run_until(0.125 * f64::from(length / speed)).unwrap();
    assert_eq!(motion(&large.snapshot()), motion(&rescale(&small.snapshot())));
    assert_ne!(small.snapshot().x, plain.x);
}

/// A 6³ lattice that fills a unit cube at density 1, with its centre at `centre` along x.
fn cube(centre: f64) -> String {
    let place = |index: i32| (f64::from(index % 6) - 2.5) / 6.0;
    let row =
        |cell: i32| format!("{} {} {} {} 1.5\n", centre + place(cell), place(cell / 6), place(cell / 36), 1.0 / 216.0);
    format!("x y z m u\n{}", (0..216).map(row).collect::<String>())
}

#[test]
fn empty_space_round_the_gas_changes_nothing() {
    let measure = |text: &str, side: f64| {
        let mut opened = open_with(text.as_bytes(), json!({ "box": side }), None, false).unwrap();
        let first = opened.metrics().unwrap();
        opened.run_until(0.1).unwrap();
        [
            first.sample.density_mean,
            first.disorder.e0,
            first.disorder.e1,
            opened.sample().kinetic_energy,
            opened.status().end_time,
        ]
    };
    let massless = cube(0.0).replacen(" m ", " other ", 1);
    let cases = [(cube(0.0), 1e3), (cube(0.0), 1e7), (cube(0.0), 1e12), (cube(1e6), 1e7), (massless, 1e7)];
    for (text, side) in cases {
        let near = if text.contains("other") { text.clone() } else { cube(0.0) };
        let (found, expected) = (measure(&text, side), measure(&near, 10.0));
        assert!(
            found.iter().zip(expected).all(|(found, expected)| (found / expected - 1.0).abs() < 1e-3),
            "{found:?} in {side}, not {expected:?}"
        );
    }
    let two_clouds = cube(1e6) + cube(-1e6).split_once('\n').unwrap().1;
    assert_refused(open_with(two_clouds.as_bytes(), json!({ "box": 1e7 }), None, false), &["cannot resolve"]);
}

#[test]
fn bare_positions_measure_alike_in_centimetres() {
    let measure = |side: f64| {
        let row =
            |cell: i32| [cell, cell / 6, cell / 36].map(|index| format!("{} ", side * f64::from(index % 6) / 6.0));
        let text: String = (0..216).map(|cell| row(cell).concat() + "\n").collect();
        open_with(text.as_bytes(), json!({ "box": side }), None, false).unwrap().metrics().unwrap().disorder.e1
    };
    assert!((measure(3e18) / measure(1.0) - 1.0).abs() < 1e-2);
}

#[test]
fn exports_say_what_becomes_of_the_viscosity_and_the_pushes() {
    let pushes = [[0.01, 0.0, 0.0, 1.0, 0.0, 0.3], [0.5, 0.0, 0.0, 1.0, 0.0, 0.3]];
    let cases = [
        ("switch", Format::Tipsy, "CULLENDEHNEN"),
        ("switch", Format::Hdf5, "viscosity_alpha_max: 1.0"),
        ("reconstructed", Format::Tipsy, "have no reconstructed viscosity"),
        ("reconstructed", Format::Hdf5, "SWIFT has no reconstructed viscosity"),
    ];
    for (viscosity, format, phrase) in cases {
        let run = small_run(json!({ "nx": 6, "start": "lattice", "viscosity": viscosity, "pushes": pushes }), 0.02);
        let files = export(&run, format, "a").unwrap();
        let parameters = &files.last().unwrap().bytes;
        let text = String::from_utf8_lossy(parameters);
        assert!(text.contains(phrase) && text.contains("velocities: 1 of 2. The 1 still to come"), "{text}");
        let param = (format == Format::Tipsy).then_some(&parameters[..]);
        let opened = open_with(&files[0].bytes, json!({}), param, false).unwrap();
        assert_eq!((opened.config().viscosity, opened.config().pushes.len()), (run.config().viscosity, 0));
        assert!(export_notes(&run, Format::Csv).concat().contains(viscosity));
    }
}

#[test]
fn relaxing_settles_the_particles_and_keeps_the_rest() {
    let scattered = gas(500, 3);
    let (mut before, mut after) = (open_snapshot(&scattered, false), open_snapshot(&scattered, true));
    let (rough, smooth) = (before.metrics().unwrap(), after.metrics().unwrap());
    assert!(smooth.sample.density_error < 0.1 * rough.sample.density_error, "{smooth:?}");
    assert!(smooth.disorder.e0 < 0.2 * rough.disorder.e0, "{smooth:?}");
    let relaxed = after.snapshot();
    assert_eq!((&motion(&relaxed)[3..], &relaxed.u), (&motion(&scattered)[3..], &scattered.u));
}

#[test]
fn a_checkpoint_resumes_to_the_fingerprint_of_the_unbroken_run() {
    let from_file = open_snapshot(&gas(300, 5), false);
    let runs = [
        simulation(json!({ "nx": 8 })),
        simulation(json!({ "problem": "kh", "nx": 8, "method": "isph", "smoothing": "density", "start": "lattice" })),
        simulation(json!({ "problem": "glass", "target": "2 + x", "particles": 200, "box": 2, "kernel": "C4" })),
        simulation(
            json!({ "problem": "sedov", "nx": 10, "start": "lattice", "timesteps": "individual", "viscosity": "switch" }),
        ),
        from_file,
    ];
    for mut unbroken in runs {
        (0..5).for_each(|_| unbroken.step().unwrap());
        // Part of the way through a step, and on past the next sorting of the particles.
        let pause = 1.1 * unbroken.status().time;
        let mut broken = unbroken.clone();
        broken.run_until(pause).unwrap();
        let mut resumed = open_plainly(&checkpoint(&broken)).unwrap();
        assert_eq!(resumed.fingerprint(), broken.fingerprint());
        unbroken.run_until(5.0 * pause).unwrap();
        resumed.run_until(5.0 * pause).unwrap();
        let (expected, found) = (unbroken.report().unwrap(), resumed.report().unwrap());
        assert_eq!(
            (found.fingerprint, found.steps, found.glass),
            (expected.fingerprint, expected.steps, expected.glass)
        );
        assert_eq!((found.metrics, found.config), (expected.metrics, expected.config));
    }
}

#[test]
fn a_resumed_run_resets_to_its_start() {
    let start = small_run(json!({ "nx": 6 }), 0.0);
    let mut resumed = open_plainly(&checkpoint(&small_run(json!({ "nx": 6 }), 0.1))).unwrap();
    resumed.reset().unwrap();
    resumed.prepare().unwrap();
    assert_eq!(resumed.fingerprint(), start.fingerprint());
}

#[test]
fn awkward_particles_give_finite_measures() {
    let piled = format!("x,y,z\n{}0.1,0.2,0.3\n", "0,0,0\n".repeat(200));
    let line: String = (0..100).map(|i| format!("{} 0 0\n", f64::from(i) / 100.0)).collect();
    for text in ["x,y,z\n0,0,0\n", "x,y,z,u\n0,0,0,0\n0.5,0.5,0.5,0\n", &piled, &line] {
        let mut opened = open_with(text.as_bytes(), json!({ "box": 1, "dimensions": 3 }), None, false).unwrap();
        let metrics = opened.metrics().unwrap();
        let measures =
            [metrics.sample.density_mean, metrics.sample.density_error, metrics.disorder.e0, metrics.disorder.e1];
        assert!(measures.iter().all(|measure| measure.is_finite()), "{metrics:?}");
    }
}

#[test]
fn settings_that_cannot_apply_are_refused() {
    let text = b"x,y,z\n0,0,0\n";
    assert_refused(open_with(text, json!({ "box": 1, "nx": 8 }), None, false), &["nx", "file"]);
    assert_refused(open_with(text, json!({ "box": "1,0,1" }), None, false), &["box", "positive"]);
    assert_refused(open_with(text, json!({ "box": "1,1,1e-6" }), None, false), &["too thin"]);
    assert_refused(open_with(text, json!({ "box": 1, "kernal": "C2" }), None, false), &["Did you mean \"kernel\""]);
    let saved = checkpoint(&open_with(text, json!({ "box": 1 }), None, false).unwrap());
    assert_refused(open_with(&saved, json!({ "kernel": "C2" }), None, false), &["kernel", "checkpoint"]);
    assert_refused(
        open_with("0 0 0\n".repeat(3000).as_bytes(), json!({ "box": 1 }), None, false),
        &["row 1", "same point"],
    );
    assert_refused(open_plainly(&saved[..saved.len() - 1]), &["truncated"]);
    assert_refused(export(&simulation(json!({ "nx": 6 })), Format::Checkpoint, "run"), &["still forming"]);
}

fn sample_checkpoint() -> Vec<u8> {
    checkpoint(&open_snapshot(&gas(8, 1), false))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_checkpoint_round_trips_to_the_byte(count in 8..40usize, seed: u64) {
        let mut run = open_snapshot(&gas(count, seed), false);
        run.step().unwrap();
        let saved = checkpoint(&run);
        prop_assert_eq!(checkpoint(&open_plainly(&saved).unwrap()), saved);
    }

    #[test]
    fn a_damaged_checkpoint_is_refused(bytes in mutated(sample_checkpoint())) {
        prop_assert_eq!(open_plainly(&bytes).is_ok(), bytes == sample_checkpoint());
    }

    #[test]
    fn a_damaged_snapshot_is_refused_or_measured(bytes in mutated(export(&open_snapshot(&gas(8, 1), false), Format::Tipsy, "a").unwrap().remove(0).bytes)) {
        if let Ok(mut opened) = open_with(&bytes, json!({ "box": gas(8, 1).box_size }), None, false) {
            let metrics = opened.metrics().unwrap();
            prop_assert!((metrics.sample.density_error + metrics.disorder.e0 + metrics.disorder.e1).is_finite());
        }
    }
}
