//! The kernel lab.

use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use super::memory::{keep_margin, make_room};
use crate::engine::error::Result;
use crate::engine::glass::CALIBRATION_NX;
use crate::engine::kernel::{Dimensions, OwnKernel, TABULATED_NEIGHBOURS};
use crate::engine::lab::search::{Search, SearchSettings};
use crate::engine::lab::{self, Calibration};

fn read_kernel(kernel: JsValue) -> Result<OwnKernel> {
    lab::read_kernel(&from_js(kernel)?)
}

fn read_dimensions(dimensions: JsValue) -> Result<Dimensions> {
    lab::read_dimensions(&from_js(dimensions)?)
}

#[wasm_bindgen(js_name = inspectKernel, unchecked_return_type = "KernelInspection")]
pub fn inspect_kernel(kernel: JsValue, dimensions: JsValue) -> Result<JsValue> {
    to_js(&lab::inspect_in(&read_kernel(kernel)?, read_dimensions(dimensions)?)?)
}

#[wasm_bindgen(js_name = fitKernel, unchecked_return_type = "OwnKernel")]
pub fn fit_kernel(kernel: JsValue) -> Result<JsValue> {
    to_js(&lab::fit(&read_kernel(kernel)?.kernel())?)
}

#[wasm_bindgen(js_name = kernelLanguages, unchecked_return_type = "KernelLanguage[]")]
pub fn kernel_languages() -> Result<JsValue> {
    to_js(&lab::KERNEL_LANGUAGES.as_slice())
}

#[wasm_bindgen(js_name = exportKernel, unchecked_return_type = "KernelSource")]
pub fn export_kernel(kernel: JsValue, language: &str, dimensions: JsValue) -> Result<JsValue> {
    to_js(&lab::export(&read_kernel(kernel)?.to_kernel(read_dimensions(dimensions)?)?, language)?)
}

#[wasm_bindgen]
pub struct WasmCalibration(Calibration);

#[wasm_bindgen]
impl WasmCalibration {
    #[wasm_bindgen(constructor)]
    pub fn new(kernel: JsValue, dimensions: JsValue, method: JsValue, neighbours: JsValue) -> Result<WasmCalibration> {
        make_room(CALIBRATION_NX.pow(3) as usize, TABULATED_NEIGHBOURS.into_iter().fold(0, u32::max))?;
        let (kernel, dimensions) = (read_kernel(kernel)?, read_dimensions(dimensions)?);
        Calibration::new(kernel, dimensions, &from_js(method)?, &from_js(neighbours)?).map(Self)
    }

    pub fn advance(&mut self) -> Result<bool> {
        keep_margin();
        self.0.advance()
    }

    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    #[wasm_bindgen(unchecked_return_type = "OwnKernel")]
    pub fn kernel(&self) -> Result<JsValue> {
        to_js(&self.0.kernel())
    }
}

#[wasm_bindgen]
pub struct WasmSearch(Search);

#[wasm_bindgen]
impl WasmSearch {
    /// Takes settings, or the report of an earlier search to go on from.
    #[wasm_bindgen(constructor)]
    pub fn new(given: JsValue) -> Result<WasmSearch> {
        let given: Value = from_js(given)?;
        let search = match given.get("format") {
            Some(_) => Search::resume(&given)?,
            None => Search::new(SearchSettings::read(&given)?)?,
        };
        make_room(search.settings().largest_run()?, search.settings().neighbours)?;
        Ok(Self(search))
    }

    pub fn advance(&mut self) -> Result<bool> {
        keep_margin();
        self.0.advance()
    }

    #[wasm_bindgen(unchecked_return_type = "SearchReport")]
    pub fn report(&self) -> Result<JsValue> {
        to_js(&self.0.report()?)
    }
}
