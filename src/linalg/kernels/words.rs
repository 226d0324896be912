//! Z/n for n ≤ 2^64, with an entry to a word.

use super::{Kernel, Shape, word};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;

pub struct Words {
    pub(super) modulus: u128,
}

impl Words {
    pub fn new(modulus: u128) -> Self {
        Self { modulus }
    }

    fn add_word_multiple(&self, target: &mut [u64], source: &[u64], factor: u64) {
        for (a, &b) in target.iter_mut().zip(source) {
            *a = ((u128::from(*a) + u128::from(factor) * u128::from(b)) % self.modulus) as u64;
        }
    }
}

impl Kernel for Words {
    type Cell = u64;
    const ELIMINATION_ROWS: usize = 8;

    fn get(&self, row: &[u64], column: usize) -> Natural {
        row[column].into()
    }

    fn set(&self, row: &mut [u64], column: usize, value: &Natural) {
        row[column] = word(value);
    }

    fn fill_random(&self, row: &mut [u64], _: usize, random: &mut Random) {
        row.fill_with(|| ((u128::from(random.word()) * self.modulus) >> 64) as u64);
    }

    fn add_multiple(&self, target: &mut [u64], source: &[u64], factor: &Natural) {
        self.add_word_multiple(target, source, word(factor));
    }

    fn scale(&self, cells: &mut [u64], factor: &Natural) {
        let factor = u128::from(word(factor));
        cells.iter_mut().for_each(|a| *a = (factor * u128::from(*a) % self.modulus) as u64);
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u64], left: &[u64], right: &[u64]) {
        for (target, left) in target.chunks_exact_mut(shape.columns).zip(left.chunks_exact(shape.inner)) {
            checkpoint();
            for (&a, right) in left.iter().zip(right.chunks_exact(shape.columns)).filter(|(a, _)| **a != 0) {
                self.add_word_multiple(target, right, a);
            }
        }
    }
}
