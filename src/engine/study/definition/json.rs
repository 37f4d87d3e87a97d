//! What selections and results both read from JSON.

use serde_json::Value;

use crate::engine::error::quoted;

pub fn shown(value: &Value) -> String {
    quoted(&value.as_str().map_or_else(|| value.to_string(), String::from))
}

pub fn whole(value: &Value) -> Option<u32> {
    value.as_f64().filter(|&number| f64::from(number as u32) == number).map(|number| number as u32)
}

pub fn named<T: Copy>(value: &Value, names: &[(&str, T)]) -> Option<T> {
    let text = value.as_str()?;
    names.iter().find(|name| name.0.eq_ignore_ascii_case(text)).map(|name| name.1)
}
