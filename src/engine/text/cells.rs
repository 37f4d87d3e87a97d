//! Splits a line into its cells.

use std::ops::Range;

/// The most columns that a table may have.
pub const MAX_COLUMNS: usize = 256;
/// Words that only begin a name, as in `particle mass`, and are never a whole one.
const LEADING_WORDS: [&str; 10] =
    ["log", "Log", "log10", "ln", "particle", "internal", "thermal", "smoothing", "div", "curl"];
/// SPLASH cuts its labels to fit fields of these widths, in single and double precision, so brackets may not close.
const SPLASH_WIDTHS: [usize; 2] = [16, 24];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Char(char),
    /// Any run of spaces and tabs.
    Blanks,
}

/// The most reliable separators come first, since a comma may be a decimal mark and blanks may be padding.
pub const SEPARATORS: [Separator; 5] =
    [Separator::Char(';'), Separator::Char('|'), Separator::Char('\t'), Separator::Char(','), Separator::Blanks];

impl Separator {
    /// Fills `cells`, trimmed and unquoted, without the empty ones at the end of the line.
    /// It stops one past `MAX_COLUMNS`, so that an endless line costs no memory.
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<&'a str>) {
        let mut quoted = false;
        let pieces = line.split(|c: char| {
            quoted ^= c == '"';
            !quoted && if let Self::Char(separator) = self { c == separator } else { c.is_whitespace() }
        });
        let pieces = pieces.filter(|piece| self != Self::Blanks || !piece.is_empty());
        cells.clear();
        cells.extend(pieces.take(MAX_COLUMNS + 1).map(|piece| piece.trim().trim_matches(['"', '\'']).trim()));
        while cells.last() == Some(&"") {
            cells.pop();
        }
    }

    pub fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }
}

/// A spreadsheet's failed cells start with `#`, but their rows must not vanish as comments.
const FAILED_CELLS: [&str; 7] = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"];

fn is_failed_cell(text: &str) -> bool {
    FAILED_CELLS.iter().any(|cell| text.starts_with(cell))
}

/// The text of a line that is a comment.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let text = line.trim_start_matches(['#', '%', '!', '/', '`']);
    (text.len() < line.len() && !is_failed_cell(line)).then_some(text)
}

pub fn without_trailing_comment(line: &str) -> &str {
    match line.split_once('#') {
        Some((data, _)) if data.ends_with(' ') && !is_failed_cell(&line[data.len()..]) => data,
        _ => line,
    }
}

/// Header names separated by blanks, where a name may hold blanks itself: `x [cm]  particle mass`.
/// Gives each way of reading the line.
pub fn spaced_names(line: &str) -> [Vec<&str>; 5] {
    let words = words(line);
    let mut phrases: Vec<Range<usize>> = Vec::new();
    for word in &words {
        let is_unit = line[word.clone()].starts_with(['(', '[']);
        match phrases.last_mut() {
            Some(last) if is_unit || LEADING_WORDS.contains(&&line[last.clone()]) => last.end = word.end,
            _ => phrases.push(word.clone()),
        }
    }
    let [phrases, words] = [phrases, words].map(|spans| spans.into_iter().map(|span| &line[span]).collect());
    let wide = line.split("  ").map(str::trim).filter(|name| !name.is_empty()).take(MAX_COLUMNS + 1).collect();
    let [single, double] = SPLASH_WIDTHS.map(|width| fixed_width(line, width).unwrap_or_default());
    [single, double, phrases, words, wide]
}

/// The ranges of a line's words. A blank inside brackets does not end a word.
fn words(line: &str) -> Vec<Range<usize>> {
    let (mut words, mut depth, mut start) = (Vec::new(), 0, 0);
    for (at, c) in line.char_indices().chain([(line.len(), ' ')]) {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if c.is_whitespace() && (depth <= 0 || at == line.len()) {
            words.extend((start < at).then_some(start..at));
            start = at + c.len_utf8();
        }
    }
    words.truncate(2 * MAX_COLUMNS);
    words
}

/// Names that each begin a field of `width` characters, which ends in a blank.
fn fixed_width(line: &str, width: usize) -> Option<Vec<&str>> {
    let line = line.trim();
    let field = |start: usize| {
        let field = line.get(start..line.len().min(start + width))?;
        (!field.starts_with(' ') && (field.len() < width || field.ends_with(' '))).then(|| field.trim_end())
    };
    (0..line.len()).step_by(width).map(field).collect()
}
