//! MeatAxe text, as each of its readers takes it.

use crate::formats::scalars::FiniteScalars;
use crate::linalg::Matrix;
use crate::monitor::checkpoint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Headers {
    /// `matrix field=2 rows=3 cols=3`, the only kind that the C MeatAxe 2.5 reads.
    Keyword,
    /// `1 2 3 3`, the only kind that meataxe64 reads.
    Numeric,
}

/// A matrix on a basis over a field, whose additive generator i·k + j is z^j·e_i.
pub fn matrix_text(matrix: &Matrix, scalars: &FiniteScalars, headers: Headers) -> String {
    /// meataxe64 takes exactly so many digits from a line.
    const LINE: usize = 80;
    let degree = scalars.degree();
    let order = &scalars.numbers;
    let dimension = matrix.rows() / degree;
    let largest_unspaced: u8 = if headers == Headers::Keyword { 8 } else { 9 };
    let separator = if *order <= largest_unspaced.into() { "" } else { " " };
    let mode = if separator.is_empty() { 1 } else { 6 };
    let per_line = (LINE / (order.to_string().len() + separator.len())).max(1);
    let mut text = match headers {
        Headers::Keyword => format!("matrix field={order} rows={dimension} cols={dimension}\n"),
        Headers::Numeric => format!("{mode:2} {order:5} {dimension:5} {dimension:5}\n"),
    };
    for row in 0..dimension {
        checkpoint();
        let numbers = (0..dimension).map(|column| scalars.number_at(matrix, row * degree, column * degree).to_string());
        for line in numbers.collect::<Vec<String>>().chunks(per_line) {
            text += &line.join(separator);
            text.push('\n');
        }
    }
    text
}
