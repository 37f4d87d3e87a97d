//! The kernels that a search can reach: blends of its start and its pool, fitted to the paper's form.

use std::f64::consts::PI;

use super::forecast::Traits;
use crate::engine::error::Result;
use crate::engine::kernel::{Dimensions, Kernel, OwnKernel};
use crate::engine::lab::fit::{Coefficients, coefficients};
use crate::engine::lab::sampling::{grid, largest};

pub const NAME: &str = "Optimised";

/// The share of each source kernel in W. The shares add up to 1, and the starting kernel's comes first. As in a kernel
/// file, they apply to the kernels as normalised in 3D, even in a 2D search.
pub type Shares = Vec<f64>;

#[derive(Debug)]
pub struct Blends {
    pub names: Vec<String>,
    /// σw of each source.
    fits: Vec<Coefficients>,
    /// The largest `flaw` allowed. It is the starting kernel's own if that exceeds the usual limit, since a user may
    /// start from a flawed kernel.
    tolerance: f64,
    dimensions: Dimensions,
}

impl Blends {
    pub fn new(sources: &[Kernel], dimensions: Dimensions) -> Result<Self> {
        let fits = sources.iter().map(|kernel| coefficients(kernel).map(|c| c * kernel.sigma())).collect();
        let names = sources.iter().map(|kernel| kernel.name().into()).collect();
        let mut blends = Self { names, fits, tolerance: 1.0, dimensions };
        blends.tolerance = (1.1 * blends.flaw(&blends.start())?).max(1.0);
        Ok(blends)
    }

    pub fn start(&self) -> Shares {
        (0..self.fits.len()).map(|source| if source == 0 { 1.0 } else { 0.0 }).collect()
    }

    pub fn kernel(&self, shares: &Shares) -> Result<OwnKernel> {
        let terms = self.terms(shares);
        // Dividing by the magnitude keeps the sign, so that a blend that is negative at its centre is refused.
        OwnKernel::from_coefficients(NAME, &terms.map(|term| term / terms[0].abs()))
    }

    /// q² dW/dq at a few radii: the force of a whole shell of neighbours.
    pub fn traits(&self, shares: &Shares) -> Traits {
        const RADII: u32 = 16;
        let terms = self.terms(shares);
        let q_slope = |q: f64| (0..terms.len()).rfold(0.0, |sum, power| sum * q + power as f64 * terms[power]);
        grid(RADII, 1.0).into_iter().map(|q| 2.0 * q * q_slope(q) / f64::from(RADII).sqrt()).collect()
    }

    /// Whether a blend is worth a run. Most coefficients in [-3, 3]² are not, and this check costs a thousandth of a
    /// run.
    pub fn is_plausible(&self, shares: &Shares) -> bool {
        self.flaw(shares).is_ok_and(|flaw| flaw <= self.tolerance)
    }

    fn flaw(&self, shares: &Shares) -> Result<f64> {
        Ok(flaw(&self.kernel(shares)?.to_kernel(self.dimensions)?))
    }

    /// The coefficients of σw.
    fn terms(&self, shares: &Shares) -> Coefficients {
        std::array::from_fn(|power| shares.iter().zip(&self.fits).map(|(share, fit)| share * fit[power]).sum())
    }
}

/// The paper's step, W = outer · (inner · W_running + (1 − inner) · W_first) + (1 − outer) · W_second.
pub fn fold(running: &Shares, [first, second]: [usize; 2], [inner, outer]: [f64; 2]) -> Shares {
    let mut shares: Shares = running.iter().map(|share| outer * inner * share).collect();
    shares[first] += outer * (1.0 - inner);
    shares[second] += 1.0 - outer;
    shares
}

/// The worst of three faults: how negative w is, how steeply it rises, and how negative its transform is. Each is
/// divided by a limit that all twelve of the paper's kernels satisfy.
fn flaw(kernel: &Kernel) -> f64 {
    let dip = largest(|q| -kernel.value(q)) / 1e-4;
    let rise = largest(|q| kernel.slope(q)) / 2e-3;
    let pairing = kernel.fourier(&grid(32, 8.0 * PI)).into_iter().fold(0.0, f64::min) / -2e-3;
    dip.max(rise).max(pairing)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_screen_passes_every_kernel_of_the_paper() {
        for entry in crate::engine::kernel::entries().iter().filter(|entry| entry.name.starts_with('O')) {
            let flaw = flaw(&Kernel::from_name(entry.name).unwrap());
            assert!(flaw <= 1.0, "{} has a flaw of {flaw}", entry.name);
        }
    }

    #[test]
    fn a_fold_is_the_papers_linear_combination() {
        let sources = ["C2", "WU2", "C4"].map(|name| Kernel::from_name(name).unwrap());
        let blends = Blends::new(&sources, Dimensions::Three).unwrap();
        let (inner, outer) = (0.4, 1.3);
        let folded = blends.kernel(&fold(&blends.start(), [1, 2], [inner, outer])).unwrap().kernel();
        for q in grid(20, 1.0) {
            let [running, first, second] = sources.each_ref().map(|kernel| kernel.sigma() * kernel.value(q));
            let expected = (inner * running + (1.0 - inner) * first) * outer + (1.0 - outer) * second;
            assert!((folded.sigma() * folded.value(q) - expected).abs() < 1e-9, "at q = {q}");
        }
        assert!(blends.is_plausible(&blends.start()));
        // 3 C2 − 2 C4 is hollow.
        assert!(!blends.is_plausible(&fold(&blends.start(), [1, 2], [1.0, 3.0])));
    }
}
