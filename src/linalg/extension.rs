//! GF(p^k) as k slices over GF(p). A product costs k² products over GF(p), where k × k blocks would cost k³.
//!
//! The element Σ c_j·z^j is the number Σ c_j·p^j. A row is its slices one after another, so a block of r rows is also
//! a block of r·k rows over GF(p).

use super::kernels::{Kernel, Shape};
use super::{Natural, Random};
use num_traits::{ToPrimitive, Zero};

/// A product makes its partial products for this many cells of the result at a time.
const CELLS_AT_A_TIME: usize = 1 << 18;

/// GF(p)[z] modulo a monic irreducible polynomial, for p < 256 and fewer than 2^64 elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    pub prime: u64,
    /// z^k = Σ top_power[j]·z^j.
    pub top_power: Vec<u64>,
}

impl Extension {
    pub fn degree(&self) -> usize {
        self.top_power.len()
    }

    fn digits(&self, element: &Natural) -> impl Iterator<Item = u64> {
        let numbers = std::iter::successors(element.to_u64(), |number| Some(number / self.prime));
        numbers.take(self.degree()).map(|number| number % self.prime)
    }

    fn number(&self, digits: impl Iterator<Item = u64>) -> Natural {
        let (number, _) =
            digits.fold((0, 1), |(sum, place), digit| (sum + digit % self.prime * place, place * self.prime));
        number.into()
    }

    pub fn add(&self, left: &Natural, right: &Natural) -> Natural {
        self.number(self.digits(left).zip(self.digits(right)).map(|(a, b)| a + b))
    }

    pub fn negate(&self, element: &Natural) -> Natural {
        self.number(self.digits(element).map(|digit| self.prime - digit))
    }

    pub fn multiply(&self, left: &Natural, right: &Natural) -> Natural {
        let (degree, right) = (self.degree(), self.digits(right).collect::<Vec<u64>>());
        let mut sums = vec![0; 2 * degree];
        for (power, digit) in self.digits(left).enumerate() {
            sums[power..].iter_mut().zip(&right).for_each(|(sum, other)| *sum += digit * other);
        }
        for power in (0..degree - 1).rev() {
            let digit = sums[power + degree] % self.prime;
            sums[power..].iter_mut().zip(&self.top_power).for_each(|(sum, other)| *sum += digit * other);
        }
        self.number(sums.into_iter().take(degree))
    }
}

/// The kernel of an extension, on that of its prime field.
pub struct Sliced<'a, K> {
    pub base: &'a K,
    pub field: &'a Extension,
}

impl<K: Kernel> Sliced<'_, K> {
    fn slice_length(&self, row: &[K::Cell]) -> usize {
        (row.len() / self.field.degree()).max(1)
    }

    /// target += Σ z^a·terms[a], where `add_term(a, cells)` adds terms[a] to cells.
    fn add_powers(&self, target: &mut [K::Cell], mut add_term: impl FnMut(usize, &mut [K::Cell])) {
        let (degree, length) = (self.field.degree(), target.len() / self.field.degree());
        let mut sums = vec![K::Cell::default(); (2 * degree - 1) * length];
        sums[..target.len()].clone_from_slice(target);
        (0..degree).for_each(|power| add_term(power, &mut sums[power * length..][..target.len()]));
        for power in (0..degree - 1).rev() {
            let (low, high) = sums[power * length..].split_at_mut(target.len());
            for (place, &digit) in self.field.top_power.iter().enumerate().filter(|(_, digit)| **digit != 0) {
                self.base.add_multiple(&mut low[place * length..][..length], &high[..length], &digit.into());
            }
        }
        target.clone_from_slice(&sums[..target.len()]);
    }
}

