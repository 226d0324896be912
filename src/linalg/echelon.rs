//! A growing row span over Z/n, eliminated by matrix products wherever a pivot is a unit.

use super::howell::Howell;
use super::smith::smith_form;
use super::{AbelianGroup, Basis, Matrix, Modulus, Natural, Quotient, Solutions};
use num_traits::{One, Pow};

/// The direct sum of a free part, with pivots 1, and a rest in Howell form that is 0 in those pivots' columns.
/// Over a field the rest is empty.
#[derive(Clone, Debug)]
pub struct Echelon {
    free: FreePart,
    rest: Howell,
    /// Only the first `width` columns hold pivots. The others are carried along, to record row operations.
    width: usize,
}

/// Rows that form an identity matrix in the columns `pivots`.
#[derive(Clone, Debug)]
struct FreePart {
    rows: Matrix,
    pivots: Vec<usize>,
}

/// A batch of rows after elimination, each with its position in the batch.
struct Eliminated {
    free: FreePart,
    free_sources: Vec<usize>,
    /// Rows that are not 0, yet had no unit to pivot on.
    others: Matrix,
    other_sources: Vec<usize>,
}

impl FreePart {
    /// Makes the vectors 0 in the pivot columns.
    fn reduce(&self, vectors: &mut Matrix) {
        if !self.pivots.is_empty() && vectors.rows() > 0 {
            let coefficients = vectors.select_columns(&self.pivots).negated();
            vectors.add_product(&coefficients, &self.rows);
        }
    }

    /// Takes in rows that are 0 in the pivot columns.
    fn absorb(&mut self, later: &Self) {
        later.reduce(&mut self.rows);
        self.rows.append(&later.rows);
        self.pivots.extend(&later.pivots);
    }
}

/// Gauss–Jordan elimination on unit pivots, by halves. The first row has position `offset`.
fn eliminate(batch: Matrix, offset: usize, width: usize) -> Eliminated {
    if batch.rows() <= batch.elimination_rows() || batch.is_zero() {
        return eliminate_by_rows(batch, offset, width);
    }
    let half = (batch.rows() / 2).next_multiple_of(batch.elimination_rows());
    let mut lower = batch.row_range(half..batch.rows());
    let mut top = eliminate(batch.row_range(0..half), offset, width);
    drop(batch);
    top.free.reduce(&mut lower);
    let bottom = eliminate(lower, offset + half, width);
    top.free.absorb(&bottom.free);
    top.free_sources.extend(bottom.free_sources);
    bottom.free.reduce(&mut top.others);
    top.others.append(&bottom.others);
    top.other_sources.extend(bottom.other_sources);
    top
}

