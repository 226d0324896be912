//! Arithmetic on bytes by VNNI, which adds four products of an unsigned and a signed byte to each 32-bit sum.

use super::byte_rows::{Lanes, Reducer};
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

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
pub fn multiply_add(divisor: ByteDivisor, product: Product<u8>) {
    let method = Reducer::method(divisor, product.shape.inner.min(TERMS));
    with_constant!(METHOD = method, in [0, 1, 2], by_blocks::<METHOD>(Reducer::new(divisor), product));
}

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn by_blocks<const METHOD: usize>(reducer: Reducer, product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let mut scratch = Scratch::new();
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
                with_constant!(ROWS = rows, in [1, 2, 3, 4, 5, 6], {
                    stream::<ROWS>(columns, left, right, lanes);
                    for (first, sums) in (0..columns).step_by(64).zip(lanes.as_chunks().0) {
                        finish::<METHOD, ROWS>(reducer, target, columns, first, *sums);
                    }
                });
            } else {
                by_panels::<METHOD>(reducer, target, columns, left, right, lanes);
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
fn finish<const METHOD: usize, const ROWS: usize>(
    reducer: Reducer,
    rows: &mut [u8],
    columns: usize,
    first: usize,
    sums: [Lanes; ROWS],
) {
    let mut residues = [ZERO; ROWS];
    for (residue, sums) in residues.iter_mut().zip(sums) {
        *residue = reducer.residues::<METHOD>(sums);
    }
    // All loads come first: a load that overlaps a masked store waits for it, even where the mask is 0.
    let width = (columns - first).min(64);
    for (index, total) in residues.iter_mut().enumerate() {
        *total = reducer.add(load(&rows[index * columns + first..][..width]), *total);
    }
    for (index, total) in residues.into_iter().enumerate() {
        store(&mut rows[index * columns + first..][..width], total);
    }
}

/// Packs as many panels of 64 columns as the room holds, so that a product of few terms goes along the target's rows.
#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn by_panels<const METHOD: usize>(
    reducer: Reducer,
    target: &mut [u8],
    columns: usize,
    left: Signed,
    right: &[u8],
    room: &mut [Lanes],
) {
    let (rows, lines) = (target.len() / columns, right.len().div_ceil(4 * columns));
    let span = room.len() / lines * 64;
    for start in (0..columns).step_by(span) {
        let firsts = (start..columns.min(start + span)).step_by(64);
        for (first, panel) in firsts.clone().zip(room.chunks_exact_mut(lines)) {
            for (line, rows) in panel.iter_mut().zip(right.chunks(4 * columns)) {
                *line = interleaved(rows, columns, first, (columns - first).min(64));
            }
        }
        for top in (0..rows).step_by(TILE_ROWS) {
            with_constant!(ROWS = TILE_ROWS.min(rows - top), in [1, 2, 3, 4, 5, 6], {
                let (left, target) = (left.rows(top, 0, lines), &mut target[top * columns..]);
                for (panel, first) in firsts.clone().enumerate() {
                    let mut sums = [[ZERO; 4]; ROWS];
                    for (index, &line) in room[panel * lines..][..lines].iter().enumerate() {
                        accumulate(&mut sums, &left, index, line);
                    }
                    finish::<METHOD, ROWS>(reducer, target, columns, first, sums);
                }
            });
        }
    }
}

/// Goes through the right factor a few rows at a time, with the sums of whole target rows in memory.
#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn stream<const ROWS: usize>(columns: usize, left: Signed, right: &[u8], sums: &mut [Lanes]) {
    const BAND: usize = 32;
    let (terms, (strips, _)) = (right.len() / columns, sums.as_chunks_mut::<ROWS>());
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
}
