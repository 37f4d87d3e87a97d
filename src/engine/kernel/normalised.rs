//! A shape as a kernel: its σ, its self-weights and its transform, in either dimension.

use super::definition::{Kernel, Shape};
use super::self_weight::SelfWeights;
use super::{catalogue, shape};
use crate::engine::error::Result;
use crate::engine::math::{Dimensions, quadrature};

impl Kernel {
    /// A 3D kernel. `shape` must be 1 at the centre, 0 at the edge, and have a positive integral.
    pub fn new(name: impl Into<String>, shape: Shape, self_weights: SelfWeights) -> Self {
        let (dimensions, self_weights) = (Dimensions::Three, [SelfWeights::default(), self_weights]);
        Self { name: name.into(), sigma: sigma(&shape, dimensions), shape, dimensions, self_weights }
    }

    /// A kernel of the catalogue, in any letter case.
    pub(crate) fn from_name(name: &str) -> Result<Self> {
        let (name, shape) = catalogue::find(name)?;
        let (in_3d, in_2d) = (SelfWeights::shipped(&name), SelfWeights::shipped_2d(&name));
        Ok(Self::new(name, shape, in_3d).with_self_weights(Dimensions::Two, in_2d))
    }

    /// The same shape, with the σ, self-weights and transform of `dimensions`.
    pub fn in_dimensions(self, dimensions: Dimensions) -> Self {
        if dimensions == self.dimensions {
            self
        } else {
            Self { sigma: sigma(&self.shape, dimensions), dimensions, ..self }
        }
    }

    /// The same kernel, with these self-weights in that many dimensions.
    pub fn with_self_weights(mut self, dimensions: Dimensions, self_weights: SelfWeights) -> Self {
        self.self_weights[dimensions as usize] = self_weights;
        self
    }

    /// The dimensions in which the kernel is normalised.
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// The catalogue's own spelling of `name`.
    pub(crate) fn spelling(name: &str) -> Result<String> {
        Ok(catalogue::find(name)?.0)
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its shape, before normalising.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Its calibrated self-weights, in its own dimensions.
    pub fn self_weights(&self) -> &SelfWeights {
        &self.self_weights[self.dimensions as usize]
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

    /// The Fourier transform at each kH, which is 1 at k = 0. In 3D it is 4πσ ∫ w(q) q² sinc(kH q) dq, and in 2D the
    /// Hankel transform 2πσ ∫ w(q) q J₀(kH q) dq.
    pub fn fourier(&self, wavenumbers: &[f64]) -> Vec<f64> {
        let (dimensions, scale) = (self.dimensions, self.dimensions.sphere() * self.sigma);
        let shell = |(q, weight): (f64, f64)| (q, shell(scale * weight * q, q, dimensions) * self.value(q));
        let shells: Vec<_> = quadrature::unit_nodes().map(shell).collect();
        let wave = if dimensions == Dimensions::Two { libm::j0 } else { shape::sinc };
        let transform = |k: &f64| shells.iter().map(|&(q, mass)| mass * wave(k * q)).sum();
        wavenumbers.iter().map(transform).collect()
    }
}

/// Converts the weight of a ring of radius q to that of a shell in `dimensions`.
fn shell(ring: f64, q: f64, dimensions: Dimensions) -> f64 {
    if dimensions == Dimensions::Two { ring } else { ring * q }
}

fn sigma(shape: &Shape, dimensions: Dimensions) -> f64 {
    1.0 / (dimensions.sphere() * quadrature::over_unit(|q| shell(q, q, dimensions) * shape.value(q)))
}
