//! Z/n for n > 2^64, with an entry to a big integer.

use super::{Kernel, Shape};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;
use num_traits::Zero;

pub struct Big {
    pub(super) modulus: Natural,
}

impl Big {
    pub fn new(modulus: Natural) -> Self {
        Self { modulus }
    }
}

impl Kernel for Big {
    type Cell = Natural;
    const ELIMINATION_ROWS: usize = 2;

    fn get(&self, row: &[Natural], column: usize) -> Natural {
        row[column].clone()
    }

    fn set(&self, row: &mut [Natural], column: usize, value: &Natural) {
        row[column].clone_from(value);
    }

    fn fill_random(&self, row: &mut [Natural], _: usize, random: &mut Random) {
        row.fill_with(|| random.below(&self.modulus));
    }

    fn add_multiple(&self, target: &mut [Natural], source: &[Natural], factor: &Natural) {
        for (a, b) in target.iter_mut().zip(source).filter(|(_, b)| !b.is_zero()) {
            checkpoint();
            *a = (factor * b + &*a) % &self.modulus;
        }
    }

    fn scale(&self, cells: &mut [Natural], factor: &Natural) {
        for a in cells {
            checkpoint();
            *a = factor * &*a % &self.modulus;
        }
    }

    fn multiply_add(&self, shape: Shape, target: &mut [Natural], left: &[Natural], right: &[Natural]) {
        for (target, left) in target.chunks_exact_mut(shape.columns).zip(left.chunks_exact(shape.inner)) {
            for (a, right) in left.iter().zip(right.chunks_exact(shape.columns)).filter(|(a, _)| !a.is_zero()) {
                checkpoint();
                target.iter_mut().zip(right).for_each(|(sum, b)| *sum += a * b);
            }
            target.iter_mut().for_each(|sum| *sum %= &self.modulus);
        }
    }
}
