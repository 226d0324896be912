//! Z/2, with 64 entries to a word. Column j is bit j % 64 of word j / 64.

use super::{Kernel, Shape};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;
use num_traits::Zero;

pub struct Bits;

fn bit(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

fn add(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(a, b)| *a ^= b);
}

impl Kernel for Bits {
    type Cell = u64;
    const ELIMINATION_ROWS: usize = 64;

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
            add(target, source);
        }
    }

    fn scale(&self, cells: &mut [u64], factor: &Natural) {
        if factor.is_zero() {
            cells.fill(0);
        }
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u64], left: &[u64], right: &[u64]) {
        let stride = self.stride(shape.columns);
        for (target, left) in target.chunks_exact_mut(stride).zip(left.chunks_exact(self.stride(shape.inner))) {
            checkpoint();
            let mut next = 0;
            while let Some(inner) = self.first_nonzero(left, next) {
                add(target, &right[inner * stride..][..stride]);
                next = inner + 1;
            }
        }
    }

    fn clear_column(&self, block: &mut [u64], pivot: &[u64], column: usize, _: &Natural) {
        for row in block.chunks_exact_mut(pivot.len()) {
            if bit(row, column) {
                add(row, pivot);
            }
        }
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

    fn copy_run(&self, target: &mut [u64], mut to: usize, source: &[u64], mut from: usize, length: usize) {
        let end = to + length;
        while to < end {
            let count = (64 - to % 64).min(end - to);
            let next = source.get(from / 64 + 1).copied().unwrap_or(0);
            let piece = ((u128::from(next) << 64 | u128::from(source[from / 64])) >> (from % 64)) as u64;
            let mask = (u64::MAX >> (64 - count)) << (to % 64);
            target[to / 64] = target[to / 64] & !mask | piece << (to % 64) & mask;
            to += count;
            from += count;
        }
    }

    fn transpose(&self, target: &mut [u64], source: &[u64], rows: usize, columns: usize) {
        let stride = self.stride(rows);
        for (index, row) in source.chunks_exact(self.stride(columns)).enumerate() {
            let mut next = 0;
            while let Some(column) = self.first_nonzero(row, next) {
                target[column * stride + index / 64] |= 1 << (index % 64);
                next = column + 1;
            }
        }
    }
}
