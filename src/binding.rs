//! All that the Python package calls. It is no promise: any release may change it.
//!
//! Requests and results are JSON text, so that the keys are checked here as they are for every other host.

use std::path::Path;

use serde_json::{Value, json};

use crate::cli::advance::Advance;
use crate::cli::batch::Watcher;
use crate::cli::kernel_file::kernel_argument;
use crate::cli::{MOST_THREADS, batch, sweep as sweeping};
use crate::engine::config::Config;
use crate::engine::error::{Error, Kind, Result, quoted};
use crate::engine::keys::{number, text};
use crate::engine::particles::Snapshot;
use crate::engine::simulation::Simulation;
use crate::engine::study::measure_speed;
use crate::engine::study::sweep::Sweep;

const FIELDS: [&str; 11] = ["x", "y", "z", "vx", "vy", "vz", "m", "h", "rho", "u", "P"];

/// The version of Glassbox.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// An error as JSON: its message, and all that a program can go by.
pub struct Refusal(pub String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(
            json!({ "message": error.to_string(), "kind": error.kind, "code": error.code, "key": error.key })
                .to_string(),
        )
    }
}

type Answer<T> = std::result::Result<T, Refusal>;

/// Hears how far the work has come, in words and from 0 to 1, and answers whether it should go on.
pub type Watch<'a> = &'a (dyn Fn(String, f64) -> bool + Sync);

impl Watcher for Watch<'_> {
    fn show(&mut self, words: String, fraction: f64) -> Result<()> {
        if self(words, fraction) { Ok(()) } else { Err(Error::input("The work was cancelled.".into())) }
    }
}

/// What a run leaves. If it went unstable, this is its last good state, and the report says so.
pub struct Finished {
    /// The report, and the columns of the history.
    pub json: String,
    /// Each field of the particles by its name, as the bytes of single-precision numbers.
    pub particles: Vec<(&'static str, Vec<u8>)>,
}

/// Makes the run `{ config, until, every, threads }`.
pub fn run(request: &str, mut watch: Watch) -> Answer<Finished> {
    on_threads(request, |request| {
        let time = |key| optional(request, key, "a time", number);
        let (until, every) = (time("until")?, time("every")?);
        let mut simulation = Simulation::new(Config::from_json(&request["config"])?)?;
        let mut advance = Advance::new(&simulation, until.unwrap_or(simulation.status().end_time), every);
        loop {
            match advance.step(&mut simulation) {
                Ok(false) => {
                    let (words, fraction) = advance.progress(&simulation);
                    watch.show(words, fraction)?;
                }
                Err(error) if error.kind != Kind::Unstable || simulation.status().failure.is_none() => {
                    return Err(error);
                }
                _ => break,
            }
        }
        let Snapshot { x, y, z, vx, vy, vz, m, h, rho, u, pressure, .. } = simulation.snapshot();
        let bytes = |field: Vec<f32>| bytemuck::cast_slice(&field).to_vec();
        let history = every.map(|_| advance.history.columns());
        Ok(Finished {
            json: json!({ "report": simulation.report()?, "history": history }).to_string(),
            particles: FIELDS.into_iter().zip([x, y, z, vx, vy, vz, m, h, rho, u, pressure].map(bytes)).collect(),
        })
    })
}

/// Makes the sweep `{ options, threads }`, and gives its results. It takes up the runs that `out` holds, and adds to it.
pub fn sweep(request: &str, out: Option<&Path>, mut watch: Watch) -> Answer<String> {
    on_threads(request, |request| {
        let mut sweep = Sweep::new(&request["options"])?;
        out.map_or(Ok(()), |out| sweeping::take_up(&mut sweep, out))?;
        let lacking = sweep.lacking(sweep.cells())?;
        let speed = if lacking.is_empty() { 1.0 } else { measure_speed()? };
        Sweep::seconds_for(&lacking, speed)?;
        let save = |sweep: &mut Sweep| out.map_or(Ok(()), |out| sweeping::save(sweep, out));
        save(&mut sweep)?;
        let name = sweeping::run_names(sweep.labels());
        let work = batch::Work { at_once: Sweep::at_once(&lacking), cells: lacking, noun: "run", speed, name: &name };
        batch::run_watched(&work, &mut watch, &mut |finished| {
            finished.into_iter().try_for_each(|run| sweep.add(run))?;
            save(&mut sweep)
        })?;
        Ok(json!(sweep.results()).to_string())
    })
}

/// The value of the key `kernel` for a name, or for the path of a kernel's file.
pub fn kernel(argument: &str) -> Answer<String> {
    Ok(kernel_argument(argument)?.to_string())
}

/// Each call has threads of its own. A pool that outlived it would be left without them in a forked process.
fn on_threads<T: Send>(request: &str, work: impl FnOnce(&Value) -> Result<T> + Send) -> Answer<T> {
    let request = request.parse().map_err(|error| Error::input(format!("The arguments cannot be read: {error}.")))?;
    let count = |value: &Value| {
        number(value).filter(|count| count.fract() == 0.0 && (1.0..=MOST_THREADS.into()).contains(count))
    };
    let threads = optional(&request, "threads", &format!("a whole number from 1 to {MOST_THREADS}"), count)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0.0) as usize).build();
    Ok(pool.map_err(|error| Error::input(format!("Cannot start the threads: {error}.")))?.install(|| work(&request))?)
}

fn optional(request: &Value, key: &str, allowed: &str, read: impl Fn(&Value) -> Option<f64>) -> Result<Option<f64>> {
    let refusal = |value| Error::bad_value(key, format!("{} is not allowed. Give {allowed}.", quoted(&text(value))));
    let given = Some(&request[key]).filter(|value| !value.is_null());
    given.map(|value| read(value).ok_or_else(|| refusal(value))).transpose()
}