fn eliminate_by_rows(mut batch: Matrix, offset: usize, width: usize) -> Eliminated {
    let (mut pivots, mut free, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for row in 0..batch.rows() {
        if let Some((column, inverse)) = first_unit(&batch, row, width) {
            if !inverse.is_one() {
                batch.scale_row(row, &inverse);
            }
            batch.clear_column(row, column);
            pivots.push(column);
            free.push(row);
        } else if batch.first_nonzero(row, 0).is_some_and(|column| column < width) {
            others.push(row);
        }
    }
    let sources = |rows: &[usize]| rows.iter().map(|row| offset + row).collect();
    Eliminated {
        free: FreePart { rows: batch.select_rows(&free), pivots },
        free_sources: sources(&free),
        others: batch.select_rows(&others),
        other_sources: sources(&others),
    }
}

/// The first column in which the row is a unit, and the inverse of that entry.
fn first_unit(batch: &Matrix, row: usize, width: usize) -> Option<(usize, Natural)> {
    // A row with no unit among its first entries seldom has one later, and the Howell form takes any row.
    const ENTRIES_TRIED: usize = 24;
    let columns = batch.support(row).take_while(|&column| column < width);
    columns.take(ENTRIES_TRIED).find_map(|column| Some((column, batch.modulus().inverse(&batch.get(row, column))?)))
}

impl Echelon {
    /// The zero span in (Z/n)^columns.
    pub fn new(modulus: &Modulus, columns: usize) -> Self {
        Self::with_record(modulus, columns, 0)
    }

    /// As [`Self::new`], with `record` more columns that only follow the row operations.
    pub(super) fn with_record(modulus: &Modulus, width: usize, record: usize) -> Self {
        let free = FreePart { rows: Matrix::zero(modulus, 0, width + record), pivots: Vec::new() };
        Self { free, rest: Howell::new(modulus, width + record, width), width }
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
        let chunk = self.width.next_multiple_of(64).max(64);
        if rows.rows() <= chunk {
            return self.insert_chunk(rows);
        }
        let mut needed = Vec::new();
        for start in (0..rows.rows()).step_by(chunk) {
            let positions = self.insert_chunk(rows.row_range(start..rows.rows().min(start + chunk)));
            needed.extend(positions.into_iter().map(|position| start + position));
        }
        needed
    }

    fn insert_chunk(&mut self, mut batch: Matrix) -> Vec<usize> {
        if self.free.pivots.len() == self.width {
            return Vec::new();
        }
        self.free.reduce(&mut batch);
        // A new unit pivot means building the rest again, which a few rows do not repay.
        if self.rest.rows().rows() > 4 * batch.rows() {
            return (0..batch.rows()).filter(|&row| self.rest.insert(batch.row(row))).collect();
        }
        self.rest.reduce(&mut batch);
        let batch = eliminate(batch, 0, self.width);
        let mut needed = batch.free_sources;
        if !needed.is_empty() {
            self.free.absorb(&batch.free);
            let mut old = self.rest.rows().clone();
            batch.free.reduce(&mut old);
            self.rest = Howell::new(self.modulus(), old.columns(), self.width);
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

    /// The Howell form: the one canonical spanning set.
    pub fn howell_form(&self) -> Matrix {
        self.howell().canonical()
    }

    pub(super) fn howell(&self) -> Howell {
        let mut howell = Howell::new(self.modulus(), self.width, self.width);
        self.spanning_rows().each_row().for_each(|row| _ = howell.insert(row));
        howell
    }

    /// The columns in which the coordinates on [`Self::basis`] can be read off, if the span is all free part.
    pub(super) fn coordinate_columns(&self) -> Option<&[usize]> {
        (self.rest.rows().rows() == 0).then_some(&self.free.pivots)
    }

    /// The span as a direct sum of cyclic groups.
    pub fn basis(&self) -> Basis {
        let mut orders = vec![self.modulus().value().clone(); self.free.pivots.len()];
        let mut inclusion = self.free.rows.clone();
        if self.coordinate_columns().is_none() {
            // The span of the rows of A is (Z/n)^r modulo the x with x·A = 0.
            let relations = Self::of(self.rest.rows().transpose()).solutions().basis();
            let rest = Self::of(relations).quotient();
            orders.extend_from_slice(rest.group.orders());
            inclusion.append(&rest.section.product(self.rest.rows()));
        }
        Basis { group: AbelianGroup::new(orders), inclusion }
    }

    fn unpivoted_columns(&self) -> Vec<usize> {
        let mut pivoted = vec![false; self.width];
        self.free.pivots.iter().for_each(|&column| pivoted[column] = true);
        (0..self.width).filter(|&column| !pivoted[column]).collect()
    }

    /// (Z/n)^width modulo the span.
    pub fn quotient(&self) -> Quotient {
        let kept = self.unpivoted_columns();
        let mut projection = Matrix::zero(self.modulus(), self.width, kept.len());
        let images = self.free.rows.select_columns(&kept).negated();
        self.free
            .pivots
            .iter()
            .enumerate()
            .for_each(|(row, &pivot)| projection.copy_rows(pivot, &images, row..row + 1));
        kept.iter().enumerate().for_each(|(index, &column)| projection.set(column, index, &Natural::one()));
        let section = Matrix::unit_rows(self.modulus(), self.width, kept.iter().copied());
        if self.coordinate_columns().is_some() {
            let group = AbelianGroup::free(self.modulus(), kept.len());
            return Quotient { projection: group.reduce(projection), section, group };
        }
        let smith = smith_form(self.rest.rows().select_columns(&kept));
        let group = AbelianGroup::new(smith.orders);
        let projection = group.apply(&projection, &smith.projection);
        Quotient { projection, section: smith.section.product(&section), group }
    }

    /// The x with r·xᵀ = 0 for every row r of the span.
    pub fn solutions(&self) -> Solutions {
        let kept = self.unpivoted_columns();
        let dependent = self.free.rows.select_columns(&kept).negated().transpose();
        Solutions::new(&self.rest.rows().select_columns(&kept), &kept, dependent, &self.free.pivots)
    }
}
