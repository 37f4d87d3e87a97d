//! The code that `reproduce` and `sweep` share. It estimates the time, runs the cells with a progress bar, and saves
//! them as they finish.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use serde_json::Value;

use super::disk;
use super::output::{Progress, remark};
use super::tables::{counted, duration};
use crate::engine::error::{Error, Result};
use crate::engine::simulation::GlassCache;
use crate::engine::study::{Batch, Cell, Outcome, deal};
use crate::engine::text;

/// Saving rewrites the whole file. To bound that cost, the pause before the next save is this many times as long as the
/// last save took.
const PAUSE_PER_SAVE: u32 = 10;
/// The time left is estimated from the actual pace only after this many seconds.
const SETTLING_SECONDS: f64 = 3.0;

pub fn parse_job(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let job = text.split_once('/').and_then(|(index, jobs)| Some((index.parse().ok()?, jobs.parse().ok()?)));
    job.filter(|&(index, jobs)| (1..=jobs).contains(&index)).ok_or("give I/N, with I from 1 to N")
}

/// What `read` makes of a file of results.
pub fn load<T>(path: &Path, read: fn(&Value) -> Result<T>) -> Result<T> {
    let bytes = disk::read(path)?;
    let json = serde_json::from_str(&text::decode(&bytes).map_err(disk::about(path))?).map_err(|error| {
        let fault = if error.is_eof() { "are cut short" } else { "are not JSON" };
        Error::input(format!("The results {fault}: {error}."))
    });
    json.and_then(|json| read(&json)).map_err(disk::about(path))
}

/// An empty file, such as `mktemp` leaves, holds nothing to lose.
pub fn load_if_there<T>(path: &Path, read: fn(&Value) -> Result<T>) -> Result<Option<T>> {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0).then(|| load(path, read)).transpose()
}

pub fn unsuitable(out: &Path) -> impl Fn(Error) -> Error {
    move |error| Error::input(format!("{}: {error} Give another file for the results.", out.display()))
}

pub struct Work<'a> {
    pub cells: Vec<Cell>,
    /// What a cell is called here: "cell" or "run".
    pub noun: &'a str,
    /// How many cells may run at once. The threads are divided among them.
    pub at_once: usize,
    /// This machine's speed, from `measure_speed`.
    pub speed: f64,
    /// A cell's name, as the user is to see it, from its id.
    pub name: &'a (dyn Fn(&str) -> String + Sync),
}

type Keep<'a> = &'a mut (dyn FnMut(Vec<Outcome>) -> Result<()> + Send);

/// Receives the progress of long work.
pub trait Watcher: Send {
    /// Shows how far the work has come, from 0 to 1. An error stops the work.
    fn show(&mut self, words: String, fraction: f64) -> Result<()>;

    /// Takes a line for a log, if it keeps one.
    fn log(&mut self, _line: &str) {}
}

impl Watcher for Progress {
    fn show(&mut self, words: String, fraction: f64) -> Result<()> {
        Progress::show(self, words, fraction);
        Ok(())
    }

    fn log(&mut self, line: &str) {
        // The old bar is wiped as it is dropped, and the new one is not drawn until it is shown.
        *self = Progress::new();
        remark(line);
    }
}

/// Runs every cell with a bar on the terminal, and hands the finished ones to `keep` as it goes.
pub fn run(work: &Work, keep: Keep) -> Result<()> {
    run_watched(work, &mut Progress::new(), keep)
}

