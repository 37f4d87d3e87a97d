//! HDF5: round trips, what a header means, and refusals. tests/node reads and writes it with h5py.

use glassbox_sph::error::Result;
use glassbox_sph::io::{Format, Import, export, read_particles, write_csv};
use hdf5_pure::{AttrValue, FileBuilder, GroupBuilder};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

const CORNERED: [f64; 6] = [0.25, 1.5, 0.0, 1.75, 0.25, 1.875];

/// Two particles in a box of side 2, with more attributes as (group, name, value), and whatever `fill` adds to the gas.
fn file(attributes: &[(&str, &str, AttrValue)], fill: impl Fn(&mut GroupBuilder)) -> Vec<u8> {
    let mut file = FileBuilder::new();
    for name in ["Header", "Cosmology", "Parameters", "Config", "HydroScheme", "Glassbox"] {
        let mut group = file.create_group(name);
        if name == "Header" && attributes.iter().all(|attribute| attribute.1 != "BoxSize") {
            group.set_attr("BoxSize", AttrValue::F64(2.0));
        }
        attributes
            .iter()
            .filter(|entry| entry.0 == name)
            .for_each(|(_, key, value)| group.set_attr(key, value.clone()));
        file.add_group(group.finish());
    }
    let mut gas = file.create_group("PartType0");
    gas.create_dataset("Coordinates").with_f64_data(&CORNERED).with_shape(&[2, 3]);
    fill(&mut gas);
    file.add_group(gas.finish());
    file.finish().unwrap()
}

fn read(bytes: &[u8]) -> Result<Import> {
    read_particles(bytes, &options(None, None))
}

fn with_header(attributes: &[(&str, &str, AttrValue)]) -> Result<Import> {
    read(&file(attributes, |_| {}))
}

#[test]
fn the_header_gives_the_box_the_mass_and_the_time() {
    let attributes = [
        ("Header", "MassTable", AttrValue::F64Array(vec![0.125, 3.0])),
        ("Header", "NumPart_ThisFile", AttrValue::U64Array(vec![2, 7])),
        ("Header", "Time", AttrValue::F64Array(vec![0.5])),
        ("HydroScheme", "Adiabatic index", AttrValue::F32(1.4)),
    ];
    let Import { snapshot, notes, .. } = with_header(&attributes).unwrap();
    assert_eq!([&snapshot.x, &snapshot.z, &snapshot.m], [&[-0.75, 0.75], &[-1.0, 0.875], &[0.125; 2]]);
    assert_eq!((snapshot.time, snapshot.box_size, snapshot.gamma), (0.5, [2.0; 3], 1.4));
    assert!(notes.concat().contains("Skipped 7 particles of PartType1"), "{notes:?}");

    let gadget = [
        ("Config", "GAMMA", AttrValue::F64(1.4)),
        ("Config", "SELFGRAVITY", AttrValue::AsciiString(String::new())),
        ("Parameters", "DesNumNgb", AttrValue::I32(48)),
    ];
    let report = open_plainly(&file(&gadget, |_| {})).unwrap().report().unwrap();
    assert_eq!((report.config.gamma, report.config.neighbours), (1.4, 48));
    assert!(report.file.unwrap().notes.concat().contains("had gravity"));

    let shaped = [("Header", "BoxSize", AttrValue::F32(4.0)), ("Config", "LONG_Y_BITS", AttrValue::I32(1))];
    assert_eq!(with_header(&shaped).unwrap().snapshot.box_size, [4.0, 2.0, 4.0]);
    let flat = with_header(&[("Header", "Dimension", AttrValue::I64(2))]).unwrap().snapshot;
    assert_eq!((flat.box_size, flat.z), ([2.0, 2.0, 0.0], vec![0.0; 2]));
}

#[test]
fn each_codes_way_to_declare_physics_is_known() {
    let flag = |group, name| (group, name, AttrValue::I32(1));
    let attributes = [
        flag("Header", "Flag_Cooling"),
        ("Header", "Flag_Sfr", AttrValue::I32(0)),
        ("Config", "EXTERNALGRAVITY", AttrValue::AsciiString(String::new())),
        ("Config", "REFLECTIVE_X", AttrValue::F64(2.0)),
    ];
    let magnetised = file(&attributes, |gas| _ = gas.create_dataset("MagneticField").with_f32_data(&[0.0; 2]));
    let notes = read(&magnetised).unwrap().notes.concat();
    assert!(
        notes.contains("had an external potential, cooling, magnetic fields and faces that let gas flow in,"),
        "{notes}"
    );
}

#[test]
fn each_codes_way_to_declare_its_boundaries_is_known() {
    let number = |group, name, value| (group, name, AttrValue::F64(value));
    let gadget = [number("Parameters", "ArtBulkViscConst", 1.0), number("Config", "GAMMA", 1.4)];
    for (attributes, boundary) in [
        (vec![number("Config", "REFLECTIVE_Y", 1.0)], json!("periodic,wall,periodic")),
        (vec![number("Header", "BoxSize", 0.0)], json!("open")),
        (gadget.to_vec(), json!("open")),
        ([&gadget[..], &[("Config", "PERIODIC", AttrValue::AsciiString(String::new()))]].concat(), json!(null)),
    ] {
        assert_eq!(open_plainly(&file(&attributes, |_| {})).unwrap().config().to_json()["boundary"], boundary);
    }
}

