//! Which rows of a snapshot are gas. Sinks, dust, stars and dead particles are left out, and counted.

use std::collections::BTreeMap;

use crate::engine::error::Result;
use crate::engine::text::{Table, comment, listed, parse_number};

const GAS_WORDS: [&str; 4] = ["gas", "fluid", "sph", "parttype0"];
const OTHER_WORDS: [&str; 10] = ["sink", "dust", "star", "dark", "dm", "halo", "bh", "bound", "wall", "parttype"];
/// A column with more distinct values than this is not a column of particle types.
const MOST_KINDS: usize = 64;

enum Test {
    /// The column holds one of these kinds.
    Kind(usize, Vec<String>),
    /// Phantom marks a dead or accreted particle by an h that is not positive.
    Alive(usize),
    /// SPLASH gives a sink or a star a density of 0.
    Dense(usize),
    /// With no column for the type, SPLASH writes the gas first.
    First(usize),
    /// When Sarracen joins the sinks to the gas, it fills this column only for the sinks.
    Blank(usize),
}

pub struct GasRows {
    tests: Vec<Test>,
    seen: usize,
    /// Counts of the rows left out, by the test that they failed and their kind.
    left_out: BTreeMap<(usize, String), usize>,
}

/// `1`, `1.0` and `True` are one kind.
fn kind_of(cell: &str) -> String {
    match (parse_number(cell), cell.to_lowercase().as_str()) {
        (Some((number, _)), _) => number.to_string(),
        (None, "true" | "t" | "yes") => "1".into(),
        (None, "false" | "f" | "no") => "0".into(),
        (None, word) => word.into(),
    }
}

fn number(cell: &str) -> f64 {
    parse_number(cell).map_or(f64::NAN, |(number, _)| number)
}

fn is_blank(cell: &str) -> bool {
    cell.is_empty() || cell.eq_ignore_ascii_case("nan")
}

fn begins(kind: &str, words: &[&str]) -> bool {
    words.iter().any(|word| kind.starts_with(word))
}

impl GasRows {
    /// Finds the tests for this table, and marks as ignored the columns that only other kinds of particle fill.
    pub fn of(table: &mut Table) -> Result<Self> {
        let mut tests = Vec::new();
        let accreted = table.columns.iter().position(|column| column.name.word == "maccreted");
        tests.extend(accreted.filter(|&column| table.cells(column).any(is_blank)).map(Test::Blank));
        for column in 0..table.columns.len() {
            if names_kinds(table, column) {
                table.columns[column].meaning = Some("type");
            }
            if matches!(table.columns[column].meaning, Some("type" | "gas" | "notgas")) {
                tests.push(Test::Kind(column, gas_kinds(table, column)?));
                table.columns[column].used = true;
            }
        }
        if tests.is_empty() {
            tests.extend(splash_gas_count(table).map(Test::First));
        }
        // A column of nothing but zeros is only a placeholder.
        for (index, column) in table.columns.iter().enumerate().filter(|(_, column)| !column.name.is_logarithm()) {
            let test = match column.meaning {
                Some("h") if column.name.stem != "H" || table.find("h") == Some(index) => Test::Alive(index),
                Some("rho") => Test::Dense(index),
                _ => continue,
            };
            tests.extend(table.cells(index).any(|cell| number(cell) > 0.0).then_some(test));
        }
        let gas = Self { tests, seen: 0, left_out: BTreeMap::new() };
        gas.ignore_columns_of_others(table);
        Ok(gas)
    }

    /// Sarracen has `m` for the sinks alone, beside the gas's `mass` or no mass at all.
    fn ignore_columns_of_others(&self, table: &mut Table) {
        let mut unfilled: Vec<_> = (0..table.columns.len()).collect();
        unfilled.retain(|&index| table.columns[index].meaning.is_some() && !table.columns[index].mapped);
        unfilled.retain(|&index| !table.columns[index].used);
        let (mut rows, mut gas_rows) = (0, 0);
        table.all_rows(|cells| {
            rows += 1;
            if self.failure(cells, rows).is_none() {
                gas_rows += 1;
                unfilled.retain(|&index| cells.get(index).is_none_or(|cell| is_blank(cell)));
            }
            !unfilled.is_empty()
        });
        if (1..rows).contains(&gas_rows) {
            unfilled.into_iter().for_each(|index| table.columns[index].meaning = None);
        }
    }

    /// Whether a row is gas. Call this once for each row, in order.
    pub fn keep(&mut self, cells: &[&str]) -> bool {
        self.seen += 1;
        self.failure(cells, self.seen).map(|failure| *self.left_out.entry(failure).or_default() += 1).is_none()
    }

    /// The first test that a row fails, and the row's kind. Rows count from 1.
    fn failure(&self, cells: &[&str], row: usize) -> Option<(usize, String)> {
        let cell = |column: usize| cells.get(column).copied().unwrap_or("");
        self.tests.iter().enumerate().find_map(|(place, test)| match test {
            Test::Kind(column, gas) => Some((place, kind_of(cell(*column)))).filter(|(_, kind)| !gas.contains(kind)),
            Test::Alive(h) => (number(cell(*h)) <= 0.0).then(|| (place, String::new())),
            Test::Dense(rho) => (number(cell(*rho)) == 0.0).then(|| (place, String::new())),
            Test::First(count) => (row > *count).then(|| (place, String::new())),
            Test::Blank(column) => (!is_blank(cell(*column))).then(|| (place, String::new())),
        })
    }

