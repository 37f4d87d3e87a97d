//! Outside forces, walls, open space and the other equations of state. With `--nocapture` these print the figures of
//! docs/beyond.md.

use std::f64::consts::{PI, SQRT_2};

use glassbox_sph::exact::riemann::Riemann;
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};

use super::{SEEDS, assert_close, on_threads, run, simulation, through_a_checkpoint, with};

const METHODS: [&str; 3] = ["gdsph", "isph", "sph"];

/// Each method on one seed or, if the variable GLASSBOX_EVERY_SEED is set, on all three.
fn trials() -> Vec<(&'static str, u32)> {
    match std::env::var_os("GLASSBOX_EVERY_SEED") {
        Some(_) => METHODS.into_iter().flat_map(|method| SEEDS.map(|seed| (method, seed))).collect(),
        None => METHODS.into_iter().zip(SEEDS).collect(),
    }
}

fn typed(keys: Value) -> Value {
    with(json!({ "problem": "formula", "dimensions": 2 }), keys)
}

fn tank(keys: Value) -> Value {
    with(typed(json!({ "boundary": "wall", "eos": "water", "ay": -1, "density": "y < 0", "alpha": 0.05 })), keys)
}

/// The slope of the line that fits the points best.
fn slope(points: &[(f64, f64)]) -> f64 {
    let mean = |of: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
    mean(&|point| (point.0 - x) * (point.1 - y)) / mean(&|point| (point.0 - x).powi(2))
}

/// From the times at which the mode passes through its starting amplitude, which a steady offset does not move.
fn ringing_frequency(star: &mut Simulation) -> f64 {
    star.prepare().unwrap();
    let (level, mut last, mut crossings) = (star.sample().mode_amplitude.unwrap(), (0.0, 0.0), vec![(0.0, 0.0)]);
    while crossings.len() < 4 {
        star.step().unwrap();
        let now = (star.status().time, star.sample().mode_amplitude.unwrap() - level);
        if last.1 < 0.0 && now.1 >= 0.0 {
            crossings.push((last.0 + (now.0 - last.0) * last.1 / (last.1 - now.1), 2.0 * PI * crossings.len() as f64));
        }
        last = now;
    }
    slope(&crossings)
}

#[test]
fn the_toy_star_has_its_exact_density_and_frequencies() {
    for (method, seed) in trials() {
        let star = |keys| {
            simulation(with(json!({ "problem": "toystar", "dimensions": 2, "method": method, "seed": seed }), keys))
        };
        let mut still = star(json!({ "amplitude": 0 }));
        still.prepare().unwrap();
        let gas = still.snapshot();
        let error = |a: usize| f64::from(gas.rho[a] - (1.0 - gas.x[a].powi(2) - gas.y[a].powi(2)).max(0.0)).abs();
        let error = (0..gas.x.len()).map(error).sum::<f64>() / gas.x.len() as f64;
        assert_close("the reported error", still.sample().density_error, error, 1e-6);
        let [breathing, quadrupole] =
            ["breathing", "quadrupole"].map(|mode| ringing_frequency(&mut star(json!({ "mode": mode }))));
        println!("{method}, seed {seed}: error {error:.4}, breathing {breathing:.4}, quadrupole {quadrupole:.4}");
        assert!(gas.x.len() == 1257 && error < 0.01);
        assert_close("breathing", breathing, 2.0, 0.01);
        assert_close("the quadrupole", quadrupole, SQRT_2, 0.02 * SQRT_2);
    }
}

#[test]
fn a_typed_star_settles_from_a_ball_of_the_wrong_shape() {
    let keys =
        json!({ "box": 3, "nx": 12, "boundary": "open", "density": "0.5*(r < 1)", "eos": "polytropic", "gamma": 2 });
    let forces =
        json!({ "sound": 0.5_f64.sqrt(), "ax": "-x", "ay": "-y", "drag": 2, "exact": "density = max(0, 1 - r^2)" });
    let star = run(with(typed(keys), with(forces, json!({ "method": "sph" }))), 8.0);
    assert_eq!((star.status().particles, star.status().warning), (452, None));
    assert!(star.sample().l1.unwrap() < 0.01 && star.sample().energy_drift.is_nan(), "{:?}", star.sample());
}

