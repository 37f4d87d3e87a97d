//! A kernel's curves, and what in them may cause trouble.

use std::f64::consts::PI;

use serde::Serialize;

use super::formula::formula;
use super::sampling::{grid, largest};
use crate::engine::error::Result;
use crate::engine::kernel::{Dimensions, Kernel, OwnKernel};
use crate::engine::math::quadrature::over_unit;

/// The transform is computed up to this kH. Particles cannot represent finer waves, even at 512 neighbours.
const HIGHEST_WAVENUMBER: f64 = 20.0 * PI;
/// The quadrature's own error. Wu's transforms touch zero, and must not be taken for negative.
const ROUNDING: f64 = 1e-11;
/// A dip or a rise in w smaller than this is lost among the other errors of a run.
const NEGLIGIBLE: f64 = 1e-3;

/// All that the lab can say of a kernel without running it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KernelInspection {
    /// The kernel as a file holds it, with its name and self-weights.
    pub kernel: OwnKernel,
    /// The dimensions in which σ, the width and the transform are computed.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "2 | 3"))]
    pub dimensions: Dimensions,
    /// The right-hand side of w(q) = …
    pub formula: String,
    /// W = σ w(q) / H³ integrates to 1; in 2D, σ w(q) / H² does.
    pub sigma: f64,
    /// The standard deviation along one axis, over H: a width that is comparable between kernels.
    pub width: f64,
    /// Where the transform is negative, so that particles may pair.
    pub negative_stretches: Vec<NegativeStretch>,
    /// A sentence for each way in which the kernel may misbehave.
    pub warnings: Vec<String>,
    /// The kernel, its slope and its transform, for plotting.
    pub curves: KernelCurves,
}

/// A range of kH in which the Fourier transform is negative.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NegativeStretch {
    /// The kH at which it begins.
    pub from: f64,
    /// The kH at which it ends.
    pub to: f64,
    /// The transform's lowest value in it.
    pub lowest: f64,
}

/// A kernel and its transform, each on an even grid.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct KernelCurves {
    /// Distances over H, from 0 to 1.
    pub q: Vec<f64>,
    /// σw at each q, which is W where H = 1.
    pub value: Vec<f64>,
    /// σ dw/dq at each q.
    pub slope: Vec<f64>,
    /// kH.
    pub wavenumber: Vec<f64>,
    /// The Fourier transform at each wavenumber. In 2D that is the Hankel transform.
    pub transform: Vec<f64>,
}

/// Inspects the kernel in 3D.
pub fn inspect(own: &OwnKernel) -> KernelInspection {
    describe(own, own.kernel())
}

pub fn inspect_in(own: &OwnKernel, dimensions: Dimensions) -> Result<KernelInspection> {
    Ok(describe(own, own.to_kernel(dimensions)?))
}

fn describe(own: &OwnKernel, kernel: Kernel) -> KernelInspection {
    let dimensions = kernel.dimensions();
    let (q, wavenumber, sigma) = (grid(200, 1.0), grid(800, HIGHEST_WAVENUMBER), kernel.sigma());
    let transform = kernel.fourier(&wavenumber);
    let negative_stretches = negative_stretches(&wavenumber, &transform);
    let second_moment = dimensions.sphere() * sigma * over_unit(|q| dimensions.volume(q) * q * kernel.value(q));
    KernelInspection {
        kernel: own.clone(),
        dimensions,
        formula: formula(kernel.shape()),
        sigma,
        width: (second_moment.max(0.0) / dimensions.count() as f64).sqrt(),
        warnings: warnings(&kernel, negative_stretches.first()),
        negative_stretches,
        curves: KernelCurves {
            value: q.iter().map(|&q| sigma * kernel.value(q)).collect(),
            slope: q.iter().map(|&q| sigma * kernel.slope(q)).collect(),
            q,
            wavenumber,
            transform,
        },
    }
}

fn negative_stretches(wavenumber: &[f64], transform: &[f64]) -> Vec<NegativeStretch> {
    let crossing = |at: usize| {
        let part = (transform[at - 1] / (transform[at - 1] - transform[at])).clamp(0.0, 1.0);
        wavenumber[at - 1] + part * (wavenumber[at] - wavenumber[at - 1])
    };
    let mut stretches = Vec::new();
    let mut open: Option<NegativeStretch> = None;
    for (at, &value) in transform.iter().enumerate().skip(1) {
        if value < -ROUNDING {
            let stretch =
                open.get_or_insert(NegativeStretch { from: crossing(at), to: HIGHEST_WAVENUMBER, lowest: 0.0 });
            stretch.lowest = stretch.lowest.min(value);
        } else if let Some(stretch) = open.take() {
            stretches.push(NegativeStretch { to: crossing(at), ..stretch });
        }
    }
    stretches.extend(open);
    stretches
}

fn warnings(kernel: &Kernel, first_negative: Option<&NegativeStretch>) -> Vec<String> {
    let mut warnings = Vec::new();
    if let Some(NegativeStretch { from, lowest, .. }) = first_negative {
        let name = if kernel.dimensions() == Dimensions::Two { "2D Fourier (Hankel)" } else { "Fourier" };
        warnings.push(format!(
            "The {name} transform turns negative at kH = {:.1}π, and dips to {lowest:.1e}. Particles can then lower \
             their energy by pairing up: the earlier and deeper the dip, the fewer neighbours that takes.",
            from / PI
        ));
    }
    let dip = largest(|q| -kernel.value(q));
    if dip > NEGLIGIBLE {
        warnings.push(format!("w falls to -{dip:.3}, so some neighbours subtract from a particle's density."));
    }
    if largest(|q| kernel.slope(q)) > 10.0 * NEGLIGIBLE {
        warnings.push("w rises with distance in places, where pressure pulls particles together.".into());
    }
    let edge = kernel.slope(1.0 - 1e-9);
    if edge.abs() > NEGLIGIBLE {
        warnings.push(format!("dw/dq is {edge:.3} at the edge, so the force jumps as a neighbour comes or goes."));
    }
    warnings
}
