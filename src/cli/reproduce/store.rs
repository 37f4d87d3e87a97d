//! The results file, which is rewritten whole after every cell.

use std::path::Path;

use glassbox_sph::error::{Error, Result};
use glassbox_sph::study::{Results, export};
use glassbox_sph::text;

use crate::cli::disk;

pub fn load(path: &Path) -> Result<Results> {
    let bytes = disk::read(path)?;
    let json = serde_json::from_str(&text::decode(&bytes).map_err(disk::about(path))?).map_err(|error| {
        let fault = if error.is_eof() { "are cut short" } else { "are not JSON" };
        Error::Input(format!("The results {fault}: {error}."))
    });
    json.and_then(|json| Results::from_json(&json)).map_err(disk::about(path))
}

/// An empty file, such as `mktemp` leaves, holds nothing to lose.
pub fn load_if_there(path: &Path) -> Result<Option<Results>> {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0).then(|| load(path)).transpose()
}

/// Adds the cells of the file at `path`, if there is one.
pub fn take_in(results: &mut Results, path: &Path) -> Result<()> {
    let advise = |error| Error::Input(format!("{}: {error} Give another file with --out.", path.display()));
    load_if_there(path)?.map_or(Ok(()), |earlier| results.merge(earlier).map_err(advise))
}

pub fn save(results: &mut Results, path: &Path) -> Result<()> {
    // Another command may be filling the same file.
    take_in(results, path)?;
    results.judge();
    let text = serde_json::json!(results).to_string() + "\n";
    disk::write_all([(path.into(), text.as_bytes())])
}

pub fn make_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| Error::Input(format!("Cannot make {}: {error}.", folder.display())))
}

pub fn export_to(results: &Results, folder: &Path) -> Result<()> {
    disk::write_all(export(results).iter().map(|file| (folder.join(&file.name), file.text.as_bytes())))
}
