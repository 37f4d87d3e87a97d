//! Two instructions that baseline x86-64 lacks. `cargo install --git` builds for that, as it does not read
//! .cargo/config.toml, and without these a run takes three times as long.

use std::arch::asm;
use std::arch::x86_64::__m128i;

use bytemuck::cast;
use wide::u8x16;

static ONES: [u8; 256] = {
    let (mut ones, mut byte) = ([0; 256], 0);
    while byte < 256 {
        ones[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    ones
};

#[inline(always)]
pub fn count_ones(byte: u8) -> usize {
    usize::from(ONES[usize::from(byte)])
}

/// In assembly, because the intrinsic cannot be inlined into baseline code.
#[inline(always)]
#[expect(unsafe_code)]
pub fn shuffle(bytes: u8x16, places: u8x16) -> u8x16 {
    if !is_x86_feature_detected!("ssse3") {
        return cast(shuffle_one_by_one(cast(bytes), cast(places)));
    }
    let (mut bytes, places): (__m128i, __m128i) = (cast(bytes), cast(places));
    // SAFETY: the processor has the instruction, which touches only these two registers.
    unsafe {
        asm!("pshufb {}, {}", inout(xmm_reg) bytes, in(xmm_reg) places, options(nomem, nostack, preserves_flags));
    }
    cast(bytes)
}

/// Out of line, or it would stop the callers' loops from unrolling. This convention passes vectors in registers.
#[cold]
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "sysv64" fn shuffle_one_by_one(bytes: __m128i, places: __m128i) -> __m128i {
    cast(cast::<_, u8x16>(bytes).shuffle(cast(places)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn both_shuffles_move_each_byte_to_its_place(bytes: [u8; 16], places in prop::array::uniform16(0..16_u8)) {
            let expected = places.map(|place| bytes[usize::from(place)]);
            prop_assert_eq!(shuffle(cast(bytes), cast(places)).to_array(), expected);
            prop_assert_eq!(cast::<_, [u8; 16]>(shuffle_one_by_one(cast(bytes), cast(places))), expected);
        }
    }

    #[test]
    fn every_byte_is_counted() {
        assert!((0..=u8::MAX).all(|byte| count_ones(byte) == (0..8).filter(|bit| byte >> bit & 1 == 1).count()));
    }
}
