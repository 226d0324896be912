//! Entries from one storage to another.

use super::level::{return_on_avx512, vectorised};
use super::{Cell, Cells, Kernel, Kernels, with_kernel};
use crate::linalg::{Modulus, Natural};
use crate::monitor::checkpoint;

/// The lowest bit of each byte of a word.
const LOW_BITS: u64 = u64::from_le_bytes([1; 8]);

/// Fills the zero block `target` with the entries of `source`, read as integers and reduced. Rows are `columns` wide.
pub fn convert(to: &Modulus, target: &mut Cells, from: &Modulus, source: &Cells, columns: usize) {
    let writer = to.kernels();
    match from.kernels() {
        Kernels::Bits(bits) => {
            let mut bytes = vec![[0; 8]; 8 * bits.stride(columns)];
            for (index, row) in u64::of(source).chunks_exact(bits.stride(columns)).enumerate() {
                for (bytes, word) in bytes.chunks_exact_mut(8).zip(row) {
                    bytes.copy_from_slice(&word.to_le_bytes().map(unpack_bits));
                }
                writer.write_bytes(target, index, &bytes.as_flattened()[..columns]);
            }
        }
        Kernels::Bytes(_) if !matches!(writer, Kernels::Bits(_)) => writer.write_bytes(target, 0, u8::of(source)),
        Kernels::Bytes(_) => {
            u8::of(source)
                .chunks_exact(columns)
                .enumerate()
                .for_each(|(index, row)| writer.write_bytes(target, index, row));
        }
        Kernels::Words(_) => {
            u64::of(source)
                .chunks_exact(columns)
                .enumerate()
                .for_each(|(index, row)| writer.write_words(target, index, row));
        }
        Kernels::Big(_) => with_kernel!(to, |writer| {
            let targets = Cell::of_mut(target).chunks_exact_mut(writer.stride(columns));
            for (target, source) in targets.zip(Natural::of(source).chunks_exact(columns)) {
                checkpoint();
                source.iter().enumerate().for_each(|(column, entry)| writer.set(target, column, &(entry % to.value())));
            }
        }),
    }
}

/// The bits of a byte, each as a byte.
fn unpack_bits(byte: u8) -> [u8; 8] {
    let selected = (u64::from(byte) * LOW_BITS) & 0x8040_2010_0804_0201;
    ((selected + 0x7F * LOW_BITS) >> 7 & LOW_BITS).to_le_bytes()
}

/// The parities of up to 64 bytes, as a word.
fn pack_parities(values: &[u8]) -> u64 {
    let (eights, rest) = values.as_chunks::<8>();
    let last = rest.iter().rev().fold(0, |cell, &value| cell << 1 | u64::from(value & 1));
    let pack = |eight: [u8; 8]| (u64::from_le_bytes(eight) & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    eights.iter().rev().fold(last, |cell, &eight| cell << 8 | pack(eight))
}

/// Sets the cells of a row from the items.
#[inline(always)]
fn fill<C: Cell>(block: &mut Cells, index: usize, cells: impl ExactSizeIterator<Item = C>) {
    let row = &mut C::of_mut(block)[index * cells.len()..][..cells.len()];
    for (cell, value) in row.iter_mut().zip(cells) {
        *cell = value;
    }
}

impl Kernels {
    /// Overwrites row `index` of a block with `values`, reduced.
    pub fn write_bytes(&self, block: &mut Cells, index: usize, values: &[u8]) {
        match self {
            Self::Bits(bits) => {
                return_on_avx512!(
                    bits.level,
                    bits::pack_parities(&mut u64::of_mut(block)[index * bits.stride(values.len())..], values)
                );
                fill(block, index, values.chunks(64).map(pack_parities));
            }
            Self::Bytes(bytes) => {
                let divisor = bytes.divisor;
                vectorised!(bytes.level, fill(block, index, values.iter().map(|&value| divisor.reduce(value.into()))));
            }
            Self::Words(_) => fill(block, index, values.iter().map(|&value| u64::from(value))),
            Self::Big(_) => fill(block, index, values.iter().map(|&value| Natural::from(value))),
        }
    }

    /// Overwrites row `index` of a block with `values`, reduced.
    pub fn write_words(&self, block: &mut Cells, index: usize, values: &[u64]) {
        match self {
            Self::Bits(_) => {
                let pack = |values: &[u64]| values.iter().rev().fold(0, |cell, value| cell << 1 | value & 1);
                fill(block, index, values.chunks(64).map(pack));
            }
            Self::Bytes(bytes) => {
                let divisor = super::divisor::WordDivisor::new(bytes.divisor.value.into());
                fill(block, index, values.iter().map(|&value| divisor.reduce(value.into()) as u8));
            }
            Self::Words(words) => {
                let reduce = |value: u64| {
                    if value <= words.divisor.largest() { value } else { words.divisor.reduce(value.into()) }
                };
                fill(block, index, values.iter().copied().map(reduce));
            }
            Self::Big(_) => fill(block, index, values.iter().map(|&value| Natural::from(value))),
        }
    }
}
