//! A run saved whole, to go on from bit for bit. docs/files.md gives the layout.

use std::sync::Arc;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::problem::{MakeRoom, problem_of};
use crate::config::{Config, ProblemName};
use crate::error::{Error, Result, quoted};
use crate::glass::Effort;
use crate::hydro::State;
use crate::measure::fnv1a;
use crate::particles::{Particles, Rate};
use crate::problems::{GasUnits, Imported, Problem, Units};
use crate::simulation::{Checkpoint, FileInfo, Simulation};

const MAGIC: &[u8; 12] = b"\x89GLASSBOX\r\n\0";
const FORMAT: u32 = 1;
/// The magic, the format, the header's length and the particle count.
const PREAMBLE_BYTES: usize = 24;
const RECORD_BYTES: usize = 60;
const CHECKSUM_BYTES: usize = 8;

/// What a run that began as a file keeps of it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Origin {
    units: Units,
    gas_units: GasUnits,
    end_time: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Header {
    version: String,
    config: Config,
    self_weight: f64,
    glass: Effort,
    file: Option<Origin>,
    steps: u32,
    isotropic_particles: u32,
    /// Of the last whole step, which the records hold, and of the moment shown.
    times: [f64; 2],
    /// Each at the start of the run, then now.
    time_steps: [f64; 2],
    energies: [f64; 2],
}

pub fn is_checkpoint(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC[..9])
}

pub fn write(simulation: &Simulation) -> Result<Vec<u8>> {
    let Some(Checkpoint { state, time, first_energy, first_time_step }) = simulation.checkpoint() else {
        return Err(Error::Input(
            "The glass is still forming, and a checkpoint can only be saved once it is ready.".into(),
        ));
    };
    let problem = simulation.problem();
    let header = Header {
        version: env!("CARGO_PKG_VERSION").into(),
        config: simulation.config().clone(),
        self_weight: simulation.scheme().self_weight,
        glass: simulation.effort(),
        file: problem.imported().map(|imported| Origin {
            units: problem.units(),
            gas_units: imported.gas_units,
            end_time: imported.end_time,
        }),
        steps: state.steps,
        isotropic_particles: state.isotropic_particles,
        times: [state.time, time],
        time_steps: [first_time_step, state.time_step],
        energies: [first_energy, state.energy],
    };
    let (header, p) = (serde_json::json!(header).to_string(), &state.particles);
    let mut bytes = Vec::with_capacity(PREAMBLE_BYTES + header.len() + RECORD_BYTES * p.len() + CHECKSUM_BYTES);
    bytes.extend(MAGIC);
    bytes.extend([FORMAT, header.len() as u32, p.len() as u32].map(u32::to_le_bytes).as_flattened());
    bytes.extend(header.as_bytes());
    for i in 0..p.len() {
        let vectors = [p.position[i], p.velocity[i], p.rate[i].acceleration].map(|vector| vector.to_array());
        let scalars = [p.mass[i], p.energy[i], p.support[i], p.density[i], p.rate[i].heating];
        bytes.extend(p.id[i].to_le_bytes());
        bytes.extend(vectors.as_flattened().iter().chain(&scalars).flat_map(|value| value.to_le_bytes()));
    }
    bytes.extend(fnv1a(bytes.iter().copied()).to_le_bytes());
    Ok(bytes)
}

fn damaged(why: &str) -> Error {
    Error::Input(format!("the checkpoint is damaged: {why}"))
}

