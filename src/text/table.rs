//! A table of numbers in text, as people save it. Particle snapshots and density tables share it.

use super::cells::{MAX_COLUMNS, SEPARATORS, Separator, comment, plain_name, spaced_names, without_trailing_comment};
use super::decode::lines;
use super::number::{Mark, parse_number};
use crate::error::{Error, Result, quoted};

/// How far down a header is looked for.
const MAX_PREAMBLE: usize = 500;

/// What a reader expects of a table.
pub struct Schema {
    /// The name that the reader uses for a column, given the file's name for it in plain form.
    pub column: fn(&str) -> Option<&'static str>,
    /// Whether a line that names these columns is a header.
    pub is_header: fn(&[&'static str]) -> bool,
    /// The columns of a file that has no header.
    pub unnamed: &'static [&'static str],
    /// A header to show in messages.
    pub example: &'static str,
    pub max_rows: usize,
}

/// The columns that a schema knows, all finite and of one length.
#[derive(Debug)]
pub struct Table {
    columns: Vec<(&'static str, Vec<f64>)>,
    /// The line of the file that each row came from.
    pub lines: Vec<usize>,
    /// The file's names for the columns that were not read.
    pub ignored: Vec<String>,
}

impl Table {
    pub fn read(text: &str, schema: &Schema) -> Result<Self> {
        let header = match find_header(text, schema) {
            Some(header) => header,
            None => assume_header(text, schema)?,
        };
        let rows = data_lines(text, header.line);
        let count = rows.clone().take(schema.max_rows + 1).count();
        if count > schema.max_rows {
            let line = rows.clone().nth(schema.max_rows).map_or(0, |(line, _)| line);
            return Err(at(line, &format!("the file passes the limit of {} rows", schema.max_rows)));
        }
        let Some((_, first)) = rows.clone().next() else {
            return Err(at(header.line, "the header has no rows of numbers under it"));
        };
        let wanted = header.wanted(schema)?;
        let separator = header.separator_for(first, &wanted);

        let mut columns: Vec<_> = wanted.iter().map(|&(_, name)| (name, Vec::new())).collect();
        let mut numbers = Vec::new();
        let mut marks = DecimalMarks::default();
        let mut cells = Vec::new();
        for (line, row) in rows {
            separator.split(row, &mut cells);
            header.check_width(&cells, &wanted, separator).map_err(|why| at(line, &why))?;
            for (&(index, name), (_, values)) in wanted.iter().zip(&mut columns) {
                let (value, mark) = finite(cells[index], name).map_err(|why| at(line, &why))?;
                marks.record(mark, line, cells[index]);
                values.push(value);
            }
            numbers.push(line);
        }
        marks.check(separator)?;
        let unread =
            header.names.iter().filter(|name| !name.is_empty() && (schema.column)(&plain_name(name)).is_none());
        Ok(Self { columns, lines: numbers, ignored: unread.map(|name| quoted(name)).collect() })
    }

    pub fn has(&self, name: &str) -> bool {
        self.columns.iter().any(|(column, _)| *column == name)
    }

    pub fn take(&mut self, name: &str) -> Option<Vec<f64>> {
        let index = self.columns.iter().position(|(column, _)| *column == name)?;
        Some(self.columns.remove(index).1)
    }
}

/// An error in one row. Rows count as in an editor or a spreadsheet, with the header and blank lines.
pub fn at(line: usize, why: &str) -> Error {
    Error::Input(format!("row {line}: {why}"))
}

fn finite(cell: &str, column: &str) -> std::result::Result<(f64, Mark), String> {
    match parse_number(cell) {
        Some(number) if number.0.is_finite() => Ok(number),
        Some(_) => Err(format!("{column} is {}, which is not a finite number", quoted(cell))),
        None if cell.is_empty() => Err(format!("{column} is empty")),
        None => Err(format!("{column} is {}, which is not a number", quoted(cell))),
    }
}

fn holds_a_number(line: &str) -> bool {
    SEPARATORS.iter().any(|separator| separator.cells(line).iter().any(|cell| parse_number(cell).is_some()))
}

/// The rows under a header. Units or a rule may stand between the two.
fn data_lines(text: &str, header_line: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    let below = lines(text).filter(move |&(number, line)| number > header_line && comment(line).is_none());
    let skipped = below.clone().take(2).take_while(|(_, line)| !holds_a_number(line)).count();
    below.skip(skipped).map(|(number, line)| (number, without_trailing_comment(line)))
}

struct Header<'a> {
    line: usize,
    names: Vec<&'a str>,
    separator: Separator,
}

/// The line before the numbers that names most columns, since a title may name some too.
fn find_header<'a>(text: &'a str, schema: &Schema) -> Option<Header<'a>> {
    let mut best: Option<(usize, Header)> = None;
    for (number, line) in lines(text).take(MAX_PREAMBLE) {
        let words = comment(line).unwrap_or(line);
        let readings = SEPARATORS.map(|separator| (separator, separator.cells(words)));
        let readings = readings.into_iter().chain(spaced_names(words).map(|names| (Separator::Blanks, names)));
        let headers = readings.filter_map(|(separator, names)| {
            let known: Vec<_> = names.iter().filter_map(|name| (schema.column)(&plain_name(name))).collect();
            (schema.is_header)(&known).then_some((known.len(), Header { line: number, names, separator }))
        });
        let header = headers.min_by_key(|(known, header)| (!header.fits(text), usize::MAX - known));
        match header {
            Some(header) if best.as_ref().is_none_or(|best| header.0 >= best.0) => best = Some(header),
            None if best.is_some() && comment(line).is_none() && numeric_width(line).is_some() => break,
            _ => {}
        }
    }
    best.map(|(_, header)| header)
}

