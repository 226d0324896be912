//! Spans and kernels in a group whose modulus is a power of a prime, where all elimination is by products.
//!
//! Rows without a unit are multiples of the prime. Divided by it, they are eliminated again, and so on down. The
//! pivot rows of all the levels are independent, so no Smith form is needed for a basis.

use super::elimination::{Content, eliminate, other_columns};
use super::equations::common_content;
use super::{AbelianGroup, Matrix, Natural, Solutions};
use num_traits::One;

/// The span of some rows, as a direct sum of cyclic groups. All its matrices live over the ambient modulus.
#[derive(Clone, Debug)]
pub struct PrimarySpan {
    ambient: AbelianGroup,
    levels: Vec<Level>,
    group: AbelianGroup,
    basis: Matrix,
    /// The basis as combinations of the rows that were given, if that was asked for.
    record: Matrix,
}

/// Some rows of the basis that, embedded and divided by `divisor`, are an identity matrix in the columns `pivots`.
#[derive(Clone, Debug)]
struct Level {
    divisor: Natural,
    pivots: Vec<usize>,
}

impl PrimarySpan {
    pub fn new(ambient: &AbelianGroup, rows: &Matrix) -> Self {
        Self::of_embedded(ambient, ambient.embed(rows.clone()))
    }

    /// As [`Self::new`], and able to [`Self::solve`].
    pub fn recording(ambient: &AbelianGroup, rows: &Matrix) -> Self {
        let record = Matrix::identity(ambient.modulus(), rows.rows());
        Self::of_embedded(ambient, ambient.embed(rows.clone()).beside(&record))
    }

    /// The elements of `source` that a well-defined `map` into `target` kills.
    pub fn kernel(source: &AbelianGroup, target: &AbelianGroup, map: &Matrix) -> Self {
        Self::of_solutions(source, &Solutions::of(target.embed(map.clone()).transpose()))
    }

    /// The elements on which some characters vanish, or the characters that vanish on some elements.
    pub fn annihilator(ambient: &AbelianGroup, rows: &Matrix) -> Self {
        Self::of_solutions(ambient, &Solutions::of(ambient.embed(rows.clone())))
    }

    fn of_solutions(ambient: &AbelianGroup, solutions: &Solutions) -> Self {
        let basis = solutions.basis();
        let Some(pivots) = solutions.free_unknowns().filter(|pivots| ambient.is_free() && !pivots.is_empty()) else {
            return Self::new(ambient, &basis);
        };
        let group = AbelianGroup::within(ambient.modulus(), vec![ambient.exponent().clone(); pivots.len()]);
        let record = Matrix::zero(ambient.modulus(), pivots.len(), 0);
        let levels = vec![Level { divisor: Natural::one(), pivots }];
        Self { ambient: ambient.clone(), levels, group, basis, record }
    }

    fn of_embedded(ambient: &AbelianGroup, mut rows: Matrix) -> Self {
        let modulus = ambient.modulus();
        let width = ambient.rank();
        let recorded = width..rows.columns();
        let mut record = Matrix::zero(modulus, 0, recorded.len());
        let mut basis = ambient.zeros(0);
        let mut levels = Vec::new();
        let mut orders = Vec::new();
        let mut divisor = Natural::one();
        loop {
            let found = eliminate(rows, width);
            let order = modulus.value() / &divisor;
            let pivots = found.units.pivots;
            if !pivots.is_empty() {
                record.append(&found.units.rows.column_range(recorded.clone()));
                let units =
                    if recorded.is_empty() { found.units.rows } else { found.units.rows.column_range(0..width) };
                basis.append(&ambient.unembed(units.scaled(&divisor)));
                orders.extend(std::iter::repeat_n(order.clone(), pivots.len()));
                levels.push(Level { divisor: divisor.clone(), pivots });
            }
            if found.others.rows() == 0 {
                break;
            }
            let mut rest = found.others.column_range(0..width);
            rest.reduce_columns(&vec![order; width]);
            let Content::Divisor(common) = common_content(&rest) else { break };
            rows = rest.divided(&common).beside(&found.others.column_range(recorded.clone()));
            divisor *= common;
        }
        Self { ambient: ambient.clone(), levels, group: AbelianGroup::within(modulus, orders), basis, record }
    }

