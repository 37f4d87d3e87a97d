use crate::engine::config::KEYS;
use crate::engine::error::Result;
use crate::engine::simulation::Simulation;

use super::config_args::ConfigArgs;
use super::history::HistoryArgs;
use super::output::{print_json, print_report};
use super::saving::SaveArgs;

#[derive(clap::Args)]
pub struct Args {
    #[arg(help = KEYS[0].choices.unwrap_or_default().join(", "))]
    problem: String,
    /// The time to run to [default: the problem's usual end]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    until: Option<f64>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Print the report and the seconds spent in each pass, as JSON
    #[arg(long, conflicts_with = "json")]
    timings: bool,
    #[command(flatten)]
    save: SaveArgs,
    #[command(flatten)]
    history: HistoryArgs,
    #[command(flatten)]
    config: ConfigArgs,
}

pub fn execute(args: &Args) -> Result<()> {
    let mut simulation = Simulation::new(args.config.config(&args.problem)?)?;
    let until = args.until.unwrap_or(simulation.status().end_time);
    args.save.run(&mut simulation, until, &args.history, |simulation| {
        let report = simulation.report()?;
        match args.timings {
            true => print_json(&serde_json::json!({ "report": report, "timings": simulation.timings() })),
            false => print_report(&report, args.json),
        }
    })
}
