//! The studies: what they would run, running it, and what came of it.

use wasm_bindgen::prelude::*;

use super::convert::{from_js, object, to_js};
use super::engine::WasmEngine;
use super::memory::{Promise, keep_margin, make_room};
use crate::engine::error::Result;
use crate::engine::simulation::GlassCache;
use crate::engine::study::{self, Batch, Glimpse, Request, Results};

fn read_results(results: JsValue) -> Result<Results> {
    Results::from_json(&from_js(results)?)
}

fn read_request(selection: JsValue, earlier: JsValue) -> Result<(Request, Option<Results>)> {
    let earlier = (!earlier.is_undefined()).then(|| read_results(earlier)).transpose()?;
    Ok((Request::from_json(&from_js(selection)?, earlier.as_ref())?, earlier))
}

#[wasm_bindgen(js_name = reviewStudies, unchecked_return_type = "StudyReview[]")]
pub fn review_studies(selection: JsValue, results: JsValue) -> Result<JsValue> {
    let (request, results) = read_request(selection, results)?;
    let (chosen, results) = (request.cells()?, request.results_for(&[], results)?);
    let reviews = request.studies_with(&results).into_iter().map(|study| study::review(study, &chosen, &results));
    to_js(&reviews.collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = measureSpeed)]
pub fn measure_speed() -> Result<f64> {
    study::measure_speed()
}

#[wasm_bindgen(js_name = exportResults, unchecked_return_type = "StudyFile[]")]
pub fn export_results(results: JsValue) -> Result<JsValue> {
    to_js(&study::export(&read_results(results)?))
}

/// The results of a selection: the earlier ones and the `finished` cells, with their checks.
#[wasm_bindgen(js_name = joinResults, unchecked_return_type = "Results")]
pub fn join_results(selection: JsValue, earlier: JsValue, finished: JsValue) -> Result<JsValue> {
    let (request, earlier) = read_request(selection, earlier)?;
    let mut results = with_cells(request.results_for(&[], earlier)?, finished)?;
    results.judge();
    to_js(&results)
}

#[wasm_bindgen(js_name = compareResults, unchecked_return_type = "Comparison")]
pub fn compare_results(original: JsValue, finished: JsValue) -> Result<JsValue> {
    let original = read_results(original)?;
    to_js(&original.compare(&with_cells(original.emptied(), finished)?))
}

fn with_cells(mut results: Results, finished: JsValue) -> Result<Results> {
    from_js::<Vec<serde_json::Value>>(finished)?.iter().try_for_each(|outcome| results.adopt(outcome))?;
    Ok(results)
}

#[wasm_bindgen]
pub struct WasmBatch {
    batch: Batch,
    room: Option<Promise>,
}

impl From<Batch> for WasmBatch {
    fn from(batch: Batch) -> Self {
        Self { batch, room: None }
    }
}

#[wasm_bindgen]
impl WasmEngine {
    pub fn reproduce(&self, selection: JsValue, earlier: JsValue) -> Result<WasmBatch> {
        let (request, earlier) = read_request(selection, earlier)?;
        let cells = request.results_for(&[], earlier)?.lacking(request.cells()?)?;
        Ok(Batch::new(cells, &self.glasses).into())
    }
}

#[wasm_bindgen]
impl WasmBatch {
    /// A rerun relaxes every glass again, and takes none from the cache.
    pub fn again(original: JsValue) -> Result<WasmBatch> {
        Ok(Batch::new(read_results(original)?.to_run_again(&[])?, &GlassCache::default()).into())
    }

    pub fn shares(&self, most: usize) -> usize {
        self.batch.shares(most)
    }

    pub fn share(self, index: usize, count: usize) -> WasmBatch {
        self.batch.share(index, count).into()
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.batch.is_done()
    }

    /// One glass iteration or time step. Gives the cell that it finished, if it did.
    #[wasm_bindgen(unchecked_return_type = "Outcome | undefined")]
    pub fn step(&mut self) -> Result<JsValue> {
        if let Some(cell) = self.batch.about_to_start() {
            let particles = cell.config.built().recipe().count;
            self.room = None;
            make_room(particles, cell.config.neighbours)?;
            self.room = Some(Promise::new(particles, &cell.config));
        }
        keep_margin();
        self.batch.step()?.map_or(Ok(JsValue::UNDEFINED), |outcome| to_js(&outcome))
    }

    #[wasm_bindgen(unchecked_return_type = "BatchProgress")]
    pub fn progress(&self) -> Result<JsValue> {
        to_js(&self.batch.progress())
    }

    /// Gives `{ cell, time, l1, width, height, pixels }`, if there is anything to see.
    pub fn glimpse(&self) -> Result<Option<js_sys::Object>> {
        Ok(self.batch.glimpse()?.map(|Glimpse { cell, time, l1, frame }| {
            object([
                ("cell", cell.into()),
                ("time", time.into()),
                ("l1", l1.into()),
                ("width", frame.width.into()),
                ("height", frame.height.into()),
                ("pixels", js_sys::Uint8ClampedArray::from(frame.pixels.as_slice()).into()),
            ])
        }))
    }
}
