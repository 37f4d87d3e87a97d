//! The results file, which is rewritten whole after every cell.

use std::path::{Path, PathBuf};

use crate::engine::error::{Error, Result};
use crate::engine::study::{Cell, Request, Results, export};
use crate::engine::text;

use crate::cli::disk;

pub fn load(path: &Path) -> Result<Results> {
    let bytes = disk::read(path)?;
    let json = serde_json::from_str(&text::decode(&bytes).map_err(disk::about(path))?).map_err(|error| {
        let fault = if error.is_eof() { "are cut short" } else { "are not JSON" };
        Error::input(format!("The results {fault}: {error}."))
    });
    json.and_then(|json| Results::from_json(&json)).map_err(disk::about(path))
}

/// An empty file, such as `mktemp` leaves, holds nothing to lose.
pub fn load_if_there(path: &Path) -> Result<Option<Results>> {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0).then(|| load(path)).transpose()
}

fn unsuitable(out: &Path) -> impl Fn(Error) -> Error {
    move |error| Error::input(format!("{}: {error} Give another file with --out.", out.display()))
}

/// The cells of `out`, if it is there, and of `inputs`. They may be another version's, unless they lack some of `needed`.
pub fn gather(request: &Request, needed: &[Cell], out: &Path, inputs: Vec<(&PathBuf, Results)>) -> Result<Results> {
    let mut results = match (load_if_there(out)?, inputs.first()) {
        (None, Some((path, first))) => request.results_for(needed, Some(first.clone())).map_err(disk::about(path))?,
        (held, _) => request.results_for(needed, held).map_err(unsuitable(out))?,
    };
    for (path, other) in inputs {
        results.merge(other).map_err(disk::about(path))?;
    }
    Ok(results)
}

pub fn save(results: &mut Results, path: &Path) -> Result<()> {
    // Another command may be filling the same file.
    load_if_there(path)?.map_or(Ok(()), |held| results.merge(held).map_err(unsuitable(path)))?;
    results.judge();
    let text = serde_json::json!(results).to_string() + "\n";
    disk::write_all([(path.into(), text.as_bytes())])
}

pub fn make_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| Error::input(format!("Cannot make {}: {error}.", folder.display())))
}

pub fn export_to(results: &Results, folder: &Path) -> Result<()> {
    disk::write_all(export(results).iter().map(|file| (folder.join(&file.name), file.text.as_bytes())))
}
