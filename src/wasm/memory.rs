//! Room for a run, claimed before the run starts.

use std::hint::black_box;

use crate::error::{Error, Result};

const BYTES_PER_PARTICLE: f64 = 460.0;
const BYTES_PER_NEIGHBOUR: f64 = 2.2;

/// Grows the memory now, while the pool is idle, since Safari traps when it grows under running threads.
/// A run too large to fit is thereby refused, where it would have crashed the engine and every other run in it.
pub fn make_room(particles: usize, neighbours: u32) -> Result<()> {
    let bytes = particles as f64 * (BYTES_PER_PARTICLE + BYTES_PER_NEIGHBOUR * f64::from(neighbours));
    let mut room = Vec::<u8>::new();
    // The allocator keeps the memory when `room` is dropped.
    black_box(&mut room).try_reserve_exact(bytes as usize).map_err(|_| {
        Error::Config(format!(
            "{particles} particles with {neighbours} neighbours need about {} MB, more than the engine can get here. \
             Lower nx or neighbours, close other runs, or use the glassbox command.",
            (bytes / 1e6) as u32
        ))
    })
}
