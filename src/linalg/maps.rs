//! Kernels, preimages and inverses of maps between finite abelian groups.

use super::{AbelianGroup, Echelon, Matrix, Natural, Solutions, Subgroup};
use num_integer::Integer;
use num_traits::Pow;

/// The elements of `source` that a well-defined `map` into `target` kills.
pub fn kernel(source: &AbelianGroup, target: &AbelianGroup, map: &Matrix) -> Subgroup {
    let mut equations = target.embed(map.clone()).transpose();
    // The image is killed by the source's exponent, so the equations can be read over that.
    if target.exponent() != source.exponent() {
        let common = source.exponent().gcd(target.exponent());
        equations.divide_columns(&vec![target.exponent() / &common; source.rank()]);
        equations = equations.over(source.modulus()).scaled(&(source.exponent() / &common));
    }
    Subgroup::span(source, &Solutions::of(equations).basis())
}

/// The order of the span of some rows. With mixed orders it is found faster than the span is.
pub fn span_order(group: &AbelianGroup, rows: &Matrix) -> Natural {
    let characters = Solutions::of(group.embed(rows.clone())).group().order();
    Pow::pow(group.exponent(), group.rank()) / characters
}

/// Writes elements of a group as integer combinations of some given ones.
#[derive(Clone, Debug)]
pub struct Solver {
    group: AbelianGroup,
    /// The span of the rows (element i, −e_i).
    span: Echelon,
    count: usize,
}

impl Solver {
    pub fn new(group: &AbelianGroup, elements: &Matrix) -> Self {
        let mut solver = Self::with_room(group, elements.rows());
        solver.insert(0, elements);
        solver
    }

    /// The solver for so many elements, which are 0 until they are inserted.
    pub fn with_room(group: &AbelianGroup, count: usize) -> Self {
        Self { group: group.clone(), span: Echelon::with_record(group.modulus(), group.rank(), count), count }
    }

    pub fn room(&self) -> usize {
        self.count
    }

    /// Gives the elements from number `first` on.
    pub fn insert(&mut self, first: usize, elements: &Matrix) {
        let record = Matrix::unit_rows(self.group.modulus(), self.count, first..first + elements.rows());
        self.span.insert(self.group.embed(elements.clone()).beside(&record.negated()));
    }

    /// An X over the group's exponent with X·elements = vectors, if every vector is in the span.
    pub fn solve(&self, vectors: &Matrix) -> Option<Matrix> {
        let rank = self.group.rank();
        let record = Matrix::zero(self.group.modulus(), vectors.rows(), self.count);
        let mut rows = self.group.embed(vectors.clone()).beside(&record);
        self.span.reduce(&mut rows);
        rows.column_range(0..rank).is_zero().then(|| rows.column_range(rank..rank + self.count))
    }
}

/// The inverse of a well-defined `map` from `source` to `target`, if it is bijective.
pub fn inverse(source: &AbelianGroup, target: &AbelianGroup, map: &Matrix) -> Option<Matrix> {
    if source.order() != target.order() {
        return None;
    }
    Some(source.reduce(Solver::new(target, map).solve(&target.identity())?))
}
