//! What the commands print. Results go to standard output, and progress to standard error.

use std::io::{ErrorKind, Write};

use crate::engine::error::{Error, Result};
use crate::engine::simulation::Report;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

const BAR_STEPS: u64 = 1000;

/// Prints a line. A reader that has gone, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::input(format!("Cannot print the result: {error}.")))
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard error. If that is closed or full, there is nowhere left to complain.
pub fn remark(text: &str) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(&serde_json::to_string_pretty(value).map_err(|error| Error::input(format!("Cannot write JSON: {error}.")))?)
}

pub fn print_report(report: &Report, json: bool) -> Result<()> {
    if json {
        return print_json(report);
    }
    let line = |name: &str, value: String| format!("{name:<20}{value}");
    let Report { glass, seconds, .. } = report;
    let cap = if glass.capped { ", stopped by the cap" } else { "" };
    let mut lines = vec![
        line("config", report.config.to_json().to_string()),
        line("particles", report.particles.to_string()),
        line(
            "glass",
            format!(
                "{} global and {} local iterations{cap}, {:.2} s",
                glass.global_iterations, glass.local_iterations, seconds.setup
            ),
        ),
        line("run", format!("{} steps to t = {}, {:.2} s", report.steps, report.time, seconds.run)),
    ];
    let file = report.file.iter().flat_map(|file| {
        let notes = file.notes.iter().map(|note| line("note", note.clone()));
        [line("file", file.format.clone())].into_iter().chain(notes)
    });
    let columns = [("column", &report.columns), ("table column", &report.table_columns)].into_iter();
    let columns = columns.flat_map(|(title, columns)| {
        let width = columns.iter().map(|column| column.name.chars().count()).max().unwrap_or(0);
        (1..).zip(columns).map(move |(place, column)| {
            line(
                &format!("{title} {place}"),
                format!("{:width$}  {:<10}  {}", column.name, column.meaning, column.reading),
            )
        })
    });
    lines.splice(..0, file.chain(columns));
    lines.extend(report.note.clone().map(|note| line("note", note)));
    lines.extend(report.warning.clone().map(|warning| line("warning", warning)));
    for (name, value) in
        serde_json::json!(report.metrics).as_object().into_iter().flatten().filter(|(name, _)| *name != "time")
    {
        lines.push(line(
            name,
            value.as_f64().filter(|_| value.is_f64()).map_or(value.to_string(), |value| format!("{value:.5e}")),
        ));
    }
    lines.push(line("fingerprint", report.fingerprint.clone()));
    print(&lines.join("\n"))
}

/// A bar from 0 to 1, shown only on a terminal and cleared when dropped.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg:24} {wide_bar} {percent:>3}%  {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self(ProgressBar::new(BAR_STEPS).with_style(style).with_finish(indicatif::ProgressFinish::AndClear))
    }

    pub fn show(&self, message: String, fraction: f64) {
        self.0.set_message(message);
        self.0.set_position((fraction * BAR_STEPS as f64) as u64);
    }
}