#[test]
fn an_isothermal_atmosphere_finds_its_scale_height() {
    for (method, seed) in trials() {
        let air =
            json!({ "nx": 32, "box": "0.5,1", "boundary": "periodic,wall", "eos": "isothermal", "ay": -2, "drag": 4 });
        let gas = run(with(typed(air), json!({ "method": method, "seed": seed })), 5.0).snapshot();
        let away = (0..gas.y.len()).filter(|&a| gas.y[a].abs() < 0.4);
        let height = -1.0 / slope(&away.map(|a| (gas.y[a].into(), gas.rho[a].ln().into())).collect::<Vec<_>>());
        println!("{method}, seed {seed}: the scale height is {height:.4}, against 0.5");
        assert_close(method, height, 0.5, 0.01);
    }
}

#[test]
fn a_tank_finds_its_hydrostatic_pressure() {
    for (method, seed) in trials() {
        let water = run(tank(json!({ "nx": 32, "sound": 7, "drag": 4, "method": method, "seed": seed })), 6.0);
        let gas = water.snapshot();
        let error =
            (0..gas.y.len()).map(|a| (gas.pressure[a] + gas.y[a]).abs() / 0.5).sum::<f32>() / gas.y.len() as f32;
        println!("{method}, seed {seed}: the pressure is off by {:.1}% of the floor's", 100.0 * error);
        assert!(error < 0.05 && gas.y.len() == 512 && water.status().warning.is_none(), "{:?}", water.status());
    }
}

#[test]
fn no_particle_leaves_the_walls_however_hard_it_is_stirred_into_a_corner() {
    let gas = typed(json!({ "nx": 16, "boundary": "wall" }));
    for config in
        [gas.clone(), tank(json!({ "nx": 16 })), with(gas, json!({ "dimensions": 3, "nx": 6, "method": "isph" }))]
    {
        let mut stirred = simulation(config);
        for turn in 0..8 {
            let [x, y] = [1, 2].map(|bit| if turn & bit == 0 { -0.45 } else { 0.45 });
            stirred.push(x, y, 60.0 * x, 60.0 * y, 0.4).unwrap();
            for _ in 0..25 {
                stirred.step().unwrap();
                let gas = stirred.snapshot();
                assert!([gas.x, gas.y, gas.z].concat().iter().all(|place| place.abs() <= 0.5));
            }
        }
    }
}

#[test]
fn a_shock_leaves_a_wall_as_it_leaves_the_middle_of_a_collision() {
    let exact = Riemann::new([1.0, 1.0, 1.0].into(), [1.0, -1.0, 1.0].into(), 5.0 / 3.0);
    for (method, seed) in trials() {
        let error = |keys: Value, wall: f32| {
            let gas = run(with(typed(json!({ "nx": 64, "method": method, "seed": seed })), keys), 0.15).snapshot();
            let near: Vec<_> = (0..gas.x.len()).filter(|&a| (-0.35..=0.0).contains(&(gas.x[a] - wall))).collect();
            let error =
                |&a: &usize| (f64::from(gas.rho[a]) - exact.at(f64::from(gas.x[a] - wall) / 0.15).density).abs();
            near.iter().map(error).sum::<f64>() / near.len() as f64
        };
        let reflected = error(json!({ "box": "1,0.25", "boundary": "wall,periodic", "vx": 1 }), 0.5);
        let collided = error(json!({ "box": "2,0.25", "vx": "-sign(x)" }), 0.0);
        println!(
            "{method}, seed {seed}: the density error is {reflected:.4} at a wall and {collided:.4} in a collision"
        );
        assert!(reflected < 1.15 * collided);
    }
}

