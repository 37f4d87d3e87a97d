//! A thin shell over the library: flags in, text and files out.

pub(crate) mod advance;
pub(crate) mod batch;
mod chart;
mod coefficients;
mod config_args;
mod disk;
mod glass;
mod history;
mod inspect;
mod kernel;
pub(crate) mod kernel_file;
mod optimise;
mod output;
mod reproduce;
mod resume;
mod run;
mod saving;
pub(crate) mod sweep;
mod tables;

use std::ffi::OsString;

use crate::engine::error::{Error, Kind, Result};
use clap::{Parser, Subcommand};

pub(crate) const MOST_THREADS: u16 = 1024;

/// Smoothed particle hydrodynamics with the optimised kernels of Wissing et al. (2025).
#[derive(Parser)]
#[command(name = "glassbox", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use; the results do not depend on it [default: all cores]
    #[arg(long, global = true, value_parser = clap::value_parser!(u16).range(1..=i64::from(MOST_THREADS)))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a problem and report on it
    Run(run::Args),
    /// Recompute the paper's results and compare them with the published ones
    Reproduce(reproduce::Args),
    /// Run any keys against any others over seeds, or ask whether to switch kernels
    Sweep(sweep::Args),
    /// Relax a glass to any density, in any box
    Glass(glass::Args),
    /// Measure, relax, evolve or convert an HDF5, tipsy or text snapshot
    Inspect(inspect::Args),
    /// Go on from a checkpoint
    Resume(resume::Args),
    /// Inspect, make, calibrate and export kernels
    #[command(subcommand)]
    Kernel(kernel::Command),
    /// Search for a better kernel; give the same command again to resume
    Optimise(optimise::Args),
    #[command(hide = true)]
    Chart,
}

/// Runs the command with these arguments, of which the first is its own name, and returns its exit status.
pub fn main(arguments: Vec<OsString>) -> u8 {
    match execute(Cli::parse_from(arguments.into_iter().map(config_args::in_lower_case))) {
        Ok(()) => 0,
        Err(error) => {
            output::remark(&format!("error: {error}"));
            // Bad input shares its code with clap's own refusals.
            if error.kind == Kind::Unstable { 1 } else { 2 }
        }
    }
}

fn execute(cli: Cli) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.map_or(0, usize::from)).use_current_thread();
    pool.build_global().map_err(|error| Error::input(format!("Cannot start the threads: {error}.")))?;
    match cli.command {
        Command::Run(args) => run::execute(&args),
        Command::Reproduce(args) => reproduce::execute(&args),
        Command::Sweep(args) => sweep::execute(&args),
        Command::Glass(args) => glass::execute(&args),
        Command::Inspect(args) => inspect::execute(&args),
        Command::Resume(args) => resume::execute(&args),
        Command::Kernel(command) => kernel::execute(&command),
        Command::Optimise(args) => optimise::execute(&args),
        Command::Chart => chart::execute(),
    }
}
