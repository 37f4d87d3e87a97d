//! A kernel as the block of constants that SWIFT's `kernel_hydro.h` evaluates.
//!
//! SWIFT sums powers of r/H in single precision. The paper's polynomials have large coefficients of both signs, and
//! would lose most of their digits that way. Short cubics have small coefficients, and serve for every shape.

use super::cubics;
use super::source::{KernelSource, identifier, intended_neighbours, opening_comment, plain_name, plain_sum_note};
use crate::engine::kernel::Kernel;
use crate::engine::lab::sampling::largest;

/// With this many intervals, every knot of the B-splines falls at the end of one.
const INTERVALS: usize = 60;
/// The kernel's radius over SWIFT's h, in 2D and 3D. It is that of Wendland C2, whatever the shape, so that one
/// parameter file gives the same neighbours with either kernel.
const SUPPORT: [f64; 2] = [1.897367, 1.936492];
/// The slope at the edge is that from just inside, since a kernel may end at an angle.
const INSIDE_EDGE: f64 = 1.0 - 1e-12;

pub fn write(kernel: &Kernel) -> KernelSource {
    let knot = |index: usize| {
        let q = index as f64 / INTERVALS as f64;
        [kernel.value(q), kernel.slope(q.min(INSIDE_EDGE))]
    };
    let knots: Vec<_> = (0..=INTERVALS).map(knot).collect();
    let mut rows: Vec<_> = cubics::through(&knots).into_iter().map(|cubic| cubic.map(|term| term as f32)).collect();
    rows.push([0.0; 4]);

    let dimensions = kernel.dimensions();
    let (support, neighbours) = (SUPPORT[dimensions.count() - 2], intended_neighbours(kernel));
    let radius = libm::pow(f64::from(neighbours) / dimensions.ball(), 1.0 / dimensions.count() as f64);
    let about = format!(
        "{}{}\n\n{}",
        include_str!("templates/swift-about.txt"),
        accuracy(kernel, &rows),
        plain_sum_note(kernel, "kernel_root")
    );
    let row = |row: &[f32; 4]| format!("        {},", row.map(|term| format!("{term:?}f")).join(", "));
    let code = include_str!("templates/swift.txt")
        .replace("@ABOUT@", &opening_comment(kernel, "//", &about))
        .replace("@D@", &dimensions.count().to_string())
        .replace("@NEIGHBOURS@", &neighbours.to_string())
        .replace("@ETA@", &format!("{:.4}", radius / support))
        .replace("@TITLE@", &plain_name(kernel))
        .replace("@INTERVALS@", &INTERVALS.to_string())
        .replace("@SUPPORT@", &support.to_string())
        .replace("@SIGMA@", &format!("{:?}", kernel.sigma()))
        .replace("@ROWS@", &rows.iter().map(row).collect::<Vec<_>>().join("\n"));
    KernelSource { file_name: format!("{}_swift.h", identifier(kernel)), code }
}

/// How far the cubics are from the kernel when they are summed in single precision, and what SWIFT's limits change.
fn accuracy(kernel: &Kernel, rows: &[[f32; 4]]) -> String {
    let in_single_precision = |q: f64| {
        let (x, [cube, square, linear, constant]) = (q as f32, rows[(q * INTERVALS as f64) as usize]);
        [((cube * x + square) * x + linear) * x + constant, (3.0 * cube * x + 2.0 * square) * x + linear].map(f64::from)
    };
    // Doubled, to cover what lies between the samples and the rounding to one digit.
    let value = 2.0 * largest(|q| (in_single_precision(q)[0] - kernel.value(q)).abs());
    let slope = 2.0 * largest(|q| (in_single_precision(q)[1] - kernel.slope(q)).abs());
    let mut text = format!("In single precision they are within {value:.0e} of w and {slope:.0e} of dw/dq.");
    let (dip, rise) = (largest(|q| -kernel.value(q)), largest(|q| kernel.slope(q)));
    if dip > value || rise > slope {
        text += &format!(
            "\nSWIFT cuts a negative w and a positive dw/dq to zero, and so CHANGES THIS KERNEL:\n\
             w by up to {:.1e}, and dw/dq by up to {:.1e}.",
            dip.max(0.0),
            rise.max(0.0)
        );
    }
    text
}
