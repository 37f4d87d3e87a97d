//! `glassbox reproduce`: runs the studies, keeping each cell as it finishes.

mod fill;
mod machine;
mod store;
mod text;

use std::path::{Path, PathBuf};

use crate::engine::config::Viscosity;
use crate::engine::error::Result;
use crate::engine::study::{
    Cell, Outcome, Request, Results, VERSION, close_calls, every_study, first_seed_of, measure_speed, review, share,
};
use serde_json::json;

use super::batch::{self, Work, parse_job};
use super::output::{print, print_json, remark};
use super::tables::{counted, duration};

const EXAMPLES: &str = "Examples:
  glassbox reproduce                          the key cells of the paper's studies, at its size
  glassbox reproduce --size quick             a small look at each, with no verdicts
  glassbox reproduce dissipation              ours: do the kernels pay under modern viscosity?
  glassbox reproduce glass --all --export figures
  glassbox reproduce gresho/gdsph/C2,O64/64   cells are study/method/kernel/neighbours; * is any
  glassbox reproduce gresho --close-calls     two more seeds where the first leaves a doubt
  glassbox reproduce --all --job 3/40         one job of an array; then --merge the files
  glassbox reproduce --rerun results.json     do the bits match?";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// glass, gresho, convergence, kh, sod, self-weights, pairing, dissipation and plane (ours), or a pattern of cells
    /// [default: the paper's seven]
    #[arg(value_name = "STUDY")]
    studies: Vec<String>,
    /// paper, or quick for small runs that check nothing [default: paper]
    #[arg(long)]
    size: Option<String>,
    /// Every cell of each study, not only the key ones
    #[arg(long)]
    all: bool,
    /// Seed of every glass [default: 1]
    #[arg(long)]
    seed: Option<u32>,
    /// fixed, the paper's; or switch or reconstructed, which check nothing [default: fixed]
    #[arg(long)]
    viscosity: Option<String>,
    /// The studies are 3D; this is here to say so to anyone who asks for 2
    #[arg(long, hide = true)]
    dimensions: Option<String>,
    /// The results file. Cells that it holds are not run again [default: reproduction-SIZE.json]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Also write the numbers as CSV and the figures as SVG into this folder
    #[arg(long, value_name = "FOLDER")]
    export: Option<PathBuf>,
    /// Also rewrite the marked tables of this Markdown file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["list", "rerun"])]
    fill: Option<PathBuf>,
    /// Run two more seeds for each check in the results file that disagrees or hangs on a few per cent
    #[arg(long, conflicts_with_all = ["all", "merge", "rerun"])]
    close_calls: bool,
    /// Run only the I-th of N equal shares of the cells, counting from 1
    #[arg(long, value_name = "I/N", value_parser = parse_job)]
    job: Option<(usize, usize)>,
    /// List the cells and the time that they would take, and run none
    #[arg(long, conflicts_with = "export")]
    list: bool,
    /// Join these results files into one and show it, running nothing
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["job", "list"])]
    merge: Vec<PathBuf>,
    /// Run the cells of a results file again and compare the bits; exits with 1 if they differ
    #[arg(long, value_name = "FILE", conflicts_with_all = ["size", "all", "seed", "viscosity", "dimensions", "out", "export", "job", "list", "merge"])]
    rerun: Option<PathBuf>,
    /// Print JSON in place of the tables
    #[arg(long)]
    json: bool,
}

