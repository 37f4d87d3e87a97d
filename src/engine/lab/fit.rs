//! Least-squares fits to the paper's form, w = 1 + q²P(q) with P of degree 8 and w(1) = w′(1) = 0.

use crate::engine::error::Result;
use crate::engine::kernel::{Kernel, OwnKernel};
use crate::engine::math::quadrature::unit_nodes;

/// The coefficients of a kernel in the paper's form, from q⁰ to q¹⁰.
pub(super) type Coefficients = [f64; 11];

/// P has nine coefficients, and the edge fixes two.
const FREEDOM: usize = 7;

/// The nearest kernel in the paper's form. It has no self-weights yet.
pub fn fit(kernel: &Kernel) -> Result<OwnKernel> {
    OwnKernel::from_coefficients(kernel.name(), &coefficients(kernel))
}

/// Starts from the cubic that meets the conditions at both ends. It then adds the projection of the remainder onto
/// orthogonal polynomials that keep those conditions. The result is linear in w, so fits can be blended.
pub(super) fn coefficients(kernel: &Kernel) -> Coefficients {
    let nodes: Vec<(f64, f64)> = unit_nodes().collect();
    let sample = |polynomial: &Coefficients| -> Vec<f64> {
        nodes.iter().map(|&(q, _)| polynomial.iter().rfold(0.0, |sum, c| sum * q + c)).collect()
    };
    let dot = |a: &[f64], b: &[f64]| -> f64 { (0..nodes.len()).map(|at| nodes[at].1 * a[at] * b[at]).sum() };
    let add_projection = |sum: &mut Coefficients, sign: f64, of: &[f64], on: &Coefficients| {
        let direction = sample(on);
        let amount = sign * dot(of, &direction) / dot(&direction, &direction);
        sum.iter_mut().zip(on).for_each(|(c, term)| *c += amount * term);
    };

    let mut fitted = [1.0, 0.0, -3.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let remainder: Vec<f64> = nodes.iter().zip(sample(&fitted)).map(|(node, w)| kernel.value(node.0) - w).collect();
    let mut basis: Vec<Coefficients> = Vec::new();
    // The basis starts from q²(1 − q)², and each later polynomial starts as q times the one before.
    let mut next = [0.0, 0.0, 1.0, -2.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    for _ in 0..FREEDOM {
        for earlier in &basis {
            let values = sample(&next);
            add_projection(&mut next, -1.0, &values, earlier);
        }
        add_projection(&mut fitted, 1.0, &remainder, &next);
        basis.push(next);
        next.rotate_right(1);
    }
    fitted
}
