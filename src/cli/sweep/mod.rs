//! `glassbox sweep`: any keys against any others, over seeds, keeping each run as it finishes.

mod text;

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::batch::{self, Work, parse_job, unsuitable};
use super::config_args::ConfigArgs;
use super::disk;
use super::kernel_file::kernel_argument;
use super::output::{print, print_json, remark};
use super::tables::{counted, duration};
use crate::engine::error::{Error, Result, quoted};
use crate::engine::study::sweep::{Sweep, split_values};
use crate::engine::study::{Cell, measure_speed, share};

const EXAMPLES: &str = "Examples:
  glassbox sweep gresho --dimensions 2 --vary nx=16,32,64 --vary kernel=C2,O64 --seeds 4
  glassbox sweep sod --vary 'left=1,0,1; 2,0,2' --csv tubes.csv
  glassbox sweep --switch-from phantom                   should a user of Phantom switch kernels?
  glassbox sweep --switch-from own --kernel M6 --hfact 1
  glassbox sweep kh --vary nx=64,128 --job 3/6           one job of an array; then --merge the files";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem, unless it is varied [default: gresho]
    problem: Option<String>,
    /// A config key or until, and its values between commas, or between semicolons if they have commas. May be repeated
    #[arg(long, value_name = "KEY=VALUES")]
    vary: Vec<String>,
    /// Runs for each row, on --seed and the seeds after it [default: 3]
    #[arg(long, value_name = "COUNT", allow_hyphen_values = true)]
    seeds: Option<String>,
    /// The time at which each run is measured [default: the problem's own]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    until: Option<String>,
    /// Set a code's kernel against the best of the same cost: phantom, gadget, swift, gasoline, or own with --kernel
    #[arg(long, value_name = "CODE")]
    switch_from: Option<String>,
    /// With --switch-from: the kernel's width as Phantom gives it, in place of --neighbours
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    hfact: Option<String>,
    /// With --switch-from: the kernel's width as SWIFT gives it, in place of --neighbours
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    eta: Option<String>,
    /// The results file. Runs that it holds are not made again [default: sweep.json]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Also write the table, with every measure, as CSV
    #[arg(long, value_name = "FILE", conflicts_with = "list")]
    csv: Option<PathBuf>,
    /// The measures to print, between commas [default: the three most telling]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    show: Vec<String>,
    /// Make only the I-th of N equal shares of the runs, counting from 1
    #[arg(long, value_name = "I/N", value_parser = parse_job)]
    job: Option<(usize, usize)>,
    /// List the runs and the time that they would take, and make none
    #[arg(long)]
    list: bool,
    /// Join these results files into one and show it, running nothing
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["job", "list"])]
    merge: Vec<PathBuf>,
    /// Print JSON in place of the tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    config: ConfigArgs,
}

pub fn execute(args: &Args) -> Result<()> {
    let job = args.job.map_or(String::new(), |(index, jobs)| format!("-job-{index}-of-{jobs}"));
    let out = args.out.clone().unwrap_or_else(|| format!("sweep{job}.json").into());
    let mut sweep = gather(args, &out)?;
    let chosen = args.job.map_or_else(|| sweep.cells().into(), |(index, jobs)| share(sweep.cells(), index - 1, jobs));
    let lacking = if args.merge.is_empty() { sweep.lacking(&chosen).map_err(unsuitable(&out))? } else { vec![] };
    let speed = if lacking.is_empty() { 1.0 } else { measure_speed()? };
    let labels = sweep.labels();
    let name = run_names(labels.clone());
    if args.list {
        return list(&lacking, speed, &name, args.json);
    }
    Sweep::seconds_for(&lacking, speed)?;
    if let Some(path) = &args.csv {
        disk::check_writable(path)?;
        if [&out].into_iter().chain(&args.merge).any(|other| disk::is_same_file(path, other)) {
            return Err(Error::input(format!(
                "The CSV would replace the results in {}. Give it another name.",
                path.display()
            )));
        }
    }
    save(&mut sweep, &out)?;
    if args.merge.is_empty() {
        remark(&format!(
            "Runs are kept in {}, which has {} of the {} chosen.",
            out.display(),
            chosen.len() - lacking.len(),
            chosen.len()
        ));
    }
    let work = Work { at_once: Sweep::at_once(&lacking), cells: lacking, noun: "run", speed, name: &name };
    batch::run(&work, &mut |finished| {
        finished.into_iter().try_for_each(|run| sweep.add(run))?;
        save(&mut sweep, &out)
    })?;

    let results = sweep.results();
    if let Some(path) = &args.csv {
        disk::write_all([(path.clone(), results.to_csv().as_bytes())])?;
    }
    if args.json {
        results.warning.iter().for_each(|warning| remark(&format!("warning: {warning}")));
        return print_json(&results);
    }
    print(&text::report(&results, &labels, &args.show)?)
}

