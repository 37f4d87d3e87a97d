use std::path::{Path, PathBuf};

use crate::engine::error::{Code, Error, Result};
use crate::engine::io::tipsy::Param;
use crate::engine::io::{OpenOptions, is_checkpoint, is_hdf5, open, stem};
use crate::engine::simulation::GlassCache;

use super::disk::{self, folder_of, name_of};
use super::glass::SharedArgs;
use super::history::HistoryArgs;
use super::output::print_report;

#[derive(clap::Args)]
pub struct Args {
    /// An HDF5, tipsy or text snapshot, or a checkpoint, under any name
    file: PathBuf,
    /// Its .param [default: the one beside it that has its name, or names it]
    #[arg(long, value_name = "FILE")]
    param: Option<PathBuf>,
    /// What a text file's columns hold: all in turn (x,y,z,-,m) or some by name or place (temp=T,7=log10(rho))
    #[arg(long, value_name = "MEANINGS", allow_hyphen_values = true)]
    columns: Option<String>,
    /// Relax the particles towards the target, which is uniform unless given
    #[arg(long)]
    relax: bool,
    /// Evolve them to this time, on the file's own clock
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    until: Option<f64>,
    #[command(flatten)]
    shared: SharedArgs,
    #[command(flatten)]
    history: HistoryArgs,
}

pub fn execute(args: &Args) -> Result<()> {
    let bytes = disk::read(&args.file)?;
    let param_path = match &args.param {
        None if !is_checkpoint(&bytes) && !is_hdf5(&bytes) => find_param(&args.file)?,
        given => given.clone(),
    };
    let param = param_path.as_deref().map(read_param).transpose()?;
    let mut config = args.shared.keys()?.0;
    config.insert("columns".into(), args.columns.clone().into());
    let options = OpenOptions { param, config, relax: args.relax };
    let or_param = if is_hdf5(&bytes) { "" } else { " or --param FILE" };
    let opened = open(&bytes, &options, &GlassCache::default(), &|_, _| Ok(()));
    let mut simulation = opened.map_err(|error| match error.code {
        Code::BoxNeeded => disk::about(&args.file)(error).reworded(|why| format!("{why}. Use --box X,Y,Z{or_param}.")),
        _ => disk::about(&args.file)(error),
    })?;
    drop(bytes);
    let until = args.until.unwrap_or(simulation.status().time);
    args.shared.save.run(&mut simulation, until, &args.history, |simulation| {
        let mut report = simulation.report()?;
        if let (Some(file), Some(path)) = (&mut report.file, &param_path) {
            file.notes.insert(0, format!("Read with {}.", name_of(path)));
        }
        print_report(&report, args.shared.json)
    })
}

fn read_param(path: &Path) -> Result<Param> {
    Param::parse(&disk::read(path)?).map_err(disk::about(path))
}

/// A `.param` that merely shares the folder may describe anything, so it has to be tied to the snapshot by a name.
fn find_param(snapshot: &Path) -> Result<Option<PathBuf>> {
    let name = name_of(snapshot);
    let namesakes = [&name, stem(&name)].map(|stem| snapshot.with_file_name(format!("{stem}.param")));
    if let Some(found) = namesakes.into_iter().find(|path| path.is_file() && path != snapshot) {
        return Ok(Some(found));
    }
    let names_it = |param: Param| {
        let plain = |entry: Option<String>| entry.map(|entry| name_of(Path::new(&entry)));
        plain(param.input).as_ref() == Some(&name) || plain(param.output).as_deref() == Some(stem(&name))
    };
    let neighbours = std::fs::read_dir(folder_of(snapshot)).into_iter().flatten().flatten().map(|entry| entry.path());
    let params =
        neighbours.filter(|path| path.extension().is_some_and(|extension| extension == "param") && path.is_file());
    let mut found: Vec<_> = params.filter(|path| read_param(path).is_ok_and(names_it)).collect();
    found.sort();
    match found.as_slice() {
        [one, other, ..] => {
            Err(Error::input(format!("Both {} and {} name {name}. Choose with --param.", name_of(one), name_of(other))))
        }
        _ => Ok(found.pop()),
    }
}
