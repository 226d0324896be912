//! Products of words by IFMA, which adds the low or the high 52 bits of a product to each 64-bit sum.
//!
//! A sum has `LIMBS` parts, of weights 1, 2^52 and 2^104: one for n ≤ 2^26, two for n ≤ 2^52, and three above.
//! For a power of 2 above 2^26, `LIMBS` is [`WRAPPING`], and the sum is one word that may overflow.

use super::{Scratch, Vector, ZERO, load, splat, store};
use crate::linalg::kernels::divisor::WordDivisor;
use crate::linalg::kernels::level::with_constant;
use crate::linalg::kernels::product::Product;
use crate::linalg::kernels::{Shape, words};
use std::arch::x86_64::*;

const WRAPPING: usize = 0;
/// The terms between reductions. Their panel takes 32 KiB, and a quotient by n ≤ 2^52 stays below 2^60.
const TERMS: usize = 256;
const TILE_ROWS: usize = 4;
/// The rows of the left factor that meet each panel while they are in the second cache.
const BLOCK_ROWS: usize = 256;

type Sum = [Vector; 3];

fn limbs(divisor: WordDivisor) -> usize {
    match u64::BITS - divisor.largest().leading_zeros() {
        ..=26 => 1,
        _ if divisor.is_power_of_two() => WRAPPING,
        27..=52 => 2,
        _ => 3,
    }
}

#[inline]
#[target_feature(enable = "avx512dq,avx512ifma")]
fn accumulate<const LIMBS: usize>([low, middle, high]: &mut Sum, a: Vector, b: Vector) {
    if LIMBS == WRAPPING {
        *low = _mm512_add_epi64(*low, _mm512_mullo_epi64(a, b));
        return;
    }
    *low = _mm512_madd52lo_epu64(*low, a, b);
    if LIMBS >= 2 {
        *middle = _mm512_madd52hi_epu64(*middle, a, b);
    }
    if LIMBS == 3 {
        let (a_top, b_top) = (_mm512_srli_epi64::<52>(a), _mm512_srli_epi64::<52>(b));
        *middle = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(*middle, a, b_top), a_top, b);
        *high = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(*high, a, b_top), a_top, b);
        *high = _mm512_madd52lo_epu64(*high, a_top, b_top);
    }
}

/// Adds a sum to up to eight cells.
#[inline]
#[target_feature(enable = "avx512bw,avx512dq,bmi2")]
fn finish<const LIMBS: usize>(divisor: WordDivisor, reciprocal: __m512d, cells: &mut [u64], sum: Sum) {
    if LIMBS == 3 {
        let [low, middle, high]: [[u64; 8]; 3] = bytemuck::cast(sum);
        for (lane, cell) in cells.iter_mut().take(8).enumerate() {
            let bottom = u128::from(low[lane]) + u128::from(*cell) + (u128::from(middle[lane]) << 52);
            *cell = divisor.reduce_long((bottom >> 64) + (u128::from(high[lane]) << 40), bottom as u64);
        }
        return;
    }
    let mut total = _mm512_add_epi64(sum[0], load(cells));
    if LIMBS == WRAPPING {
        return store(cells, _mm512_and_si512(total, splat(divisor.largest())));
    }
    // Subtracts the multiple of n that a float says is nearest. Only the low word of either matters.
    let modulus = splat(divisor.value);
    let reduced = |low_word: Vector, estimate: __m512d| {
        _mm512_sub_epi64(low_word, _mm512_mullo_epi64(_mm512_cvtpd_epi64(_mm512_mul_pd(estimate, reciprocal)), modulus))
    };
    if LIMBS == 2 {
        // This quotient is off by less than 2^10, so the remainder fits a word, and the second round corrects it.
        let weight = _mm512_set1_pd((1u64 << 52) as f64);
        let estimate = _mm512_fmadd_pd(_mm512_cvtepi64_pd(sum[1]), weight, _mm512_cvtepi64_pd(total));
        total = reduced(_mm512_add_epi64(total, _mm512_slli_epi64::<52>(sum[1])), estimate);
    }
    let centred = reduced(total, _mm512_cvtepi64_pd(total));
    store(cells, _mm512_min_epu64(centred, _mm512_add_epi64(centred, modulus)));
}

#[inline]
#[target_feature(enable = "avx512f")]
fn reciprocal(divisor: WordDivisor) -> __m512d {
    _mm512_set1_pd(1.0 / divisor.value as f64)
}

