//! A file must keep to one decimal mark.

use super::cells::Separator;
use super::decode::at;
use super::number::Mark;
use crate::engine::error::{Result, quoted};

/// The first number seen with each decimal mark, and its row.
#[derive(Default)]
pub struct DecimalMarks<'a>([Option<(usize, &'a str)>; 4]);

impl<'a> DecimalMarks<'a> {
    pub fn record(&mut self, mark: Mark, line: usize, cell: &'a str) {
        self.0[mark as usize].get_or_insert((line, cell));
    }

    pub fn check(&self, separator: Separator) -> Result<()> {
        let [point, comma, doubtful] =
            [Mark::Point, Mark::Comma, Mark::AmbiguousComma].map(|mark| self.0[mark as usize]);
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
