//! Elementary row operations, with reduced scalars.

use super::Matrix;
use crate::linalg::Natural;
use crate::linalg::kernels::{Cell, Kernel, with_kernel};

impl Matrix {
    /// Row `row` += factor·(row `from` of `source`).
    pub fn add_row_multiple(&mut self, row: usize, source: &Self, from: usize, factor: &Natural) {
        assert!(self.modulus == source.modulus && self.columns == source.columns);
        with_kernel!(source.modulus, |kernel| {
            kernel.add_multiple(self.row_cells_mut(row), source.row_cells(from), factor)
        });
    }

    pub(in crate::linalg) fn scale_row(&mut self, row: usize, factor: &Natural) {
        let cells = row * self.stride..(row + 1) * self.stride;
        with_kernel!(self.modulus, |kernel| kernel.scale(&mut Cell::of_mut(&mut self.cells)[cells], factor));
    }

    /// Replaces two rows by `transform` times them.
    pub(in crate::linalg) fn mix_rows(&mut self, rows: [usize; 2], transform: &[[Natural; 2]; 2]) {
        let old = self.select_rows(&rows);
        for (index, &row) in rows.iter().enumerate() {
            self.scale_row(row, &transform[index][index]);
            self.add_row_multiple(row, &old, 1 - index, &transform[index][1 - index]);
        }
    }

    /// Subtracts multiples of row `pivot`, which is 1 in `column`, to make every other row 0 there.
    pub(in crate::linalg) fn clear_column(&mut self, pivot: usize, column: usize) {
        with_kernel!(self.modulus, |kernel| {
            let (above, rest) = Cell::of_mut(&mut self.cells).split_at_mut(pivot * self.stride);
            let (pivot, below) = rest.split_at_mut(self.stride);
            kernel.clear_column(above, pivot, column, self.modulus.value());
            kernel.clear_column(below, pivot, column, self.modulus.value());
        });
    }

    /// The number of rows up to which row operations beat products.
    pub(in crate::linalg) fn elimination_rows(&self) -> usize {
        fn of<K: Kernel>(_: &K) -> usize {
            K::ELIMINATION_ROWS
        }
        with_kernel!(self.modulus, |kernel| of(kernel))
    }
}
