//! Units and idempotents themselves, as rows of the table.

use crate::algebra::{Ring, Spinning};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Subgroup};
use crate::monitor::checkpoint;
use crate::solve::RingStructure;

/// The most elements that are searched, or listed.
pub const MOST_ELEMENTS: usize = 100_000;

fn too_many(what: &str) -> Error {
    Error::Limit(format!(
        "listing the {what} of this ring would go through more than {MOST_ELEMENTS} elements, the limit"
    ))
}

/// The first rows x, at most `wanted`, that pass a test of the matrix of y ↦ y·x.
fn passing(ring: &Ring, rows: &Matrix, wanted: usize, test: impl Fn(&Matrix, &Matrix) -> bool) -> Result<Matrix> {
    let table = ring.table()?;
    let words = Spinning::new(&table.regular, &table.one);
    let mut found = table.regular.group().zeros(0);
    for row in rows.each_row() {
        checkpoint();
        if found.rows() == wanted {
            break;
        }
        if test(&row, &words.extend(&table.regular, &row)) {
            found.append(&row);
        }
    }
    Ok(found)
}

fn units_among(ring: &Ring, rows: &Matrix, wanted: usize) -> Result<Matrix> {
    let group = ring.table()?.regular.group();
    passing(ring, rows, wanted, |_, multiples| Subgroup::span(group, multiples).is_whole())
}

fn all_elements(ring: &Ring, what: &str) -> Result<Matrix> {
    let group = ring.table()?.regular.group();
    let count = usize::try_from(group.order()).ok().filter(|&count| count <= MOST_ELEMENTS);
    Ok(group.first_elements(count.ok_or_else(|| too_many(what))?))
}

/// At most so many units, from 1 on. The search is short, so it may find fewer than there are.
pub fn first_units(ring: &Ring, wanted: usize) -> Result<Matrix> {
    let table = ring.table()?;
    let group = table.regular.group();
    let tried = usize::try_from(group.order()).unwrap_or(usize::MAX).min(wanted * 20);
    let ones = table.one.select_rows(&vec![0; tried]);
    units_among(ring, &group.reduce(group.first_elements(tried).sum(&ones)), wanted)
}

pub fn all_units(ring: &Ring) -> Result<Matrix> {
    units_among(ring, &all_elements(ring, "units")?, usize::MAX)
}

/// Those of a commutative ring are the sums of primitive ones. Any other ring is searched.
pub fn all_idempotents(structure: &RingStructure) -> Result<Matrix> {
    let ring = structure.ring();
    let group = structure.regular().group();
    if !ring.is_commutative()? {
        let elements = all_elements(ring, "idempotents")?;
        return passing(ring, &elements, usize::MAX, |row, multiples| group.apply(row, multiples) == *row);
    }
    let mut sums = group.zeros(1);
    for primitive in structure.idempotents() {
        if 2 * sums.rows() > MOST_ELEMENTS {
            return Err(too_many("idempotents"));
        }
        sums.append(&group.reduce(sums.sum(&primitive.element.select_rows(&vec![0; sums.rows()]))));
    }
    Ok(sums)
}
