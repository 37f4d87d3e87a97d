//! Which rows of a snapshot are gas. Sinks, dust, stars and dead particles are left out, and counted.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::text::{Table, comment, listed, parse_number};

const GAS_WORDS: [&str; 4] = ["gas", "fluid", "sph", "parttype0"];
const OTHER_WORDS: [&str; 10] = ["sink", "dust", "star", "dark", "dm", "halo", "bh", "bound", "wall", "parttype"];
/// A column with more values than this holds no kinds of particle.
const MOST_KINDS: usize = 64;

enum Test {
    /// The column holds one of these kinds.
    Kind(usize, Vec<String>),
    /// Phantom marks a dead or accreted particle by an h that is not positive.
    Alive(usize),
    /// With no column for the type, SPLASH writes the gas first.
    First(usize),
}

pub struct GasRows {
    tests: Vec<Test>,
    seen: usize,
    /// By the test that they failed and their kind.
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

impl GasRows {
    pub fn of(table: &mut Table) -> Result<Self> {
        let mut tests = Vec::new();
        for column in 0..table.columns.len() {
            if matches!(table.columns[column].meaning, Some("type" | "gas" | "notgas")) {
                tests.push(Test::Kind(column, gas_kinds(table, column)?));
                table.columns[column].used = true;
            }
        }
        if tests.is_empty() {
            tests.extend(splash_gas_count(table).map(Test::First));
        }
        // A column of nothing but zeros is only a placeholder.
        let is_length = |&h: &usize| !table.columns[h].name.is_logarithm() && table.cells(h).any(|h| number(h) > 0.0);
        tests.extend(table.find("h").filter(is_length).map(Test::Alive));
        Ok(Self { tests, seen: 0, left_out: BTreeMap::new() })
    }

    /// To be shown every row in turn.
    pub fn keep(&mut self, cells: &[&str]) -> bool {
        let cell = |column: usize| cells.get(column).copied().unwrap_or("");
        self.seen += 1;
        let failure = self.tests.iter().enumerate().find_map(|(place, test)| match test {
            Test::Kind(column, gas) => Some((place, kind_of(cell(*column)))).filter(|(_, kind)| !gas.contains(kind)),
            Test::Alive(h) => (number(cell(*h)) <= 0.0).then(|| (place, String::new())),
            Test::First(count) => (self.seen > *count).then(|| (place, String::new())),
        });
        failure.map(|failure| *self.left_out.entry(failure).or_default() += 1).is_none()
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
                Test::First(_) => format!("{count} that the header counts under other types"),
            });
        }
        match self.left_out.values().sum() {
            0_usize => None,
            1 => Some(format!("Skipped 1 row that is not gas: {}.", parts.join("; "))),
            count => Some(format!("Skipped {count} rows that are not gas: {}.", parts.join("; "))),
        }
    }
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
    let begins = |kind: &str, words: &[&str]| words.iter().any(|word| kind.starts_with(word));
    let (meaning, word) = (table.columns[column].meaning, table.columns[column].name.word.as_str());
    let chosen = word.strip_prefix("type").filter(|kind| !kind.is_empty());
    let named = counts.keys().any(|kind| begins(kind, &GAS_WORDS));
    // Gadget's family numbers the gas 0, and Phantom's 1. A plain `type` is believed only if that kind leads.
    let first = if counts.contains_key("0") { "0" } else { "1" };
    let leads = counts.get(first) == counts.values().max() || (word == "ptype" && first == "0");
    let is_gas = |kind: &str| match (meaning, word) {
        // A header that comes again is a fault, which reading its row reports.
        _ if kind == kind_of(table.columns[column].label) && meaning == Some("type") => true,
        (Some("gas"), _) => kind == "1",
        (Some("notgas"), _) => kind == "0" || kind.is_empty(),
        _ if chosen.is_some() => Some(kind) == chosen,
        _ if named => begins(kind, &GAS_WORDS),
        // The sign says only whether a particle is due for a step.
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

/// From SPLASH's `npart:` line of types and the counts under it, if those are the rows of this file.
fn splash_gas_count(table: &Table) -> Option<usize> {
    let mut comments = table.preamble().filter_map(comment);
    let types = comments.find_map(|line| line.trim().strip_prefix("npart:"))?;
    let counts = comments.next()?.split_whitespace().map(|count| count.parse::<u32>().ok());
    let counts: Vec<_> = counts.collect::<Option<_>>()?;
    let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
    let gas = *counts.first().filter(|_| types.trim_start().starts_with("gas"))?;
    (u64::from(gas) < total && table.cells(0).count() as u64 == total).then_some(gas as usize)
}