#[target_feature(enable = "avx512bw,avx512dq,avx512ifma,bmi2")]
pub fn add_multiple(divisor: WordDivisor, target: &mut [u64], source: &[u64], factor: u64) {
    if limbs(divisor) == 3 {
        return words::add_multiple(divisor, target, source, factor);
    }
    let reciprocal = reciprocal(divisor);
    with_constant!(LIMBS = limbs(divisor), in [0, 1, 2], {
        for (cells, source) in target.chunks_mut(8).zip(source.chunks(8)) {
            let mut sum = [ZERO; 3];
            accumulate::<LIMBS>(&mut sum, splat(factor), load(source));
            finish::<LIMBS>(divisor, reciprocal, cells, sum);
        }
    });
}

#[target_feature(enable = "avx512bw,avx512dq,avx512ifma,bmi2")]
pub fn multiply_add(divisor: WordDivisor, product: Product<u64>) {
    with_constant!(LIMBS = limbs(divisor), in [0, 1, 2, 3], {
        if product.shape.rows < TILE_ROWS { stream::<LIMBS>(divisor, product) } else { by_panels::<LIMBS>(divisor, product) }
    });
}

#[target_feature(enable = "avx512bw,avx512dq,avx512ifma,bmi2")]
fn by_panels<const LIMBS: usize>(divisor: WordDivisor, product: Product<u64>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let (reciprocal, mut scratch) = (reciprocal(divisor), Scratch::new());
    let (panel, _) = scratch.split::<[Vector; 2], Vector>(inner.min(TERMS), 0);
    for block in (0..rows).step_by(BLOCK_ROWS) {
        for (start, right) in (0..inner).step_by(TERMS).zip(right.chunks(TERMS * columns)) {
            let panel = &mut panel[..TERMS.min(inner - start)];
            for first in (0..columns).step_by(16) {
                let second = columns.min(first + 8);
                for (line, row) in panel.iter_mut().zip(right.chunks_exact(columns)) {
                    *line = [load(&row[first..]), load(&row[second..])];
                }
                for top in (block..rows.min(block + BLOCK_ROWS)).step_by(TILE_ROWS) {
                    // The last tile repeats the last row where it has too few.
                    let row = |index: usize| &left[(top + index).min(rows - 1) * inner + start..][..panel.len()];
                    let sums = tile::<LIMBS>([row(0), row(1), row(2), row(3)], panel);
                    for (row, sums) in target[top * columns..].chunks_mut(columns).zip(sums) {
                        finish::<LIMBS>(divisor, reciprocal, &mut row[first..], sums[0]);
                        finish::<LIMBS>(divisor, reciprocal, &mut row[second..], sums[1]);
                    }
                }
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx512dq,avx512ifma")]
fn tile<const LIMBS: usize>(left: [&[u64]; TILE_ROWS], panel: &[[Vector; 2]]) -> [[Sum; 2]; TILE_ROWS] {
    let mut sums = [[[ZERO; 3]; 2]; TILE_ROWS];
    for (index, line) in panel.iter().enumerate() {
        for (sums, left) in sums.iter_mut().zip(left) {
            accumulate::<LIMBS>(&mut sums[0], splat(left[index]), line[0]);
            accumulate::<LIMBS>(&mut sums[1], splat(left[index]), line[1]);
        }
    }
    sums
}

/// A few rows do not repay packing. Each goes through the right factor in place, in strips of up to 64 columns.
#[target_feature(enable = "avx512bw,avx512dq,avx512ifma,bmi2")]
fn stream<const LIMBS: usize>(divisor: WordDivisor, product: Product<u64>) {
    let Product { shape: Shape { inner, columns, .. }, target, left, right } = product;
    let reciprocal = reciprocal(divisor);
    for (start, right) in (0..inner).step_by(TERMS).zip(right.chunks(TERMS * columns)) {
        for first in (0..columns).step_by(64) {
            let width = (columns - first).min(64);
            for (target, left) in target.chunks_exact_mut(columns).zip(left.chunks_exact(inner)) {
                with_constant!(VECTORS = width.div_ceil(8), in [1, 2, 3, 4, 5, 6, 7, 8], {
                    let mut sums = [[ZERO; 3]; VECTORS];
                    for (&factor, row) in left[start..].iter().zip(right.chunks_exact(columns)) {
                        let (whole, last) = row[first..first + width].split_at(8 * (VECTORS - 1));
                        for (sum, &cells) in sums.iter_mut().zip(whole.as_chunks::<8>().0) {
                            accumulate::<LIMBS>(sum, splat(factor), bytemuck::cast(cells));
                        }
                        accumulate::<LIMBS>(&mut sums[VECTORS - 1], splat(factor), load(last));
                    }
                    for (cells, sum) in target[first..].chunks_mut(8).zip(sums) {
                        finish::<LIMBS>(divisor, reciprocal, cells, sum);
                    }
                });
            }
        }
    }
}