/// Factors outside the prime field apply to single rows, not to whole blocks.
impl<K: Kernel> Kernel for Sliced<'_, K> {
    type Cell = K::Cell;
    const ELIMINATION_ROWS: usize = 8;

    fn stride(&self, columns: usize) -> usize {
        self.field.degree() * self.base.stride(columns)
    }

    fn get(&self, row: &[K::Cell], column: usize) -> Natural {
        let digit = |slice| self.base.get(slice, column).to_u64().expect("the prime is small");
        self.field.number(row.chunks_exact(self.slice_length(row)).map(digit))
    }

    fn set(&self, row: &mut [K::Cell], column: usize, value: &Natural) {
        let slices = row.chunks_exact_mut(self.slice_length(row));
        slices.zip(self.field.digits(value)).for_each(|(slice, digit)| self.base.set(slice, column, &digit.into()));
    }

    fn fill_random(&self, row: &mut [K::Cell], columns: usize, random: &mut Random) {
        row.chunks_exact_mut(self.slice_length(row)).for_each(|slice| self.base.fill_random(slice, columns, random));
    }

    fn add_multiple(&self, target: &mut [K::Cell], source: &[K::Cell], factor: &Natural) {
        if *factor < self.field.prime.into() {
            return self.base.add_multiple(target, source, factor);
        }
        let mut digits = self.field.digits(factor);
        self.add_powers(target, |_, cells| self.base.add_multiple(cells, source, &digits.next().unwrap_or(0).into()));
    }

    fn scale(&self, cells: &mut [K::Cell], factor: &Natural) {
        if *factor < self.field.prime.into() {
            return self.base.scale(cells, factor);
        }
        let source = cells.to_vec();
        cells.fill(K::Cell::default());
        self.add_multiple(cells, &source, factor);
    }

    fn multiply_add(&self, shape: Shape, target: &mut [K::Cell], left: &[K::Cell], right: &[K::Cell]) {
        let (degree, stride, one) = (self.field.degree(), self.stride(shape.columns), Natural::from(1u8));
        // Read `right` with its slices side by side: one product then gives every slice times every slice.
        let columns = stride * 64 / self.base.stride(64);
        let height = (CELLS_AT_A_TIME / stride).max(64);
        for (target, left) in target.chunks_mut(height * stride).zip(left.chunks(height * self.stride(shape.inner))) {
            let mut partial = vec![K::Cell::default(); degree * target.len()];
            let shape = Shape { rows: partial.len() / stride, inner: shape.inner, columns };
            self.base.multiply_add(shape, &mut partial, left, right);
            for (row, terms) in target.chunks_exact_mut(stride).zip(partial.chunks_exact(degree * stride)) {
                self.add_powers(row, |power, cells| {
                    self.base.add_multiple(cells, &terms[power * stride..][..stride], &one)
                });
            }
        }
    }

    fn clear_column(&self, block: &mut [K::Cell], pivot: &[K::Cell], column: usize, _: &Natural) {
        for row in block.chunks_exact_mut(pivot.len()) {
            let entry = self.get(row, column);
            if !entry.is_zero() {
                self.add_multiple(row, pivot, &self.field.negate(&entry));
            }
        }
    }

    fn first_nonzero(&self, row: &[K::Cell], start: usize) -> Option<usize> {
        row.chunks_exact(self.slice_length(row)).filter_map(|slice| self.base.first_nonzero(slice, start)).min()
    }

    fn copy_run(&self, target: &mut [K::Cell], to: usize, source: &[K::Cell], from: usize, length: usize) {
        let slices =
            target.chunks_exact_mut(self.slice_length(target)).zip(source.chunks_exact(self.slice_length(source)));
        slices.for_each(|(target, source)| self.base.copy_run(target, to, source, from, length));
    }

    fn gather_columns(&self, target: &mut [K::Cell], source: &[K::Cell], columns: usize, chosen: &[usize]) {
        self.base.gather_columns(target, source, columns, chosen);
    }

    fn transpose(&self, target: &mut [K::Cell], source: &[K::Cell], rows: usize, columns: usize) {
        let (degree, wide, tall) = (self.field.degree(), self.base.stride(columns), self.base.stride(rows));
        for power in 0..degree {
            let slice = source.chunks_exact(wide).skip(power).step_by(degree).collect::<Vec<_>>().concat();
            let mut transposed = vec![K::Cell::default(); columns * tall];
            self.base.transpose(&mut transposed, &slice, rows, columns);
            let places = target.chunks_exact_mut(tall).skip(power).step_by(degree);
            places.zip(transposed.chunks_exact(tall)).for_each(|(place, row)| place.clone_from_slice(row));
        }
    }
}
