//! The portable product over Z/2: sums of rows, taken from tables where there are enough rows to repay them.

use super::Shape;
use super::bits::{add, ones};
use super::product::Product;
use super::tiles::{along_lines, widen};

/// The words in a strip of columns. Its tables then stay near the processor.
const WIDTH: usize = 4;
type Line = [u64; WIDTH];

#[inline(always)]
pub fn multiply_add(product: Product<u64>) {
    match product.shape.rows {
        ..12 => by_rows(product),
        12..300 => by_tables::<4, 16, 16>(product),
        _ => by_tables::<8, 256, 8>(product),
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
fn sum(mut line: Line, other: &Line) -> Line {
    add(&mut line, other);
    line
}

/// Each `BITS` rows of the right factor give a table of their `SIZE` sums, and a word of the left takes `TABLES`.
#[inline(always)]
fn by_tables<const BITS: usize, const SIZE: usize, const TABLES: usize>(product: Product<u64>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let (stride, left_stride) = (columns.div_ceil(64), inner.div_ceil(64));
    let mut tables = vec![[Line::default(); SIZE]; TABLES];
    let mut strip = vec![Line::default(); rows];
    for first in (0..stride).step_by(WIDTH) {
        let width = WIDTH.min(stride - first);
        for (word, right) in right.chunks(64 * stride).enumerate() {
            for (index, row) in right.chunks_exact(stride).enumerate() {
                let mut line = Line::default();
                widen(&mut line, &row[first..]);
                let (known, new) = tables[index / BITS].split_at_mut(1 << (index % BITS));
                for (new, known) in new.iter_mut().zip(known) {
                    along_lines();
                    *new = sum(line, known);
                }
            }
            for (line, left) in strip.iter_mut().zip(left.chunks_exact(left_stride)) {
                along_lines();
                let (mut total, bits) = (*line, left[word]);
                for (index, table) in tables[..TABLES].iter().enumerate() {
                    total = sum(total, &table[(bits >> (index * BITS)) as usize % SIZE]);
                }
                *line = total;
            }
        }
        for (row, line) in target.chunks_exact_mut(stride).zip(&mut strip) {
            add(&mut row[first..first + width], &std::mem::take(line));
        }
    }
}
