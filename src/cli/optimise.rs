//! `glassbox optimise`: a search that saves itself after every run, and goes on when the command is given again.

use std::path::{Path, PathBuf};

use crate::engine::config::Viscosity;
use crate::engine::error::{Error, Result};
use crate::engine::kernel::Dimensions;
use crate::engine::lab::search::{Search, SearchReport, SearchSettings};
use serde_json::{Value, json};

use super::disk;
use super::kernel::write_json;
use super::kernel_file::{kernel_argument, read_json};
use super::output::{Progress, print, print_json, remark};

/// The settings stay text until the library checks them.
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// glass (density error + E0 + E1/4) or gresho (L1 at t = 1) [default: glass, or gresho with a viscosity]
    #[arg(long)]
    objective: Option<String>,
    /// 3 or 2 [default: 3]
    #[arg(long)]
    dimensions: Option<String>,
    /// gdsph or isph [default: gdsph]
    #[arg(long)]
    method: Option<String>,
    /// Particles inside each kernel [default: as for a run]
    #[arg(long, alias = "neighbors")]
    neighbours: Option<String>,
    /// nearest or density [default: nearest]
    #[arg(long)]
    smoothing: Option<String>,
    /// fixed, switch or reconstructed, for the vortex [default: fixed]
    #[arg(long)]
    viscosity: Option<String>,
    /// The resolution at which candidates are scored [default: 10 for glass, 32 for gresho; in 2D, 32 and 64]
    #[arg(long)]
    nx: Option<String>,
    /// The resolution of the final check on unseen seeds [default: nx]
    #[arg(long, value_name = "NX")]
    check_nx: Option<String>,
    /// How many candidates to score [default: 120]
    #[arg(long)]
    evaluations: Option<String>,
    /// Seeds the evolution and the candidates' glasses [default: 1]
    #[arg(long)]
    seed: Option<String>,
    /// The kernel to start from, a name or a file [default: C2]
    #[arg(long, value_name = "KERNEL")]
    start: Option<String>,
    /// The kernels to fold in, two at a time: names or files [default: eight that suit the objective]
    #[arg(long, value_delimiter = ',', value_name = "KERNELS")]
    pool: Vec<String>,
    /// Where to save the winner
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Where the search keeps its progress [default: beside --out, ending .search.json]
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Discard the progress of an earlier search in that file
    #[arg(long)]
    restart: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

pub fn execute(args: &Args) -> Result<()> {
    let settings = args.settings()?;
    let file = args.out.as_ref().filter(|out| out.is_file() || !out.exists());
    let kept = args.state.clone().or_else(|| Some(file?.with_extension("search.json")));
    let state = kept.clone().unwrap_or_else(|| temporary_state(&settings));
    if args.out.as_ref().is_some_and(|out| disk::is_same_file(out, &state)) {
        return Err(Error::input("--out and --state must be different files.".into()));
    }
    args.out.iter().chain([&state]).try_for_each(|path| disk::check_writable(path))?;
    let mut search = match !args.restart && state.is_file() {
        true => go_on(settings, &state)?,
        false => Search::new(settings)?,
    };
    let report = finish(&mut search, &state)?;
    if let Some(out) = &args.out {
        write_json(out, &report.kernel)?;
    }
    if args.json { print_json(&report) } else { print(&describe(&report)) }?;
    if kept.is_none() {
        // A failure to delete the file does no harm.
        let _ = std::fs::remove_file(&state);
    }
    Ok(())
}

impl Args {
    fn settings(&self) -> Result<SearchSettings> {
        let Self { objective, method, neighbours, smoothing, nx, check_nx, evaluations, seed, .. } = self;
        let start = self.start.as_deref().map(kernel_argument).transpose()?;
        let pool = self.pool.iter().map(|member| kernel_argument(member)).collect::<Result<Vec<Value>>>()?;
        let pool = Some(pool).filter(|pool| !pool.is_empty());
        SearchSettings::read(&json!({
            "objective": objective, "method": method, "neighbours": neighbours, "smoothing": smoothing, "nx": nx,
            "checkNx": check_nx, "evaluations": evaluations, "seed": seed, "start": start, "pool": pool,
            "dimensions": self.dimensions, "viscosity": self.viscosity,
        }))
    }
}

