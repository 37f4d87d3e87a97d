//! Initial conditions as SWIFT reads them, under the names that Gadget, GIZMO and AREPO use too.

use hdf5_pure::{AttrValue, FileBuilder, GroupBuilder};

use super::header::FORMAT;
use super::swift::SwiftKernel;
use crate::engine::error::{Error, Result};
use crate::engine::io::settings::{Settings, viscosity_name};
use crate::engine::particles::Snapshot;

pub fn write(snapshot: &Snapshot, settings: &Settings, kernel: &SwiftKernel) -> Result<Vec<u8>> {
    let mut file = FileBuilder::new();
    let scheme = [("Adiabatic index", settings.gamma), ("Kernel target N_ngb", settings.neighbours)];
    let scheme = scheme.into_iter().chain([("Kernel gamma", Some(kernel.support))]);
    let Settings { alpha, beta, diffusion, duration, .. } = *settings;
    let ours = [("alpha", alpha), ("beta", beta), ("diffusion", diffusion), ("duration", duration)];
    let number = |(name, value): (&'static str, Option<f64>)| Some((name, AttrValue::F64(value?)));
    let mut ours: Vec<_> = ours.into_iter().filter_map(number).collect();
    ours.push(("Format", AttrValue::I32(FORMAT)));
    ours.push(("Version", AttrValue::AsciiString(env!("CARGO_PKG_VERSION").into())));
    ours.extend(settings.viscosity.map(viscosity_name).map(|name| ("viscosity", AttrValue::AsciiString(name))));
    let groups =
        [("Header", header(snapshot)), ("HydroScheme", scheme.filter_map(number).collect()), ("Glassbox", ours)];
    for (name, attributes) in groups {
        let mut group = file.create_group(name);
        attributes.into_iter().for_each(|(name, value)| group.set_attr(name, value));
        file.add_group(group.finish());
    }
    let mut gas = file.create_group("PartType0");
    fill(&mut gas, snapshot, kernel);
    file.add_group(gas.finish());
    file.finish().map_err(|error| Error::input(format!("Cannot make the HDF5 file: {error}.")))
}

fn header(snapshot: &Snapshot) -> Vec<(&'static str, AttrValue)> {
    let by_type = |gas: u32| AttrValue::U32Array(vec![gas, 0, 0, 0, 0, 0]);
    let ([x, y, z], count) = (snapshot.box_size.map(f64::from), snapshot.x.len() as u32);
    vec![
        // Gadget's family takes only one side, and SWIFT either.
        ("BoxSize", if x == y && y == z { AttrValue::F64(x) } else { AttrValue::F64Array(vec![x, y, z]) }),
        ("Dimension", AttrValue::I32(if z == 0.0 { 2 } else { 3 })),
        ("Time", AttrValue::F64(snapshot.time)),
        ("Redshift", AttrValue::F64(0.0)),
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
    gas.create_dataset("Coordinates").with_f64_data(&coordinates).with_shape(&shape);
    let velocities: Vec<_> = rows.flat_map(|i| [s.vx[i], s.vy[i], s.vz[i]]).collect();
    gas.create_dataset("Velocities").with_f32_data(&velocities).with_shape(&shape);
    let smoothing: Vec<_> = s.h.iter().map(|&h| (2.0 * f64::from(h) / kernel.support) as f32).collect();
    for (name, values) in
        [("Masses", &s.m), ("InternalEnergy", &s.u), ("Density", &s.rho), ("SmoothingLength", &smoothing)]
    {
        gas.create_dataset(name).with_f32_data(values);
    }
    gas.create_dataset("ParticleIDs").with_u64_data(&(1..=shape[0]).collect::<Vec<_>>());
}
