//! Markup as LaTeX to paste into notes. It needs no package.

mod mesh;
mod table;
mod text;

use super::hasse::{Edge, Hasse};
use super::markup::{Block, Grid, Stack, Text};
use text::{code, inline, mathematics};

/// About how many characters fit on a line of an article.
const LINE: usize = 64;

pub fn render(blocks: &[Block]) -> String {
    indented(blocks, 0)
}

/// Depth is a margin and not a nested list, because LaTeX nests lists only six deep.
fn indented(blocks: &[Block], depth: usize) -> String {
    let paragraph = |body: String| match depth {
        0 => format!("\\noindent {body}\\par\n"),
        _ => format!("{{\\leftskip={depth}em\\noindent {body}\\par}}\n"),
    };
    let block = |block: &Block| match block {
        Block::Paragraph(text) => paragraph(inline(text)),
        Block::Item(text) => paragraph(format!("\\llap{{--\\ }}{}", inline(text))),
        Block::Indented(blocks) => indented(blocks, depth + 1),
        Block::Statements(statements) => statements
            .iter()
            .map(|statement| paragraph(format!("{{\\rightskip=0pt plus 1fil {}\\par}}", code(statement))))
            .collect(),
        Block::Matrix(grid) => format!("\\[ {} \\]\n", matrix(grid)),
        Block::Table(table) => paragraph(table::tabular(table)),
        Block::Stacks(stacks) => centred(&direct_sum(stacks)),
        Block::Hasse(diagram) => centred(&picture(diagram)),
        Block::Mesh(quiver) => centred(&mesh::picture(quiver)),
        Block::Blank => "\\medskip\n".to_owned(),
    };
    blocks.iter().map(block).collect()
}

fn centred(body: &str) -> String {
    format!("\\begin{{center}}\n{body}\n\\end{{center}}\n")
}

/// Each row starts with a group, or one that starts with `[` would be read as an argument of `\\`.
fn rows(rows: &[Vec<Text>], cell: impl Fn(&Text) -> String) -> String {
    let row = |row: &Vec<Text>| format!("{{}}{} \\\\\n", row.iter().map(&cell).collect::<Vec<_>>().join(" & "));
    rows.iter().map(row).collect()
}

fn length(text: &Text) -> usize {
    text.spans().iter().map(|span| span.content.chars().count()).sum()
}

fn column_lengths(rows: &[Vec<Text>]) -> Vec<usize> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    (0..count).map(|column| rows.iter().filter_map(|row| row.get(column).map(length)).max().unwrap_or(0)).collect()
}

fn matrix(grid: &Grid) -> String {
    let fits = |&columns: &usize| column_lengths(&grid.cells(columns)).iter().map(|it| it + 2).sum::<usize>() <= LINE;
    let columns = (1..=grid.corner_width()).rev().find(fits).unwrap_or(grid.corner_width().min(1));
    let body = rows(&grid.cells(columns), |entry| mathematics(entry.spans()));
    let size = if grid.is_abridged(columns) { format!("_{{{}}}", mathematics(grid.size().spans())) } else { "".into() };
    let label = mathematics(grid.label.spans());
    format!("{label} \\left(\\begin{{array}}{{{}}}\n{body}\\end{{array}}\\right){size}", "r".repeat(columns + 1))
}

fn direct_sum(stacks: &[Stack]) -> String {
    let column = |texts: &[Text]| rows(&texts.iter().map(|text| vec![text.clone()]).collect::<Vec<_>>(), inline);
    let stack = |stack: &Stack| {
        let rule = if stack.caption.is_empty() { "" } else { "\\hline\n" };
        let (layers, caption) = (column(&stack.layers), column(&stack.caption));
        format!("\\begin{{tabular}}[t]{{c}}\n{layers}{rule}{caption}\\end{{tabular}}")
    };
    stacks.iter().map(stack).collect::<Vec<_>>().join(" $\\oplus$\n")
}

/// Points carry their numbers, from 1. Lengths are in points, and the picture fits a page.
fn picture(diagram: &Hasse) -> String {
    let (columns, steps) = (diagram.breadth() as f64, diagram.height() as f64);
    let (across, up) = ((330.0 / columns).min(60.0), (480.0 / steps).min(48.0));
    let place =
        |point: usize| [(diagram.places[point] + columns / 2.0) * across, diagram.heights[point] as f64 * up + 8.0];
    let put = |[x, y]: [f64; 2], anchor: &str, body: String| {
        format!("\\put({x:.1},{y:.1}){{\\makebox(0,0){anchor}{{{body}}}}}\n")
    };
    let edge = |edge: &Edge| {
        let ([x, y], [to_x, to_y]) = (place(edge.lower), place(edge.upper));
        let along = |share: f64| [x + (to_x - x) * share, y + (to_y - y) * share];
        let curve = [6.0 / up, 0.5, 1.0 - 6.0 / up].map(along).map(|[x, y]| format!("({x:.1},{y:.1})")).concat();
        let side = if to_x < x { "[tr]" } else { "[tl]" };
        let [label_x, label_y] = along(0.5);
        let label = |label: &str| put([label_x, label_y - 1.0], side, format!("\\tiny\\,{}\\,", inline(&label.into())));
        format!("\\qbezier{curve}\n{}", edge.label.as_deref().map(label).unwrap_or_default())
    };
    let edges: String = diagram.edges.iter().map(edge).collect();
    let points: String =
        (0..diagram.heights.len()).map(|point| put(place(point), "", (point + 1).to_string())).collect();
    let size = format!("({:.0},{:.0})", columns * across, steps * up + 16.0);
    format!("\\setlength{{\\unitlength}}{{1pt}}\\begin{{picture}}{size}\n{edges}{points}\\end{{picture}}")
}
