//! Chosen columns, 64 at a time, by one byte permutation for each window of 64 bytes that they come from.

use super::{Vector, ZERO, load, splat, store_where};
use std::arch::x86_64::*;

/// The rows that are gathered together, so that they stay in cache while each 64 columns are taken.
const ROWS: usize = 128;

/// The chosen columns that lie in one window of a row.
struct Window {
    /// Its position, in units of 64 bytes.
    position: usize,
    /// A one for each of those columns.
    members: u64,
}

/// The windows that up to 64 columns lie in, where a window holds 2^`shift` columns.
#[inline]
#[target_feature(enable = "avx512bw,bmi1,bmi2")]
fn windows(chosen: &[usize], shift: u32) -> impl Iterator<Item = Window> {
    let mut left = !u64::MAX.unbounded_shl(chosen.len() as u32);
    std::iter::from_fn(move || {
        let position = *chosen.get(left.trailing_zeros() as usize)? >> shift;
        let (start, mut members) = (splat((position << shift) as u64), 0);
        for (index, columns) in chosen.chunks(8).enumerate() {
            let inside = _mm512_cmplt_epu64_mask(_mm512_sub_epi64(load(columns), start), splat(1 << shift));
            members |= u64::from(inside) << (8 * index);
        }
        members &= left;
        left ^= members;
        Some(Window { position, members })
    })
}

/// The lowest byte of each of up to 64 columns, after a shift.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,bmi2")]
fn low_bytes(chosen: &[usize], shift: u64) -> Vector {
    let (mut bytes, pattern) = (ZERO, splat(0x3830_2820_1810_0800));
    for (index, columns) in chosen.chunks(8).enumerate() {
        let shifted = _mm512_srlv_epi64(load(columns), splat(shift));
        bytes = _mm512_mask_permutexvar_epi8(bytes, 0xFF << (8 * index), pattern, shifted);
    }
    bytes
}

#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
pub fn bits(target: &mut [u64], source: &[u64], columns: usize, chosen: &[usize]) {
    let (stride, target_stride) = (columns.div_ceil(64), chosen.len().div_ceil(64));
    for (target, source) in target.chunks_mut(ROWS * target_stride).zip(source.chunks(ROWS * stride)) {
        for (word, chosen) in chosen.chunks(64).enumerate() {
            let bytes = low_bytes(chosen, 3);
            let bits = _mm512_permutexvar_epi8(low_bytes(chosen, 0), splat(0x8040_2010_0804_0201));
            for Window { position, members } in windows(chosen, 9) {
                for (target, source) in target.chunks_exact_mut(target_stride).zip(source.chunks_exact(stride)) {
                    let gathered = _mm512_permutexvar_epi8(bytes, load(&source[8 * position..]));
                    target[word] |= _mm512_mask_test_epi8_mask(members, gathered, bits);
                }
            }
        }
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
pub fn bytes(target: &mut [u8], source: &[u8], columns: usize, chosen: &[usize]) {
    let width = chosen.len();
    for (target, source) in target.chunks_mut(ROWS * width).zip(source.chunks(ROWS * columns)) {
        for (strip, chosen) in chosen.chunks(64).enumerate() {
            let bytes = low_bytes(chosen, 0);
            for Window { position, members } in windows(chosen, 6) {
                for (target, source) in target.chunks_exact_mut(width).zip(source.chunks_exact(columns)) {
                    let gathered = _mm512_permutexvar_epi8(bytes, load(&source[64 * position..]));
                    store_where(&mut target[64 * strip..], members, gathered);
                }
            }
        }
    }
}
