//! Products modulo 3 and 4 by the method of Four Russians, on entries that are cut into two bits.
//!
//! Modulo 4 those are the binary digits. Modulo 3 they say whether an entry is not 0, and whether it is 2, so that a
//! sum takes the six operations of Boothby and Bradshaw.

use super::{Vector, ZERO, first_bytes, load, store};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::product::Product;
use bytemuck::must_cast;
use std::arch::x86_64::*;
use std::slice::ChunksExact;

/// The columns that are done at a time.
const PANEL: usize = 256;
/// The rows of the right factor whose combinations make one table.
const DIGITS: usize = 4;
/// The digit strings that one vector of the left factor gives.
const STRINGS: usize = 8;
/// The rows whose sums stay in the second cache.
const BLOCK_ROWS: usize = 2048;

/// The first bits and the second bits of a panel's row.
type Pair = [Vector; 2];

/// Whether this beats multiplying. The estimates are in cycles for four terms.
pub fn is_faster(modulus: usize, Shape { rows, inner, columns }: Shape) -> bool {
    matches!(modulus, 3 | 4)
        && inner >= 16
        && columns.div_ceil(PANEL) * (3 * modulus.pow(DIGITS as u32) + 3 * rows + 100) < rows * columns / 14
}

#[target_feature(enable = "avx2")]
pub fn multiply_add(modulus: usize, product: Product<u8>) {
    if modulus == 3 { by_blocks::<3, 4>(product) } else { by_blocks::<4, 2>(product) }
}

/// `TABLES` are added to a row between loading it and storing it. They fit in the first cache.
#[target_feature(enable = "avx2")]
fn by_blocks<const MODULUS: usize, const TABLES: usize>(product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let terms = inner.next_multiple_of(TABLES * DIGITS);
    let mut panels = vec![[ZERO; 2]; columns.div_ceil(PANEL) * terms];
    for row in 0..inner {
        for panel in 0..columns.div_ceil(PANEL) {
            panels[panel * terms + row] = cut::<MODULUS>(&right[row * columns + panel * PANEL..]);
        }
    }
    let height = rows.div_ceil(rows.div_ceil(BLOCK_ROWS));
    for (target, left) in target.chunks_mut(height * columns).zip(left.chunks(height * inner)) {
        let shape = Shape { rows: left.len() / inner, inner, columns };
        by_panels::<MODULUS, TABLES>(shape, target, left, panels.chunks_exact(terms));
    }
}

#[target_feature(enable = "avx2")]
fn by_panels<const MODULUS: usize, const TABLES: usize>(
    Shape { rows, inner, columns }: Shape,
    target: &mut [u8],
    left: &[u8],
    panels: ChunksExact<Pair>,
) {
    let indices = indices::<MODULUS>(left, rows, inner);
    // Any byte is a valid index. The odd length keeps the tables from sharing cache sets.
    let mut tables = vec![[[ZERO; 2]; 256 + 17]; TABLES];
    let tables: &mut [_; TABLES] = tables.first_chunk_mut().expect("so many");
    let mut sums: Vec<Pair> = vec![[ZERO; 2]; rows];
    for (first, panel) in (0..columns).step_by(PANEL).zip(panels) {
        let width = PANEL.min(columns - first);
        for (row, sum) in sums.iter_mut().enumerate() {
            *sum = cut::<MODULUS>(&target[row * columns + first..]);
        }
        for (pass, lines) in panel.as_chunks::<DIGITS>().0.chunks_exact(TABLES).enumerate() {
            for (table, lines) in tables.iter_mut().zip(lines) {
                tabulate::<MODULUS>(table, lines);
            }
            let run = pass * TABLES / STRINGS;
            let offset = pass * TABLES % STRINGS;
            for (sum, indices) in sums.iter_mut().zip(&indices[run * rows..]) {
                let mut total = *sum;
                for (table, &index) in tables.iter().zip(&indices[offset..][..TABLES]) {
                    total = add::<MODULUS>(total, table[usize::from(index)]);
                }
                *sum = total;
            }
        }
        for (row, sum) in sums.iter().enumerate() {
            join::<MODULUS>(&mut target[row * columns + first..], width, *sum);
        }
    }
}

