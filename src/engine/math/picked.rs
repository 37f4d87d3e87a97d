//! Moves the numbers that a comparison picked to the front of a vector, without a branch.

use bytemuck::cast;
use wide::{i8x16, u8x16};

use super::lanes::{Lane, Shorts, WIDTH};

/// A bit for each number that was picked.
#[derive(Clone, Copy)]
pub struct Picked(u8);

static FLOATS: [u8x16; 16] = shuffles(4);
static SHORTS: [u8x16; 256] = shuffles(2);

impl Picked {
    #[inline(always)]
    pub fn by(mask: Lane) -> Self {
        Self(mask.to_bitmask() as u8)
    }

    #[inline(always)]
    pub fn of_eight(masks: [Lane; 2]) -> Self {
        Self((masks[0].to_bitmask() | masks[1].to_bitmask() << 4) as u8)
    }

    /// Picks the numbers from 1 to `i16::MAX`. It takes two vectors at once, because V8 makes each mask wait for the
    /// one before.
    #[inline(always)]
    pub fn positive(shorts: [Shorts; 2]) -> [Self; 2] {
        let mask = i8x16::from_i16x16_saturate(cast(shorts)).simd_gt(i8x16::ZERO).to_bitmask();
        [Self(mask as u8), Self((mask >> 8) as u8)]
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        #[cfg(target_arch = "x86_64")]
        if cfg!(not(target_feature = "popcnt")) {
            return super::baseline_x86::count_ones(self.0);
        }
        self.0.count_ones() as usize
    }

    #[inline(always)]
    pub fn floats(self, lane: Lane) -> [f32; WIDTH] {
        cast(shuffle(cast(lane), FLOATS[usize::from(self.0) % 16]))
    }

    #[inline(always)]
    pub fn shorts(self, shorts: Shorts) -> [u16; 8] {
        cast(shuffle(cast(shorts), SHORTS[usize::from(self.0)]))
    }
}

/// The byte of `bytes` at each of `places`, which are below 16.
#[inline(always)]
fn shuffle(bytes: u8x16, places: u8x16) -> u8x16 {
    #[cfg(target_arch = "x86_64")]
    if cfg!(not(target_feature = "ssse3")) {
        return super::baseline_x86::shuffle(bytes, places);
    }
    bytes.shuffle(places)
}

/// For each mask over numbers of `size` bytes, the shuffle that keeps the picked ones.
const fn shuffles<const MASKS: usize>(size: usize) -> [u8x16; MASKS] {
    let mut table = [u8x16::ZERO; MASKS];
    let mut mask = 0;
    while mask < MASKS {
        let (mut shuffle, mut len, mut byte) = ([0; 16], 0, 0);
        while byte < 16 {
            if mask >> (byte / size) & 1 == 1 {
                shuffle[len] = byte as u8;
                len += 1;
            }
            byte += 1;
        }
        table[mask] = u8x16::new(shuffle);
        mask += 1;
    }
    table
}
