//! Individual time steps, particle by particle.

use serde_json::json;

use super::Simulation;
use crate::engine::config::Config;

#[test]
fn cold_gas_is_woken_before_the_blast_reaches_it() {
    let config = json!({ "problem": "sedov", "dimensions": 2, "nx": 48, "timesteps": "individual" });
    let mut blast = Simulation::new(Config::from_json(&config).unwrap()).unwrap();
    for time in [0.002, 0.01, 0.03] {
        blast.run_until(time).unwrap();
        let (steps, gas) = (blast.time_steps(), blast.snapshot());
        let shortest = steps.iter().copied().fold(f64::INFINITY, f64::min);
        assert!(steps.iter().all(|step| step.log2().fract() == 0.0));
        let idle = steps.iter().filter(|&&step| step >= 32.0 * shortest).count();
        assert!(2 * idle > steps.len(), "only {idle} particles are idle at t = {time}");

        // The gas at rest has a pressure of 10⁻⁵, and by itself would take steps longer than the run.
        let mut woken = 0;
        for a in (0..steps.len()).filter(|&a| gas.pressure[a] > 0.1) {
            let touches = |&b: &usize| (gas.x[a] - gas.x[b]).hypot(gas.y[a] - gas.y[b]) < 1.99 * gas.h[a].max(gas.h[b]);
            for b in (0..steps.len()).filter(touches) {
                // A neighbour hears of a step one step late, by when it may have been halved.
                assert!(steps[b] <= 4.0 * steps[a], "{} beside {} at t = {time}", steps[b], steps[a]);
                woken += usize::from(gas.pressure[b] < 1e-3);
            }
        }
        assert!(woken > 0);
    }
}
