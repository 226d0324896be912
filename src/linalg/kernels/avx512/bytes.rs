//! Arithmetic on bytes by VNNI, which adds four products of an unsigned and a signed byte to each 32-bit sum.

use super::{Scratch, Vector, ZERO, load, store};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::divisor::ByteDivisor;
use crate::linalg::kernels::level::with_constant;
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;

/// The terms between reductions. Their sum is below 2^24, and so exact as a float, and their panel takes 32 KiB.
const TERMS: usize = 512;
/// Six rows of four vectors leave just enough registers for the operands.
const TILE_ROWS: usize = 6;
/// The rows of the left factor that are packed at a time, to stay in the second cache.
const BLOCK_ROWS: usize = 170 * TILE_ROWS;
/// Up to this many rows, the right factor is read once, in order, and not packed.
const STREAMED_ROWS: usize = TILE_ROWS;

/// 64 columns as 32-bit lanes, in the order that unpacking bytes gives and packing undoes.
type Lanes = [Vector; 4];

/// The modulus, in each form that reduction needs.
#[derive(Clone, Copy)]
struct Reducer {
    is_power_of_two: bool,
    bytes: Vector,
    halves: Vector,
    half_reciprocal: Vector,
    float: __m512,
    float_reciprocal: __m512,
}

impl Reducer {
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn new(divisor: ByteDivisor) -> Self {
        Self {
            is_power_of_two: divisor.value & (divisor.value - 1) == 0,
            bytes: _mm512_set1_epi8(divisor.value as i8),
            halves: _mm512_set1_epi16(divisor.value.cast_signed()),
            half_reciprocal: _mm512_set1_epi16(divisor.reciprocal.cast_signed()),
            float: _mm512_set1_ps(divisor.value.into()),
            float_reciprocal: _mm512_set1_ps(1.0 / f32::from(divisor.value)),
        }
    }

    /// The sums of reduced bytes, which may not fit a byte before they are reduced.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn add(self, a: Vector, b: Vector) -> Vector {
        let gap = _mm512_sub_epi8(self.bytes, b);
        _mm512_mask_sub_epi8(_mm512_add_epi8(a, b), _mm512_cmpge_epu8_mask(a, gap), a, gap)
    }

    /// The residues of bytes times a factor, which stands in each 16-bit lane.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn multiple(self, bytes: Vector, factor: Vector) -> Vector {
        let reduce = |product: Vector| {
            let quotient = _mm512_mulhi_epu16(product, self.half_reciprocal);
            let remainder = _mm512_sub_epi16(product, _mm512_mullo_epi16(quotient, self.halves));
            _mm512_min_epu16(remainder, _mm512_sub_epi16(remainder, self.halves))
        };
        let low = _mm512_mullo_epi16(_mm512_unpacklo_epi8(bytes, ZERO), factor);
        let high = _mm512_mullo_epi16(_mm512_unpackhi_epi8(bytes, ZERO), factor);
        _mm512_packus_epi16(reduce(low), reduce(high))
    }

    /// The residues of signed sums, as bytes.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn residues(self, [a, b, c, d]: Lanes) -> Vector {
        if self.is_power_of_two {
            let mask = _mm512_srli_epi32::<16>(_mm512_sub_epi16(self.halves, _mm512_set1_epi16(1)));
            let pack = |a, b| _mm512_packus_epi32(_mm512_and_si512(a, mask), _mm512_and_si512(b, mask));
            return _mm512_packus_epi16(pack(a, b), pack(c, d));
        }
        // Adding 1.5·2^23 rounds to an integer. The remainder by that nearest quotient is exact, and between −n and n.
        let rounder = _mm512_set1_ps(12_582_912.0);
        let centred = |sum: Vector| {
            let sum = _mm512_cvtepi32_ps(sum);
            let quotient = _mm512_sub_ps(_mm512_fmadd_ps(sum, self.float_reciprocal, rounder), rounder);
            _mm512_cvtps_epi32(_mm512_fnmadd_ps(quotient, self.float, sum))
        };
        let pack = |a, b| {
            let remainder = _mm512_packs_epi32(centred(a), centred(b));
            _mm512_min_epu16(remainder, _mm512_add_epi16(remainder, self.halves))
        };
        _mm512_packus_epi16(pack(a, b), pack(c, d))
    }
}

#[target_feature(enable = "avx512bw,bmi2")]
pub fn add_multiple(divisor: ByteDivisor, target: &mut [u8], source: &[u8], factor: u8) {
    let (reducer, factors) = (Reducer::new(divisor), _mm512_set1_epi16(factor.into()));
    for (cells, source) in target.chunks_mut(64).zip(source.chunks(64)) {
        let multiple = if factor == 1 { load(source) } else { reducer.multiple(load(source), factors) };
        store(cells, reducer.add(load(cells), multiple));
    }
}

