//! A kernel and its shape. Each holds the other, since a shape may blend kernels.

use super::self_weight::SelfWeights;
use crate::engine::math::Dimensions;

/// A smoothing kernel: a shape, normalised in 2D or 3D, with its self-weights.
#[derive(Clone, Debug, PartialEq)]
pub struct Kernel {
    pub(super) name: String,
    pub(super) shape: Shape,
    pub(super) dimensions: Dimensions,
    pub(super) sigma: f64,
    /// The 2D table, and then the 3D table.
    pub(super) self_weights: [SelfWeights; 2],
}

/// A function with w(0) = 1 that vanishes from q = 1 on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's formula names its fields")]
pub enum Shape {
    /// (1 − q)^taper Σ cᵢ qⁱ.
    Polynomial { taper: u32, coefficients: Vec<f64> },
    /// Σ weight · (radius − q)₊^degree, from (weight, radius) pairs.
    Spline { degree: u32, pieces: Vec<(f64, f64)> },
    /// The generalised Wendland function of smoothness k, by its integral.
    Wendland { k: f64 },
    /// 1 − 12q² + 32q³ − 21q⁴ + 12q⁴ ln q.
    Buhmann,
    /// (sin πq / πq)^exponent.
    Sinc { exponent: f64 },
    /// exp(−9q²), which is cut off at three times its width and lowered to end at zero.
    Gaussian,
    /// Σ weight · w, over other kernels. The weights add up to 1.
    Blend { parts: Vec<(f64, Kernel)> },
}
