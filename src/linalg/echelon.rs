//! A growing row span over Z/n, eliminated by matrix products wherever a pivot is a unit.

use super::elimination::{UnitRows, eliminate};
use super::howell::Howell;
use super::smith::smith_form;
use super::{AbelianGroup, Basis, Matrix, Modulus, Natural, Quotient, Solutions};
use num_traits::{One, Pow};

/// The direct sum of a free part, with pivots 1, and a rest in Howell form that is 0 in those pivots' columns.
/// Over a field the rest is empty.
#[derive(Clone, Debug)]
pub struct Echelon {
    free: UnitRows,
    rest: Howell,
}

impl Echelon {
    /// The zero span in (Z/n)^columns.
    pub fn new(modulus: &Modulus, columns: usize) -> Self {
        Self::with_record(modulus, columns, 0)
    }

    /// As [`Self::new`], with `record` more columns that only follow the row operations.
    pub(super) fn with_record(modulus: &Modulus, width: usize, record: usize) -> Self {
        Self { free: UnitRows::new(modulus, width + record, width), rest: Howell::new(modulus, width + record, width) }
    }

    pub fn of(rows: Matrix) -> Self {
        let mut echelon = Self::new(rows.modulus(), rows.columns());
        echelon.insert(rows);
        echelon
    }

    fn modulus(&self) -> &Modulus {
        self.free.rows.modulus()
    }

    /// Adds rows to the span. Returns, in rising order, the positions of some of them that would have sufficed.
    /// That list is empty just when the span did not grow. Over a field it holds the rows independent of all before.
    pub fn insert(&mut self, rows: Matrix) -> Vec<usize> {
        let (size, mut needed) = (self.free.chunk_rows(), Vec::new());
        for (index, chunk) in rows.into_chunks(size).enumerate() {
            if self.free.is_full() {
                break;
            }
            needed.extend(self.insert_chunk(chunk).into_iter().map(|position| index * size + position));
        }
        needed
    }

    fn insert_chunk(&mut self, mut batch: Matrix) -> Vec<usize> {
        self.free.reduce(&mut batch);
        // A new unit pivot means building the rest again, which a few rows do not repay.
        if self.rest.rows().rows() > 4 * batch.rows() {
            return (0..batch.rows()).filter(|&row| self.rest.insert(batch.row(row))).collect();
        }
        self.rest.reduce(&mut batch);
        let batch = eliminate(batch, self.free.width);
        let mut needed = batch.unit_sources;
        if !needed.is_empty() {
            self.free.absorb(&batch.units);
            let mut old = self.rest.rows().clone();
            batch.units.reduce(&mut old);
            self.rest = Howell::new(self.modulus(), old.columns(), self.free.width);
            old.each_row().for_each(|row| _ = self.rest.insert(row));
        }
        let others = batch.others.each_row().zip(batch.other_sources);
        needed.extend(others.filter_map(|(row, source)| self.rest.insert(row).then_some(source)));
        needed.sort_unstable();
        needed
    }

    /// Replaces each vector by a representative that depends only on its coset, and is 0 for the span itself.
    pub fn reduce(&self, vectors: &mut Matrix) {
        self.free.reduce(vectors);
        self.rest.reduce(vectors);
    }

    /// Rows that span. Over a field they are a basis.
    pub fn spanning_rows(&self) -> Matrix {
        Matrix::stack(self.modulus(), self.free.rows.columns(), [&self.free.rows, self.rest.rows()])
    }

    /// The number of [`Self::spanning_rows`]: over a field, the dimension.
    pub fn len(&self) -> usize {
        self.free.pivots.len() + self.rest.rows().rows()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn order(&self) -> Natural {
        Pow::pow(self.modulus().value(), self.free.pivots.len()) * self.rest.order()
    }

    pub(super) fn howell(&self) -> Howell {
        let mut howell = Howell::new(self.modulus(), self.free.width, self.free.width);
        self.spanning_rows().each_row().for_each(|row| _ = howell.insert(row));
        howell
    }

    /// The columns in which the coordinates on [`Self::basis`] can be read off, if the span is all free part.
    pub(super) fn coordinate_columns(&self) -> Option<&[usize]> {
        (self.rest.rows().rows() == 0).then_some(&self.free.pivots)
    }

    /// The span as a direct sum of cyclic groups.
    pub fn basis(&self) -> Basis {
        let free = AbelianGroup::free(self.modulus(), self.free.pivots.len());
        let mut inclusion = self.free.rows.clone();
        if self.coordinate_columns().is_some() {
            return Basis { group: free, inclusion };
        }
        // The span of the rows of A is (Z/n)^r modulo the x with x·A = 0.
        let rest = Self::of(Solutions::of(self.rest.rows().transpose()).basis()).quotient();
        inclusion.append(&rest.section.product(self.rest.rows()));
        Basis { group: AbelianGroup::direct_sum([&free, &rest.group]), inclusion }
    }

    /// (Z/n)^width modulo the span.
    pub fn quotient(&self) -> Quotient {
        let kept = self.free.unpivoted_columns();
        let mut projection = Matrix::zero(self.modulus(), self.free.width, kept.len());
        let images = self.free.rows.select_columns(&kept).negated();
        self.free
            .pivots
            .iter()
            .enumerate()
            .for_each(|(row, &pivot)| projection.copy_rows(pivot, &images, row..row + 1));
        kept.iter().enumerate().for_each(|(index, &column)| projection.set(column, index, &Natural::one()));
        let section = Matrix::unit_rows(self.modulus(), self.free.width, kept.iter().copied());
        if self.coordinate_columns().is_some() {
            let group = AbelianGroup::free(self.modulus(), kept.len());
            return Quotient { projection: group.reduce(projection), section, group };
        }
        let smith = smith_form(self.rest.rows().select_columns(&kept));
        let group = AbelianGroup::new(smith.orders);
        let projection = group.apply(&projection, &smith.projection);
        Quotient { projection, section: smith.section.product(&section), group }
    }
}
