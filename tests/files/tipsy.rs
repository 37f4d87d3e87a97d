//! Tipsy: round trips, every layout, units and refusals.

use glassbox_sph::io::read_particles;
use glassbox_sph::io::tipsy::{GasUnits, Param, RunSettings, write_param, write_tipsy};
use glassbox_sph::particles::Snapshot;
use proptest::prelude::*;

use crate::support::*;

/// A writer apart from the product's, for the layouts that it never writes.
#[derive(Clone, Copy, Debug, Default)]
struct Form {
    little_endian: bool,
    unpadded: bool,
    double_positions: bool,
    double_velocities: bool,
    dark: i32,
    star: i32,
}

impl Form {
    fn write(self, gas: &Snapshot) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut put = |big_endian: &[u8]| match self.little_endian {
            true => bytes.extend(big_endian.iter().rev()),
            false => bytes.extend(big_endian),
        };
        let count = gas.x.len() as i32;
        put(&gas.time.to_be_bytes());
        let header = [count + self.dark + self.star, 3, count, self.dark, self.star, -559_038_737];
        header.iter().take(if self.unpadded { 5 } else { 6 }).for_each(|integer| put(&integer.to_be_bytes()));
        let junk = f32::NAN;
        let gas_records = (0..gas.x.len()).map(|i| {
            let [x, y, z, vx, vy, vz, m] = motion(gas).map(|column| column[i]);
            vec![m, x, y, z, vx, vy, vz, junk, gas.u[i], junk, -3e19, f32::INFINITY]
        });
        let others = (0..self.dark).map(|_| vec![junk; 9]).chain((0..self.star).map(|_| vec![junk; 11]));
        for (field, value) in gas_records.chain(others).flat_map(|record| record.into_iter().enumerate()) {
            match field {
                1..=3 if self.double_positions => put(&f64::from(value).to_be_bytes()),
                4..=6 if self.double_velocities => put(&f64::from(value).to_be_bytes()),
                _ => put(&value.to_be_bytes()),
            }
        }
        bytes
    }
}

fn settings(units: GasUnits) -> RunSettings {
    RunSettings {
        scheme: "C2\nbDoGravity = 1".into(),
        neighbours: 48,
        alpha: 0.5,
        beta: 1.0,
        diffusion: 0.0,
        duration: 1.0,
        units,
    }
}

#[test]
fn temperatures_follow_the_units_of_the_param() {
    let sample = Snapshot { u: vec![100.0], ..gas(1, 1) };
    let energy = |param: &str| {
        let options = options(Some(param), Some(sample.box_size));
        f64::from(read_particles(&Form::default().write(&sample), &options).unwrap().snapshot.u[0])
    };
    assert_eq!(energy("nSteps = 1"), 150.0);
    assert_eq!(energy("dGasConst = 3\ndConstGamma=1.5 # comment\n#dMeanMolWeight = 9\ndMeanMolWeight\t= 2"), 300.0);
    assert_eq!(energy("dKpcUnit = 1"), 150.0);
    // These units make the unit of speed 1 km/s, and k/m_H is 8.26e-3 (km/s)² per kelvin.
    assert!((energy("dKpcUnit = 1\ndMsolUnit = 2.325e5") / (150.0 * 8.26e-3) - 1.0).abs() < 1e-3);
}

#[test]
fn the_box_is_never_guessed() {
    let bytes = Form::default().write(&Snapshot { x: vec![0.0], y: vec![0.0], z: vec![0.0], ..gas(1, 1) });
    let read =
        |param, box_size| read_particles(&bytes, &options(param, box_size)).map(|import| import.snapshot.box_size);
    assert_eq!(read(Some("bPeriodic = 1\ndzPeriod = 3\ndPeriod = 2"), None), Ok([2.0, 2.0, 3.0]));
    assert_eq!(read(Some("bPeriodic = 1\ndxPeriod = 2"), None), Ok([2.0, 1.0, 1.0]));
    assert_eq!(read(Some("dPeriod = 2"), Some([1.0; 3])), Ok([1.0; 3]));
    assert_refused(read(None, None), &["box is needed", "no .param"]);
    assert_refused(read(Some("dPeriod = 2"), None), &["box is needed", "no bPeriodic = 1"]);
    assert_refused(read(Some("dPeriod = 2\nbPeriodic = 0"), None), &["bPeriodic = 0"]);
    assert_refused(Param::read(b"nSteps = 1\ndPeriod = wide"), &["row 2", "dPeriod", "wide"]);
}

