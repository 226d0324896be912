//! Products modulo 3 and 4 by the method of Four Russians, on entries that are cut into their two bits.
//!
//! A sum of 512 entries then takes three or four logical operations, and stands for four terms of each.

use super::{Vector, ZERO, load, store};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;

/// The columns that are done at a time.
const PANEL: usize = 512;
/// The rows of the right factor whose combinations make one table.
const DIGITS: usize = 4;
/// The tables that are added to a row between loading it and storing it.
const TABLES: usize = 4;
/// The rows whose sums stay in the second cache.
const BLOCK_ROWS: usize = 2048;

/// The low bits and the high bits of a panel's row.
type Pair = [Vector; 2];

/// Whether this beats VNNI. The estimates are in cycles for four terms.
pub fn is_faster(modulus: u16, Shape { rows, inner, columns }: Shape) -> bool {
    let entries = usize::from(modulus).pow(DIGITS as u32);
    matches!(modulus, 3 | 4)
        && inner >= 48
        && columns.div_ceil(PANEL) * (3 * entries + 3 * rows + 64) < rows * columns / 40
}

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
pub fn multiply_add(modulus: u16, product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let height = rows.div_ceil(rows.div_ceil(BLOCK_ROWS));
    for (target, left) in target.chunks_mut(height * columns).zip(left.chunks(height * inner)) {
        let product = Product { shape: Shape { rows: left.len() / inner, inner, columns }, target, left, right };
        if modulus == 3 { by_panels::<3, 81>(product) } else { by_panels::<4, 256>(product) }
    }
}

#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn by_panels<const MODULUS: usize, const ENTRIES: usize>(product: Product<u8>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let indices = indices::<MODULUS>(left, rows, inner);
    let mut tables = vec![[ZERO; 2]; TABLES * ENTRIES];
    let mut sums: Vec<Pair> = Vec::with_capacity(rows);
    for first in (0..columns).step_by(PANEL) {
        let panel = first..columns.min(first + PANEL);
        sums.clear();
        for row in target.chunks_exact(columns) {
            sums.push(cut(&row[panel.clone()]));
        }
        for (pass, right) in right.chunks(TABLES * DIGITS * columns).enumerate() {
            for (table, right) in tables.chunks_exact_mut(ENTRIES).zip(right.chunks(DIGITS * columns)) {
                let mut filled = 1;
                for row in right.chunks_exact(columns) {
                    let row = cut(&row[panel.clone()]);
                    for entry in filled..MODULUS * filled {
                        table[entry] = add::<MODULUS>(table[entry - filled], row);
                    }
                    filled *= MODULUS;
                }
            }
            let tables: &[[Pair; ENTRIES]] = &tables.as_chunks().0[..TABLES];
            for (sum, indices) in sums.iter_mut().zip(&indices[pass / 4 * rows..]) {
                let mut terms = [[ZERO; 2]; TABLES];
                for ((term, table), index) in terms.iter_mut().zip(tables).zip(indices[pass % 4]) {
                    *term = table[usize::from(index).min(ENTRIES - 1)];
                }
                let [a, b, c, d] = terms;
                *sum = add::<MODULUS>(*sum, add::<MODULUS>(add::<MODULUS>(a, b), add::<MODULUS>(c, d)));
            }
        }
        for (row, sum) in target.chunks_exact_mut(columns).zip(&sums) {
            join(&mut row[panel.clone()], *sum);
        }
    }
}

/// The left factor's entries, four to a digit string: for each run of 64 columns, for each row.
#[target_feature(enable = "avx512bw,avx512vnni,bmi2")]
fn indices<const MODULUS: usize>(left: &[u8], rows: usize, inner: usize) -> Vec<[[u8; TABLES]; 4]> {
    let weights = _mm512_set1_epi32(i32::from_le_bytes([0, 1, 2, 3].map(|power| MODULUS.pow(power) as u8)));
    let mut indices = vec![[[0; TABLES]; 4]; inner.div_ceil(64) * rows];
    for (row, cells) in left.chunks_exact(inner).enumerate() {
        for (run, cells) in cells.chunks(64).enumerate() {
            let strings = _mm512_cvtepi32_epi8(_mm512_dpbusd_epi32(ZERO, load(cells), weights));
            indices[run * rows + row] = bytemuck::must_cast(strings);
        }
    }
    indices
}

#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
fn cut(cells: &[u8]) -> Pair {
    let mut bits = [[0u64; 8]; 2];
    for (word, cells) in cells.chunks(64).enumerate().take(8) {
        let cells = load(cells);
        bits[0][word] = _mm512_test_epi8_mask(cells, _mm512_set1_epi8(1));
        bits[1][word] = _mm512_test_epi8_mask(cells, _mm512_set1_epi8(2));
    }
    bytemuck::must_cast(bits)
}

#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
fn join(cells: &mut [u8], pair: Pair) {
    let [low, high]: [[u64; 8]; 2] = bytemuck::must_cast(pair);
    for ((cells, low), high) in cells.chunks_mut(64).zip(low).zip(high) {
        let ones = _mm512_maskz_set1_epi8(low, 1);
        store(cells, _mm512_mask_add_epi8(ones, high, ones, _mm512_set1_epi8(2)));
    }
}

#[inline]
#[target_feature(enable = "avx512bw")]
fn add<const MODULUS: usize>([a_low, a_high]: Pair, [b_low, b_high]: Pair) -> Pair {
    if MODULUS == 4 {
        let carry = _mm512_and_si512(a_low, b_low);
        return [_mm512_xor_si512(a_low, b_low), _mm512_xor_si512(_mm512_xor_si512(a_high, b_high), carry)];
    }
    let differ = _mm512_xor_si512(_mm512_or_si512(a_low, b_high), _mm512_or_si512(a_high, b_low));
    [_mm512_xor_si512(_mm512_or_si512(a_high, b_high), differ), _mm512_xor_si512(_mm512_or_si512(a_low, b_low), differ)]
}
