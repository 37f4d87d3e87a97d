//! A sweep as text.

use serde_json::{Map, Value, json};

use crate::cli::tables::{counted, table};
use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::study::sweep::{Advice, SweepResults, label_of};
use crate::engine::study::{number, percent, signed};

const USUAL_MEASURES: usize = 3;

/// `labels` name the rows, and `asked` the measures to show.
pub fn report(results: &SweepResults, labels: &[String], asked: &[String]) -> Result<String> {
    let mut parts = match &results.advice {
        Some(advice) if asked.is_empty() => advice_parts(advice),
        _ => tables(results, &chosen(results, asked)?),
    };
    if results.runs_left > 0 {
        parts.push(format!("It still lacks {}.", counted(results.runs_left, "run")));
    }
    let doubts = results
        .rows
        .iter()
        .zip(labels)
        .flat_map(|(row, label)| row.doubts.iter().map(move |doubt| format!("\n- {label}. {doubt}")));
    parts.extend(results.warning.as_ref().map(|warning| format!("Warning: {warning}{}", String::from_iter(doubts))));
    parts.extend(results.advice.as_ref().and_then(|advice| advice.sentence.clone()));
    Ok(parts.join("\n\n"))
}

fn chosen<'a>(results: &'a SweepResults, asked: &[String]) -> Result<Vec<&'a str>> {
    let known: Vec<_> = results.measures.iter().map(String::as_str).collect();
    if asked.is_empty() || known.is_empty() {
        return Ok(known.into_iter().take(USUAL_MEASURES).collect());
    }
    let find = |name: &String| {
        let unknown =
            || Error::bad_value("show", format!("these runs have no {}. {}.", quoted(name), suggest(name, &known)));
        known.iter().copied().find(|known| known.eq_ignore_ascii_case(name.trim())).ok_or_else(unknown)
    };
    asked.iter().map(find).collect()
}

/// Shows a mean with its error. Both are rounded at the error's first digit, but the mean keeps between three and five
/// digits.
fn with_error(mean: Option<f64>, error: Option<f64>) -> String {
    let Some((mean, error)) = mean.zip(error) else { return mean.map_or(String::new(), number) };
    let place = |value: f64| -value.abs().log10().floor();
    let errors_place = if error > 0.0 { place(error).min(place(mean) + 4.0) } else { 0.0 };
    match errors_place.max(place(mean) + 2.0) as usize {
        decimals @ ..=7 if mean.abs() < 1e6 => format!("{mean:.decimals$} ± {error:.decimals$}").replace('-', "−"),
        _ => format!("{} ± {}", number(mean), number(error)),
    }
}

fn tables(results: &SweepResults, measures: &[&str]) -> Vec<String> {
    let lines =
        |keys: &[&String], last: &str, rows: &mut dyn Iterator<Item = (&Map<String, Value>, String, Vec<String>)>| {
            let head = keys
                .iter()
                .map(|key| key.as_str())
                .chain([last])
                .chain(measures.iter().copied())
                .map(String::from)
                .collect();
            let rows = rows.map(|(values, count, numbers)| {
                keys.iter().map(|&key| label_of(&values[key])).chain([count]).chain(numbers).collect()
            });
            table(&std::iter::once(head).chain(rows).collect::<Vec<_>>())
        };
    let mut rows = results.rows.iter().map(|row| {
        let doubts = [(row.unstable, "unstable"), (row.warned, "warned")].into_iter().filter(|doubt| doubt.0 > 0);
        let runs = doubts.fold(row.runs.to_string(), |runs, (count, word)| format!("{runs}, {count} {word}"));
        let entry = |&name: &&str| with_error(row.mean.get(name).copied(), row.error.get(name).copied());
        (&row.keys, runs, measures.iter().map(entry).collect())
    });
    let means = lines(&results.varied.iter().collect::<Vec<_>>(), "runs", &mut rows);
    let mut parts = vec![format!("Means over the seeds, with their standard errors.\n\n{means}")];
    for group in results.slopes.chunk_by(|one, other| one.against == other.against) {
        let against = group[0].against;
        let mut rows = group.iter().map(|line| {
            let entry = |&name: &&str| {
                let error = line.error.get(name).map_or(String::new(), |error| format!(" ± {error:.2}"));
                line.slope.get(name).map_or(String::new(), |&slope| signed(slope, 2) + &error)
            };
            (
                &line.keys,
                format!("{}{}", line.rows, if line.doubtful { ", doubtful" } else { "" }),
                measures.iter().map(entry).collect(),
            )
        });
        let slopes = lines(&results.varied.iter().filter(|&key| key != against).collect::<Vec<_>>(), "rows", &mut rows);
        parts.push(format!("Slopes against {against}: the p of measure ∝ {against}^p.\n\n{slopes}"));
    }
    parts
}

fn advice_parts(advice: &Advice) -> Vec<String> {
    let mut parts = vec![format!("{} Every kernel here has {} neighbours.", advice.source, advice.neighbours)];
    if !advice.differences.is_empty() {
        parts.push(format!("Our scheme is not quite that code's.\n- {}", advice.differences.join("\n- ")));
    }
    for trial in &advice.trials {
        let rows = trial.kernels.iter().map(|entry| {
            let standing = label_of(&json!(entry.standing)) + if entry.warned { ", warned" } else { "" };
            let change = entry.change.map_or(String::new(), |change| percent(change, 0));
            vec![entry.kernel.clone(), with_error(entry.mean, entry.error), change, standing]
        });
        let head = ["kernel", "error", "change", "standing"].map(String::from).into();
        parts.push(format!("{}\n\n{}", trial.measure, table(&std::iter::once(head).chain(rows).collect::<Vec<_>>())));
    }
    parts
}