pub fn execute(args: &Args) -> Result<()> {
    if let Some(path) = &args.rerun {
        return rerun(path, args);
    }
    let inputs = args.merge.iter().map(|path| Ok((path, store::load(path)?))).collect::<Result<Vec<_>>>()?;
    let named = args.out.as_deref().map(store::load_if_there).transpose()?.flatten();
    let options = json!({
        "studies": args.studies, "size": args.size, "all": args.all || args.close_calls, "seed": args.seed,
        "viscosity": args.viscosity, "dimensions": args.dimensions,
    });
    let request = Request::from_json(&options, named.as_ref().or(inputs.first().map(|input| &input.1)))?;
    let out = args.out.clone().unwrap_or_else(|| default_file(&request, args.job));
    let cells = if args.close_calls { other_seeds(&request, &store::load(&out)?)? } else { request.cells()? };
    let cells = args.job.map_or(cells.clone(), |(index, jobs)| share(&cells, index - 1, jobs));

    let needed = if args.merge.is_empty() { &cells[..] } else { &[] };
    let mut results = store::gather(&request, needed, &out, inputs)?;
    if args.list {
        return list(&cells, &results, args.json);
    }
    if let Some(folder) = &args.export {
        store::make_folder(folder)?;
    }
    // A fault in the file is better found before the cells are run.
    if let Some(path) = &args.fill {
        fill::filled(path, &results)?;
    }
    results.judge();
    let lacking: Vec<_> = cells.iter().filter(|cell| results.get(&cell.id).is_none()).cloned().collect();
    // A file from another version is not rewritten until a cell is added, so that its own version can still read it.
    if results.version == VERSION || !args.merge.is_empty() {
        store::save(&mut results, &out)?;
    } else if !lacking.is_empty() {
        super::disk::check_writable(&out)?;
    }
    let (file, chosen, missing) = (out.display(), cells.len(), lacking.len());
    if args.merge.is_empty() {
        remark(&format!("Cells are kept in {file}, which has {} of the {chosen} chosen.", chosen - missing));
        let machine = machine::describe();
        run(lacking, |finished| {
            for outcome in finished {
                let id = outcome.id.clone();
                results.insert(outcome)?;
                results.note_machine(&id, &machine);
            }
            store::save(&mut results, &out)
        })?;
    } else {
        remark(&format!("{file} holds {} cells, and lacks {missing} of the {chosen} chosen.", results.cells.len()));
    }
    if let Some(folder) = &args.export {
        store::export_to(&results, folder)?;
    }
    if let Some(path) = &args.fill {
        fill::write(path, &results)?;
    }
    if args.json {
        if let Some(line) = text::provenance(&results) {
            remark(&line);
        }
        return print_json(&results);
    }
    let studies: Vec<_> = if args.merge.is_empty() { request.studies().collect() } else { every_study().collect() };
    let reviews: Vec<_> = studies.into_iter().map(|study| review(study, &[], &results)).collect();
    print(&text::report(&reviews, &results))
}

/// The runs that the close calls among the chosen cells need, cheapest first.
fn other_seeds(request: &Request, results: &Results) -> Result<Vec<Cell>> {
    let needed: Vec<_> = request.studies().flat_map(|study| close_calls(study, results)).collect();
    let repeats_of = |first: Cell| needed.iter().filter(move |cell| first_seed_of(&cell.id).0 == first.id).cloned();
    Ok(request.cells()?.into_iter().flat_map(repeats_of).collect())
}

fn default_file(Request { selection, viscosity, .. }: &Request, job: Option<(usize, usize)>) -> PathBuf {
    let viscosity =
        if *viscosity == Viscosity::Fixed { String::new() } else { format!("-{viscosity:?}").to_lowercase() };
    let seed = if selection.seed == 1 { String::new() } else { format!("-seed-{}", selection.seed) };
    let job = job.map_or(String::new(), |(index, jobs)| format!("-job-{index}-of-{jobs}"));
    format!("reproduction-{}{viscosity}{seed}{job}.json", selection.size.name()).into()
}

/// Runs one cell at a time on all the threads, so that its `seconds` can be compared between files.
fn run(cells: Vec<Cell>, mut keep: impl FnMut(Vec<Outcome>) -> Result<()> + Send) -> Result<()> {
    let speed = if cells.is_empty() { 1.0 } else { measure_speed()? };
    batch::run(&Work { cells, noun: "cell", at_once: 1, speed, name: &str::to_owned }, &mut keep)
}

fn list(cells: &[Cell], results: &Results, json: bool) -> Result<()> {
    let speed = measure_speed()?;
    let seconds = |cell: &Cell| results.get(&cell.id).is_none().then(|| cell.work() / speed);
    if json {
        let entry = |cell: &Cell| json!({ "cell": cell, "secondsLeft": seconds(cell).unwrap_or(0.0) });
        return print_json(&cells.iter().map(entry).collect::<Vec<_>>());
    }
    let line = |cell: &Cell| format!("{:<40}{:>8}\n", cell.id, seconds(cell).map_or("done".into(), duration));
    let total = duration(cells.iter().filter_map(seconds).sum());
    print(&format!("{}{}, about {total}", cells.iter().map(line).collect::<String>(), counted(cells.len(), "cell")))
}

fn rerun(path: &Path, args: &Args) -> Result<()> {
    let original = store::load(path)?;
    let cells = original.to_run_again(&args.studies).map_err(super::disk::about(path))?;
    let mut again = original.emptied();
    run(cells, |finished| finished.into_iter().try_for_each(|outcome| again.insert(outcome)))?;
    let comparison = original.compare(&again);
    if args.json {
        print_json(&comparison)?;
    } else {
        print(&[&comparison.differences[..], std::slice::from_ref(&comparison.summary)].concat().join("\n"))?;
    }
    if !comparison.identical {
        std::process::exit(1);
    }
    Ok(())
}
