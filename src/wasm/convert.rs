//! Values and errors on their way between Rust and JavaScript.

use js_sys::{Object, Reflect};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::JsValue;

use crate::engine::error::{Error, Result};

/// `?` in an exported function throws an `Error` with `details`, which the API turns into a `GlassboxError`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        set(&thrown, "details", to_js(&*error).unwrap_or_default());
        thrown.into()
    }
}

fn set(object: &Object, key: &str, value: impl Into<JsValue>) {
    // Setting a property of an ordinary object cannot fail.
    let _ = Reflect::set(object, &key.into(), &value.into());
}

/// A plain object, for values that serde cannot carry, such as typed arrays and bitmaps.
pub fn object(fields: impl IntoIterator<Item = (&'static str, JsValue)>) -> Object {
    let object = Object::new();
    for (key, value) in fields {
        set(&object, key, value);
    }
    object
}

pub fn to_js(value: &(impl Serialize + ?Sized)) -> Result<JsValue> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).map_err(refusal)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(refusal)
}

fn refusal(error: serde_wasm_bindgen::Error) -> Error {
    Error::input(error.to_string().trim_start_matches("Error: ").to_owned())
}
