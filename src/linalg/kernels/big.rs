//! Z/n for n > 2^64, with an entry to a big integer.

use super::level::{Level, return_on_avx2, return_on_avx512};
use super::product::Product;
use super::{Kernel, Shape};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;
use num_traits::{One, Zero};

pub struct Big {
    modulus: Natural,
    level: Level,
    #[cfg(target_arch = "x86_64")]
    limbs: std::sync::OnceLock<super::limbs::LimbModulus>,
}

impl Big {
    pub fn new(modulus: Natural, level: Level) -> Self {
        Self {
            modulus,
            level,
            #[cfg(target_arch = "x86_64")]
            limbs: std::sync::OnceLock::new(),
        }
    }

    fn multiply(&self, product: Product<Natural>) {
        /// Above this, Karatsuba's method catches up with AVX-512, and one product delays cancellation.
        const MAX_VECTOR_BITS: u64 = 1 << 15;
        if self.modulus.bits() <= MAX_VECTOR_BITS {
            return_on_avx512!(self.level, big::multiply_add(&self.modulus, &self.limbs, product));
        }
        if self.modulus.bits() <= MAX_VECTOR_BITS / 4 && product.shape.columns > 2 {
            return_on_avx2!(self.level, big::multiply_add(&self.modulus, &self.limbs, product));
        }
        let Product { shape, target, left, right } = product;
        for (target, left) in target.chunks_exact_mut(shape.columns).zip(left.chunks_exact(shape.inner)) {
            for (a, right) in left.iter().zip(right.chunks_exact(shape.columns)).filter(|(a, _)| !a.is_zero()) {
                checkpoint();
                target.iter_mut().zip(right).filter(|(_, b)| !b.is_zero()).for_each(|(sum, b)| *sum += a * b);
            }
            for sum in target.iter_mut().filter(|sum| **sum >= self.modulus) {
                checkpoint();
                *sum %= &self.modulus;
            }
        }
    }

    fn is_minus_one(&self, factor: &Natural) -> bool {
        factor + 1u8 == self.modulus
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
        if !factor.is_one() && !self.is_minus_one(factor) && !target.is_empty() {
            let shape = Shape { rows: 1, inner: 1, columns: target.len() };
            return self.multiply(Product { shape, target, left: std::slice::from_ref(factor), right: source });
        }
        for (a, b) in target.iter_mut().zip(source).filter(|(_, b)| !b.is_zero()) {
            if factor.is_one() {
                *a += b;
            } else {
                *a += &self.modulus;
                *a -= b;
            }
            if *a >= self.modulus {
                *a -= &self.modulus;
            }
        }
    }

    fn scale(&self, cells: &mut [Natural], factor: &Natural) {
        let source: Vec<Natural> = cells.iter_mut().map(std::mem::take).collect();
        self.add_multiple(cells, &source, factor);
    }

    fn multiply_add(&self, shape: Shape, target: &mut [Natural], left: &[Natural], right: &[Natural]) {
        let words = self.modulus.bits().div_ceil(64) as f64;
        let nanoseconds = self.level.nanoseconds(2.0 + 0.06 * words * words);
        Product { shape, target, left, right }.in_slabs(nanoseconds, |slab| self.multiply(slab));
    }
}
