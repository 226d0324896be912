//! The solutions of a homogeneous linear system over Z/n, kept without listing a basis.

use super::{AbelianGroup, Equations, Matrix, Modulus, Natural};
use num_traits::One;

/// A group of solutions, and the embedding of it in the space of unknowns.
#[derive(Clone, Debug)]
pub struct Solutions {
    modulus: Modulus,
    unknowns: usize,
    group: AbelianGroup,
    /// The solutions modulo each of some coprime factors of n.
    parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub modulus: Modulus,
    pub levels: Vec<Level>,
    /// How many unknowns no level settles.
    pub free: usize,
}

/// Equations `divisor`·(x[pivots] − x[kept]·dependent) = 0 among the unknowns that earlier levels have kept.
#[derive(Clone, Debug)]
pub struct Level {
    pub divisor: Natural,
    pub dependent: Matrix,
    /// Where each unknown stands in the list of the kept ones and then the pivots.
    pub places: Vec<usize>,
}

impl Level {
    /// The number of pivots that the equations fix only up to a multiple of n/divisor.
    fn slack(&self) -> usize {
        if self.divisor.is_one() { 0 } else { self.dependent.columns() }
    }
}

impl Part {
    /// The orders of the parameters: the free unknowns, then the slack of each level from the last.
    fn orders(&self) -> impl Iterator<Item = Natural> {
        let slack =
            self.levels.iter().rev().flat_map(|level| std::iter::repeat_n(level.divisor.clone(), level.slack()));
        std::iter::repeat_n(self.modulus.value().clone(), self.free).chain(slack)
    }

    fn parameters(&self) -> usize {
        self.free + self.levels.iter().map(Level::slack).sum::<usize>()
    }

    fn at(&self, parameters: &Matrix) -> Matrix {
        let (mut values, mut used) = (parameters.column_range(0..self.free), self.free);
        for level in self.levels.iter().rev().filter(|level| level.dependent.columns() > 0) {
            let mut pivots = values.product(&level.dependent);
            if level.slack() > 0 {
                pivots.add_multiple(
                    &parameters.column_range(used..used + level.slack()),
                    &(self.modulus.value() / &level.divisor),
                );
                used += level.slack();
            }
            values = values.beside(&pivots).select_columns(&level.places);
        }
        values
    }

    fn equations(&self) -> Matrix {
        self.levels.iter().rev().fold(Matrix::zero(&self.modulus, 0, self.free), |later, level| {
            let pivots = level.dependent.columns();
            let mut rows = level
                .dependent
                .transpose()
                .negated()
                .beside(&Matrix::identity(&self.modulus, pivots))
                .scaled(&level.divisor);
            rows.append(&later.beside(&Matrix::zero(&self.modulus, later.rows(), pivots)));
            rows.select_columns(&level.places)
        })
    }
}

impl Solutions {
    pub(super) fn new(modulus: &Modulus, unknowns: usize, parts: Vec<Part>) -> Self {
        let group = match parts.as_slice() {
            [part] if part.parameters() == part.free => AbelianGroup::free(modulus, part.free),
            _ => AbelianGroup::new(parts.iter().flat_map(Part::orders).collect()),
        };
        Self { modulus: modulus.clone(), unknowns, group, parts }
    }

    /// The x with r·xᵀ = 0 for every row r.
    pub fn of(rows: Matrix) -> Self {
        Equations::of(rows).solutions()
    }

    pub fn group(&self) -> &AbelianGroup {
        &self.group
    }

    /// Whether gcds have split the modulus, so that [`Self::group`] may have more cyclic factors than it needs.
    pub fn is_split(&self) -> bool {
        self.parts.len() > 1
    }

    /// The unknowns in which [`Self::basis`] is an identity matrix, if unit pivots settled all the equations.
    pub(super) fn free_unknowns(&self) -> Option<Vec<usize>> {
        let [Part { levels, free, .. }] = self.parts.as_slice() else { return None };
        let [level] = levels.as_slice() else { return None };
        Some((0..self.unknowns).filter(|&unknown| level.places[unknown] < *free).collect())
    }

    /// Rows over a coprime factor m of n, as the rows over n that n/m times them are.
    fn lifted(&self, part: &Part, rows: Matrix) -> Matrix {
        if self.is_split() {
            rows.over(&self.modulus).scaled(&(self.modulus.value() / part.modulus.value()))
        } else {
            rows
        }
    }

    /// The solutions that are these elements of [`Self::group`].
    pub fn at(&self, elements: &Matrix) -> Matrix {
        let mut used = 0;
        let parts = self.parts.iter().map(|part| {
            used += part.parameters();
            self.lifted(
                part,
                part.at(&elements.column_range(used - part.parameters()..used).borrowed_over(&part.modulus)),
            )
        });
        parts.reduce(|sum, next| sum.sum(&next)).expect("there is a part")
    }

    /// The solutions that are the generators of [`Self::group`].
    pub fn basis(&self) -> Matrix {
        self.at(&Matrix::identity(&self.modulus, self.group.rank()))
    }

    /// [`Self::basis`] times a matrix with a row for each unknown. Few equations make it cheap.
    pub fn basis_times(&self, rows: &Matrix) -> Matrix {
        let [part] = self.parts.as_slice() else { return self.basis().product(rows) };
        let mut kept = rows.clone();
        let mut slack = Vec::new();
        for level in part.levels.iter().filter(|level| level.dependent.columns() > 0) {
            let mut unknowns = vec![0; level.places.len()];
            level.places.iter().enumerate().for_each(|(unknown, &place)| unknowns[place] = unknown);
            let pivots = kept.select_rows(&unknowns[level.dependent.rows()..]);
            kept = kept.select_rows(&unknowns[..level.dependent.rows()]);
            kept.add_product(&level.dependent, &pivots);
            if level.slack() > 0 {
                slack.push(pivots.scaled(&(self.modulus.value() / &level.divisor)));
            }
        }
        slack.iter().rev().for_each(|rows| kept.append(rows));
        kept
    }

    /// At most one equation for each unknown, with these solutions.
    pub(super) fn equations(&self) -> Matrix {
        let mut rows = Matrix::zero(&self.modulus, 0, self.unknowns);
        for part in &self.parts {
            // Rows over coprime moduli can share a row.
            let mut more = self.lifted(part, part.equations());
            let height = rows.rows().max(more.rows());
            for matrix in [&mut rows, &mut more] {
                matrix.append(&Matrix::zero(&self.modulus, height - matrix.rows(), self.unknowns));
            }
            rows = rows.sum(&more);
        }
        rows
    }
}
