//! Products over Z/2 by GFNI, whose affine instruction multiplies eight pairs of 8 × 8 matrices at once.

use super::{Scratch, Vector, ZERO, load, splat, store};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::bits::ones;
use crate::linalg::kernels::level::with_constant;
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;

/// The side of a packed square of the right factor. It takes 32 KiB, and so stays in the first cache.
const SIDE: usize = 512;
/// The rows of a tile: two bands of eight.
const TILE_ROWS: usize = 16;
/// The rows of the left factor that are packed at a time.
const BLOCK_ROWS: usize = 4096;

/// Eight rows of [`SIDE`] columns, as 8 × 8 matrices: word j is the byte j of each row.
type Band = [u64; 64];

/// The permutation that transposes a vector as 8 × 8 bytes, and with `reversal` 7 also reverses each word.
const fn byte_transposition(reversal: usize) -> Vector {
    let mut indices = [0u8; 64];
    let mut index = 0;
    while index < 64 {
        indices[index] = (8 * ((index % 8) ^ reversal) + index / 8) as u8;
        index += 1;
    }
    bytemuck::must_cast(indices)
}

#[target_feature(enable = "avx512bw,avx512vbmi,gfni,bmi1,bmi2")]
pub fn multiply_add(product: Product<u64>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let (stride, left_stride) = (columns.div_ceil(64), inner.div_ceil(64));
    if rows < 4 || rows * inner <= 256 {
        for (target, left) in target.chunks_exact_mut(stride).zip(left.chunks_exact(left_stride)) {
            add_rows(target, left, right);
        }
        return;
    }
    let mut scratch = Scratch::new();
    let (panel, bands) = scratch.split::<[Vector; 8], [Band; 2]>(SIDE / 8, rows.min(BLOCK_ROWS).div_ceil(TILE_ROWS));
    for (target, left) in target.chunks_mut(BLOCK_ROWS * stride).zip(left.chunks(BLOCK_ROWS * left_stride)) {
        for (block, right) in right.chunks(SIDE * stride).enumerate() {
            for (band, rows) in bands.as_flattened_mut().iter_mut().zip(left.chunks(8 * left_stride)) {
                let words = words_of_rows(rows, left_stride, 8 * block);
                for (matrices, word) in band.as_chunks_mut::<8>().0.iter_mut().zip(words) {
                    *matrices = bytemuck::cast(_mm512_permutexvar_epi8(const { byte_transposition(0) }, word));
                }
            }
            let panel = &mut panel[..(inner - block * SIDE).min(SIDE).div_ceil(8)];
            for first in (0..stride).step_by(8) {
                with_constant!(WIDTH = (stride - first).min(8), in [1, 2, 3, 4, 5, 6, 7, 8], {
                    pack_panel::<WIDTH>(panel, right, stride, first);
                    for (target, bands) in target.chunks_mut(TILE_ROWS * stride).zip(&*bands) {
                        tile::<WIDTH>(target, stride, first, bands, panel);
                    }
                });
            }
        }
    }
}

/// Packs each eight rows in the form that the affine instruction takes: byte 7 − i of a matrix is its column i.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,gfni,bmi2")]
fn pack_panel<const WIDTH: usize>(panel: &mut [[Vector; 8]], right: &[u64], stride: usize, first: usize) {
    for (line, rows) in panel.iter_mut().zip(right.chunks(8 * stride)) {
        for (matrices, word) in line[..WIDTH].iter_mut().zip(words_of_rows(rows, stride, first)) {
            let reversed = _mm512_permutexvar_epi8(const { byte_transposition(7) }, word);
            *matrices = _mm512_gf2p8affine_epi64_epi8::<0>(splat(0x0102_0408_1020_4080), reversed);
        }
    }
}

