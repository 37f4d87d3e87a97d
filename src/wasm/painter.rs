//! Puts the renderer's pixels on a canvas in the worker, so that the page only shows a finished bitmap.

use js_sys::{Object, Uint8ClampedArray};
use wasm_bindgen::prelude::*;
use web_sys::{ImageData, OffscreenCanvas, OffscreenCanvasRenderingContext2d};

use super::convert::{from_js, object, to_js};
use super::simulation::WasmSimulation;
use crate::engine::render::{self, Frame};

#[wasm_bindgen]
pub struct Painter {
    context: OffscreenCanvasRenderingContext2d,
}

#[wasm_bindgen]
impl Painter {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Result<Painter, JsValue> {
        let context = OffscreenCanvas::new(1, 1)?.get_context("2d")?;
        let context = context.ok_or("this browser gave no 2D canvas")?.unchecked_into();
        Ok(Self { context })
    }

    /// Gives `{ image, legend }`.
    pub fn paint(&self, simulation: &WasmSimulation, view: JsValue, lens: JsValue) -> Result<Object, JsValue> {
        self.picture(&render::draw_through(&simulation.inner, &from_js(view)?, &from_js(lens)?)?)
    }
}

impl Painter {
    pub(super) fn picture(&self, frame: &Frame) -> Result<Object, JsValue> {
        let canvas = self.context.canvas();
        if (canvas.width(), canvas.height()) != (frame.width, frame.height) {
            canvas.set_width(frame.width);
            canvas.set_height(frame.height);
        }
        // ImageData refuses shared memory, so the pixels are copied out.
        let pixels = Uint8ClampedArray::from(frame.pixels.as_slice());
        let image = ImageData::new_with_js_u8_clamped_array(&pixels, frame.width)?;
        self.context.put_image_data(&image, 0.0, 0.0)?;
        let bitmap = canvas.transfer_to_image_bitmap()?;
        Ok(object([("image", bitmap.into()), ("legend", to_js(&frame.legend)?)]))
    }
}