pub fn run_watched(work: &Work, watcher: &mut dyn Watcher, keep: Keep) -> Result<()> {
    if work.cells.is_empty() {
        return Ok(());
    }
    let total_work: f64 = work.cells.iter().map(Cell::work).sum();
    watcher.log(&format!(
        "Running {}: about {}.",
        counted(work.cells.len(), work.noun),
        duration(total_work / work.speed)
    ));
    let threads = rayon::current_num_threads();
    let mut waiting = if work.at_once > 1 { deal(&work.cells, usize::MAX) } else { vec![work.cells.clone()] };
    // Cells are taken from the end, so the longest runs first, and no thread is left running it alone at the finish.
    waiting.reverse();
    let workers = work.at_once.min(threads).min(waiting.len());
    let (start, unkept) = (Instant::now(), vec![]);
    let (kept, work_done, failure) = (0, 0.0, None);
    let tally = Mutex::new(Tally {
        work,
        keep,
        waiting,
        unkept,
        kept,
        total_work,
        work_done,
        failure,
        watcher,
        start,
        next_keeping: start,
    });
    let glasses = GlassCache::default();
    let serve = || {
        if let Err(error) = serve(&tally, &glasses) {
            lock(&tally).failure.get_or_insert(error);
        }
    };
    if workers == 1 {
        serve();
    } else {
        let pool = |worker| rayon::ThreadPoolBuilder::new().num_threads((threads + worker) / workers).build();
        let pools: std::result::Result<Vec<_>, _> = (0..workers).map(pool).collect();
        let pools = pools.map_err(|error| Error::input(format!("Cannot start the threads: {error}.")))?;
        std::thread::scope(|scope| {
            for pool in &pools {
                scope.spawn(|| pool.install(serve));
            }
        });
    }
    let mut tally = lock(&tally);
    tally.keep_finished()?;
    tally.failure.take().map_or(Ok(()), Err)
}

/// The state that the workers share.
struct Tally<'a, 'b> {
    work: &'a Work<'a>,
    keep: Keep<'b>,
    waiting: Vec<Vec<Cell>>,
    unkept: Vec<Outcome>,
    kept: usize,
    total_work: f64,
    work_done: f64,
    /// The first failure stops every worker.
    failure: Option<Error>,
    watcher: &'a mut dyn Watcher,
    start: Instant,
    next_keeping: Instant,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs waiting cells until there are none.
fn serve(tally: &Mutex<Tally>, glasses: &GlassCache) -> Result<()> {
    loop {
        let Some(cells) = lock(tally).waiting.pop() else { return Ok(()) };
        let (mut batch, mut fraction) = (Batch::new(cells, glasses), 0.0);
        while !batch.is_done() {
            let finished = batch.step();
            let (progress, mut tally) = (batch.progress(), lock(tally));
            let name = (tally.work.name)(&progress.cell);
            tally.unkept.extend(finished.map_err(|error| error.reworded(|why| format!("{name}: {why}")))?);
            tally.work_done += batch.work() * (progress.fraction - std::mem::replace(&mut fraction, progress.fraction));
            if tally.failure.is_some() {
                return Ok(());
            }
            if Instant::now() >= tally.next_keeping {
                tally.keep_finished()?;
            }
            tally.show(name)?;
        }
    }
}

impl Tally<'_, '_> {
    fn keep_finished(&mut self) -> Result<()> {
        if self.unkept.is_empty() {
            return Ok(());
        }
        let line = |(outcome, count): (&Outcome, usize)| {
            let (name, failure) = ((self.work.name)(&outcome.id), outcome.failure.as_deref().unwrap_or_default());
            format!("[{count}/{}] {name}, {:.1} s. {failure}", self.work.cells.len(), outcome.seconds)
                .trim_end()
                .to_owned()
        };
        let lines: Vec<_> = self.unkept.iter().zip(self.kept + 1..).map(line).collect();
        let start = Instant::now();
        (self.keep)(std::mem::take(&mut self.unkept))?;
        self.next_keeping = Instant::now() + start.elapsed() * PAUSE_PER_SAVE;
        self.kept += lines.len();
        self.watcher.log(&lines.join("\n"));
        Ok(())
    }

    fn show(&mut self, mut words: String) -> Result<()> {
        let (fraction, seconds) = (self.work_done / self.total_work, self.start.elapsed().as_secs_f64());
        if seconds > SETTLING_SECONDS && fraction > 0.0 {
            words += &format!(", {} to go", duration(seconds * (1.0 - fraction) / fraction));
        }
        self.watcher.show(words, fraction)
    }
}
