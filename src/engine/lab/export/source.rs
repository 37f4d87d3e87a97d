//! What every exported file has: a name, and an opening comment.

use serde::Serialize;

use super::approximation;
use crate::engine::kernel::Kernel;

/// A kernel as a file of source code.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KernelSource {
    /// A name to save it under.
    pub file_name: String,
    /// The text of the file.
    pub code: String,
}

/// A name that is legal in every language and shadows nothing. The 2D name differs, so that a program can hold both
/// forms.
pub fn identifier(kernel: &Kernel) -> String {
    let words = kernel.name().split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.fold("kernel".into(), |start: String, word| start + "_" + &word.to_ascii_lowercase());
    name + if kernel.dimensions().count() == 2 { "_2d" } else { "" }
}

/// The user's name for the kernel, without any character that a language could treat as syntax.
pub fn plain_name(kernel: &Kernel) -> String {
    kernel.name().replace(|letter: char| !letter.is_ascii_alphanumeric() && !"+-.,()".contains(letter), " ")
}

/// The count of neighbours that one of the paper's kernels was optimised for, and otherwise the paper's usual count.
pub fn intended_neighbours(kernel: &Kernel) -> u32 {
    let count = kernel.name().strip_prefix('O').and_then(|rest| rest.trim_start_matches(['G', 'I']).parse().ok());
    count.filter(|count| [32, 128, 256].contains(count)).unwrap_or(64)
}

/// A title and then `text`, with `marker` before each line.
pub fn opening_comment(kernel: &Kernel, marker: &str, text: &str) -> String {
    let (name, version) = (plain_name(kernel), env!("CARGO_PKG_VERSION"));
    let text = format!("The SPH kernel {name}, written by Glassbox {version}.\n\n{text}");
    text.lines().map(|line| format!("{marker} {line}").trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

/// A paragraph on the parts of the shape that the statements only approximate, if there are any.
pub fn approximation_note(kernel: &Kernel) -> String {
    approximation::errors(kernel.shape()).map_or(String::new(), |[value, slope]| {
        format!(
            "\n\nPolynomials stand in for the generalised Wendland integral. From q = 0.001 up\n\
             they are within {value:.0e} of w and {slope:.0e} of dw/dq."
        )
    })
}

/// A paragraph for a code that has no self-weights. `own_term` is its name for a particle's own term in the density.
pub fn plain_sum_note(kernel: &Kernel, own_term: &str) -> String {
    include_str!("templates/plain-sum.txt")
        .trim_end()
        .replace("@OWN_TERM@", own_term)
        .replace("@D@", &kernel.dimensions().count().to_string())
}
