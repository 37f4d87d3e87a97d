//! Initial conditions as SWIFT reads them, with what swiftsimio, yt and pynbody need to load them.

use hdf5_pure::{AttrValue, DatasetBuilder, FileBuilder, GroupBuilder};

use super::header::FORMAT;
use super::swift::SwiftKernel;
use crate::engine::error::{Error, Result};
use crate::engine::io::settings::{Settings, to_plain_json};
use crate::engine::particles::Snapshot;

type Attributes = Vec<(&'static str, AttrValue)>;

/// swiftsimio needs units. Ours only label the numbers, as cgs.
const UNITS: [&str; 5] = [
    "Unit mass in cgs (U_M)",
    "Unit length in cgs (U_L)",
    "Unit time in cgs (U_t)",
    "Unit current in cgs (U_I)",
    "Unit temperature in cgs (U_T)",
];

/// SWIFT writes a single number as a list of one, and swiftsimio reads no other form.
fn listed(value: f64) -> AttrValue {
    AttrValue::F64Array(vec![value])
}

/// `masses` take the place of the snapshot's own.
pub fn write(
    snapshot: &Snapshot,
    masses: Option<&[f64]>,
    settings: &Settings,
    kernel: &SwiftKernel,
) -> Result<Vec<u8>> {
    let number = |(name, value): (&'static str, Option<f64>)| Some((name, AttrValue::F64(value?)));
    let scheme = [
        ("Adiabatic index", settings.number("gamma")),
        ("Kernel target N_ngb", settings.number("neighbours")),
        ("Kernel gamma", Some(kernel.support)),
    ];
    let mut ours = vec![
        ("Format", AttrValue::I32(FORMAT)),
        ("Version", AttrValue::AsciiString(env!("CARGO_PKG_VERSION").into())),
        ("config", AttrValue::AsciiString(to_plain_json(&settings.keys))),
    ];
    ours.extend(number(("duration", settings.duration)));
    let mut groups = vec![
        ("Header", header(snapshot)),
        ("HydroScheme", scheme.into_iter().filter_map(number).collect()),
        ("Units", UNITS.map(|unit| (unit, listed(1.0))).into()),
        ("Glassbox", ours),
    ];
    // yt and pynbody take one side only, and look for it here first, where Gadget-4 has it.
    let [x, y, z] = snapshot.box_size;
    groups.extend((x == y && y == z).then(|| ("Parameters", vec![("BoxSize", AttrValue::F64(x.into()))])));

    let mut file = FileBuilder::new();
    for (name, attributes) in groups {
        let mut group = file.create_group(name);
        attributes.into_iter().for_each(|(name, value)| group.set_attr(name, value));
        file.add_group(group.finish());
    }
    let mut gas = file.create_group("PartType0");
    fill(&mut gas, snapshot, kernel);
    match masses {
        Some(masses) => dataset(&mut gas, "Masses", [1, 0, 0]).with_f64_data(masses),
        None => dataset(&mut gas, "Masses", [1, 0, 0]).with_f32_data(&snapshot.m),
    };
    file.add_group(gas.finish());
    file.finish().map_err(|error| Error::input(format!("Cannot make the HDF5 file: {error}.")))
}

fn header(snapshot: &Snapshot) -> Attributes {
    let by_type = |gas: u32| AttrValue::U32Array(vec![gas, 0, 0, 0, 0, 0]);
    let (sides, count) = (snapshot.box_size.map(f64::from), snapshot.x.len() as u32);
    vec![
        ("BoxSize", AttrValue::F64Array(sides.into())),
        ("Dimension", AttrValue::I32Array(vec![if sides[2] == 0.0 { 2 } else { 3 }])),
        ("Time", listed(snapshot.time)),
        ("Redshift", listed(0.0)),
        ("NumPart_ThisFile", by_type(count)),
        ("NumPart_Total", by_type(count)),
        ("NumPart_Total_HighWord", by_type(0)),
        ("MassTable", AttrValue::F64Array(vec![0.0; 6])),
        ("NumFilesPerSnapshot", AttrValue::I32(1)),
        ("Flag_Entropy_ICs", AttrValue::I32(0)),
    ]
}

fn fill(gas: &mut GroupBuilder, snapshot: &Snapshot, kernel: &SwiftKernel) {
    let s = snapshot;
    let (rows, shape) = (0..s.x.len(), [s.x.len() as u64, 3]);
    // In double precision, so that moving the origin to the corner loses nothing.
    let from_corner = |axis: usize, place: f32| f64::from(place) + 0.5 * f64::from(s.box_size[axis]);
    let place = |i: usize| [from_corner(0, s.x[i]), from_corner(1, s.y[i]), from_corner(2, s.z[i])];
    let coordinates: Vec<_> = rows.clone().flat_map(place).collect();
    dataset(gas, "Coordinates", [0, 1, 0]).with_f64_data(&coordinates).with_shape(&shape);
    let velocities: Vec<_> = rows.flat_map(|i| [s.vx[i], s.vy[i], s.vz[i]]).collect();
    dataset(gas, "Velocities", [0, 1, -1]).with_f32_data(&velocities).with_shape(&shape);
    let smoothing: Vec<_> = s.h.iter().map(|&h| (2.0 * f64::from(h) / kernel.support) as f32).collect();
    let axes = if s.box_size[2] == 0.0 { 2 } else { 3 };
    for (name, values, powers) in [
        ("InternalEnergy", &s.u, [0, 2, -2]),
        ("Density", &s.rho, [1, -axes, 0]),
        ("SmoothingLength", &smoothing, [0, 1, 0]),
        // SWIFT's initial conditions use the singular name, but swiftsimio looks for the plural that its snapshots use.
        ("SmoothingLengths", &smoothing, [0, 1, 0]),
    ] {
        dataset(gas, name, powers).with_f32_data(values);
    }
    dataset(gas, "ParticleIDs", [0; 3]).with_u64_data(&(1..=shape[0]).collect::<Vec<_>>());
}

/// A new dataset, whose unit has these powers of mass, length and time.
fn dataset<'a>(gas: &'a mut GroupBuilder, name: &str, [mass, length, time]: [i8; 3]) -> &'a mut DatasetBuilder {
    let dataset = gas.create_dataset(name);
    for (unit, power) in [("M", mass), ("L", length), ("t", time), ("I", 0), ("T", 0)] {
        dataset.set_attr(&format!("U_{unit} exponent"), listed(power.into()));
    }
    dataset
}