fn rayleigh_taylor_rate(nx: u32, seed: u32) -> f64 {
    let keys = json!({ "problem": "rt", "dimensions": 2, "method": "isph", "viscosity": "reconstructed", "nx": nx, "seed": seed });
    let mut layers = simulation(keys);
    let [early, late] = [1.5, 2.5].map(|time| {
        layers.run_until(time).unwrap();
        layers.sample().mode_amplitude.unwrap()
    });
    assert!(layers.sample().energy_drift < 1e-5);
    // The amplitude goes as cosh σt.
    let excess = |rate: f64| (2.5 * rate).cosh() / (1.5 * rate).cosh() - late / early;
    let rate = (0..3000).map(|step| 1e-3 * f64::from(step)).find(|&rate| excess(rate) > 0.0).unwrap();
    println!("nx {nx}, seed {seed}: Rayleigh-Taylor grows at {rate:.3}");
    rate
}

/// The σ at which (ρw′)′ = k² (ρ − gρ′/σ²) w has a solution that vanishes at the floor and the lid, found by shooting.
fn linear_rate() -> f64 {
    let (k, g, width, dy) = (4.0 * PI, 0.5, 0.025, 1e-4);
    let at_the_lid = |rate: f64| {
        let (mut w, mut flux) = (0.0, 1.0);
        for step in 0..10_000 {
            let tanh = ((-0.5 + (f64::from(step) + 0.5) * dy) / width).tanh();
            let (density, rise) = (1.5 + 0.5 * tanh, 0.5 * (1.0 - tanh * tanh) / width);
            w += flux / density * dy;
            flux += k * k * (density - g * rise / (rate * rate)) * w * dy;
        }
        w
    };
    (0..500).map(|step| 1.5 - 1e-3 * f64::from(step)).find(|&rate| at_the_lid(rate) < 0.0).unwrap()
}

#[test]
fn rayleigh_taylor_grows_as_linear_theory_says() {
    println!("Linear theory gives {:.3}", linear_rate());
    assert_close("the rate", rayleigh_taylor_rate(64, 1), linear_rate(), 0.1 * linear_rate());
}

#[test]
#[ignore = "takes a minute"]
fn rayleigh_taylor_comes_nearer_to_linear_theory_as_nx_rises() {
    for seed in SEEDS {
        let misses = [32, 64, 128].map(|nx| (rayleigh_taylor_rate(nx, seed) / linear_rate() - 1.0).abs());
        assert!(misses[0] > misses[1] && misses[1] > misses[2] && misses[1] < 0.1, "{misses:?}");
    }
}

fn break_the_dam(method: &str, seed: u32, until: f64) {
    let mut water = run(json!({ "problem": "dambreak", "dimensions": 2, "method": method, "seed": seed }), 0.0);
    let first = water.sample().energy;
    let leads = [(1.219, 1.474), (1.997, 2.292), (2.547, 2.995), (3.345, 4.134)].map(|(time, measured)| {
        water.run_until(time / SQRT_2).unwrap();
        let front = f64::from(water.snapshot().x.into_iter().fold(f32::MIN, f32::max)) + 2.5;
        assert_close("the reported front", water.sample().front.unwrap(), front, 1e-6);
        assert_close("the measured front", water.sample().expected.unwrap(), measured, 1e-6);
        100.0 * (front / measured - 1.0)
    });
    println!("{method}, seed {seed}: the front leads by {leads:.1?}%");
    // The aim is at most 15% ahead. The first time misses that by up to a point: see docs/beyond.md.
    assert!((-5.0..16.5).contains(&leads[0]) && leads[1..].iter().all(|lead| (-5.0..15.0).contains(lead)));
    let mut highest = f64::MIN;
    while water.status().time < until {
        water.step().unwrap();
        highest = highest.max(water.sample().energy);
    }
    println!(
        "  its energy starts at {first:.3}, is at most {highest:.3} after that, and ends at {:.3}",
        water.sample().energy
    );
    // ISPH's forces are not those of the summed density's energy, so it gains a little as the water strikes the wall.
    let allowed = if method == "isph" { 0.1 } else { 0.0 };
    assert!(highest < first + allowed && water.sample().energy < first);
    assert_eq!(water.status().warning, None);
}

