//! Files in and out.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

use super::convert::{from_js, object, to_js};
use super::engine::WasmEngine;
use super::memory::make_room;
use super::simulation::WasmSimulation;
use crate::engine::density::describe_table;
use crate::engine::error::Result;
use crate::engine::io::tipsy::Param;
use crate::engine::io::{self, Format, OpenOptions};
use crate::engine::text;

#[wasm_bindgen]
impl WasmEngine {
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(
        &self,
        bytes: &[u8],
        param: Option<Vec<u8>>,
        config: JsValue,
        relax: bool,
    ) -> Result<WasmSimulation> {
        let config: serde_json::Value = from_js(config)?;
        let options = OpenOptions {
            param: param.as_deref().map(Param::parse).transpose()?,
            config: config.as_object().cloned().unwrap_or_default(),
            relax,
        };
        io::open(bytes, &options, &self.glasses, &make_room).map(WasmSimulation::from)
    }
}

#[wasm_bindgen]
impl WasmSimulation {
    #[wasm_bindgen(js_name = exportFiles, unchecked_return_type = "{ name: string; bytes: Uint8Array<ArrayBuffer> }[]")]
    pub fn export_files(&self, name: &str, format: Option<String>) -> Result<Array> {
        let format = format.as_deref().map_or_else(|| Format::from_extension(name), Format::from_name)?;
        let files = io::export(&self.inner, format, name)?.into_iter();
        Ok(files
            .map(|file| object([("name", file.name.into()), ("bytes", Uint8Array::from(&file.bytes[..]).into())]))
            .collect())
    }

    #[wasm_bindgen(js_name = exportNotes)]
    pub fn export_notes(&self, format: &str) -> Result<Vec<String>> {
        Ok(io::export_notes(&self.inner, Format::from_name(format)?))
    }
}

#[wasm_bindgen(js_name = describeColumns, unchecked_return_type = "ColumnReading[]")]
pub fn describe_columns(bytes: &[u8], columns: JsValue, is_table: bool) -> Result<JsValue> {
    let columns = from_js(columns)?;
    to_js(&match is_table {
        true => describe_table(&text::decode(bytes)?, &columns)?,
        false => io::describe_columns(bytes, &columns)?,
    })
}

/// Called before a file is loaded at all.
#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(bytes: f64) -> Result<()> {
    io::check_file_size(bytes as u64)
}

#[wasm_bindgen(js_name = textOfFile)]
pub fn text_of_file(bytes: &[u8]) -> Result<String> {
    Ok(text::decode(bytes)?.into_owned())
}
