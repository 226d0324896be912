//! Entries from one storage to another.

use super::bit_pairs::Pair;
use super::divisor::ByteDivisor;
use super::level::{Level, return_on_avx2, return_on_avx512, vectorised};
use super::{Cell, Cells, Kernel, Kernels, with_kernel};
use crate::linalg::{Modulus, Natural};
use crate::monitor::checkpoint;

/// The lowest bit of each byte of a word.
const LOW_BITS: u64 = u64::from_le_bytes([1; 8]);

/// Fills the zero block `target` with the entries of `source`, read as integers and reduced. Rows are `columns` wide.
pub fn convert(to: &Modulus, target: &mut Cells, from: &Modulus, source: &Cells, columns: usize) {
    let writer = to.kernels();
    match from.kernels() {
        Kernels::Bits(_) if matches!(writer, Kernels::BitPairs(_)) => {
            Pair::of_mut(target).iter_mut().zip(u64::of(source)).for_each(|(pair, &word)| *pair = [word, 0]);
        }
        Kernels::Bits(bits) => {
            let mut bytes = vec![[0; 8]; 8 * bits.stride(columns)];
            for (index, row) in u64::of(source).chunks_exact(bits.stride(columns)).enumerate() {
                for (bytes, word) in bytes.chunks_exact_mut(8).zip(row) {
                    bytes.copy_from_slice(&word.to_le_bytes().map(|byte| unpack_bits(byte).to_le_bytes()));
                }
                writer.write_bytes(target, index, &bytes.as_flattened()[..columns]);
            }
        }
        Kernels::BitPairs(pairs) if matches!(writer, Kernels::Bits(_)) => {
            u64::of_mut(target)
                .iter_mut()
                .zip(Pair::of(source))
                .for_each(|(word, &pair)| *word = pairs.digits(pair)[0]);
        }
        Kernels::BitPairs(pairs) => {
            let mut bytes = vec![[0; 8]; 8 * pairs.stride(columns)];
            for (index, row) in Pair::of(source).chunks_exact(pairs.stride(columns)).enumerate() {
                for (bytes, &pair) in bytes.chunks_exact_mut(8).zip(row) {
                    let [ones, twos] = pairs.digits(pair).map(u64::to_le_bytes);
                    for ((eight, ones), twos) in bytes.iter_mut().zip(ones).zip(twos) {
                        *eight = (unpack_bits(ones) | unpack_bits(twos) << 1).to_le_bytes();
                    }
                }
                writer.write_bytes(target, index, &bytes.as_flattened()[..columns]);
            }
        }
        Kernels::Bytes(_) if !matches!(writer, Kernels::Bits(_) | Kernels::BitPairs(_)) => {
            writer.write_bytes(target, 0, u8::of(source))
        }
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
fn unpack_bits(byte: u8) -> u64 {
    let selected = (u64::from(byte) * LOW_BITS) & 0x8040_2010_0804_0201;
    (selected + 0x7F * LOW_BITS) >> 7 & LOW_BITS
}

/// Bit `place` of each of up to 64 bytes, as a word.
#[inline(always)]
fn pack_bits(values: &[u8], place: u32) -> u64 {
    let (eights, rest) = values.as_chunks::<8>();
    let last = rest.iter().rev().fold(0, |cell, &value| cell << 1 | u64::from(value >> place & 1));
    let pack =
        |eight: [u8; 8]| (u64::from_le_bytes(eight) >> place & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    eights.iter().rev().fold(last, |cell, &eight| cell << 8 | pack(eight))
}

/// Sets the first cells to the lowest `N` binary digits of the values.
fn pack_digits<const N: usize>(level: Level, cells: &mut [[u64; N]], values: &[u8]) {
    return_on_avx2!(level, digits::pack(cells, values));
    _ = level;
    for (cell, values) in cells.iter_mut().zip(values.chunks(64)) {
        *cell = std::array::from_fn(|place| pack_bits(values, place as u32));
    }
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
                pack_digits::<1>(
                    bits.level,
                    u64::of_mut(block)[index * bits.stride(values.len())..].as_chunks_mut().0,
                    values,
                );
            }
            Self::BitPairs(pairs) => {
                if usize::from(vectorised!(pairs.level, values.iter().fold(0, |most, &value| value.max(most))))
                    >= pairs.modulus
                {
                    let divisor = ByteDivisor::new(pairs.modulus as u16);
                    let residues: Vec<u8> = values.iter().map(|&value| divisor.reduce(value.into())).collect();
                    return self.write_bytes(block, index, &residues);
                }
                let stride = pairs.stride(values.len());
                let row = &mut Pair::of_mut(block)[index * stride..][..stride];
                pack_digits(pairs.level, row, values);
                row.iter_mut().for_each(|cell| *cell = pairs.of_digits(*cell));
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
            Self::BitPairs(pairs) => {
                let residues: Vec<u8> = values.iter().map(|value| (value % pairs.modulus as u64) as u8).collect();
                self.write_bytes(block, index, &residues);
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