#[test]
fn a_snapshot_that_would_run_wrongly_is_refused() {
    let header = |name, value| vec![("Header", name, AttrValue::F64(value))];
    let cases: [(Vec<_>, &[&str]); 11] = [
        (header("NumFilesPerSnapshot", 4.0), &["one part", "4 files"]),
        ([header("NumPart_ThisFile", 2.0), header("NumPart_Total", 9.0)].concat(), &["2 of its 9"]),
        (header("NumPart_ThisFile", 3.0), &["counts 3", "holds 2"]),
        (header("Scale-factor", 0.25), &["cosmological", "redshift 3"]),
        (header("Redshift", 2.0), &["cosmological", "redshift 2"]),
        ([header("Time", 1.0), header("OmegaLambda", 0.7)].concat(), &["cosmological"]),
        (vec![("Cosmology", "Cosmological run", AttrValue::I32(1))], &["cosmological"]),
        (header("Flag_Entropy_ICs", 1.0), &["entropies"]),
        (header("Dimension", 1.0), &["1D"]),
        (header("BoxSize", 0.0), &["box is needed"]),
        (vec![("Glassbox", "Format", AttrValue::I32(3))], &["format 3", "update"]),
    ];
    for (attributes, phrases) in cases {
        assert_refused(with_header(&attributes), phrases);
    }
    let still = [header("Redshift", 2.0), vec![("Parameters", "ComovingIntegrationOn", AttrValue::I32(0))]].concat();
    assert_eq!(with_header(&still).unwrap().snapshot.x.len(), 2);
}

#[test]
fn datasets_are_checked_before_they_are_unpacked() {
    let masses = |values: &[f32]| read(&file(&[], |gas| _ = gas.create_dataset("Masses").with_f32_data(values)));
    assert_refused(masses(&[1.0; 3]), &["Masses has 3 rows", "2 coordinates"]);
    assert_refused(masses(&[1.0; 1001]), &["limit of 1000"]);
    assert_refused(masses(&[1.0, f32::NAN]), &["row 2", "mass is NaN"]);
    let whole = compressed();
    assert_eq!(read(&whole).unwrap().snapshot.m, [1.0; 2]);
    assert_refused(read(&whole[..whole.len() / 2]), &["truncated or damaged"]);
    assert_refused(read(&FileBuilder::new().finish().unwrap()), &["no gas", "PartType0"]);
}

#[test]
fn an_export_opens_with_its_settings_and_tells_swift_how_to_run_it() {
    let mut run = simulation(json!({ "problem": "kh", "nx": 8, "neighbours": 32, "start": "lattice", "kernel": "C4" }));
    run.run_until(0.125).unwrap();
    let files = export(&run, Format::Hdf5, "a.hdf5").unwrap();
    let opened = open_plainly(&files[0].bytes).unwrap();
    assert_eq!((motion(&opened.snapshot()), opened.snapshot().u), (motion(&run.snapshot()), run.snapshot().u));
    assert_eq!((opened.config().physics(), opened.config().neighbours), (run.config().physics(), 32));
    assert_eq!((opened.status().time, opened.status().end_time), (0.125, run.status().end_time));

    let text = String::from_utf8_lossy(&files[1].bytes);
    let eta = text.lines().find_map(|line| line.strip_prefix("  resolution_eta: ")).unwrap().parse::<f64>().unwrap();
    // A C4 kernel reaches to 2.20794 η spacings.
    assert!((4.0 / 3.0 * std::f64::consts::PI * (2.20794 * eta).powi(3) - 32.0).abs() < 1e-3);
    assert_eq!(files[1].name, "a.yml");
    assert!(text.contains("--with-kernel=wendland-C4") && text.contains("  file_name: ./a.hdf5\n"), "{text}");
}

#[test]
fn a_run_with_individual_steps_keeps_them_here_and_asks_for_swifts_limiter() {
    for (timesteps, is_limited, longest) in [("global", false, "0.0005"), ("individual", true, "0.0125")] {
        let run = simulation(json!({ "problem": "sedov", "nx": 6, "start": "lattice", "timesteps": timesteps }));
        let files = export(&run, Format::Hdf5, "a.hdf5").unwrap();
        assert_eq!(open_plainly(&files[0].bytes).unwrap().config().to_json()["timesteps"], timesteps);
        let text = String::from_utf8_lossy(&files[1].bytes);
        assert!(text.contains("--limiter") == is_limited && text.contains(&format!("dt_max: {longest}\n")), "{text}");
    }
}

fn compressed() -> Vec<u8> {
    file(&[("Header", "Time", AttrValue::F64(1.0))], |gas| {
        gas.create_dataset("Masses")
            .with_f32_data(&[1.0; 2])
            .with_chunks(&[1])
            .with_shuffle()
            .with_deflate(4)
            .with_fletcher32();
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn hdf5_round_trips_to_the_bit(count in 8..40usize, seed: u64) {
        let written = gas(count, seed);
        let run = open_with(&write_csv(&written), json!({ "box": written.box_size }), None, false).unwrap();
        let read = read(&export(&run, Format::Hdf5, "a").unwrap()[0].bytes).unwrap().snapshot;
        prop_assert_eq!(motion(&read), motion(&written));
        prop_assert_eq!((read.u, read.box_size), (written.u, written.box_size));
    }

    #[test]
    fn damaged_hdf5_is_refused_or_sound(bytes in mutated(compressed())) {
        if let Ok(import) = read(&bytes) {
            assert_sound(&import.snapshot);
        }
    }
}
