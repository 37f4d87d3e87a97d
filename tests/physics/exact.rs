use glassbox_sph::exact::gresho;
use glassbox_sph::exact::riemann::{Gas, Riemann};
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
