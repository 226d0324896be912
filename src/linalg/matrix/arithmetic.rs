//! Sums and products of matrices. The operands share a modulus.

use super::Matrix;
use crate::linalg::Natural;
use crate::linalg::kernels::{Cell, Cells, Kernel, Kernels, Shape, with_kernel};
use crate::monitor::checkpoint;
use num_traits::{One, Zero};

impl Matrix {
    /// self += factor·other.
    pub fn add_multiple(&mut self, other: &Self, factor: &Natural) {
        assert!(self.modulus == other.modulus && self.rows == other.rows && self.columns == other.columns);
        let factor = factor % self.modulus.value();
        if self.needs_rows(&factor) {
            (0..self.rows).for_each(|row| self.add_row_multiple(row, other, row, &factor));
        } else if !factor.is_zero() {
            let (target, source) = (&mut self.cells, &other.cells);
            with_kernel!(self.modulus, |kernel| kernel.add_multiple(Cell::of_mut(target), Cell::of(source), &factor));
        }
    }

    /// Whether a factor lies outside the prime field, so that it mixes the slices of each row.
    fn needs_rows(&self, factor: &Natural) -> bool {
        self.modulus.extension().is_some_and(|field| *factor >= field.prime.into())
    }

    /// self += value·1, for a square matrix.
    pub fn add_scalar(&mut self, value: &Natural) {
        let value = value % self.modulus.value();
        (0..self.rows).for_each(|index| self.set(index, index, &self.modulus.add(&self.get(index, index), &value)));
    }

    pub fn sum(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_multiple(other, &Natural::one());
        sum
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_multiple(other, &self.modulus.minus_one());
        difference
    }

    pub fn scaled(mut self, factor: &Natural) -> Self {
        let factor = factor % self.modulus.value();
        if self.needs_rows(&factor) {
            (0..self.rows).for_each(|row| self.scale_row(row, &factor));
        } else if !factor.is_one() {
            with_kernel!(self.modulus, |kernel| kernel.scale(Cell::of_mut(&mut self.cells), &factor));
        }
        self
    }

    pub fn negated(self) -> Self {
        let minus_one = self.modulus.minus_one();
        self.scaled(&minus_one)
    }

