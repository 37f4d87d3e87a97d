//! Finding a table's header among titles and comments, and matching rows to it.

use super::cells::{MAX_COLUMNS, SEPARATORS, Separator, comment, plain_name, spaced_names, without_trailing_comment};
use super::decode::{Line, at, lines};
use super::number::parse_number;
use super::schema::Schema;
use crate::error::{Error, Result, quoted};

/// How far down a header is looked for.
const MAX_PREAMBLE: usize = 500;
/// With `MAX_PREAMBLE`, this bounds the search, which reads each line in several ways.
const MAX_LINE_BYTES: usize = 1 << 14;

/// A column to read: its place in a row, and the schema's name for it.
pub type Wanted = (usize, &'static str);

pub struct Header<'a> {
    pub line: usize,
    pub names: Vec<&'a str>,
    separator: Separator,
}

fn holds_a_number(line: &str) -> bool {
    SEPARATORS.iter().any(|separator| separator.cells(line).iter().any(|cell| parse_number(cell).is_some()))
}

/// The rows among the lines `below` a header. Units or a rule may stand between the two.
pub fn rows<'a>(below: impl Iterator<Item = Line<'a>> + Clone) -> impl Iterator<Item = Line<'a>> + Clone {
    let below = below.filter(|(_, line)| comment(line).is_none());
    let skipped = below.clone().take(2).take_while(|(_, line)| !holds_a_number(line)).count();
    below.skip(skipped).map(|(number, line)| (number, without_trailing_comment(line)))
}

/// How a line of nothing but numbers is separated, and how many it holds.
fn numeric_width(line: &str) -> Option<(Separator, usize)> {
    SEPARATORS.into_iter().find_map(|separator| {
        let cells = separator.cells(without_trailing_comment(line));
        (cells.len() > 1 && cells.iter().all(|cell| parse_number(cell).is_some())).then_some((separator, cells.len()))
    })
}

fn has_width(line: &str, width: usize) -> bool {
    SEPARATORS.iter().any(|separator| separator.cells(line).len() == width)
}

impl<'a> Header<'a> {
    pub fn find(text: &'a str, schema: &Schema) -> Result<Self> {
        let preamble: Vec<_> = lines(text).take(MAX_PREAMBLE).collect();
        if let Some((number, _)) = preamble.iter().find(|(_, line)| line.len() > MAX_LINE_BYTES) {
            return Err(at(*number, &format!("the row passes the limit of {MAX_LINE_BYTES} bytes")));
        }
        Self::named(&preamble, schema).map_or_else(|| Self::assumed(&preamble, schema), Ok)
    }

    /// The line before the numbers that names most columns, since a title may name some too.
    fn named(preamble: &[Line<'a>], schema: &Schema) -> Option<Self> {
        let mut best: Option<(usize, Self)> = None;
        for (index, &(number, line)) in preamble.iter().enumerate() {
            let words = comment(line).unwrap_or(line);
            let readings = SEPARATORS.map(|separator| (separator, separator.cells(words)));
            let readings = readings.into_iter().chain(spaced_names(words).map(|names| (Separator::Blanks, names)));
            let headers = readings.filter_map(|(separator, names)| {
                let known: Vec<_> = names.iter().filter_map(|name| (schema.column)(&plain_name(name))).collect();
                (schema.is_header)(&known).then_some((known.len(), Self { line: number, names, separator }))
            });
            let fits = |header: &Self| {
                let first = rows(preamble[index + 1..].iter().copied()).next();
                first.is_some_and(|(_, row)| has_width(row, header.names.len()))
            };
            match (headers.min_by_key(|(known, header)| (!fits(header), usize::MAX - known)), &best) {
                (Some(header), _) if best.as_ref().is_none_or(|best| header.0 >= best.0) => best = Some(header),
                (None, Some((_, header))) if comment(line).is_none() && header.is_above(line) => break,
                _ => {}
            }
        }
        best.map(|(_, header)| header)
    }

    /// Whether `line` could be one of this header's rows.
    fn is_above(&self, line: &str) -> bool {
        numeric_width(line).is_some() || (holds_a_number(line) && has_width(line, self.names.len()))
    }

    /// With no header, only a file of the one expected width can be read without guessing.
    fn assumed(preamble: &[Line], schema: &Schema) -> Result<Self> {
        let (example, mut above) = (schema.example, None);
        let mut content = preamble.iter().copied().filter(|(_, line)| comment(line).is_none());
        for (number, line) in content.clone() {
            let Some((separator, width)) = numeric_width(line) else {
                above = Some((number, line));
                continue;
            };
            if let Some((number, line)) = above.filter(|(_, line)| has_width(line, width)) {
                return Err(at(number, &format!("{} does not name the columns needed, as in {example}", quoted(line))));
            }
            if width != schema.unnamed.len() {
                let why = format!("no header names these {width} columns; put one above them, such as {example}");
                return Err(at(number, &why));
            }
            return Ok(Self { line: number - 1, names: schema.unnamed.to_vec(), separator });
        }
        let (number, line) = content.next().ok_or_else(|| Error::Input("the file is empty".into()))?;
        Err(at(number, &format!("expected a header such as {example} and rows of numbers, but found {}", quoted(line))))
    }

    pub fn wanted(&self, schema: &Schema) -> Result<Vec<Wanted>> {
        if self.names.len() > MAX_COLUMNS {
            return Err(at(self.line, &format!("the header passes the limit of {MAX_COLUMNS} columns")));
        }
        let mut wanted: Vec<Wanted> = Vec::new();
        for (index, name) in self.names.iter().enumerate() {
            let Some(column) = (schema.column)(&plain_name(name)) else { continue };
            if let Some(&(twin, _)) = wanted.iter().find(|(_, taken)| *taken == column) {
                let (one, other) = (quoted(self.names[twin]), quoted(name));
                return Err(at(self.line, &format!("the columns {one} and {other} both mean {column}; rename one")));
            }
            wanted.push((index, column));
        }
        Ok(wanted)
    }

    /// Rows are usually separated as their header is, but `# x y z` is also written above commas.
    pub fn separator_for(&self, row: &str, wanted: &[Wanted]) -> Separator {
        let reads = |separator: &Separator| {
            let cells = separator.cells(row);
            cells.len() == self.names.len() && wanted.iter().all(|&(index, _)| parse_number(cells[index]).is_some())
        };
        [self.separator].into_iter().chain(SEPARATORS).find(reads).unwrap_or(self.separator)
    }

    /// What is wrong with a row of `found` cells, if anything.
    pub fn misfit(&self, found: usize, wanted: &[Wanted], separator: Separator) -> Option<String> {
        let expected = self.names.len();
        let cause = match (separator, wanted.iter().find(|(index, _)| *index >= found)) {
            // Between blanks a missing value shifts the others, so there none may be missing.
            (Separator::Blanks, _) if found < expected => "; a value is missing, or the file is truncated".into(),
            (_, Some((_, name))) => format!("; {name} is missing, or the file is truncated"),
            _ if found <= expected => return None,
            (Separator::Char(','), _) => "; if the numbers have decimal commas, separate them with semicolons".into(),
            _ => String::new(),
        };
        Some(format!("expected {expected} values but found {found}{cause}"))
    }
}
