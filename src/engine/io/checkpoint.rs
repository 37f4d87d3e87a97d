//! A run saved whole, to go on from bit for bit. docs/files.md gives the layout.

use std::sync::Arc;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::problem::{MakeRoom, problem_of};
use crate::engine::config::Config;
use crate::engine::error::{Error, Result, quoted};
use crate::engine::glass::Effort;
use crate::engine::hydro::viscosity::Memory;
use crate::engine::hydro::{Account, Clock, Flow, State, Timesteps};
use crate::engine::measure::fnv1a;
use crate::engine::particles::{Particles, Rate};
use crate::engine::problems::{Custom, GasUnits, Imported, Problem, Units, file};
use crate::engine::simulation::{Checkpoint, FileInfo, FirstLook, Frame, Reference, Simulation};
use crate::engine::space::Domain;

const MAGIC: &[u8; 12] = b"\x89GLASSBOX\r\n\0";
/// Format 2 adds what the viscosity remembers, after the records. Format 3 adds the last four fields of the header,
/// and any clocks of individual steps, which follow the memories and are counted with them.
const FORMAT: u32 = 3;
/// The magic, the format, the header's length, the particle count and, from format 2, the count of memories.
const PREAMBLE_BYTES: usize = 28;
const RECORD_BYTES: usize = 60;
const MEMORY_BYTES: usize = 8;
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
    #[serde(default)]
    energy_scale: f64,
    #[serde(default)]
    account: Account,
    #[serde(default)]
    frame: Frame,
    first_look: Option<FirstLook>,
}

/// Whether the bytes begin as a checkpoint does.
pub fn is_checkpoint(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC[..9])
}