    /// Says what was left out, and marks the columns that decided it.
    pub fn note(&self, table: &mut Table) -> Option<String> {
        let mut parts = Vec::new();
        for ((test, kind), count) in &self.left_out {
            parts.push(match self.tests[*test] {
                Test::Kind(column, _) if kind.is_empty() => format!("{count} with no {}", table.title(column)),
                Test::Kind(column, _) => format!("{count} whose {} is {}", table.title(column), listed([&kind[..]])),
                Test::Alive(h) => {
                    table.columns[h].used = true;
                    format!("{count} dead or accreted, as {} is not positive", table.title(h))
                }
                Test::Dense(rho) => {
                    table.columns[rho].used = true;
                    format!("{count} whose {} is 0", table.title(rho))
                }
                Test::First(_) => format!("{count} that the header counts under other types"),
                Test::Blank(column) => format!("{count} with a sink's {}", table.title(column)),
            });
        }
        match self.left_out.values().sum() {
            0_usize => None,
            1 => Some(format!("Skipped 1 row that is not gas: {}.", parts.join("; "))),
            count => Some(format!("Skipped {count} rows that are not gas: {}.", parts.join("; "))),
        }
    }
}

/// Whether a column of unknown name holds words for kinds of particle, with the gas among them.
fn names_kinds(table: &Table, column: usize) -> bool {
    let kinds = || table.cells(column).map(str::to_lowercase);
    table.columns[column].meaning.is_none()
        && !table.columns[column].mapped
        && kinds().next().is_some_and(|first| begins(&first, &GAS_WORDS) || begins(&first, &OTHER_WORDS))
        && kinds().any(|kind| GAS_WORDS.contains(&kind.as_str()))
}

/// The values of a column of types or flags that stand for gas.
fn gas_kinds(table: &Table, column: usize) -> Result<Vec<String>> {
    let title = table.title(column);
    let mut counts = BTreeMap::<String, usize>::new();
    for cell in table.cells(column) {
        *counts.entry(kind_of(cell)).or_default() += 1;
        if counts.len() > MOST_KINDS {
            return Err(table.unclear(&format!("the column {title} has too many values to be a kind of particle")));
        }
    }
    let (meaning, word) = (table.columns[column].meaning, table.columns[column].name.word.as_str());
    let chosen = word.strip_prefix("type").filter(|kind| !kind.is_empty() && *kind != "id");
    let named = counts.keys().any(|kind| begins(kind, &GAS_WORDS));
    // Codes of Gadget's family number the gas 0, and those of Phantom's number it 1. In a plain `type` column, that
    // number is trusted only if it is the commonest.
    let first = if counts.contains_key("0") { "0" } else { "1" };
    let leads = counts.get(first) == counts.values().max() || (word == "ptype" && first == "0");
    let is_dualsphysics = table.columns.iter().any(|column| ["idp", "rhop"].contains(&column.name.word.as_str()));
    let is_gas = |kind: &str| match (meaning, word) {
        // A repeated header is kept as a row, so that reading it reports the fault.
        _ if kind == kind_of(table.columns[column].label) && meaning == Some("type") => true,
        _ if counts.len() == 1 && kind.is_empty() => true,
        (Some("gas"), _) => kind == "1",
        (Some("notgas"), _) => kind == "0" || kind.is_empty(),
        _ if chosen.is_some() => Some(kind) == chosen,
        _ if named => begins(kind, &GAS_WORDS),
        // In DualSPHysics, types 0, 1 and 2 are fixed, moving and floating walls.
        (_, "type") if is_dualsphysics => kind == "3",
        // sphNG numbers the gas 0, its sinks from 1, and the dead -1.
        (_, "itype" | "iphase") if first == "0" && leads => kind == "0",
        // In Phantom the sign says only whether a particle is due for a step.
        (_, "itype" | "iphase" | "iamtype") => kind == "1" || (kind == "-1" && word == "iphase"),
        (_, "parttype" | "tag") => kind == "0",
        _ if counts.len() == 1 => !begins(kind, &OTHER_WORDS),
        _ => leads && kind == first,
    };
    let gas: Vec<_> = counts.keys().filter(|kind| is_gas(kind)).cloned().collect();
    if gas.is_empty() {
        let kinds = listed(counts.keys().map(String::as_str));
        return Err(table.unclear(&format!(
            "the column {title} holds {kinds}, and none is known to be gas (its meaning type:3 would make it 3)"
        )));
    }
    Ok(gas)
}

/// The number of gas rows, from SPLASH's `npart:` line and the counts under it, provided that those match this file.
fn splash_gas_count(table: &Table) -> Option<usize> {
    let mut comments = table.preamble().filter_map(comment);
    let types = comments.find_map(|line| line.trim().strip_prefix("npart:"))?;
    let counts = comments.next()?.split_whitespace().map(|count| count.parse::<u32>().ok());
    let counts: Vec<_> = counts.collect::<Option<_>>()?;
    let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
    let gas = *counts.first().filter(|_| types.trim_start().starts_with("gas"))?;
    (u64::from(gas) < total && table.cells(0).count() as u64 == total).then_some(gas as usize)
}
