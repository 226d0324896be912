//! The MeatAxe's files, which hold matrices and permutations one after another, each under a header.

pub mod binary;
pub mod text;

use super::entries::{Generator, first_repeat};
use super::scalars::FiniteScalars;
use crate::linalg::Natural;

/// Checks that a header's field is the ring's.
fn check_field(order: &Natural, scalars: &FiniteScalars) -> Result<(), String> {
    if *order != scalars.numbers || !scalars.is_field() {
        return Err(format!(
            "the file is for GF({order}), but the ring is over {scalars}. Use a ring over GF({order})"
        ));
    }
    scalars.foreign_root().map_or(Ok(()), Err)
}

/// The permutation with these images, which are counted from 0 and below their number.
fn permutation(images: Vec<usize>) -> Result<Generator, String> {
    match first_repeat(&images) {
        Some(point) => Err(format!("this is no permutation: point {} has the image of an earlier point", point + 1)),
        None => Ok(Generator::UnitRows(images)),
    }
}
