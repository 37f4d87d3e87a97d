//! A model of what a small run should gain from more threads than this machine has: `cargo bench --bench cores`.
//!
//! It times every task of every loop on one thread, and then deals each to the thread that comes free first. It
//! knows nothing of caches, or of cores that share their resources.

use std::error::Error;
use std::time::Instant;

use glassbox_sph::config::Config;
use glassbox_sph::pieces::pieces_of;
use glassbox_sph::simulation::Simulation;
use serde_json::json;

/// A whole number of the cycles in which the particles are sorted.
const STEPS: usize = 160;
/// What the model charges each time that the threads meet, in seconds.
const MEETINGS: [f64; 2] = [0.0, 5e-6];

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    for nx in [80, 160] {
        let mut vortex = Simulation::new(Config::from_json(&json!({ "dimensions": 2, "nx": nx, "start": "tiled" }))?)?;
        vortex.run_until(0.05)?;
        let (start, mut outcome) = (Instant::now(), Ok(()));
        let mut loops = pieces_of(|| outcome = (0..STEPS).try_for_each(|_| vortex.step()));
        let whole = start.elapsed().as_secs_f64();
        outcome?;
        loops.retain(|tasks| tasks.len() > 1);
        let serial = whole - loops.iter().flatten().sum::<f64>();
        println!(
            "{} particles: {:.2} ms and {} loops a step, at most {} tasks a loop, {:.1}% serial",
            nx * nx,
            1e3 * whole / STEPS as f64,
            loops.len() / STEPS,
            loops.iter().map(Vec::len).max().unwrap_or(0),
            100.0 * serial / whole
        );
        for meeting in MEETINGS {
            let gain =
                |threads| whole / (serial + loops.iter().map(|tasks| meeting + span(tasks, threads)).sum::<f64>());
            let gains = [2, 4, 8, 16].map(|threads| format!("{:.2} on {threads}", gain(threads)));
            println!("  with {} µs a meeting: {}", 1e6 * meeting, gains.join(", "));
        }
    }
    Ok(())
}

/// How long a loop takes if each task goes to the thread that comes free first.
fn span(tasks: &[f64], threads: usize) -> f64 {
    let mut busy = vec![0.0; threads];
    for task in tasks {
        busy[0] += task;
        busy.sort_by(f64::total_cmp);
    }
    busy[threads - 1]
}
