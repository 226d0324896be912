//! Gauss–Jordan elimination on unit pivots, by halves, so that matrix products do the work.

use super::{Matrix, Modulus, Natural};
use num_integer::Integer;
use num_traits::One;

/// Leaving out the columns with pivots repays the copying once they are this share of all.
const NARROWING_SHARE: usize = 5;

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
        other_columns(&self.pivots, self.width)
    }

    /// Makes the vectors 0 in the pivot columns.
    pub fn reduce(&self, vectors: &mut Matrix) {
        if self.pivots.len() == vectors.columns() {
            *vectors = Matrix::zero(vectors.modulus(), vectors.rows(), vectors.columns());
        } else if !self.pivots.is_empty() && vectors.rows() > 0 {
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

/// The columns below `width` that are not among the `pivots`.
pub fn other_columns(pivots: &[usize], width: usize) -> Vec<usize> {
    let mut pivoted = vec![false; width];
    pivots.iter().for_each(|&column| pivoted[column] = true);
    (0..width).filter(|&column| !pivoted[column]).collect()
}

impl Eliminated {
    /// Takes in the rows from position `start` on, which were made 0 in the pivot columns and then eliminated.
    fn absorb(&mut self, later: Self, start: usize) {
        self.units.absorb(&later.units);
        self.unit_sources.extend(later.unit_sources.iter().map(|source| start + source));
        later.units.reduce(&mut self.others);
        self.others.append(&later.others);
        self.other_sources.extend(later.other_sources.iter().map(|source| start + source));
    }
}

pub fn eliminate(batch: Matrix, width: usize) -> Eliminated {
    if batch.rows() <= batch.elimination_rows() || batch.is_zero() {
        return eliminate_by_rows(batch, width);
    }
    let half = (batch.rows() / 2).next_multiple_of(batch.elimination_rows());
    let (upper, mut lower) = batch.split_rows(half);
    let mut top = eliminate(upper, width);
    let pivots = top.units.pivots.len();
    if 2 * pivots >= lower.elimination_rows().pow(2) && NARROWING_SHARE * pivots >= lower.columns() {
        return eliminate_narrowed(top, &lower, half);
    }
    top.units.reduce(&mut lower);
    top.absorb(eliminate(lower, width), half);
    top
}

/// Goes on from the first `half` rows to the `lower` ones, with the columns that have a pivot left out meanwhile.
fn eliminate_narrowed(mut top: Eliminated, lower: &Matrix, half: usize) -> Eliminated {
    let width = top.units.width;
    let pivots = std::mem::take(&mut top.units.pivots);
    let kept = other_columns(&pivots, lower.columns());
    top.units.rows = top.units.rows.select_columns(&kept);
    top.others = top.others.select_columns(&kept);
    top.absorb(eliminate(substitute(lower, &pivots, &kept, &top.units.rows), width - pivots.len()), half);

    // Each column with a pivot comes back as a column of zeros, and then gets its 1.
    let mut places = vec![0; lower.columns()];
    pivots.iter().chain(&kept).enumerate().for_each(|(place, &column)| places[column] = place);
    for rows in [&mut top.units.rows, &mut top.others] {
        *rows = Matrix::zero(rows.modulus(), rows.rows(), pivots.len()).beside(rows).select_columns(&places);
    }
    pivots.iter().enumerate().for_each(|(row, &column)| top.units.rows.set(row, column, &Natural::one()));
    top.units.pivots = pivots.into_iter().chain(top.units.pivots.iter().map(|&place| kept[place])).collect();
    top
}

/// The rows in the `kept` columns, once the `pivots` are cleared by rows that are `settled` in those columns.
pub fn substitute(rows: &Matrix, pivots: &[usize], kept: &[usize], settled: &Matrix) -> Matrix {
    let mut substituted = rows.select_columns(kept);
    substituted.add_product(&rows.select_columns(pivots).negated(), settled);
    substituted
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    /// Stored files rest on the choice of pivots, so no shortcut may change it.
    #[test]
    fn halves_give_the_same_rows_as_one_row_at_a_time() {
        let mut random = Random::new(1);
        for (modulus, size) in [(2u128, 1300), (3, 400), (4, 400), (6, 500), (65_536, 100), (1 << 70, 20)] {
            let modulus = Modulus::new(modulus);
            for record in [0, size / 2] {
                let mut draw = |rows: usize, columns: usize| Matrix::random(&modulus, rows, columns, &mut random);
                let mut batch = draw(size, size - 3).product(&draw(size - 3, size + record));
                batch.scale_row(1, &(Natural::from(2u8) % modulus.value()));
                let [fast, plain] = [eliminate, eliminate_by_rows].map(|method| method(batch.clone(), size));
                assert!(fast.units.rows == plain.units.rows && fast.others == plain.others);
                assert_eq!(fast.units.pivots, plain.units.pivots);
                assert_eq!([fast.unit_sources, fast.other_sources], [plain.unit_sources, plain.other_sources]);
            }
        }
    }
}
