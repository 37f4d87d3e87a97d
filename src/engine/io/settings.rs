//! The settings that a `.param` or an HDF5 header offers for a run.

use serde_json::{Map, Value};

use crate::engine::config::{KEYS, Viscosity};
use crate::engine::text::brief;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub gamma: Option<f64>,
    pub neighbours: Option<f64>,
    pub alpha: Option<f64>,
    pub beta: Option<f64>,
    pub diffusion: Option<f64>,
    /// Only Glassbox's own files name one.
    pub viscosity: Option<Viscosity>,
    pub duration: Option<f64>,
}

pub fn viscosity_name(viscosity: Viscosity) -> String {
    format!("{viscosity:?}").to_ascii_lowercase()
}

pub fn viscosity_named(name: &str) -> Option<Viscosity> {
    serde_json::from_value(name.trim().into()).ok()
}

impl Settings {
    /// Fills in each key that is still open, and says so. `source` is where the settings stood.
    pub fn adopt(&self, source: &str, keys: &mut Map<String, Value>) -> Vec<String> {
        let offered = [
            ("gamma", self.gamma),
            ("neighbours", self.neighbours.map(f64::round)),
            ("alpha", self.alpha),
            ("beta", self.beta),
            ("diffusion", self.diffusion),
        ];
        let (mut taken, mut notes) = (Vec::new(), Vec::new());
        for (name, value) in offered {
            let Some(value) = value.filter(|_| !keys.contains_key(name)) else { continue };
            let limits = KEYS.iter().find(|key| key.name == name).and_then(|key| key.min.zip(key.max));
            let allowed = limits.map_or(value, |(min, max)| value.clamp(min, max));
            if allowed == value {
                taken.push(format!("{name} {}", brief(value)));
            } else {
                notes.push(format!("The {source}'s {name} of {} is out of range: using {allowed}.", brief(value)));
            }
            keys.insert(name.into(), allowed.into());
        }
        if let Some(viscosity) = self.viscosity.filter(|_| !keys.contains_key("viscosity")).map(viscosity_name) {
            taken.push(format!("viscosity {viscosity}"));
            keys.insert("viscosity".into(), viscosity.into());
        }
        notes.extend((!taken.is_empty()).then(|| format!("Taken from the {source}: {}.", taken.join(", "))));
        notes
    }
}
