use glassbox_sph::exact::gresho;
use glassbox_sph::exact::riemann::{Gas, Riemann};
use glassbox_sph::exact::sedov::Blast;
use glassbox_sph::exact::tube::Tube;
use glassbox_sph::kernel::Dimensions;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::assert_close;

#[test]
fn greshos_pressure_balances_its_rotation() {
    for r in (1..60).map(|i| f64::from(i) / 100.0) {
        let slope = (gresho::pressure(r + 1e-7) - gresho::pressure(r - 1e-7)) / 2e-7;
        assert_close("dP/dr", slope, gresho::velocity(r).powi(2) / r, 1e-4);
    }
}

/// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, tests 1 to 3, at γ = 1.4.
#[test]
fn star_states_equal_the_textbook_ones() {
    let cases = [
        ([1.0, 0.0, 1.0], [0.125, 0.0, 0.1], 0.30313, 0.92745),
        ([1.0, -2.0, 0.4], [1.0, 2.0, 0.4], 0.00189, 0.0),
        ([1.0, 0.0, 1000.0], [1.0, 0.0, 0.01], 460.894, 19.5975),
    ];
    for (left, right, pressure, velocity) in cases {
        let star = Riemann::new(left.into(), right.into(), 1.4).star_left;
        assert_close("P*", star.pressure, pressure, 1e-5 * (1.0 + pressure));
        assert_close("v*", star.velocity, velocity, 1e-5 * (1.0 + velocity));
    }
}

#[test]
fn sedovs_radius_equals_the_textbook_one() {
    let cases =
        [(Dimensions::Three, 5.0 / 3.0, 1.1517), (Dimensions::Three, 1.4, 1.0328), (Dimensions::Two, 1.4, 1.0040)];
    for (dimensions, gamma, radius) in cases {
        assert_close("ξ", Blast::new(gamma, dimensions).radius(1.0), radius, 2e-4);
    }
}

#[test]
fn sedovs_solution_keeps_its_mass_and_obeys_eulers_equation() {
    for dimensions in [Dimensions::Two, Dimensions::Three] {
        for gamma in [1.01, 1.4, 5.0 / 3.0, 2.0, 3.0] {
            let blast = Blast::new(gamma, dimensions);
            let (shock, shells) = (blast.radius(1.0), 100_000);
            let radius = |shell: i32| shock * f64::from(shell) / f64::from(shells);
            let mass = |shell: i32| {
                let [inner, outer] = [shell, shell + 1].map(radius);
                blast.at(0.5 * (inner + outer), 1.0).density * (dimensions.volume(outer) - dimensions.volume(inner))
            };
            assert_close("mass", (0..shells).map(mass).sum::<f64>() / dimensions.volume(shock), 1.0, 1e-3);

            for r in [0.7, 0.9].map(|share| share * shock).into_iter().filter(|_| gamma > 1.1) {
                let (gas, step) = (blast.at(r, 1.0), 2e-3);
                let [before, after] = [-step, step].map(|dt| blast.at(r + gas.velocity * dt, 1.0 + dt).velocity);
                let [inner, outer] = [-step, step].map(|dr| blast.at(r + dr, 1.0).pressure);
                assert_close("dv/dt over −∇P/ρ", (after - before) * gas.density / (inner - outer), 1.0, 0.01);
            }
        }
    }
}

#[test]
fn a_tubes_valid_region_follows_its_waves_and_runs_out() {
    let tube = |left: [f64; 3], right: [f64; 3]| Tube::new(left.into(), right.into(), 5.0 / 3.0);
    // Noh's gas leaves the ends at speed 1.
    let noh = tube([1.0, 1.0, 1e-6], [1.0, -1.0, 1e-6]);
    assert_eq!(noh.region(0.2), Some([-0.5, 0.5]));
    assert_close("the edge", noh.region(0.7).unwrap()[1], 0.3, 2e-3);
    assert_eq!(noh.region(2.0), None);
    // This jump is carried past x = 1.
    let carried = tube([1.0, 10.0, 1.0], [0.25, 10.0, 0.1795]);
    let ([from, to], waves) = (carried.region(0.2).unwrap(), carried.jump.wave_speeds());
    assert!(1.0 < from && from < 0.2 * waves[0] && to == 0.2 * waves[4], "{from} to {to}");
}

fn gas() -> impl Strategy<Value = Gas> {
    (0.1..4.0, -6.0..6.0, 0.05..4.0).prop_map(|(density, velocity, pressure)| Gas { density, velocity, pressure })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// The ranges include states that part fast enough to leave a vacuum.
    #[test]
    fn a_riemann_solution_conserves_mass_momentum_and_energy(left in gas(), right in gas(), gamma in 1.2..2.5) {
        let solution = Riemann::new(left, right, gamma);
        let held = |g: Gas| [g.density, g.density * g.velocity, 0.5 * g.density * g.velocity.powi(2) + g.pressure / (gamma - 1.0)];
        let flux = |g: Gas, k: usize| held(g)[k] * g.velocity + [0.0, g.pressure, g.pressure * g.velocity][k];
        let edges = [&[-50.0][..], &solution.wave_speeds(), &[50.0]].concat();
        for k in 0..3 {
            let between = |edge: &[f64]| {
                let width = (edge[1] - edge[0]) / 2000.0;
                (0..2000).map(|i| held(solution.at(edge[0] + (f64::from(i) + 0.5) * width))[k] * width).sum::<f64>()
            };
            let expected = 50.0 * (held(left)[k] + held(right)[k]) + flux(left, k) - flux(right, k);
            assert_close("the total at t = 1", edges.windows(2).map(between).sum(), expected, 1e-3);
        }
    }
}