/// Where a search with no files of its own keeps its progress until it ends.
fn temporary_state(settings: &SearchSettings) -> PathBuf {
    let SearchSettings { objective, dimensions, method, neighbours, viscosity, nx, seed, .. } = settings;
    let flat = if *dimensions == Dimensions::Two { "-2d" } else { "" };
    let viscosity = if *viscosity == Viscosity::Fixed { String::new() } else { format!("-{viscosity:?}") };
    format!("{objective:?}{flat}-{method:?}{viscosity}-{neighbours}-nx{nx}-seed{seed}.search.json")
        .to_lowercase()
        .into()
}

/// The saved search, with this command's budget and check. Other settings may replace it only if it has finished.
fn go_on(settings: SearchSettings, state: &Path) -> Result<Search> {
    let advise = |error: Error| Error::input(format!("{error} Give another --state, or --restart to discard it."));
    let stuck = |reason: String| advise(disk::about(state)(Error::input(reason)));
    let mut saved = read_json(state).map_err(advise)?;
    let earlier = Search::resume(&saved).map_err(|error| stuck(error.to_string()))?;
    if !earlier.settings().scores_like(&settings) {
        let unfinished = format!("It holds an unfinished search with other settings, {}.", saved["settings"]);
        return if earlier.is_done() { Search::new(settings) } else { Err(stuck(unfinished)) };
    }
    if earlier.settings().check_nx != settings.check_nx {
        saved["checks"] = json!([]);
    }
    saved["settings"] = json!(settings);
    let search = Search::resume(&saved)?;
    remark(&format!("Going on from {}, which holds {} finished runs.", state.display(), search.finished_runs()));
    if !search.is_done() {
        search.report()?.notes.iter().for_each(|note| remark(&format!("note: {note}")));
    }
    Ok(search)
}

fn finish(search: &mut Search, state: &Path) -> Result<SearchReport> {
    let progress = Progress::new();
    loop {
        let (report, saved) = (search.report()?, search.finished_runs());
        write_json(state, &report)?;
        if search.is_done() {
            return Ok(report);
        }
        progress.show(format!("{}, best {}", report.stage, cost(report.cost)), report.progress);
        while search.finished_runs() == saved {
            search.advance()?;
        }
    }
}

fn cost(cost: Option<f64>) -> String {
    cost.map_or("unstable".into(), |cost| format!("{cost:.5}"))
}

fn describe(report: &SearchReport) -> String {
    let line = |name: &str, value: String| format!("{name:<20}{value}");
    let unstable = report.evaluations.iter().filter(|evaluation| evaluation.cost.is_none()).count();
    let blend: Vec<_> = report.blend.iter().map(|(name, share)| format!("{name}={share:.4}")).collect();
    let mut seeds: Vec<_> = report.checks.iter().map(|check| check.seed.to_string()).collect();
    seeds.dedup();
    let mut lines = vec![
        line("settings", json!(report.settings).to_string()),
        line("evaluations", format!("{}, of which {unstable} unstable", report.evaluations.len())),
        line("cost", format!("{} at the start, {} at the end", cost(report.evaluations[0].cost), cost(report.cost))),
        line("blend", blend.join(" ")),
        line("kernel", json!(report.kernel).to_string()),
        format!("\nMean cost at nx {} on the unseen seeds {}:", report.settings.check_nx, seeds.join(", ")),
    ];
    lines.extend(report.verdict.iter().map(|verdict| {
        let change = verdict.ratio.filter(|_| verdict.kernel != "C2");
        let change = change.map_or(String::new(), |ratio| format!("  {:+.1}% against C2", 100.0 * (ratio - 1.0)));
        line(&verdict.kernel, cost(verdict.cost) + &change)
    }));
    lines.extend(report.notes.iter().map(|note| format!("\n{note}")));
    lines.join("\n")
}
