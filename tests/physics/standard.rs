//! Standard SPH, and the keys and problems that come with it. With `--nocapture` these print the figures of
//! docs/beyond.md.

use glassbox_sph::exact::riemann::Riemann;
use serde_json::{Value, json};

use super::{SEEDS, assert_close, run, simulation, with};

fn flat(keys: Value) -> Value {
    with(json!({ "dimensions": 2 }), keys)
}

#[test]
fn with_no_dissipation_its_drifts_fall_as_the_step_squared() {
    for (dimensions, nx, seed) in [(2, 24, 1), (2, 24, 2), (2, 24, 3), (3, 10, 1)] {
        let flow = json!({ "problem": "formula", "method": "sph", "kernel": "C4", "alpha": 0, "beta": 0, "vx": "0.4*sin(2*pi*x)" });
        let [long, short] = [0.2, 0.1].map(|courant| {
            let keys = json!({ "dimensions": dimensions, "nx": nx, "seed": seed, "courant": courant });
            let mut gas = simulation(with(flow.clone(), keys));
            gas.prepare().unwrap();
            let (first, mut worst) = (gas.sample(), [0.0_f64; 2]);
            while gas.status().time < 0.2 {
                gas.step().unwrap();
                let now = gas.sample();
                worst = [worst[0].max(now.energy_drift), worst[1].max((now.entropy / first.entropy - 1.0).abs())];
            }
            worst
        });
        let falls = [long[0] / short[0], long[1] / short[1]];
        println!("{dimensions}D, seed {seed}: half the step divides the drifts in energy and entropy by {falls:.2?}");
        falls.into_iter().for_each(|fall| assert_close("the fall", fall, 4.0, 0.8));
    }
}

#[test]
#[ignore = "takes half a minute"]
fn the_optimised_kernel_pays_on_the_vortex_in_3d() {
    for seed in SEEDS {
        let error = |kernel| run(json!({ "method": "sph", "nx": 32, "kernel": kernel, "seed": seed }), 1.0).sample().l1;
        let [usual, optimised] = ["C2", "O64"].map(|kernel| error(kernel).unwrap());
        println!("seed {seed}: L1 is {usual:.4} with C2 and {optimised:.4} with O64");
        assert!(optimised < 0.8 * usual);
    }
}

#[test]
fn it_rounds_the_square_which_gdsph_keeps() {
    for seed in SEEDS {
        let [standard, gdsph] = ["sph", "gdsph"].map(|method| {
            let mut square =
                run(flat(json!({ "problem": "square", "kernel": "C2", "method": method, "seed": seed })), 0.0);
            assert_eq!(square.sample().squareness, Some(1.0));
            square.run_until(3.0).unwrap();
            // The report finds the square's particles by their entropy. Here they are followed from the start.
            let (origins, gas) = (square.origins(), square.snapshot());
            let own = || (0..origins.len()).filter(|&a| origins[a][0].abs().max(origins[a][1].abs()) < 0.25);
            let corner = |x: f32, y: f32| f64::from((x * x + y * y).powi(2) * (4.0 * y.atan2(x)).cos());
            let followed = own().map(|a| corner(gas.x[a], gas.y[a])).sum::<f64>()
                / own().map(|a| corner(origins[a][0], origins[a][1])).sum::<f64>();
            let reported = square.sample().squareness.unwrap();
            assert_close("squareness", reported, followed, 0.15);
            reported
        });
        println!("seed {seed}: the squareness is {standard:.2} with standard SPH and {gdsph:.2} with GDSPH");
        assert!(standard.abs() < 0.15 && gdsph > 0.9);
    }
}

#[test]
fn conductivity_at_least_halves_the_pressure_blip() {
    for seed in SEEDS {
        let [without, with] = [0, 1].map(|conductivity| {
            let keys =
                json!({ "problem": "sod", "nx": 128, "method": "sph", "kernel": "C2", "conductivity": conductivity });
            let gas = run(super::with(flat(keys), json!({ "seed": seed })), 0.2).snapshot();
            let exact = Riemann::new([1.0, 0.0, 1.0].into(), [0.25, 0.0, 0.1795].into(), 5.0 / 3.0);
            let [_, _, contact, ..] = exact.wave_speeds().map(|speed| (0.2 * speed) as f32);
            let plateau = exact.star_left.pressure as f32;
            // Means over strips half a spacing wide, so that the noise of single particles is not taken for the blip.
            let strip = |step: i32| {
                let inside = (0..gas.x.len()).filter(|&a| ((gas.x[a] - contact) * 256.0).floor() as i32 == step);
                let pressures: Vec<_> = inside.map(|a| gas.pressure[a] / plateau - 1.0).collect();
                (!pressures.is_empty()).then(|| pressures.iter().sum::<f32>() / pressures.len() as f32)
            };
            let (low, high) =
                (-10..10).filter_map(strip).fold((0.0_f32, 0.0_f32), |(low, high), p| (low.min(p), high.max(p)));
            100.0 * (high - low)
        });
        println!("seed {seed}: the blip spans {without:.1}% of the pressure, and {with:.1}% with conductivity");
        assert!(with < 0.5 * without);
    }
}

