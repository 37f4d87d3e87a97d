//! The results file, which is rewritten whole after every cell.

use std::path::{Path, PathBuf};

use crate::engine::error::{Error, Result};
use crate::engine::study::{Cell, Request, Results, export};

use crate::cli::batch::{self, unsuitable};
use crate::cli::disk;

pub fn load(path: &Path) -> Result<Results> {
    batch::load(path, Results::from_json)
}

pub fn load_if_there(path: &Path) -> Result<Option<Results>> {
    batch::load_if_there(path, Results::from_json)
}

/// The cells of `out`, if it is there, and of `inputs`. Those of `needed` that they lack must be able to join them.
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
