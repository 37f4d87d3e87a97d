//! A table of numbers in text, as people save it. Particle snapshots and density tables share it.

use super::cells::Separator;
use super::column::{Column, ColumnReading};
use super::decode::{Line, at, lines};
use super::header::{Header, Naming};
use super::mapping::{Mapping, listed, refusal};
use super::marks::DecimalMarks;
use super::name::{Name, Scale};
use super::number::{Mark, parse_number};
use super::rows::rows;
use super::schema::{Meaning, Schema};
use crate::engine::error::{Code, Error, Result, quoted};

/// A table whose header has been found. A reader picks the columns that it needs, and then reads them.
pub struct Table<'a> {
    text: &'a str,
    schema: &'a Schema,
    header: Header<'a>,
    pub columns: Vec<Column<'a>>,
}

/// Columns that are all finite and of one length.
pub struct Values {
    columns: Vec<(usize, Vec<f64>)>,
    /// The line of the file that each row came from.
    pub lines: Vec<usize>,
}

impl Values {
    pub fn take(&mut self, column: Option<usize>) -> Option<Vec<f64>> {
        self.columns.iter_mut().find(|(index, _)| Some(*index) == column).map(|(_, values)| std::mem::take(values))
    }
}

impl<'a> Table<'a> {
    pub fn open(text: &'a str, schema: &'a Schema, mapping: &Mapping) -> Result<Self> {
        let header = Header::find(text, schema)?;
        let name = |(index, label): (usize, &&str)| Name::read(label).in_unit(header.units.get(index).unwrap_or(&""));
        let names: Vec<_> = header.names.iter().enumerate().map(name).collect();
        let meanings = match header.naming {
            Naming::Named => (schema.meanings)(&names),
            _ => meanings_by_place(&header, schema),
        };
        let column = |((label, name), meaning)| Column { label, name, meaning, mapped: false, used: false };
        let mut columns: Vec<_> = header.names.iter().copied().zip(names).zip(meanings).map(column).collect();
        for (column, given) in columns.iter_mut().zip(mapping.for_columns(&header.names)?) {
            if !given.is_empty() {
                column.map_to(given, schema)?;
            }
        }
        let table = Self { text, schema, header, columns };
        if let Some((line, _)) = table.rows().nth(schema.max_rows) {
            return Err(at(line, &format!("the file passes the limit of {} rows", schema.max_rows)));
        }
        if table.rows().next().is_none() {
            return Err(at(table.header.line, "the header has no rows of numbers under it"));
        }
        Ok(table)
    }

