//! A table of numbers in text, as people save it. Particle snapshots and density tables share it.

use super::cells::{Separator, plain_name};
use super::decode::{at, lines};
use super::header::{Header, rows};
use super::number::{Mark, parse_number};
use super::schema::Schema;
use crate::error::{Result, quoted};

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
        let header = Header::find(text, schema)?;
        let rows = rows(lines(text).skip_while(|(number, _)| *number <= header.line));
        if let Some((line, _)) = rows.clone().nth(schema.max_rows) {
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
            if let Some(why) = header.misfit(cells.len(), &wanted, separator) {
                return Err(at(line, &why));
            }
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

fn finite(cell: &str, column: &str) -> std::result::Result<(f64, Mark), String> {
    match parse_number(cell) {
        Some(number) if number.0.is_finite() => Ok(number),
        Some(_) => Err(format!("{column} is {}, which is not a finite number", quoted(cell))),
        None if cell.is_empty() => Err(format!("{column} is empty")),
        None => Err(format!("{column} is {}, which is not a number", quoted(cell))),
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
