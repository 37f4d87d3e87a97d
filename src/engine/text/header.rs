//! Finding a table's header among titles and comments.

use super::cells::{MAX_COLUMNS, SEPARATORS, Separator, comment, spaced_names};
use super::decode::{Line, at, lines};
use super::name::Name;
use super::rows::{are_counting, are_indexed, has_width, holds_a_number, is_integer, is_number, numeric_width, rows};
use super::schema::Schema;
use crate::engine::error::{Error, Result, quoted};

/// How far down a header is looked for.
const MAX_PREAMBLE: usize = 500;
/// With `MAX_PREAMBLE`, this bounds the search, which reads each line in several ways.
const MAX_LINE_BYTES: usize = 1 << 14;
const MOST_TYPED_ROWS: usize = 4;
/// A comment that has one of these words is a title, even if it has a word for each column.
const PROSE: [&str; 20] = [
    "of",
    "by",
    "the",
    "from",
    "for",
    "with",
    "in",
    "at",
    "and",
    "my",
    "data",
    "file",
    "table",
    "profile",
    "glass",
    "particles",
    "positions",
    "coordinates",
    "snapshot",
    "output",
];
/// A title that has one of these words may be saying what the columns hold.
const QUANTITIES: [&str; 9] =
    ["mass", "masses", "pressure", "velocity", "velocities", "energy", "entropy", "potential", "luminosity"];

pub struct Header<'a> {
    /// The rows lie under this line.
    pub line: usize,
    /// One for each column. A column that has no name has "".
    pub names: Vec<&'a str>,
    /// From a row under the names, if there is one.
    pub units: Vec<&'a str>,
    pub separator: Separator,
    pub naming: Naming<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Naming<'a> {
    Named,
    /// Nothing says what the columns hold, so they may be read by position.
    Unnamed,
    /// The columns have no names, but this line suggests that they are not the usual ones.
    Ambiguous(Line<'a>),
}

/// Every way to read a line as names, with or without a label such as `columns:` before them.
fn readings(line: &str) -> impl Iterator<Item = (Separator, Vec<&str>)> {
    let words = comment(line).unwrap_or(line);
    [Some(words), words.split_once(": ").map(|(_, names)| names)].into_iter().flatten().flat_map(|words| {
        let separated = SEPARATORS.map(|separator| (separator, separator.cells(words)));
        spaced_names(words).map(|names| (Separator::Blanks, names)).into_iter().chain(separated)
    })
}

fn fits<'a>((separator, names): &(Separator, Vec<&str>), rows: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let is_as_wide = rows.clone().next().is_some_and(|(_, row)| has_width(row, names.len()));
    names.len() > 1 && (is_as_wide || are_indexed(rows, *separator, names.len()))
}

fn is_prose(names: &[&str]) -> bool {
    let is_filler = |word: &str| PROSE.contains(&word.to_lowercase().as_str());
    names.iter().any(|name| is_number(name) || name.contains('=') || name.split(' ').any(is_filler))
}

impl<'a> Header<'a> {
    pub fn find(text: &'a str, schema: &Schema) -> Result<Self> {
        let preamble: Vec<_> = lines(text).take(MAX_PREAMBLE).collect();
        if let Some((number, _)) = preamble.iter().find(|(_, line)| line.len() > MAX_LINE_BYTES) {
            return Err(at(*number, &format!("the row passes the limit of {MAX_LINE_BYTES} bytes")));
        }
        let mut header = Self::known(&preamble, schema).map_or_else(|| Self::unknown(&preamble, schema), Ok)?;
        if header.names.len() > MAX_COLUMNS {
            return Err(at(header.line, &format!("the header passes the limit of {MAX_COLUMNS} columns")));
        }
        let below = preamble.partition_point(|(number, _)| *number <= header.line);
        header.fit_to(preamble[below..].iter().copied());
        Ok(header)
    }