pub fn write(simulation: &Simulation) -> Result<Vec<u8>> {
    let Some(Checkpoint { whole: Flow { state, memories, clocks }, reference, first_time_step, frame, time }) =
        simulation.checkpoint()
    else {
        return Err(Error::input(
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
        energies: [reference.balance, state.energy],
        energy_scale: reference.scale,
        account: state.account,
        frame,
        first_look: Some(simulation.first_look.clone()),
    };
    let (header, p) = (serde_json::json!(header).to_string(), &state.particles);
    let remembered = memories.iter().map(|memory| [memory.strength, memory.divergence]);
    let memories: Vec<_> = remembered.chain(clocks.iter().map(|clock| [clock.step, clock.waited])).collect();
    let mut bytes = Vec::with_capacity(
        PREAMBLE_BYTES + header.len() + RECORD_BYTES * p.len() + MEMORY_BYTES * memories.len() + CHECKSUM_BYTES,
    );
    bytes.extend(MAGIC);
    bytes.extend(
        [FORMAT, header.len() as u32, p.len() as u32, memories.len() as u32].map(u32::to_le_bytes).as_flattened(),
    );
    bytes.extend(header.as_bytes());
    for i in 0..p.len() {
        let vectors = [p.position[i], p.velocity[i], p.rate[i].acceleration].map(|vector| vector.to_array());
        let scalars = [p.mass[i], p.energy[i], p.support[i], p.density[i], p.rate[i].heating];
        bytes.extend(p.id[i].to_le_bytes());
        bytes.extend(vectors.as_flattened().iter().chain(&scalars).flat_map(|value| value.to_le_bytes()));
    }
    bytes.extend(memories.into_iter().flatten().flat_map(f32::to_le_bytes));
    bytes.extend(fnv1a(bytes.iter().copied()).to_le_bytes());
    Ok(bytes)
}

fn damaged(why: &str) -> Error {
    Error::input(format!("the checkpoint is damaged: {why}"))
}

pub fn read(bytes: &[u8], make_room: MakeRoom) -> Result<Simulation> {
    let Sections { header, records, memories } = sections(bytes)?;
    let header: Header =
        serde_json::from_slice(header).and_then(serde_json::from_value).map_err(|error| damaged(&error.to_string()))?;
    let Header {
        config,
        times: [whole_time, time],
        time_steps: [first_time_step, time_step],
        energies: [balance, energy],
        energy_scale: scale,
        account,
        frame,
        ..
    } = header;
    if records.is_empty() || records.len() > config.max_particles() {
        return Err(damaged(&format!("it holds {} particles", records.len())));
    }
    let sound = time_step > 0.0 && (whole_time..=whole_time + time_step).contains(&time) && header.steps < u32::MAX / 2;
    let remembered = if config.viscosity.dissipation().remembers { records.len() } else { 0 };
    let timed = if config.timesteps == Timesteps::Individual { records.len() } else { 0 };
    if !sound || memories.len() != remembered + timed || header.file.is_some() != (*config.problem == file::PROBLEM) {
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
        if !frame.is_at_rest() {
            let domain = Custom::of(&**config.built()).map_or(Domain::periodic(Vec3::ONE), Custom::domain);
            frame.leave(&mut start, Domain { size: domain.size / units.length as f32, ..domain }, whole_time);
        }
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
    let state = State { particles, time: whole_time, steps, time_step, energy, account, isotropic_particles };
    let (memories, clocks) = memories.split_at(remembered);
    let memories = memories.iter().map(memory).collect::<Result<_>>()?;
    let flow = Flow { state, memories, clocks: read_clocks(clocks, time_step)? };
    let checkpoint = Checkpoint { whole: flow, reference: Reference { balance, scale }, first_time_step, frame, time };
    let mut simulation =
        Simulation::resume(config, problem.transpose()?, header.self_weight, header.glass, checkpoint)?;
    if let Some(first_look) = header.first_look {
        // It goes to terminals.
        let doubt = first_look.doubt.map(|doubt| doubt.replace(char::is_control, " "));
        simulation.first_look = FirstLook { doubt, ..first_look };
    }
    let ours = header.version == env!("CARGO_PKG_VERSION");
    let note = || format!("Saved by version {}, so it may not go on bit for bit.", quoted(&header.version));
    simulation.file = Some(FileInfo { format: "checkpoint".into(), notes: (!ours).then(note).into_iter().collect() });
    Ok(simulation)
}

struct Sections<'a> {
    /// JSON.
    header: &'a [u8],
    records: &'a [[u8; RECORD_BYTES]],
    memories: &'a [[u8; MEMORY_BYTES]],
}

/// Checks the size and the checksum.
fn sections(bytes: &[u8]) -> Result<Sections<'_>> {
    let truncated = |expected: u64| {
        Error::input(format!("the checkpoint is truncated: it has {} bytes of {expected}", bytes.len()))
    };
    let preamble = bytes.get(..PREAMBLE_BYTES).ok_or_else(|| truncated(PREAMBLE_BYTES as u64))?;
    if !preamble.starts_with(MAGIC) {
        return Err(damaged("its first bytes have changed, as they do when it is copied as text"));
    }
    let [format, header, count, memories] =
        [3, 4, 5, 6].map(|word| u64::from(u32::from_le_bytes(preamble.as_chunks().0[word])));
    if !(1..=u64::from(FORMAT)).contains(&format) {
        return Err(Error::input(format!(
            "the checkpoint has format {format}, and this Glassbox reads formats 1 to {FORMAT}; update Glassbox"
        )));
    }
    let (start, memories) = if format == 1 { (PREAMBLE_BYTES - 4, 0) } else { (PREAMBLE_BYTES, memories) };
    let expected =
        (start + CHECKSUM_BYTES) as u64 + header + count * RECORD_BYTES as u64 + memories * MEMORY_BYTES as u64;
    if (bytes.len() as u64) < expected {
        return Err(truncated(expected));
    }
    let (body, checksum) = bytes.split_at(expected as usize - CHECKSUM_BYTES);
    if checksum != fnv1a(body.iter().copied()).to_le_bytes() {
        return Err(damaged("its checksum is wrong"));
    }
    let (header, rest) = body[start..].split_at(header as usize);
    let (records, memories) = rest.split_at(count as usize * RECORD_BYTES);
    Ok(Sections { header, records: records.as_chunks().0, memories: memories.as_chunks().0 })
}

fn two_floats(bytes: &[u8; MEMORY_BYTES]) -> [f32; 2] {
    [0, 1].map(|word| f32::from_le_bytes(bytes.as_chunks().0[word]))
}

fn memory(bytes: &[u8; MEMORY_BYTES]) -> Result<Memory> {
    let [strength, divergence] = two_floats(bytes);
    if !((0.0..=2.0).contains(&strength) && divergence.is_finite()) {
        return Err(damaged("a particle's viscosity is not valid"));
    }
    Ok(Memory { strength, divergence })
}

fn read_clocks(rows: &[[u8; MEMORY_BYTES]], shortest: f64) -> Result<Vec<Clock>> {
    let clocks: Vec<_> = rows.iter().map(two_floats).map(|[step, waited]| Clock { step, waited }).collect();
    let least = clocks.iter().map(|clock| clock.step).reduce(f32::min).map_or(shortest, f64::from);
    if least != shortest || !clocks.iter().all(|clock| clock.is_valid()) {
        return Err(damaged("a particle's time step is not valid"));
    }
    Ok(clocks)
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
