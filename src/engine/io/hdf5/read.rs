//! The gas particles of an HDF5 snapshot.

use hdf5_pure::File;

use super::attributes::{damaged, found};
use super::datasets::Datasets;
use super::header::Header;
use super::layout::with_layouts_of_version_4;
use crate::engine::error::{Error, Result};
use crate::engine::io::columns::{Columns, Thermal};
use crate::engine::text::{ColumnReading, listed};

const GAS: &str = "PartType0";
/// What types 1 to 6 are in SWIFT. Gadget calls 2 and 3 disc and bulge.
const OTHER_TYPES: [&str; 6] =
    ["dark matter", "background or disc", "sinks or bulge", "stars", "black holes", "neutrinos"];
/// How far a particle may have drifted out of a box whose corner is the origin, as a share of its side.
const DRIFT: f64 = 0.05;

pub fn read(bytes: &[u8], max_particles: usize) -> Result<Columns> {
    let file = File::from_bytes(with_layouts_of_version_4(bytes.into())).map_err(damaged)?;
    let header = Header::read(&file)?;
    let mut notes = skipped_types(&file, &header);
    let no_gas = |notes: &[String]| {
        let groups = listed(file.root().groups().unwrap_or_default().iter().map(String::as_str));
        let groups = if groups.is_empty() { groups } else { format!("; its groups are {groups}") };
        let layout = format!("the file has no gas particles in {GAS}, where Gadget's layout puts them{groups}");
        Error::input(format!("{layout}. {}", notes.join(" ")).trim_end().into())
    };
    let mut gas = Datasets::of(found(file.group(GAS))?.ok_or_else(|| no_gas(&notes))?, max_particles);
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
    if lacks_z && velocity[2].take().is_some_and(|vz| vz.iter().any(|&speed| speed != 0.0)) {
        notes.push("Left out the velocities along z, which a 2D run does not have.".into());
    }
    if lacks_z && z.as_ref().is_some_and(|z| z.iter().any(|&place| place != z[0])) {
        notes.push("Left out the positions along z, which differ though the header says 2D.".into());
    }
    let mut position = [x, y, z.filter(|_| !lacks_z).unwrap_or_else(|| vec![0.0; count])];
    notes.extend(header.box_size.and_then(|sides| centre(&mut position, sides, lacks_z)));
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

/// Moves a box whose corner is the origin to be centred on it.
fn centre(position: &mut [Vec<f64>; 3], sides: [f64; 3], lacks_z: bool) -> Option<String> {
    let axes = position.iter_mut().zip(sides).take(if lacks_z { 2 } else { 3 });
    let axes: Vec<_> = axes.filter(|(_, side)| side.is_finite()).collect();
    let is_centred = axes.iter().any(|(places, side)| places.iter().any(|&place| place < -DRIFT * side));
    // A speck at the origin of a vast box would only lose its digits.
    let is_speck = axes.iter().all(|(places, side)| places.iter().all(|place| place.abs() < DRIFT * side));
    if is_centred || is_speck {
        return None;
    }
    for (places, side) in axes {
        places.iter_mut().for_each(|place| *place -= 0.5 * side);
    }
    Some("The file's origin is the box's corner: moved the particles by half the box, to centre it.".into())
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
