//! Gauss–Jordan elimination on unit pivots, by halves, so that matrix products do the work.

use super::{Matrix, Modulus, Natural};
use num_integer::Integer;
use num_traits::One;

/// Rows that form an identity matrix in the columns `pivots`. Only the first `width` columns hold pivots; any
/// others are carried along, to record row operations.
#[derive(Clone, Debug)]
pub struct UnitRows {
    pub rows: Matrix,
    pub pivots: Vec<usize>,
    pub width: usize,
}

/// A batch of rows after elimination, each with its position in the batch.
pub struct Eliminated {
    pub units: UnitRows,
    pub unit_sources: Vec<usize>,
    /// Rows that are not 0, yet had no unit to pivot on. They are 0 in the pivot columns.
    pub others: Matrix,
    pub other_sources: Vec<usize>,
}

/// What the entries of a row have in common with the modulus.
pub enum Content {
    Zero,
    Unit {
        column: usize,
        inverse: Natural,
    },
    /// Every entry is a multiple of this proper divisor.
    Divisor(Natural),
    /// This divisor is prime to another proper divisor, so the modulus is no prime power.
    Separates(Natural),
}

impl Content {
    pub fn of(matrix: &Matrix, row: usize, width: usize) -> Self {
        let modulus = matrix.modulus();
        let (mut divisor, mut next) = (modulus.value().clone(), matrix.first_nonzero(row, 0));
        while let Some(column) = next.filter(|&column| column < width) {
            let entry = matrix.get(row, column);
            if let Some(inverse) = modulus.inverse(&entry) {
                return Self::Unit { column, inverse };
            }
            let smaller = divisor.gcd(&entry);
            if smaller.is_one() {
                return Self::Separates(divisor);
            }
            divisor = smaller;
            next = matrix.row(row).scaled(&(modulus.value() / &divisor)).first_nonzero(0, column + 1);
        }
        if divisor == *modulus.value() { Self::Zero } else { Self::Divisor(divisor) }
    }
}

impl UnitRows {
    pub fn new(modulus: &Modulus, columns: usize, width: usize) -> Self {
        Self { rows: Matrix::zero(modulus, 0, columns), pivots: Vec::new(), width }
    }

    pub fn is_full(&self) -> bool {
        self.pivots.len() == self.width
    }

    /// The rows worth eliminating at once. Of more, most would turn out dependent, which a product shows sooner.
    pub fn chunk_rows(&self) -> usize {
        self.width.next_multiple_of(64).max(64)
    }

    pub fn unpivoted_columns(&self) -> Vec<usize> {
        let mut pivoted = vec![false; self.width];
        self.pivots.iter().for_each(|&column| pivoted[column] = true);
        (0..self.width).filter(|&column| !pivoted[column]).collect()
    }

    /// Makes the vectors 0 in the pivot columns.
    pub fn reduce(&self, vectors: &mut Matrix) {
        if !self.pivots.is_empty() && vectors.rows() > 0 {
            let coefficients = vectors.select_columns(&self.pivots).negated();
            if !coefficients.is_zero() {
                vectors.add_product(&coefficients, &self.rows);
            }
        }
    }

    /// Takes in rows that are 0 in the pivot columns.
    pub fn absorb(&mut self, later: &Self) {
        later.reduce(&mut self.rows);
        self.rows.append(&later.rows);
        self.pivots.extend(&later.pivots);
    }
}

pub fn eliminate(batch: Matrix, width: usize) -> Eliminated {
    if batch.rows() <= batch.elimination_rows() || batch.is_zero() {
        return eliminate_by_rows(batch, width);
    }
    let half = (batch.rows() / 2).next_multiple_of(batch.elimination_rows());
    let (upper, mut lower) = batch.split_rows(half);
    let mut top = eliminate(upper, width);
    top.units.reduce(&mut lower);
    let bottom = eliminate(lower, width);
    top.units.absorb(&bottom.units);
    top.unit_sources.extend(bottom.unit_sources.iter().map(|source| half + source));
    bottom.units.reduce(&mut top.others);
    top.others.append(&bottom.others);
    top.other_sources.extend(bottom.other_sources.iter().map(|source| half + source));
    top
}

fn eliminate_by_rows(mut batch: Matrix, width: usize) -> Eliminated {
    let (mut pivots, mut unit_sources, mut other_sources) = (Vec::new(), Vec::new(), Vec::new());
    for row in 0..batch.rows() {
        match find_pivot(&batch, row, width) {
            Content::Zero => {}
            Content::Unit { column, inverse } => {
                if !inverse.is_one() {
                    batch.scale_row(row, &inverse);
                }
                batch.clear_column(row, column);
                pivots.push(column);
                unit_sources.push(row);
            }
            Content::Divisor(_) | Content::Separates(_) => other_sources.push(row),
        }
    }
    let units = UnitRows { rows: batch.select_rows(&unit_sources), pivots, width };
    Eliminated { units, unit_sources, others: batch.select_rows(&other_sources), other_sources }
}

/// [`Content::of`], which stops at the first sign of a second prime, and then a short search for a unit after all.
fn find_pivot(batch: &Matrix, row: usize, width: usize) -> Content {
    const ENTRIES_TRIED: usize = 24;
    let content = Content::of(batch, row, width);
    let Content::Separates(_) = content else { return content };
    let mut columns = batch.support(row).take_while(|&column| column < width).take(ENTRIES_TRIED);
    let unit = |column| Some(Content::Unit { column, inverse: batch.modulus().inverse(&batch.get(row, column))? });
    columns.find_map(unit).unwrap_or(content)
}