/// Adds to `WIDTH` words, from `first` on, of up to [`TILE_ROWS`] rows.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,gfni,bmi2")]
fn tile<const WIDTH: usize>(target: &mut [u64], stride: usize, first: usize, bands: &[Band; 2], panel: &[[Vector; 8]]) {
    let (mut upper, mut lower) = ([ZERO; 8], [ZERO; 8]);
    for ((line, &above), &below) in panel.iter().zip(&bands[0]).zip(&bands[1]) {
        let (above, below) = (splat(above), splat(below));
        for word in 0..WIDTH {
            upper[word] = _mm512_xor_si512(upper[word], _mm512_gf2p8affine_epi64_epi8::<0>(above, line[word]));
            lower[word] = _mm512_xor_si512(lower[word], _mm512_gf2p8affine_epi64_epi8::<0>(below, line[word]));
        }
    }
    for (rows, mut sums) in target.chunks_mut(8 * stride).zip([upper, lower]) {
        for sum in &mut sums[..WIDTH] {
            *sum = _mm512_permutexvar_epi8(const { byte_transposition(0) }, *sum);
        }
        // All loads come first: a load that overlaps a masked store waits for it, even where the mask is 0.
        let mut sums = transposed(sums);
        for (index, sum) in sums.iter_mut().enumerate() {
            if let Some(cells) = rows.get(index * stride + first..index * stride + first + WIDTH) {
                *sum = _mm512_xor_si512(*sum, load(cells));
            }
        }
        for (index, sum) in sums.into_iter().enumerate() {
            if let Some(cells) = rows.get_mut(index * stride + first..index * stride + first + WIDTH) {
                store(cells, sum);
            }
        }
    }
}

/// Vector j holds the word `first` + j of each of up to eight rows.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
fn words_of_rows(rows: &[u64], stride: usize, first: usize) -> [Vector; 8] {
    let (mut vectors, width) = ([ZERO; 8], (stride - first).min(8));
    for (index, vector) in vectors.iter_mut().enumerate() {
        if let Some(cells) = rows.get(index * stride + first..index * stride + first + width) {
            *vector = load(cells);
        }
    }
    transposed(vectors)
}

/// The transpose of 8 × 8 words.
#[inline]
#[target_feature(enable = "avx512f")]
fn transposed(rows: [Vector; 8]) -> [Vector; 8] {
    let (mut pairs, mut fours, mut columns) = ([ZERO; 8], [ZERO; 8], [ZERO; 8]);
    for index in 0..4 {
        pairs[index] = _mm512_unpacklo_epi64(rows[2 * index], rows[2 * index + 1]);
        pairs[index + 4] = _mm512_unpackhi_epi64(rows[2 * index], rows[2 * index + 1]);
    }
    for index in 0..4 {
        fours[index] = _mm512_shuffle_i64x2::<0b10_00_10_00>(pairs[2 * index], pairs[2 * index + 1]);
        fours[index + 4] = _mm512_shuffle_i64x2::<0b11_01_11_01>(pairs[2 * index], pairs[2 * index + 1]);
    }
    for index in 0..4 {
        columns[index] = _mm512_shuffle_i64x2::<0b10_00_10_00>(fours[2 * index], fours[2 * index + 1]);
        columns[index + 4] = _mm512_shuffle_i64x2::<0b11_01_11_01>(fours[2 * index], fours[2 * index + 1]);
    }
    columns
}

/// Adds to one row the rows of `right` that `left` selects, with the sum in registers.
#[inline]
#[target_feature(enable = "avx512bw,bmi1,bmi2")]
fn add_rows(target: &mut [u64], left: &[u64], right: &[u64]) {
    const MAX_WORDS: usize = 8 * 6;
    let stride = target.len();
    for (strip, target) in target.chunks_mut(MAX_WORDS).enumerate() {
        with_constant!(VECTORS = target.len().div_ceil(8), in [1, 2, 3, 4, 5, 6], {
            let mut sums = [ZERO; VECTORS];
            for (&word, right) in left.iter().zip(right.chunks(64 * stride)) {
                for index in ones(word) {
                    let row = &right[index * stride + strip * MAX_WORDS..][..target.len()];
                    for (vector, sum) in sums.iter_mut().enumerate() {
                        *sum = _mm512_xor_si512(*sum, load(&row[8 * vector..]));
                    }
                }
            }
            for (cells, sum) in target.chunks_mut(8).zip(sums) {
                store(cells, _mm512_xor_si512(load(cells), sum));
            }
        });
    }
}

/// Sets the first words to the parities of the bytes.
#[target_feature(enable = "avx512bw,bmi2")]
pub fn pack_parities(words: &mut [u64], bytes: &[u8]) {
    for (word, bytes) in words.iter_mut().zip(bytes.chunks(64)) {
        *word = _mm512_test_epi8_mask(load(bytes), _mm512_set1_epi8(1));
    }
}
