//! The config keys that a `.param` or an HDF5 header offers for a run, and those that our own exports carry.

use serde_json::{Map, Value};

use super::conditions;
use crate::engine::config::{Config, KEYS, problems_with};
use crate::engine::error::{Error, Result};
use crate::engine::keys::text;
use crate::engine::simulation::Simulation;
use crate::engine::space::Boundary;
use crate::engine::text::brief;

pub type Keys = Map<String, Value>;

/// Config keys that a file settles by itself.
pub const NOT_FOR_FILES: [&str; 5] = ["problem", "nx", "particles", "start", "seed"];
/// Keys that a file accepts but that an export leaves out, since they say how the particles were made and not how they
/// run.
const NOT_CARRIED: [&str; 7] = ["dimensions", "box", "target", "contrast", "exponent", "stages", "pushes"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub keys: Keys,
    pub duration: Option<f64>,
    /// The file has no box, as is usual for a run that is not periodic. If the user gives a box, it is periodic.
    pub is_open_without_a_box: bool,
}

/// Checks the keys that do not need the particles. A box of two sides, or two boundaries, make them 2D.
pub fn check_without_particles(keys: &Keys) -> Result<Config> {
    let mut settings = keys.clone();
    settings.retain(|key, _| !["target", "contrast", "ax", "ay", "az"].contains(&key.as_str()));
    settings.insert("problem".into(), "file".into());
    let is_on_the_axes = |error: &Error| matches!(error.key.as_deref(), Some("box" | "boundary"));
    Config::from_json(&settings.clone().into()).or_else(|error| {
        settings.entry("dimensions").or_insert(2.into());
        Config::from_json(&settings.into())
            .map_err(|flat| if is_on_the_axes(&error) && !is_on_the_axes(&flat) { flat } else { error })
    })
}

/// The settings that an export must carry for the same particles to run as they do here.
pub fn carried(simulation: &Simulation) -> Keys {
    let Value::Object(mut keys) = simulation.config().to_json() else { return Keys::new() };
    keys.retain(|name, _| {
        is_carried(name) && KEYS.iter().any(|key| key.name == name && problems_with(key).contains(&"file"))
    });
    conditions::complete(&mut keys, simulation);
    keys
}

fn is_carried(name: &str) -> bool {
    !NOT_FOR_FILES.contains(&name) && !NOT_CARRIED.contains(&name)
}

/// JSON in visible ASCII alone, which no editor, line break or encoding can change.
pub fn to_plain_json(keys: &Keys) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii_graphic() => char::from(byte).into(),
        _ => format!("\\u{unit:04x}"),
    };
    Value::from(keys.clone()).to_string().encode_utf16().map(escape).collect()
}

impl Settings {
    pub fn has_individual_steps(&self) -> bool {
        self.keys.get("timesteps").is_some_and(|steps| steps == "individual")
    }

    /// Reads the settings that one of our own files carries. A key at its default is dropped, so that it can follow the
    /// user's choices, as the smoothing rule follows the method.
    pub fn from_json(json: &str) -> Result<Self> {
        let damaged = |error| Error::input(format!("the settings that Glassbox wrote there are damaged: {error}"));
        let mut keys: Keys = serde_json::from_str(json).map_err(damaged)?;
        keys.retain(|name, _| is_carried(name));
        let method = keys.get("method").cloned().unwrap_or_default();
        if let Ok(usual) = check_without_particles(&Keys::from_iter([("method".into(), method)])) {
            let usual = usual.to_json();
            // The default count of neighbours depends on the dimensions, which are not known yet.
            keys.retain(|name, value| {
                ["method", "neighbours", "gamma"].contains(&name.as_str()) || usual[name] != *value
            });
        }
        Ok(Self { keys, ..Self::default() })
    }

    /// Takes a number from the format's own field, which a user may have edited. Such fields are in single precision,
    /// so an existing value is kept if the two differ only by rounding.
    pub fn offer(&mut self, name: &str, value: Option<f64>) {
        let is_known = |value: &f64| self.number(name).is_some_and(|known| (known - value).abs() <= 1e-6 * known.abs());
        if let Some(value) = value.filter(|value| !is_known(value)) {
            self.keys.insert(name.into(), value.into());
        }
    }

    /// Takes the boundaries that the file declares, unless our own settings in the file have already given them.
    pub fn offer_boundaries(&mut self, boundaries: &[Boundary]) {
        if boundaries.iter().any(|&boundary| boundary != Boundary::Periodic) {
            self.keys.entry("boundary").or_insert(conditions::spell(boundaries).into());
        }
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.keys.get(name)?.as_f64()
    }

    /// Fills in each key that is not yet set, and returns notes that say so. `source` names where the settings came
    /// from.
    pub fn adopt(&self, source: &str, keys: &mut Keys) -> Vec<String> {
        let (mut taken, mut notes) = (Vec::new(), Vec::new());
        for (name, value) in &self.keys {
            if keys.contains_key(name) {
                continue;
            }
            let limits = KEYS.iter().find(|key| key.name == name).and_then(|key| key.min.zip(key.max));
            match value.as_f64().zip(limits).filter(|(number, (min, max))| number < min || number > max) {
                Some((number, (min, max))) => {
                    let allowed = number.clamp(min, max);
                    notes.push(format!("The {source}'s {name} of {} is out of range: using {allowed}.", brief(number)));
                    keys.insert(name.clone(), allowed.into());
                }
                None => {
                    taken.push(name);
                    keys.insert(name.clone(), value.clone());
                }
            }
        }
        // A key may be from a later version, or clash with the user's own.
        while let Err(error) = check_without_particles(keys)
            && let Some(place) = taken.iter().position(|name| Some(*name) == error.key.as_ref())
        {
            keys.remove(taken.remove(place));
            notes.push(format!("Left out a setting of the {source}. {error}"));
        }
        let taken: Vec<_> = taken.into_iter().map(|name| format!("{name} {}", shown(&keys[name]))).collect();
        notes.extend((!taken.is_empty()).then(|| format!("Taken from the {source}: {}.", taken.join(", "))));
        notes
    }
}

/// A value in a note. A kernel of the user's own goes by its name.
pub fn shown(value: &Value) -> String {
    let spelled = match value {
        Value::Array(parts) => parts.iter().map(shown).collect::<Vec<_>>().join(","),
        _ => value.as_f64().map_or_else(|| text(value.get("name").unwrap_or(value)), brief),
    };
    spelled.chars().take(60).filter(|letter| !letter.is_control()).collect()
}
