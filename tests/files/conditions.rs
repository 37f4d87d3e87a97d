//! Walls, open space, outside forces and equations of state, going out and coming in.

use glassbox_sph::error::Result;
use glassbox_sph::io::{Format, export, export_notes};
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};

use crate::support::*;

/// A lattice of 8³ points with a spacing and a density of 1 from `start` on, and one particle far away if `stray`.
fn cube(start: f64, stray: bool) -> String {
    let row =
        |index: u32| [1, 8, 64].map(|stride| format!("{},", start + f64::from(index / stride % 8))).concat() + "1,1\n";
    format!("x,y,z,m,u\n{}{}", (0..512).map(row).collect::<String>(), if stray { "9000,0,0,1,1\n" } else { "" })
}

fn open(text: &str, config: Value, param: Option<&str>) -> Result<Simulation> {
    open_with(text.as_bytes(), config, param.map(str::as_bytes), false)
}

/// The lowest density of the first 512 particles and the highest.
fn densities(run: &Simulation) -> [f32; 2] {
    run.snapshot().rho[..512].iter().fold([f32::MAX, 0.0], |[low, high], &rho| [low.min(rho), high.max(rho)])
}

#[test]
fn a_cloud_opens_in_empty_space_with_any_box_or_none() {
    let cases = [
        (json!({ "boundary": "open" }), None),
        (json!({ "boundary": "open", "box": 2 }), None),
        (json!({}), Some("bPeriodic = 0\ndPeriod = 1")),
        (json!({}), Some("nSteps = 1")),
    ];
    for (start, (config, param)) in [-3.5, -3.5, 1000.0, 0.0].into_iter().zip(cases) {
        let run = open(&cube(start, true), config, param).unwrap();
        let (gas, [low, high]) = (run.snapshot(), densities(&run));
        // A corner has little more than an eighth of its neighbours' space filled, and the middle all of it.
        assert!(low < 0.5 && (high - 1.0).abs() < 0.03, "{low} to {high}");
        assert_eq!(f64::from(gas.x[512] - gas.x[0]), 9000.0 - start);
        assert!(gas.box_size[0] < 25.0 && gas.x[0].abs() < 4.0);
    }
    let [low, _] = densities(&open(&cube(-3.5, false), json!({ "box": 8 }), Some("nSteps = 1")).unwrap());
    assert!(low > 0.97, "a box that is given with no word on its faces is periodic");
    let slab = open(&cube(-3.5, false), json!({}), Some("bPeriodic = 1\ndPeriod = 8\ndzPeriod = 0")).unwrap();
    assert_eq!(slab.config().to_json()["boundary"], "periodic,periodic,open");
    assert_refused(open(&cube(0.0, true), json!({}), None), &["box is needed", "boundary \"open\""]);
}

#[test]
fn walls_take_a_box_from_its_centre_or_its_corner_and_nothing_beyond() {
    let walled = |start| open(&cube(start, false), json!({ "box": 8, "boundary": "wall" }), None);
    let centred = walled(-3.5).unwrap();
    assert!(densities(&centred).iter().all(|density| (density - 1.0).abs() < 0.03));
    assert_eq!(walled(0.5).unwrap().fingerprint(), centred.fingerprint());
    assert_refused(walled(-2.5), &["do not fit the box", "centred on 0"]);
}

#[test]
fn an_export_goes_on_as_its_run_does() {
    let typed = json!({ "problem": "formula", "nx": 7, "box": "1,1,2", "boundary": "periodic,wall,open", "eos": "isothermal",
        "sound": 2, "ay": "-1 - sin(2*pi*x)", "az": "-z", "drag": 0.5, "start": "lattice" });
    let built_in = |problem| json!({ "problem": problem, "dimensions": 2, "nx": 8 });
    let cases = ["rt", "toystar", "dambreak"].map(|problem| (built_in(problem), Format::Hdf5));
    for (config, format) in cases.into_iter().chain([(typed.clone(), Format::Hdf5), (typed, Format::Tipsy)]) {
        let mut run = simulation(config.clone());
        run.prepare().unwrap();
        let files = export(&run, format, "a").unwrap();
        let mut copy =
            open_with(&files[0].bytes, json!({}), files.get(2).map(|param| &param.bytes[..]), false).unwrap();
        let [one, other] = [&mut run, &mut copy].map(|run| {
            run.run_until(0.2).unwrap();
            run.snapshot()
        });
        assert_eq!(one.box_size, other.box_size);
        for (one, other) in motion(&one).into_iter().zip(motion(&other)) {
            let error = one.iter().zip(other).map(|(one, other)| (one - other).abs()).fold(0.0, f32::max);
            assert!(error < 5e-3, "{config} as {format:?} is off by {error}");
        }
    }
}

#[test]
fn other_codes_are_told_what_they_can_run_and_the_user_what_they_cannot() {
    let run = |config: Value| open(&cube(-3.5, false), config, None).unwrap();
    let side_file = |run, format| String::from_utf8(export(run, format, "a").unwrap().pop().unwrap().bytes).unwrap();
    let cloud = run(json!({ "boundary": "open", "eos": "isothermal", "sound": 2, "gamma": 2, "ay": -3 }));
    let (yaml, param) = (side_file(&cloud, Format::Hdf5), side_file(&cloud, Format::Tipsy).replace(' ', ""));
    for line in ["periodic: 0\n", "isothermal_internal_energy: 4.0\n", "g_cgs: [0.0, -3.0, 0.0]\n"] {
        assert!(yaml.contains(line), "{line} is not in {yaml}");
    }
    assert!(param.contains("bPeriodic=0\n") && param.contains("bGasIsothermal=1\n") && !param.contains("Adiabatic"));
    assert!(!yaml.contains("without these") && export_notes(&cloud, Format::Tipsy).concat().contains("back: ay -3."));

    let tank = run(json!({ "box": 8, "boundary": "wall", "eos": "water", "ax": "-x", "drag": 1 }));
    for format in [Format::Hdf5, Format::Tipsy, Format::Csv] {
        assert!(export_notes(&tank, format).concat().contains("boundary wall; eos water; sound 10; ax -x; drag 1."));
    }
}

#[test]
fn a_frame_changes_neither_a_clouds_density_nor_its_orbit() {
    let massless = cube(20.0, false).replace(",m,", ",unknown,");
    let [_, high] = densities(&open(&massless, json!({ "boundary": "open" }), None).unwrap());
    // The lattice spans 7 of the 8 spacings that it stands for.
    assert!((0.6..1.05).contains(&high), "{high}");
    assert_eq!(open(&massless, json!({ "boundary": "open", "ax": "-x" }), None).unwrap().snapshot().x[0], 20.0);
}