    fn new(line: usize, (separator, names): (Separator, Vec<&'a str>), naming: Naming<'a>) -> Self {
        Self { line, names, units: Vec::new(), separator, naming }
    }

    /// Picks the line above the numbers that fits them and names the most columns, since a title may name some too.
    fn known(preamble: &[Line<'a>], schema: &Schema) -> Option<Self> {
        let mut best: Option<((bool, usize), Self)> = None;
        for (index, &(number, line)) in preamble.iter().enumerate() {
            let below = rows(preamble[index + 1..].iter().copied());
            let headers = readings(line).filter_map(|reading| {
                let known = Some(schema.known(&reading.1)).filter(|known| (schema.is_header)(known))?.len();
                let fit = fits(&reading, below.clone());
                // A header that fits the rows in no way is reported as a fault, but a title that does not fit is
                // ignored.
                let is_faulty = || {
                    (known > 2 || known == reading.1.len()) && !readings(line).any(|other| fits(&other, below.clone()))
                };
                (fit || is_faulty()).then(|| ((fit, known), Self::new(number, reading, Naming::Named)))
            });
            match (headers.min_by_key(|(merit, _)| std::cmp::Reverse(*merit)), &best) {
                (Some(header), _) if best.as_ref().is_none_or(|best| header.0 >= best.0) => best = Some(header),
                (None, Some((_, header))) if comment(line).is_none() && header.is_above(line) => break,
                _ => {}
            }
        }
        best.map(|(_, header)| header)
    }

    /// Whether `line` could be one of this header's rows.
    fn is_above(&self, line: &str) -> bool {
        numeric_width(line, 0).is_some() || (holds_a_number(line) && has_width(line, self.names.len()))
    }

    /// The fallback for a file in which no line names the required columns. It takes whatever stands above the first
    /// numbers.
    fn unknown(preamble: &[Line<'a>], schema: &Schema) -> Result<Self> {
        let mut content = preamble.iter().copied().enumerate().filter(|(_, (_, line))| comment(line).is_none());
        let first_row = |words| content.clone().find_map(|(at, (_, line))| Some((at, numeric_width(line, words)?)));
        let Some((first, (separator, width))) = first_row(0).or_else(|| first_row(1)).or_else(|| first_row(3)) else {
            let (_, (number, line)) = content.next().ok_or_else(|| Error::input("the file is empty".into()))?;
            let (example, line) = (schema.example, quoted(line));
            return Err(at(
                number,
                &format!("expected a header such as {example} and rows of numbers, but found {line}"),
            ));
        };
        let (above, body) = preamble.split_at(first);
        let just_above = body[0].0 - 1;
        if let Some(names) = listed_in(above, width) {
            return Ok(Self::new(just_above, (separator, names), Naming::Named));
        }
        let indexed = width > 2 && are_indexed(rows(body.iter().copied()), separator, width - 1);
        let candidates = above.iter().flat_map(|&(_, line)| {
            let fit = move |names: &[&str]| names.len() == width || (indexed && names.len() == width - 1);
            readings(line).filter(move |(_, names)| fit(names) && (comment(line).is_none() || !is_prose(names)))
        });
        if let Some((_, names)) = candidates.max_by_key(|(_, names)| schema.known(names).len()) {
            let naming = if are_counting(&names) { Naming::Unnamed } else { Naming::Named };
            return Ok(Self::new(just_above, (separator, names), naming));
        }
        let contrary_line = above.iter().copied().rfind(|(_, line)| mentions_other_quantities(line, schema));
        let naming = contrary_line.map_or(Naming::Unnamed, Naming::Ambiguous);
        Ok(match counts_columns(body, separator, schema)? {
            true => Self::new(body[0].0, (separator, separator.cells(body[0].1)), naming),
            false => Self::new(just_above, (separator, vec![""; width]), naming),
        })
    }

    /// Settles the separator, an index column and the units, by the lines `below` the names.
    fn fit_to(&mut self, below: impl Iterator<Item = Line<'a>> + Clone) {
        let (rows, width) = (rows(below.clone()), self.names.len());
        let Some((first, row)) = rows.clone().next() else { return };
        // Rows are usually separated as their header is, but `# x y z` is also written above commas.
        let reads = |separator: &Separator| {
            let cells = separator.cells(row);
            cells.len() == width && cells.into_iter().filter(|cell| is_number(cell)).count() > 1
        };
        let fitting = [self.separator].into_iter().chain(SEPARATORS).find(reads);
        let between = below.take_while(|(number, _)| *number < first).flat_map(|(_, line)| readings(line));
        self.units =
            between.map(|(_, units)| units).find(|units| units.len() == width && !is_prose(units)).unwrap_or_default();
        match fitting {
            Some(separator) => self.separator = separator,
            None if are_indexed(rows, self.separator, width) => {
                self.names.insert(0, "");
                self.units.insert(0, "");
            }
            None => {}
        }
    }
}

/// Names given one to a comment, as `# Column 1: radius` or `# 2 density`.
fn listed_in<'a>(above: &[Line<'a>], width: usize) -> Option<Vec<&'a str>> {
    let entry = |&(_, line): &Line<'a>| {
        let text = comment(line)?.trim_start();
        let text = ["Column", "column", "Col", "col"].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
        let text = text.trim_start_matches([' ', '(', '[']);
        let (place, name) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let name = name.trim_start_matches([' ', '\t', ':', '.', '=', '-', ')', ']']).trim_end();
        (!place.is_empty() && name.starts_with(char::is_alphabetic)).then_some((place, name))
    };
    let (places, names): (Vec<_>, Vec<_>) = above.iter().filter_map(entry).unzip();
    (names.len() == width && are_counting(&places)).then_some(names)
}

