//! Z/2, with 64 entries to a word. Column j is bit j % 64 of word j / 64.

use super::level::{Level, return_on_avx512, vectorised, with_constant};
use super::product::Product;
use super::{Kernel, Shape, four_russians, tiles};
use crate::linalg::{Natural, Random};
use num_traits::Zero;

pub struct Bits {
    pub(super) level: Level,
}

#[inline(always)]
pub fn bit(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

#[inline(always)]
pub fn add(target: &mut [u64], source: &[u64]) {
    for (a, b) in target.iter_mut().zip(source) {
        *a ^= b;
    }
}

/// The positions of a word's ones.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// Half of all rows need the pivot, so that a branch on each would be mispredicted as often.
#[inline(always)]
fn clear_column(block: &mut [u64], pivot: &[u64], column: usize) {
    let stride = pivot.len();
    if stride <= 8 {
        return with_constant!(STRIDE = stride, in [1, 2, 3, 4, 5, 6, 7, 8], {
            let pivot: [u64; STRIDE] = pivot.try_into().expect("the stride");
            for row in block.as_chunks_mut::<STRIDE>().0 {
                let mask = u64::from(bit(row, column)).wrapping_neg();
                add(row, &pivot.map(|word| word & mask));
            }
        });
    }
    for rows in block.chunks_mut(64 * stride) {
        let needy = rows.chunks_exact(stride).rev().fold(0, |needy, row| needy << 1 | u64::from(bit(row, column)));
        for index in ones(needy) {
            let (lines, rest) = rows[index * stride..][..stride].as_chunks_mut::<4>();
            let (pivot_lines, pivot_rest) = pivot.as_chunks::<4>();
            for (line, &pivot) in lines.iter_mut().zip(pivot_lines) {
                add(line, &{ pivot });
            }
            add(rest, pivot_rest);
        }
    }
}

#[inline(always)]
fn transpose(target: &mut [u64], source: &[u64], rows: usize, columns: usize) {
    let (stride, target_stride) = (columns.div_ceil(64), rows.div_ceil(64));
    for (band, source) in source.chunks(64 * stride).enumerate() {
        for (word, target) in target.chunks_mut(64 * target_stride).enumerate() {
            let mut square = [0; 64];
            square.iter_mut().zip(source.chunks_exact(stride)).for_each(|(line, row)| *line = row[word]);
            tiles::transpose_square(&mut square);
            target.chunks_exact_mut(target_stride).zip(&square).for_each(|(row, &line)| row[band] = line);
        }
    }
}

/// From this many rows on, columns are gathered as the rows of the transpose.
const TRANSPOSED_ROWS: usize = 12;

#[inline(always)]
fn gather_by_transposing(target: &mut [u64], source: &[u64], columns: usize, chosen: &[usize]) {
    let (stride, target_stride) = (columns.div_ceil(64), chosen.len().div_ceil(64));
    let mut words: Vec<usize> = chosen.iter().map(|column| column / 64).collect();
    words.dedup();
    words.sort_unstable();
    words.dedup();
    let mut squares = vec![[0; 64]; words[words.len() - 1] - words[0] + 1];
    for (target, source) in target.chunks_mut(64 * target_stride).zip(source.chunks(64 * stride)) {
        for &word in &words {
            let square = &mut squares[word - words[0]];
            square.iter_mut().zip(source.chunks_exact(stride)).for_each(|(line, row)| *line = row[word]);
            tiles::transpose_square(square);
        }
        for (word, chosen) in chosen.chunks(64).enumerate() {
            let mut square = [0; 64];
            for (line, &column) in square.iter_mut().zip(chosen) {
                *line = squares.as_flattened()[column - 64 * words[0]];
            }
            tiles::transpose_square(&mut square);
            target.chunks_exact_mut(target_stride).zip(&square).for_each(|(row, &line)| row[word] = line);
        }
    }
}

impl Bits {
    pub fn new(level: Level) -> Self {
        Self { level }
    }

    fn multiply(&self, product: Product<u64>) {
        return_on_avx512!(self.level, bits::multiply_add(product));
        vectorised!(self.level, four_russians::multiply_add(product));
    }
}

impl Kernel for Bits {
    type Cell = u64;
    const ELIMINATION_ROWS: usize = 32;

    fn stride(&self, columns: usize) -> usize {
        columns.div_ceil(64)
    }

    fn get(&self, row: &[u64], column: usize) -> Natural {
        u8::from(bit(row, column)).into()
    }

    fn set(&self, row: &mut [u64], column: usize, value: &Natural) {
        row[column / 64] ^= u64::from(bit(row, column) == value.is_zero()) << (column % 64);
    }

    fn fill_random(&self, row: &mut [u64], columns: usize, random: &mut Random) {
        for (index, cell) in row.iter_mut().enumerate() {
            *cell = random.word() >> (64 * (index + 1)).saturating_sub(columns);
        }
    }

    fn add_multiple(&self, target: &mut [u64], source: &[u64], factor: &Natural) {
        if !factor.is_zero() {
            vectorised!(self.level, add(target, source));
        }
    }

    fn scale(&self, cells: &mut [u64], factor: &Natural) {
        if factor.is_zero() {
            cells.fill(0);
        }
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u64], left: &[u64], right: &[u64]) {
        Product { shape, target, left, right }.in_slabs(self.level.nanoseconds(4e-5), |slab| self.multiply(slab));
    }

    fn clear_column(&self, block: &mut [u64], pivot: &[u64], column: usize, _: &Natural) {
        vectorised!(self.level, clear_column(block, pivot, column));
    }

    fn first_nonzero(&self, row: &[u64], start: usize) -> Option<usize> {
        let mut index = start / 64;
        let mut cell = row.get(index)? & (u64::MAX << (start % 64));
        while cell == 0 {
            index += 1;
            cell = *row.get(index)?;
        }
        Some(64 * index + cell.trailing_zeros() as usize)
    }

    fn copy_run(&self, target: &mut [u64], to: usize, source: &[u64], from: usize, length: usize) {
        let piece = |from: usize| {
            let next = source.get(from / 64 + 1).copied().unwrap_or(0);
            ((u128::from(next) << 64 | u128::from(source[from / 64])) >> (from % 64)) as u64
        };
        let mut done = 0;
        while done < length {
            let (cell, offset) = (&mut target[(to + done) / 64], (to + done) % 64);
            let count = (64 - offset).min(length - done);
            let mask = (u64::MAX >> (64 - count)) << offset;
            *cell = *cell & !mask | piece(from + done) << offset & mask;
            done += count;
            // After the first word, all but the last are whole.
            let whole = (length - done).saturating_sub(1) / 64;
            if whole > 0 {
                let (words, shift) = (&source[(from + done) / 64..][..=whole], (from + done) % 64);
                for (cell, pair) in target[(to + done) / 64..].iter_mut().zip(words.windows(2)) {
                    *cell = pair[0] >> shift | pair[1] << 1 << (63 - shift);
                }
                done += 64 * whole;
            }
        }
    }

    fn gather_columns(&self, target: &mut [u64], source: &[u64], columns: usize, chosen: &[usize]) {
        return_on_avx512!(self.level, gather::bits(target, source, columns, chosen));
        if source.len() >= TRANSPOSED_ROWS * self.stride(columns) && !super::has_long_runs(chosen, 96) {
            return vectorised!(self.level, gather_by_transposing(target, source, columns, chosen));
        }
        super::gather(self, target, source, columns, chosen, |target, source| {
            for (cell, chosen) in target.iter_mut().zip(chosen.chunks(64)) {
                *cell = chosen.iter().rev().fold(0, |cell, &column| cell << 1 | u64::from(bit(source, column)));
            }
        });
    }

    fn transpose(&self, target: &mut [u64], source: &[u64], rows: usize, columns: usize) {
        vectorised!(self.level, transpose(target, source, rows, columns));
    }
}
