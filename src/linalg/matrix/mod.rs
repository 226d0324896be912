//! Dense matrices over Z/n: making them, and their entries.

mod arithmetic;
mod layout;
mod restriction;
mod rows;

use super::kernels::{Cell, Cells, Kernel, Kernels, convert, with_kernel};
use super::{Modulus, Natural, Random};
use crate::error::Error;
use crate::monitor::abandon;
use num_traits::One;
use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A matrix over Z/n. The modulus decides whether it is kept as bits, pairs of bits, bytes, words or big integers.
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    modulus: Modulus,
    rows: usize,
    columns: usize,
    /// The cells in a row.
    stride: usize,
    cells: Cells,
}

impl Matrix {
    /// The most memory that one matrix may take. A larger one ends the computation with [`Error::Limit`].
    pub const MAX_BYTES: u128 = 1 << 30;

    /// The memory that a dense matrix of this size takes. Modulo 3 and 4 it counts a byte for each entry, since the
    /// seeded choices that stored files rest on depend on it.
    pub fn estimated_bytes(modulus: &Modulus, rows: usize, columns: usize) -> u128 {
        let columns = columns as u128;
        let row = match modulus.kernels() {
            Kernels::Bits(_) => 8 * columns.div_ceil(64),
            Kernels::BitPairs(_) | Kernels::Bytes(_) => columns,
            Kernels::Words(_) => 8 * columns,
            Kernels::Big(_) => (size_of::<Natural>() as u128 + u128::from(modulus.value().bits() / 8)) * columns,
        };
        row.saturating_mul(rows as u128 * modulus.degree() as u128)
    }

    fn check_size(modulus: &Modulus, rows: usize, columns: usize) {
        let bytes = Self::estimated_bytes(modulus, rows, columns);
        if bytes > Self::MAX_BYTES {
            let limit = Self::MAX_BYTES >> 20;
            abandon(Error::Limit(format!(
                "this needs a {rows} × {columns} matrix, past the limit of {limit} MiB for one matrix"
            )));
        }
        // A failed allocation would abort the process. So ask first, with room for the copies that will follow.
        if bytes > Self::MAX_BYTES / 64 && !can_allocate((2 * bytes) as usize) {
            abandon(Error::Limit(format!("this needs a {rows} × {columns} matrix, past the limit of the free memory")));
        }
    }

    pub fn zero(modulus: &Modulus, rows: usize, columns: usize) -> Self {
        fn zeros<K: Kernel>(_: &K, count: usize) -> Cells {
            K::Cell::wrap(vec![K::Cell::default(); count])
        }
        Self::check_size(modulus, rows, columns);
        with_kernel!(modulus, |kernel| {
            let stride = kernel.stride(columns);
            Self { modulus: modulus.clone(), rows, columns, stride, cells: zeros(kernel, rows * stride) }
        })
    }

    pub fn identity(modulus: &Modulus, size: usize) -> Self {
        Self::unit_rows(modulus, size, 0..size)
    }

    /// The matrix whose row i is 1 in the column `positions[i]`, and 0 elsewhere.
    pub fn unit_rows(modulus: &Modulus, columns: usize, positions: impl ExactSizeIterator<Item = usize>) -> Self {
        let mut matrix = Self::zero(modulus, positions.len(), columns);
        let one = Natural::one();
        positions.enumerate().for_each(|(row, column)| matrix.set(row, column, &one));
        matrix
    }

    pub fn diagonal(modulus: &Modulus, entries: &[Natural]) -> Self {
        let mut matrix = Self::zero(modulus, entries.len(), entries.len());
        entries.iter().enumerate().for_each(|(index, entry)| matrix.set(index, index, entry));
        matrix
    }

    /// The matrix with `entry(row, column)`, reduced, at each place.
    pub fn from_fn(
        modulus: &Modulus,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Natural,
    ) -> Self {
        let mut matrix = Self::zero(modulus, rows, columns);
        for row in 0..rows {
            crate::monitor::checkpoint();
            (0..columns).for_each(|column| matrix.set(row, column, &entry(row, column)));
        }
        matrix
    }

