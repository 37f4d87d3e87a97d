//! A line to its cells.

/// The most columns that a table may have.
pub const MAX_COLUMNS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Char(char),
    /// Any run of spaces and tabs.
    Blanks,
}

/// In order of trust: a comma may be a decimal mark, and blanks may be padding.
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

/// A column's name without its case, punctuation or unit: `Vel_X [km/s]` is `velx`, and `pos[0]` is `pos0`.
pub fn plain_name(name: &str) -> String {
    let name = match name.split_once(['(', '[', '/']) {
        Some((stem, unit))
            if !stem.is_empty() && !matches!(unit.as_bytes(), [b'0'..=b'2' | b'x'..=b'z', b']' | b')']) =>
        {
            stem
        }
        _ => name,
    };
    // Numbered names, as in `1:x` and `[01 x]`, lose their numbers.
    let letters = name.chars().filter(|c| c.is_ascii_alphanumeric() || *c >= 'À').skip_while(char::is_ascii_digit);
    letters.map(|c| c.to_ascii_lowercase()).collect()
}

/// Header names separated by blanks, where a name may hold blanks itself: `x [cm]  particle mass`.
/// Gives each way of reading the line.
pub fn spaced_names(line: &str) -> [Vec<&str>; 3] {
    let mut depth = 0;
    let words = line.split(|c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth <= 0 && c.is_whitespace()
    });
    let words: Vec<_> = words.filter(|word| !word.is_empty()).take(2 * MAX_COLUMNS).collect();
    let without_units = words.iter().copied().filter(|word| !word.starts_with(['(', '['])).collect();
    let wide = line.split("  ").map(str::trim).filter(|name| !name.is_empty()).take(MAX_COLUMNS + 1).collect();
    [without_units, words, wide]
}
