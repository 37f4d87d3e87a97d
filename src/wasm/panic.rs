//! Tells the page of a panic from whichever thread had it, as the engine's worker may be blocked on that thread.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = glassboxPanicked)]
    fn tell_page(message: &str);
}

#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        tell_page(&panic.to_string());
    }));
}

/// Panics on a pool thread, if there is one, so that the tests can show the page recovering from the real thing.
#[wasm_bindgen(js_name = rehearsePanic)]
pub fn rehearse_panic() {
    rayon::scope(|_| panic!("a rehearsal"));
}
