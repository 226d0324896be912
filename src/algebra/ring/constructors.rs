//! Building rings from smaller ones. Nothing here computes more than names.

use super::quotient::Quotient;
use super::shape::{Shape, Units};
use super::{Construction, Generators, Ring, Scalars};
use crate::algebra::names::{numbered, require_distinct};
use crate::algebra::{Element, Group, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use num_integer::Integer;
use num_traits::Zero;
use std::collections::BTreeSet;
use std::sync::Arc;

impl Generators {
    pub fn chosen(names: Vec<String>) -> Self {
        Self { chosen: vec![true; names.len()], typed: names.clone(), names, unused: BTreeSet::new() }
    }

    pub fn brought(names: impl IntoIterator<Item = String>) -> Self {
        let names: Vec<String> = names.into_iter().collect();
        Self { chosen: vec![false; names.len()], ..Self::chosen(names) }
    }

    /// The parts one after another, with numbers on names that clash.
    pub fn joined(parts: &[&Self]) -> Result<Arc<Self>> {
        let names: Vec<&str> = parts.iter().flat_map(|part| &part.names).map(String::as_str).collect();
        Self::require_room(&names.len().into())?;
        let chosen = parts.iter().flat_map(|part| part.chosen.iter().copied()).collect();
        let unused = parts.iter().flat_map(|part| part.unused.iter().cloned()).collect();
        Ok(Arc::new(Self {
            names: numbered(&names),
            typed: names.into_iter().map(String::from).collect(),
            chosen,
            unused,
        }))
    }

    pub fn require_room(count: &Natural) -> Result<usize> {
        limits::within(count, limits::GENERATORS, "this ring", "generators")
    }

    fn chosen_names(&self) -> impl Iterator<Item = &String> {
        self.names.iter().zip(&self.chosen).filter(|(_, chosen)| **chosen).map(|(name, _)| name)
    }
}

impl Ring {
    fn of_scalars(scalars: Scalars, name: Option<&str>) -> Self {
        let generators = match name {
            _ if scalars.generator_count() == 0 => {
                Generators { unused: name.map(str::to_owned).into_iter().collect(), ..Generators::default() }
            }
            Some(name) => Generators::chosen(vec![name.to_owned()]),
            None => Generators::brought(["z".to_owned()]),
        };
        Self::new(Construction::Scalars(scalars), Arc::new(generators))
    }

    pub fn integers() -> Self {
        Self::residues(Natural::ZERO)
    }

    /// Z/n, which for n = 0 is Z.
    pub fn residues(n: Natural) -> Self {
        Self::of_scalars(Scalars::residues(n), None)
    }

    pub fn field(order: &Natural, name: Option<&str>) -> Result<Self> {
        Ok(Self::of_scalars(Scalars::field(order)?, name))
    }

    pub fn galois(characteristic: &Natural, degree: &Natural, name: Option<&str>) -> Result<Self> {
        Ok(Self::of_scalars(Scalars::galois(characteristic, degree)?, name))
    }

    pub(super) fn extended(&self, shape: Shape, new: &[&Generators]) -> Result<Self> {
        let parts = [&[&*self.0.generators], new].concat();
        require_distinct(parts.iter().flat_map(|part| part.chosen_names()))?;
        Ok(Self::new(Construction::Extension(self.clone(), shape), Generators::joined(&parts)?))
    }

    /// B[x, y].
    pub fn polynomials(&self, names: &[String]) -> Result<Self> {
        self.extended(Shape::Central(names.len()), &[&Generators::chosen(names.to_vec())])
    }

    /// `B<x, y>`.
    pub fn free_algebra(&self, names: &[String]) -> Result<Self> {
        self.extended(Shape::Free(names.len()), &[&Generators::chosen(names.to_vec())])
    }

    pub fn group_ring(&self, group: &Group) -> Result<Self> {
        self.extended(Shape::Group(group.clone()), &[&Generators::brought(group.generator_names().to_vec())])
    }

    pub fn matrices(&self, size: &Natural) -> Result<Self> {
        self.with_units(size, false)
    }

    /// The upper triangular matrices.
    pub fn triangular(&self, size: &Natural) -> Result<Self> {
        self.with_units(size, true)
    }

    fn with_units(&self, size: &Natural, triangular: bool) -> Result<Self> {
        if size.is_zero() {
            return Err(Error::Invalid("the size of the matrices must be at least 1".to_owned()));
        }
        Generators::require_room(&if triangular { size * (size + 1u8) / 2u8 } else { size * size })?;
        let units = Units::new(usize::try_from(size).expect("its square is within the limit"), triangular);
        let between = if units.size < 10 { "" } else { "_" };
        let names =
            Generators::brought(units.all.iter().map(|unit| format!("e{}{between}{}", unit.row + 1, unit.column + 1)));
        self.extended(Shape::Matrices(units), &[&names])
    }

    /// The quotient by a two-sided ideal. A noncommutative Gröbner basis gets so many steps.
    pub fn quotient(&self, relations: Vec<Element>, steps: u64) -> Self {
        if *self == Self::integers() && relations.iter().all(|relation| relation.as_integer().is_some()) {
            return Self::residues(integer_relation(&relations));
        }
        Self::new(Construction::Quotient(Quotient::new(self.clone(), relations, steps)), self.0.generators.clone())
    }

    pub fn product(&self, other: &Self) -> Result<Self> {
        let identities = Generators::brought(["u1", "u2"].map(String::from));
        let generators = Generators::joined(&[&self.0.generators, &other.0.generators, &identities])?;
        Ok(Self::new(Construction::Product(self.clone(), other.clone()), generators))
    }

    pub fn opposite(&self) -> Self {
        match self.construction() {
            Construction::Opposite(base) => base.clone(),
            _ if self.is_evidently_commutative() => self.clone(),
            _ => Self::new(Construction::Opposite(self.clone()), self.0.generators.clone()),
        }
    }

    /// The same construction with Z/n for Z. It has the same generators, and the same quotients in which n is 0.
    pub fn over_residues(&self, n: &Natural) -> Self {
        let construction = match self.construction() {
            _ if n.is_zero() => return self.clone(),
            Construction::Scalars(scalars) if scalars.characteristic().is_zero() => return Self::residues(n.clone()),
            Construction::Scalars(_) | Construction::Structure(_) => return self.clone(),
            _ if !self.mentions_integers() => return self.clone(),
            Construction::Extension(base, shape) => Construction::Extension(base.over_residues(n), shape.clone()),
            Construction::Quotient(Quotient { base, relations, steps, .. }) => {
                Construction::Quotient(Quotient::new(base.over_residues(n), relations.clone(), *steps))
            }
            Construction::Product(left, right) => Construction::Product(left.over_residues(n), right.over_residues(n)),
            Construction::Opposite(base) => Construction::Opposite(base.over_residues(n)),
        };
        Self::new(construction, self.0.generators.clone())
    }

    fn mentions_integers(&self) -> bool {
        match self.construction() {
            Construction::Scalars(scalars) => scalars.characteristic().is_zero(),
            Construction::Extension(base, _) | Construction::Opposite(base) => base.mentions_integers(),
            Construction::Quotient(quotient) => quotient.base.mentions_integers(),
            Construction::Product(left, right) => left.mentions_integers() || right.mentions_integers(),
            Construction::Structure(_) => false,
        }
    }
}

/// The greatest common divisor of those relations that are integers.
pub(super) fn integer_relation(relations: &[Element]) -> Natural {
    relations.iter().filter_map(Element::as_integer).fold(Natural::ZERO, |gcd, integer| gcd.gcd(integer.magnitude()))
}