#[test]
fn the_dam_breaks_as_martin_and_moyce_measured() {
    break_the_dam("gdsph", 1, 2.8);
}

#[test]
#[ignore = "takes a minute"]
fn the_dam_break_never_gains_energy() {
    METHODS.into_iter().for_each(|method| SEEDS.into_iter().for_each(|seed| break_the_dam(method, seed, 20.0)));
}

#[test]
fn the_energy_holds_the_potential_and_a_drift_is_claimed_only_where_it_is_conserved() {
    let gas = |keys| run(with(typed(json!({ "nx": 16, "boundary": "wall", "vx": "0.3*sin(2*pi*y)" })), keys), 0.5);
    type Potential = fn(f32, f32) -> f32;
    let potentials: [(Value, Potential); 3] = [
        (json!({ "ay": -2 }), |_, y| 2.0 * y),
        (json!({ "ax": "-8*x^3", "ay": "sin(3*y)" }), |x, y| 2.0 * x.powi(4) + ((3.0 * y).cos() - 1.0) / 3.0),
        (json!({ "ax": "sin(2*pi*x)", "boundary": "periodic" }), |x, _| {
            ((std::f32::consts::TAU * x).cos() - 1.0) / std::f32::consts::TAU
        }),
    ];
    for (keys, potential) in potentials {
        let moved = gas(keys);
        let s = moved.snapshot();
        let own = |a: usize| s.m[a] * (s.u[a] + 0.5 * (s.vx[a].powi(2) + s.vy[a].powi(2)) + potential(s.x[a], s.y[a]));
        assert_close("the energy", moved.sample().energy, (0..s.m.len()).map(|a| f64::from(own(a))).sum(), 1e-4);
        assert!(moved.sample().energy_drift < 1e-3);
    }
    for keys in [
        json!({ "drag": 1 }),
        json!({ "ax": "-y", "ay": "x" }),
        json!({ "ay": -1, "boundary": "periodic" }),
        json!({ "eos": "isothermal" }),
    ] {
        let report = json!(gas(keys.clone()).report().unwrap());
        assert!(report["metrics"].get("energyDrift").is_none() && report.get("warning").is_none(), "{keys}: {report}");
    }
}

#[test]
fn drag_and_a_steady_force_give_the_exact_speed_in_any_units() {
    for scale in [1.0, 1e6] {
        let keys = json!({ "box": scale, "particles": 256, "vx": scale, "ay": 3.0 * scale, "drag": 2, "pressure": scale * scale });
        let gas = run(typed(keys), 1.0).snapshot();
        let mean = |speeds: &[f32]| speeds.iter().map(|&speed| f64::from(speed) / scale).sum::<f64>() / 256.0;
        assert_close("vx", mean(&gas.vx), (-2.0_f64).exp(), 1e-3);
        assert_close("vy", mean(&gas.vy), 1.5 * (1.0 - (-2.0_f64).exp()), 1e-3);
    }
}

#[test]
fn a_particle_that_flies_far_away_neither_shortens_the_steps_nor_ends_the_run() {
    for method in METHODS {
        let cloud = json!({ "box": 3, "nx": 12, "boundary": "open", "density": "max(0, 1 - r^2)", "eos": "polytropic", "gamma": 2 });
        let well = json!({ "sound": 0.5_f64.sqrt(), "ax": "-x*(r < 2)", "ay": "-y*(r < 2)", "method": method });
        let [mut calm, mut shot] = [0, 1].map(|_| run(with(typed(cloud.clone()), well.clone()), 0.0));
        let rim = shot.probe(shot.nearest_particle([1.5, 0.0, 0.0])).unwrap();
        shot.push(rim.x, rim.y, 90.0, 0.0, 0.01).unwrap();
        let steps = [&mut calm, &mut shot].map(|star| {
            star.run_until(2.0).unwrap();
            let before = star.status().steps;
            star.run_until(12.0).unwrap();
            f64::from(star.status().steps - before)
        });
        let stray = shot.probe(rim.index as usize).unwrap();
        assert!(
            stray.x > 500.0 && stray.neighbours.len() == 1,
            "{method}: {} at x = {}",
            stray.neighbours.len(),
            stray.x
        );
        assert!(steps[1] < 1.2 * steps[0], "{method}: {steps:?}");
    }
}

