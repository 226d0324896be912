//! Rearranging entries that are kept as `N` bits, one in each word of a cell. Column j is bit j % 64 of cell j / 64.

use super::tiles::transpose_square;

/// From this many rows on, columns are gathered as the rows of the transpose.
const TRANSPOSED_ROWS: usize = 12;
/// Runs of columns are copied if they are on average as long as this, against transposing and against single bits.
const LONG_RUNS: [usize; 2] = [96, 12];

#[inline(always)]
pub fn first_nonzero<const N: usize>(row: &[[u64; N]], start: usize) -> Option<usize> {
    let occupied = |cell: &[u64; N]| cell.iter().fold(0, |all, word| all | word);
    let mut index = start / 64;
    let mut bits = occupied(row.get(index)?) & (u64::MAX << (start % 64));
    while bits == 0 {
        index += 1;
        bits = occupied(row.get(index)?);
    }
    Some(64 * index + bits.trailing_zeros() as usize)
}

pub fn copy_run<const N: usize>(target: &mut [[u64; N]], to: usize, source: &[[u64; N]], from: usize, length: usize) {
    let piece = |from: usize, plane: usize| {
        let next = source.get(from / 64 + 1).map_or(0, |cell| cell[plane]);
        ((u128::from(next) << 64 | u128::from(source[from / 64][plane])) >> (from % 64)) as u64
    };
    let mut done = 0;
    while done < length {
        let offset = (to + done) % 64;
        let count = (64 - offset).min(length - done);
        let mask = (u64::MAX >> (64 - count)) << offset;
        for (plane, word) in target[(to + done) / 64].iter_mut().enumerate() {
            *word = *word & !mask | piece(from + done, plane) << offset & mask;
        }
        done += count;
        // After the first cell, all but the last are whole.
        let whole = (length - done).saturating_sub(1) / 64;
        if whole > 0 {
            let words = source[(from + done) / 64..][..=whole].as_flattened();
            let shift = (from + done) % 64;
            let pairs = words.iter().zip(&words[N..]);
            for (word, (low, high)) in target[(to + done) / 64..].as_flattened_mut().iter_mut().zip(pairs) {
                *word = low >> shift | high << 1 << (63 - shift);
            }
            done += 64 * whole;
        }
    }
}

/// The transpose of one plane of one cell in each of up to 64 rows.
#[inline(always)]
fn transposed<const N: usize>(rows: &[[u64; N]], stride: usize, cell: usize, plane: usize) -> [u64; 64] {
    let mut square = [0; 64];
    square.iter_mut().zip(rows.chunks_exact(stride)).for_each(|(line, row)| *line = row[cell][plane]);
    transpose_square(&mut square);
    square
}

#[inline(always)]
fn put<const N: usize>(rows: &mut [[u64; N]], stride: usize, cell: usize, plane: usize, square: &[u64; 64]) {
    rows.chunks_exact_mut(stride).zip(square).for_each(|(row, &line)| row[cell][plane] = line);
}

#[inline(always)]
pub fn transpose<const N: usize>(target: &mut [[u64; N]], source: &[[u64; N]], rows: usize, columns: usize) {
    let (stride, target_stride) = (columns.div_ceil(64), rows.div_ceil(64));
    for (band, source) in source.chunks(64 * stride).enumerate() {
        for (cell, target) in target.chunks_mut(64 * target_stride).enumerate() {
            for plane in 0..N {
                put(target, target_stride, band, plane, &transposed(source, stride, cell, plane));
            }
        }
    }
}

#[inline(always)]
pub fn gather_columns<const N: usize>(target: &mut [[u64; N]], source: &[[u64; N]], columns: usize, chosen: &[usize]) {
    let (stride, target_stride) = (columns.div_ceil(64), chosen.len().div_ceil(64));
    let is_tall = source.len() >= TRANSPOSED_ROWS * stride && chosen.len() > 4;
    let runs = super::long_runs(chosen, LONG_RUNS[usize::from(!is_tall)]);
    if runs.is_none() && is_tall {
        return gather_by_transposing(target, source, stride, chosen);
    }
    for (target, source) in target.chunks_exact_mut(target_stride).zip(source.chunks_exact(stride)) {
        if let Some(runs) = &runs {
            runs.iter().for_each(|run| copy_run(target, run.to, source, run.from, run.length));
            continue;
        }
        for (cell, chosen) in target.iter_mut().zip(chosen.chunks(64)) {
            let push = |cell: [u64; N], &column: &usize| {
                std::array::from_fn(|plane| cell[plane] << 1 | source[column / 64][plane] >> (column % 64) & 1)
            };
            *cell = chosen.iter().rev().fold([0; N], push);
        }
    }
}

#[inline(always)]
fn gather_by_transposing<const N: usize>(
    target: &mut [[u64; N]],
    source: &[[u64; N]],
    stride: usize,
    chosen: &[usize],
) {
    let target_stride = chosen.len().div_ceil(64);
    let mut cells: Vec<usize> = chosen.iter().map(|column| column / 64).collect();
    cells.dedup();
    cells.sort_unstable();
    cells.dedup();
    let mut squares = vec![[0; 64]; cells[cells.len() - 1] - cells[0] + 1];
    for (target, source) in target.chunks_mut(64 * target_stride).zip(source.chunks(64 * stride)) {
        for plane in 0..N {
            for &cell in &cells {
                squares[cell - cells[0]] = transposed(source, stride, cell, plane);
            }
            for (cell, chosen) in chosen.chunks(64).enumerate() {
                let mut square = [0; 64];
                for (line, &column) in square.iter_mut().zip(chosen) {
                    *line = squares.as_flattened()[column - 64 * cells[0]];
                }
                transpose_square(&mut square);
                put(target, target_stride, cell, plane, &square);
            }
        }
    }
}
