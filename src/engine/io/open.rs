//! Opens a file's bytes as a simulation.

use glam::Vec3;
use serde_json::{Map, Value, json};

use super::checkpoint;
use super::columns::Faces;
use super::conditions::PULL;
use super::hdf5::is_hdf5;
use super::import::{Import, ReadOptions, Reading, import, read_columns};
use super::placing::filled_sides;
use super::problem::{MakeRoom, crossing_time, problem_of};
use super::settings::{NOT_FOR_FILES, check_without_particles};
use super::tipsy::Param;
use crate::engine::config::Config;
use crate::engine::error::{Code, Error, Result};
use crate::engine::kernel::Dimensions;
use crate::engine::math::parallel;
use crate::engine::particles::{Particles, Snapshot};
use crate::engine::problems::{Imported, REPRESENTABLE, Units};
use crate::engine::simulation::{FileInfo, GlassCache, Simulation};
use crate::engine::text::{Mapping, brief};

#[derive(Clone, Debug, Default)]
pub struct OpenOptions {
    pub param: Option<Param>,
    /// Config keys, which override the file and its `.param`. It may also hold `columns`, the mapping of a text file's
    /// columns.
    pub config: Map<String, Value>,
    /// Relax the particles towards the config's target before they run.
    pub relax: bool,
}

/// Opens HDF5, tipsy, text or a checkpoint. The simulation may still need `prepare`.
pub fn open(bytes: &[u8], options: &OpenOptions, cache: &GlassCache, make_room: MakeRoom) -> Result<Simulation> {
    let given = options.config.iter().filter(|(_, value)| !value.is_null());
    let mut keys: Map<_, _> = given
        .map(|(key, value)| (key.trim().to_ascii_lowercase().replace("neighbors", "neighbours"), value.clone()))
        .collect();
    if checkpoint::is_checkpoint(bytes) {
        return match keys.keys().next().map(String::as_str).or(options.relax.then_some("relax")) {
            Some(key) => Err(Error::bad_value(
                key,
                "a checkpoint keeps its own settings. Export it as HDF5 to change them.".into(),
            )),
            None => checkpoint::read(bytes, make_room),
        };
    }
    let mapping = Mapping::from_json(&keys.remove("columns").unwrap_or_default())?;
    if let Some(key) = NOT_FOR_FILES.into_iter().find(|key| keys.contains_key(*key)) {
        return Err(Error::bad_value(key, "does not apply to a file, which brings its own particles.".into())
            .coded(Code::InapplicableKey));
    }
    let param = options.param.clone().unwrap_or_default();
    let mut notes = param.settings().adopt(".param", &mut keys);
    let max_particles = check_without_particles(&keys)?.max_particles();
    let mut columns = read_columns(bytes, options.param.as_ref(), &mapping, max_particles)?;
    notes.extend(columns.settings.adopt("file", &mut keys));
    let seems_isolated =
        columns.settings.is_open_without_a_box || (options.param.is_some() && param.is_silent_on_its_box());
    if seems_isolated && columns.box_size.is_none() && !keys.contains_key("box") && !keys.contains_key("boundary") {
        keys.insert("boundary".into(), "open".into());
        notes.push("Nothing gives the gas a periodic box, so it is read as an isolated cloud.".into());
    }
    if is_hdf5(bytes) && !keys.contains_key("gamma") {
        notes.push("The file does not give γ: it is taken as 5/3.".into());
    }
    let (settings, readings) = (check_without_particles(&keys)?, std::mem::take(&mut columns.readings));
    columns.faces = Faces(settings.built().recipe().domain.boundaries);
    columns.keeps_its_place = PULL.into_iter().chain(["target"]).any(|name| keys.contains_key(name));
    let given = |name| keys.contains_key(name).then_some(&settings);
    let box_size = given("box").and_then(|settings| settings.own.get("box"));
    let dimensions = given("dimensions").map(|settings| settings.dimensions.count());
    let law = given("eos").and_then(|settings| settings.own.get("eos"));
    let duration = param.duration().or(columns.settings.duration);
    let reading = ReadOptions { param: options.param.clone(), box_size, gamma: Some(settings.gamma), max_particles };
    let Reading { import: Import { snapshot, format, notes: remarks }, sides, mass_unit, sound } =
        import(columns, &reading, dimensions, law)?;
    notes.splice(..0, remarks);
    if let Some(sound) = sound.filter(|_| !keys.contains_key("sound")) {
        keys.extend([("eos".into(), "isothermal".into()), ("sound".into(), brief(sound).into())]);
        notes.push(format!(
            "The gas runs as isothermal, with the speed of sound that its energy gives: {}.",
            brief(sound)
        ));
    }
    if mass_unit != 1.0 {
        notes.push("The masses pass single precision. Reports, HDF5 and CSV have them in full, but arrays of particles do not.".into());
    }

    let (count, dimensions) = (snapshot.x.len(), if sides[2] == 0.0 { 2 } else { 3 });
    keys.insert("problem".into(), "file".into());
    keys.insert("dimensions".into(), dimensions.into());
    keys.insert("box".into(), json!(sides[..dimensions]));
    keys.insert("particles".into(), count.into());
    keys.insert("nx".into(), libm::pow(count as f64, 1.0 / dimensions as f64).round().clamp(4.0, 1024.0).into());
    let config = Config::from_json(&keys.into())?;
    make_room(count, config.neighbours)?;
    let (time, energy_per_volume) = (snapshot.time, snapshot.u.is_empty());
    let (particles, units, crossing) = to_engine_units(snapshot, mass_unit, config.dimensions)?;
    let [time, end_time] = [time, time + duration.unwrap_or(crossing)].map(|time| time / units.time());
    let imported =
        Imported { particles, energy_per_volume, time, end_time, relax: options.relax, gas_units: param.units };
    let problem = problem_of(&config, units, imported)?;
    let mut simulation = Simulation::of_problem(config, problem, cache)?;
    (simulation.file, simulation.columns) = (Some(FileInfo { format, notes }), readings);
    Ok(simulation)
}

