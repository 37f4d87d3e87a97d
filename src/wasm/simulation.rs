//! One run. Every method does a short piece of work: the worker loops, and listens in between.

use js_sys::{Float32Array, Object};
use wasm_bindgen::prelude::*;

use super::convert::{object, to_js};
use super::memory::{Promise, keep_margin};
use crate::engine::error::Result;
use crate::engine::simulation::{History, Simulation};

#[wasm_bindgen]
pub struct WasmSimulation {
    pub(super) inner: Simulation,
    history: History,
    _room: Promise,
}

impl From<Simulation> for WasmSimulation {
    fn from(inner: Simulation) -> Self {
        Self { _room: Promise::new(inner.particle_count(), inner.config()), history: History::default(), inner }
    }
}

#[wasm_bindgen]
impl WasmSimulation {
    /// One glass iteration, if one is needed. True once the glass is ready.
    #[wasm_bindgen(js_name = prepareStep)]
    pub fn prepare_step(&mut self) -> Result<bool> {
        keep_margin();
        self.inner.prepare_step()?;
        Ok(self.inner.is_ready())
    }

    /// One glass iteration or, once the glass is ready, one natural time step.
    pub fn step(&mut self) -> Result<()> {
        keep_margin();
        if self.inner.is_ready() { self.inner.step() } else { self.inner.prepare_step() }
    }

    /// With `every`, it adds to the history on the way.
    #[wasm_bindgen(js_name = stepTowards)]
    pub fn step_towards(&mut self, time: f64, every: Option<f64>) -> Result<bool> {
        keep_margin();
        match every {
            Some(every) => self.history.step_towards(&mut self.inner, time, every),
            None => self.inner.step_towards(time),
        }
    }

    #[wasm_bindgen(js_name = seekStep)]
    pub fn seek_step(&mut self, time: f64) -> Result<bool> {
        keep_margin();
        let arrived = self.inner.seek_step(time)?;
        self.history.forget_after(time);
        Ok(arrived)
    }

    pub fn push(&mut self, x: f64, y: f64, vx: f64, vy: f64, radius: f64) -> Result<()> {
        self.inner.push(x, y, vx, vy, radius)
    }

    #[wasm_bindgen(unchecked_return_type = "Probe")]
    pub fn probe(&self, index: usize) -> Result<JsValue> {
        to_js(&self.inner.probe(index)?)
    }

    pub fn nearest(&self, x: f64, y: f64, z: f64) -> usize {
        self.inner.nearest_particle([x, y, z])
    }

    #[wasm_bindgen(js_name = hasReached)]
    pub fn has_reached(&self, time: f64) -> bool {
        self.inner.is_ready() && self.inner.time() >= time
    }

    pub fn reset(&mut self) -> Result<()> {
        self.history = History::default();
        self.inner.reset()
    }

    #[wasm_bindgen(unchecked_return_type = "Config")]
    pub fn config(&self) -> Result<JsValue> {
        to_js(self.inner.config())
    }

    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> Result<JsValue> {
        to_js(&self.inner.status())
    }

    #[wasm_bindgen(unchecked_return_type = "Sample")]
    pub fn sample(&self) -> Result<JsValue> {
        to_js(&self.inner.sample())
    }

    #[wasm_bindgen(unchecked_return_type = "Metrics")]
    pub fn metrics(&mut self) -> Result<JsValue> {
        to_js(&self.inner.metrics()?)
    }

    #[wasm_bindgen(unchecked_return_type = "Metrics[]")]
    pub fn history(&self) -> Result<JsValue> {
        to_js(self.history.rows())
    }

    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&mut self) -> Result<JsValue> {
        to_js(&self.inner.report()?)
    }

    #[wasm_bindgen(unchecked_return_type = "Timings")]
    pub fn timings(&self) -> Result<JsValue> {
        to_js(&self.inner.timings())
    }

    #[wasm_bindgen(unchecked_return_type = "Profile[]")]
    pub fn profiles(&self, max_points: usize) -> Result<JsValue> {
        to_js(&self.inner.profiles(max_points))
    }

    /// Copies, since a view of wasm memory would detach when it grows.
    pub fn particles(&self) -> Object {
        let snapshot = self.inner.snapshot();
        let fields = [
            ("x", &snapshot.x),
            ("y", &snapshot.y),
            ("z", &snapshot.z),
            ("vx", &snapshot.vx),
            ("vy", &snapshot.vy),
            ("vz", &snapshot.vz),
            ("m", &snapshot.m),
            ("h", &snapshot.h),
            ("rho", &snapshot.rho),
            ("u", &snapshot.u),
            ("P", &snapshot.pressure),
        ];
        object(fields.map(|(name, values)| (name, Float32Array::from(values.as_slice()).into())))
    }
}