#[test]
fn refusals_name_the_cause_and_the_row() {
    let sample = gas(20, 1);
    let clean = Form::default().write(&sample);
    let patched = |at: usize, patch: &[[u8; 4]]| {
        let mut bytes = clean.clone();
        bytes[at..at + 4 * patch.len()].copy_from_slice(patch.as_flattened());
        bytes
    };
    let cases: [(Vec<u8>, &[&str]); 9] = [
        (clean[..32 + 48 * 7 + 5].into(), &["truncated at row 8"]),
        (clean[..20].into(), &["truncated", "header"]),
        ([&clean[..], &[0; 7]].concat(), &["counts disagree with its size"]),
        (patched(8, &[i32::MAX, 3, i32::MAX].map(i32::to_be_bytes)), &["row 21", "2147483647 particles"]),
        (patched(8, &[21i32.to_be_bytes()]), &["20 gas", "21 in all"]),
        (patched(12, &[2i32.to_be_bytes()]), &["2 dimensions"]),
        (patched(32 + 48 * 4 + 8, &[f32::NAN.to_be_bytes()]), &["row 5", "y is NaN"]),
        (Form { double_positions: true, ..Form::default() }.write(&sample), &["bDoublePos", "bDoubleVel"]),
        (Form { dark: 3, ..Form::default() }.write(&gas(0, 1)), &["no gas", "3 dark"]),
    ];
    for (bytes, phrases) in cases {
        assert_refused(read_in_box(bytes, sample.box_size), phrases);
    }
    assert_refused(read_in_box(Form::default().write(&gas(1001, 1)), sample.box_size), &["limit of 1000"]);
    assert_refused(write_param(&sample, &settings(GasUnits::default()), "a\nbComove = 1", "a"), &["cannot name"]);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn tipsy_round_trips_with_its_param(count in 1..40usize, seed: u64, gamma in 1.1f32..3.0, kpc in proptest::option::of(0.1..1e3)) {
        let written = Snapshot { time: 0.3, gamma, ..gas(count, seed) };
        let units = GasUnits { kpc, solar_masses: Some(2e5), gas_constant: None, molecular_weight: Some(0.6) };
        let text = String::from_utf8(write_param(&written, &settings(units), "a.tipsy", "a").unwrap()).unwrap();
        let options = options(Some(&text), None);
        let read = read_particles(&write_tipsy(&written, &units), &options).unwrap().snapshot;
        prop_assert_eq!(motion(&read), motion(&written));
        prop_assert_eq!((read.time, read.box_size, read.gamma), (0.3, written.box_size, gamma));
        prop_assert!(read.u.iter().zip(&written.u).all(|(read, written)| (read / written - 1.0).abs() < 3e-7));
        let param = options.param.unwrap();
        prop_assert_eq!((param.units, param.neighbours, param.unmodelled), (units, Some(48.0), vec![]));
    }

    #[test]
    fn every_layout_gives_the_same_gas(count in 1..20usize, seed: u64, flags: [bool; 4], dark in 0..3, star in 0..3) {
        let [little_endian, unpadded, double_positions, double_velocities] = flags;
        let form = Form { little_endian, unpadded, double_positions, double_velocities, dark, star };
        let written = gas(count, seed);
        // Only one double-precision vector out of the two needs stating.
        let stated = [double_positions && !double_velocities, double_velocities && !double_positions].map(u8::from);
        let param = format!("dConstGamma = 2\nbDoublePos = {}\nbDoubleVel = {}", stated[0], stated[1]);
        let read = read_particles(&form.write(&written), &options(Some(&param), Some(written.box_size))).unwrap();
        prop_assert_eq!(motion(&read.snapshot), motion(&written));
        prop_assert_eq!(read.snapshot.u, written.u);
        let notes = read.notes.concat();
        prop_assert_eq!(notes.contains(&format!("Skipped {dark} dark")), dark > 0);
        prop_assert_eq!(notes.contains(&format!("Skipped {star} star")), star > 0);
    }

    #[test]
    fn damaged_tipsy_is_refused_or_sound(bytes in mutated(Form::default().write(&gas(3, 1)))) {
        if let Ok(import) = read_in_box(bytes, gas(3, 1).box_size) {
            assert_sound(&import.snapshot);
        }
    }

    #[test]
    fn a_damaged_param_is_refused_or_sound(bytes in mutated(b"bPeriodic = 1\ndPeriod = 9e9\ndConstGamma = 1.4\ndKpcUnit = 1\ndMsolUnit = 2e5".into())) {
        let Ok(param) = Param::read(&bytes) else { return Ok(()) };
        let options = glassbox_sph::io::ReadOptions { param: Some(param), ..options(None, None) };
        if let Ok(import) = read_particles(&Form::default().write(&gas(3, 1)), &options) {
            assert_sound(&import.snapshot);
        }
    }
}
