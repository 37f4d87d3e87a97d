//! A kernel as functions that need nothing but their language's own mathematics.

use super::quantity::Quantity;
use super::source::{KernelSource, approximation_note, identifier, opening_comment};
use super::statements::body;
use super::syntax::Syntax;
use crate::engine::kernel::{Dimensions, Kernel};

/// The kernel, its derivatives and its self-weights.
pub fn write(kernel: &Kernel, syntax: &Syntax) -> KernelSource {
    let (name, axes) = (identifier(kernel), kernel.dimensions().count());
    let mut code = syntax.template.replace("@ABOUT@", &opening_comment(kernel, syntax.comment, &about(kernel)));
    code = code.replace("@DIMENSIONS@", if axes == 2 { "two" } else { "three" });
    code = code.replace("@D@", &axes.to_string()).replace("@D+1@", &(axes + 1).to_string());
    code = code.replace("@VOLUME@", &vec!["support"; axes].join(" * "));
    code = code.replace("@SIGMA@", &syntax.number(kernel.sigma()));
    code = code.replace("@VALUE@", &body(kernel.shape(), Quantity::Value, syntax));
    code = code.replace("@SLOPE@", &body(kernel.shape(), Quantity::Slope, syntax));
    for (method, points) in [("GDSPH", &kernel.self_weights().gdsph), ("ISPH", &kernel.self_weights().isph)] {
        let points = if points.is_empty() { &[(0, 1.0)][..] } else { points };
        let rows: Vec<_> = points.iter().map(|&(count, weight)| syntax.row(count, weight)).collect();
        code = code.replace(&format!("@{method}@"), &rows.join(syntax.between_rows));
        code = code.replace(&format!("@{method}_COUNT@"), &points.len().to_string());
    }
    KernelSource { file_name: format!("{name}.{}", syntax.extension), code: code.replace("@NAME@", &name) }
}

fn about(kernel: &Kernel) -> String {
    let range = |method: &str, points: &[(u32, f64)]| match points {
        [] => format!("{method} is NOT CALIBRATED, and gets 1."),
        [only] => format!("{method} is calibrated ONLY at {} neighbours.", only.0),
        [first, .., last] => format!("{method} is calibrated from {} to {} neighbours.", first.0, last.0),
    };
    let (convention, weights) = (include_str!("templates/convention.txt"), kernel.self_weights());
    let mut text = format!("{convention}{}\n{}", range("GDSPH", &weights.gdsph), range("ISPH", &weights.isph));
    if kernel.dimensions() == Dimensions::Two {
        text += "\nIn 2D the true weight is uneven between the counts of a table. Use one of them,\n\
                 or add yours with: glassbox kernel calibrate --dimensions 2 --neighbours N";
    }
    text + &approximation_note(kernel)
}
