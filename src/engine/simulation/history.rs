//! A run's measures against time.
//!
//! Each row is taken at a stop, which is a short step to one side of the run. Keeping a history therefore changes no
//! bit, and a row holds what the report of a run straight to its time would.

use super::owner::Simulation;
use super::report::Metrics;
use crate::engine::error::{Error, Result};

/// A call that asks for more rows than this is taken to be a mistake.
const MOST_ROWS: f64 = 100_000.0;
/// A multiple of the interval is left out if it is within this share of an interval of the row before or after it.
const TOO_CLOSE: f64 = 1e-6;

/// The rows so far, in order of time.
#[derive(Clone, Debug, Default)]
pub struct History {
    rows: Vec<Metrics>,
}

impl History {
    /// One unit of work towards exactly `until`. True once there. It measures where it starts, at each multiple of
    /// `every`, and at `until`.
    pub fn step_towards(&mut self, simulation: &mut Simulation, until: f64, every: f64) -> Result<bool> {
        let now = simulation.time();
        check_interval(every, if until.is_finite() { until - now } else { 0.0 })?;
        // The simulation itself refuses a time that it cannot reach.
        if !(simulation.is_ready() && until >= now && until.is_finite()) {
            return simulation.step_towards(until);
        }
        self.forget_after(now);
        let last = self.rows.last().map(|row| row.sample.time);
        let next = last.map_or(now, |last| next_stop(last, now, until, every));
        let arrived = simulation.step_towards(next)?;
        if arrived && last != Some(next) {
            self.rows.push(simulation.metrics()?);
        }
        Ok(arrived && next == until)
    }

    pub fn rows(&self) -> &[Metrics] {
        &self.rows
    }

    /// For a run that has gone back to `time`, and may take another course from there.
    pub fn forget_after(&mut self, time: f64) {
        self.rows.truncate(self.rows.partition_point(|row| row.sample.time <= time));
    }

    /// Each measure that is one number, with the time first. A row that lacks a measure has `None` for it.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn columns(&self) -> Vec<(String, Vec<Option<f64>>)> {
        let mut columns = std::collections::BTreeMap::from([("time".to_owned(), vec![None; self.rows.len()])]);
        for (place, row) in self.rows.iter().enumerate() {
            let row = serde_json::json!(row);
            for (name, value) in row.as_object().into_iter().flatten().filter(|(_, value)| value.is_number()) {
                columns.entry(name.clone()).or_insert_with(|| vec![None; self.rows.len()])[place] = value.as_f64();
            }
        }
        columns.remove_entry("time").into_iter().chain(columns).collect()
    }
}

fn check_interval(every: f64, duration: f64) -> Result<()> {
    if !(every > 0.0 && every.is_finite()) {
        return Err(Error::bad_value("every", format!("{every} is not allowed. Give a time above 0.")));
    }
    if duration / every > MOST_ROWS {
        let reason =
            format!("it would give more than {MOST_ROWS} rows in a time of {duration}. Give a longer interval.");
        return Err(Error::bad_value("every", reason));
    }
    Ok(())
}

/// The time of the row that follows one at `last`.
fn next_stop(last: f64, now: f64, until: f64, every: f64) -> f64 {
    // The product's last digits are rounded away, so that three times 0.1 is the 0.3 that a user would type.
    let tidy = |time: f64| format!("{time:.13e}").parse().unwrap_or(time);
    let (passed, margin) = ((now / every).floor(), TOO_CLOSE * every);
    let mut multiples = (0..3).map(|ahead| tidy((passed + f64::from(ahead)) * every));
    multiples.find(|&time| time >= now && time > last + margin).filter(|&time| time < until - margin).unwrap_or(until)
}
