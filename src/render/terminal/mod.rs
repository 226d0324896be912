//! Markup as lines of text that fit a terminal.

mod line;
mod mesh;
mod symbols;

use super::markup::{Block, Grid, Stack, Table, Text, Tone, text};
use line::Line;
pub use symbols::{ascii_variant, spelled, to_ascii, unlowered, unraised};

const INDENT: usize = 2;
const GAP: usize = 2;
/// Narrower than this, wrapping makes text harder to read than overflowing does.
const NARROWEST: usize = 12;

/// What the place that shows the output can do.
#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub width: usize,
    /// Whether prose is broken to the width. In a file or a pipe, a sentence stays on one line.
    pub wraps: bool,
    pub colour: bool,
    pub unicode: bool,
}

impl Terminal {
    /// For text that goes to a program: no wrapping, and no colour.
    pub const UNBOUNDED: Terminal = Terminal { width: u16::MAX as usize, wraps: false, colour: false, unicode: true };

    pub fn render(&self, blocks: &[Block]) -> String {
        let mut output = String::new();
        for line in blocks.iter().flat_map(|block| self.block(block)) {
            line.write(&mut output, self.colour);
        }
        output
    }

    fn block(&self, block: &Block) -> Vec<Line> {
        match block {
            Block::Paragraph(text) => self.fit(self.line(text), self.width, 0),
            Block::Item(text) => self.fit(self.line(&text!("- {}", text)), self.width, INDENT),
            Block::Indented(blocks) => {
                let inner = Terminal { width: self.width.saturating_sub(INDENT), ..*self };
                let lines = blocks.iter().flat_map(|block| inner.block(block));
                lines.map(|line| Line::spaces(INDENT).then(&line)).collect()
            }
            Block::Statements(statements) => {
                statements.iter().map(|source| self.line(&Text::expression(source))).collect()
            }
            Block::Matrix(grid) => self.matrix(grid),
            Block::Table(table) => self.table(table),
            Block::Stacks(stacks) => self.stacks(stacks),
            Block::Hasse(_) => Vec::new(),
            Block::Mesh(mesh) => self.mesh(mesh).unwrap_or_else(|| {
                let remark = text!("The quiver does not fit here; `draw` and `latex` show it.");
                self.fit(self.line(&remark.toned(Tone::Aside)), self.width, 0)
            }),
            Block::Blank => vec![Line::default()],
        }
    }

    fn line(&self, text: &Text) -> Line {
        Line::new(text, self)
    }

    fn lines(&self, texts: &[Text]) -> Vec<Line> {
        texts.iter().map(|text| self.line(text)).collect()
    }

    fn fit(&self, line: Line, width: usize, hang: usize) -> Vec<Line> {
        if self.wraps { line.wrapped(width.max(NARROWEST), hang) } else { vec![line] }
    }

    /// Drops columns from the right until the matrix fits.
    fn matrix(&self, grid: &Grid) -> Vec<Line> {
        if grid.rows == 0 || grid.columns == 0 {
            return self.block(&text!("{} the empty {} matrix", &grid.label, grid.size()).into());
        }
        let mut columns = grid.corner_width();
        loop {
            let mut lines = self.bracketed(grid, columns);
            if columns == 1 || widest(&lines) <= self.width {
                if grid.is_abridged(columns) {
                    let note = text!("(a corner of a {} matrix)", grid.size()).toned(Tone::Aside);
                    lines.extend(self.block(&note.into()));
                }
                return lines;
            }
            columns -= 1;
        }
    }

