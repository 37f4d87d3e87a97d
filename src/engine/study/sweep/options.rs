//! The options of a sweep. Only their form is checked here. The configs that they describe are checked as they are
//! made.

use serde::Serialize;
use serde_json::{Map, Value};

use super::codes::SwitchFrom;
use crate::engine::config::KEYS;
use crate::engine::error::{Code, Error, Result, quoted, suggest};
use crate::engine::keys::{number, text};
use crate::engine::study::definition::json::{named, shown};

const OPTIONS: [&str; 7] = ["config", "vary", "seeds", "until", "switchFrom", "hfact", "eta"];
/// This is the fewest seeds that give a useful standard error.
const USUAL_SEEDS: u32 = 3;
pub const MOST_RUNS: u32 = 10_000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SweepOptions {
    /// The keys that every run has.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub config: Map<String, Value>,
    /// The keys that differ between rows. The last changes fastest.
    pub vary: Vec<Varied>,
    /// How many runs each row has. Their seeds are the config's and those after it.
    pub seeds: u32,
    /// The time at which each run is measured, if not its problem's usual one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<f64>,
    /// The code whose kernel is set against others.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub switch_from: Option<SwitchFrom>,
    /// That kernel's width as Phantom gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hfact: Option<f64>,
    /// That kernel's width as SWIFT gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub eta: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Varied {
    /// A config key, or "until".
    pub key: String,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown[]"))]
    pub values: Vec<Value>,
}

impl SweepOptions {
    pub fn from_json(json: &Value) -> Result<Self> {
        let (config, vary, until, switch_from, hfact, eta) = Default::default();
        let mut options = Self { config, vary, seeds: USUAL_SEEDS, until, switch_from, hfact, eta };
        let given =
            json.as_object().ok_or_else(|| Error::config(format!("A sweep is an object, not {}.", shown(json))))?;
        for (name, value) in given.iter().filter(|(_, value)| !value.is_null()) {
            let refusal = |allowed: &str| not_allowed(name, value, allowed);
            let width = || {
                number(value)
                    .filter(|&width| width > 0.0 && width.is_finite())
                    .ok_or_else(|| refusal("a number above 0"))
            };
            match name.as_str() {
                "config" => {
                    options.config = read_config(value.as_object().ok_or_else(|| refusal("an object of keys"))?)?
                }
                "vary" => {
                    let list = value.as_array().ok_or_else(|| refusal("keys, each with its values"))?;
                    options.vary = list.iter().map(Varied::from_json).collect::<Result<_>>()?;
                }
                "seeds" => {
                    let seeds = number(value)
                        .filter(|&seeds| seeds.fract() == 0.0 && (1.0..=MOST_RUNS.into()).contains(&seeds));
                    options.seeds =
                        seeds.ok_or_else(|| refusal(&format!("a whole number from 1 to {MOST_RUNS}")))? as u32;
                }
                "until" => options.until = Some(read_time(value)?),
                "switchFrom" => {
                    let help = || suggest(&text(value), &SwitchFrom::NAMES.map(|name| name.0));
                    let unknown = || Error::bad_value(name, format!("{} is not allowed. {}.", shown(value), help()));
                    options.switch_from = Some(named(value, &SwitchFrom::NAMES).ok_or_else(unknown)?);
                }
                "hfact" => options.hfact = Some(width()?),
                "eta" => options.eta = Some(width()?),
                _ => {
                    return Err(Error::config(format!(
                        "Unknown option {}. {}.",
                        quoted(name),
                        suggest(name, &OPTIONS)
                    )));
                }
            }
        }
        options.check_each_key_is_given_once()?;
        Ok(options)
    }

