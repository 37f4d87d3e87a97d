//! A polynomial's coefficients, as they are pasted from source code.

use crate::engine::text::parse_number;

/// Fortran's brackets, and the calls that make a list in Python and Rust.
const WRAPPERS: [&str; 6] = ["(/", "/)", "vec!", "numpy.array", "np.array", "array("];
const SEPARATORS: &str = ",;&\\()[]{}";

/// Each coefficient as a plain number. What is no number is left as it is, so that its refusal can name it.
pub fn split(pasted: &str) -> Vec<String> {
    let text = without_comments(&WRAPPERS.iter().fold(pasted.into(), |text: String, mark| text.replace(mark, " ")));
    // One equals sign ends a declaration, and two colons end the type inside Fortran's brackets.
    let text = text.split_once('=').filter(|(_, list)| !list.contains('=')).map_or(&text[..], |(_, list)| list);
    let text = text.rsplit("::").next().unwrap_or(text).split_whitespace().collect::<Vec<_>>().join(" ");
    let text = text.replace("- ", "-").replace("+ ", "+").replace(" /", "/").replace("/ ", "/");
    let words = text.split(|letter| letter == ' ' || SEPARATORS.contains(letter)).filter(|word| !word.is_empty());
    words.map(|word| value(word).map_or(word.into(), |value| value.to_string())).collect()
}

fn without_comments(text: &str) -> String {
    let mut parts = text.split("/*");
    let first = parts.next().unwrap_or_default().to_owned();
    let text = parts.fold(first, |kept, part| kept + " " + part.split_once("*/").map_or("", |(_, rest)| rest));
    let code = text.lines().filter_map(|line| line.split("//").next()?.split(['!', '#']).next());
    code.collect::<Vec<_>>().join(" ")
}

fn value(word: &str) -> Option<f64> {
    match word.split_once('/') {
        Some((above, below)) => Some(number(above)? / number(below)?),
        None => number(word),
    }
}

/// A number, and then perhaps its type: Fortran's `_dp` or `_8`, C's `f` or `L`, or Rust's `f64`.
fn number(word: &str) -> Option<f64> {
    let is_kind = |kind: &str| kind.starts_with(char::is_alphabetic) || ["4", "8", "10", "16"].contains(&kind);
    let word = word.split_once('_').filter(|(_, kind)| is_kind(kind)).map_or(word, |(digits, _)| digits);
    let digits = ["f32", "f64", "f", "F", "L"].into_iter().find_map(|suffix| word.strip_suffix(suffix));
    Some(parse_number(digits.unwrap_or(word))?.0)
}
