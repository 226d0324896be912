//! Z/3 and Z/4, with 64 entries to a pair of words.
//!
//! Modulo 4 the two bits of an entry are its binary digits. Modulo 3 they say whether it is not 0, and whether it is 2,
//! so that a sum takes the six logical operations of Boothby and Bradshaw.

pub(super) mod product;

use super::level::{Level, return_on_avx2, return_on_avx512, vectorised, with_constant};
use super::product::Product;
use super::{Kernel, Shape, planes, word};
use crate::linalg::{Natural, Random};

pub type Pair = [u64; 2];

/// The cells in a strip of columns, of which a product does one at a time.
const WIDTH: usize = 4;
/// The first words and the second words of a strip's cells.
pub type Halves = [[u64; WIDTH]; 2];

pub struct BitPairs {
    pub(super) modulus: usize,
    pub(super) level: Level,
}

#[inline(always)]
fn sum<const MODULUS: usize>([a_low, a_high]: Pair, [b_low, b_high]: Pair) -> Pair {
    if MODULUS == 4 {
        return [a_low ^ b_low, a_high ^ b_high ^ a_low & b_low];
    }
    let s = a_low ^ b_high;
    let t = a_high ^ b_low;
    [s ^ a_high | t ^ b_high, s & t]
}

/// A pair times the entry whose bits fill the words of `factor`. The formula is the same for both moduli.
#[inline(always)]
fn multiple([low, high]: Pair, factor: Pair) -> Pair {
    [low & factor[0], high & factor[0] ^ low & factor[1]]
}

/// The entry in a column, with each of its bits filling a word.
#[inline(always)]
fn spread(row: &[Pair], column: usize) -> Pair {
    let [low, high] = row[column / 64];
    [(low >> (column % 64) & 1).wrapping_neg(), (high >> (column % 64) & 1).wrapping_neg()]
}

#[inline(always)]
fn add_multiple<const MODULUS: usize>(target: &mut [Pair], source: &[Pair], factor: Pair) {
    for (a, &b) in target.iter_mut().zip(source) {
        *a = sum::<MODULUS>(*a, multiple(b, factor));
    }
}

impl BitPairs {
    pub fn new(modulus: usize, level: Level) -> Self {
        Self { modulus, level }
    }

    fn multiply<const MODULUS: usize>(&self, operands: Product<Pair>) {
        return_on_avx512!(self.level, bit_pairs::multiply_add::<MODULUS>(operands));
        return_on_avx2!(self.level, bit_pairs::multiply_add::<MODULUS>(operands));
        product::multiply_add::<MODULUS>(operands, |mut a: Halves, b: Halves| {
            for index in 0..WIDTH {
                [a[0][index], a[1][index]] = sum::<MODULUS>([a[0][index], a[1][index]], [b[0][index], b[1][index]]);
            }
            a
        });
    }

    /// 64 copies of a residue.
    fn repeated(&self, value: u64) -> Pair {
        let low = if self.modulus == 3 { value.min(1) } else { value & 1 };
        [low.wrapping_neg(), (value >> 1).wrapping_neg()]
    }

    /// The pair whose entries have these binary digits.
    pub(super) fn of_digits(&self, [ones, twos]: [u64; 2]) -> Pair {
        [if self.modulus == 3 { ones | twos } else { ones }, twos]
    }

    /// The inverse of [`Self::of_digits`].
    pub(super) fn digits(&self, [low, high]: Pair) -> [u64; 2] {
        [if self.modulus == 3 { low ^ high } else { low }, high]
    }

