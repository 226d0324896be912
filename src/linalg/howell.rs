//! The Howell form of a row span over Z/n. It needs gcds only.

use super::{Matrix, Modulus, Natural};
use crate::monitor::checkpoint;
use num_integer::Integer;
use num_traits::Zero;
use std::collections::BTreeMap;

/// Rows with distinct leading columns and leading entries that divide n, such that the elements of the span that
/// start at column j or later are spanned by the rows that do.
///
/// Only the first `width` columns can lead. The others are carried along, to record row operations.
#[derive(Clone, Debug)]
pub struct Howell {
    rows: Matrix,
    /// The row that each leading column belongs to.
    leaders: BTreeMap<usize, usize>,
    width: usize,
}

impl Howell {
    pub fn new(modulus: &Modulus, columns: usize, width: usize) -> Self {
        Self { rows: Matrix::zero(modulus, 0, columns), leaders: BTreeMap::new(), width }
    }

    pub fn rows(&self) -> &Matrix {
        &self.rows
    }

    /// Adds one row to the span, and says whether that grew.
    pub fn insert(&mut self, mut vector: Matrix) -> bool {
        checkpoint();
        let modulus = self.rows.modulus().clone();
        let (mut grew, mut start) = (false, 0);
        while let Some(column) = vector.first_nonzero(0, start).filter(|&column| column < self.width) {
            start = column + 1;
            let entry = vector.get(0, column);
            let Some(&row) = self.leaders.get(&column) else {
                vector = vector.scaled(&modulus.normalising_unit(&entry));
                self.leaders.insert(column, self.rows.rows());
                self.rows.append(&vector);
                // The multiple that kills the leading entry must be in the span of the later rows.
                let annihilator = modulus.value() / vector.get(0, column);
                vector = vector.scaled(&annihilator);
                grew = true;
                continue;
            };
            let leading = self.rows.get(row, column);
            let (quotient, remainder) = entry.div_rem(&leading);
            if remainder.is_zero() {
                vector.add_row_multiple(0, &self.rows, row, &modulus.negate(&quotient));
            } else {
                vector.append(&self.rows.row(row));
                vector.mix_rows([1, 0], &modulus.bezout(&leading, &entry));
                self.rows.copy_rows(row, &vector, 1..2);
                vector = vector.row(0);
                grew = true;
            }
        }
        grew
    }

    /// Replaces each vector by the least one in its coset, which is 0 for those in the span.
    pub fn reduce(&self, vectors: &mut Matrix) {
        for index in 0..vectors.rows() {
            self.reduce_row(vectors, index, 0);
        }
    }

    fn reduce_row(&self, vectors: &mut Matrix, index: usize, start: usize) {
        checkpoint();
        for (&column, &row) in self.leaders.range(start..) {
            let entry = vectors.get(index, column);
            if !entry.is_zero() {
                let quotient = entry / self.rows.get(row, column);
                vectors.add_row_multiple(index, &self.rows, row, &self.rows.modulus().negate(&quotient));
            }
        }
    }

    /// The rows in order, each reduced by those below. Equal spans give equal matrices.
    pub fn canonical(&self) -> Matrix {
        let mut form = self.rows.select_rows(&self.leaders.values().copied().collect::<Vec<usize>>());
        for (index, column) in self.leaders.keys().enumerate() {
            self.reduce_row(&mut form, index, column + 1);
        }
        form
    }

    /// The order of the span.
    pub fn order(&self) -> Natural {
        let modulus = self.rows.modulus().value();
        self.leaders.iter().map(|(&column, &row)| modulus / self.rows.get(row, column)).product()
    }
}