/// Converts to the engine's units. Also returns the gas's crossing time, in the file's units.
fn to_engine_units(snapshot: Snapshot, mass_unit: f64, dimensions: Dimensions) -> Result<(Particles, Units, f64)> {
    let sides = filled_sides(snapshot.box_size, [&snapshot.x, &snapshot.y, &snapshot.z]);
    let Snapshot { x, y, z, vx, vy, vz, m, u, pressure, gamma, .. } = snapshot;
    let vectors =
        |[x, y, z]: [Vec<f32>; 3]| (0..x.len()).map(|index| Vec3::new(x[index], y[index], z[index])).collect();
    let per_volume = u.is_empty();
    let energy = if per_volume { pressure.iter().map(|pressure| pressure / (gamma - 1.0)).collect() } else { u };
    let mut particles =
        Particles { velocity: vectors([vx, vy, vz]), mass: m, energy, ..Particles::at_rest(vectors([x, y, z]), 0.0) };

    let [mass, energy, speed_squared] = parallel::sums(particles.len(), |index| {
        [
            particles.mass[index].into(),
            particles.energy[index].into(),
            particles.velocity[index].as_dvec3().length_squared(),
        ]
    });
    let (size, count) = (sides.iter().copied().fold(0.0, f64::max), particles.len() as f64);
    let density = mass_unit * mass / sides.iter().product::<f64>();
    let energy = energy / count / if per_volume { density } else { 1.0 };
    for (name, value) in [("density", density), ("thermal energy", energy), ("pressure", density * energy)] {
        if value != 0.0 && !REPRESENTABLE.contains(&value) {
            return Err(Error::input(format!(
                "the mean {name} is {}, too far from 1 for single precision; rescale the file",
                brief(value)
            )));
        }
    }
    let speed = (energy + speed_squared / count).sqrt();
    let units = Units::near(size, density, speed);
    if per_volume {
        particles.energy.iter_mut().for_each(|energy| *energy = (f64::from(*energy) / units.density) as f32);
    }
    units.inverse().rescale(&mut particles);
    particles.scale_masses(mass_unit / units.mass(dimensions));
    Ok((particles, units, crossing_time(size, speed)))
}
