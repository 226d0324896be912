//! Z/n for the other n ≤ 256, with an entry to a byte.

use super::divisor::ByteDivisor;
use super::level::{Level, return_on_avx2, return_on_avx512};
use super::product::Product;
use super::tiles::{self, Accumulator};
use super::{Kernel, Shape, word};
use crate::linalg::{Natural, Random};

pub struct Bytes {
    pub(super) divisor: ByteDivisor,
    pub(super) level: Level,
}

/// Sums in 16 bits, for n ≤ 16, and for powers of 2, where overflow does no harm.
#[derive(Clone, Copy)]
struct Narrow(ByteDivisor);

impl Accumulator for Narrow {
    type Cell = u8;
    type Left = u16;
    type Right = u16;
    type Sum = u16;

    #[inline(always)]
    fn add_product(sum: u16, a: u16, b: u16) -> u16 {
        sum.wrapping_add(a * b)
    }

    #[inline(always)]
    fn reduce(self, sum: u16, cell: u8) -> u8 {
        self.0.reduce(sum.wrapping_add(cell.into()))
    }
}

/// Sums as floats, which are exact below 2^24.
#[derive(Clone, Copy)]
struct Wide {
    divisor: ByteDivisor,
    reciprocal: f32,
}

impl Accumulator for Wide {
    type Cell = u8;
    type Left = f32;
    type Right = f32;
    type Sum = f32;

    #[inline(always)]
    fn add_product(sum: f32, a: f32, b: f32) -> f32 {
        sum + a * b
    }

    #[inline(always)]
    fn reduce(self, sum: f32, cell: u8) -> u8 {
        // Adding 1.5·2^23 rounds to an integer, and leaves that in the low bits.
        const ROUNDER: f32 = 12_582_912.0;
        let modulus = f32::from(self.divisor.value);
        let quotient = (sum * self.reciprocal + ROUNDER) - ROUNDER;
        let positive = (sum - quotient * modulus + (modulus + ROUNDER)).to_bits() as u16;
        self.divisor.reduce(positive + u16::from(cell))
    }
}

impl Bytes {
    pub fn new(modulus: u16, level: Level) -> Self {
        Self { divisor: ByteDivisor::new(modulus), level }
    }

    fn add_byte_multiple(&self, target: &mut [u8], source: &[u8], factor: u8) {
        let divisor = self.divisor;
        return_on_avx512!(self.level, byte_rows::add_multiple(divisor, target, source, factor));
        return_on_avx2!(self.level, byte_rows::add_multiple(divisor, target, source, factor));
        for (a, &b) in target.iter_mut().zip(source) {
            *a = divisor.reduce(u16::from(*a) + u16::from(factor) * u16::from(b));
        }
    }

    fn multiply(&self, product: Product<u8>) {
        let divisor = self.divisor;
        return_on_avx512!(self.level, bytes::multiply_add(divisor, product));
        return_on_avx2!(self.level, bytes::multiply_add(divisor, product));
        if divisor.value <= 16 || divisor.value.is_power_of_two() {
            tiles::multiply_add::<_, 4, 32>(Narrow(divisor), product);
        } else {
            let wide = Wide { divisor, reciprocal: 1.0 / f32::from(divisor.value) };
            tiles::multiply_add::<_, 4, 16>(wide, product);
        }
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
        row.fill_with(|| random.index(self.divisor.value.into()) as u8);
    }

    fn add_multiple(&self, target: &mut [u8], source: &[u8], factor: &Natural) {
        self.add_byte_multiple(target, source, word(factor) as u8);
    }

    fn scale(&self, cells: &mut [u8], factor: &Natural) {
        let (divisor, factor) = (self.divisor, word(factor) as u8);
        return_on_avx512!(self.level, byte_rows::scale(divisor, cells, factor));
        return_on_avx2!(self.level, byte_rows::scale(divisor, cells, factor));
        for cell in cells {
            *cell = divisor.reduce(u16::from(factor) * u16::from(*cell));
        }
    }

    fn multiply_add(&self, shape: Shape, target: &mut [u8], left: &[u8], right: &[u8]) {
        let product = Product { shape, target, left, right };
        if product.is_sparse() {
            return product.by_rows(self, |target, source, factor| self.add_byte_multiple(target, source, factor));
        }
        product.in_slabs(self.level.nanoseconds(2.5e-3), |slab| self.multiply(slab));
    }

    fn clear_column(&self, block: &mut [u8], pivot: &[u8], column: usize, _: &Natural) {
        return_on_avx512!(self.level, byte_rows::clear_column(self.divisor, block, pivot, column));
        return_on_avx2!(self.level, byte_rows::clear_column(self.divisor, block, pivot, column));
        for row in block.chunks_exact_mut(pivot.len()).filter(|row| row[column] != 0) {
            self.add_byte_multiple(row, pivot, (self.divisor.value - u16::from(row[column])) as u8);
        }
    }

    fn gather_columns(&self, target: &mut [u8], source: &[u8], columns: usize, chosen: &[usize]) {
        return_on_avx512!(self.level, gather::bytes(target, source, columns, chosen));
        // The shuffles are planned once, which a few rows do not repay.
        if source.len() >= 8 * columns && super::long_runs(chosen, 48).is_none() {
            return_on_avx2!(self.level, gather::bytes(target, source, columns, chosen));
        }
        super::gather_cells(target, source, columns, chosen);
    }

    fn transpose(&self, target: &mut [u8], source: &[u8], rows: usize, columns: usize) {
        const BAND: usize = 64;
        if rows < 8 || columns < 8 {
            return super::transpose_cells(target, source, rows, columns);
        }
        // Squares of side 8, of which the last in each direction overlaps the one before.
        for band in (0..rows).step_by(BAND) {
            for left in (0..columns).step_by(8).map(|left| left.min(columns - 8)) {
                for top in (band..rows.min(band + BAND)).step_by(8).map(|top| top.min(rows - 8)) {
                    let word =
                        |row: usize| *source[(top + row) * columns + left..].first_chunk().expect("eight columns");
                    let mut square: [u64; 8] = std::array::from_fn(|row| u64::from_le_bytes(word(row)));
                    tiles::transpose_square(&mut square);
                    for (column, line) in square.iter().enumerate() {
                        target[(left + column) * rows + top..][..8].copy_from_slice(&line.to_le_bytes());
                    }
                }
            }
        }
    }
}
