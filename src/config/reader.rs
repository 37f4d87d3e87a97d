//! Reads values as JSON, flags, attributes and links give them, and words the complaints.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::keys::{KEYS, Key};
use crate::error::{Error, Result, quoted, suggest};
use crate::exact::riemann::Gas;

/// The values that a user gave, each under a known key.
pub struct Given<'a>(Vec<(&'static Key, &'a Value)>);

impl<'a> Given<'a> {
    pub fn new(config: &'a Value) -> Result<Self> {
        let Value::Object(entries) = config else {
            return Err(Error::Config(format!("A config is an object of keys and values, not {}.", shown(config))));
        };
        let mut given: Vec<(&Key, _)> = Vec::new();
        for (name, value) in entries {
            let spelling = name.trim().to_ascii_lowercase().replace("neighbors", "neighbours");
            let Some(key) = KEYS.iter().find(|key| key.name == spelling) else {
                let names: Vec<_> = KEYS.iter().map(|key| key.name).collect();
                return Err(Error::Config(format!(
                    "Unknown key {} (set to {}). {}.",
                    quoted(name),
                    shown(value),
                    suggest(name, &names)
                )));
            };
            if given.iter().any(|(other, earlier)| other.name == key.name && *earlier != value) {
                return Err(Error::Config(format!("{}: given twice, with different values.", key.name)));
            }
            if !value.is_null() {
                given.push((key, value));
            }
        }
        Ok(Self(given))
    }

    /// Refuses keys that `problem` does not have.
    pub fn check_for(&self, problem: &str) -> Result<()> {
        match self.0.iter().find(|(key, _)| !key.problems.contains(&problem)) {
            Some((key, value)) => Err(refusal(
                key,
                value,
                &format!("does not apply to {problem}. Only {} take it", key.problems.join(", ")),
            )),
            None => Ok(()),
        }
    }

    pub fn refuse_in_2d(&self, name: &str) -> Result<()> {
        match self.find(name).filter(|(_, value)| number(value) != Some(0.0)) {
            Some((key, value)) => Err(refusal(key, value, "does not apply in 2D, which has no z")),
            None => Ok(()),
        }
    }

    pub fn value(&self, name: &str) -> Option<&'a Value> {
        self.find(name).map(|entry| entry.1)
    }

    pub fn choice<T: DeserializeOwned>(&self, name: &str, default: T) -> Result<T> {
        let Some((key, value)) = self.find(name) else { return Ok(default) };
        let (text, choices) = (text(value).trim().to_ascii_lowercase(), key.choices.unwrap_or_default());
        let parsed = serde_json::from_value(text.parse().map_or(Value::from(&*text), Value::Bool));
        parsed.map_err(|_| refusal(key, value, &format!("is not allowed. {}", suggest(&text, choices))))
    }

    pub fn number(&self, name: &str, default: f64) -> Result<f64> {
        self.in_range(name, default, "a number", |_| true)
    }

    pub fn whole(&self, name: &str, default: u32) -> Result<u32> {
        Ok(self.in_range(name, f64::from(default), "a whole number", |number| number.fract() == 0.0)? as u32)
    }

    /// A gas state, as "1,0,1" or [1, 0, 1].
    pub fn gas(&self, name: &str, default: [f64; 3]) -> Result<Gas> {
        let Some((key, value)) = self.find(name) else { return Ok(default.into()) };
        let numbers: Option<Vec<f64>> = match value {
            Value::Array(parts) => parts.iter().map(number).collect(),
            _ => text(value).split(',').map(|part| part.trim().parse().ok()).collect(),
        };
        let moderate = |amount: f64| (1e-6..=1e6).contains(&amount);
        match numbers.as_deref() {
            Some(&[density, velocity, pressure])
                if moderate(density) && moderate(pressure) && velocity.abs() <= 1e3 =>
            {
                Ok(Gas { density, velocity, pressure })
            }
            _ => Err(refusal(
                key,
                value,
                "is not allowed. Give density,velocity,pressure, such as 1,0,1, with density and pressure from 1e-6 to 1e6 and velocity within ±1000",
            )),
        }
    }

    fn in_range(&self, name: &str, default: f64, kind: &str, is_kind: fn(f64) -> bool) -> Result<f64> {
        let Some((key, value)) = self.find(name) else { return Ok(default) };
        let (min, max) = (key.min.unwrap_or(f64::MIN), key.max.unwrap_or(f64::MAX));
        let allowed = number(value).filter(|&number| (min..=max).contains(&number) && is_kind(number));
        allowed.ok_or_else(|| refusal(key, value, &format!("is not allowed. Give {kind} from {min} to {max}")))
    }

    fn find(&self, name: &str) -> Option<(&'static Key, &'a Value)> {
        self.0.iter().find(|(key, _)| key.name == name).copied()
    }
}

fn refusal(key: &Key, value: &Value, reason: &str) -> Error {
    Error::Config(format!("{}: {} {reason}.", key.name, shown(value)))
}

pub fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())
}

pub fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn shown(value: &Value) -> String {
    if value.is_number() { value.to_string() } else { quoted(&text(value)) }
}