    fn check_each_key_is_given_once(&self) -> Result<()> {
        for (place, Varied { key, .. }) in self.vary.iter().enumerate() {
            if self.vary[..place].iter().any(|earlier| earlier.key == *key) {
                return Err(Error::bad_value(key, "it is varied twice. Give all its values in one list.".into()));
            }
            if self.config.contains_key(key) || (key == "until" && self.until.is_some()) {
                return Err(Error::bad_value(key, "it is both set and varied. Leave one of the two out.".into()));
            }
        }
        Ok(())
    }
}

impl Varied {
    fn from_json(json: &Value) -> Result<Self> {
        let key = spelling(json["key"].as_str().unwrap_or_default(), &["until"])?;
        let values = match &json["values"] {
            Value::Array(values) => values.clone(),
            Value::String(list) => split_values(list).into_iter().map(Value::from).collect(),
            _ => vec![],
        };
        if values.is_empty() || values.iter().any(|value| value.is_null() || value == "") {
            return Err(not_allowed(&key, &json["values"], "a list of values to vary it over, with none empty"));
        }
        Ok(Self { key, values })
    }
}

fn read_config(given: &Map<String, Value>) -> Result<Map<String, Value>> {
    let mut config = Map::new();
    for (name, value) in given.iter().filter(|(_, value)| !value.is_null()) {
        let key = spelling(name, &[])?;
        if config.insert(key.clone(), value.clone()).is_some_and(|earlier| earlier != *value) {
            return Err(Error::bad_value(&key, "given twice, with different values.".into()));
        }
    }
    Ok(config)
}

/// A config key's own name, or one of `others`.
fn spelling(given: &str, others: &[&'static str]) -> Result<String> {
    let name = given.trim().to_ascii_lowercase().replace("neighbors", "neighbours");
    let known: Vec<_> = KEYS.iter().map(|key| key.name).chain(others.iter().copied()).collect();
    if !known.contains(&name.as_str()) {
        let reason = format!("Unknown key {}. {}.", quoted(given), suggest(given, &known));
        return Err(Error::bad_value(given, reason).coded(Code::UnknownKey));
    }
    Ok(name)
}

fn not_allowed(key: &str, value: &Value, allowed: &str) -> Error {
    Error::bad_value(key, format!("{} is not allowed. Give {allowed}.", shown(value)))
}

pub fn read_time(value: &Value) -> Result<f64> {
    number(value)
        .filter(|&time| time >= 0.0 && time.is_finite())
        .ok_or_else(|| not_allowed("until", value, "a time from 0"))
}

/// The values of a typed list. Commas part them, or semicolons if the values have commas of their own, as "1,0,1; 2,0,1"
/// has. Neither counts within brackets.
pub fn split_values(list: &str) -> Vec<&str> {
    let split = |separator: char| {
        let mut depth = 0;
        let is_parting = move |letter: char| {
            depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
            depth == 0 && letter == separator
        };
        list.split(is_parting).map(str::trim).collect::<Vec<_>>()
    };
    let mut values = Some(split(';')).filter(|values| values.len() > 1).unwrap_or_else(|| split(','));
    values.pop_if(|last| last.is_empty());
    values
}

/// A key's value in a few plain characters. A user's own kernel goes by its name.
pub fn label_of(value: &Value) -> String {
    match value {
        Value::Number(number) => number.as_f64().unwrap_or_default().to_string(),
        Value::Array(parts) => parts.iter().map(label_of).collect::<Vec<_>>().join(","),
        _ => text(value.get("name").unwrap_or(value)).replace(char::is_control, " "),
    }
}

#[cfg(test)]
mod tests {
    use super::split_values;

    #[test]
    fn a_list_is_split_outside_brackets() {
        assert_eq!(split_values("16, 32,64,"), ["16", "32", "64"]);
        assert_eq!(split_values("if(x<0,1,2),1"), ["if(x<0,1,2)", "1"]);
        assert_eq!(split_values("1,0,1; 2,0,1"), ["1,0,1", "2,0,1"]);
        assert_eq!(split_values("1,0,1;"), ["1,0,1"]);
    }
}
