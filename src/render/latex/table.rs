//! Tables that stay on the page, however wide or long they are.

use super::text::inline;
use super::{LINE, column_lengths, rows};
use crate::render::markup::{Table, Text};

/// About how many characters fit on a line in `\footnotesize`. Each is taken as half an em.
const SMALL_LINE: usize = 78;
/// The characters between two columns.
const GAP: usize = 2;
/// A `tabular` cannot break across pages, so it gets no more rows than this.
const UNBROKEN_ROWS: usize = 16;

pub fn tabular(table: &Table) -> String {
    let all: Vec<Vec<Text>> = [&table.header].into_iter().chain(&table.rows).cloned().collect();
    let lengths = column_lengths(&all);
    if breadth(&lengths, usize::MAX) > LINE || table.rows.len() > UNBROKEN_ROWS {
        return boxed(table, &lengths);
    }
    let header = if table.header.is_empty() { String::new() } else { rows(&all[..1], inline) + "\\hline\n" };
    let columns = "l".repeat(lengths.len());
    format!("\\begin{{tabular}}{{{columns}}}\n{header}{}\\end{{tabular}}\\smallskip", rows(&table.rows, inline))
}

/// The characters in a row, if no column has more than `widest`.
fn breadth(lengths: &[usize], widest: usize) -> usize {
    lengths.iter().map(|&length| length.min(widest) + GAP).sum()
}

/// Each row is a line of boxes, so a page can end after any. The longest columns wrap, and the others keep their width.
fn boxed(table: &Table, lengths: &[usize]) -> String {
    let widest = (1..=SMALL_LINE).rev().find(|&widest| breadth(lengths, widest) <= SMALL_LINE).unwrap_or(1);
    let ems = |characters: usize| format!("{:.1}em", characters as f64 / 2.0);
    let cell = |(text, &length): (&Text, &usize)| {
        let width = ems(length.min(widest) + GAP);
        format!("\\parbox[t]{{{width}}}{{\\raggedright\\strut {}\\strut}}", inline(text))
    };
    let line = |row: &Vec<Text>| row.iter().zip(lengths).map(cell).collect::<String>();
    let mut lines = Vec::new();
    if !table.header.is_empty() {
        let rule = format!("\\rlap{{\\rule[-0.9ex]{{{}}}{{0.4pt}}}}", ems(breadth(lengths, widest)));
        lines.push(rule + &line(&table.header));
    }
    lines.extend(table.rows.iter().map(line));
    format!("{{\\footnotesize\\rightskip=0pt plus 1fil\n{}\\par}}\\smallskip", lines.join("\\\\\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(count: usize, cells: [&str; 3]) -> String {
        let row: Vec<Text> = cells.map(Text::from).into();
        tabular(&Table { header: row.clone(), rows: vec![row; count] })
    }

    #[test]
    fn a_long_table_can_break_after_every_row() {
        assert!(table(UNBROKEN_ROWS, ["a", "b", "c"]).starts_with("\\begin{tabular}{lll}"));
        let long = table(40, ["a", "b", "c"]);
        assert!(!long.contains("tabular"));
        assert_eq!(long.matches("\\\\\n").count(), 40);
    }

    #[test]
    fn only_the_longest_column_wraps() {
        let wide = table(1, ["12", &"word ".repeat(30), "(1, 2, 3, 2, 1, 2)"]);
        let widths: Vec<&str> =
            wide.split("\\parbox[t]{").skip(1).take(3).map(|cell| cell.split_once('}').unwrap().0).collect();
        assert_eq!(widths, ["2.0em", "27.0em", "10.0em"]);
    }
}
