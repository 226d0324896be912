//! A module as a GAP record.

use super::elements::Elements;
use crate::formats::scalars::FiniteScalars;
use crate::linalg::Matrix;
use crate::monitor::checkpoint;
use num_traits::Zero;

/// A record of the matrices on a basis over the scalars, whose additive generator i·k + j is z^j·e_i.
pub fn write(matrices: &[Matrix], names: &[&str], scalars: &FiniteScalars) -> String {
    let (degree, order, elements) = (scalars.degree(), &scalars.numbers, Elements::new(scalars));
    let entry =
        |matrix: &Matrix, row: usize, column: usize| match scalars.number_at(matrix, row * degree, column * degree) {
            number if degree == 1 => number.to_string(),
            number if number.is_zero() => format!("0*Z({order})"),
            number => format!("Z({order})^{}", elements.logarithms().of(&number)),
        };
    let matrices = matrices.iter().map(|matrix| {
        let dimension = matrix.rows() / degree;
        let rows = (0..dimension).map(|row| {
            checkpoint();
            format!("[{}]", (0..dimension).map(|column| entry(matrix, row, column)).collect::<Vec<String>>().join(","))
        });
        format!("[{}]", rows.collect::<Vec<String>>().join(",\n "))
    });
    let (component, domain) = if scalars.is_field() { ("field", "GF") } else { ("ring", "ZmodnZ") };
    let factor = if degree == 1 { format!(" * One({domain}({order}))") } else { String::new() };
    format!(
        "# The matrices of {}, acting on rows.\nresult := rec();\nresult.{component} := {domain}({order});\n\
         result.generators := [\n{}\n]{factor};\n",
        names.join(", "),
        matrices.collect::<Vec<String>>().join(",\n")
    )
}
