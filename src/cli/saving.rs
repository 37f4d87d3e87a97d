//! Running a simulation to a time, and the files that it leaves.

use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::engine::error::{Kind, Result};
use crate::engine::io::{Format, check_export, export, export_notes, is_parameter_file_of, side_files};
use crate::engine::simulation::Simulation;

use super::advance::Advance;
use super::disk::{self, name_of};
use super::history::HistoryArgs;
use super::output::{Progress, remark};

/// The exit status when all was saved and reported, but the glass missed its target.
const MISSED_TARGET: i32 = 3;

#[derive(clap::Args)]
#[command(next_help_heading = "Saving")]
pub struct SaveArgs {
    /// Save the particles at the end, as .csv, .hdf5 (with SWIFT's .yml), .tipsy (with .param and .smooth) or .checkpoint; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// csv, hdf5, tipsy or checkpoint, whatever the name of --out
    #[arg(long, requires = "out")]
    format: Option<String>,
    /// Keep a checkpoint here as the run goes, for `glassbox resume`
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Seconds of wall time between checkpoints
    #[arg(long, value_name = "SECONDS", default_value_t = 60, requires = "checkpoint")]
    checkpoint_every: u32,
}

impl SaveArgs {
    /// Runs to `until`, saves, and reports. A run that goes unstable does so for its last good state.
    pub fn run(
        &self,
        simulation: &mut Simulation,
        until: f64,
        history: &HistoryArgs,
        report: impl FnOnce(&mut Simulation) -> Result<()>,
    ) -> Result<()> {
        let outputs = self.outputs(simulation, history)?;
        let mut advance = Advance::new(simulation, until, history.interval(until - simulation.time()));
        let outcome = self.advance(simulation, &mut advance, history);
        if outcome.as_ref().is_err_and(|error| error.kind != Kind::Unstable) {
            return outcome;
        }
        // If one file cannot be saved, the others and the report are still written.
        let saved: Vec<_> =
            outputs.iter().map(|output| output.save(simulation)).chain([history.save(&advance.history)]).collect();
        report(simulation)?;
        saved.into_iter().fold(outcome, Result::and)?;
        if let Some(warning) = simulation.status().warning {
            remark(&format!("warning: {warning}"));
            if simulation.missed_its_glass() {
                std::process::exit(MISSED_TARGET);
            }
        }
        Ok(())
    }

    /// Checks before the run that every file can be written, and that none would replace another.
    fn outputs(&self, simulation: &Simulation, history: &HistoryArgs) -> Result<Vec<Output>> {
        let (mut outputs, mut files) = (Vec::new(), Vec::new());
        for path in &self.out {
            let format =
                self.format.as_deref().map_or_else(|| Format::from_extension(&name_of(path)), Format::from_name)?;
            check_export(simulation, format, &name_of(path))?;
            let output = Output::of(path, format);
            // The checkpoint at the end is the one that --checkpoint leaves anyway.
            if format != Format::Checkpoint
                || !self.checkpoint.as_ref().is_some_and(|kept| disk::is_same_file(kept, path))
            {
                files.extend(output.paths.iter().map(|file| (file.clone(), format!("--out {}", path.display()))));
                outputs.push(output);
            }
        }
        if let Some(path) = &self.checkpoint {
            files.push((path.clone(), format!("--checkpoint {}", path.display())));
            outputs.push(Output::of(path, Format::Checkpoint));
        }
        files.extend(history.history.iter().map(|path| (path.clone(), format!("--history {}", path.display()))));
        disk::check_distinct(&files)?;
        files.iter().try_for_each(|(path, _)| disk::check_writable(path))?;
        Ok(outputs)
    }

    fn advance(&self, simulation: &mut Simulation, advance: &mut Advance, history: &HistoryArgs) -> Result<()> {
        let (bar, mut saved_at) = (Progress::new(), Instant::now());
        while !advance.step(simulation)? {
            let (words, fraction) = advance.progress(simulation);
            bar.show(words, fraction);
            let due = simulation.is_ready() && saved_at.elapsed().as_secs() >= u64::from(self.checkpoint_every);
            if let Some(path) = self.checkpoint.as_deref().filter(|_| due) {
                // A full disk is no reason to throw the run away.
                Output::of(path, Format::Checkpoint)
                    .save(simulation)
                    .and(history.save(&advance.history))
                    .unwrap_or_else(|error| remark(&format!("warning: {error}")));
                saved_at = Instant::now();
            }
        }
        Ok(())
    }
}

/// A snapshot and its side files.
struct Output {
    format: Format,
    /// In the order in which `export` gives the files.
    paths: Vec<PathBuf>,
}

impl Output {
    fn of(path: &Path, format: Format) -> Self {
        let name = name_of(path);
        let place = |file: String| match file {
            _ if file.ends_with(".smooth") => path.with_file_name(file),
            _ => parameters_path(path.with_file_name(file), path),
        };
        Self {
            format,
            paths: [path.into()].into_iter().chain(side_files(format, &name).into_iter().map(place)).collect(),
        }
    }

    fn save(&self, simulation: &Simulation) -> Result<()> {
        let name = name_of(&self.paths[0]);
        let files = export(simulation, self.format, &name)?;
        disk::write_all(self.paths.iter().cloned().zip(files.iter().map(|file| file.bytes.as_slice())))?;
        export_notes(simulation, self.format).iter().for_each(|note| remark(&format!("note: {name}: {note}")));
        Ok(())
    }
}

/// `usual`, unless that is somebody's own file or another snapshot's. Then it is the snapshot's whole name plus
/// `.param` or `.yml`.
fn parameters_path(usual: PathBuf, snapshot: &Path) -> PathBuf {
    let name = name_of(snapshot);
    let longer = snapshot.with_file_name(format!("{name}.{}", usual.extension().unwrap_or_default().display()));
    let ours = |bytes: Vec<u8>| is_parameter_file_of(&bytes, &name);
    if longer.exists() || (usual.exists() && !disk::read(&usual).is_ok_and(ours)) { longer } else { usual }
}