/// Names a run, from its id and the labels of the rows.
pub fn run_names(labels: Vec<String>) -> impl Fn(&str) -> String + Sync {
    move |id| {
        let parts =
            id.split_once('/').and_then(|(row, seed)| Some((labels.get(row.parse::<usize>().ok()? - 1)?, seed)));
        parts.map_or(String::new(), |(label, seed)| format!("{label}, seed {seed}"))
    }
}

/// The sweep that is asked for, with every run that the files hold. If none is described, it is the first file's.
fn gather(args: &Args, out: &Path) -> Result<Sweep> {
    let load = |path: &PathBuf| Ok((path.clone(), batch::load(path, Sweep::from_json)?));
    let mut files = args.merge.iter().map(load).collect::<Result<Vec<_>>>()?;
    files.extend(batch::load_if_there(out, Sweep::from_json)?.map(|held| (out.into(), held)));
    let mut sweep = match options(args)? {
        Some(options) => Sweep::new(&options)?,
        None if !files.is_empty() => files.remove(0).1,
        None => {
            return Err(Error::config("Say what to sweep, as in: glassbox sweep gresho --vary kernel=C2,O64".into()));
        }
    };
    for (path, other) in files {
        sweep.merge(other).map_err(disk::about(&path))?;
    }
    Ok(sweep)
}

fn options(args: &Args) -> Result<Option<Value>> {
    let mut config = args.config.0.clone();
    config.extend(args.problem.as_deref().map(|problem| ("problem".into(), problem.into())));
    let vary = args.vary.iter().map(|text| varied(text)).collect::<Result<Vec<_>>>()?;
    let Args { seeds, until, switch_from, hfact, eta, .. } = args;
    let is_described = !config.is_empty()
        || !vary.is_empty()
        || [seeds, until, switch_from, hfact, eta].iter().any(|flag| flag.is_some());
    Ok(is_described.then(|| {
        json!({ "config": config, "vary": vary, "seeds": seeds, "until": until, "switchFrom": switch_from, "hfact": hfact, "eta": eta })
    }))
}

fn varied(text: &str) -> Result<Value> {
    let malformed =
        || Error::bad_value("vary", format!("{} is not allowed. Give KEY=VALUES, as in nx=16,32.", quoted(text)));
    let (key, list) = text.split_once('=').ok_or_else(malformed)?;
    if !key.trim().eq_ignore_ascii_case("kernel") {
        return Ok(json!({ "key": key, "values": list }));
    }
    Ok(
        json!({ "key": key, "values": split_values(list).into_iter().map(kernel_argument).collect::<Result<Vec<_>>>()? }),
    )
}

/// Adds the runs that the file holds, if it is there.
pub fn take_up(sweep: &mut Sweep, path: &Path) -> Result<()> {
    batch::load_if_there(path, Sweep::from_json)?.map_or(Ok(()), |held| sweep.merge(held).map_err(unsuitable(path)))
}

pub fn save(sweep: &mut Sweep, path: &Path) -> Result<()> {
    // Another command may be filling the same file.
    take_up(sweep, path)?;
    disk::write_all([(path.into(), (json!(sweep.results()).to_string() + "\n").as_bytes())])
}

fn list(cells: &[Cell], speed: f64, name: &dyn Fn(&str) -> String, json: bool) -> Result<()> {
    if json {
        return print_json(
            &cells.iter().map(|cell| json!({ "cell": cell, "secondsLeft": cell.work() / speed })).collect::<Vec<_>>(),
        );
    }
    let lines: String =
        cells.iter().map(|cell| format!("{:<48}{:>8}\n", name(&cell.id), duration(cell.work() / speed))).collect();
    print(&format!(
        "{lines}{} to make, about {}",
        counted(cells.len(), "run"),
        duration(cells.iter().map(Cell::work).sum::<f64>() / speed)
    ))
}
