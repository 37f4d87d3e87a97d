//! The formulas w(q) and their derivatives, in f64.

use std::f64::consts::PI;

use super::definition::Shape;
use crate::engine::math::quadrature::over_unit_with_rough_ends;

impl Shape {
    /// The Gaussian's exp(−9) at the edge.
    pub(crate) const GAUSSIAN_EDGE: f64 = 1.234_098_040_866_795_6e-4;

    /// (1 − q)^taper times a polynomial, scaled to 1 at the centre.
    pub fn tapered(taper: u32, coefficients: &[f64]) -> Self {
        Self::Polynomial { taper, coefficients: coefficients.iter().map(|c| c / coefficients[0]).collect() }
    }

    /// 1 + q² Σ cᵢ qⁱ.
    pub fn optimised(tail: &[f64; 9]) -> Self {
        Self::closed_at_edge([&[1.0, 0.0], &tail[..]].concat())
    }

    /// Σ cᵢ qⁱ, with c₀ = 1. Rounded coefficients miss w(1) = w′(1) = 0, so the last two are adjusted to close the gap.
    /// A slope too steep to come from rounding is taken to be intended, and is kept.
    pub(super) fn closed_at_edge(mut coefficients: Vec<f64>) -> Self {
        const ROUNDED_SLOPE: f64 = 1e-2;
        let (value, slope) = horner(&coefficients, 1.0);
        let last = coefficients.len() - 1;
        if slope.abs() < ROUNDED_SLOPE && last > 1 {
            coefficients[last - 1] -= last as f64 * value - slope;
            coefficients[last] -= slope - (last - 1) as f64 * value;
        } else {
            coefficients[last] -= value;
        }
        Self::Polynomial { taper: 0, coefficients }
    }

    /// The B-spline Mₙ, of degree n − 1.
    pub fn b_spline(order: u32) -> Self {
        let degree = order - 1;
        let mut binomial = 1.0;
        let piece = |j: u32| {
            let piece = (binomial, 1.0 - f64::from(2 * j) / f64::from(order));
            binomial *= -f64::from(order - j) / f64::from(j + 1);
            piece
        };
        let pieces: Vec<_> = (0..order.div_ceil(2)).map(piece).collect();
        let centre = truncated_powers(&pieces, degree, 0.0);
        Self::Spline { degree, pieces: pieces.iter().map(|&(weight, radius)| (weight / centre, radius)).collect() }
    }

    /// The l = ⌊k + 3/2⌋ + 1 of the generalised Wendland function.
    pub(crate) fn wendland_order(k: f64) -> u32 {
        (k + 1.5) as u32 + 1
    }

    /// w(q).
    pub fn value(&self, q: f64) -> f64 {
        if q >= 1.0 {
            return 0.0;
        }
        match self {
            Self::Polynomial { taper, coefficients } => power(1.0 - q, *taper) * horner(coefficients, q).0,
            Self::Spline { degree, pieces } => truncated_powers(pieces, *degree, q),
            Self::Wendland { k } => wendland(*k, q, |t, l| power(1.0 - t, l - 1)),
            Self::Buhmann => 1.0 + q * q * (-12.0 + q * (32.0 - 21.0 * q + 12.0 * q_ln_q(q))),
            Self::Sinc { exponent } => libm::pow(sinc(PI * q), *exponent),
            Self::Gaussian => (libm::exp(-9.0 * q * q) - Self::GAUSSIAN_EDGE) / (1.0 - Self::GAUSSIAN_EDGE),
            Self::Blend { parts } => parts.iter().map(|(weight, kernel)| weight * kernel.shape.value(q)).sum(),
        }
    }

    /// dw/dq.
    pub fn slope(&self, q: f64) -> f64 {
        if q >= 1.0 {
            return 0.0;
        }
        match self {
            Self::Polynomial { taper: 0, coefficients } => horner(coefficients, q).1,
            Self::Polynomial { taper, coefficients } => {
                let (value, slope) = horner(coefficients, q);
                power(1.0 - q, taper - 1) * ((1.0 - q) * slope - f64::from(*taper) * value)
            }
            Self::Spline { degree, pieces } => -f64::from(*degree) * truncated_powers(pieces, degree - 1, q),
            Self::Blend { parts } => parts.iter().map(|(weight, kernel)| weight * kernel.shape.slope(q)).sum(),
            _ if q <= 0.0 => 0.0,
            // Integrating by parts spares the quadrature a pole at t = q.
            Self::Wendland { k } => {
                -q * wendland(*k, q, |t, l| power(1.0 - t, l - 2) * (f64::from(l - 1) * t + 1.0 - t) / (t * t))
            }
            Self::Gaussian => -18.0 * q * libm::exp(-9.0 * q * q) / (1.0 - Self::GAUSSIAN_EDGE),
            Self::Buhmann => q * (-24.0 + q * (96.0 - 72.0 * q + 48.0 * q_ln_q(q))),
            Self::Sinc { exponent } => {
                let base = sinc(PI * q);
                exponent * libm::pow(base, exponent - 1.0) * (libm::cos(PI * q) - base) / q
            }
        }
    }
}

/// ∫ (t² − q²)^k factor(t, l) dt from q to 1, over the value of w's integral at q = 0.
fn wendland(k: f64, q: f64, factor: impl Fn(f64, u32) -> f64) -> f64 {
    let l = Shape::wendland_order(k);
    let integrand = |x: f64| {
        let beyond = (1.0 - q) * x;
        libm::pow(beyond * (beyond + 2.0 * q), k) * factor(q + beyond, l)
    };
    // The beta function B(2k + 1, l).
    let centre = (1..l).fold(1.0 / (2.0 * k + 1.0), |beta, j| beta * f64::from(j) / (2.0 * k + 1.0 + f64::from(j)));
    (1.0 - q) * over_unit_with_rough_ends(integrand) / centre
}

/// A polynomial's value and slope.
fn horner(coefficients: &[f64], q: f64) -> (f64, f64) {
    coefficients.iter().rfold((0.0, 0.0), |(value, slope), c| (value * q + c, slope * q + value))
}

fn truncated_powers(pieces: &[(f64, f64)], degree: u32, q: f64) -> f64 {
    pieces.iter().map(|&(weight, radius)| weight * power((radius - q).max(0.0), degree)).sum()
}

/// `powi` may round differently from one target to the next.
fn power(base: f64, exponent: u32) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * base)
}

fn q_ln_q(q: f64) -> f64 {
    if q > 0.0 { q * libm::log(q) } else { 0.0 }
}

pub(super) fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { libm::sin(x) / x }
}
