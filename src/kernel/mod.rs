//! Smoothing kernels: W(r, H) = σ w(r/H) / H³, with w(0) = 1 and support H = 2h.

mod calibrated;
mod catalogue;
mod own;
mod published;
mod self_weight;
mod shape;
mod table;

use std::f64::consts::PI;

pub use catalogue::{KernelEntry, automatic, entries};
pub use own::OwnKernel;
pub use self_weight::{Method, SelfWeights, TABULATED_NEIGHBOURS};
pub use shape::Shape;
pub(crate) use table::Table;

use crate::error::Result;
use crate::math::quadrature;

#[derive(Clone, Debug, PartialEq)]
pub struct Kernel {
    name: String,
    shape: Shape,
    sigma: f64,
    self_weights: SelfWeights,
}

impl Kernel {
    /// `shape` must be 1 at the centre, 0 at the edge, and have a positive integral.
    pub fn new(name: impl Into<String>, shape: Shape, self_weights: SelfWeights) -> Self {
        let sigma = 1.0 / (4.0 * PI * quadrature::over_unit(|q| q * q * shape.value(q)));
        Self { name: name.into(), shape, sigma, self_weights }
    }

    /// A kernel of the catalogue, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        let (name, shape) = catalogue::find(name)?;
        let self_weights = SelfWeights::shipped(&name);
        Ok(Self::new(name, shape, self_weights))
    }

    /// The catalogue's own spelling of `name`.
    pub fn canonical_name(name: &str) -> Result<String> {
        Ok(catalogue::find(name)?.0)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    pub fn self_weights(&self) -> &SelfWeights {
        &self.self_weights
    }

    /// The factor that makes W integrate to 1.
    pub fn sigma(&self) -> f64 {
        self.sigma
    }

    /// w(q).
    pub fn value(&self, q: f64) -> f64 {
        self.shape.value(q)
    }

    /// dw/dq.
    pub fn slope(&self, q: f64) -> f64 {
        self.shape.slope(q)
    }

    /// The 3D Fourier transform, 4πσ ∫ w(q) q² sinc(kH q) dq, at each kH. It is 1 at k = 0.
    pub fn fourier(&self, wavenumbers: &[f64]) -> Vec<f64> {
        let shell = |(q, weight): (f64, f64)| (q, 4.0 * PI * self.sigma * weight * q * q * self.value(q));
        let shells: Vec<_> = quadrature::unit_nodes().map(shell).collect();
        let transform = |k: &f64| shells.iter().map(|&(q, mass)| mass * shape::sinc(k * q)).sum();
        wavenumbers.iter().map(transform).collect()
    }
}
