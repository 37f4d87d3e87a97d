//! Configs, and what one worker's simulations share.

use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use super::memory::make_room;
use super::simulation::WasmSimulation;
use crate::engine::config::Config;
use crate::engine::error::Result;
use crate::engine::simulation::{GlassCache, Simulation};

#[wasm_bindgen]
#[derive(Default)]
pub struct WasmEngine {
    pub(super) glasses: GlassCache,
}

#[wasm_bindgen]
impl WasmEngine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn open(&self, config: JsValue) -> Result<WasmSimulation> {
        let config = read_config(config)?;
        make_room(config.most_particles(), config.neighbours)?;
        // In the glass problem the relaxation is the thing to be watched, so it is never skipped.
        let glasses = if config.problem.look.relaxes { &GlassCache::default() } else { &self.glasses };
        Simulation::with_cache(config, glasses).map(WasmSimulation::from)
    }
}

pub fn read_config(config: JsValue) -> Result<Config> {
    Config::from_json(&from_js(config)?)
}

#[wasm_bindgen(js_name = resolveConfig, unchecked_return_type = "Config")]
pub fn resolve_config(config: JsValue) -> Result<JsValue> {
    to_js(&read_config(config)?)
}
