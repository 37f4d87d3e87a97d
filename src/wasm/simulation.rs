//! One run. Every method does a short piece of work: the worker loops, and listens in between.

use js_sys::{Float32Array, Object};
use wasm_bindgen::prelude::*;
use web_time::Instant;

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

/// Memory may grow between pieces, when the pool is idle.
fn piece(simulation: &mut Simulation, unit: &mut (dyn FnMut(&mut Simulation) -> Result<bool> + Send)) -> Result<bool> {
    keep_margin();
    simulation.piece(unit)
}

/// One glass iteration or, once the glass is ready, one natural time step.
fn step(simulation: &mut Simulation) -> Result<()> {
    if simulation.is_ready() { simulation.step() } else { simulation.prepare_step() }
}

#[wasm_bindgen]
impl WasmSimulation {
    /// Some glass iterations, if any are needed. True once the glass is ready.
    #[wasm_bindgen(js_name = prepareStep)]
    pub fn prepare_step(&mut self) -> Result<bool> {
        piece(&mut self.inner, &mut Simulation::prepare_unit)
    }

    /// Takes some of `count` steps, and returns how many are left.
    pub fn step(&mut self, mut count: f64) -> Result<f64> {
        piece(&mut self.inner, &mut |simulation| {
            count -= 1.0;
            step(simulation).map(|()| count <= 0.0)
        })?;
        Ok(count)
    }

    /// With `every`, it adds to the history on the way.
    #[wasm_bindgen(js_name = stepTowards)]
    pub fn step_towards(&mut self, time: f64, every: Option<f64>) -> Result<bool> {
        piece(&mut self.inner, &mut |simulation| match every {
            Some(every) => self.history.step_towards(simulation, time, every),
            None => simulation.step_towards(time),
        })
    }

    #[wasm_bindgen(js_name = seekStep)]
    pub fn seek_step(&mut self, time: f64) -> Result<bool> {
        let arrived = piece(&mut self.inner, &mut |simulation| simulation.seek_step(time))?;
        self.history.forget_after(time);
        Ok(arrived)
    }

    /// Takes at least one step. True once another would overrun the budget, the time has passed `until`, or it has
    /// landed on `stop_at`.
    pub fn advance(&mut self, budget_ms: f64, until: f64, stop_at: f64) -> Result<bool> {
        let has_reached = |simulation: &Simulation, time: f64| simulation.is_ready() && simulation.time() >= time;
        // Two workers' clocks may disagree, so the time is first read on the thread that does the work.
        let mut start = None;
        piece(&mut self.inner, &mut |simulation| {
            let began = Instant::now();
            let start = *start.get_or_insert(began);
            if stop_at == f64::INFINITY {
                step(simulation)?;
            } else if has_reached(simulation, stop_at) || simulation.step_towards(stop_at)? {
                return Ok(true);
            }
            let with_another = start.elapsed() + began.elapsed();
            Ok(1e3 * with_another.as_secs_f64() >= budget_ms || has_reached(simulation, until))
        })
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
