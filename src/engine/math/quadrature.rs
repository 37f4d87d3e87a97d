//! Fixed quadrature rules, built on libm so that they give the same bits everywhere.

use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

/// The nodes and weights of five-point Gauss-Legendre on 120 equal panels of [0, 1].
/// Every knot of the B-splines falls on a panel's edge.
pub fn unit_nodes() -> impl Iterator<Item = (f64, f64)> {
    const PANELS: u32 = 120;
    const RULE: [(f64, f64); 5] = [
        (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
        (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (0.0, 128.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (0.906_179_845_938_664, 0.236_926_885_056_189_1),
    ];
    let half = 0.5 / f64::from(PANELS);
    (0..PANELS).flat_map(move |panel| RULE.map(|(x, weight)| ((f64::from(2 * panel + 1) + x) * half, weight * half)))
}

/// The integral over [0, 1] of a piecewise smooth function.
pub fn over_unit(f: impl Fn(f64) -> f64) -> f64 {
    unit_nodes().map(|(x, weight)| weight * f(x)).sum()
}

/// The integral over [0, 1] by the tanh-sinh rule, for functions with a root or a peak at an end.
pub fn over_unit_with_rough_ends(f: impl Fn(f64) -> f64) -> f64 {
    static NODES: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| {
        const STEP: f64 = 0.1;
        let node = |k: i32| {
            let t = f64::from(k) * STEP;
            let u = FRAC_PI_2 * libm::sinh(t);
            let cosh = libm::cosh(u);
            (1.0 / (1.0 + libm::exp(-2.0 * u)), 0.5 * STEP * FRAC_PI_2 * libm::cosh(t) / (cosh * cosh))
        };
        (-30..=30).map(node).collect()
    });
    NODES.iter().map(|&(x, weight)| weight * f(x)).sum()
}
