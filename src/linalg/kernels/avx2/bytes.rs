//! Products of bytes by the instructions that multiply pairs of neighbours and add them.
//!
//! Sums are 16 bits wide where those hold enough terms or may overflow, and otherwise `WIDE`, with 32 bits.

use super::byte_rows::residues;
use super::{Vector, ZERO, first_bytes, load, store};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::divisor::ByteDivisor;
use crate::linalg::kernels::level::with_constant;
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;

/// Six rows of two vectors leave just enough registers for the operands.
const TILE_ROWS: usize = 6;
/// The rows of the left factor that are packed at a time, to stay in the second cache.
const BLOCK_ROWS: usize = 40 * TILE_ROWS;
/// The most terms between reductions. Wide sums of half as many are below 2^24, and so exact as floats.
const TERMS: usize = 512;
/// Up to this many rows, the right factor is read in order, so many pairs of its rows at a time, and is not packed.
const STREAMED_ROWS: usize = 3;
const STREAMED_PAIRS: usize = 4;

/// A strip of two rows, with each column's two entries side by side; or the sums of a strip of one row.
type Line = [Vector; 2];

#[target_feature(enable = "avx2")]
pub fn multiply_add(divisor: ByteDivisor, product: Product<u8>) {
    let modulus = usize::from(divisor.value);
    if modulus.is_power_of_two() && modulus <= 128 {
        by_blocks::<false>(divisor, TERMS, product);
    } else if modulus <= 40 {
        let pairs = (usize::from(u16::MAX) - modulus) / (2 * (modulus - 1).pow(2));
        by_blocks::<false>(divisor, TERMS.min(2 * pairs), product);
    } else {
        by_blocks::<true>(divisor, TERMS / 2, product);
    }
}

#[target_feature(enable = "avx2")]
fn by_blocks<const WIDE: bool>(divisor: ByteDivisor, max_terms: usize, product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let width = if WIDE { 16 } else { 32 };
    let mut factors = vec![0; rows.min(BLOCK_ROWS) * max_terms.min(inner).div_ceil(2)];
    let mut lines: Vec<Line> = Vec::new();
    for (target, left) in target.chunks_mut(BLOCK_ROWS * columns).zip(left.chunks(BLOCK_ROWS * inner)) {
        for start in (0..inner).step_by(max_terms) {
            let terms = max_terms.min(inner - start);
            let pairs = terms.div_ceil(2);
            let right = &right[start * columns..];
            for (factors, row) in factors.chunks_exact_mut(pairs).zip(left.chunks_exact(inner)) {
                pack::<WIDE>(factors, &row[start..start + terms]);
            }
            if rows <= STREAMED_ROWS {
                lines.resize(columns.div_ceil(width), [ZERO; 2]);
                for (row, factors) in factors.chunks(pairs).take(rows).enumerate() {
                    stream::<WIDE>(&mut lines, factors, right, columns);
                    for (first, sums) in (0..columns).step_by(width).zip(&mut lines) {
                        let sums = [std::mem::replace(sums, [ZERO; 2])];
                        finish::<WIDE, 1>(divisor, &mut target[row * columns..], columns, first, sums);
                    }
                }
                continue;
            }
            lines.resize(pairs, [ZERO; 2]);
            for first in (0..columns).step_by(width) {
                for (pair, line) in lines.iter_mut().enumerate() {
                    *line = line_at::<WIDE>(&right[2 * pair * columns + first..], columns);
                }
                for (target, factors) in target.chunks_mut(TILE_ROWS * columns).zip(factors.chunks(TILE_ROWS * pairs)) {
                    with_constant!(ROWS = target.len() / columns, in [1, 2, 3, 4, 5, 6], {
                        finish::<WIDE, ROWS>(divisor, target, columns, first, tile::<WIDE, ROWS>(factors, &lines));
                    });
                }
            }
        }
    }
}

/// Adds one row of factors times the right factor to the sums of all the strips.
#[inline]
#[target_feature(enable = "avx2")]
fn stream<const WIDE: bool>(sums: &mut [Line], factors: &[u32], right: &[u8], columns: usize) {
    let width = if WIDE { 16 } else { 32 };
    let length = width * (sums.len() - 1) + 32;
    for (factors, top) in factors.chunks(STREAMED_PAIRS).zip((0..).step_by(2 * STREAMED_PAIRS * columns)) {
        let band = &right[top..];
        if factors.len() < STREAMED_PAIRS || band.len() < (2 * STREAMED_PAIRS - 1) * columns + length {
            for (pair, &factor) in factors.iter().enumerate() {
                for (strip, sums) in sums.iter_mut().enumerate() {
                    accumulate::<WIDE>(
                        sums,
                        factor,
                        line_at::<WIDE>(&band[2 * pair * columns + strip * width..], columns),
                    );
                }
            }
            continue;
        }
        let rows: [&[u8]; 2 * STREAMED_PAIRS] = std::array::from_fn(|row| &band[row * columns..][..length]);
        for (strip, sums) in sums.iter_mut().enumerate() {
            let cells = strip * width..strip * width + 32;
            let mut total = *sums;
            for (&factor, [upper, lower]) in factors[..STREAMED_PAIRS].iter().zip(rows.as_chunks().0) {
                let line = interleaved::<WIDE>(load(&upper[cells.clone()]), load(&lower[cells.clone()]));
                accumulate::<WIDE>(&mut total, factor, line);
            }
            *sums = total;
        }
    }
}

