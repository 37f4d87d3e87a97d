//! Per-particle loops. Work is cut at fixed places, so no result depends on the thread count.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use web_time::Instant;

pub(crate) const CHUNK: usize = 1024;
/// How many times an idle thread looks for work before it sleeps. This takes a few tenths of a millisecond.
const POLLS_BEFORE_SLEEP: u32 = if cfg!(target_arch = "wasm32") { 8000 } else { 1000 };

thread_local! {
    static SHARED_SECONDS: Cell<f64> = const { Cell::new(0.0) };
    /// Whether this thread is running the work of an `in_pool`.
    static IS_LEADING: Cell<bool> = const { Cell::new(false) };
}

/// The time that this thread has spent in `shared`. The rest of its time is serial.
pub fn shared_seconds() -> f64 {
    SHARED_SECONDS.get()
}

/// Runs `work`, which spreads itself over the pool.
fn shared<T>(work: impl FnOnce() -> T) -> T {
    let (start, before) = (Instant::now(), shared_seconds());
    let result = work();
    SHARED_SECONDS.set(before + start.elapsed().as_secs_f64());
    result
}

/// Runs `work` on each task with its number, and returns the results in order.
pub fn each<T: Send, R: Send>(tasks: impl IntoIterator<Item = T>, work: impl Fn(usize, T) -> R + Sync) -> Vec<R> {
    each_of(&mut tasks.into_iter(), &work)
}

/// This takes trait objects, so that all loops over one kind of task share the same compiled code.
#[inline(never)]
fn each_of<T: Send, R: Send>(tasks: &mut dyn Iterator<Item = T>, work: &(dyn Fn(usize, T) -> R + Sync)) -> Vec<R> {
    let slots: Vec<_> = tasks.map(|task| Mutex::new((Some(task), None))).collect();
    run(slots.len(), &|index| {
        let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(|task| work(index, task));
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// The next task of one thread's share, on a cache line of its own.
#[repr(align(64))]
struct Share {
    next: AtomicUsize,
    end: usize,
}

impl Share {
    fn claim(&self) -> Option<usize> {
        let is_open = self.next.load(Ordering::Relaxed) < self.end;
        is_open.then(|| self.next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < self.end)
    }
}

/// Each thread starts with the same share of every loop, so that its particles stay in its cache, and then helps the
/// others. Not being generic, this also keeps rayon's code in the wasm once.
fn run(count: usize, task: &(dyn Fn(usize) + Sync)) {
    #[cfg(not(target_arch = "wasm32"))]
    if super::pieces::time_if_asked(count, task) {
        return;
    }
    if count <= 1 {
        return (0..count).for_each(task);
    }
    let (threads, done) = (rayon::current_num_threads(), AtomicUsize::new(0));
    let share = |thread: usize| Share { next: (count * thread / threads).into(), end: count * (thread + 1) / threads };
    let shares: Vec<_> = (0..threads).map(share).collect();
    let drain = || {
        let (before, own) = shares.split_at(rayon::current_thread_index().unwrap_or(0));
        let mut finished = 0;
        for share in own.iter().chain(before) {
            while let Some(index) = share.claim() {
                task(index);
                finished += 1;
            }
        }
        done.fetch_add(finished, Ordering::Relaxed);
    };
    shared(|| {
        rayon::scope(|scope| {
            (1..threads.min(count)).for_each(|_| scope.spawn(|_| drain()));
            drain();
            wait_awake(|| done.load(Ordering::Relaxed) == count);
        })
    });
}

/// Waking a thread takes about as long as a small run's shorter loops, so a short wait is spent awake.
fn wait_awake(mut is_over: impl FnMut() -> bool) -> bool {
    (0..POLLS_BEFORE_SLEEP).any(|_| {
        is_over() || {
            std::thread::yield_now();
            false
        }
    })
}

/// Helps with each parallel loop as it arrives, until none has come for a while or `goes_on` turns false.
fn stand_by(goes_on: &AtomicBool) {
    let is_over = || !goes_on.load(Ordering::Relaxed);
    while !is_over() && wait_awake(|| is_over() || rayon::yield_now() == Some(rayon::Yield::Executed)) {}
}

/// Makes `out` hold `value(0)` to `value(len - 1)`, reusing its memory.
pub fn fill<T: Send + Clone + Default>(out: &mut Vec<T>, len: usize, value: impl Fn(usize) -> T + Sync) {
    out.resize(len, T::default());
    update(out, |index, item| *item = value(index));
}

pub fn update<T: Send>(items: &mut [T], change: impl Fn(usize, &mut T) + Sync) {
    each(items.chunks_mut(CHUNK), |chunk, items| {
        for (offset, item) in items.iter_mut().enumerate() {
            change(chunk * CHUNK + offset, item);
        }
    });
}

/// One result for each fixed stretch of `0..len`, in order.
pub fn map_ranges<T: Send>(len: usize, work: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
    each((0..len).step_by(CHUNK), |_, start| work(start..len.min(start + CHUNK)))
}

/// `N` sums over `0..len` at once.
pub fn sums<const N: usize>(len: usize, terms: impl Fn(usize) -> [f64; N] + Sync) -> [f64; N] {
    let add = |total: [f64; N], more: [f64; N]| std::array::from_fn(|k| total[k] + more[k]);
    let parts = map_ranges(len, |range| range.map(&terms).fold([0.0; N], add));
    parts.into_iter().fold([0.0; N], add)
}

pub fn mean(len: usize, term: impl Fn(usize) -> f64 + Sync) -> f64 {
    sums(len, |index| [term(index)])[0] / len as f64
}

/// The largest of `term` and zero.
pub fn max(len: usize, term: impl Fn(usize) -> f32 + Sync) -> f32 {
    let larger = |best: f32, value: f32| if value > best { value } else { best };
    map_ranges(len, |range| range.map(&term).fold(0.0, larger)).into_iter().fold(0.0, larger)
}

/// Runs `work` on a pool thread, with the other threads awake and ready for each of its many short loops.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_LEADING.get() {
        return work();
    }
    let (mut work, mut result) = (Some(work), None);
    lead(&mut || result = work.take().map(|work| work()));
    result.expect("the work has been run")
}

fn lead(work: &mut (dyn FnMut() + Send)) {
    rayon::scope(|_| {
        let goes_on = Arc::new(AtomicBool::new(true));
        if rayon::current_num_threads() > 1 {
            let goes_on = goes_on.clone();
            rayon::spawn_broadcast(move |_| {
                if !IS_LEADING.get() {
                    stand_by(&goes_on);
                }
            });
        }
        let was_leading = IS_LEADING.replace(true);
        work();
        IS_LEADING.set(was_leading);
        goes_on.store(false, Ordering::Relaxed);
    });
}
