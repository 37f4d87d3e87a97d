//! Writes a simulation as the files of a format.

use super::caveats::{as_comments, notes_for};
use super::format::Format;
use super::hdf5::{self, SwiftKernel};
use super::problem::crossing_time;
use super::settings::{Settings, carried};
use super::tipsy::{Param, RunSettings, SIGNATURE, check_name, write_param_for, write_smooth, write_tipsy};
use super::{checkpoint, csv};
use crate::engine::error::{Error, Result};
use crate::engine::particles::Snapshot;
use crate::engine::simulation::{Simulation, Stage};

/// One file of an export.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// Its name, with no folder.
    pub name: String,
    /// All that it holds.
    pub bytes: Vec<u8>,
}

/// A file's name up to its last dot.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

/// Refuses an export that will never be possible, so that callers can find out before a long run.
pub fn check_export(simulation: &Simulation, format: Format, name: &str) -> Result<()> {
    match format {
        Format::Tipsy if simulation.status().box_size[2] == 0.0 => Err(Error::config(
            "Tipsy cannot hold a 2D run, as Gasoline and ChaNGa work only in 3D. Save it as HDF5, CSV or a checkpoint."
                .into(),
        )),
        Format::Tipsy if wide_masses(simulation).is_some() => Err(Error::config(
            "Tipsy is in single precision, which cannot hold these masses. Save the run as HDF5, CSV or a checkpoint."
                .into(),
        )),
        Format::Tipsy | Format::Hdf5 => check_name(name),
        _ => Ok(()),
    }
}

/// The names of the files that go with the snapshot `name`.
pub fn side_files(format: Format, name: &str) -> Vec<String> {
    match format {
        Format::Tipsy => vec![format!("{name}.smooth"), format!("{}.param", stem(name))],
        Format::Hdf5 => vec![format!("{}.yml", stem(name))],
        Format::Csv | Format::Checkpoint => Vec::new(),
    }
}

/// Whether these are the bytes of a `.param` or a `.yml` that Glassbox wrote for the snapshot `name`.
#[cfg(not(target_arch = "wasm32"))]
pub fn is_parameter_file_of(bytes: &[u8], name: &str) -> bool {
    let (text, path) = (String::from_utf8_lossy(bytes), format!("./{name}"));
    // Version 0.2.0 never quoted the name.
    let in_yaml =
        [hdf5::yaml_path(name), path].iter().any(|spelled| text.contains(&format!(" file_name: {spelled}\n")));
    let in_param = || Param::parse(bytes).is_ok_and(|param| param.input.as_deref() == Some(name));
    text.starts_with(SIGNATURE) && (in_yaml || in_param())
}

/// The file `name`, and then its side files.
pub fn export(simulation: &Simulation, format: Format, name: &str) -> Result<Vec<File>> {
    check_export(simulation, format, name)?;
    if simulation.status().stage == Stage::Calibrating {
        return Err(Error::input(
            "The kernel is still being calibrated, so there are no particles to save yet.".into(),
        ));
    }
    let contents = match format {
        Format::Csv => vec![csv::write_with_masses(&simulation.snapshot(), wide_masses(simulation).as_deref())],
        Format::Checkpoint => vec![checkpoint::write(simulation)?],
        Format::Tipsy => tipsy_files(simulation, name)?,
        Format::Hdf5 => hdf5_files(simulation, name)?,
    };
    let names = [name.into()].into_iter().chain(side_files(format, name));
    Ok(names.zip(contents).map(|(name, bytes)| File { name, bytes }).collect())
}

/// The masses in double precision, if single precision cannot hold them. Only an opened file can have such masses.
fn wide_masses(simulation: &Simulation) -> Option<Vec<f64>> {
    simulation.problem().imported()?;
    let (snapshot, unit) = simulation.snapshot_and_mass_unit();
    let masses: Vec<_> = snapshot.m.iter().map(|&mass| unit * f64::from(mass)).collect();
    masses.iter().any(|&mass| !(mass as f32).is_normal()).then_some(masses)
}

fn tipsy_files(simulation: &Simulation, name: &str) -> Result<Vec<Vec<u8>>> {
    let (snapshot, config) = (simulation.snapshot(), simulation.config());
    let physics = config.physics();
    let settings = RunSettings {
        scheme: scheme(simulation),
        neighbours: config.neighbours as usize,
        alpha: physics.alpha,
        beta: physics.beta,
        diffusion: physics.diffusion,
        duration: duration(simulation, &snapshot),
        units: simulation.problem().imported().map(|imported| imported.gas_units).unwrap_or_default(),
    };
    let keys = carried(simulation);
    let mut param = write_param_for(&keys, &snapshot, &settings, name, stem(name))?;
    param.extend(as_comments(&notes_for(simulation, &snapshot, Format::Tipsy)).bytes());
    param.extend(Param::comments(&keys).bytes());
    Ok(vec![write_tipsy(&snapshot, &settings.units), write_smooth(&snapshot), param])
}

fn hdf5_files(simulation: &Simulation, name: &str) -> Result<Vec<Vec<u8>>> {
    let snapshot = simulation.snapshot();
    let kernel = SwiftKernel::nearest(simulation.kernel().name(), &snapshot);
    let settings =
        Settings { keys: carried(simulation), duration: Some(duration(simulation, &snapshot)), ..Settings::default() };
    let flags = if settings.has_individual_steps() { "--hydro --limiter" } else { "--hydro" };
    let parameters = [
        format!("{SIGNATURE} {}, which used {}.\n", env!("CARGO_PKG_VERSION"), scheme(simulation)),
        format!("# For SWIFT with SPHENIX: swift {flags} THIS_FILE. The units only label the numbers, as cgs.\n"),
        as_comments(&notes_for(simulation, &snapshot, Format::Hdf5)),
        hdf5::write_parameters(&snapshot, &settings, &kernel, name, stem(name)),
    ];
    Ok(vec![
        hdf5::write(&snapshot, wide_masses(simulation).as_deref(), &settings, &kernel)?,
        parameters.concat().into(),
    ])
}

/// Describes the scheme for a comment. A user's kernel may have any name, so the name is cleaned and shortened.
fn scheme(simulation: &Simulation) -> String {
    let method = format!("{:?}", simulation.config().method).to_ascii_uppercase();
    let kernel = simulation.kernel().name().chars().filter(|c| c.is_ascii_graphic() || *c == ' ').take(36);
    format!("{method} with the kernel {}", kernel.collect::<String>())
}

/// What is left of the problem's usual time or, past that, about the time that sound takes to cross the box.
fn duration(simulation: &Simulation, snapshot: &Snapshot) -> f64 {
    let status = simulation.status();
    let energy = snapshot.u.iter().map(|&u| f64::from(u)).sum::<f64>() / snapshot.u.len() as f64;
    let longest = f64::from(snapshot.box_size.into_iter().fold(0.0, f32::max));
    Some(status.end_time - status.time)
        .filter(|&left| left > 0.0)
        .unwrap_or_else(|| crossing_time(longest, energy.sqrt()))
}
