//! `--history`: a run's measures against time, as CSV.

use std::path::PathBuf;

use serde_json::Value;

use super::disk;
use crate::engine::error::Result;
use crate::engine::simulation::History;

/// The version is the last column, because a comment above the header would confuse most readers of CSV.
const FORMAT_VERSION: u32 = 1;
const USUAL_INTERVALS: f64 = 100.0;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Saving")]
pub struct HistoryArgs {
    /// Save the measures against time, as CSV. This changes no bit of the run
    #[arg(long, value_name = "FILE")]
    pub history: Option<PathBuf>,
    /// The simulated time between the rows of --history [default: a hundredth of the run]
    #[arg(long, value_name = "TIME", requires = "history", allow_hyphen_values = true)]
    every: Option<f64>,
}

impl HistoryArgs {
    /// The time between rows for a run of this duration, if a history is wanted.
    pub fn interval(&self, duration: f64) -> Option<f64> {
        // Any interval serves a run that has no duration, or that will be refused.
        let usual = Some(duration / USUAL_INTERVALS).filter(|&usual| usual > 0.0 && usual.is_finite());
        self.history.as_ref().map(|_| self.every.or(usual).unwrap_or(1.0))
    }

    pub fn save(&self, history: &History) -> Result<()> {
        self.history.as_ref().map_or(Ok(()), |path| disk::write_all([(path.clone(), to_csv(history).as_bytes())]))
    }
}

/// A measure that a row lacks is an empty field.
fn to_csv(history: &History) -> String {
    let columns = history.columns();
    let mut text = columns.iter().map(|(name, _)| format!("{name},")).collect::<String>() + "formatVersion\n";
    for row in 0..history.rows().len() {
        for (_, values) in &columns {
            text += &values[row].map_or(",".into(), |value| format!("{},", Value::from(value)));
        }
        text += &format!("{FORMAT_VERSION}\n");
    }
    text
}
