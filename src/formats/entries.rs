//! Matrices as a file gives them, and their passage to additive generators.

use super::scalars::FiniteScalars;
use crate::algebra::counted;
use crate::linalg::{Matrix, Natural};
use crate::monitor::checkpoint;
use num_traits::{Pow, ToPrimitive};
use std::rc::Rc;

/// A row of a k × k block is copied as so many bytes, and the next block overwrites the excess.
const PIECE: usize = 8;

/// The numbers of scalars, in reading order, in the narrowest type that holds every such number.
#[derive(Clone, Debug)]
pub enum Entries {
    Bytes(Vec<u8>),
    Words(Vec<u64>),
    Big(Vec<Natural>),
}

/// The action of one ring generator, on rows.
#[derive(Clone, Debug)]
pub enum Generator {
    Square {
        dimension: usize,
        entries: Entries,
    },
    /// For each row, the column of its one 1.
    UnitRows(Vec<usize>),
    /// Disjoint cycles. They fix every later point, so unless the file gives the degree they fit any larger one.
    Cycles {
        cycles: Vec<Vec<usize>>,
        degree: Option<usize>,
    },
}

impl Entries {
    pub fn new(scalars: &FiniteScalars) -> Self {
        match (&scalars.numbers - 1u8).bits() {
            ..=8 => Self::Bytes(Vec::new()),
            9..=64 => Self::Words(Vec::new()),
            _ => Self::Big(Vec::new()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Bytes(entries) => entries.len(),
            Self::Words(entries) => entries.len(),
            Self::Big(entries) => entries.len(),
        }
    }

    pub fn reserve(&mut self, more: usize) {
        match self {
            Self::Bytes(entries) => entries.reserve(more),
            Self::Words(entries) => entries.reserve(more),
            Self::Big(entries) => entries.reserve(more),
        }
    }

    pub fn get(&self, index: usize) -> Natural {
        match self {
            Self::Bytes(entries) => entries[index].into(),
            Self::Words(entries) => entries[index].into(),
            Self::Big(entries) => entries[index].clone(),
        }
    }

    pub fn largest(&self) -> Natural {
        match self {
            Self::Bytes(entries) => entries.iter().copied().max().unwrap_or(0).into(),
            Self::Words(entries) => entries.iter().copied().max().unwrap_or(0).into(),
            Self::Big(entries) => entries.iter().max().cloned().unwrap_or_default(),
        }
    }

    pub fn push(&mut self, number: &Natural) {
        match self {
            Self::Big(entries) => entries.push(number.clone()),
            _ => self.push_word(number.to_u64().expect("the number of a scalar")),
        }
    }

    #[inline]
    pub fn push_word(&mut self, number: u64) {
        match self {
            Self::Bytes(entries) => entries.push(number as u8),
            Self::Words(entries) => entries.push(number),
            Self::Big(entries) => entries.push(number.into()),
        }
    }

    pub fn append(&mut self, other: &Self) {
        match (self, other) {
            (Self::Bytes(entries), Self::Bytes(more)) => entries.extend(more),
            (entries, _) => (0..other.len()).for_each(|index| entries.push(&other.get(index))),
        }
    }

    /// The matrix on additive generators, in which each entry a becomes the block of multiplication by a.
    pub fn expanded(&self, scalars: &FiniteScalars, rows: usize, columns: usize) -> Matrix {
        match self {
            _ if scalars.degree() == 1 => self.coefficients(scalars, rows, columns),
            Self::Bytes(entries) if scalars.degree() <= PIECE => expand_by_table(entries, scalars, rows, columns),
            _ => self.expand_by_products(scalars, rows, columns),
        }
    }

    /// Each entry as its k coefficients, side by side.
    fn coefficients(&self, scalars: &FiniteScalars, rows: usize, columns: usize) -> Matrix {
        let (degree, base) = (scalars.degree(), scalars.modulus.value());
        let places: Vec<Natural> = (0..degree).map(|power| Pow::pow(base, power)).collect();
        let mut matrix = Matrix::zero(&scalars.modulus, rows, columns * degree);
        for row in 0..rows {
            checkpoint();
            let range = row * columns..(row + 1) * columns;
            match self {
                Self::Bytes(entries) if degree == 1 => matrix.set_row_from_bytes(row, &entries[range]),
                Self::Words(entries) if degree == 1 => matrix.set_row_from_words(row, &entries[range]),
                Self::Big(entries) if degree == 1 => {
                    entries[range].iter().enumerate().for_each(|(column, entry)| matrix.set(row, column, entry));
                }
                _ => (0..columns * degree).for_each(|column| {
                    matrix.set(row, column, &(self.get(range.start + column / degree) / &places[column % degree]));
                }),
            }
        }
        matrix
    }

    fn expand_by_products(&self, scalars: &FiniteScalars, rows: usize, columns: usize) -> Matrix {
        let (degree, root) = (scalars.degree(), scalars.root_action(columns));
        let mut matrix = Matrix::zero(&scalars.modulus, rows * degree, columns * degree);
        let multiples =
            std::iter::successors(Some(self.coefficients(scalars, rows, columns)), |it| Some(it.product(&root)));
        for (power, multiple) in (0..degree).zip(multiples) {
            (0..rows).for_each(|row| matrix.copy_rows(row * degree + power, &multiple, row..row + 1));
        }
        matrix
    }
}

fn expand_by_table(entries: &[u8], scalars: &FiniteScalars, rows: usize, columns: usize) -> Matrix {
    let degree = scalars.degree();
    let count = usize::from(entries.iter().copied().max().unwrap_or(0)) + 1;
    let blocks = Entries::Words((0..count as u64).collect()).expand_by_products(scalars, count, 1);
    let mut tables = vec![[[0u8; PIECE]; 256]; degree];
    for row in 0..count * degree {
        let piece = &mut tables[row % degree][row / degree];
        (0..degree).for_each(|column| piece[column] = blocks.get(row, column).to_u8().expect("a small modulus"));
    }
    let mut matrix = Matrix::zero(&scalars.modulus, rows * degree, columns * degree);
    let mut line = vec![0; columns * degree + PIECE];
    for row in 0..rows * degree {
        checkpoint();
        let table = &tables[row % degree];
        for (column, &entry) in entries[row / degree * columns..][..columns].iter().enumerate() {
            line[column * degree..][..PIECE].copy_from_slice(&table[usize::from(entry)]);
        }
        matrix.set_row_from_bytes(row, &line[..columns * degree]);
    }
    matrix
}

impl Generator {
    /// The dimension, or for cycles the least one that fits.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Square { dimension, .. } => *dimension,
            Self::UnitRows(columns) => columns.len(),
            Self::Cycles { degree: Some(degree), .. } => *degree,
            Self::Cycles { cycles, .. } => cycles.iter().flatten().max().map_or(1, |last| last + 1),
        }
    }

    pub fn can_grow(&self) -> bool {
        matches!(self, Self::Cycles { degree: None, .. })
    }

    /// The same generator, in the dimension that its file announces.
    pub fn in_dimension(self: &Rc<Self>, dimension: usize) -> Result<Rc<Self>, String> {
        match &**self {
            Self::Cycles { cycles, degree: None } if self.dimension() <= dimension => {
                Ok(Rc::new(Self::Cycles { cycles: cycles.clone(), degree: Some(dimension) }))
            }
            _ if self.dimension() == dimension => Ok(self.clone()),
            _ => Err(format!("the dimension is given as {dimension}, but a generator has size {}", self.dimension())),
        }
    }

    /// The matrix whose rows are given one after another.
    pub fn from_flat(entries: Entries, dimension: usize) -> Result<Self, String> {
        if dimension.checked_mul(dimension) != Some(entries.len()) {
            let found = counted(entries.len(), "entry", "entries");
            return Err(format!("the matrix must be {dimension} × {dimension}, but has {found}"));
        }
        Ok(Self::Square { dimension, entries })
    }

    /// The matrix on the additive generators of a free module of this dimension.
    pub fn to_matrix(&self, scalars: &FiniteScalars, dimension: usize) -> Matrix {
        let degree = scalars.degree();
        let unit_rows = |images: &[usize]| {
            let positions = (0..dimension * degree).map(|row| images[row / degree] * degree + row % degree);
            Matrix::unit_rows(&scalars.modulus, dimension * degree, positions)
        };
        match self {
            Self::Square { entries, .. } => entries.expanded(scalars, dimension, dimension),
            Self::UnitRows(images) => unit_rows(images),
            Self::Cycles { cycles, .. } => {
                let mut images: Vec<usize> = (0..dimension).collect();
                for cycle in cycles {
                    cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&point, &image)| images[point] = image);
                }
                unit_rows(&images)
            }
        }
    }
}

