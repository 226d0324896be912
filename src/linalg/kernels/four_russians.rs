//! The portable product over Z/2: sums of rows, taken from tables where there are enough rows to repay them.

use super::Shape;
use super::bits::{add, ones};
use super::product::Product;
use super::tiles::{along_lines, widen};

/// So many rows of the right factor give a table of all their sums. A word of the left factor takes `TABLES` of those.
const BITS: usize = 5;
const SIZE: usize = 1 << BITS;
const TABLES: usize = 64usize.div_ceil(BITS);

/// A row of a strip of columns, whose tables stay in the first cache.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Line<const WIDTH: usize>([u64; WIDTH]);

impl<const WIDTH: usize> Default for Line<WIDTH> {
    fn default() -> Self {
        Self([0; WIDTH])
    }
}

#[inline(always)]
pub fn multiply_add(product: Product<u64>) {
    match product.shape {
        Shape { rows: ..16, .. } => by_rows(product),
        Shape { columns: ..=256, .. } => by_tables::<4>(product),
        _ => by_tables::<8>(product),
    }
}

#[inline(always)]
fn by_rows(Product { shape, target, left, right }: Product<u64>) {
    let stride = shape.columns.div_ceil(64);
    for (target, left) in target.chunks_exact_mut(stride).zip(left.chunks_exact(shape.inner.div_ceil(64))) {
        for (&word, right) in left.iter().zip(right.chunks(64 * stride)) {
            for index in ones(word) {
                add(target, &right[index * stride..][..stride]);
            }
        }
    }
}

#[inline(always)]
fn sum<const WIDTH: usize>(a: Line<WIDTH>, b: Line<WIDTH>) -> Line<WIDTH> {
    Line(std::array::from_fn(|index| a.0[index] ^ b.0[index]))
}

#[inline(always)]
fn by_tables<const WIDTH: usize>(product: Product<u64>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let stride = columns.div_ceil(64);
    let mut by_word = vec![0; left.len()];
    super::transpose_cells(&mut by_word, left, rows, inner.div_ceil(64));
    let mut tables = [[Line::<WIDTH>::default(); SIZE]; TABLES];
    let mut strip = vec![Line::default(); rows];
    for first in (0..stride).step_by(WIDTH) {
        for (start, words) in (0..inner).step_by(64).zip(by_word.chunks_exact(rows)) {
            let end = inner.min(start + 64);
            for (table, top) in tables.iter_mut().zip((start..end).step_by(BITS)) {
                // A line may run into the next row. Those words are never used.
                let mut lines = [Line::default(); BITS];
                for (line, row) in lines.iter_mut().zip(top..end) {
                    widen(&mut line.0, &right[row * stride + first..]);
                }
                tabulate(table, &lines);
            }
            for (line, &word) in strip.iter_mut().zip(words) {
                along_lines();
                let mut total = *line;
                for (index, table) in tables.iter().enumerate() {
                    total = sum(total, table[(word >> (index * BITS)) as usize % SIZE]);
                }
                *line = total;
            }
        }
        for (row, line) in target.chunks_exact_mut(stride).zip(&mut strip) {
            let line = std::mem::take(line).0;
            match row[first..].first_chunk_mut::<WIDTH>() {
                Some(words) => add(words, &line),
                None => add(&mut row[first..], &line),
            }
        }
    }
}

/// Sets each entry to the sum of the lines that its bits choose.
#[inline(always)]
fn tabulate<const WIDTH: usize>(table: &mut [Line<WIDTH>; SIZE], lines: &[Line<WIDTH>; BITS]) {
    let [a, b, c] = [lines[0], lines[1], lines[2]];
    let ab = sum(a, b);
    let low = [Line::default(), a, b, ab, c, sum(a, c), sum(b, c), sum(ab, c)];
    let mut high = Line::default();
    // In the order of a Gray code, each eight entries differ from the last by one line.
    for step in 0..SIZE / 8 {
        along_lines();
        if step > 0 {
            high = sum(high, lines[3 + step.trailing_zeros() as usize]);
        }
        for (entry, &low) in table[8 * (step ^ step >> 1)..][..8].iter_mut().zip(&low) {
            *entry = sum(high, low);
        }
    }
}
