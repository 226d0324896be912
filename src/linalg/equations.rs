//! Large homogeneous linear systems over Z/n.
//!
//! Unit pivots go first. If what is left is d times a system, that is solved over Z/(n/d) in the same way. If not, a
//! gcd has shown two coprime factors of n, and each is solved alone. So every step is an elimination by products.

use super::elimination::{Content, eliminate, substitute};
use super::solutions::{Level, Part};
use super::{Matrix, Modulus, Natural, Solutions};
use num_integer::Integer;
use num_traits::One;

/// Equations r·xᵀ = 0, in not much more room than a square matrix. Each unknown that a unit pivot settles is
/// substituted at once, so the work shrinks as they accumulate.
#[derive(Clone, Debug)]
pub struct Equations {
    pivots: Vec<usize>,
    kept: Vec<usize>,
    /// x[pivots] + x[kept]·settledᵀ = 0.
    settled: Matrix,
    /// Equations in the kept unknowns, which had no unit.
    others: Matrix,
}

impl Equations {
    pub fn new(modulus: &Modulus, unknowns: usize) -> Self {
        let none = Matrix::zero(modulus, 0, unknowns);
        Self { pivots: Vec::new(), kept: (0..unknowns).collect(), settled: none.clone(), others: none }
    }

    pub(super) fn of(rows: Matrix) -> Self {
        let mut equations = Self::new(rows.modulus(), rows.columns());
        equations.insert_all(rows);
        equations
    }

    fn unknowns(&self) -> usize {
        self.pivots.len() + self.kept.len()
    }

    /// How many unknowns no unit pivot has settled.
    pub fn unsettled(&self) -> usize {
        self.kept.len()
    }

    /// Adds unknowns at the end, which the equations so far do not involve.
    pub fn add_unknowns(&mut self, count: usize) {
        self.kept.extend(self.unknowns()..self.unknowns() + count);
        for rows in [&mut self.settled, &mut self.others] {
            *rows = rows.beside(&Matrix::zero(rows.modulus(), rows.rows(), count));
        }
    }

    pub fn insert(&mut self, rows: Matrix) {
        self.insert_all(rows);
        if self.others.rows() > 64 + 3 * self.kept.len() / 2 {
            self.others = Solutions::of(self.others.clone()).equations();
        }
    }

    fn insert_all(&mut self, rows: Matrix) {
        let size = (self.unknowns() / 8).next_multiple_of(64).max(128);
        for chunk in rows.into_chunks(size) {
            if self.kept.is_empty() {
                return;
            }
            let chunk = eliminate(substitute(&chunk, &self.pivots, &self.kept, &self.settled), self.kept.len());
            self.others.append(&chunk.others);
            let (pivots, kept) = (&chunk.units.pivots, chunk.units.unpivoted_columns());
            if !pivots.is_empty() {
                let settled = chunk.units.rows.select_columns(&kept);
                self.others = substitute(&self.others, pivots, &kept, &settled);
                self.settled = substitute(&self.settled, pivots, &kept, &settled);
                self.settled.append(&settled);
                self.pivots.extend(pivots.iter().map(|&column| self.kept[column]));
                self.kept = kept.iter().map(|&column| self.kept[column]).collect();
            }
        }
    }

    pub fn solutions(&self) -> Solutions {
        Solutions::new(self.others.modulus(), self.unknowns(), self.parts())
    }

    fn parts(&self) -> Vec<Part> {
        let modulus = self.others.modulus();
        let (mut levels, mut divisor) = (Vec::new(), Natural::one());
        let mut deeper: Option<Self> = None;
        loop {
            let Self { pivots, kept, settled, others } = deeper.as_ref().unwrap_or(self);
            let mut places = vec![0; kept.len() + pivots.len()];
            kept.iter().chain(pivots).enumerate().for_each(|(place, &unknown)| places[unknown] = place);
            levels.push(Level {
                divisor: divisor.clone(),
                dependent: settled.transpose().over(modulus).negated(),
                places,
            });
            let common = match common_content(others) {
                Content::Zero => return vec![Part { modulus: modulus.clone(), levels, free: kept.len() }],
                Content::Unit { .. } => Natural::one(),
                Content::Divisor(common) => common,
                Content::Separates(factor) => return self.separated_parts(&factor),
            };
            let mut rest = others.clone();
            rest.divide_columns(&vec![common.clone(); kept.len()]);
            divisor *= common;
            deeper = Some(Self::of(rest.over(&Modulus::new(modulus.value() / &divisor))));
        }
    }

    /// The parts modulo the primes of `factor`, and modulo the others.
    fn separated_parts(&self, factor: &Natural) -> Vec<Part> {
        let modulus = self.others.modulus().value();
        let smooth = factor.modpow(&modulus.bits().into(), modulus).gcd(modulus);
        let parts_over = |modulus: Modulus| {
            let (pivots, kept) = (self.pivots.clone(), self.kept.clone());
            Self { pivots, kept, settled: self.settled.over(&modulus), others: self.others.over(&modulus) }.parts()
        };
        [modulus / &smooth, smooth].into_iter().map(Modulus::new).flat_map(parts_over).collect()
    }
}

/// What all the rows have in common with the modulus.
pub(super) fn common_content(matrix: &Matrix) -> Content {
    let mut common = Content::Zero;
    for row in 0..matrix.rows() {
        common = match (common, Content::of(matrix, row, matrix.columns())) {
            (common, Content::Zero) => common,
            (Content::Divisor(old), Content::Divisor(new)) if old.gcd(&new).is_one() => return Content::Separates(old),
            (Content::Divisor(old), Content::Divisor(new)) => Content::Divisor(old.gcd(&new)),
            (_, Content::Divisor(new)) => Content::Divisor(new),
            (_, decisive) => return decisive,
        };
    }
    common
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::{AbelianGroup, Echelon, Random};
    use num_traits::Pow;

    #[test]
    fn solutions_are_all_that_the_howell_form_leaves_room_for() {
        let mut random = Random::new(9);
        for (modulus, divisors) in
            [(2u64, [1, 1, 1]), (8, [1, 2, 4]), (360, [4, 9, 10]), (36, [2, 12, 18]), (1 << 40, [2, 8, 1 << 30])]
        {
            for unknowns in [1, 3, 10, 40] {
                let modulus = Modulus::new(modulus);
                let scaled = divisors.map(|divisor: u64| {
                    Matrix::random(&modulus, unknowns / 4 + 1, unknowns, &mut random).scaled(&divisor.into())
                });
                let rows = Matrix::stack(&modulus, unknowns, scaled);
                let mut equations = Equations::new(&modulus, unknowns);
                (0..6).for_each(|_| {
                    equations.insert(Matrix::random(&modulus, 30, rows.rows(), &mut random).product(&rows))
                });
                let solutions = equations.solutions();
                let (basis, order) = (solutions.basis(), solutions.group().order());
                assert!(basis.product(&rows.transpose()).is_zero());
                assert_eq!(solutions.basis_times(&Matrix::identity(&modulus, unknowns)), basis);
                assert_eq!(AbelianGroup::free(&modulus, unknowns).ill_defined_row(solutions.group(), &basis), None);
                assert_eq!(Echelon::of(basis).order(), order);
                assert_eq!(Echelon::of(rows).order() * order, Pow::pow(modulus.value(), unknowns));
            }
        }
    }
}
