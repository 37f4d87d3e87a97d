//! Memory is grown before the threads need it. Growing under them traps in Safari, and now and then in Chromium.

use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::engine::config::{Config, Viscosity};
use crate::engine::error::{Code, Error, Result};
use crate::engine::hydro::{Method, Timesteps};

// Peaks of the heap, measured on Gresho's vortex with 16 to 256 neighbours and 1 to 8 threads.
const BYTES_PER_PARTICLE: f64 = 265.0;
const BYTES_PER_NEIGHBOUR: f64 = 4.2;
const BYTES_PER_THREAD: usize = 8 << 20;
/// The other methods, and the viscosities beyond the paper's, each read more of a pair, and most keep a matrix.
const MORE_PER_PARTICLE: f64 = 130.0;
const MORE_PER_THREAD: usize = 3 << 20;
/// Individual steps need each particle's clock in two states, and the bounding boxes that pick which particles to
/// search.
const BYTES_PER_CLOCK: f64 = 32.0;

const THREADED: bool = cfg!(feature = "threads");

/// The memory that the open runs will need, some of which they have not yet allocated.
static PROMISED: AtomicUsize = AtomicUsize::new(0);

/// Refuses a run too large to fit, which would crash the engine and every other run in it.
pub fn make_room(particles: usize, neighbours: u32) -> Result<()> {
    let needed = particles as f64 * bytes_each(neighbours, 0);
    let bytes = needed as usize;
    let wanted = PROMISED.load(Relaxed).saturating_add(bytes).saturating_add(thread_bytes(0));
    reserve(bytes).map(drop).and_then(|()| grow_to(wanted)).ok_or_else(|| {
        Error::config(format!(
            "{particles} particles with {neighbours} neighbours need about {} MB, more than the engine can get here. \
             Lower nx or neighbours, close other runs, or use the glassbox command.",
            (needed / 1e6) as u32
        ))
        .coded(Code::TooManyParticles)
    })
}

/// Memory that is set aside for one run, so that later runs do not count on it. Dropping this releases it.
pub struct Promise(usize);

impl Promise {
    pub fn new(particles: usize, config: &Config) -> Self {
        let extras = u8::from(config.method != Method::Gdsph) + u8::from(config.viscosity != Viscosity::Fixed);
        let clocks = if config.timesteps == Timesteps::Individual { BYTES_PER_CLOCK } else { 0.0 };
        let bytes = (particles as f64 * (bytes_each(config.neighbours, extras) + clocks)) as usize;
        grow_to(PROMISED.fetch_add(bytes, Relaxed).saturating_add(bytes).saturating_add(thread_bytes(extras)));
        Self(bytes)
    }
}

impl Drop for Promise {
    fn drop(&mut self) {
        PROMISED.fetch_sub(self.0, Relaxed);
    }
}

/// Called before some steps, in which the lists of neighbours may lengthen and states are kept for seeking.
pub fn keep_margin() {
    if THREADED {
        reserve((2 << 20) + memory_bytes() / 64);
    }
}

fn bytes_each(neighbours: u32, extras: u8) -> f64 {
    BYTES_PER_PARTICLE + BYTES_PER_NEIGHBOUR * f64::from(neighbours) + MORE_PER_PARTICLE * f64::from(extras)
}

fn thread_bytes(extras: u8) -> usize {
    rayon::current_num_threads() * (BYTES_PER_THREAD + MORE_PER_THREAD * usize::from(extras))
}

fn memory_bytes() -> usize {
    std::arch::wasm32::memory_size(0) << 16
}

/// The allocator keeps the memory when the block is dropped.
fn reserve(bytes: usize) -> Option<Vec<u8>> {
    let mut block = Vec::new();
    black_box(&mut block).try_reserve_exact(bytes).ok()?;
    Some(block)
}

fn grow_to(bytes: usize) -> Option<()> {
    let mut blocks = Vec::new();
    while THREADED && memory_bytes() < bytes {
        blocks.push(reserve((bytes - memory_bytes()).max(1 << 20))?);
    }
    Some(())
}
