//! Per-particle loops. Work is cut at fixed places, so no result depends on the thread count.

use std::ops::Range;

use rayon::prelude::*;

const CHUNK: usize = 1024;

/// Makes `out` hold `value(0)` to `value(len - 1)`, reusing its memory.
pub fn fill<T: Send + Clone + Default>(out: &mut Vec<T>, len: usize, value: impl Fn(usize) -> T + Sync) {
    out.resize(len, T::default());
    update(out, |index, item| *item = value(index));
}

pub fn update<T: Send>(items: &mut [T], change: impl Fn(usize, &mut T) + Sync) {
    items.par_chunks_mut(CHUNK).enumerate().for_each(|(chunk, items)| {
        for (offset, item) in items.iter_mut().enumerate() {
            change(chunk * CHUNK + offset, item);
        }
    });
}

/// One result for each fixed stretch of `0..len`, in order.
pub fn map_ranges<T: Send>(len: usize, work: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
    let range = |chunk: usize| chunk * CHUNK..len.min((chunk + 1) * CHUNK);
    (0..len.div_ceil(CHUNK)).into_par_iter().map(|chunk| work(range(chunk))).collect()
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

/// Runs `work` on a pool thread, where each of its many short loops starts without waking the pool.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}
