//! A matrix in a record: a text for each row, which is short where the row is sparse or its entries are small.

use crate::linalg::{AbelianGroup, Matrix, Natural};
use crate::monitor;
use serde_json::Value as Json;

fn has_digits(group: &AbelianGroup) -> bool {
    *group.exponent() <= Natural::from(10u8)
}

/// Elements of the group: `3:1 17:2` lists columns and entries, `0120` has a digit for each, and `0 15 2` a number.
pub fn written(group: &AbelianGroup, matrix: &Matrix) -> Json {
    let row = |row: usize| {
        monitor::checkpoint();
        if matrix.support(row).count() * 8 <= matrix.columns() {
            let entries: Vec<String> = matrix.support(row).map(|at| format!("{at}:{}", matrix.get(row, at))).collect();
            return entries.join(" ");
        }
        let entries = matrix.row_entries(row);
        if has_digits(group) {
            return entries
                .iter()
                .map(|entry| char::from(b'0' + u8::try_from(entry).expect("it is a digit")))
                .collect();
        }
        entries.iter().map(Natural::to_string).collect::<Vec<String>>().join(" ")
    };
    (0..matrix.rows()).map(row).collect()
}

pub fn read(group: &AbelianGroup, rows: &Json) -> Option<Matrix> {
    let rows = rows.as_array()?;
    let mut matrix = group.zeros(rows.len());
    for (row, text) in rows.iter().enumerate() {
        monitor::checkpoint();
        let text = text.as_str()?;
        if text.is_empty() || text.contains(':') {
            for entry in text.split_terminator(' ') {
                let (column, value) = entry.split_once(':')?;
                matrix.set(row, column.parse().ok().filter(|&column| column < group.rank())?, &value.parse().ok()?);
            }
        } else if has_digits(group) {
            let digits: Vec<u8> = text.bytes().map(|digit| digit.wrapping_sub(b'0')).collect();
            matrix.set_row_from_bytes(row, digits.get(..group.rank())?);
        } else {
            for (column, value) in (0..group.rank()).zip(text.split(' ')) {
                matrix.set(row, column, &value.parse().ok()?);
            }
        }
    }
    Some(matrix)
}
