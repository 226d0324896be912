//! The portable product for bytes and words: sums in small arrays that compile to vector registers.

use super::Shape;
use super::product::Product;

/// The most terms in a sum before it is reduced.
pub const TERMS: usize = 256;

/// How products of cells add up without being reduced.
pub trait Accumulator: Copy {
    type Cell: Copy + Default;
    /// A cell, widened as it is multiplied.
    type Factor: Copy + Default + From<Self::Cell>;
    /// It holds [`TERMS`] products and a cell.
    type Sum: Copy + Default;

    fn add_product(sum: Self::Sum, a: Self::Factor, b: Self::Factor) -> Self::Sum;

    /// The residue of sum + cell.
    fn reduce(self, sum: Self::Sum, cell: Self::Cell) -> Self::Cell;
}

/// Multiplies in tiles of `ROWS × WIDTH` sums.
#[inline(always)]
pub fn multiply_add<A: Accumulator, const ROWS: usize, const WIDTH: usize>(accumulator: A, product: Product<A::Cell>) {
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    if rows < ROWS.max(3) {
        return stream(accumulator, Product { shape: Shape { rows, inner, columns }, target, left, right });
    }
    let mut panel = vec![[A::Factor::default(); WIDTH]; inner.min(TERMS)];
    for start in (0..inner).step_by(TERMS) {
        let panel = &mut panel[..TERMS.min(inner - start)];
        for first in (0..columns).step_by(WIDTH) {
            let width = WIDTH.min(columns - first);
            for (line, row) in panel.iter_mut().zip(right[start * columns..].chunks_exact(columns)) {
                line.iter_mut().zip(&row[first..first + width]).for_each(|(factor, &cell)| *factor = cell.into());
            }
            for top in (0..rows).step_by(ROWS) {
                // The last tile repeats the last row where it has too few.
                let factors =
                    std::array::from_fn(|row| &left[(top + row).min(rows - 1) * inner + start..][..panel.len()]);
                for (row, sums) in (top..rows).zip(&tile::<A, ROWS, WIDTH>(factors, panel)) {
                    let cells = target[row * columns + first..][..width].iter_mut();
                    cells.zip(sums).for_each(|(cell, &sum)| *cell = accumulator.reduce(sum, *cell));
                }
            }
        }
    }
}

#[inline(always)]
fn tile<A: Accumulator, const ROWS: usize, const WIDTH: usize>(
    left: [&[A::Cell]; ROWS],
    panel: &[[A::Factor; WIDTH]],
) -> [[A::Sum; WIDTH]; ROWS] {
    let mut sums = [[A::Sum::default(); WIDTH]; ROWS];
    for (index, line) in panel.iter().enumerate() {
        for (sums, left) in sums.iter_mut().zip(left) {
            let factor = left[index].into();
            for (sum, &other) in sums.iter_mut().zip(line) {
                *sum = A::add_product(*sum, factor, other);
            }
        }
    }
    sums
}

/// A few rows do not repay packing, so the right factor is read in place.
#[inline(always)]
fn stream<A: Accumulator>(accumulator: A, product: Product<A::Cell>) {
    let Product { shape: Shape { inner, columns, .. }, target, left, right } = product;
    let mut sums = vec![A::Sum::default(); columns];
    for (target, left) in target.chunks_exact_mut(columns).zip(left.chunks_exact(inner)) {
        for (left, right) in left.chunks(TERMS).zip(right.chunks(TERMS * columns)) {
            for (&factor, row) in left.iter().zip(right.chunks_exact(columns)) {
                for (sum, &other) in sums.iter_mut().zip(row) {
                    *sum = A::add_product(*sum, factor.into(), other.into());
                }
            }
            for (cell, sum) in target.iter_mut().zip(&mut sums) {
                *cell = accumulator.reduce(std::mem::take(sum), *cell);
            }
        }
    }
}

/// Transposes a square of `SIDE` words, each a row of `SIDE` entries, by swapping ever smaller corners.
#[inline(always)]
pub fn transpose_square<const SIDE: usize>(square: &mut [u64; SIDE]) {
    #[inline(always)]
    fn swap_corners<const SIDE: usize, const HALF: usize>(square: &mut [u64; SIDE]) {
        if HALF >= SIDE {
            return;
        }
        let shift = HALF * 64 / SIDE;
        let mask = u64::MAX / ((1 << shift) + 1);
        for rows in square.chunks_exact_mut(2 * HALF) {
            let (upper, lower) = rows.split_at_mut(HALF);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper >> shift ^ *lower) & mask;
                *upper ^= difference << shift;
                *lower ^= difference;
            }
        }
    }
    swap_corners::<SIDE, 32>(square);
    swap_corners::<SIDE, 16>(square);
    swap_corners::<SIDE, 8>(square);
    swap_corners::<SIDE, 4>(square);
    swap_corners::<SIDE, 2>(square);
    swap_corners::<SIDE, 1>(square);
}
