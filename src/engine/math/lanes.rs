//! Four numbers at a time. Only exactly rounded operations are used, and none is fused.

use bytemuck::cast;
use wide::{f32x4, i16x8, i32x4, i32x8, u16x8, u64x2};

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
pub const SHORTS: usize = 8;

/// Rounds numbers within ±2²² to integers, which end up in the low bits. Converting is slow in wasm.
pub const TO_INTEGER: f32 = 12_582_912.0;

/// Four signed 16-bit integers as floats.
#[inline(always)]
pub fn widen(shorts: [u16; WIDTH]) -> Lane {
    let wide = i32x8::from_i16x8(cast(u64x2::splat(cast(shorts))));
    cast::<_, [i32x4; 2]>(wide)[0].round_float()
}

/// Eight integers that fit in 16 bits with their signs.
#[inline(always)]
pub fn narrow(halves: [i32x4; 2]) -> Shorts {
    cast(i16x8::from_i32x8_saturate(cast(halves)))
}
