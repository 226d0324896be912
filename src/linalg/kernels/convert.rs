//! Entries from one storage to another.

use super::{Cell, Cells, Kernel, Kernels, with_kernel};
use crate::linalg::Modulus;

/// Fills the zero block `target` with the entries of `source`, read as integers and reduced. Rows are `columns` wide.
pub fn convert(to: &Modulus, target: &mut Cells, from: &Modulus, source: &Cells, columns: usize) {
    if let Kernels::Bytes(_) = from.kernels() {
        for (index, row) in u8::of(source).chunks_exact(columns).enumerate() {
            to.kernels().write_bytes(target, index, row);
        }
        return;
    }
    with_kernel!(from, |reader| with_kernel!(to, |writer| {
        let targets = Cell::of_mut(target).chunks_exact_mut(writer.stride(columns));
        for (target, source) in targets.zip(Cell::of(source).chunks_exact(reader.stride(columns))) {
            (0..columns).for_each(|column| writer.set(target, column, &(reader.get(source, column) % to.value())));
        }
    }))
}

impl Kernels {
    /// Overwrites row `index` of a block with `values`, reduced.
    pub fn write_bytes(&self, block: &mut Cells, index: usize, values: &[u8]) {
        self.write(block, index, values);
    }

    /// Overwrites row `index` of a block with `values`, reduced.
    pub fn write_words(&self, block: &mut Cells, index: usize, values: &[u64]) {
        self.write(block, index, values);
    }

    fn write<T: Copy + Into<u64>>(&self, block: &mut Cells, index: usize, values: &[T]) {
        fn row<C: Cell>(block: &mut Cells, index: usize, stride: usize) -> std::slice::IterMut<'_, C> {
            C::of_mut(block)[index * stride..][..stride].iter_mut()
        }
        let columns = values.len();
        let entries = values.iter().map(|&value| value.into());
        match self {
            Self::Bits(bits) => {
                for (cell, chunk) in row::<u64>(block, index, bits.stride(columns)).zip(values.chunks(64)) {
                    *cell = chunk.iter().rev().fold(0, |cell, &value| cell << 1 | value.into() & 1);
                }
            }
            Self::Bytes(bytes) => {
                row(block, index, columns).zip(entries).for_each(|(a, b)| *a = (b % u64::from(bytes.modulus)) as u8)
            }
            Self::Words(words) => {
                row(block, index, columns).zip(entries).for_each(|(a, b)| *a = (u128::from(b) % words.modulus) as u64)
            }
            Self::Big(_) => {
                row::<crate::linalg::Natural>(block, index, columns).zip(entries).for_each(|(a, b)| *a = b.into())
            }
        }
    }
}
