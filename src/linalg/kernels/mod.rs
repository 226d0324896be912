//! Arithmetic on raw rows and blocks, once for each kind of storage.
//!
//! A block is its rows one after another, each `stride(columns)` cells long. Entries are always reduced, and the
//! spare bits that end a packed row are always 0.
//!
//! Every operation has a portable form, which is also compiled for AVX2. The most used have twins in `avx2` and `avx512`.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(feature = "benchmark")]
pub mod benchmark;
mod big;
mod bits;
mod bytes;
mod convert;
mod decimal;
mod divisor;
mod euclid;
mod four_russians;
mod level;
#[cfg(target_arch = "x86_64")]
mod limbs;
mod product;
#[cfg(test)]
mod tests;
mod threads;
mod tiles;
mod words;

use super::{Natural, Random};
use level::Level;
use num_traits::{ToPrimitive, Zero};

pub use convert::convert;
pub use decimal::ByteList;
pub use euclid::{Bezout, bezout};
pub use threads::map_in_parallel;

/// The sizes in a product of a `rows × inner` block and an `inner × columns` block. None is 0.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
}

/// What the algorithms need of a storage. Every scalar that is passed in is reduced.
pub trait Kernel: Sized {
    type Cell: Cell;

    /// Elimination goes row by row on at most this many rows, and by products above that.
    const ELIMINATION_ROWS: usize;

    /// The cells in a row of so many entries.
    fn stride(&self, columns: usize) -> usize {
        columns
    }

    fn get(&self, row: &[Self::Cell], column: usize) -> Natural;

    fn set(&self, row: &mut [Self::Cell], column: usize, value: &Natural);

    fn fill_random(&self, row: &mut [Self::Cell], columns: usize, random: &mut Random);

    /// target += factor·source, on rows or whole blocks.
    fn add_multiple(&self, target: &mut [Self::Cell], source: &[Self::Cell], factor: &Natural);

    /// cells *= factor, on a row or a whole block.
    fn scale(&self, cells: &mut [Self::Cell], factor: &Natural);

    /// target += left·right. Long products call `monitor::checkpoint` on the calling thread.
    fn multiply_add(&self, shape: Shape, target: &mut [Self::Cell], left: &[Self::Cell], right: &[Self::Cell]);

    /// target −= target[column]·pivot, where pivot[column] = 1, for each row of a block.
    fn clear_column(&self, block: &mut [Self::Cell], pivot: &[Self::Cell], column: usize, modulus: &Natural) {
        for row in block.chunks_exact_mut(pivot.len()) {
            let entry = self.get(row, column);
            if !entry.is_zero() {
                self.add_multiple(row, pivot, &(modulus - entry));
            }
        }
    }

    /// The first column from `start` on whose entry is not 0.
    fn first_nonzero(&self, row: &[Self::Cell], start: usize) -> Option<usize> {
        let (zero, rest) = (Self::Cell::default(), row.get(start..)?);
        if *rest.first()? != zero {
            return Some(start);
        }
        // Without an early exit inside it, a chunk is tested by vector instructions.
        let chunks = rest.as_chunks::<32>().0.iter();
        let skipped =
            32 * chunks.take_while(|chunk| chunk.iter().fold(true, |all, cell| all & (*cell == zero))).count();
        rest[skipped..].iter().position(|cell| *cell != zero).map(|offset| start + skipped + offset)
    }

    /// Copies `length` entries of the row `source`, from column `from`, to column `to` of the row `target`.
    fn copy_run(&self, target: &mut [Self::Cell], to: usize, source: &[Self::Cell], from: usize, length: usize) {
        target[to..to + length].clone_from_slice(&source[from..from + length]);
    }

    /// Fills the zero block `target` with the `chosen` columns of `source`, whose rows are `columns` wide.
    fn gather_columns(&self, target: &mut [Self::Cell], source: &[Self::Cell], columns: usize, chosen: &[usize]) {
        gather_cells(self, target, source, columns, chosen);
    }

    /// Fills the zero block `target` with the transpose of the `rows × columns` block `source`.
    fn transpose(&self, target: &mut [Self::Cell], source: &[Self::Cell], rows: usize, columns: usize) {
        transpose_cells(target, source, rows, columns);
    }
}

fn transpose_cells<C: Clone>(target: &mut [C], source: &[C], rows: usize, columns: usize) {
    const BAND: usize = 16;
    for (band, source) in source.chunks(BAND * columns).enumerate() {
        for (column, target) in target.chunks_exact_mut(rows).enumerate() {
            let cells = target[band * BAND..].iter_mut().zip(source.chunks_exact(columns));
            cells.for_each(|(cell, row)| cell.clone_from(&row[column]));
        }
    }
}

