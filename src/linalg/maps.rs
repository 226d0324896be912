//! Kernels, preimages and inverses of maps between finite abelian groups.

use super::{AbelianGroup, Echelon, Matrix, Modulus, Solutions, Subgroup};
use num_integer::Integer;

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
        let (modulus, count): (&Modulus, usize) = (group.modulus(), elements.rows());
        let mut span = Echelon::with_record(modulus, group.rank(), count);
        span.insert(group.embed(elements.clone()).beside(&Matrix::identity(modulus, count).negated()));
        Self { group: group.clone(), span, count }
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
