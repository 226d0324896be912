//! Row operations on bytes.

use super::{Vector, ZERO, load, store};
use crate::linalg::kernels::divisor::ByteDivisor;
use bytemuck::must_cast;
use std::arch::x86_64::*;

/// [`ByteDivisor::reduce`] of a + b, in each 16 bits.
#[inline]
#[target_feature(enable = "avx2")]
pub fn residues(divisor: ByteDivisor, a: Vector, b: Vector) -> Vector {
    let modulus = _mm256_set1_epi16(divisor.value.cast_signed());
    let sums = _mm256_add_epi16(a, b);
    let quotients = _mm256_mulhi_epu16(sums, _mm256_set1_epi16(divisor.reciprocal.cast_signed()));
    let remainders = _mm256_sub_epi16(sums, _mm256_mullo_epi16(quotients, modulus));
    _mm256_min_epu16(remainders, _mm256_sub_epi16(remainders, modulus))
}

/// a + factor·b, reduced, in each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn plus_multiple(divisor: ByteDivisor, a: Vector, b: Vector, factor: u8) -> Vector {
    let half = |a, b| residues(divisor, a, _mm256_mullo_epi16(b, _mm256_set1_epi16(factor.into())));
    let low = half(_mm256_unpacklo_epi8(a, ZERO), _mm256_unpacklo_epi8(b, ZERO));
    let high = half(_mm256_unpackhi_epi8(a, ZERO), _mm256_unpackhi_epi8(b, ZERO));
    _mm256_packus_epi16(low, high)
}

/// For a modulus up to 16: the table of a factor's multiples, for a shuffle.
#[inline]
#[target_feature(enable = "avx2")]
fn multiples(divisor: ByteDivisor, factor: u8) -> Vector {
    const DIGITS: Vector = must_cast([[0u8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]; 2]);
    plus_multiple(divisor, ZERO, DIGITS, factor)
}

/// Replaces the target by an operation on it and the source, which is as long.
#[inline]
#[target_feature(enable = "avx2")]
fn combine(target: &mut [u8], source: &[u8], operation: impl Fn(Vector, Vector) -> Vector) {
    // The last vector overlaps the one before, so it is read first.
    let last = target.len().saturating_sub(32);
    let end = operation(load(&target[last..]), load(&source[last..]));
    for (cells, &others) in target.as_chunks_mut::<32>().0.iter_mut().zip(source.as_chunks::<32>().0) {
        *cells = must_cast(operation(must_cast(*cells), must_cast(others)));
    }
    store(&mut target[last..], end);
}

#[target_feature(enable = "avx2")]
pub fn add_multiple(divisor: ByteDivisor, target: &mut [u8], source: &[u8], factor: u8) {
    if divisor.value > 16 {
        return combine(target, source, |a, b| plus_multiple(divisor, a, b, factor));
    }
    let multiples = multiples(divisor, factor);
    let modulus = _mm256_set1_epi8(divisor.value as i8);
    combine(target, source, |a, b| {
        let sum = _mm256_add_epi8(a, _mm256_shuffle_epi8(multiples, b));
        _mm256_min_epu8(sum, _mm256_sub_epi8(sum, modulus))
    });
}

#[target_feature(enable = "avx2")]
pub fn scale(divisor: ByteDivisor, cells: &mut [u8], factor: u8) {
    let multiples = multiples(divisor, factor);
    for cells in cells.chunks_mut(32) {
        let scaled = match divisor.value {
            ..=16 => _mm256_shuffle_epi8(multiples, load(cells)),
            _ => plus_multiple(divisor, ZERO, load(cells), factor),
        };
        store(cells, scaled);
    }
}

#[target_feature(enable = "avx2")]
pub fn clear_column(divisor: ByteDivisor, block: &mut [u8], pivot: &[u8], column: usize) {
    let short_pivot = load(pivot);
    for start in (0..block.len()).step_by(pivot.len()) {
        let cells = &mut block[start..];
        if cells[column] == 0 {
            continue;
        }
        let factor = (divisor.value - u16::from(cells[column])) as u8;
        if pivot.len() < 32 {
            // The rows below get a multiple of 0.
            store(cells, plus_multiple(divisor, load(cells), short_pivot, factor));
        } else {
            add_multiple(divisor, &mut cells[..pivot.len()], pivot, factor);
        }
    }
}
