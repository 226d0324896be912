//! Products modulo 3 and 4: sums of rows, taken from tables by the method of Four Russians where that pays.

use super::{Halves, Pair, WIDTH, add_multiple, spread, sum};
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::bits::ones;
use crate::linalg::kernels::product::Product;
use crate::linalg::kernels::tiles::along_lines;

/// The rows whose sums stay in the second cache.
const BLOCK_ROWS: usize = 2560;
/// The lowest bit of each byte.
const LOW_BITS: u64 = u64::from_le_bytes([1; 8]);

pub trait Plus: Fn(Halves, Halves) -> Halves + Copy {}
impl<F: Fn(Halves, Halves) -> Halves + Copy> Plus for F {}

/// A row of a strip, which fills one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Line(Halves);

impl Line {
    /// The line that starts with these cells. It may run into the next row, and that part is never used.
    #[inline(always)]
    fn of(cells: &[Pair]) -> Self {
        let cells: [Pair; WIDTH] = match cells.first_chunk() {
            Some(&cells) => cells,
            None => std::array::from_fn(|index| cells.get(index).copied().unwrap_or_default()),
        };
        Self([std::array::from_fn(|index| cells[index][0]), std::array::from_fn(|index| cells[index][1])])
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> Pair {
        [self.0[0][index], self.0[1][index]]
    }
}

/// `plus` adds two lines, in whichever instructions the caller has.
#[inline(always)]
pub fn multiply_add<const MODULUS: usize>(product: Product<Pair>, plus: impl Plus) {
    // The estimates are in cycles.
    let Shape { rows, inner, columns } = product.shape;
    let stride = columns.div_ceil(64);
    let with_tables = |digits: usize| {
        let for_a_table = 2 * MODULUS.pow(digits as u32) + 4 * digits + 5 * rows / 2;
        300 + stride.div_ceil(WIDTH) * (inner / digits + 4) * for_a_table
    };
    let terms: usize = product.left.iter().map(|[low, high]| (low | high).count_ones() as usize).sum();
    if terms * (6 + 3 * stride / 2) < with_tables(2).min(with_tables(4)) {
        return by_rows::<MODULUS>(product);
    }
    let Product { target, left, right, .. } = product;
    let height = rows.div_ceil(rows.div_ceil(BLOCK_ROWS));
    for (target, left) in target.chunks_mut(height * stride).zip(left.chunks(height * inner.div_ceil(64))) {
        let block = Product { shape: Shape { rows: target.len() / stride, inner, columns }, target, left, right };
        match (MODULUS, with_tables(2) < with_tables(4)) {
            (3, true) => by_tables::<3, 2, 9, 8>(block, plus),
            (3, false) => by_tables::<3, 4, 81, 4>(block, plus),
            (_, true) => by_tables::<4, 2, 16, 8>(block, plus),
            (_, false) => by_tables::<4, 4, 256, 2>(block, plus),
        }
    }
}

#[inline(always)]
fn by_rows<const MODULUS: usize>(Product { shape, target, left, right }: Product<Pair>) {
    let stride = shape.columns.div_ceil(64);
    for (target, left) in target.chunks_exact_mut(stride).zip(left.chunks_exact(shape.inner.div_ceil(64))) {
        for (cell, right) in left.iter().zip(right.chunks(64 * stride)) {
            for index in ones(cell[0] | cell[1]) {
                add_multiple::<MODULUS>(target, &right[index * stride..][..stride], spread(&[*cell], index));
            }
        }
    }
}

/// Each `DIGITS` rows of the right factor give a table of their `SIZE` combinations. `TABLES` of those, which fit in
/// the first cache, are added to a row between loading it and storing it.
#[inline(always)]
fn by_tables<const MODULUS: usize, const DIGITS: usize, const SIZE: usize, const TABLES: usize>(
    product: Product<Pair>,
    plus: impl Plus,
) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let stride = columns.div_ceil(64);
    let indices = indices::<MODULUS, DIGITS>(left, rows);
    let mut tables = [[Line::default(); SIZE]; TABLES];
    let mut strip = vec![Line::default(); rows];
    for first in (0..stride).step_by(WIDTH) {
        for (run, indices) in indices.chunks_exact(rows).enumerate() {
            let start = run / (8 / DIGITS) * 64 + run % (8 / DIGITS) * DIGITS;
            for byte in (0..8).step_by(TABLES).take_while(|byte| start + 8 * byte < inner) {
                for (table, top) in tables.iter_mut().zip((start + 8 * byte..inner).step_by(8)) {
                    let mut lines = [Line::default(); DIGITS];
                    for (line, row) in lines.iter_mut().zip(top..inner) {
                        *line = Line::of(&right[row * stride + first..]);
                    }
                    tabulate::<MODULUS, DIGITS, SIZE>(table, &lines, plus);
                }
                for (line, indices) in strip.iter_mut().zip(indices) {
                    along_lines();
                    let mut total = *line;
                    for (table, &index) in tables.iter().zip(&indices[byte..][..TABLES]) {
                        total = Line(plus(total.0, table[usize::from(index)].0));
                    }
                    *line = total;
                }
            }
        }
        for (row, line) in target.chunks_exact_mut(stride).zip(&mut strip) {
            for (index, cell) in row[first..].iter_mut().take(WIDTH).enumerate() {
                *cell = sum::<MODULUS>(*cell, line.cell(index));
            }
            *line = Line::default();
        }
    }
}

/// Sets entry Σ d_i·n^i of a table to Σ d_i·lines[i]. Entry 0 is 0 already.
#[inline(always)]
fn tabulate<const MODULUS: usize, const DIGITS: usize, const SIZE: usize>(
    table: &mut [Line; SIZE],
    lines: &[Line; DIGITS],
    plus: impl Plus,
) {
    let mut filled = 1;
    for line in lines {
        for entry in 0..filled {
            along_lines();
            let mut total = table[entry];
            for digit in 1..MODULUS {
                total = Line(plus(total.0, line.0));
                table[entry + digit * filled] = total;
            }
        }
        filled *= MODULUS;
    }
}

/// The left factor as numbers of `DIGITS` entries. Each cell gives runs, one for each place in a byte at which a
/// number starts, and each run has eight numbers for each row.
#[inline(always)]
fn indices<const MODULUS: usize, const DIGITS: usize>(left: &[Pair], rows: usize) -> Vec<[u8; 8]> {
    let stride = left.len() / rows;
    let mut indices = vec![[0; 8]; left.len() * (8 / DIGITS)];
    for (cell, runs) in indices.chunks_exact_mut(rows * (8 / DIGITS)).enumerate() {
        for row in 0..rows {
            let [low, high] = left[row * stride + cell];
            let entries = |place: usize| (low >> place & LOW_BITS) + (MODULUS as u64 - 2) * (high >> place & LOW_BITS);
            for run in 0..8 / DIGITS {
                let numbers =
                    (0..DIGITS).rev().fold(0, |sum, digit| MODULUS as u64 * sum + entries(run * DIGITS + digit));
                runs[run * rows + row] = numbers.to_le_bytes();
            }
        }
    }
    indices
}
