//! Bytes as planes of bits.

use super::{ZERO, load};
use std::arch::x86_64::*;

/// Sets the first cells to the lowest `N` binary digits of the values, 64 to a cell.
#[target_feature(enable = "avx2")]
pub fn pack<const N: usize>(cells: &mut [[u64; N]], values: &[u8]) {
    for (cell, values) in cells.iter_mut().zip(values.chunks(64)) {
        let halves = [load(values), values.get(32..).map_or(ZERO, load)];
        for (place, word) in cell.iter_mut().enumerate() {
            let shift = _mm_cvtsi32_si128(7 - place as i32);
            let bits =
                |half: usize| u64::from(_mm256_movemask_epi8(_mm256_sll_epi16(halves[half], shift)).cast_unsigned());
            *word = bits(0) | bits(1) << 32;
        }
    }
}