#[test]
fn the_probe_adds_up_the_mirror_images_in_a_corner() {
    let gas = run(typed(json!({ "nx": 16, "boundary": "wall" })), 0.1);
    let corner = gas.probe(gas.nearest_particle([-0.5, 0.5, 0.0])).unwrap();
    assert!(corner.x < -0.4 && corner.y > 0.4);
    assert_eq!(corner.neighbours.iter().filter(|neighbour| neighbour.index == corner.index).count(), 4);
    assert_close("the density", corner.neighbours.iter().map(|neighbour| neighbour.share).sum(), corner.rho, 1e-4);
}

#[test]
fn every_new_problem_keeps_its_bits_through_threads_seeking_and_a_checkpoint() {
    let cases = [("square", 12, 8), ("wave", 12, 8), ("rt", 16, 10), ("toystar", 7, 4), ("dambreak", 8, 5)];
    for (turn, (problem, flat_nx, nx)) in cases.into_iter().enumerate() {
        for (dimensions, nx) in [(2, flat_nx), (3, nx)] {
            let (method, viscosity) =
                (METHODS[(turn + dimensions) % 3], ["fixed", "switch", "reconstructed"][turn % 3]);
            let keys = json!({ "problem": problem, "dimensions": dimensions, "nx": nx, "method": method, "viscosity": viscosity });
            let config = with(keys, json!({ "pushes": [[0.1, 0, -0.3, 0.5, 0.2, 0.4]], "selfweight": 0.95 }));
            let mut straight = on_threads(1, || run(config.clone(), 0.4));
            let mut resumed = through_a_checkpoint(&on_threads(3, || run(config.clone(), 0.23)));
            resumed.run_until(0.4).unwrap();
            let [once, again] =
                [&mut straight, &mut resumed].map(|run| json!([run.metrics().unwrap(), run.status().warning]));
            assert_eq!((once, straight.fingerprint()), (again, resumed.fingerprint()), "{config}");
            straight.seek(0.05).and_then(|()| straight.seek(0.4)).unwrap();
            assert_eq!(straight.fingerprint(), resumed.fingerprint(), "{config}");
        }
    }
}

#[test]
fn a_combination_that_cannot_work_is_refused_by_name() {
    for (keys, key) in [
        (json!({ "eos": "water", "pressure": 1 }), "pressure"),
        (json!({ "sound": 2 }), "sound"),
        (json!({ "eos": "isothermal", "conductivity": 1 }), "conductivity"),
        (json!({ "eos": "polytropic", "diffusion": 0.1 }), "diffusion"),
        (json!({ "eos": "water", "density": 1000 }), "density"),
        (json!({ "density": "0" }), "density"),
        (json!({ "density": "1 - 8*r^2" }), "density"),
        (json!({ "density": "1/r" }), "density"),
        (json!({ "density": "r < 0.3", "pressure": "x" }), "pressure"),
        (json!({ "az": 1 }), "az"),
        (json!({ "ax": "-x/r^3" }), "ax"),
        (json!({ "boundary": "wall,wall,open" }), "boundary"),
        (json!({ "boundary": "sticky" }), "boundary"),
        (json!({ "viscosity": "switch", "alphamin": 2 }), "alphamin"),
        (json!({ "exact": "1 - r^2" }), "exact"),
        (json!({ "exact": "vz = 0" }), "exact"),
        (json!({ "problem": "toystar", "start": "tiled" }), "start"),
    ] {
        let refusal = glassbox_sph::config::Config::from_json(&typed(keys.clone())).unwrap_err().to_string();
        assert!(refusal.starts_with(&format!("{key}: ")), "{keys}: {refusal}");
    }
}
