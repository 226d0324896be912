//! Output that says what each piece is, and leaves how it looks to a renderer.

mod text;

use super::hasse::Hasse;
use super::mesh::Mesh;
pub(crate) use text::text;
pub use text::{Span, SpanKind, Text, Tone};

/// One vertical piece of output.
#[derive(Clone, Debug)]
pub enum Block {
    Paragraph(Text),
    /// One of a run of steps, marked so that it stands out from its neighbours.
    Item(Text),
    Indented(Vec<Block>),
    /// Statements to paste, one to a line. They are never wrapped or shortened.
    Statements(Vec<String>),
    Matrix(Grid),
    Table(Table),
    /// Loewy diagrams, side by side as the terms of a direct sum.
    Stacks(Vec<Stack>),
    /// An illustration of a table beside it, which a terminal does without.
    Hasse(Hasse),
    /// An Auslander–Reiten quiver beside a table of it. A terminal that is too narrow does without.
    Mesh(Mesh),
    Blank,
}

impl From<Text> for Block {
    fn from(text: Text) -> Self {
        Block::Paragraph(text)
    }
}

impl Block {
    pub fn table(header: &[&str], rows: Vec<Vec<Text>>) -> Self {
        Block::Table(Table { header: header.iter().map(|title| text!(title)).collect(), rows })
    }

    pub fn indented(self) -> Self {
        Block::Indented(vec![self])
    }
}

/// The top left corner of a matrix, which is all of it when the matrix is small.
#[derive(Clone, Debug)]
pub struct Grid {
    /// What stands left of the matrix, such as `x =`.
    pub label: Text,
    pub rows: usize,
    pub columns: usize,
    pub corner: Vec<Vec<Text>>,
}

impl Grid {
    /// The most rows or columns that are shown whole, and how many are shown of a larger matrix.
    const WHOLE: usize = 16;
    const CORNER: usize = 8;

    /// Asks `entry` only for the entries that can be shown.
    pub fn new(label: Text, rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Text) -> Self {
        let shown = |count| if count > Self::WHOLE { Self::CORNER } else { count };
        let corner = (0..shown(rows)).map(|i| (0..shown(columns)).map(|j| entry(i, j)).collect()).collect();
        Grid { label, rows, columns, corner }
    }

    pub fn corner_width(&self) -> usize {
        self.corner.first().map_or(0, Vec::len)
    }

    pub fn is_abridged(&self, columns_shown: usize) -> bool {
        self.corner.len() < self.rows || columns_shown < self.columns
    }

    /// The first `columns` columns of the corner, with dots where rows or columns are left out.
    pub fn cells(&self, columns: usize) -> Vec<Vec<Text>> {
        let mut cells: Vec<Vec<Text>> = self.corner.iter().map(|row| row[..columns].to_vec()).collect();
        if self.corner.len() < self.rows {
            cells.push(vec![text!("$⋮$"); columns]);
        }
        if columns < self.columns {
            cells.iter_mut().for_each(|row| row.push(text!("$⋯$")));
        }
        cells
    }

    pub fn size(&self) -> Text {
        text!("${} × {}$", self.rows, self.columns)
    }
}

/// Left-aligned columns, under a header unless that is empty.
#[derive(Clone, Debug)]
pub struct Table {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

/// A module as its Loewy layers, top first, with a few lines of caption below.
#[derive(Clone, Debug)]
pub struct Stack {
    pub layers: Vec<Text>,
    pub caption: Vec<Text>,
}
