//! Times each task of each parallel loop, for the benchmark that models more threads than a machine has.

use std::cell::RefCell;
use std::time::Instant;

thread_local! {
    static LOOPS: RefCell<Option<Vec<Vec<f64>>>> = const { RefCell::new(None) };
}

/// The seconds of every task in every loop that `work` runs on this thread, which runs them all by itself.
pub fn pieces_of(work: impl FnOnce()) -> Vec<Vec<f64>> {
    LOOPS.set(Some(Vec::new()));
    work();
    LOOPS.take().unwrap_or_default()
}

/// Inside `pieces_of`, runs and times the loop, and returns true. Anywhere else it does nothing, and returns false.
pub(super) fn time_if_asked(count: usize, task: &dyn Fn(usize)) -> bool {
    let Some(mut loops) = LOOPS.take() else { return false };
    let time = |index| {
        let start = Instant::now();
        task(index);
        start.elapsed().as_secs_f64()
    };
    loops.push((0..count).map(time).collect());
    LOOPS.set(Some(loops));
    true
}
