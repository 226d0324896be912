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
mod bit_pairs;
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
mod planes;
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

    /// target += left·right. Long products call `monitor::checkpoint`.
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
        gather_cells(target, source, columns, chosen);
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

/// Consecutive chosen columns.
struct Run {
    to: usize,
    from: usize,
    length: usize,
}

/// The runs of some chosen columns, if there is one, or they are on average so long.
fn long_runs(chosen: &[usize], average: usize) -> Option<Vec<Run>> {
    let runs = chosen.chunk_by(|a, b| a + 1 == *b);
    let placed = |end: &mut usize, run: &[usize]| {
        *end += run.len();
        Some(Run { to: *end - run.len(), from: run[0], length: run.len() })
    };
    runs.clone().nth(chosen.len().div_ceil(average)).is_none().then(|| runs.scan(0, placed).collect())
}

/// Gathers columns with an entry to a cell.
fn gather_cells<C: Clone>(target: &mut [C], source: &[C], columns: usize, chosen: &[usize]) {
    let runs = long_runs(chosen, 12).filter(|_| chosen.len() >= 12);
    for (target, source) in target.chunks_exact_mut(chosen.len()).zip(source.chunks_exact(columns)) {
        match &runs {
            Some(runs) => runs
                .iter()
                .for_each(|run| target[run.to..][..run.length].clone_from_slice(&source[run.from..][..run.length])),
            None => target.iter_mut().zip(chosen).for_each(|(cell, &column)| cell.clone_from(&source[column])),
        }
    }
}

/// The kernel for one modulus.
pub enum Kernels {
    Bits(bits::Bits),
    BitPairs(bit_pairs::BitPairs),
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
            Some(tiny @ (3 | 4)) => Self::BitPairs(bit_pairs::BitPairs::new(tiny as usize, level)),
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
            ($crate::linalg::kernels::Kernels::BitPairs(base), Some(field)) => {
                let $kernel = &$crate::linalg::extension::Sliced { base, field };
                $body
            }
            ($crate::linalg::kernels::Kernels::Bytes(base), Some(field)) => {
                let $kernel = &$crate::linalg::extension::Sliced { base, field };
                $body
            }
            ($crate::linalg::kernels::Kernels::Bits($kernel), _) => $body,
            ($crate::linalg::kernels::Kernels::BitPairs($kernel), _) => $body,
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
    Pairs(Vec<bit_pairs::Pair>),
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
cell!(bit_pairs::Pair, Pairs);
cell!(Natural, Big);

/// A reduced scalar of a modulus up to 2^64.
fn word(value: &Natural) -> u64 {
    value.iter_u64_digits().next().unwrap_or(0)
}