/// Each two cells as the 32 bits that are broadcast: twice as bytes, or once as halves. An odd cell is paired with 0.
#[inline]
fn pack<const WIDE: bool>(factors: &mut [u32], cells: &[u8]) {
    let spread = |pair: u32| if WIDE { (pair | pair << 8) & 0x00FF_00FF } else { pair | pair << 16 };
    let (pairs, rest) = cells.as_chunks::<2>();
    for (factor, &pair) in factors.iter_mut().zip(pairs) {
        *factor = spread(u16::from_le_bytes(pair).into());
    }
    if let [last] = *rest {
        factors[pairs.len()] = spread(last.into());
    }
}

/// The line that starts with these cells. What lies past the end of a row or of the terms is never used.
#[inline]
#[target_feature(enable = "avx2")]
fn line_at<const WIDE: bool>(cells: &[u8], columns: usize) -> Line {
    interleaved::<WIDE>(load(cells), cells.get(columns..).map_or(ZERO, load))
}

#[inline]
#[target_feature(enable = "avx2")]
fn interleaved<const WIDE: bool>(upper: Vector, lower: Vector) -> Line {
    if !WIDE {
        return [_mm256_unpacklo_epi8(upper, lower), _mm256_unpackhi_epi8(upper, lower)];
    }
    let upper = _mm256_cvtepu8_epi16(_mm256_castsi256_si128(upper));
    let lower = _mm256_cvtepu8_epi16(_mm256_castsi256_si128(lower));
    [_mm256_unpacklo_epi16(upper, lower), _mm256_unpackhi_epi16(upper, lower)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn accumulate<const WIDE: bool>(sums: &mut Line, factor: u32, line: Line) {
    let factor = _mm256_set1_epi32(factor.cast_signed());
    for (sum, entries) in sums.iter_mut().zip(line) {
        *sum = match WIDE {
            true => _mm256_add_epi32(*sum, _mm256_madd_epi16(entries, factor)),
            false => _mm256_add_epi16(*sum, _mm256_maddubs_epi16(entries, factor)),
        };
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn tile<const WIDE: bool, const ROWS: usize>(factors: &[u32], panel: &[Line]) -> [Line; ROWS] {
    let rows: [&[u32]; ROWS] = std::array::from_fn(|row| &factors[row * panel.len()..][..panel.len()]);
    let mut sums = [[ZERO; 2]; ROWS];
    for (pair, &line) in panel.iter().enumerate() {
        for (sums, row) in sums.iter_mut().zip(rows) {
            accumulate::<WIDE>(sums, row[pair], line);
        }
    }
    sums
}

/// Adds sums to the strip of some rows that starts at column `first`.
#[inline]
#[target_feature(enable = "avx2")]
fn finish<const WIDE: bool, const ROWS: usize>(
    divisor: ByteDivisor,
    rows: &mut [u8],
    columns: usize,
    first: usize,
    sums: [Line; ROWS],
) {
    let inside = first_bytes((columns - first).min(if WIDE { 16 } else { 32 }));
    for (index, [low, high]) in sums.into_iter().enumerate() {
        let cells = &mut rows[index * columns + first..];
        let old = load(cells);
        let new = if WIDE {
            let sums = _mm256_packus_epi32(shortened(divisor, low), shortened(divisor, high));
            let total = residues(divisor, sums, _mm256_cvtepu8_epi16(_mm256_castsi256_si128(old)));
            _mm256_permute4x64_epi64::<0b1000>(_mm256_packus_epi16(total, total))
        } else {
            let low = residues(divisor, low, _mm256_unpacklo_epi8(old, ZERO));
            let high = residues(divisor, high, _mm256_unpackhi_epi8(old, ZERO));
            _mm256_packus_epi16(low, high)
        };
        store(cells, _mm256_blendv_epi8(old, new, inside));
    }
}

/// For sums below 2^24, numbers below 2n with the same residues.
#[inline]
#[target_feature(enable = "avx2")]
fn shortened(divisor: ByteDivisor, sums: Vector) -> Vector {
    let modulus = _mm256_set1_epi32(divisor.value.into());
    let reciprocal = _mm256_set1_ps(1.0 / f32::from(divisor.value));
    let nearest = _mm256_cvtps_epi32(_mm256_mul_ps(_mm256_cvtepi32_ps(sums), reciprocal));
    _mm256_sub_epi32(_mm256_add_epi32(sums, modulus), _mm256_mullo_epi32(nearest, modulus))
}