    fn rows(&self) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        let header = self.header.line;
        rows(lines(self.text).skip_while(move |(number, _)| *number <= header))
    }

    /// Titles, comments and the header.
    pub fn preamble(&self) -> impl Iterator<Item = &'a str> {
        lines(self.text).take_while(|(number, _)| *number <= self.header.line).map(|(_, line)| line)
    }

    /// A column's cells, as they are spelled.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let (separator, mut cells) = (self.header.separator, Vec::new());
        self.rows().map(move |(_, row)| {
            separator.split(row, &mut cells);
            cells.get(column).copied().unwrap_or("")
        })
    }

    /// Whether `test` passes every row's cells. It is shown them in turn, until one fails.
    pub fn all_rows(&self, mut test: impl FnMut(&[&'a str]) -> bool) -> bool {
        let mut cells = Vec::new();
        self.rows().all(|(_, row)| {
            self.header.separator.split(row, &mut cells);
            test(&cells)
        })
    }

    /// The first column with this meaning.
    pub fn find(&self, meaning: Meaning) -> Option<usize> {
        self.columns.iter().position(|column| column.meaning == Some(meaning))
    }

    /// The one column to read for a meaning, if any has it.
    pub fn pick(&mut self, meaning: Meaning) -> Result<Option<usize>> {
        let columns = &self.columns;
        let rivals = (0..columns.len()).filter(|&index| columns[index].meaning == Some(meaning));
        let beats = |a: usize, b: usize| columns[a].rank(&columns[b]) > columns[b].rank(&columns[a]);
        let mut best = rivals.clone().filter(|&index| !rivals.clone().any(|rival| beats(rival, index)));
        let Some(first) = best.next() else { return Ok(None) };
        if let Some(twin) = best.find(|&twin| !self.cells(first).eq(self.cells(twin))) {
            let both = format!("the columns {} and {} both mean {meaning}", self.title(first), self.title(twin));
            return Err(if columns[twin].mapped { refusal(&both) } else { self.unclear(&both) });
        }
        if columns[first].name.scale == Scale::UnknownBase {
            let title = self.title(first);
            return Err(self.unclear(&format!("the column {title} may be log10({meaning}) or ln({meaning})")));
        }
        self.columns[first].used = true;
        Ok(Some(first))
    }

    /// A column as a message names it.
    pub fn title(&self, column: usize) -> String {
        Some(self.columns[column].label).filter(|label| !label.is_empty()).map_or(format!("{}", column + 1), quoted)
    }

    /// A refusal that the user can answer by mapping the columns.
    pub fn unclear(&self, why: &str) -> Error {
        at(self.header.line.max(1), &format!("{why}; say what each column holds with the option \"columns\""))
            .coded(Code::ColumnsNeeded)
    }

    /// The refusal for a table that has no column for `what`.
    pub fn lacks(&self, what: &str) -> Error {
        let (count, example) = (self.columns.len(), self.schema.example);
        let unnamed = format!("no header names these {count} columns");
        let (line, why) = match self.header.naming {
            Naming::Named => {
                let names = listed(self.header.names.iter().copied());
                return self.unclear(&format!("the header does not name {what}: its columns are {names}"));
            }
            Naming::Ambiguous((line, text)) => (line, format!("{unnamed}, and {} leaves them in doubt", quoted(text))),
            Naming::Unnamed => (self.header.line + 1, unnamed),
        };
        at(
            line,
            &format!(
                "{why}; put one above them, such as {example}, or say what each holds with the option \"columns\""
            ),
        )
        .coded(Code::ColumnsNeeded)
    }

    /// Reads the `wanted` columns from each row that `keep` accepts. `keep` is called with every row's cells, in order.
    pub fn read(&self, wanted: &[Option<usize>], mut keep: impl FnMut(&[&'a str]) -> bool) -> Result<Values> {
        let mut columns: Vec<_> = wanted.iter().flatten().map(|&index| (index, Vec::new())).collect();
        let (mut lines, mut cells, mut marks) = (Vec::new(), Vec::new(), DecimalMarks::default());
        for (line, row) in self.rows() {
            self.header.separator.split(row, &mut cells);
            if let Some(why) = self.misfit(cells.len()) {
                return Err(at(line, &why));
            }
            if !keep(&cells) {
                continue;
            }
            for (index, values) in &mut columns {
                let Column { meaning, name, .. } = &self.columns[*index];
                let meaning = meaning.unwrap_or_default();
                let missing = || at(line, &format!("{meaning} is missing, or the file is truncated"));
                let cell = *cells.get(*index).ok_or_else(missing)?;
                let (value, mark) = finite(cell, meaning, name.scale).map_err(|why| at(line, &why))?;
                marks.record(mark, line, cell);
                values.push(value);
            }
            lines.push(line);
        }
        marks.check(self.header.separator)?;
        Ok(Values { columns, lines })
    }

    /// What is wrong with a row of `found` cells, if anything.
    fn misfit(&self, found: usize) -> Option<String> {
        let expected = self.columns.len();
        let cause = match self.header.separator {
            // With blanks as separators, a missing value would shift the others, so a short row is an error.
            Separator::Blanks if found < expected => "; a value is missing, or the file is truncated",
            _ if found <= expected => return None,
            Separator::Char(',') => "; if the numbers have decimal commas, separate them with semicolons",
            _ => "",
        };
        Some(format!("expected {expected} values but found {found}{cause}"))
    }

    /// How each column has been read so far.
    pub fn readings(&self) -> Vec<ColumnReading> {
        let first = self.rows().next().map(|(_, row)| self.header.separator.cells(row)).unwrap_or_default();
        let examples = first.into_iter().chain(std::iter::repeat(""));
        self.columns.iter().zip(examples).map(|(column, example)| column.reading(example, self.schema)).collect()
    }
}

/// With no names, only a table of the expected width can be read without guessing.
fn meanings_by_place(header: &Header, schema: &Schema) -> Vec<Option<Meaning>> {
    // Where the columns are numbered, pandas's index is the one that is not.
    let index = usize::from(matches!(header.names[..], ["", second, ..] if !second.is_empty()));
    let usual = header.naming == Naming::Unnamed && header.names.len() - index <= schema.unnamed.len();
    (0..header.names.len())
        .map(|place| place.checked_sub(index).filter(|_| usual).map(|at| schema.unnamed[at]))
        .collect()
}

fn finite(cell: &str, column: &str, scale: Scale) -> std::result::Result<(f64, Mark), String> {
    match parse_number(cell).map(|(value, mark)| (scale.undo(value), mark)) {
        Some(number) if number.0.is_finite() => Ok(number),
        Some(_) => Err(format!("{} is {}, which is not a finite number", column, quoted(cell))),
        None if cell.is_empty() => Err(format!("{column} is empty")),
        None => Err(format!("{column} is {}, which is not a number", quoted(cell))),
    }
}
