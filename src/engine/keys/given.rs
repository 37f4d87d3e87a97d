//! Reads values as JSON, flags, attributes and links give them, and writes the errors for bad ones.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::key::Key;
use crate::engine::error::{Code, Error, Result, quoted, suggest};

/// What people call things that we have under a quite different name.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("gravity", "ay"),
    ("g", "ay"),
    ("cfl", "courant"),
    ("resolution", "nx"),
    ("n", "particles"),
    ("rho", "density"),
    ("walls", "boundary"),
    ("cs", "sound"),
    ("alphau", "conductivity"),
];

/// The values that a user gave, each under a known key.
pub struct Given<'a>(Vec<(&'static Key, &'a Value)>);

impl<'a> Given<'a> {
    pub fn new(config: &'a Value, known: &[&'static Key]) -> Result<Self> {
        let Value::Object(entries) = config else {
            return Err(Error::config(format!("A config is an object of keys and values, not {}.", shown(config))));
        };
        let mut given: Vec<(&Key, _)> = Vec::new();
        for (name, value) in entries {
            let spelling = name.trim().to_ascii_lowercase().replace("neighbors", "neighbours");
            let Some(key) = known.iter().find(|key| key.name == spelling) else {
                let names: Vec<_> = known.iter().map(|key| key.name).collect();
                let meant = OTHER_NAMES.iter().find(|other| other.0 == spelling).map_or(&**name, |other| other.1);
                let reason =
                    format!("Unknown key {} (set to {}). {}.", quoted(name), shown(value), suggest(meant, &names));
                return Err(Error::bad_value(name, reason).coded(Code::UnknownKey));
            };
            if given.iter().any(|(other, earlier)| other.name == key.name && *earlier != value) {
                return Err(Error::bad_value(key.name, "given twice, with different values.".into()));
            }
            if !value.is_null() {
                given.push((key, value));
            }
        }
        Ok(Self(given))
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static Key> {
        self.0.iter().map(|entry| entry.0)
    }

    pub fn value(&self, key: &Key) -> Option<&'a Value> {
        self.0.iter().find(|entry| entry.0.name == key.name).map(|entry| entry.1)
    }

    /// An error that quotes the value of `key` and says that it has this `fault`.
    pub fn refusal(&self, key: &Key, fault: &str) -> Error {
        Error::bad_value(key.name, format!("{} {fault}.", shown(self.value(key).unwrap_or(&Value::Null))))
    }

    /// Refuses a key that does not apply. A value of 0 is allowed, since that is what such a key would hold.
    pub fn refuse(&self, key: &Key, fault: &str) -> Result<()> {
        match self.value(key).filter(|value| number(value) != Some(0.0)) {
            Some(_) => Err(self.refusal(key, fault).coded(Code::InapplicableKey)),
            None => Ok(()),
        }
    }

    pub fn refuse_in_2d(&self, key: &Key) -> Result<()> {
        self.refuse(key, "does not apply in 2D, which has no z")
    }

    pub fn choice<T: DeserializeOwned>(&self, key: &Key, default: T) -> Result<T> {
        let Some(value) = self.value(key) else { return Ok(default) };
        let (text, choices) = (text(value).trim().to_ascii_lowercase(), key.choices.unwrap_or_default());
        let parsed = serde_json::from_value(text.parse().map_or(Value::from(&*text), Value::Bool));
        parsed.map_err(|_| self.refusal(key, &format!("is not allowed. {}", suggest(&text, choices))))
    }

    pub fn number(&self, key: &Key, default: f64) -> Result<f64> {
        self.in_range(key, default, "a number", |_| true)
    }

    pub fn whole(&self, key: &Key, default: u32) -> Result<u32> {
        Ok(self.in_range(key, f64::from(default), "a whole number", |number| number.fract() == 0.0)? as u32)
    }

    fn in_range(&self, key: &Key, default: f64, kind: &str, is_kind: fn(f64) -> bool) -> Result<f64> {
        let Some(value) = self.value(key) else { return Ok(default) };
        let (min, max) = (key.min.unwrap_or(f64::MIN), key.max.unwrap_or(f64::MAX));
        let allowed = number(value).filter(|&number| (min..=max).contains(&number) && is_kind(number));
        allowed.ok_or_else(|| self.refusal(key, &format!("is not allowed. Give {kind} from {min} to {max}")))
    }
}

/// A number, or one in text, which may be a fraction such as 5/3.
pub fn number(value: &Value) -> Option<f64> {
    let plain = |text: &str| text.trim().parse::<f64>().ok();
    value.as_f64().or_else(|| match value.as_str()?.split_once('/') {
        Some((above, below)) => Some(plain(above)? / plain(below)?),
        None => plain(value.as_str()?),
    })
}

pub fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn shown(value: &Value) -> String {
    if value.is_number() { value.to_string() } else { quoted(&text(value)) }
}
