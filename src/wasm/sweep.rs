//! Sweeps: how one stands, its runs that are left, and its table.

use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::convert::{from_js, object, to_js};
use super::engine::WasmEngine;
use super::study::WasmBatch;
use crate::engine::error::{Error, Result};
use crate::engine::study::Batch;
use crate::engine::study::sweep::Sweep;

/// The sweep that `options` ask for, with the runs of `earlier`. Without options it is the one that `earlier` holds.
fn read(options: JsValue, earlier: JsValue) -> Result<Sweep> {
    let json = |value: JsValue| (!value.is_undefined()).then(|| from_js::<Value>(value)).transpose();
    let earlier = json(earlier)?.as_ref().map(Sweep::from_json).transpose()?;
    let Some(options) = json(options)? else {
        return earlier.ok_or_else(|| Error::config("Give a sweep's options, or its results.".into()));
    };
    let mut sweep = Sweep::new(&options)?;
    earlier.map_or(Ok(()), |earlier| sweep.merge(earlier))?;
    Ok(sweep)
}

#[wasm_bindgen(js_name = sweepResults, unchecked_return_type = "SweepResults")]
pub fn sweep_results(options: JsValue, earlier: JsValue) -> Result<JsValue> {
    to_js(&read(options, earlier)?.results())
}

/// The results so far, the seconds that the rest would take at this `speed`, and how many runs should go side by side.
#[wasm_bindgen(js_name = planSweep, unchecked_return_type = "{ results: SweepResults; secondsLeft: number; atOnce: number }")]
pub fn plan_sweep(options: JsValue, earlier: JsValue, speed: f64) -> Result<js_sys::Object> {
    let sweep = read(options, earlier)?;
    let cells = sweep.lacking(sweep.cells())?;
    Ok(object([
        ("secondsLeft", Sweep::seconds_for(&cells, speed)?.into()),
        ("atOnce", Sweep::at_once(&cells).into()),
        ("results", to_js(&sweep.results())?),
    ]))
}

#[wasm_bindgen(js_name = sweepCsv)]
pub fn sweep_csv(results: JsValue) -> Result<String> {
    Ok(read(JsValue::UNDEFINED, results)?.results().to_csv())
}

#[wasm_bindgen]
impl WasmEngine {
    pub fn sweep(&self, results: JsValue) -> Result<WasmBatch> {
        let sweep = read(JsValue::UNDEFINED, results)?;
        Ok(Batch::new(sweep.lacking(sweep.cells())?, &self.glasses).into())
    }
}