/// Whether a line mentions a quantity other than those that unnamed columns are assumed to hold.
fn mentions_other_quantities(line: &str, schema: &Schema) -> bool {
    let words: Vec<_> = comment(line).unwrap_or(line).split([' ', '\t', ',', ';']).collect();
    let names: Vec<_> = words.iter().map(|word| Name::read(word)).collect();
    let says = |any: &[&str]| names.iter().any(|name| any.contains(&name.word.as_str()));
    let usual: &[&str] =
        if schema.unnamed.contains(&"rho") { &["rho", "density"] } else { &["positions", "coordinates", "glass"] };
    // With a number, as in `mass 0.5`, it states a value and names no column.
    (says(&QUANTITIES) && !says(usual) && !holds_a_number(line))
        || names.iter().any(Name::is_other_measure)
        || (!is_prose(&words) && schema.known(&words).iter().any(|meaning| !schema.unnamed.contains(meaning)))
}

/// Whether the first of `body` is pandas's `0,1,2`, and not a row.
fn counts_columns(body: &[Line], separator: Separator, schema: &Schema) -> Result<bool> {
    let mut rows = rows(body.iter().copied()).map(|(_, row)| separator.cells(row));
    let (Some(first), Some(second)) = (rows.next(), rows.clone().next()) else { return Ok(false) };
    if !are_counting(&first) {
        return Ok(false);
    }
    if first.len() != second.len() || first[0].is_empty() {
        return Ok(true);
    }
    let cells: Vec<_> = rows.flatten().collect();
    if first.len() > 2 || !schema.unnamed.contains(&"rho") {
        return Ok(!cells.into_iter().all(is_integer));
    }
    // A real table may begin with the row 0, 1, if it was typed by hand or if its next density is near 1.
    let [place, density] = [0, 1].map(|column| second[column].parse().unwrap_or(f64::NAN));
    let typed = cells.len() <= 2 * MOST_TYPED_ROWS || cells.iter().any(|cell| is_integer(cell));
    match (first[0] == "0", place <= 0.0 && !is_integer(second[0])) {
        (true, true) => Ok(true),
        (true, false) if !typed && (density - 1.0).abs() > 0.25 => {
            let line = quoted(body[0].1);
            Err(at(
                body[0].0,
                &format!("{line} may be numbers or the columns' names; put a header above it, or in its place"),
            ))
        }
        _ => Ok(false),
    }
}
