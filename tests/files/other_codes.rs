//! Files that release 0.2.0 misread, each with a header like that of the code that it is named for.

use glassbox_sph::error::Result;
use glassbox_sph::io::{Format, export};
use glassbox_sph::render::{View, draw};
use glassbox_sph::simulation::{Report, Simulation};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn open(name: &str, config: Value) -> Result<Simulation> {
    open_with(&bytes(name), config, None, false)
}

#[track_caller]
fn report(name: &str, particles: usize, energy: f64) -> Report {
    let report = open(name, json!({})).unwrap().report().unwrap();
    assert_eq!(report.particles, particles);
    assert!((report.metrics.sample.energy / energy - 1.0).abs() < 1e-5, "{}", report.metrics.sample.energy);
    report
}

fn notes(report: &Report) -> String {
    report.file.as_ref().unwrap().notes.join("\n")
}

#[test]
fn a_long_box_is_centred_by_its_own_sides() {
    let target = "1+0.5*cos(2*pi*x/8)";
    let mut given = open("long-box.hdf5", json!({ "box": "8,1,1", "target": target })).unwrap();
    assert_eq!(given.fingerprint(), open("long-box-control.hdf5", json!({ "target": target })).unwrap().fingerprint());
    assert!((given.metrics().unwrap().sample.density_error - 0.0031).abs() < 1e-4);
    assert_refused(
        open("long-box.hdf5", json!({})),
        &["from 0.125 in row 1", "sides of their box", "7.75 × 0.75 × 0.75"],
    );
}

#[test]
fn the_fluid_of_dualsphysics_is_its_type_3() {
    let report = open("walls-outnumber-fluid.csv", json!({ "box": 1 })).unwrap().report().unwrap();
    assert_eq!(report.particles, 64);
    assert!(notes(&report).contains("Skipped 448 rows"));
}

/// swift-open-box.hdf5 holds the same particles with no lossy filter.
#[test]
fn swifts_lossy_filters_are_undone() {
    let exact = open("swift-open-box.hdf5", json!({})).unwrap().snapshot();
    for name in ["swift-scale-offset.hdf5", "swift-n-bit.hdf5"] {
        report(name, 1728, 1.53125);
        let found = open(name, json!({})).unwrap().snapshot();
        for (found, exact) in motion(&found).into_iter().zip(motion(&exact)) {
            assert!(found.iter().zip(exact).all(|(found, exact)| (found - exact).abs() < 0.6e-5), "{name}");
        }
    }
}

#[test]
fn a_redshift_that_the_time_contradicts_is_passed_over() {
    assert!(notes(&report("stale-redshift.hdf5", 512, 1.5)).contains("Redshift of 15"));
}

#[test]
fn a_2d_run_may_lie_in_x_and_z() {
    let report = report("gadget4-xz-plane.hdf5", 576, 1.5);
    assert_eq!(report.config.dimensions.count(), 2);
    assert!((report.metrics.sample.density_mean - 1.0).abs() < 0.02 && notes(&report).contains("2D in x and z"));
}

#[test]
fn phantoms_layout_is_read() {
    assert!((report("phantom-layout.h5", 512, 1.5).metrics.sample.density_mean - 1.0).abs() < 0.02);
}

#[test]
fn masses_in_grams_are_measured_drawn_and_saved() {
    let energy = report("cgs-galaxy.hdf5", 512, 1.024e54).metrics.sample.energy;
    let run = open("cgs-galaxy.hdf5", json!({})).unwrap();
    let [grams, plain] = [&run, &open("stale-redshift.hdf5", json!({})).unwrap()].map(|run| {
        let pixels = draw(run, &View::default()).unwrap().pixels;
        pixels.chunks(4).filter(|pixel| *pixel != &pixels[..4]).count() as f64
    });
    assert!(plain > 0.0 && (grams / plain - 1.0).abs() < 0.05, "{grams} pixels for {plain}");
    for (format, config) in
        [(Format::Hdf5, json!({})), (Format::Csv, json!({ "box": 3.086e21 })), (Format::Checkpoint, json!({}))]
    {
        let reopened = open_with(&export(&run, format, "a").unwrap()[0].bytes, config, None, false).unwrap();
        assert_eq!(reopened.sample().energy, energy, "{format:?}");
    }
    assert_refused(export(&run, Format::Tipsy, "a"), &["single precision", "HDF5"]);
}

#[test]
fn swifts_isothermal_gas_stays_isothermal() {
    let mut run = open("swift-isothermal.hdf5", json!({})).unwrap();
    run.run_until(0.2).unwrap();
    let gas = run.snapshot();
    // u = 1.5 and γ = 5/3 make P = ρ.
    assert!(gas.pressure.iter().zip(&gas.rho).all(|(pressure, density)| (pressure / density - 1.0).abs() < 1e-5));
    assert!(gas.rho.iter().any(|&density| density > 1.2) && !notes(&run.report().unwrap()).contains("leaves out"));
    let ideal = open("swift-isothermal.hdf5", json!({ "eos": "ideal" })).unwrap().report().unwrap();
    assert!(notes(&ideal).contains("had an isothermal gas"));
}

#[test]
fn physics_that_is_not_run_is_named() {
    let notes = |name| notes(&open(name, json!({})).unwrap().report().unwrap());
    assert!(notes("swift-open-box.hdf5").contains("had a planetary equation of state, which"));
    assert!(notes("swift-open-box.hdf5").contains("boundary open"));
    assert!(!notes("swift-n-bit.hdf5").contains("leaves out"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn damaged_lossy_chunks_are_refused_or_sound(
        bytes in prop_oneof![mutated(bytes("swift-scale-offset.hdf5")), mutated(bytes("swift-n-bit.hdf5"))]
    ) {
        let mut options = options(None, None);
        options.max_particles = 2000;
        if let Ok(import) = glassbox_sph::io::read_particles(&bytes, &options) {
            assert_sound(&import.snapshot);
        }
    }
}
