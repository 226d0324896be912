//! Diagonalising a matrix over Z/n by row and column operations. It needs gcds only.
//!
//! The diagonal is left in the order of the columns, which keeps coordinates familiar.
//! [`AbelianGroup::invariant_factors`](super::AbelianGroup::invariant_factors) gives the chain of divisors.

use super::{Matrix, Natural};
use crate::monitor::checkpoint;
use num_integer::Integer;
use num_traits::{One, Zero};

/// (Z/n)^columns modulo a row span is ⊕ Z/orders[i], by x ↦ x·projection. No order is 1, and section·projection = 1.
pub struct SmithForm {
    pub orders: Vec<Natural>,
    pub projection: Matrix,
    pub section: Matrix,
}

/// The relations in the current coordinates x·V, with Vᵀ and V⁻¹.
struct Diagonaliser {
    relations: Matrix,
    transposed: Matrix,
    inverse: Matrix,
}

pub fn smith_form(relations: Matrix) -> SmithForm {
    let (modulus, columns) = (relations.modulus().clone(), relations.columns());
    let identity = Matrix::identity(&modulus, columns);
    let mut work = Diagonaliser { relations, transposed: identity.clone(), inverse: identity };
    let mut diagonal = vec![modulus.value().clone(); columns];
    for row in 0..work.relations.rows() {
        if let Some(column) = work.relations.first_nonzero(row, 0) {
            work.make_pivot_divide(row, column);
            diagonal[column] = work.relations.get(row, column);
            work.clear(row, column);
        }
    }
    let kept: Vec<usize> = (0..columns).filter(|&column| !diagonal[column].is_one()).collect();
    SmithForm {
        orders: kept.iter().map(|&column| diagonal[column].clone()).collect(),
        projection: work.transposed.select_rows(&kept).transpose(),
        section: work.inverse.select_rows(&kept),
    }
}

impl Diagonaliser {
    /// Shrinks the pivot until it divides n, its row, and its column below it.
    fn make_pivot_divide(&mut self, row: usize, column: usize) {
        let modulus = self.relations.modulus().clone();
        self.relations.scale_row(row, &modulus.normalising_unit(&self.relations.get(row, column)));
        loop {
            checkpoint();
            let relations = &self.relations;
            let pivot = relations.get(row, column);
            let resists = |row: usize, column: usize| !relations.get(row, column).is_multiple_of(&pivot);
            if let Some(other) = (row + 1..relations.rows()).find(|&other| resists(other, column)) {
                let transform = modulus.bezout(&pivot, &relations.get(other, column));
                self.relations.mix_rows([row, other], &transform);
            } else if let Some(other) = { relations.support(row).find(|&other| resists(row, other)) } {
                let transform = modulus.bezout(&pivot, &relations.get(row, other));
                self.mix_columns(row, [column, other], transform);
            } else {
                return;
            }
        }
    }

    /// Applies a transform of determinant 1 to two columns. The rows above `top` are 0 in both.
    fn mix_columns(&mut self, top: usize, columns: [usize; 2], transform: [[Natural; 2]; 2]) {
        for row in top..self.relations.rows() {
            let old = columns.map(|column| self.relations.get(row, column));
            for (column, [a, b]) in columns.into_iter().zip(&transform) {
                self.relations.set(row, column, &(a * &old[0] + b * &old[1]));
            }
        }
        self.transposed.mix_rows(columns, &transform);
        let [[a, b], [c, d]] = transform;
        let modulus = self.relations.modulus();
        self.inverse.mix_rows(columns, &[[d, modulus.negate(&c)], [modulus.negate(&b), a]]);
    }

    /// Clears the pivot's column by row operations, and accounts for the column operations that clear its row.
    fn clear(&mut self, row: usize, column: usize) {
        let modulus = self.relations.modulus().clone();
        let (pivot, pivot_row) = (self.relations.get(row, column), self.relations.row(row));
        for other in row + 1..self.relations.rows() {
            let quotient = self.relations.get(other, column) / &pivot;
            if !quotient.is_zero() {
                self.relations.add_row_multiple(other, &pivot_row, 0, &modulus.negate(&quotient));
            }
        }
        let (pivot_column, mut generator) = (self.transposed.row(column), self.inverse.row(column));
        for other in pivot_row.support(0).filter(|&other| other != column) {
            let quotient = pivot_row.get(0, other) / &pivot;
            self.transposed.add_row_multiple(other, &pivot_column, 0, &modulus.negate(&quotient));
            generator.add_row_multiple(0, &self.inverse, other, &quotient);
        }
        self.inverse.copy_rows(column, &generator, 0..1);
    }
}