#[test]
fn the_wave_follows_its_exact_solution_under_every_method() {
    for (method, dimensions, nx) in [("gdsph", 2, 32), ("isph", 2, 32), ("sph", 2, 32), ("sph", 3, 24)] {
        let mut wave = simulation(json!({ "problem": "wave", "method": method, "dimensions": dimensions, "nx": nx }));
        for (time, share) in [(0.0, 1.0), (0.5, -1.0), (1.0, 1.0)] {
            wave.run_until(time).unwrap();
            let sample = wave.sample();
            assert_close(method, sample.mode_amplitude.unwrap(), 1e-3 * share, 3e-5);
            assert_close("the expected amplitude", sample.expected.unwrap(), 1e-3 * share, 1e-12);
            assert!(sample.l1.unwrap() < 3e-5, "{method} at t = {time}: {sample:?}");
        }
    }
}

#[test]
fn a_typed_exact_answer_gives_the_mean_error_and_a_plot() {
    let flow = flat(json!({ "problem": "formula", "nx": 24, "vx": 0.5, "density": "1 + 0.3*sin(2*pi*x)" }));
    let judged = |exact: &str| run(with(flow.clone(), json!({ "exact": exact })), 0.5);
    let carried = judged("density = 1 + 0.3*sin(2*pi*(x - 0.5*t))");
    let gas = carried.snapshot();
    let error = |a: usize| f64::from(gas.rho[a] - 1.0 - 0.3 * (std::f32::consts::TAU * (gas.x[a] - 0.25)).sin()).abs();
    assert_close(
        "l1",
        carried.sample().l1.unwrap(),
        (0..gas.x.len()).map(error).sum::<f64>() / gas.x.len() as f64,
        1e-6,
    );
    assert!(carried.sample().l1.unwrap() < 0.02);
    assert_eq!((carried.profiles(50)[0].name, carried.profiles(50)[0].x_label), ("exact", "x"));
    assert_close("a wrong answer", judged("VX = 2*t").sample().l1.unwrap(), 0.5, 0.01);
    let lapsed = judged("vy = sqrt(0.3 - t)");
    assert!(lapsed.sample().l1.is_none() && lapsed.status().note.unwrap().contains("not finite"));
}

#[test]
fn the_switch_never_falls_below_alphamin() {
    let least = |alphamin: f64| {
        let gas = run(flat(json!({ "nx": 16, "viscosity": "switch", "alpha": 2, "alphamin": alphamin })), 0.3);
        gas.viscosities().into_iter().fold(f32::MAX, f32::min)
    };
    assert_close("the floor", least(0.3).into(), 0.3, 1e-6);
    assert!(least(0.0) < 0.01);
}

#[test]
fn a_self_weight_of_one_gives_the_textbooks_plain_sum() {
    let mut gas =
        run(flat(json!({ "nx": 16, "kernel": "gaussian", "neighbours": 16, "selfweight": 1, "method": "sph" })), 0.0);
    let (probe, edge) = (gas.probe(5).unwrap(), (-9.0_f64).exp());
    // ∫ (exp(−9q²) − exp(−9)) 2πq dq, over the disc.
    let integral = std::f64::consts::PI * ((1.0 - edge) / 9.0 - edge) * probe.support.powi(2);
    let plain: f64 = probe.neighbours.iter().map(|b| b.mass * ((-9.0 * b.q * b.q).exp() - edge) / integral).sum();
    assert_close("the density", probe.rho, plain, 1e-4);
    assert_eq!(gas.report().unwrap().self_weight, 1.0);
    let calibrated = run(flat(json!({ "nx": 16, "kernel": "C2", "neighbours": 16, "method": "sph" })), 0.0);
    assert_close("the mean density", calibrated.sample().density_mean, 1.0, 2e-3);
}
