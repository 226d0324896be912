//! A ring's order, scalars and commutativity: by formula wherever there is one.

use super::shape::Shape;
use super::{Construction, Ring, Scalars};
use crate::algebra::powers::{Powers, Size};
use crate::algebra::{Element, Order, limits};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Natural};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

/// Up to this rank, a table is so cheap that nothing else is tried.
const SMALL_RANK: usize = 256;

/// Whether to give up after a few milliseconds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Quick,
    Thorough,
}

impl Ring {
    pub(in crate::algebra) fn size(&self, pace: Pace) -> Result<Size> {
        let one = Natural::one();
        Ok(match self.construction() {
            Construction::Scalars(scalars) => {
                Size::one().times(&Size::cyclic(scalars.characteristic()), Some(&scalars.degree().into()))
            }
            Construction::Extension(base, shape) => Size::one().times(&base.size(pace)?, shape.key_count()?.as_ref()),
            Construction::Quotient(quotient) => quotient.model(pace)?.size.clone(),
            Construction::Product(left, right) => match (left.size(pace), right.size(pace)) {
                (Ok(Size::Infinite), _) | (_, Ok(Size::Infinite)) => Size::Infinite,
                (left, right) => left?.times(&right?, Some(&one)),
            },
            Construction::Opposite(base) => base.size(pace)?,
            Construction::Structure(structure) => Size::Finite(Powers::of(structure.group().orders())),
        })
    }

    /// The error is that a noncommutative presentation is not shown finite.
    pub fn order(&self) -> Result<Order> {
        self.size(Pace::Thorough).map(Order::from)
    }

    pub fn order_if_quick(&self) -> Option<Order> {
        self.size(Pace::Quick).ok().map(Order::from)
    }

    /// The additive group, if the ring is quickly seen to be finite and within the limit of a table.
    pub fn additive_group_if_quick(&self) -> Option<AbelianGroup> {
        if self.evident_rank()? > limits::TABLE_RANK.into() {
            return None;
        }
        Some(match self.construction() {
            Construction::Structure(structure) => structure.group().clone(),
            Construction::Extension(base, shape) => {
                let copies = shape.key_count().ok()?.and_then(|count| count.to_usize());
                base.additive_group_if_quick()?
                    .power(copies.filter(|&copies| copies <= limits::TABLE_RANK).unwrap_or(0))
            }
            Construction::Product(left, right) => {
                AbelianGroup::direct_sum(&[left.additive_group_if_quick()?, right.additive_group_if_quick()?])
            }
            Construction::Opposite(base) => base.additive_group_if_quick()?,
            Construction::Quotient(_) if !self.is_small(1) => return None,
            Construction::Scalars(_) | Construction::Quotient(_) => self.table().ok()?.regular.group().clone(),
        })
    }

    /// A bound on the rank of the table, if the ring is quickly seen to be finite.
    pub(in crate::algebra) fn evident_rank(&self) -> Option<Natural> {
        if let Construction::Extension(_, Shape::Central(1..) | Shape::Free(1..)) = self.construction() {
            return None;
        }
        match self.size(Pace::Quick) {
            Ok(Size::Finite(powers)) => Some(powers.length()),
            _ => None,
        }
    }

    /// Whether linear algebra in so many copies of the table is sure to be cheap.
    pub(in crate::algebra) fn is_small(&self, copies: usize) -> bool {
        self.evident_rank().is_some_and(|rank| rank * copies <= SMALL_RANK.into())
    }

    /// The additive order of 1, or 0.
    pub(in crate::algebra) fn characteristic(&self) -> Result<Natural> {
        Ok(match self.construction() {
            Construction::Scalars(scalars) => scalars.characteristic().clone(),
            Construction::Extension(base, _) | Construction::Opposite(base) => base.characteristic()?,
            Construction::Quotient(quotient) => quotient.model(Pace::Thorough)?.characteristic()?,
            Construction::Product(left, right) => left.characteristic()?.lcm(&right.characteristic()?),
            Construction::Structure(structure) => structure.group().exponent().clone(),
        })
    }

    /// The ring that extensions, quotients and opposites were taken of.
    fn innermost(&self) -> &Self {
        match self.construction() {
            Construction::Extension(base, _) | Construction::Opposite(base) => base.innermost(),
            Construction::Quotient(quotient) => quotient.base.innermost(),
            Construction::Scalars(_) | Construction::Product(..) | Construction::Structure(_) => self,
        }
    }

    /// The innermost Z, Z/n, GF or GR. For a product or a table, Z modulo the characteristic.
    pub fn scalars(&self) -> Result<Scalars> {
        match self.innermost().construction() {
            Construction::Scalars(scalars) => Ok(scalars.clone()),
            _ => self.innermost().characteristic().map(Scalars::residues),
        }
    }

    /// The number of generators that belong to the scalars.
    pub(in crate::algebra) fn scalar_generators(&self) -> usize {
        if let Construction::Scalars(scalars) = self.innermost().construction() { scalars.generator_count() } else { 0 }
    }

    /// Whether it is commutative by the way it was built.
    pub(in crate::algebra) fn is_evidently_commutative(&self) -> bool {
        match self.construction() {
            Construction::Scalars(_) => true,
            Construction::Extension(base, shape) => shape.is_commutative() && base.is_evidently_commutative(),
            Construction::Quotient(quotient) => quotient.base.is_evidently_commutative(),
            Construction::Product(left, right) => left.is_evidently_commutative() && right.is_evidently_commutative(),
            Construction::Opposite(base) => base.is_evidently_commutative(),
            Construction::Structure(structure) => structure.is_evidently_commutative(),
        }
    }

    pub fn is_commutative(&self) -> Result<bool> {
        self.commutes(Pace::Thorough)
    }

    pub fn is_commutative_if_quick(&self) -> Option<bool> {
        self.commutes(Pace::Quick).ok()
    }

    fn commutes(&self, pace: Pace) -> Result<bool> {
        Ok(match self.construction() {
            _ if self.is_evidently_commutative() => true,
            Construction::Scalars(_) => true,
            Construction::Extension(base, shape) if shape.is_commutative() => base.commutes(pace)?,
            Construction::Extension(base, _) => base.size(pace)?.is_one(),
            Construction::Product(left, right) => left.commutes(pace)? && right.commutes(pace)?,
            Construction::Opposite(base) => base.commutes(pace)?,
            Construction::Structure(structure) => structure.is_commutative(),
            Construction::Quotient(quotient) => {
                let model = quotient.model(pace)?;
                for (a, b) in (0..self.generator_count()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                    if !self.is_normal_form_of_zero(&model.reduce(&Element::commutator(a, b))?, pace)? {
                        return Ok(false);
                    }
                }
                true
            }
        })
    }
}
