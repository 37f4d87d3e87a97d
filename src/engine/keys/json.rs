//! A key's value that was given as JSON text. The error says what is wrong with the text.

use serde_json::Value;

#[cfg(any(feature = "tools", not(target_arch = "wasm32")))]
pub fn parse_json(text: &str) -> Result<Value, String> {
    text.parse().map_err(|error: serde_json::Error| error.to_string())
}

/// The lite build borrows its host's parser, so that an embed need not download another.
#[cfg(all(not(feature = "tools"), target_arch = "wasm32"))]
pub fn parse_json(text: &str) -> Result<Value, String> {
    let parsed = js_sys::JSON::parse(text).map_err(|thrown| String::from(js_sys::Error::from(thrown).message()))?;
    serde_wasm_bindgen::from_value(parsed).map_err(|error| error.to_string())
}
