//! The C MeatAxe's binary files: three little-endian 32-bit integers, then packed rows or images.

use super::check_field;
use crate::error::{Error, Result};
use crate::formats::entries::{Entries, Generator, permutation, square};
use crate::formats::scalars::FiniteScalars;
use crate::monitor::checkpoint;

const PERMUTATIONS: i32 = -1;
const INTEGER_MATRIX: i32 = -8;
const LOGARITHMS: &str = "the file is in the C MeatAxe's large-field layout (16-bit logarithms, 0xFFFF for 0), which mip \
                          does not read. Convert it to text with zpr";

/// Whether the file starts with a header's first integer, as no text does in any encoding but UTF-32.
/// meataxe64's files start with 1, which is the order of no field.
pub fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes, [_, _, 0, 0, ..] | [_, 0xFF, 0xFF, 0xFF, ..])
        && !bytes.starts_with(&[0xFF, 0xFE])
        && !bytes.starts_with(&[0, 0])
        && !bytes.starts_with(&[1, 0])
}

pub fn read(bytes: &[u8], scalars: &FiniteScalars) -> Result<Vec<Generator>> {
    let (mut rest, mut generators) = (bytes, Vec::new());
    while !rest.is_empty() {
        let offset = bytes.len() - rest.len();
        if let Err(cause) = read_object(&mut rest, scalars, &mut generators) {
            let cause = format!("in the binary MeatAxe object at byte {offset}: {cause}");
            return Err(Error::Invalid(if holds_logarithms(bytes) { LOGARITHMS.into() } else { cause }));
        }
    }
    Ok(generators)
}

/// Whether the file starts with a whole matrix of 16-bit logarithms, and has nothing after it but another header.
fn holds_logarithms(mut bytes: &[u8]) -> bool {
    let Ok(header) = take(&mut bytes, 3, 4) else { return false };
    let sizes: Vec<usize> = integers(header).filter_map(|size| size.try_into().ok()).collect();
    let [order @ (2..), rows @ (1..), columns @ (1..)] = sizes[..] else { return false };
    let Ok(body) = take(&mut bytes, rows, columns.saturating_mul(2)) else { return false };
    let mut entries = body.as_chunks().0.iter().map(|&pair| usize::from(u16::from_le_bytes(pair)));
    entries.all(|entry| entry == 0xFFFF || entry < order - 1) && (bytes.is_empty() || bytes.starts_with(&header[..4]))
}

type Outcome<T> = std::result::Result<T, String>;

/// Splits off `rows` times `width` bytes.
fn take<'a>(rest: &mut &'a [u8], rows: usize, width: usize) -> Outcome<&'a [u8]> {
    let (needed, left) = (rows as u128 * width as u128, rest.len());
    let taken = usize::try_from(needed).ok().and_then(|needed| rest.split_off(..needed));
    taken.ok_or_else(|| format!("it needs {needed} more bytes, but the file has only {left}. Is it cut short?"))
}

fn integers(bytes: &[u8]) -> impl Iterator<Item = i32> {
    bytes.as_chunks().0.iter().map(|&bytes| i32::from_le_bytes(bytes))
}

fn read_object(rest: &mut &[u8], scalars: &FiniteScalars, generators: &mut Vec<Generator>) -> Outcome<()> {
    let header: Vec<i32> = integers(take(rest, 3, 4)?).collect();
    let size = |index: usize| usize::try_from(header[index]).map_err(|_| "its header has a negative size".to_owned());
    let (rows, columns) = (size(1)?, size(2)?);
    match header[0] {
        PERMUTATIONS if rows == 0 => generators.push(Generator::UnitRows(Vec::new())),
        PERMUTATIONS => {
            let width = rows.saturating_mul(4);
            for images in take(rest, columns, width)?.chunks_exact(width) {
                generators.push(read_permutation(images)?);
            }
        }
        INTEGER_MATRIX => {
            let (dimension, mut entries) = (square(rows, columns)?, Entries::new(scalars));
            let body = take(rest, rows, columns.saturating_mul(4))?;
            integers(body).for_each(|integer| entries.push(&scalars.modulus.reduce(&integer.into())));
            generators.push(Generator::Square { dimension, entries });
        }
        order @ 2..=256 => {
            check_field(&order.unsigned_abs().into(), scalars)?;
            generators.push(read_matrix(rest, order as usize, square(rows, columns)?)?);
        }
        257.. => return Err(LOGARITHMS.into()),
        _ => return Err("it is neither a matrix nor a permutation".into()),
    }
    Ok(())
}

fn read_permutation(bytes: &[u8]) -> Outcome<Generator> {
    // Older files count from 1, and a permutation has the image 0 just when it counts from 0.
    let first = if integers(bytes).any(|image| image == 0) { 0 } else { 1 };
    let degree = bytes.len() / 4;
    let images = integers(bytes).map(|image| {
        let point = usize::try_from(i64::from(image) - first).ok().filter(|&point| point < degree);
        point.ok_or_else(|| format!("{image} is not one of the permutation's {degree} points"))
    });
    permutation(images.collect::<Outcome<_>>()?)
}

/// A byte holds as many entries as fit, as digits in base `order`, the first one highest.
fn read_matrix(rest: &mut &[u8], order: usize, dimension: usize) -> Outcome<Generator> {
    let per_byte = 256usize.ilog(order);
    let unpack = |byte: usize| (0..per_byte).rev().map(|place| (byte / order.pow(place) % order) as u8).collect();
    let table: Vec<Vec<u8>> = (0..order.pow(per_byte)).map(unpack).collect();
    let width = dimension.div_ceil(per_byte as usize);
    let body = take(rest, dimension, width)?;
    let mut entries = Vec::with_capacity(dimension * dimension + per_byte as usize);
    for row in 0..dimension {
        checkpoint();
        for &byte in &body[row * width..][..width] {
            let damaged = || format!("row {} holds the byte {byte}, which packs no entries of GF({order})", row + 1);
            entries.extend_from_slice(table.get(usize::from(byte)).ok_or_else(damaged)?);
        }
        entries.truncate((row + 1) * dimension);
    }
    Ok(Generator::Square { dimension, entries: Entries::Bytes(entries) })
}
