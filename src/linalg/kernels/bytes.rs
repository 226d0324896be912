//! Z/n for n ≤ 256, with an entry to a byte.

use super::{Kernel, Shape, word};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;

pub struct Bytes {
    pub(super) modulus: u16,
}

impl Bytes {
    pub fn new(modulus: u16) -> Self {
        Self { modulus }
    }
}

impl Kernel for Bytes {
    type Cell = u8;
    const ELIMINATION_ROWS: usize = 16;

    fn get(&self, row: &[u8], column: usize) -> Natural {
        row[column].into()
    }

    fn set(&self, row: &mut [u8], column: usize, value: &Natural) {
        row[column] = word(value) as u8;
    }

    fn fill_random(&self, row: &mut [u8], _: usize, random: &mut Random) {
        row.fill_with(|| random.index(self.modulus.into()) as u8);
    }

    fn add_multiple(&self, target: &mut [u8], source: &[u8], factor: &Natural) {
        let factor = word(factor) as u16;
        for (a, &b) in target.iter_mut().zip(source) {
            *a = ((u16::from(*a) + factor * u16::from(b)) % self.modulus) as u8;
        }
    }

    fn scale(&self, cells: &mut [u8], factor: &Natural) {
        let factor = word(factor) as u16;
        cells.iter_mut().for_each(|a| *a = (factor * u16::from(*a) % self.modulus) as u8);
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u8], left: &[u8], right: &[u8]) {
        let mut sums = vec![0u64; shape.columns];
        for (target, left) in target.chunks_exact_mut(shape.columns).zip(left.chunks_exact(shape.inner)) {
            checkpoint();
            sums.fill(0);
            for (&a, right) in left.iter().zip(right.chunks_exact(shape.columns)).filter(|(a, _)| **a != 0) {
                sums.iter_mut().zip(right).for_each(|(sum, &b)| *sum += u64::from(u16::from(a) * u16::from(b)));
            }
            for (entry, sum) in target.iter_mut().zip(&sums) {
                *entry = ((sum + u64::from(*entry)) % u64::from(self.modulus)) as u8;
            }
        }
    }
}
