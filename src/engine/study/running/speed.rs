//! How fast this machine runs cells.

use serde_json::json;
use web_time::Instant;

use crate::engine::config::Config;
use crate::engine::error::Result;
use crate::engine::simulation::Simulation;

const PROBE_STEPS: usize = 12;

/// The work that this machine does in a second, from a few steps of a small vortex.
pub fn measure_speed() -> Result<f64> {
    let mut simulation = Simulation::new(Config::from_json(&json!({ "nx": 32, "start": "lattice" }))?)?;
    let mut seconds = [0.0; PROBE_STEPS];
    for step in &mut seconds {
        let start = Instant::now();
        simulation.step()?;
        *step = start.elapsed().as_secs_f64();
    }
    // A browser is still compiling during the first steps, and may round its clock to a millisecond.
    let later = &seconds[PROBE_STEPS / 2..];
    Ok((simulation.status().particles * later.len()) as f64 / later.iter().sum::<f64>().max(1e-3))
}
