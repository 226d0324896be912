//! The MeatAxe's files, which hold matrices and permutations one after another, each under a header.

pub mod binary;
pub mod text;
mod write;

pub use write::{Headers, matrix_text};

use super::cursor::Cursor;
use super::scalars::FiniteScalars;
use crate::linalg::{Natural, primes};

/// Checks that a header's field is the ring's.
fn check_field(order: &Natural, scalars: &FiniteScalars) -> Result<(), String> {
    if *order != scalars.numbers || !scalars.is_field() {
        return Err(scalars.other_field(order));
    }
    scalars.foreign_root().map_or(Ok(()), Err)
}

/// How much text that starts with a number looks like a MeatAxe file, beside a plain table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resemblance {
    /// A header, over lines that are not those of a table.
    Clear,
    /// Rows of four numbers. The first is a header for this ring, or one that fits the rest.
    Ambiguous,
    /// Rows of four numbers. The first could be a header, but not of this file.
    Slight,
    None,
}

pub fn resemblance(mut cursor: Cursor, scalars: &FiniteScalars) -> Resemblance {
    let has_header = text::has_numeric_header(cursor);
    let mut lines: Vec<Vec<u64>> = Vec::new();
    while lines.len() < 4 && cursor.peek_past_separators().is_some() {
        let line = cursor.take_line().without_comment();
        let cells = line.rest().split(|byte| b" \t,;".contains(byte)).filter(|cell| !cell.is_empty());
        let number = |cell| str::from_utf8(cell).ok().and_then(|cell| cell.parse().ok()).unwrap_or(u64::MAX);
        lines.push(cells.take(5).map(number).collect());
    }
    let is_four_wide = lines.len() > 1 && lines[..2].iter().all(|line| line.len() == 4);
    if !is_four_wide {
        return if has_header { Resemblance::Clear } else { Resemblance::None };
    }
    let [mode, order, rows, columns] = [0, 1, 2, 3].map(|index| lines[0][index]);
    let is_map = matches!(mode, 12 | 13);
    if !has_header || rows == 0 || columns == 0 || !(if is_map { order == 1 } else { is_prime_power(order) }) {
        return Resemblance::None;
    }
    let body = lines[1..].concat();
    let fits = rows.checked_mul(columns) == Some(body.len() as u64) && body.iter().all(|&entry| entry < order);
    let is_repeated = (rows, columns) == (2, 2) && lines.get(2) == Some(&lines[0]);
    let has_points = is_map && body.iter().all(|entry| (1..=rows).contains(entry));
    if has_points || fits || is_repeated || scalars.is_field() && scalars.numbers == order.into() {
        Resemblance::Ambiguous
    } else {
        Resemblance::Slight
    }
}

fn is_prime_power(number: u64) -> bool {
    number > 1 && primes::factor(&number.into()).is_ok_and(|factors| factors.len() == 1)
}
