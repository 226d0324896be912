//! Cutting, joining and rearranging matrices.

use super::Matrix;
use crate::linalg::Modulus;
use crate::linalg::kernels::{Cell, Cells, Kernel, with_kernel};
use std::borrow::Borrow;
use std::ops::Range;

impl Matrix {
    pub fn row(&self, row: usize) -> Self {
        self.row_range(row..row + 1)
    }

    pub fn row_range(&self, rows: Range<usize>) -> Self {
        fn cut<K: Kernel>(_: &K, matrix: &Matrix, rows: Range<usize>) -> Matrix {
            let cells = K::Cell::of(&matrix.cells)[rows.start * matrix.stride..rows.end * matrix.stride].to_vec();
            Matrix { modulus: matrix.modulus.clone(), rows: rows.len(), cells: Cell::wrap(cells), ..*matrix }
        }
        with_kernel!(self.modulus, |kernel| cut(kernel, self, rows))
    }

    /// The rows before `at`, and those from there on.
    pub fn split_rows(mut self, at: usize) -> (Self, Self) {
        fn truncate<K: Kernel>(_: &K, cells: &mut Cells, length: usize) {
            K::Cell::of_mut(cells).truncate(length);
        }
        let lower = self.row_range(at..self.rows);
        with_kernel!(self.modulus, |kernel| truncate(kernel, &mut self.cells, at * self.stride));
        (Self { rows: at, ..self }, lower)
    }

    /// The rows, at most `size` at a time. A matrix that fits is not copied.
    pub fn into_chunks(self, size: usize) -> impl Iterator<Item = Self> {
        let (rows, mut whole) = (self.rows, Some(self));
        (0..rows).step_by(size).filter_map(move |start| match &whole {
            Some(matrix) if rows > size => Some(matrix.row_range(start..rows.min(start + size))),
            _ => whole.take(),
        })
    }

    /// Each row as a matrix of its own.
    pub fn each_row(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (0..self.rows).map(|row| self.row(row))
    }

    pub fn select_rows(&self, chosen: &[usize]) -> Self {
        let mut selection = Self::zero(&self.modulus, chosen.len(), self.columns);
        chosen.iter().enumerate().for_each(|(to, &from)| selection.copy_rows(to, self, from..from + 1));
        selection
    }

    pub fn select_columns(&self, chosen: &[usize]) -> Self {
        let mut selection = Self::zero(&self.modulus, self.rows, chosen.len());
        if !selection.is_empty() {
            let (target, source) = (&mut selection.cells, &self.cells);
            with_kernel!(self.modulus, |kernel| {
                kernel.gather_columns(Cell::of_mut(target), Cell::of(source), self.columns, chosen)
            });
        }
        selection
    }

    pub fn column_range(&self, columns: Range<usize>) -> Self {
        self.block(0..self.rows, columns)
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        assert!(columns.end <= self.columns);
        let mut block = Self::zero(&self.modulus, rows.len(), columns.len());
        for (to, from) in rows.enumerate() {
            with_kernel!(self.modulus, |kernel| {
                kernel.copy_run(block.row_cells_mut(to), 0, self.row_cells(from), columns.start, columns.len())
            });
        }
        block
    }

    /// Overwrites the rows from `to` on with some rows of `source`.
    pub fn copy_rows(&mut self, to: usize, source: &Self, rows: Range<usize>) {
        fn copy<K: Kernel>(_: &K, target: &mut Matrix, to: usize, source: &Matrix, rows: Range<usize>) {
            let cells = &K::Cell::of(&source.cells)[rows.start * source.stride..rows.end * source.stride];
            K::Cell::of_mut(&mut target.cells)[to * source.stride..][..cells.len()].clone_from_slice(cells);
        }
        assert!(self.modulus == source.modulus && self.columns == source.columns);
        with_kernel!(source.modulus, |kernel| copy(kernel, self, to, source, rows));
    }

