//! Sparse rows over a prime field that fits 31 bits.

use crate::linalg::{AbelianGroup, Matrix, Natural};
use num_traits::ToPrimitive;

/// The entries that making a row counts as.
const ROW_OVERHEAD: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub column: u32,
    pub value: u32,
}

/// The entries that are not 0, by rising column.
pub type Row = Vec<Entry>;

pub fn rows_of(matrix: &Matrix) -> Vec<Row> {
    let entry = |row, column: usize| Entry {
        column: column as u32,
        value: matrix.get(row, column).to_u32().expect("the prime is small"),
    };
    (0..matrix.rows()).map(|row| matrix.support(row).map(|column| entry(row, column)).collect()).collect()
}

pub fn matrix_of(space: &AbelianGroup, rows: &[Row]) -> Matrix {
    let mut matrix = space.zeros(rows.len());
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|entry| matrix.set(index, entry.column as usize, &Natural::from(entry.value)));
    }
    matrix
}

/// Arithmetic on rows that counts the entries it handles, and gives None once they are too many.
pub struct Work {
    pub entries_left: u64,
}

impl Work {
    fn spend(&mut self, entries: usize) -> Option<()> {
        crate::monitor::checkpoint();
        self.entries_left = self.entries_left.checked_sub(entries as u64 + ROW_OVERHEAD)?;
        Some(())
    }

    /// The sum of entries in any order.
    pub fn summed(&mut self, mut entries: Row, prime: u64) -> Option<Row> {
        if entries.is_empty() {
            return Some(entries);
        }
        self.spend(entries.len())?;
        entries.sort_by_key(|entry| entry.column);
        entries.dedup_by(|later, first| {
            let is_same = later.column == first.column;
            if is_same {
                first.value = ((u64::from(first.value) + u64::from(later.value)) % prime) as u32;
            }
            is_same
        });
        entries.retain(|entry| entry.value != 0);
        Some(entries)
    }

    /// A row times the matrix with these rows.
    pub fn product<'a>(&mut self, row: &[Entry], matrix: impl Fn(usize) -> &'a Row, prime: u64) -> Option<Row> {
        let terms = row.iter().flat_map(|entry| scaled(matrix(entry.column as usize), entry.value.into(), 0, prime));
        self.summed(terms.collect(), prime)
    }

    /// A basis of the rows that a matrix of this width kills.
    pub fn kernel(&mut self, matrix: &[Row], width: usize, prime: u64) -> Option<Vec<Row>> {
        let mut span = Span::new(prime, width);
        let mut basis = Vec::new();
        for (index, row) in matrix.iter().enumerate() {
            let record = Entry { column: (width + index) as u32, value: 1 };
            if let Insertion::Dependent(mut rest) = span.insert([row, &[record][..]].concat(), self)? {
                rest.iter_mut().for_each(|entry| entry.column -= width as u32);
                basis.push(rest);
            }
        }
        Some(basis)
    }
}

/// The entries of a multiple of a row, moved right by `shift`.
pub fn scaled(row: &[Entry], factor: u64, shift: usize, prime: u64) -> impl Iterator<Item = Entry> {
    row.iter().map(move |entry| Entry {
        column: entry.column + shift as u32,
        value: if factor == 1 { entry.value } else { (u64::from(entry.value) * factor % prime) as u32 },
    })
}

/// Rows with distinct first columns, all below a width. Each begins with 1.
pub struct Span {
    prime: u64,
    /// The row that begins in each column, or an empty one.
    rows: Vec<Row>,
}

pub enum Insertion {
    New,
    /// What is left of the row beyond the width.
    Dependent(Row),
}

impl Span {
    pub fn new(prime: u64, width: usize) -> Self {
        Self { prime, rows: vec![Row::new(); width] }
    }

    pub fn insert(&mut self, mut row: Row, work: &mut Work) -> Option<Insertion> {
        while let Some(&Entry { column, value }) = row.first()
            && let Some(pivot) = self.rows.get_mut(column as usize)
        {
            if pivot.is_empty() {
                *pivot =
                    if value == 1 { row } else { scaled(&row, inverse(value, self.prime), 0, self.prime).collect() };
                return Some(Insertion::New);
            }
            row.extend(scaled(pivot, self.prime - u64::from(value), 0, self.prime));
            row = work.summed(row, self.prime)?;
        }
        Some(Insertion::Dependent(row))
    }
}

/// By Fermat's little theorem.
fn inverse(value: u32, prime: u64) -> u64 {
    let exponent = prime - 2;
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = power * power % prime;
        if exponent >> bit & 1 == 1 { square * u64::from(value) % prime } else { square }
    })
}
