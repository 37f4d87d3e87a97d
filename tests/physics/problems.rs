use glassbox_sph::exact::riemann::Riemann;
use serde_json::json;

use crate::{assert_close, run};

#[test]
fn sods_plateaus_lie_within_three_percent_of_exact() {
    let exact = Riemann::new([1.0, 0.0, 1.0].into(), [0.25, 0.0, 0.1795].into(), 5.0 / 3.0);
    let [_, tail, contact, shock, _] = exact.wave_speeds().map(|speed| 0.2 * speed);
    for method in ["gdsph", "isph"] {
        let gas = run(json!({ "problem": "sod", "nx": 96, "depth": 5, "method": method }), 0.2).snapshot();
        for (from, to, star) in [(tail, contact, exact.star_left), (contact, shock, exact.star_right)] {
            let middle_third = |index: &usize| (f64::from(gas.x[*index]) - 0.5 * (from + to)).abs() < (to - from) / 6.0;
            let plateau: Vec<_> = (0..gas.x.len()).filter(middle_third).collect();
            for (name, field, expected) in
                [("ρ", &gas.rho, star.density), ("v", &gas.vx, star.velocity), ("P", &gas.pressure, star.pressure)]
            {
                let mean = plateau.iter().map(|&index| f64::from(field[index])).sum::<f64>() / plateau.len() as f64;
                println!("{method} {name}: {:+.2}%", 100.0 * (mean / expected - 1.0));
                assert_close(&format!("{method} {name}"), mean / expected, 1.0, 0.03);
            }
        }
    }
}

#[test]
fn violent_shock_tubes_run_to_their_end() {
    for (left, right) in
        [("1,0,1000", "1,0,0.01"), ("1,-2,0.4", "1,2,0.4"), ("1,-8,0.4", "1,8,0.4"), ("0.125,0,0.1", "1,0,1")]
    {
        let mut tube = crate::simulation(
            json!({ "problem": "sod", "nx": 48, "depth": 5, "left": left, "right": right, "gamma": 1.4 }),
        );
        tube.run_until(tube.status().end_time).unwrap();
        let fastest = tube.snapshot().vx.into_iter().fold(0.0, |most, speed| speed.abs().max(most));
        assert_close(left, tube.sample().l1.unwrap() / f64::from(fastest), 0.0, 0.15);
        assert_close(left, tube.sample().energy_drift, 0.0, 0.02);
    }
}

#[test]
fn a_tubes_errors_count_only_gas_that_the_ends_have_not_reached() {
    let mut noh =
        run(json!({ "problem": "sod", "depth": 5, "start": "tiled", "left": "1,1,1e-6", "right": "1,-1,1e-6" }), 0.2);
    assert_close("density error", noh.sample().density_error, 0.07, 0.03);
    assert_eq!((noh.sample().valid_region, noh.status().note), (Some([-0.5, 0.5]), None));

    noh = run(
        json!({ "problem": "sod", "dimensions": 2, "nx": 32, "depth": 6, "left": "1,1,1e-6", "right": "1,-1,1e-6" }),
        1.5,
    );
    assert_eq!((noh.sample().l1, noh.sample().valid_region), (None, None));
    assert!(noh.report().unwrap().note.unwrap().contains("periodic ends"));

    // The same tube, seen from a frame that carries it across the box's edge.
    let [still, carried] = [0, 8].map(|speed| {
        let states = json!({ "left": [1, speed, 1], "right": [0.25, speed, 0.1795] });
        let end = run(crate::with(json!({ "problem": "sod", "dimensions": 2, "depth": 6 }), states), 0.2).sample();
        // L1 is a mean over particles, and the regions take in different masses of undisturbed gas.
        let [from, to] = end.valid_region.unwrap().map(|edge| edge - 0.2 * f64::from(speed));
        end.l1.unwrap() * (0.25 * to - from)
    });
    assert_close("L1 times the mass", carried / still, 1.0, 0.2);
}

#[test]
fn the_optimised_kernel_keeps_the_vortex_better_than_c2_and_both_conserve() {
    let l1 = ["C2", "O64"].map(|kernel| {
        let mut vortex = run(json!({ "nx": 24, "kernel": kernel }), 0.0);
        let start = vortex.sample();
        assert_eq!(vortex.status().particles, 9 * 24 * 24);
        assert_close("L1 at the start", start.l1.unwrap(), 0.0, 1e-6);
        // ∫ r v dA over the vortex, times the slab's depth.
        assert_close("angular momentum", start.angular_momentum, 0.058_643 * 4.0 * 6.0_f64.sqrt() / 24.0, 1e-4);
        vortex.run_until(0.5).unwrap();
        let end = vortex.sample();
        assert_close("energy drift", end.energy_drift, 0.0, 1e-3);
        assert_close("momentum", end.momentum, start.momentum, 1e-7);
        assert!(end.entropy > start.entropy);
        end.l1.unwrap()
    });
    assert!(l1[1] < 0.85 * l1[0], "{l1:?}");
}

#[test]
fn shear_layers_start_in_pressure_balance_with_the_seeded_mode() {
    for (problem, pressure) in [("kh", 2.5), ("kh-mcnally", 2.5)] {
        let layers = run(json!({ "problem": problem, "nx": 24, "depth": 6 }), 0.0);
        assert_close(problem, layers.sample().mode_amplitude.unwrap(), 0.01, 2e-4);
        assert!(layers.snapshot().pressure.iter().all(|value| (value - pressure).abs() < 1e-4));
    }
}

#[test]
fn every_start_of_every_problem_fills_its_box_with_the_right_mass() {
    for (problem, density) in [("gresho", 1.0), ("kh", 1.5), ("kh-mcnally", 1.5), ("sod", 0.625), ("glass", 1.0)] {
        for start in ["tiled", "lattice", "random"] {
            let mut config = json!({ "problem": problem, "nx": 20, "start": start, "neighbours": 32 });
            if problem != "glass" {
                config["depth"] = 4.into();
            }
            let gas = run(config, 0.01).snapshot();
            let [mass, volume] = [gas.m.iter().sum::<f32>(), gas.box_size.iter().product()].map(f64::from);
            assert_close(&format!("{problem}, {start}"), mass / volume, density, 1e-3);
            for (coordinates, size) in [&gas.x, &gas.y, &gas.z].into_iter().zip(gas.box_size) {
                assert!(coordinates.iter().all(|value| (-0.5 * size..0.5 * size).contains(value)));
            }
        }
    }
}
