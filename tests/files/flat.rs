//! Two dimensions: files, and glasses of a user's density.

use glassbox_sph::io::{Format, export};
use serde_json::json;

use crate::support::*;

/// A square lattice of 12 × 12 in a box of 64 × 64, at a surface density of 3.
fn sheet(header: &str, rest: &str) -> String {
    let row = |cell: i32| {
        format!(
            "{} {} {} {rest}\n",
            f64::from(cell / 12) * 64.0 / 12.0,
            f64::from(cell % 12) * 64.0 / 12.0,
            3.0 * 4096.0 / 144.0
        )
    };
    format!("{header}\n{}", (0..144).map(row).collect::<String>())
}

#[test]
fn a_file_with_only_x_and_y_opens_as_2d() {
    let (bare, level) = (sheet("x y m", ""), sheet("x y m z", "0.5"));
    for text in [&bare, &level] {
        for keys in [
            json!({ "box": 64 }),
            json!({ "box": "64,64" }),
            json!({ "box": [64, 64, 64] }),
            json!({ "box": 64, "dimensions": 2 }),
        ] {
            let mut opened = open_with(text.as_bytes(), keys, None, false).unwrap();
            assert_eq!(opened.status().box_size, [64.0, 64.0, 0.0]);
            assert!((opened.sample().density_mean / 3.0 - 1.0).abs() < 0.02, "{:?}", opened.sample());
            assert!(opened.report().unwrap().file.unwrap().notes.concat().contains("read as 2D"));
        }
    }
    let depth = |keys| open_with(level.as_bytes(), keys, None, false).unwrap().status().box_size[2];
    assert_eq!([depth(json!({ "box": "64,64,5" })), depth(json!({ "box": 64, "dimensions": 3 }))], [5.0, 64.0]);
    assert_refused(open_with(bare.as_bytes(), json!({ "box": 64, "dimensions": 3 }), None, false), &["no z"]);
    assert_refused(open_with(b"x y z\n0 0 0\n0 0 0.5", json!({ "box": "1,1" }), None, false), &["2D", "z spans 0.5"]);
}

#[test]
fn a_line_or_a_sheet_across_y_is_refused_until_it_is_mapped() {
    let open = |text: &str, keys| open_with(text.as_bytes(), keys, None, false);
    let upright = sheet("x z m y", "0");
    assert_refused(open(&upright, json!({ "box": 64 })), &["every y is the same", "columns"]);
    let mapped = open(&upright, json!({ "box": 64, "columns": "z=y,y=-" })).unwrap();
    assert!((mapped.sample().density_mean / 3.0 - 1.0).abs() < 0.02);
    assert_eq!(open(&upright, json!({ "box": "64,5,64" })).unwrap().status().box_size, [64.0, 5.0, 64.0]);
    assert_refused(open(&sheet("x a m y z", "0 0"), json!({ "box": 64 })), &["every y is the same"]);
}

#[test]
fn a_2d_run_comes_back_as_2d_or_its_format_refuses() {
    let mut run = simulation(json!({ "nx": 12, "dimensions": 2, "start": "lattice" }));
    run.run_until(0.1).unwrap();
    for (format, keys) in [(Format::Csv, json!({ "box": 1 })), (Format::Hdf5, json!({}))] {
        let opened = open_with(&export(&run, format, "a").unwrap()[0].bytes, keys, None, false).unwrap();
        assert_eq!(
            (opened.config().dimensions, opened.config().neighbours),
            (run.config().dimensions, run.config().neighbours)
        );
        assert_eq!(motion(&opened.snapshot()), motion(&run.snapshot()));
        assert!((opened.sample().density_mean / run.sample().density_mean - 1.0).abs() < 1e-5);
    }
    assert_refused(export(&run, Format::Tipsy, "a"), &["cannot hold a 2D run", "HDF5"]);
    let parameters = export(&run, Format::Hdf5, "a").unwrap().remove(1).bytes;
    assert!(String::from_utf8(parameters).unwrap().contains("--with-hydro-dimension=2"));
}

#[test]
fn a_2d_glass_follows_a_preset_a_formula_or_a_table() {
    let disc: fn(f64, f64) -> f64 = |x, y| 1.0 + 0.5 * (1.0 - ((x.hypot(y) - 4.0) / 0.8).tanh());
    let wave: fn(f64, f64) -> f64 = |x, _| 2.0 + (std::f64::consts::PI * x / 8.0).cos();
    let cone: fn(f64, f64) -> f64 = |x, y| (3.0 - x.hypot(y) / 4.0).max(1.0);
    let targets = [
        (json!({ "target": "sphere", "contrast": 2 }), disc),
        (json!({ "target": "2 + cos(pi * x / 8)" }), wave),
        (json!({ "target": { "table": "r,rho\n0,3\n8,1" } }), cone),
    ];
    for (mut keys, wanted) in targets {
        for (key, value) in
            [("problem", json!("glass")), ("dimensions", json!(2)), ("box", json!(16)), ("particles", json!(900))]
        {
            keys[key] = value;
        }
        let mut glass = simulation(keys);
        glass.prepare().unwrap();
        let s = glass.snapshot();
        let error: f64 =
            (0..900).map(|i| (f64::from(s.rho[i]) / wanted(s.x[i].into(), s.y[i].into()) - 1.0).abs()).sum();
        assert!(error / 900.0 < 0.02 && s.z == [0.0; 900], "{}", error / 900.0);
    }
    let along_z = json!({ "problem": "glass", "dimensions": 2, "target": { "table": "z,rho\n0,3\n8,1" } });
    assert_refused(glassbox_sph::config::Config::from_json(&along_z), &["along z", "2D"]);
}