/// Sets entry Σ d_i·n^i of a table to Σ d_i·lines[i]. Entry 0 is 0 already.
#[inline]
#[target_feature(enable = "avx2")]
fn tabulate<const MODULUS: usize>(table: &mut [Pair], lines: &[Pair; DIGITS]) {
    let mut filled = 1;
    for &line in lines {
        for entry in 0..filled {
            let mut sum = table[entry];
            for digit in 1..MODULUS {
                sum = add::<MODULUS>(sum, line);
                table[entry + digit * filled] = sum;
            }
        }
        filled *= MODULUS;
    }
}

/// The left factor's entries, four to a digit string: for each run of 32 columns, for each row. Digits past the end of
/// a row are arbitrary, and stand for lines that are 0.
#[target_feature(enable = "avx2")]
fn indices<const MODULUS: usize>(left: &[u8], rows: usize, inner: usize) -> Vec<[u8; STRINGS]> {
    let weights = _mm256_set1_epi32(i32::from_le_bytes([0, 1, 2, 3].map(|power| MODULUS.pow(power) as u8)));
    let mut indices = vec![[0; STRINGS]; inner.div_ceil(32) * rows];
    for row in 0..rows {
        for run in 0..inner.div_ceil(32) {
            let halves = _mm256_maddubs_epi16(load(&left[row * inner + 32 * run..]), weights);
            let strings = _mm256_madd_epi16(halves, _mm256_set1_epi16(1));
            let strings = _mm_packus_epi32(_mm256_castsi256_si128(strings), _mm256_extracti128_si256::<1>(strings));
            indices[run * rows + row] = _mm_cvtsi128_si64(_mm_packus_epi16(strings, strings)).to_le_bytes();
        }
    }
    indices
}

/// The bits of a panel that starts with these cells. Bit j of byte i is that of cell 32·j + i.
#[inline]
#[target_feature(enable = "avx2")]
fn cut<const MODULUS: usize>(cells: &[u8]) -> Pair {
    let Some(cells) = cells.first_chunk::<PANEL>() else {
        let mut padded = [0; PANEL];
        padded[..cells.len()].copy_from_slice(cells);
        return cut::<MODULUS>(&padded);
    };
    let one = _mm256_set1_epi8(1);
    let [mut low, mut high] = [ZERO; 2];
    for &cells in cells.as_chunks::<32>().0.iter().rev() {
        let cells: Vector = must_cast(cells);
        low = _mm256_or_si256(_mm256_add_epi8(low, low), _mm256_and_si256(cells, one));
        high = _mm256_or_si256(_mm256_add_epi8(high, high), _mm256_and_si256(_mm256_srli_epi16::<1>(cells), one));
    }
    [if MODULUS == 3 { _mm256_or_si256(low, high) } else { low }, high]
}

/// The inverse of [`cut`], on the first `width` cells.
#[inline]
#[target_feature(enable = "avx2")]
fn join<const MODULUS: usize>(cells: &mut [u8], width: usize, [mut low, mut high]: Pair) {
    let one = _mm256_set1_epi8(1);
    for first in (0..width).step_by(32) {
        let second = _mm256_and_si256(high, one);
        let second = if MODULUS == 4 { _mm256_add_epi8(second, second) } else { second };
        let mut entries = _mm256_add_epi8(_mm256_and_si256(low, one), second);
        if width - first < 32 {
            entries = _mm256_blendv_epi8(load(&cells[first..]), entries, first_bytes(width - first));
        }
        store(&mut cells[first..], entries);
        low = _mm256_srli_epi16::<1>(low);
        high = _mm256_srli_epi16::<1>(high);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn add<const MODULUS: usize>([a_low, a_high]: Pair, [b_low, b_high]: Pair) -> Pair {
    if MODULUS == 4 {
        let carry = _mm256_and_si256(a_low, b_low);
        return [_mm256_xor_si256(a_low, b_low), _mm256_xor_si256(_mm256_xor_si256(a_high, b_high), carry)];
    }
    let s = _mm256_xor_si256(a_low, b_high);
    let t = _mm256_xor_si256(a_high, b_low);
    [_mm256_or_si256(_mm256_xor_si256(s, a_high), _mm256_xor_si256(t, b_high)), _mm256_and_si256(s, t)]
}
