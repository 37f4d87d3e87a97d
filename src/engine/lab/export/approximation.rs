//! Polynomials for the generalised Wendland kernels, whose integral is far too slow for a pair loop.
//!
//! Such a kernel has a fractional power at each end. The one at the edge is divided out, and the one at the
//! centre is softened by working in the fourth root of q.

use std::f64::consts::PI;

use super::quantity::Quantity;
use crate::engine::kernel::Shape;
use crate::engine::lab::sampling::largest;

const TERMS: usize = 24;

/// The n and P of w or dw/dq ≈ (1 − q)ⁿ P(x), with x = 2 ⁴√q − 1, by interpolation at Chebyshev's nodes.
pub fn wendland(k: f64, quantity: Quantity) -> (f64, Vec<f64>) {
    let edge_power = k + f64::from(Shape::wendland_order(k)) - if quantity == Quantity::Slope { 1.0 } else { 0.0 };
    let angle = |node: usize| PI * (node as f64 + 0.5) / TERMS as f64;
    let samples: [f64; TERMS] = std::array::from_fn(|node| {
        let q = libm::pow(0.5 + 0.5 * libm::cos(angle(node)), 4.0);
        exact(&Shape::Wendland { k }, quantity, q) / libm::pow(1.0 - q, edge_power)
    });
    // T₋₁ is x, which starts the recurrence Tₙ₊₁ = 2x Tₙ − Tₙ₋₁.
    let (mut coefficients, mut previous, mut chebyshev) = (vec![0.0; TERMS], [0.0; TERMS], [0.0; TERMS]);
    (previous[1], chebyshev[0]) = (1.0, 1.0);
    for degree in 0..TERMS {
        let sum: f64 = (0..TERMS).map(|node| samples[node] * libm::cos(degree as f64 * angle(node))).sum();
        let amount = sum / TERMS as f64 * if degree == 0 { 1.0 } else { 2.0 };
        coefficients.iter_mut().zip(chebyshev).for_each(|(c, term)| *c += amount * term);
        let raised = |power: usize| if power == 0 { 0.0 } else { 2.0 * chebyshev[power - 1] };
        (previous, chebyshev) = (chebyshev, std::array::from_fn(|power| raised(power) - previous[power]));
    }
    (edge_power, coefficients)
}

/// Bounds on the errors of w and dw/dq from q = 0.001 up, if any part of `shape` is approximated.
pub fn errors(shape: &Shape) -> Option<[f64; 2]> {
    match shape {
        Shape::Wendland { k } => Some([Quantity::Value, Quantity::Slope].map(|quantity| {
            let (edge_power, coefficients) = wendland(*k, quantity);
            let error = |q: f64| {
                let x = 2.0 * q.sqrt().sqrt() - 1.0;
                let series = coefficients.iter().rfold(0.0, |sum, c| sum * x + c);
                (series * libm::pow(1.0 - q, edge_power) - exact(shape, quantity, q)).abs()
            };
            // Doubled, to cover what lies between the samples and the rounding to one digit.
            2.0 * largest(|step| error(1e-3 + step * step))
        })),
        Shape::Blend { parts } => parts
            .iter()
            .filter_map(|(share, kernel)| Some(errors(kernel.shape())?.map(|error| share.abs() * error)))
            .reduce(|total, more| [total[0] + more[0], total[1] + more[1]]),
        _ => None,
    }
}

fn exact(shape: &Shape, quantity: Quantity, q: f64) -> f64 {
    if quantity == Quantity::Slope { shape.slope(q) } else { shape.value(q) }
}