pub fn read(bytes: &[u8], make_room: MakeRoom) -> Result<Simulation> {
    let (header, records) = sections(bytes)?;
    let header: Header =
        serde_json::from_slice(header).and_then(serde_json::from_value).map_err(|error| damaged(&error.to_string()))?;
    let Header {
        config,
        times: [whole_time, time],
        time_steps: [first_time_step, time_step],
        energies: [first_energy, energy],
        ..
    } = header;
    if records.is_empty() || records.len() > config.max_particles() {
        return Err(damaged(&format!("it holds {} particles", records.len())));
    }
    let sound = time_step > 0.0 && (whole_time..=whole_time + time_step).contains(&time) && header.steps < u32::MAX / 2;
    if !sound || header.file.is_some() != (config.problem == ProblemName::File) {
        return Err(damaged("its header contradicts itself"));
    }
    make_room(records.len(), config.neighbours)?;
    let particles = particles(records)?;
    // With the original file gone, a reset comes back to the checkpoint.
    let problem = header.file.map(|Origin { units, gas_units, end_time }| {
        let mut start = Particles::default();
        start.copy_in_order(
            &particles,
            &particles.stable_order().into_iter().map(|index| index as u32).collect::<Vec<_>>(),
        );
        let imported = Imported {
            particles: start,
            energy_per_volume: false,
            time: whole_time,
            end_time,
            relax: false,
            gas_units,
        };
        problem_of(&config, units, imported).map(|problem| problem as Arc<dyn Problem>)
    });
    let (steps, isotropic_particles) = (header.steps, header.isotropic_particles);
    let state = State { particles, time: whole_time, steps, time_step, energy, isotropic_particles };
    let checkpoint = Checkpoint { state, time, first_energy, first_time_step };
    let mut simulation =
        Simulation::resume(config, problem.transpose()?, header.self_weight, header.glass, checkpoint)?;
    let ours = header.version == env!("CARGO_PKG_VERSION");
    let note = || format!("Saved by version {}, so it may not go on bit for bit.", quoted(&header.version));
    simulation.file = Some(FileInfo { format: "checkpoint".into(), notes: (!ours).then(note).into_iter().collect() });
    Ok(simulation)
}

/// The header's JSON and the records, once the size and the checksum are right.
fn sections(bytes: &[u8]) -> Result<(&[u8], &[[u8; RECORD_BYTES]])> {
    let truncated = |expected: u64| {
        Error::Input(format!("the checkpoint is truncated: it has {} bytes of {expected}", bytes.len()))
    };
    let preamble = bytes.get(..PREAMBLE_BYTES).ok_or_else(|| truncated(PREAMBLE_BYTES as u64))?;
    if !preamble.starts_with(MAGIC) {
        return Err(damaged("its first bytes have changed, as they do when it is copied as text"));
    }
    let [format, header, count] = [3, 4, 5].map(|word| u64::from(u32::from_le_bytes(preamble.as_chunks().0[word])));
    if format != u64::from(FORMAT) {
        return Err(Error::Input(format!(
            "the checkpoint has format {format}, and this Glassbox reads format {FORMAT}; update Glassbox"
        )));
    }
    let expected = (PREAMBLE_BYTES + CHECKSUM_BYTES) as u64 + header + count * RECORD_BYTES as u64;
    if (bytes.len() as u64) < expected {
        return Err(truncated(expected));
    }
    let (body, checksum) = bytes.split_at(expected as usize - CHECKSUM_BYTES);
    if checksum != fnv1a(body.iter().copied()).to_le_bytes() {
        return Err(damaged("its checksum is wrong"));
    }
    let (header, records) = body[PREAMBLE_BYTES..].split_at(header as usize);
    Ok((header, records.as_chunks().0))
}

fn particles(records: &[[u8; RECORD_BYTES]]) -> Result<Particles> {
    let mut particles = Particles::at_rest(vec![Vec3::ZERO; records.len()], 0.0);
    let mut seen = vec![false; records.len()];
    for (i, record) in records.iter().enumerate() {
        let words = record.as_chunks().0;
        let id = u32::from_le_bytes(words[0]);
        let values: [f32; 14] = std::array::from_fn(|word| f32::from_le_bytes(words[word + 1]));
        let [.., mass, energy, support, density, heating] = values;
        let new_id = seen.get_mut(id as usize).is_some_and(|seen| !std::mem::replace(seen, true));
        if !(new_id && values.iter().all(|value| value.is_finite()) && mass.min(support).min(density) > 0.0) {
            return Err(damaged(&format!("row {} holds no valid particle", i + 1)));
        }
        let p = &mut particles;
        (p.id[i], p.position[i], p.velocity[i]) = (id, Vec3::from_slice(&values), Vec3::from_slice(&values[3..]));
        (p.mass[i], p.energy[i], p.support[i], p.density[i]) = (mass, energy, support, density);
        p.rate[i] = Rate { acceleration: Vec3::from_slice(&values[6..]), heating };
    }
    Ok(particles)
}
