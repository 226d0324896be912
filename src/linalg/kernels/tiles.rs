//! The portable product for bytes and words: sums in small arrays that compile to vector registers.

use super::Shape;
use super::product::Product;

/// The most terms in a sum before it is reduced.
pub const TERMS: usize = 256;

/// The rows of the left factor that are packed at a time, to stay in the second cache.
const BLOCK_ROWS: usize = 192;

/// How products of cells add up without being reduced.
pub trait Accumulator: Copy {
    type Cell: Copy + Default;
    /// A cell of the left factor, widened as it is multiplied.
    type Left: Copy + Default + From<Self::Cell>;
    /// The same for the right factor.
    type Right: Copy + Default + From<Self::Cell>;
    /// It holds [`TERMS`] products and a cell.
    type Sum: Copy + Default;

    fn add_product(sum: Self::Sum, a: Self::Left, b: Self::Right) -> Self::Sum;

    /// The residue of sum + cell.
    fn reduce(self, sum: Self::Sum, cell: Self::Cell) -> Self::Cell;
}

/// Multiplies in tiles of `ROWS × WIDTH` sums.
#[inline(always)]
pub fn multiply_add<A: Accumulator, const ROWS: usize, const WIDTH: usize>(accumulator: A, product: Product<A::Cell>) {
    if product.shape.rows < ROWS.max(3) {
        return stream(accumulator, product);
    }
    let Product { shape: Shape { rows, inner, columns }, target, left, right } = product;
    let mut panel = vec![[A::Right::default(); WIDTH]; inner.min(TERMS)];
    let mut bands = vec![[A::Left::default(); ROWS]; panel.len() * rows.min(BLOCK_ROWS).div_ceil(ROWS)];
    for (target, left) in target.chunks_mut(BLOCK_ROWS * columns).zip(left.chunks(BLOCK_ROWS * inner)) {
        for (start, right) in (0..inner).step_by(TERMS).zip(right.chunks(TERMS * columns)) {
            let terms = TERMS.min(inner - start);
            for (index, row) in left.chunks_exact(inner).enumerate() {
                for (factors, &cell) in bands[index / ROWS * terms..][..terms].iter_mut().zip(&row[start..]) {
                    factors[index % ROWS] = cell.into();
                }
            }
            for first in (0..columns).step_by(WIDTH) {
                for (line, row) in panel.iter_mut().zip(right.chunks_exact(columns)) {
                    widen(line, &row[first..]);
                }
                for (target, band) in target.chunks_mut(ROWS * columns).zip(bands.chunks_exact(terms)) {
                    for (row, sums) in target.chunks_exact_mut(columns).zip(&tile::<A, ROWS, WIDTH>(band, &panel)) {
                        match row[first..].first_chunk_mut::<WIDTH>() {
                            Some(cells) => finish(accumulator, cells, sums),
                            None => finish(accumulator, &mut row[first..], sums),
                        }
                    }
                }
            }
        }
    }
}

/// Keeps the compiler from vectorising across the turns of a loop, which is far slower than along each turn's line.
#[inline(always)]
pub fn along_lines() {
    std::hint::black_box(());
}

/// Widens as many cells as fit. A whole line is told apart, since only a constant length is vectorised.
#[inline(always)]
pub fn widen<C: Copy, F: From<C>, const WIDTH: usize>(line: &mut [F; WIDTH], cells: &[C]) {
    match cells.first_chunk() {
        Some(cells) => *line = cells.map(F::from),
        None => line.iter_mut().zip(cells).for_each(|(factor, &cell)| *factor = cell.into()),
    }
}

#[inline(always)]
fn tile<A: Accumulator, const ROWS: usize, const WIDTH: usize>(
    band: &[[A::Left; ROWS]],
    panel: &[[A::Right; WIDTH]],
) -> [[A::Sum; WIDTH]; ROWS] {
    let mut sums = [[A::Sum::default(); WIDTH]; ROWS];
    for (factors, line) in band.iter().zip(panel) {
        along_lines();
        for (sums, &factor) in sums.iter_mut().zip(factors) {
            for (sum, &other) in sums.iter_mut().zip(line) {
                *sum = A::add_product(*sum, factor, other);
            }
        }
    }
    sums
}

#[inline(always)]
fn finish<A: Accumulator>(accumulator: A, cells: &mut [A::Cell], sums: &[A::Sum]) {
    for (cell, &sum) in cells.iter_mut().zip(sums) {
        *cell = accumulator.reduce(sum, *cell);
    }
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
            finish(accumulator, target, &sums);
            sums.fill(A::Sum::default());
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
