//! The general and special linear groups of a finite field, and their projective images.
//!
//! The pairs of generators are those of D. E. Taylor, "Pairs of generators for matrix groups".

use super::linear::Linear;
use super::{Group, Origin};
use crate::algebra::{Element, Ring, SquareMatrix, limits};
use crate::error::{Error, Result};
use crate::linalg::{Natural, primes};
use crate::monitor::checkpoint;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classical {
    General,
    Special,
    ProjectiveGeneral,
    ProjectiveSpecial,
}

impl Classical {
    pub fn word(self) -> &'static str {
        match self {
            Self::General => "GL",
            Self::Special => "SL",
            Self::ProjectiveGeneral => "PGL",
            Self::ProjectiveSpecial => "PSL",
        }
    }

    pub(super) fn is_projective(self) -> bool {
        matches!(self, Self::ProjectiveGeneral | Self::ProjectiveSpecial)
    }

    fn is_special(self) -> bool {
        matches!(self, Self::Special | Self::ProjectiveSpecial)
    }
}

/// `SL(2, 5)` is the family, the size 2 and q = 5.
#[derive(Debug)]
pub struct ClassicalName {
    pub family: Classical,
    pub size: usize,
    pub q: Natural,
}

impl ClassicalName {
    pub fn order(&self) -> Natural {
        let units = &self.q - 1u8;
        let mut order: Natural = Pow::pow(&self.q, self.size * (self.size - 1) / 2);
        for exponent in 2..=self.size {
            checkpoint();
            order *= Pow::pow(&self.q, exponent) - 1u8;
        }
        match self.family {
            Classical::General => order * units,
            Classical::Special | Classical::ProjectiveGeneral => order,
            Classical::ProjectiveSpecial => order / units.gcd(&self.size.into()),
        }
    }

    /// The number of vectors or lines that it permutes.
    pub fn degree(&self) -> Natural {
        let vectors = Pow::pow(&self.q, self.size) - 1u8;
        match self.family {
            Classical::Special if self.size == 1 => Natural::one(),
            Classical::General | Classical::Special => vectors,
            Classical::ProjectiveGeneral | Classical::ProjectiveSpecial => vectors / (&self.q - 1u8),
        }
    }

    pub fn written(&self) -> String {
        format!("{}({}, {})", self.family.word(), self.size, self.q)
    }

    /// The entries of the two generators.
    fn entry(&self, generator: usize, row: usize, column: usize, root: &Element) -> Element {
        let is_special = self.family.is_special();
        // With too few scalars for a diagonal generator, a transvection takes its place.
        let has_transvection = self.q <= Natural::from(if is_special { 3u8 } else { 2 });
        match [generator, row, column] {
            [0, 0, 0] if self.size == 1 && !is_special => root.clone(),
            _ if self.size == 1 => Element::one(),
            [0, 0, 1] if has_transvection => Element::one(),
            [0, 0, 0] if !has_transvection => root.clone(),
            [0, 1, 1] if !has_transvection && is_special => root.clone().power(&self.q - 2u8),
            [0, ..] => Element::integer(row == column),
            [_, 0, 0] if !has_transvection => Element::integer(-1),
            [_, 0, _] => Element::integer(column == self.size - 1),
            _ => -Element::integer(row == column + 1),
        }
    }
}

impl Group {
    /// The group of matrices of this size over GF(q), on two generators `a` and `b`.
    pub fn classical(family: Classical, size: &Natural, q: &Natural) -> Result<Self> {
        let size = limits::within(size, limits::CLASSICAL_SIZE, "a matrix of this group", "rows")?;
        if size == 0 {
            return Err(Error::Invalid(format!("{}(n, q) needs a positive n", family.word())));
        }
        let field = Ring::field(q, None)?;
        let bits = Natural::from(size * size) * q.bits();
        limits::within(&bits, limits::INTEGER_BITS as usize, "the order of this group", "bits")?;
        let name = ClassicalName { family, size, q: q.clone() };
        let root = primitive_element(&field, q)?;
        let mut generators = Vec::new();
        for generator in 0..2 {
            let row = |row: usize| (0..size).map(|column| name.entry(generator, row, column, &root)).collect();
            generators.push(SquareMatrix::new(&field, "a", (0..size).map(row).collect())?);
        }
        Ok(Self::lazy(Origin::Linear(Linear::new(Some(name), generators)), vec!["a".to_owned(), "b".to_owned()]))
    }
}

/// The generator Σ c_i z^i of the units of a field with the least Σ c_i p^i.
fn primitive_element(field: &Ring, q: &Natural) -> Result<Element> {
    let scalars = field.scalars()?;
    let prime = scalars.characteristic();
    let units = q - 1u8;
    let cofactors: Vec<Natural> = primes::factor(&units)?.iter().map(|factor| &units / &factor.prime).collect();
    let mut number = if scalars.degree() == 1 { Natural::one() } else { prime.clone() };
    loop {
        checkpoint();
        let mut candidate = Element::ZERO;
        let mut digits = number.clone();
        for power in scalars.powers() {
            candidate = candidate + Element::integer(&digits % prime) * power;
            digits /= prime;
        }
        debug_assert!(digits.is_zero(), "a field has a primitive element");
        let power = |cofactor: &Natural| field.normal_form(&candidate.clone().power(cofactor.clone()));
        if !cofactors.iter().map(power).collect::<Result<Vec<Element>>>()?.contains(&Element::one()) {
            return Ok(candidate);
        }
        number += 1u8;
    }
}