    pub fn random(modulus: &Modulus, rows: usize, columns: usize, random: &mut Random) -> Self {
        let mut matrix = Self::zero(modulus, rows, columns);
        for row in 0..rows {
            with_kernel!(modulus, |kernel| kernel.fill_random(matrix.row_cells_mut(row), columns, random));
        }
        matrix
    }

    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    fn is_empty(&self) -> bool {
        self.rows == 0 || self.columns == 0
    }

    fn row_cells<C: Cell>(&self, row: usize) -> &[C] {
        &C::of(&self.cells)[row * self.stride..][..self.stride]
    }

    fn row_cells_mut<C: Cell>(&mut self, row: usize) -> &mut [C] {
        &mut C::of_mut(&mut self.cells)[row * self.stride..][..self.stride]
    }

    pub fn get(&self, row: usize, column: usize) -> Natural {
        assert!(column < self.columns);
        with_kernel!(self.modulus, |kernel| kernel.get(self.row_cells(row), column))
    }

    /// Sets an entry to `value`, reduced.
    pub fn set(&mut self, row: usize, column: usize, value: &Natural) {
        assert!(column < self.columns);
        if value >= self.modulus.value() {
            return self.set(row, column, &(value % self.modulus.value()));
        }
        let cells = row * self.stride..(row + 1) * self.stride;
        with_kernel!(self.modulus, |kernel| kernel.set(&mut Cell::of_mut(&mut self.cells)[cells], column, value));
    }

    /// Overwrites a whole row with `values`, reduced.
    pub fn set_row_from_bytes(&mut self, row: usize, values: &[u8]) {
        assert_eq!(values.len(), self.columns);
        self.modulus.kernels().write_bytes(&mut self.cells, row, values);
    }

    /// Overwrites a whole row with `values`, reduced.
    pub fn set_row_from_words(&mut self, row: usize, values: &[u64]) {
        assert_eq!(values.len(), self.columns);
        self.modulus.kernels().write_words(&mut self.cells, row, values);
    }

    pub fn row_entries(&self, row: usize) -> Vec<Natural> {
        (0..self.columns).map(|column| self.get(row, column)).collect()
    }

    /// The first column from `start` on in which the row is not 0.
    pub fn first_nonzero(&self, row: usize, start: usize) -> Option<usize> {
        with_kernel!(self.modulus, |kernel| kernel.first_nonzero(self.row_cells(row), start))
    }

    /// The positions of the rows that are not 0.
    pub fn nonzero_rows(&self) -> Vec<usize> {
        (0..self.rows()).filter(|&row| self.first_nonzero(row, 0).is_some()).collect()
    }

    /// The columns in which the row is not 0.
    pub fn support(&self, row: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.first_nonzero(row, 0), move |column| self.first_nonzero(row, column + 1))
    }

    pub fn is_zero(&self) -> bool {
        with_kernel!(self.modulus, |kernel| kernel.first_nonzero(Cell::of(&self.cells), 0).is_none())
    }

    /// The entries, read as integers in `0..n`, over another modulus.
    pub fn over(&self, modulus: &Modulus) -> Self {
        self.borrowed_over(modulus).into_owned()
    }

    /// As [`Self::over`], with no copy when the modulus is the same.
    pub fn borrowed_over(&self, modulus: &Modulus) -> Cow<'_, Self> {
        if *modulus == self.modulus {
            return Cow::Borrowed(self);
        }
        let mut converted = Self::zero(modulus, self.rows, self.columns);
        if !self.is_empty() && !modulus.value().is_one() && !self.modulus.value().is_one() {
            assert!(modulus.degree() == 1 && self.modulus.degree() == 1);
            convert(modulus, &mut converted.cells, &self.modulus, &self.cells, self.columns);
        }
        Cow::Owned(converted)
    }
}

fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    // An allocation that is never used could be optimised away.
    std::hint::black_box(&probe);
    granted
}

impl Hash for Matrix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.cells.hash(state);
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<Vec<Natural>> = (0..self.rows).map(|row| self.row_entries(row)).collect();
        write!(f, "{rows:?} over {:?}", self.modulus)
    }
}
