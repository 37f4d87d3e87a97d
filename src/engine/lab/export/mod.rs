//! A kernel as source code that needs nothing but its language's own mathematics.

mod approximation;
mod quantity;
mod statements;
mod syntax;

use serde::Serialize;

use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::kernel::{Dimensions, Kernel};
use quantity::Quantity;
use statements::body;
use syntax::{SYNTAXES, Syntax};

pub const LANGUAGES: [&str; 4] = ["c", "fortran", "python", "rust"];

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KernelSource {
    pub file_name: String,
    pub code: String,
}

/// The kernel, its derivative and its self-weights, in one of `LANGUAGES`, for the kernel's own dimensions.
pub fn export(kernel: &Kernel, language: &str) -> Result<KernelSource> {
    let Some(place) = LANGUAGES.iter().position(|known| known.eq_ignore_ascii_case(language.trim())) else {
        let advice = suggest(language, &LANGUAGES);
        return Err(Error::input(format!("language: {} is not allowed. {advice}.", quoted(language))));
    };
    let (syntax, axes) = (&SYNTAXES[place], kernel.dimensions().count());
    // A program may well hold both forms of one kernel.
    let name = identifier(kernel.name()) + if axes == 2 { "_2d" } else { "" };
    let mut code = syntax.template.replace("@ABOUT@", &about(kernel, syntax));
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
    Ok(KernelSource { file_name: format!("{name}.{}", syntax.extension), code: code.replace("@NAME@", &name) })
}

/// A name that is legal in all four languages, and shadows nothing in them.
fn identifier(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.fold("kernel".into(), |start: String, word| start + "_" + &word.to_ascii_lowercase())
}

/// The opening comment. Of the user's name it keeps only what no language can take for anything but text.
fn about(kernel: &Kernel, syntax: &Syntax) -> String {
    let name = kernel.name().replace(|letter: char| !letter.is_ascii_alphanumeric() && !"+-.,()".contains(letter), " ");
    let range = |method: &str, points: &[(u32, f64)]| match points {
        [] => format!("{method} is NOT CALIBRATED, and gets 1."),
        [only] => format!("{method} is calibrated ONLY at {} neighbours.", only.0),
        [first, .., last] => format!("{method} is calibrated from {} to {} neighbours.", first.0, last.0),
    };
    let weights = kernel.self_weights();
    let mut text = format!(
        "The SPH kernel {name}, written by Glassbox {}.\n\n{}{}\n{}",
        env!("CARGO_PKG_VERSION"),
        include_str!("templates/convention.txt"),
        range("GDSPH", &weights.gdsph),
        range("ISPH", &weights.isph),
    );
    if kernel.dimensions() == Dimensions::Two {
        text += "\nIn 2D the true weight is uneven between the counts of a table. Use one of them,\n\
                 or add yours with: glassbox kernel calibrate --dimensions 2 --neighbours N";
    }
    if let Some([value, slope]) = approximation::errors(kernel.shape()) {
        text += &format!(
            "\n\nPolynomials stand in for the generalised Wendland integral. From q = 0.001 up\n\
             they are within {value:.0e} of w and {slope:.0e} of dw/dq."
        );
    }
    text.lines().map(|line| format!("{} {line}", syntax.comment).trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}
