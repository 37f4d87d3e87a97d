//! From a file's bytes to a simulation.

use glam::Vec3;
use serde_json::{Map, Value, json};

use super::problem::{MakeRoom, crossing_time, problem_of};
use super::tipsy::Param;
use super::{Import, ReadOptions, checkpoint, read_particles};
use crate::config::{Config, KEYS, REPRESENTABLE};
use crate::error::{Error, Result};
use crate::math::parallel;
use crate::particles::{Particles, Snapshot};
use crate::problems::{Imported, Units};
use crate::simulation::{FileInfo, GlassCache, Simulation};
use crate::text::brief;

/// Config keys that a file settles by itself.
const NOT_FOR_FILES: [&str; 5] = ["problem", "nx", "particles", "start", "seed"];

#[derive(Clone, Debug, Default)]
pub struct OpenOptions {
    pub param: Option<Param>,
    /// Config keys. They overrule the `.param`.
    pub config: Map<String, Value>,
    /// Relax the particles towards the config's target before they run.
    pub relax: bool,
    /// Told the particles and neighbours before the engine takes their memory, which it may refuse.
    pub make_room: Option<MakeRoom>,
}

/// Opens tipsy, text or a checkpoint. The simulation may still need `prepare`.
pub fn open(bytes: &[u8], options: &OpenOptions, cache: &GlassCache) -> Result<Simulation> {
    let given = options.config.iter().filter(|(_, value)| !value.is_null());
    let mut keys: Map<_, _> = given
        .map(|(key, value)| (key.trim().to_ascii_lowercase().replace("neighbors", "neighbours"), value.clone()))
        .collect();
    let make_room = options.make_room.unwrap_or(|_, _| Ok(()));
    if checkpoint::is_checkpoint(bytes) {
        return match keys.keys().next().map(String::as_str).or(options.relax.then_some("relax")) {
            Some(key) => Err(Error::Config(format!(
                "{key}: a checkpoint keeps its own settings. Export it as tipsy to change them."
            ))),
            None => checkpoint::read(bytes, make_room),
        };
    }
    if let Some(key) = NOT_FOR_FILES.into_iter().find(|key| keys.contains_key(*key)) {
        return Err(Error::Config(format!("{key}: does not apply to a file, which brings its own particles.")));
    }
    let param = options.param.clone().unwrap_or_default();
    let mut notes = adopt_settings(&param, &mut keys);
    keys.insert("problem".into(), "file".into());

    // The settings are checked before the file is read, all but the target, which needs the box.
    let mut settings = keys.clone();
    settings.retain(|key, _| key != "target" && key != "contrast");
    let settings = Config::from_json(&settings.into())?;
    let box_size = settings.box_size.filter(|_| keys.contains_key("box"));
    let reading = ReadOptions {
        param: options.param.clone(),
        box_size,
        gamma: Some(settings.gamma),
        max_particles: settings.max_particles(),
    };
    let Import { snapshot, format, notes: remarks } = read_particles(bytes, &reading)?;
    notes.splice(..0, remarks);

    let count = snapshot.x.len();
    keys.insert("box".into(), json!(box_size.or(param.box_size().ok())));
    keys.insert("particles".into(), count.into());
    keys.insert("nx".into(), libm::cbrt(count as f64).round().max(4.0).into());
    let config = Config::from_json(&keys.into())?;
    make_room(count, config.neighbours)?;
    let (time, energy_per_volume) = (snapshot.time, snapshot.u.is_empty());
    let (particles, units, crossing) = to_engine_units(snapshot)?;
    let [time, end_time] = [time, time + param.duration().unwrap_or(crossing)].map(|time| time / units.time());
    let imported =
        Imported { particles, energy_per_volume, time, end_time, relax: options.relax, gas_units: param.units };
    let problem = problem_of(&config, units, imported)?;
    let mut simulation = Simulation::of_problem(config, problem, cache)?;
    simulation.file = Some(FileInfo { format, notes });
    Ok(simulation)
}

/// Takes from the `.param` each setting that the user left open, and says so.
fn adopt_settings(param: &Param, keys: &mut Map<String, Value>) -> Vec<String> {
    let offered = [
        ("gamma", param.gamma),
        ("neighbours", param.neighbours.map(f64::round)),
        ("alpha", param.alpha),
        ("beta", param.beta),
        ("diffusion", param.diffusion),
    ];
    let (mut taken, mut notes) = (Vec::new(), Vec::new());
    for (name, value) in offered {
        let Some(value) = value.filter(|_| !keys.contains_key(name)) else { continue };
        let limits = KEYS.iter().find(|key| key.name == name).and_then(|key| key.min.zip(key.max));
        let allowed = limits.map_or(value, |(min, max)| value.clamp(min, max));
        if allowed == value {
            taken.push(format!("{name} {}", brief(value)));
        } else {
            notes.push(format!("The .param's {name} of {} is out of range: using {allowed}.", brief(value)));
        }
        keys.insert(name.into(), allowed.into());
    }
    notes.extend((!taken.is_empty()).then(|| format!("Taken from the .param: {}.", taken.join(", "))));
    notes
}

/// Also gives the time that the gas takes to cross the box, in the file's units.
fn to_engine_units(snapshot: Snapshot) -> Result<(Particles, Units, f64)> {
    let Snapshot { x, y, z, vx, vy, vz, m, u, pressure, gamma, box_size, .. } = snapshot;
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
    let (size, count) = (Vec3::from(box_size).as_dvec3(), particles.len() as f64);
    let density = mass / size.element_product();
    let energy = energy / count / if per_volume { density } else { 1.0 };
    for (name, value) in [("density", density), ("thermal energy", energy), ("pressure", density * energy)] {
        if value != 0.0 && !REPRESENTABLE.contains(&value) {
            return Err(Error::Input(format!(
                "the mean {name} is {}, too far from 1 for single precision; rescale the file",
                brief(value)
            )));
        }
    }
    let speed = (energy + speed_squared / count).sqrt();
    let units = Units::near(size.max_element(), density, speed);
    if per_volume {
        particles.energy.iter_mut().for_each(|energy| *energy = (f64::from(*energy) / units.density) as f32);
    }
    units.inverse().convert(&mut particles);
    Ok((particles, units, crossing_time(box_size, speed)))
}
