//! Four numbers at a time. Only exactly rounded operations are used, and none is fused.

use std::ops::{Add, Mul, Neg, Sub};

use bytemuck::cast;
use wide::{f32x4, i8x16, i32x4, i32x8, u8x16, u16x8, u64x2};

pub type Lane = f32x4;
pub const WIDTH: usize = 4;

/// The sum of a lane's numbers in a fixed order, which `reduce_add` does not promise.
#[inline(always)]
pub fn sum(lane: Lane) -> f32 {
    let [a, b, c, d] = lane.to_array();
    (a + b) + (c + d)
}

#[inline(always)]
pub fn max(lane: Lane) -> f32 {
    let pair = lane.unpack_lo(lane).fast_max(lane.unpack_hi(lane));
    pair.unpack_lo(pair).fast_max(pair.unpack_hi(pair)).to_array()[0]
}

/// A constant for a hot loop. V8 builds a literal vector anew at every use, but only loads one that it cannot see.
#[inline(always)]
pub fn opaque(value: f32) -> Lane {
    std::hint::black_box(Lane::splat(value))
}

/// Eight 16-bit integers.
pub type Shorts = u16x8;

/// Rounds numbers within ±2²² to integers, which end up in the low bits. Converting is slow in wasm.
pub const TO_INTEGER: f32 = 12_582_912.0;

/// Four signed 16-bit integers as floats.
#[inline(always)]
pub fn widen(shorts: [u16; WIDTH]) -> Lane {
    let wide = i32x8::from_i16x8(cast(u64x2::splat(cast(shorts))));
    cast::<_, [i32x4; 2]>(wide)[0].round_float()
}

/// Moves the numbers that a comparison picked to the front of a vector, without a branch.
#[derive(Clone, Copy)]
pub struct Picked(u8);

static FLOATS: [u8x16; 16] = shuffles(4, 4);
static LOW_HALVES: [u8x16; 16] = shuffles(4, 2);
static SHORTS: [u8x16; 256] = shuffles(2, 2);

impl Picked {
    #[inline(always)]
    pub fn by(mask: Lane) -> Self {
        Self(mask.to_bitmask() as u8)
    }

    /// Picks the numbers from 1 to `i16::MAX` in two vectors. V8 makes each mask of a single vector
    /// wait for the one before.
    #[inline(always)]
    pub fn positive(shorts: [Shorts; 2]) -> [Self; 2] {
        let mask = i8x16::from_i16x16_saturate(cast(shorts)).simd_gt(i8x16::ZERO).to_bitmask();
        [Self(mask as u8), Self((mask >> 8) as u8)]
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    #[inline(always)]
    pub fn floats(self, lane: Lane) -> [f32; WIDTH] {
        cast(cast::<_, u8x16>(lane).shuffle(FLOATS[usize::from(self.0) % 16]))
    }

    /// The low 16 bits of each picked number.
    #[inline(always)]
    pub fn low_halves(self, lane: Lane) -> [u16; WIDTH] {
        cast::<_, [[u16; WIDTH]; 2]>(cast::<_, u8x16>(lane).shuffle(LOW_HALVES[usize::from(self.0) % 16]))[0]
    }

    #[inline(always)]
    pub fn shorts(self, shorts: Shorts) -> [u16; 8] {
        cast(cast::<_, u8x16>(shorts).shuffle(SHORTS[usize::from(self.0)]))
    }

    #[inline(always)]
    pub fn four_shorts(self, shorts: [u16; WIDTH]) -> [u16; WIDTH] {
        cast::<_, [[u16; WIDTH]; 2]>(self.shorts(cast(u64x2::splat(cast(shorts)))))[0]
    }
}

/// For each mask over numbers of `size` bytes, the shuffle that keeps the first `kept` bytes of the picked ones.
const fn shuffles<const MASKS: usize>(size: usize, kept: usize) -> [u8x16; MASKS] {
    let mut table = [u8x16::ZERO; MASKS];
    let mut mask = 0;
    while mask < MASKS {
        let (mut shuffle, mut len, mut byte) = ([0; 16], 0, 0);
        while byte < 16 {
            if mask >> (byte / size) & 1 == 1 && byte % size < kept {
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

/// Four vectors, component by component.
#[derive(Clone, Copy, Default)]
pub struct Lane3 {
    pub x: Lane,
    pub y: Lane,
    pub z: Lane,
}

impl Lane3 {
    #[inline(always)]
    pub fn new(x: Lane, y: Lane, z: Lane) -> Self {
        Self { x, y, z }
    }

    #[inline(always)]
    pub fn splat([x, y, z]: [f32; 3]) -> Self {
        Self::new(Lane::splat(x), Lane::splat(y), Lane::splat(z))
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> Lane {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The three components, then `last`.
    #[inline(always)]
    pub fn with(self, last: Lane) -> [Lane; 4] {
        [self.x, self.y, self.z, last]
    }
}

impl Add for Lane3 {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Lane3 {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<Lane> for Lane3 {
    type Output = Self;
    #[inline(always)]
    fn mul(self, scale: Lane) -> Self {
        Self::new(self.x * scale, self.y * scale, self.z * scale)
    }
}

impl Neg for Lane3 {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y, -self.z)
    }
}
