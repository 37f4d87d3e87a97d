//! Telling a table's rows from the lines around them.

use std::collections::BTreeSet;

use super::cells::{SEPARATORS, Separator, comment, without_trailing_comment};
use super::decode::Line;
use super::number::parse_number;

pub fn is_number(cell: &str) -> bool {
    parse_number(cell).is_some()
}

pub fn is_integer(cell: &str) -> bool {
    cell.parse::<i64>().is_ok()
}

pub fn holds_a_number(line: &str) -> bool {
    SEPARATORS.iter().any(|separator| separator.cells(line).into_iter().any(is_number))
}

/// The rows among the lines `below` a header. Units or a rule may stand between the two.
pub fn rows<'a>(below: impl Iterator<Item = Line<'a>> + Clone) -> impl Iterator<Item = Line<'a>> + Clone {
    let below = below.filter(|(_, line)| comment(line).is_none());
    let skipped = below.clone().take(2).take_while(|(_, line)| !holds_a_number(line)).count();
    below.skip(skipped).map(|(number, line)| (number, without_trailing_comment(line)))
}

/// How a line of numbers is separated, and how many cells it has. Up to `words` of them may hold something else.
pub fn numeric_width(line: &str, words: usize) -> Option<(Separator, usize)> {
    SEPARATORS.into_iter().find_map(|separator| {
        let cells = separator.cells(without_trailing_comment(line));
        let numbers = cells.iter().filter(|cell| is_number(cell)).count();
        (numbers > 1 && numbers + words >= cells.len()).then_some((separator, cells.len()))
    })
}

pub fn has_width(line: &str, width: usize) -> bool {
    SEPARATORS.iter().any(|separator| separator.cells(line).len() == width)
}

/// Whether each row has an index and then `width` cells. pandas and R write such an index with no name.
pub fn are_indexed<'a>(rows: impl Iterator<Item = Line<'a>>, separator: Separator, width: usize) -> bool {
    let mut labels = BTreeSet::new();
    let mut rows = rows.map(|(_, row)| separator.cells(row)).peekable();
    rows.peek().is_some_and(|first| first.len() == width + 1)
        && rows.all(|cells| cells.first().is_some_and(|&label| is_integer(label) && labels.insert(label)))
}

/// Whether cells count up from 0 or 1, as the names that pandas and MESA give to columns do.
pub fn are_counting(cells: &[&str]) -> bool {
    let cells = cells.strip_prefix(&[""]).unwrap_or(cells);
    cells.len() > 1
        && [0, 1].into_iter().any(|first| (first..).zip(cells).all(|(place, cell)| cell.parse() == Ok(place)))
}
