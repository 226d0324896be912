//! Z/n for n ≤ 2^64, with an entry to a word.

use super::divisor::WordDivisor;
use super::level::{Level, return_on_avx512, vectorised};
use super::product::Product;
use super::tiles::{self, Accumulator};
use super::{Kernel, Shape, word};
use crate::linalg::{Natural, Random};

pub struct Words {
    pub(super) divisor: WordDivisor,
    level: Level,
}

/// Sums in one word: for powers of 2, or if `SMALL`, for n ≤ 2^28, whose products take cheaper instructions.
#[derive(Clone, Copy)]
struct Single<const SMALL: bool>(WordDivisor);

impl<const SMALL: bool> Accumulator for Single<SMALL> {
    type Cell = u64;
    type Left = u64;
    type Right = u64;
    type Sum = u64;

    #[inline(always)]
    fn add_product(sum: u64, a: u64, b: u64) -> u64 {
        sum.wrapping_add(if SMALL { u64::from(a as u32) * u64::from(b as u32) } else { a.wrapping_mul(b) })
    }

    #[inline(always)]
    fn reduce(self, sum: u64, cell: u64) -> u64 {
        self.0.reduce(sum.wrapping_add(cell).into())
    }
}

/// Sums in two words, one for each half of the right factor, for n ≤ 2^32.
#[derive(Clone, Copy)]
struct Double(WordDivisor);

/// The low and the high 16 bits of a cell.
#[derive(Clone, Copy, Default)]
struct Halves([u64; 2]);

impl From<u64> for Halves {
    #[inline(always)]
    fn from(cell: u64) -> Self {
        Self([cell & 0xFFFF, cell >> 16])
    }
}

impl Accumulator for Double {
    type Cell = u64;
    type Left = u64;
    type Right = Halves;
    type Sum = [u64; 2];

    #[inline(always)]
    fn add_product([low, high]: [u64; 2], a: u64, Halves(b): Halves) -> [u64; 2] {
        [Single::<true>::add_product(low, a, b[0]), Single::<true>::add_product(high, a, b[1])]
    }

    #[inline(always)]
    fn reduce(self, [low, high]: [u64; 2], cell: u64) -> u64 {
        self.0.reduce((u128::from(high) << 16) + u128::from(low + cell))
    }
}

/// Sums in three words.
#[derive(Clone, Copy)]
struct Triple(WordDivisor);

#[derive(Clone, Copy, Default)]
struct LongSum {
    low: u128,
    carries: u64,
}

impl Accumulator for Triple {
    type Cell = u64;
    type Left = u64;
    type Right = u64;
    type Sum = LongSum;

    #[inline(always)]
    fn add_product(sum: LongSum, a: u64, b: u64) -> LongSum {
        let (low, carry) = sum.low.overflowing_add(u128::from(a) * u128::from(b));
        LongSum { low, carries: sum.carries + u64::from(carry) }
    }

    #[inline(always)]
    fn reduce(self, sum: LongSum, cell: u64) -> u64 {
        let LongSum { low, carries } = Self::add_product(sum, cell, 1);
        self.0.reduce_long(u128::from(carries) << 64 | low >> 64, low as u64)
    }
}

impl Words {
    pub fn new(modulus: u128, level: Level) -> Self {
        Self { divisor: WordDivisor::new(modulus), level }
    }

    fn add_word_multiple(&self, target: &mut [u64], source: &[u64], factor: u64) {
        let divisor = self.divisor;
        let pairs = target.iter_mut().zip(source);
        if divisor.is_power_of_two() {
            vectorised!(
                self.level,
                pairs.for_each(|(a, &b)| *a = a.wrapping_add(factor.wrapping_mul(b)) & divisor.largest())
            );
        } else if factor == 1 {
            vectorised!(self.level, pairs.for_each(|(a, &b)| *a = divisor.difference(*a, divisor.value - b)));
        } else if factor == divisor.largest() {
            vectorised!(self.level, pairs.for_each(|(a, &b)| *a = divisor.difference(*a, b)));
        } else {
            return_on_avx512!(self.level, words::add_multiple(divisor, target, source, factor));
            if divisor.largest() >> 32 == 0 {
                return vectorised!(self.level, add_short_multiple(divisor.value, target, source, factor));
            }
            add_multiple(divisor, target, source, factor);
        }
    }

    fn multiply(&self, product: Product<u64>) {
        let divisor = self.divisor;
        return_on_avx512!(self.level, words::multiply_add(divisor, product));
        if divisor.largest() < 1 << 28 {
            vectorised!(self.level, tiles::multiply_add::<_, 4, 8>(Single::<true>(divisor), product));
        } else if divisor.largest() < 1 << 32 {
            vectorised!(self.level, tiles::multiply_add::<_, 4, 4>(Double(divisor), product));
        } else if divisor.is_power_of_two() {
            vectorised!(self.level, tiles::multiply_add::<_, 2, 8>(Single::<false>(divisor), product));
        } else {
            vectorised!(self.level, tiles::multiply_add::<_, 1, 2>(Triple(divisor), product));
        }
    }
}

/// target += factor·source, an entry at a time.
pub fn add_multiple(divisor: WordDivisor, target: &mut [u64], source: &[u64], factor: u64) {
    target.iter_mut().zip(source).for_each(|(a, &b)| *a = divisor.multiply_add(factor, b, *a));
}

/// The same for n < 2^32, by Shoup's method: factor/n to 32 bits gives each quotient, or one less.
#[inline(always)]
fn add_short_multiple(modulus: u64, target: &mut [u64], source: &[u64], factor: u64) {
    let times = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
    let lowered = |number: i64| if number >= modulus as i64 { number - modulus as i64 } else { number };
    let fraction = (factor << 32) / modulus;
    for (a, &b) in target.iter_mut().zip(source) {
        let product = times(b, factor) - times(times(b, fraction) >> 32, modulus);
        *a = lowered(lowered((*a + product) as i64)) as u64;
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
        let modulus = u128::from(self.divisor.largest()) + 1;
        row.fill_with(|| ((u128::from(random.word()) * modulus) >> 64) as u64);
    }

    fn add_multiple(&self, target: &mut [u64], source: &[u64], factor: &Natural) {
        self.add_word_multiple(target, source, word(factor));
    }

    fn scale(&self, cells: &mut [u64], factor: &Natural) {
        let (divisor, factor) = (self.divisor, word(factor));
        if factor == divisor.largest() {
            vectorised!(self.level, cells.iter_mut().for_each(|cell| *cell = divisor.difference(0, *cell)));
        } else {
            vectorised!(self.level, cells.iter_mut().for_each(|cell| *cell = divisor.multiply_add(factor, *cell, 0)));
        }
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u64], left: &[u64], right: &[u64]) {
        let product = Product { shape, target, left, right };
        if shape.inner == 1 || product.is_sparse() {
            return product.by_rows(self, |target, source, factor| self.add_word_multiple(target, source, factor));
        }
        let is_long = self.divisor.largest() >> 52 > 0 && !self.divisor.is_power_of_two();
        product.in_slabs(self.level.nanoseconds(if is_long { 0.12 } else { 0.03 }), |slab| self.multiply(slab));
    }

    fn clear_column(&self, block: &mut [u64], pivot: &[u64], column: usize, _: &Natural) {
        for row in block.chunks_exact_mut(pivot.len()).filter(|row| row[column] != 0) {
            self.add_word_multiple(row, pivot, self.divisor.difference(0, row[column]));
        }
    }
}
