//! A simulation to the files of a format.

use super::problem::crossing_time;
use super::tipsy::{RunSettings, write_param, write_smooth, write_tipsy};
use super::{checkpoint, write_csv};
use crate::error::{Error, Result, quoted, suggest};
use crate::particles::Snapshot;
use crate::simulation::{Simulation, Stage};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Csv,
    /// With its `.param` and `.smooth`.
    Tipsy,
    Checkpoint,
}

impl Format {
    const NAMES: [&str; 3] = ["csv", "tipsy", "checkpoint"];

    pub fn named(name: &str) -> Result<Self> {
        let index = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        let unknown =
            || Error::Config(format!("format: {} is not allowed. {}.", quoted(name), suggest(name, &Self::NAMES)));
        index.map(|index| [Self::Csv, Self::Tipsy, Self::Checkpoint][index]).ok_or_else(unknown)
    }

    /// The format that a file's name asks for.
    pub fn of_file(name: &str) -> Result<Self> {
        match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
            Some("csv") => Ok(Self::Csv),
            Some("tipsy" | "std" | "tbin") => Ok(Self::Tipsy),
            Some("checkpoint" | "chk") => Ok(Self::Checkpoint),
            _ => Err(Error::Config(format!(
                "{} does not show a format. End it in .csv, .tipsy or .checkpoint, or give the format.",
                quoted(name)
            ))),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// A file's name up to its last dot.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

/// The file `name`, and for tipsy then `name.smooth` and `stem.param`.
pub fn export(simulation: &Simulation, format: Format, name: &str) -> Result<Vec<File>> {
    if simulation.status().stage == Stage::Calibrating {
        return Err(Error::Input(
            "The kernel is still being calibrated, so there are no particles to save yet.".into(),
        ));
    }
    let file = |name: &str, bytes| File { name: name.into(), bytes };
    Ok(match format {
        Format::Csv => vec![file(name, write_csv(&simulation.snapshot()))],
        Format::Checkpoint => vec![file(name, checkpoint::write(simulation)?)],
        Format::Tipsy => {
            let snapshot = simulation.snapshot();
            let settings = run_settings(simulation, &snapshot);
            let param = write_param(&snapshot, &settings, name, stem(name))?;
            vec![
                file(name, write_tipsy(&snapshot, &settings.units)),
                file(&format!("{name}.smooth"), write_smooth(&snapshot)),
                file(&format!("{}.param", stem(name)), param),
            ]
        }
    })
}

fn run_settings(simulation: &Simulation, snapshot: &Snapshot) -> RunSettings {
    let (config, status) = (simulation.config(), simulation.status());
    let (physics, remaining) = (config.physics(), status.end_time - status.time);
    let energy = snapshot.u.iter().map(|&u| f64::from(u)).sum::<f64>() / snapshot.u.len() as f64;
    RunSettings {
        scheme: format!("{} with the kernel {}", format!("{:?}", config.method).to_ascii_uppercase(), status.kernel),
        neighbours: config.neighbours as usize,
        alpha: physics.alpha,
        beta: physics.beta,
        diffusion: physics.diffusion,
        duration: if remaining > 0.0 { remaining } else { crossing_time(snapshot.box_size, energy.sqrt()) },
        units: simulation.problem().imported().map(|imported| imported.gas_units).unwrap_or_default(),
    }
}