    /// self += left·right.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        assert!(self.modulus == left.modulus && self.modulus == right.modulus);
        assert!(self.rows == left.rows && left.columns == right.rows && self.columns == right.columns);
        checkpoint();
        if self.is_empty() || left.is_empty() {
            return;
        }
        let shape = Shape { rows: self.rows, inner: left.columns, columns: self.columns };
        with_kernel!(self.modulus, |kernel| {
            kernel.multiply_add(shape, Cell::of_mut(&mut self.cells), Cell::of(&left.cells), Cell::of(&right.cells))
        });
    }

    pub fn product(&self, right: &Self) -> Self {
        let mut product = Self::zero(&self.modulus, self.rows, right.columns);
        product.add_product(self, right);
        product
    }

    pub fn power(&self, exponent: &Natural) -> Self {
        if exponent.is_zero() {
            return Self::identity(&self.modulus, self.rows);
        }
        (0..exponent.bits() - 1).rev().fold(self.clone(), |power, bit| {
            let square = power.product(&power);
            if exponent.bit(bit) { square.product(self) } else { square }
        })
    }

    /// The matrix of blocks self[i, j]·right.
    pub fn kronecker(&self, right: &Self) -> Self {
        let (rows, columns) = (self.rows.saturating_mul(right.rows), self.columns.saturating_mul(right.columns));
        let mut product = Self::zero(&self.modulus, rows, columns);
        for row in 0..self.rows {
            checkpoint();
            for column in self.support(row) {
                let block = right.clone().scaled(&self.get(row, column));
                product.paste(row * right.rows, column * right.columns, &block);
            }
        }
        product
    }

    /// Reduces column j modulo `divisors[j]`.
    pub(in crate::linalg) fn reduce_columns(&mut self, divisors: &[Natural]) {
        let on_words = |a: u64, d: u128| if u128::from(a) < d { a } else { a % d as u64 };
        self.combine_columns(divisors, |a, d, r| a - byte_quotient(a, r) * d, on_words, |a, d| a % d);
    }

    /// Multiplies column j by `factors[j]`, where every product stays below the modulus.
    pub(in crate::linalg) fn multiply_columns(&mut self, factors: &[Natural]) {
        self.combine_columns(factors, |a, f, _| a * f, |a, f| a.wrapping_mul(f as u64), |a, f| a * f);
    }

    /// Divides column j by `divisors[j]`, as integers.
    pub(in crate::linalg) fn divide_columns(&mut self, divisors: &[Natural]) {
        let on_words = |a: u64, d: u128| if u128::from(a) < d { 0 } else { a / d as u64 };
        self.combine_columns(divisors, |a, _, r| byte_quotient(a, r), on_words, |a, d| a / d);
    }

    /// Each entry divided by a divisor of the modulus, as integers.
    pub fn divided(mut self, divisor: &Natural) -> Self {
        if !divisor.is_one() {
            self.divide_columns(&vec![divisor.clone(); self.columns]);
        }
        self
    }

    /// Replaces each entry of column j by an operation on it and `operands[j]`, which is at most the modulus.
    /// The operation on bytes also gets ⌊65535/operand⌋, so that it can do without division.
    fn combine_columns(
        &mut self,
        operands: &[Natural],
        on_bytes: impl Fn(u16, u16, u16) -> u16,
        on_words: impl Fn(u64, u128) -> u64,
        on_big: impl Fn(&Natural, &Natural) -> Natural,
    ) {
        fn narrow<T: for<'a> TryFrom<&'a Natural>>(operands: &[Natural]) -> Vec<T> {
            operands.iter().map(|operand| T::try_from(operand).ok().expect("at most the modulus")).collect()
        }
        fn apply<C, T>(cells: &mut [C], operands: &[T], operation: impl Fn(&C, &T) -> C) {
            for row in cells.chunks_exact_mut(operands.len()) {
                row.iter_mut().zip(operands).for_each(|(cell, operand)| *cell = operation(cell, operand));
            }
        }
        let packed = self.modulus.value() == &Natural::from(2u8);
        match &mut self.cells {
            _ if operands.is_empty() || self.columns == 0 => {}
            Cells::Pairs(cells) => {
                let Kernels::BitPairs(kernel) = self.modulus.kernels() else { unreachable!("it decides the storage") };
                let images: [[u16; 4]; 5] = std::array::from_fn(|operand| {
                    let operand = operand.max(1) as u16;
                    [0, 1, 2, 3].map(|entry| on_bytes(entry, operand, u16::MAX / operand))
                });
                let operands: Vec<u16> = narrow(operands);
                let operands = operands.repeat(self.columns / operands.len());
                kernel.map_columns(cells, self.columns, |column, entry| {
                    images[usize::from(operands[column])][usize::from(entry)]
                });
            }
            Cells::Bytes(cells) => {
                let operands: Vec<u16> = narrow(operands);
                let reciprocals: Vec<u16> = operands.iter().map(|&operand| u16::MAX / operand.max(1)).collect();
                for row in cells.chunks_exact_mut(operands.len()) {
                    for ((cell, &operand), &reciprocal) in row.iter_mut().zip(&operands).zip(&reciprocals) {
                        *cell = on_bytes((*cell).into(), operand, reciprocal) as u8;
                    }
                }
            }
            Cells::Words(cells) if !packed => apply(cells, &narrow(operands), |&a, &b| on_words(a, b)),
            Cells::Big(cells) => apply(cells, operands, on_big),
            Cells::Words(_) => {
                let entry = |row, column| on_big(&self.get(row, column), &operands[column % operands.len()]);
                *self = Self::from_fn(&self.modulus, self.rows, self.columns, entry);
            }
        }
    }
}

/// ⌊byte/d⌋, for 1 ≤ d ≤ 256, from `reciprocal` = ⌊65535/d⌋.
fn byte_quotient(byte: u16, reciprocal: u16) -> u16 {
    ((u32::from(byte + 1) * u32::from(reciprocal)) >> 16) as u16
}