    /// Overwrites the block whose top left entry is at (`row`, `column`).
    pub fn paste(&mut self, row: usize, column: usize, block: &Self) {
        assert!(self.modulus == block.modulus && column + block.columns <= self.columns);
        for from in 0..block.rows {
            with_kernel!(block.modulus, |kernel| {
                kernel.copy_run(self.row_cells_mut(row + from), column, block.row_cells(from), 0, block.columns)
            });
        }
    }

    /// Puts the rows of `other` below these.
    pub fn append(&mut self, other: &Self) {
        fn extend<K: Kernel>(_: &K, target: &mut Matrix, source: &Matrix) {
            K::Cell::of_mut(&mut target.cells).extend_from_slice(Cell::of(&source.cells));
        }
        assert!(self.modulus == other.modulus && self.columns == other.columns);
        Self::check_size(&self.modulus, self.rows + other.rows, self.columns);
        with_kernel!(other.modulus, |kernel| extend(kernel, self, other));
        self.rows += other.rows;
    }

    /// The parts, each `columns` wide, one below another.
    pub fn stack<M: Borrow<Self>>(modulus: &Modulus, columns: usize, parts: impl IntoIterator<Item = M>) -> Self {
        let mut stack = Self::zero(modulus, 0, columns);
        parts.into_iter().for_each(|part| stack.append(part.borrow()));
        stack
    }

    /// The block matrix [self | right].
    pub fn beside(&self, right: &Self) -> Self {
        Self::side_by_side(&self.modulus, self.rows, &[self, right])
    }

    /// The parts, each `rows` high and read over `modulus`, from left to right.
    pub fn side_by_side<M: Borrow<Self>>(modulus: &Modulus, rows: usize, parts: &[M]) -> Self {
        let mut joined = Self::zero(modulus, rows, parts.iter().map(|part| part.borrow().columns).sum());
        let mut column = 0;
        for part in parts.iter().map(M::borrow) {
            assert_eq!(part.rows, rows);
            joined.paste(0, column, &part.borrowed_over(modulus));
            column += part.columns;
        }
        joined
    }

    /// The blocks, each read over `modulus`, down a diagonal.
    pub fn block_diagonal(modulus: &Modulus, blocks: &[&Self]) -> Self {
        let rows = blocks.iter().map(|block| block.rows).sum();
        let mut whole = Self::zero(modulus, rows, blocks.iter().map(|block| block.columns).sum());
        let (mut row, mut column) = (0, 0);
        for block in blocks {
            whole.paste(row, column, &block.borrowed_over(modulus));
            row += block.rows;
            column += block.columns;
        }
        whole
    }

    pub fn transpose(&self) -> Self {
        let mut transpose = Self::zero(&self.modulus, self.columns, self.rows);
        if !self.is_empty() {
            let (target, source) = (&mut transpose.cells, &self.cells);
            with_kernel!(self.modulus, |kernel| {
                kernel.transpose(Cell::of_mut(target), Cell::of(source), self.rows, self.columns)
            });
        }
        transpose
    }

    /// The same entries in the same reading order, in another shape.
    pub fn reshaped(self, rows: usize, columns: usize) -> Self {
        assert_eq!(rows * columns, self.rows * self.columns);
        with_kernel!(self.modulus, |kernel| {
            let stride = kernel.stride(columns);
            let unpadded = |width: usize| kernel.stride(width + 1) == kernel.stride(width) + 1;
            if self.is_empty() || unpadded(columns) && unpadded(self.columns) {
                return Self { rows, columns, stride, ..self };
            }
            let mut reshaped = Self::zero(&self.modulus, rows, columns);
            let (mut row, mut from) = (0, 0);
            for target in 0..rows {
                let (target, mut to) = (reshaped.row_cells_mut(target), 0);
                while to < columns {
                    let length = (columns - to).min(self.columns - from);
                    kernel.copy_run(target, to, self.row_cells(row), from, length);
                    to += length;
                    (row, from) = if from + length == self.columns { (row + 1, 0) } else { (row, from + length) };
                }
            }
            reshaped
        })
    }

    /// All the entries as one row.
    pub fn flattened(self) -> Self {
        let length = self.rows * self.columns;
        self.reshaped(1, length)
    }
}
