//! Smoothing kernels: W(r, H) = σ w(r/H) / H³, with w(0) = 1 and support H = 2h. In 2D it is σ w / H², with another σ.

use serde_json::Value;

use super::error::{Result, outward};
pub use crate::engine::kernel::{
    Dimensions, Kernel, KernelEntry, OwnKernel, PaperMethod as Method, SelfWeights, Shape, TABULATED_NEIGHBOURS,
    TABULATED_NEIGHBOURS_2D, automatic, automatic_in, entries,
};

impl Kernel {
    /// A kernel of the catalogue, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        outward(Self::from_name(name))
    }

    /// The catalogue's own spelling of `name`.
    pub fn canonical_name(name: &str) -> Result<String> {
        outward(Self::spelling(name))
    }
}

impl OwnKernel {
    /// Checks a kernel as a file, a config or a link holds it.
    pub fn read(json: &Value) -> Result<Self> {
        outward(Self::from_json(json))
    }

    /// A kernel with no self-weights yet, from the coefficients of w(q).
    pub fn polynomial(name: &str, coefficients: &[f64]) -> Result<Self> {
        outward(Self::from_coefficients(name, coefficients))
    }

    /// A catalogue kernel as a file holds it: a blend of one.
    pub fn of_catalogue(kernel: &Kernel) -> Result<Self> {
        outward(Self::from_catalogue(kernel))
    }

    /// The kernel in 2D or 3D. A shape with a negative lobe may have a σ in 3D and none in 2D.
    pub fn kernel_in(&self, dimensions: Dimensions) -> Result<Kernel> {
        outward(self.to_kernel(dimensions))
    }
}