/// How a line of nothing but numbers is separated, and how many it holds.
fn numeric_width(line: &str) -> Option<(Separator, usize)> {
    SEPARATORS.into_iter().find_map(|separator| {
        let cells = separator.cells(without_trailing_comment(line));
        (cells.len() > 1 && cells.iter().all(|cell| parse_number(cell).is_some())).then_some((separator, cells.len()))
    })
}

/// With no header, only a file of the one expected width can be read without guessing.
fn assume_header<'a>(text: &str, schema: &Schema) -> Result<Header<'a>> {
    let example = schema.example;
    let mut rows = lines(text).filter(|(_, line)| comment(line).is_none()).take(MAX_PREAMBLE);
    let Some((first, opening)) = rows.clone().next() else {
        return Err(Error::Input("the file is empty".into()));
    };
    let mut above = None;
    for (number, line) in &mut rows {
        let Some((separator, width)) = numeric_width(line) else {
            above = Some((number, line));
            continue;
        };
        return match above {
            Some((number, line)) if SEPARATORS.iter().any(|s| s.cells(line).len() == width) => {
                Err(at(number, &format!("{} does not name the columns needed, as in {example}", quoted(line))))
            }
            _ if width == schema.unnamed.len() => {
                Ok(Header { line: number - 1, names: schema.unnamed.to_vec(), separator })
            }
            _ => Err(at(
                number,
                &format!("no header names these {width} columns; put one above them, such as {example}"),
            )),
        };
    }
    Err(at(first, &format!("expected a header such as {example} and rows of numbers, but found {}", quoted(opening))))
}

impl Header<'_> {
    /// Whether the first row has a cell for each name.
    fn fits(&self, text: &str) -> bool {
        let first = data_lines(text, self.line).next();
        first.is_some_and(|(_, row)| SEPARATORS.iter().any(|separator| separator.cells(row).len() == self.names.len()))
    }

    /// The place and name of each column to read.
    fn wanted(&self, schema: &Schema) -> Result<Vec<(usize, &'static str)>> {
        if self.names.len() > MAX_COLUMNS {
            return Err(at(self.line, &format!("the header passes the limit of {MAX_COLUMNS} columns")));
        }
        let mut wanted: Vec<(usize, &str)> = Vec::new();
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
    fn separator_for(&self, row: &str, wanted: &[(usize, &str)]) -> Separator {
        let reads = |separator: &Separator| {
            let cells = separator.cells(row);
            cells.len() == self.names.len() && wanted.iter().all(|&(index, _)| parse_number(cells[index]).is_some())
        };
        [self.separator].into_iter().chain(SEPARATORS).find(reads).unwrap_or(self.separator)
    }

    fn check_width(
        &self,
        cells: &[&str],
        wanted: &[(usize, &str)],
        separator: Separator,
    ) -> std::result::Result<(), String> {
        let (found, expected) = (cells.len(), self.names.len());
        // Between blanks a missing value shifts the others, so there none may be missing.
        let needed =
            if separator == Separator::Blanks { expected } else { wanted.last().map_or(0, |(index, _)| index + 1) };
        let cause = match separator {
            _ if found < needed => "; a value is missing, or the file is truncated",
            _ if found <= expected => return Ok(()),
            Separator::Char(',') => "; if the numbers have decimal commas, separate them with semicolons",
            _ => "",
        };
        Err(format!("expected {expected} values but found {found}{cause}"))
    }
}

/// The first number seen with each decimal mark, and its row.
#[derive(Default)]
struct DecimalMarks<'a>([Option<(usize, &'a str)>; 4]);

impl<'a> DecimalMarks<'a> {
    fn record(&mut self, mark: Mark, line: usize, cell: &'a str) {
        self.0[mark as usize].get_or_insert((line, cell));
    }

    fn check(&self, separator: Separator) -> Result<()> {
        let [point, comma, doubtful] =
            [Mark::Point, Mark::Comma, Mark::DoubtfulComma].map(|mark| self.0[mark as usize]);
        match (point, comma.or(doubtful)) {
            (Some((other, point)), Some((line, cell))) => {
                let (cell, point) = (quoted(cell), quoted(point));
                Err(at(
                    line,
                    &format!(
                        "{cell} has a comma, but {point} in row {other} has a point; use one decimal mark and no thousands separators"
                    ),
                ))
            }
            (None, Some((line, cell))) if comma.is_none() && separator != Separator::Char(';') => Err(at(
                line,
                &format!(
                    "the comma in {} could mark decimals or thousands; write it with a decimal point",
                    quoted(cell)
                ),
            )),
            _ => Ok(()),
        }
    }
}