    fn bracketed(&self, grid: &Grid, columns: usize) -> Vec<Line> {
        let cells: Vec<Vec<Line>> = grid.cells(columns).iter().map(|row| self.lines(row)).collect();
        let widths = column_widths(&cells);
        let label = self.line(&grid.label);
        let margin = label.width() + usize::from(label.width() > 0);
        let last = cells.len() - 1;
        let row = |(index, row): (usize, &Vec<Line>)| {
            let [left, right] = match index {
                _ if last == 0 => ["[", "]"],
                0 => ["⎡", "⎤"],
                _ if index == last => ["⎣", "⎦"],
                _ => ["⎢", "⎥"],
            };
            let start = if index == last / 2 { label.clone() } else { Line::default() };
            let mut line = start.left_in(margin).then(&self.line(&left.into()));
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                line = line.then(&cell.right_in(width + if column == 0 { 0 } else { GAP }));
            }
            line.then(&self.line(&right.into()))
        };
        cells.iter().enumerate().map(row).collect()
    }

    /// Narrows the widest columns, wrapping their cells, until the table fits.
    fn table(&self, table: &Table) -> Vec<Line> {
        let header: Vec<Text> = table.header.iter().map(|title| title.clone().toned(Tone::Aside)).collect();
        let rows = [&header].into_iter().filter(|header| !header.is_empty()).chain(&table.rows);
        let cells: Vec<Vec<Line>> = rows.map(|row| self.lines(row)).collect();
        let mut widths = column_widths(&cells);
        while self.wraps && widths.iter().map(|width| width + GAP).sum::<usize>() > self.width + GAP {
            match widths.iter_mut().max().filter(|width| **width > NARROWEST) {
                Some(width) => *width -= 1,
                None => return cells.iter().flat_map(|row| self.run_in(row)).collect(),
            }
        }
        let row = |row: &Vec<Line>| {
            let columns: Vec<Vec<Line>> =
                row.iter().zip(&widths).map(|(cell, &width)| self.fit(cell.clone(), width, 0)).collect();
            beside(&columns, &widths)
        };
        cells.iter().flat_map(row).collect()
    }

    /// A row of a table that cannot be aligned in this width.
    fn run_in(&self, row: &[Line]) -> Vec<Line> {
        let line = row.iter().fold(Line::default(), |line, cell| line.then(cell).then(&Line::spaces(GAP)));
        self.fit(line, self.width, INDENT)
    }

    /// As many diagrams to a band as fit, tops aligned, with `⊕` between them.
    fn stacks(&self, stacks: &[Stack]) -> Vec<Line> {
        let plus = self.line(&text!("$⊕$"));
        let fitted = |texts: &[Text]| -> Vec<Line> {
            let room = self.width.saturating_sub(plus.width() + GAP);
            self.lines(texts).into_iter().flat_map(|line| self.fit(line, room, 0)).collect()
        };
        let mut bands: Vec<Vec<Panel>> = Vec::new();
        let mut used = 0;
        for (index, stack) in stacks.iter().enumerate() {
            let sign = (index > 0).then(|| Panel { layers: vec![plus.clone()], caption: Vec::new() });
            let diagram = Panel { layers: fitted(&stack.layers), caption: fitted(&stack.caption) };
            let panels: Vec<Panel> = sign.into_iter().chain([diagram]).collect();
            let needed: usize = panels.iter().map(|panel| panel.width() + GAP).sum();
            match bands.last_mut() {
                Some(band) if used + needed <= self.width + GAP => band.extend(panels),
                _ => {
                    bands.push(panels);
                    used = 0;
                }
            }
            used += needed;
        }
        bands.iter().map(|band| self.band(band)).collect::<Vec<_>>().join(&Line::default())
    }

    fn band(&self, panels: &[Panel]) -> Vec<Line> {
        let height = panels.iter().map(|panel| panel.layers.len()).max().unwrap_or(0);
        let column = |panel: &Panel| -> Vec<Line> {
            let mut lines = panel.layers.clone();
            lines.resize(height, Line::default());
            if !panel.caption.is_empty() {
                lines.push(self.line(&Text::from("─".repeat(panel.width())).toned(Tone::Aside)));
            }
            lines.iter().chain(&panel.caption).map(|line| line.centred_in(panel.width())).collect()
        };
        beside(&panels.iter().map(column).collect::<Vec<_>>(), &panels.iter().map(Panel::width).collect::<Vec<_>>())
    }
}

/// A [`Stack`] whose lines have been spelled and fitted.
struct Panel {
    layers: Vec<Line>,
    caption: Vec<Line>,
}

impl Panel {
    fn width(&self) -> usize {
        widest(&self.layers).max(widest(&self.caption))
    }
}

fn widest(lines: &[Line]) -> usize {
    lines.iter().map(Line::width).max().unwrap_or(0)
}

fn column_widths(cells: &[Vec<Line>]) -> Vec<usize> {
    let count = cells.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| cells.iter().filter_map(|row| row.get(column).map(Line::width)).max().unwrap_or(0);
    (0..count).map(width).collect()
}

fn beside(columns: &[Vec<Line>], widths: &[usize]) -> Vec<Line> {
    let height = columns.iter().map(Vec::len).max().unwrap_or(0);
    let row = |index: usize| {
        let cells = columns.iter().zip(widths);
        cells.fold(Line::default(), |line, (column, width)| {
            line.then(&column.get(index).cloned().unwrap_or_default().left_in(width + GAP))
        })
    };
    (0..height).map(row).collect()
}
