//! Z/2, with 64 entries to a word. Column j is bit j % 64 of word j / 64.

use super::level::{Level, return_on_avx512, vectorised, with_constant};
use super::product::Product;
use super::{Kernel, Shape, four_russians, planes};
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
        planes::first_nonzero::<1>(row.as_chunks().0, start)
    }

    fn copy_run(&self, target: &mut [u64], to: usize, source: &[u64], from: usize, length: usize) {
        planes::copy_run::<1>(target.as_chunks_mut().0, to, source.as_chunks().0, from, length);
    }

    fn gather_columns(&self, target: &mut [u64], source: &[u64], columns: usize, chosen: &[usize]) {
        return_on_avx512!(self.level, gather::bits(target, source, columns, chosen));
        vectorised!(
            self.level,
            planes::gather_columns::<1>(target.as_chunks_mut().0, source.as_chunks().0, columns, chosen)
        );
    }

    fn transpose(&self, target: &mut [u64], source: &[u64], rows: usize, columns: usize) {
        vectorised!(self.level, planes::transpose::<1>(target.as_chunks_mut().0, source.as_chunks().0, rows, columns));
    }
}
