//! Four numbers at a time. Only exactly rounded operations are used, and none is fused.

use std::ops::{Add, Mul, Neg, Sub};

use bytemuck::cast;
use wide::{f32x4, u8x16};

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

/// Moves the numbers that a comparison picked to the front of a lane, without a branch.
#[derive(Clone, Copy)]
pub struct Picked(usize);

impl Picked {
    #[inline(always)]
    pub fn by(mask: Lane) -> Self {
        Self(mask.to_bitmask() as usize & 15)
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    #[inline(always)]
    pub fn pack(self, lane: Lane) -> [f32; WIDTH] {
        static SHUFFLES: [u8x16; 16] = shuffles(4);
        cast(cast::<_, u8x16>(lane).shuffle(SHUFFLES[self.0]))
    }

    /// Packs the low 16 bits of each picked number.
    #[inline(always)]
    pub fn pack_short(self, lane: Lane) -> [u16; WIDTH] {
        static SHUFFLES: [u8x16; 16] = shuffles(2);
        cast::<_, [[u16; WIDTH]; 2]>(cast::<_, u8x16>(lane).shuffle(SHUFFLES[self.0]))[0]
    }
}

/// For each mask, the byte shuffle that keeps the first `bytes` of every picked number.
const fn shuffles(bytes: usize) -> [u8x16; 16] {
    let mut table = [u8x16::ZERO; 16];
    let mut mask = 0;
    while mask < 16 {
        let (mut shuffle, mut kept, mut byte) = ([0; 16], 0, 0);
        while byte < 16 {
            if mask >> (byte / 4) & 1 == 1 && byte % 4 < bytes {
                shuffle[kept] = byte as u8;
                kept += 1;
            }
            byte += 1;
        }
        table[mask] = u8x16::new(shuffle);
        mask += 1;
    }
    table
}

/// Four vectors, component by component.
#[derive(Clone, Copy)]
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