/// Checks the shape of a matrix as its rows arrive.
#[derive(Default)]
pub struct RowCounter {
    pub rows: usize,
    pub columns: usize,
}

impl RowCounter {
    pub fn add_row(&mut self, length: usize) -> Result<(), String> {
        self.rows += 1;
        if self.rows > 1 && length != self.columns {
            let (row, length) = (self.rows, counted(length, "entry", "entries"));
            return Err(format!("row {row} has {length}, but row 1 has {}", self.columns));
        }
        self.columns = length;
        Ok(())
    }
}

/// The dimension that a matrix of this shape acts on.
pub fn square(rows: usize, columns: usize) -> Result<usize, String> {
    if rows == columns {
        Ok(rows)
    } else {
        Err(format!("the matrix is {rows} × {columns}, but an action must be square"))
    }
}

/// The permutation with these images, which are counted from 0 and below their number.
pub fn permutation(images: Vec<usize>) -> Result<Generator, String> {
    match first_repeat(&images) {
        Some(point) => Err(format!("this is no permutation: point {} has the image of an earlier point", point + 1)),
        None => Ok(Generator::UnitRows(images)),
    }
}

/// The position of the first image that an earlier one repeats, among images below their count.
fn first_repeat(images: &[usize]) -> Option<usize> {
    let mut seen = vec![false; images.len()];
    images.iter().position(|&image| std::mem::replace(&mut seen[image], true))
}
