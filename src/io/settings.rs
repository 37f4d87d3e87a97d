//! The settings that a `.param` or an HDF5 header offers for a run.

use serde_json::{Map, Value};

use crate::config::KEYS;
use crate::text::brief;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub gamma: Option<f64>,
    pub neighbours: Option<f64>,
    pub alpha: Option<f64>,
    pub beta: Option<f64>,
    pub diffusion: Option<f64>,
    /// Only Glassbox's own files name one.
    pub viscosity: Option<String>,
    pub duration: Option<f64>,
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
        let key = |name: &str| KEYS.iter().find(|key| key.name == name);
        let (mut taken, mut notes) = (Vec::new(), Vec::new());
        for (name, value) in offered {
            let Some(value) = value.filter(|_| !keys.contains_key(name)) else { continue };
            let limits = key(name).and_then(|key| key.min.zip(key.max));
            let allowed = limits.map_or(value, |(min, max)| value.clamp(min, max));
            if allowed == value {
                taken.push(format!("{name} {}", brief(value)));
            } else {
                notes.push(format!("The {source}'s {name} of {} is out of range: using {allowed}.", brief(value)));
            }
            keys.insert(name.into(), allowed.into());
        }
        let choices = key("viscosity").and_then(|key| key.choices).unwrap_or_default();
        let viscosity = choices.iter().find(|choice| self.viscosity.as_deref() == Some(choice));
        if let Some(&viscosity) = viscosity.filter(|_| !keys.contains_key("viscosity")) {
            taken.push(format!("viscosity {viscosity}"));
            keys.insert("viscosity".into(), viscosity.into());
        }
        notes.extend((!taken.is_empty()).then(|| format!("Taken from the {source}: {}.", taken.join(", "))));
        notes
    }
}