    /// Replaces each entry by `image(column, entry)`, which takes 0 to 0.
    pub fn map_columns(&self, block: &mut [Pair], columns: usize, image: impl Fn(usize, u16) -> u16) {
        // For each cell of a row, the digits of the images of 1, 2 and 3.
        let mut images = vec![[[0; 2]; 3]; self.stride(columns)];
        for column in 0..columns {
            for (entry, digits) in (1..).zip(&mut images[column / 64]) {
                let image = u64::from(image(column, entry));
                digits[0] |= (image & 1) << (column % 64);
                digits[1] |= (image >> 1 & 1) << (column % 64);
            }
        }
        for row in block.chunks_exact_mut(images.len()) {
            for (cell, [of_one, of_two, of_three]) in row.iter_mut().zip(&images) {
                let [a, b] = self.digits(*cell);
                let digit = |place: usize| a & !b & of_one[place] | !a & b & of_two[place] | a & b & of_three[place];
                *cell = self.of_digits([digit(0), digit(1)]);
            }
        }
    }
}

impl Kernel for BitPairs {
    type Cell = Pair;
    const ELIMINATION_ROWS: usize = 24;

    fn stride(&self, columns: usize) -> usize {
        columns.div_ceil(64)
    }

    fn get(&self, row: &[Pair], column: usize) -> Natural {
        let [ones, twos] = self.digits(spread(row, column));
        (ones & 1 | twos & 2).into()
    }

    fn set(&self, row: &mut [Pair], column: usize, value: &Natural) {
        for (old, new) in row[column / 64].iter_mut().zip(self.repeated(word(value))) {
            *old ^= (*old ^ new) & 1 << (column % 64);
        }
    }

    fn fill_random(&self, row: &mut [Pair], columns: usize, random: &mut Random) {
        for (index, cell) in row.iter_mut().enumerate() {
            let mut digits = [0; 2];
            for place in 0..(columns - 64 * index).min(64) {
                let entry = random.index(self.modulus) as u64;
                digits = [digits[0] | (entry & 1) << place, digits[1] | (entry >> 1) << place];
            }
            *cell = self.of_digits(digits);
        }
    }

    fn add_multiple(&self, target: &mut [Pair], source: &[Pair], factor: &Natural) {
        let factor = self.repeated(word(factor));
        with_constant!(MODULUS = self.modulus, in [3, 4], {
            vectorised!(self.level, add_multiple::<MODULUS>(target, source, factor))
        });
    }

    fn scale(&self, cells: &mut [Pair], factor: &Natural) {
        let factor = self.repeated(word(factor));
        cells.iter_mut().for_each(|cell| *cell = multiple(*cell, factor));
    }

    fn multiply_add(&self, shape: Shape, target: &mut [Pair], left: &[Pair], right: &[Pair]) {
        Product { shape, target, left, right }.in_slabs(self.level.nanoseconds(2e-4), |slab| {
            with_constant!(MODULUS = self.modulus, in [3, 4], {
                self.multiply::<MODULUS>(slab)
            });
        });
    }

    fn clear_column(&self, block: &mut [Pair], pivot: &[Pair], column: usize, _: &Natural) {
        let minus_one = self.repeated(self.modulus as u64 - 1);
        with_constant!(MODULUS = self.modulus, in [3, 4], vectorised!(self.level, {
            for row in block.chunks_exact_mut(pivot.len()) {
                add_multiple::<MODULUS>(row, pivot, multiple(spread(row, column), minus_one));
            }
        }));
    }

    fn first_nonzero(&self, row: &[Pair], start: usize) -> Option<usize> {
        planes::first_nonzero(row, start)
    }

    fn copy_run(&self, target: &mut [Pair], to: usize, source: &[Pair], from: usize, length: usize) {
        planes::copy_run(target, to, source, from, length);
    }

    fn gather_columns(&self, target: &mut [Pair], source: &[Pair], columns: usize, chosen: &[usize]) {
        vectorised!(self.level, planes::gather_columns(target, source, columns, chosen));
    }

    fn transpose(&self, target: &mut [Pair], source: &[Pair], rows: usize, columns: usize) {
        vectorised!(self.level, planes::transpose(target, source, rows, columns));
    }
}
