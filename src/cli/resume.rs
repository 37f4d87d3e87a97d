use std::path::PathBuf;

use crate::engine::error::{Error, Result};
use crate::engine::io::{OpenOptions, is_checkpoint, open};
use crate::engine::simulation::GlassCache;

use super::disk;
use super::history::HistoryArgs;
use super::output::print_report;
use super::saving::SaveArgs;

#[derive(clap::Args)]
pub struct Args {
    /// A checkpoint, from --checkpoint, --out or the page
    file: PathBuf,
    /// The time to run to [default: the problem's usual end]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    until: Option<f64>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    save: SaveArgs,
    #[command(flatten)]
    history: HistoryArgs,
}

pub fn execute(args: &Args) -> Result<()> {
    let resumed = match disk::read(&args.file)? {
        bytes if is_checkpoint(&bytes) => open(&bytes, &OpenOptions::default(), &GlassCache::default(), &|_, _| Ok(())),
        _ => Err(Error::input("the file is not a checkpoint; evolve a snapshot with inspect --until".into())),
    };
    let mut simulation = resumed.map_err(disk::about(&args.file))?;
    let status = simulation.status();
    let until = args.until.unwrap_or(status.end_time.max(status.time));
    args.save.run(&mut simulation, until, &args.history, |simulation| print_report(&simulation.report()?, args.json))
}