#[target_feature(enable = "avx512bw,bmi2")]
pub fn scale(divisor: ByteDivisor, cells: &mut [u8], factor: u8) {
    let (reducer, factors) = (Reducer::new(divisor), _mm512_set1_epi16(factor.into()));
    for cells in cells.chunks_mut(64) {
        store(cells, reducer.multiple(load(cells), factors));
    }
}

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
pub fn multiply_add(divisor: ByteDivisor, product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let (reducer, mut scratch) = (Reducer::new(divisor), Scratch::new());
    let is_streamed = rows <= STREAMED_ROWS;
    let lines = if is_streamed { rows * columns.div_ceil(64) } else { TERMS / 4 };
    let row_vectors = inner.min(TERMS).div_ceil(64);
    let (lanes, packed) = scratch.split::<Lanes, Vector>(lines, rows.min(BLOCK_ROWS) * row_vectors);
    for (target, left) in target.chunks_mut(BLOCK_ROWS * columns).zip(left.chunks(BLOCK_ROWS * inner)) {
        for (start, right) in (0..inner).step_by(TERMS).zip(right.chunks(TERMS * columns)) {
            let terms = TERMS.min(inner - start);
            for (packed, row) in packed.chunks_exact_mut(row_vectors).zip(left.chunks_exact(inner)) {
                for (vector, cells) in packed.iter_mut().zip(row[start..start + terms].chunks(64)) {
                    // An entry from 128 on becomes the negative number with its residue.
                    let cells = load(cells);
                    *vector = _mm512_mask_sub_epi8(cells, _mm512_movepi8_mask(cells), cells, reducer.bytes);
                }
            }
            let left = Signed { fours: bytemuck::cast_slice(packed), stride: 16 * row_vectors };
            if is_streamed {
                with_constant!(ROWS = rows, in [1, 2, 3, 4, 5, 6], stream::<ROWS>(reducer, target, left, right, lanes));
            } else {
                by_panels(reducer, target, columns, left, right, &mut lanes[..terms.div_ceil(4)]);
            }
        }
    }
}

/// Rows of the left factor as signed bytes, four to an item.
#[derive(Clone, Copy)]
struct Signed<'a> {
    fours: &'a [i32],
    stride: usize,
}

impl<'a> Signed<'a> {
    #[inline]
    fn rows<const ROWS: usize>(self, top: usize, start: usize, length: usize) -> [&'a [i32]; ROWS] {
        let mut rows = [self.fours; ROWS];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = &self.fours[(top + index) * self.stride + start..][..length];
        }
        rows
    }
}

/// `width` columns, from `first` on, of up to four rows, with each column's four entries side by side.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
fn interleaved(rows: &[u8], columns: usize, first: usize, width: usize) -> Lanes {
    let row = |index: usize| match rows.get(index * columns + first..index * columns + first + width) {
        Some(cells) => load(cells),
        None => ZERO,
    };
    let (a, b, c, d) = (row(0), row(1), row(2), row(3));
    let (low, high) = (_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b));
    let (next_low, next_high) = (_mm512_unpacklo_epi8(c, d), _mm512_unpackhi_epi8(c, d));
    [
        _mm512_unpacklo_epi16(low, next_low),
        _mm512_unpackhi_epi16(low, next_low),
        _mm512_unpacklo_epi16(high, next_high),
        _mm512_unpackhi_epi16(high, next_high),
    ]
}

#[inline]
#[target_feature(enable = "avx512vnni")]
fn accumulate<const ROWS: usize>(sums: &mut [Lanes; ROWS], left: &[&[i32]; ROWS], index: usize, right: Lanes) {
    for (sums, left) in sums.iter_mut().zip(left) {
        let factors = _mm512_set1_epi32(left[index]);
        for (sum, entries) in sums.iter_mut().zip(right) {
            *sum = _mm512_dpbusd_epi32(*sum, entries, factors);
        }
    }
}

/// Adds sums to 64 columns, from `first` on, of some rows.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
fn finish<const ROWS: usize>(reducer: Reducer, rows: &mut [u8], columns: usize, first: usize, sums: &[Lanes; ROWS]) {
    // All loads come first: a load that overlaps a masked store waits for it, even where the mask is 0.
    let (mut totals, width) = ([ZERO; ROWS], (columns - first).min(64));
    for (index, total) in totals.iter_mut().enumerate() {
        *total = reducer.add(load(&rows[index * columns + first..][..width]), reducer.residues(sums[index]));
    }
    for (index, total) in totals.into_iter().enumerate() {
        store(&mut rows[index * columns + first..][..width], total);
    }
}

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn by_panels(reducer: Reducer, target: &mut [u8], columns: usize, left: Signed, right: &[u8], panel: &mut [Lanes]) {
    let rows = target.len() / columns;
    for first in (0..columns).step_by(64) {
        for (line, rows) in panel.iter_mut().zip(right.chunks(4 * columns)) {
            *line = interleaved(rows, columns, first, (columns - first).min(64));
        }
        for top in (0..rows).step_by(TILE_ROWS) {
            with_constant!(ROWS = TILE_ROWS.min(rows - top), in [1, 2, 3, 4, 5, 6], {
                let (mut sums, left) = ([[ZERO; 4]; ROWS], left.rows(top, 0, panel.len()));
                for (index, &line) in panel.iter().enumerate() {
                    accumulate(&mut sums, &left, index, line);
                }
                finish(reducer, &mut target[top * columns..], columns, first, &sums);
            });
        }
    }
}

/// Goes through the right factor a few rows at a time, with the sums of whole target rows in memory.
#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn stream<const ROWS: usize>(reducer: Reducer, target: &mut [u8], left: Signed, right: &[u8], sums: &mut [Lanes]) {
    const BAND: usize = 32;
    let (columns, (strips, _)) = (target.len() / ROWS, sums.as_chunks_mut::<ROWS>());
    let terms = right.len() / columns;
    for (start, right) in (0..terms).step_by(BAND).zip(right.chunks(BAND * columns)) {
        let length = BAND.min(terms - start).div_ceil(4);
        let left = left.rows(0, start / 4, length);
        for (first, stored) in (0..columns).step_by(64).zip(strips.iter_mut()) {
            let (mut sums, width) = (if start == 0 { [[ZERO; 4]; ROWS] } else { *stored }, (columns - first).min(64));
            for index in 0..length {
                accumulate(&mut sums, &left, index, interleaved(&right[4 * index * columns..], columns, first, width));
            }
            *stored = sums;
        }
    }
    for (first, sums) in (0..columns).step_by(64).zip(strips) {
        finish(reducer, target, columns, first, sums);
    }
}
