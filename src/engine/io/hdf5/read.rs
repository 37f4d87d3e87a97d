//! The gas particles of an HDF5 snapshot.

use hdf5_pure::File;

use super::attributes::damaged;
use super::datasets::Datasets;
use super::header::Header;
use super::layout::with_layouts_of_version_4;
use super::phantom;
use crate::engine::error::{Error, Result};
use crate::engine::io::columns::{AXES, Columns, Origin, Thermal};
use crate::engine::text::{ColumnReading, listed};

const GAS: &str = "PartType0";
/// The names of particle types 1 to 6 in SWIFT. Gadget calls types 2 and 3 disc and bulge.
const OTHER_TYPES: [&str; 6] =
    ["dark matter", "background or disc", "sinks or bulge", "stars", "black holes", "neutrinos"];

pub fn read(bytes: &[u8], max_particles: usize) -> Result<Columns> {
    let file = File::from_bytes(with_layouts_of_version_4(bytes.into())).map_err(damaged)?;
    if phantom::is_phantom(&file) {
        return phantom::read(&file, max_particles);
    }
    let mut header = Header::read(&file)?;
    let mut notes = skipped_types(&file, &header);
    let no_gas = |notes: &[String]| {
        let groups = listed(file.root().groups().unwrap_or_default().iter().map(String::as_str));
        let groups = if groups.is_empty() { groups } else { format!("; its groups are {groups}") };
        let layout = format!("the file has no gas particles in {GAS}, where Gadget's layout puts them{groups}");
        Error::input(format!("{layout}. {}", notes.join(" ")).trim_end().into())
    };
    let mut gas = Datasets::of(&file, GAS, max_particles)?.ok_or_else(|| no_gas(&notes))?;
    let [Some(x), Some(y), z] =
        gas.vector(&["Coordinates", "Coordinate", "Positions", "Position"], ["x, y, z", "position"])?
    else {
        return Err(Error::input(format!("{GAS} has no Coordinates among its datasets ({})", listed(gas.unread()))));
    };
    let count = x.len();
    match header.counts.first() {
        _ if count == 0 => return Err(no_gas(&notes)),
        Some(&stated) if stated != count as f64 => {
            return Err(Error::input(format!("the header counts {stated} gas particles, but {GAS} holds {count}")));
        }
        _ => {}
    }
    let lacks_z = header.is_flat || z.is_none();
    let mut velocity = gas.vector(&["Velocities", "Velocity"], ["vx, vy, vz", "velocity"])?;
    let mut position = [x, y, z.unwrap_or_else(|| vec![0.0; count])];
    let is_level = |values: &[f64]| values.iter().all(|&value| value == values[0]);
    // Gadget-4 lays a 2D run in any two of the three axes.
    if let Some(unused) = (0..2).find(|&axis| lacks_z && is_level(&position[axis]) && !is_level(&position[2])) {
        position[unused..].rotate_left(1);
        velocity[unused..].rotate_left(1);
        header.box_size.iter_mut().for_each(|sides| sides[unused..].rotate_left(1));
        notes.push(format!("The file is 2D in {} and z, which are read as x and y.", AXES[1 - unused]));
    }
    if lacks_z && velocity[2].take().is_some_and(|across| across.iter().any(|&speed| speed != 0.0)) {
        notes.push("Left out the velocities along z, which a 2D run does not have.".into());
    }
    if lacks_z && !is_level(&std::mem::replace(&mut position[2], vec![0.0; count])) {
        notes.push("Left out the positions along z, which differ though the header says 2D.".into());
    }
    notes.extend(header.notes);
    let is_placeholder = |masses: &Vec<f64>| header.gas_mass.is_some() && masses.iter().all(|&mass| mass == 0.0);
    let mass = gas.scalar(&["Masses", "Mass"], ["m", "mass"])?.filter(|masses| !is_placeholder(masses));
    let thermal = thermal(&mut gas)?;
    let mut readings = gas.into_readings();
    let tabled = header.gas_mass.filter(|_| mass.is_none());
    readings.extend(tabled.map(|_| ColumnReading::fixed("Header/MassTable", "m", "mass, the same for all")));
    Ok(Columns {
        format: "HDF5".into(),
        time: header.time,
        position,
        lacks_z,
        velocity,
        mass: mass.or(tabled.map(|mass| vec![mass; count])),
        thermal,
        notes,
        readings,
        box_size: header.box_size,
        origin: if header.is_ours { Origin::Corner } else { Origin::Either },
        unmodelled: header.unmodelled,
        settings: header.settings,
        ..Columns::default()
    })
}

fn thermal(gas: &mut Datasets) -> Result<Thermal> {
    if let Some(energy) = gas.scalar(&["InternalEnergy", "InternalEnergies"], ["u", "thermal energy per mass"])? {
        return Ok(Thermal::Energy(energy));
    }
    Ok(match gas.scalar(&["Pressure", "Pressures"], ["P", "pressure"])? {
        Some(pressure) => {
            Thermal::Pressure { pressure, density: gas.scalar(&["Density", "Densities"], ["rho", "density"])? }
        }
        None => Thermal::Unknown,
    })
}

fn skipped_types(file: &File, header: &Header) -> Vec<String> {
    let note = |(kind, name): (usize, &str)| {
        let group = format!("PartType{kind}");
        let stored = || Some(*file.dataset(&format!("{group}/Coordinates")).ok()?.shape().ok()?.first()? as f64);
        let count = stored().or(header.counts.get(kind).copied()).filter(|&count| count > 0.0)?;
        Some(format!(
            "Skipped {count} particle{} of {group} ({name}): only gas is read.",
            if count == 1.0 { "" } else { "s" }
        ))
    };
    (1..).zip(OTHER_TYPES).filter_map(note).collect()
}