    pub fn group(&self) -> &AbelianGroup {
        &self.group
    }

    /// The generators of [`Self::group`], in the ambient group.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The basis times a matrix, not reduced. The columns in which the basis is an identity matrix cost nothing.
    pub fn times(&self, matrix: &Matrix) -> Matrix {
        const WORTHWHILE_RANK: usize = if cfg!(test) { 3 } else { 64 };
        let Some(pivots) = self.coordinate_columns().filter(|pivots| pivots.len() >= WORTHWHILE_RANK) else {
            return self.basis.product(matrix);
        };
        let others = other_columns(pivots, self.ambient.rank());
        let mut product = matrix.select_rows(pivots);
        product.add_product(&self.basis.select_columns(&others), &matrix.select_rows(&others));
        product
    }

    /// The columns in which the basis is an identity matrix, if there are such.
    pub fn coordinate_columns(&self) -> Option<&[usize]> {
        let [level] = self.levels.as_slice() else { return None };
        (level.divisor.is_one() && self.ambient.is_free()).then_some(&level.pivots)
    }

    pub fn rank(&self) -> usize {
        self.group.rank()
    }

    /// A matrix T with T·rows = basis, for the rows given to [`Self::recording`].
    pub fn record(&self) -> &Matrix {
        &self.record
    }

    /// Members of the span as elements of [`Self::group`].
    pub fn coordinates(&self, members: &Matrix) -> Matrix {
        if let Some(pivots) = self.coordinate_columns() {
            return self.group.reduce(members.select_columns(pivots));
        }
        let mut rest = self.ambient.embed(members.clone());
        let mut start = 0;
        let mut parts = Vec::new();
        for (index, level) in self.levels.iter().enumerate() {
            let coefficients = rest.select_columns(&level.pivots).divided(&level.divisor);
            let rows = start..start + level.pivots.len();
            start = rows.end;
            if index + 1 < self.levels.len() {
                rest.add_product(&coefficients.clone().negated(), &self.ambient.embed(self.basis.row_range(rows)));
            }
            parts.push(coefficients);
        }
        self.group.reduce(Matrix::side_by_side(self.ambient.modulus(), members.rows(), &parts))
    }

    /// An X with X·rows = members, for the rows given to [`Self::recording`].
    pub fn solve(&self, members: &Matrix) -> Matrix {
        self.coordinates(members).product(&self.record)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::testing::{random_group, random_map};
    use crate::linalg::{Random, Subgroup, kernel};

    #[test]
    fn spans_and_kernels_agree_with_the_howell_form() {
        let mut random = Random::new(3);
        for round in 0..300 {
            let exponent = [2, 4, 8, 27, 5, 1 << 12][round % 6];
            let group = random_group(exponent, 12, &mut random);
            let map = random_map(&group, &group, &mut random);
            let map = group.apply(&map, &map);
            let span = PrimarySpan::recording(&group, &map);
            assert_eq!(Subgroup::span(&group, span.basis()), Subgroup::span(&group, &map));
            assert_eq!(span.group().order(), Subgroup::span(&group, &map).order());
            assert_eq!(group.ill_defined_row(span.group(), span.basis()), None);
            let members = group.apply(&group.random_elements(3, &mut random), &map);
            assert_eq!(group.apply(&span.coordinates(&members), span.basis()), members);
            assert_eq!(group.apply(&span.solve(&members), &map), members);
            assert_eq!(span.times(&map), span.basis().product(&map));
            let killed = PrimarySpan::kernel(&group, &group, &map);
            assert_eq!(Subgroup::span(&group, killed.basis()), kernel(&group, &group, &map));
            let characters = PrimarySpan::annihilator(&group, &map);
            assert!(group.pairing(&map, characters.basis()).is_zero());
            assert_eq!(characters.group().order() * span.group().order(), group.order());
        }
    }
}
