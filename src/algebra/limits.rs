//! The limits on rings, groups and modules. Each is checked by an estimate, before anything is allocated.

use crate::error::{Error, Result};
use crate::linalg::{Matrix, Modulus, Natural};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The additive generators of a module.
pub const MODULE_RANK: usize = 30_000;
/// The slots of a module.
pub const SLOTS: usize = 100_000;
/// The additive generators of a ring that is tabulated.
pub const TABLE_RANK: usize = 10_000;
/// The memory that the matrices of one module or table take together.
pub const ACTION_BYTES: u128 = 1536 << 20;
/// The generators of a ring.
pub const GENERATORS: usize = 10_000;
/// The constructions that are nested in a ring.
pub const RING_DEPTH: usize = 1_000;
/// The vertices of a quiver.
pub const VERTICES: usize = 1_000;
/// The points that a group permutes.
pub const GROUP_DEGREE: usize = 100_000;
/// The images of points that are stored for one group: the degree times the permutations kept.
pub const GROUP_POINTS: usize = 60_000_000;
/// The entries of a coset table, however many steps are allowed.
pub const COSET_ENTRIES: usize = 400_000_000;
/// The n of GL(n, q) and its relatives.
pub const CLASSICAL_SIZE: usize = 1_000;
/// The size of the order of a finite field, and of the characteristic of a Galois ring.
pub const FIELD_BITS: u64 = 8_192;
/// The degree of a finite field or Galois ring.
pub const FIELD_DEGREE: usize = 512;
/// The size of an integer that is written out. A larger order is given as a power.
pub const INTEGER_BITS: u64 = 1 << 23;
/// The terms of a ring element that is multiplied out.
pub const TERMS: usize = 1_000_000;
/// The products of terms in one multiplication of ring elements. A coefficient counts once more for each 512 bits.
pub const TERM_PRODUCTS: usize = 4_000_000;
/// The letters of a word in variables that do not commute.
pub const WORD_LENGTH: usize = 1 << 22;
/// The generators of a power of an ideal, in a ring without a table.
pub const IDEAL_GENERATORS: usize = 100_000;
/// The steps that a noncommutative Gröbner basis gets, unless `--steps` says otherwise.
pub const DEFAULT_STEPS: u64 = 20_000_000;

/// A number for a message: in full, or by its size if it is long.
pub(super) fn brief(number: &Natural) -> String {
    match number.bits() {
        0..=128 => number.to_string(),
        bits => format!("about 10^{}", (bits as f64 * std::f64::consts::LOG10_2) as u64),
    }
}

/// `count` as an index, if it is at most `limit`. The error reads "{holder} has {count} {things}, past …".
pub(super) fn within(count: &Natural, limit: usize, holder: &str, things: &str) -> Result<usize> {
    count
        .to_usize()
        .filter(|&count| count <= limit)
        .ok_or_else(|| Error::Limit(format!("{holder} has {} {things}, past the limit of {limit}", brief(count))))
}

/// The rank of a module that is about to be built, if that and its matrices are within the limits.
pub fn module_rank(rank: &Natural, generators: usize, exponent: &Modulus) -> Result<usize> {
    let rank = within(rank, MODULE_RANK, "this module", "additive generators")?;
    action_bytes(rank, generators, exponent)?;
    Ok(rank)
}

pub(super) fn slots(count: &Natural) -> Result<usize> {
    within(count, SLOTS, "this module", "generators")
}

/// The rank of a table that is about to be built, if that and its matrices are within the limits.
pub(super) fn table_rank(rank: &Natural, generators: usize, exponent: &Modulus) -> Result<usize> {
    let rank = within(rank, TABLE_RANK, "the table of this ring", "additive generators")?;
    action_bytes(rank, generators, exponent)?;
    Ok(rank)
}

fn action_bytes(rank: usize, generators: usize, exponent: &Modulus) -> Result<()> {
    let bytes = Matrix::estimated_bytes(exponent, rank, rank).saturating_mul(generators.max(1) as u128);
    if bytes <= ACTION_BYTES {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the {rank} × {rank} matrices of this need {} MiB, past the limit of {} MiB for one module or table",
        bytes >> 20,
        ACTION_BYTES >> 20
    )))
}

/// Refuses an integer of this size.
pub(super) fn integer_bits(bits: u64) -> Result<()> {
    if bits <= INTEGER_BITS {
        return Ok(());
    }
    Err(Error::Limit(format!("a coefficient here passes the limit of {INTEGER_BITS} bits for an integer")))
}

/// The number of terms that a coefficient counts as.
pub(super) fn weight(coefficient: &BigInt) -> usize {
    1 + (coefficient.bits() / 512) as usize
}

/// Refuses to multiply out two sums with these numbers of terms.
pub(super) fn term_products(left: usize, right: usize) -> Result<()> {
    let products = Natural::from(left) * right;
    within(&products, TERM_PRODUCTS, "multiplying this out", "products of terms").map(drop)
}

pub(super) fn terms(count: usize) -> Result<()> {
    if count <= TERMS {
        return Ok(());
    }
    Err(Error::Limit(format!("multiplied out, this passes the limit of {TERMS} terms for a ring element")))
}