/// Whether the runs of consecutive columns are on average so long.
fn has_long_runs(chosen: &[usize], length: usize) -> bool {
    chosen.chunk_by(|a, b| a + 1 == *b).nth(chosen.len() / length).is_none()
}

/// Gathers columns by runs where those are long, and otherwise by `gather_row`.
fn gather<K: Kernel>(
    kernel: &K,
    target: &mut [K::Cell],
    source: &[K::Cell],
    columns: usize,
    chosen: &[usize],
    gather_row: impl Fn(&mut [K::Cell], &[K::Cell]),
) {
    const LONG_RUN: usize = 12;
    let runs: Vec<&[usize]> = chosen.chunk_by(|a, b| a + 1 == *b).take(chosen.len() / LONG_RUN + 1).collect();
    let targets = target.chunks_exact_mut(kernel.stride(chosen.len()));
    for (target, source) in targets.zip(source.chunks_exact(kernel.stride(columns))) {
        if runs.len() > chosen.len() / LONG_RUN {
            gather_row(target, source);
            continue;
        }
        let mut to = 0;
        for run in &runs {
            kernel.copy_run(target, to, source, run[0], run.len());
            to += run.len();
        }
    }
}

/// As [`gather`], with an entry to a cell.
fn gather_cells<K: Kernel>(kernel: &K, target: &mut [K::Cell], source: &[K::Cell], columns: usize, chosen: &[usize]) {
    gather(kernel, target, source, columns, chosen, |target, source| {
        target.iter_mut().zip(chosen).for_each(|(cell, &column)| cell.clone_from(&source[column]));
    });
}

/// The kernel for one modulus.
pub enum Kernels {
    Bits(bits::Bits),
    Bytes(bytes::Bytes),
    Words(words::Words),
    Big(big::Big),
}

impl Kernels {
    pub fn for_modulus(modulus: &Natural) -> Self {
        Self::at_level(modulus, Level::best())
    }

    fn at_level(modulus: &Natural, level: Level) -> Self {
        match modulus.to_u128() {
            Some(2) => Self::Bits(bits::Bits::new(level)),
            Some(small @ ..=256) => Self::Bytes(bytes::Bytes::new(small as u16, level)),
            Some(word @ ..=0x1_0000_0000_0000_0000) => Self::Words(words::Words::new(word, level)),
            _ => Self::Big(big::Big::new(modulus.clone(), level)),
        }
    }
}

/// Evaluates the body with `$kernel` bound to the kernel of a `Modulus`.
macro_rules! with_kernel {
    ($modulus:expr, |$kernel:ident| $body:expr) => {
        match ($modulus.kernels(), $modulus.extension()) {
            ($crate::linalg::kernels::Kernels::Bits(base), Some(field)) => {
                let $kernel = &$crate::linalg::extension::Sliced { base, field };
                $body
            }
            ($crate::linalg::kernels::Kernels::Bytes(base), Some(field)) => {
                let $kernel = &$crate::linalg::extension::Sliced { base, field };
                $body
            }
            ($crate::linalg::kernels::Kernels::Bits($kernel), _) => $body,
            ($crate::linalg::kernels::Kernels::Bytes($kernel), _) => $body,
            ($crate::linalg::kernels::Kernels::Words($kernel), _) => $body,
            ($crate::linalg::kernels::Kernels::Big($kernel), _) => $body,
        }
    };
}
pub(super) use with_kernel;

/// The cells of a block, of whichever type its kernel uses.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Cells {
    Bytes(Vec<u8>),
    Words(Vec<u64>),
    Big(Vec<Natural>),
}

/// A type that [`Cells`] can hold. Its default is zero.
pub trait Cell: Clone + Default + PartialEq {
    fn wrap(cells: Vec<Self>) -> Cells;
    fn of(cells: &Cells) -> &[Self];
    fn of_mut(cells: &mut Cells) -> &mut Vec<Self>;
}

macro_rules! cell {
    ($type:ty, $variant:ident) => {
        impl Cell for $type {
            fn wrap(cells: Vec<Self>) -> Cells {
                Cells::$variant(cells)
            }

            fn of(cells: &Cells) -> &[Self] {
                let Cells::$variant(cells) = cells else { unreachable!("the modulus decides the storage") };
                cells
            }

            fn of_mut(cells: &mut Cells) -> &mut Vec<Self> {
                let Cells::$variant(cells) = cells else { unreachable!("the modulus decides the storage") };
                cells
            }
        }
    };
}
cell!(u8, Bytes);
cell!(u64, Words);
cell!(Natural, Big);

/// A reduced scalar of a modulus up to 2^64.
fn word(value: &Natural) -> u64 {
    value.iter_u64_digits().next().unwrap_or(0)
}
