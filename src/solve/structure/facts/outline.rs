//! R/rad R as a product of matrix rings, and the orders of the groups Hom(P_i, P_j). All counts follow from these.

use crate::algebra::{Group, Order, Parts, Ring};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::linalg::primes::{PrimePower, factor, is_prime, valuation};
use crate::solve::structure::ring::linked_classes;
use crate::solve::{RingStructure, SimpleModule, socle};
use num_traits::{One, Pow};
use std::sync::Arc;

/// The most simple modules of a ring whose construction is used for a count.
const MOST_FACTORS: usize = 3_000;

/// Gives the structure of a ring that has no formula. The caller may keep it for later.
pub type Structures<'a> = &'a dyn Fn(&Ring) -> Result<Arc<RingStructure>>;

/// The ring of `size` × `size` matrices over GF(`prime`^`degree`).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MatrixFactor {
    pub prime: Natural,
    pub size: Natural,
    pub degree: usize,
}

impl MatrixFactor {
    pub fn of(simple: &SimpleModule) -> Self {
        Self { prime: simple.prime.clone(), size: simple.copies.into(), degree: simple.degree }
    }

    pub fn field_order(&self) -> Natural {
        Pow::pow(&self.prime, self.degree)
    }
}

pub(super) fn infinite_ring(ring: &Ring) -> Error {
    Error::Invalid(format!("this needs a finite ring, and {ring} is infinite"))
}

/// Whether the order of the group is a power of every prime in the characteristic of the base ring.
/// The augmentation ideal is then nilpotent.
fn is_p_group_over(base: &Ring, group: &Group, structures: Structures) -> Result<bool> {
    let order = group.order()?;
    let is_power_of = |prime: &Natural| Pow::pow(prime, valuation(&order, prime)) == order;
    Ok(matrix_factors(base, structures)?.iter().all(|factor| is_power_of(&factor.prime)))
}

/// The factors of R/rad R, one for each simple module. They are in the order of `simples` only where no formula is used.
pub fn matrix_factors(ring: &Ring, structures: Structures) -> Result<Vec<MatrixFactor>> {
    if ring.order()? == Order::Infinite {
        return Err(infinite_ring(ring));
    }
    let factors: Vec<MatrixFactor> = match ring.parts() {
        Parts::Scalars(scalars) => {
            let field = |prime| MatrixFactor { size: Natural::one(), prime, degree: scalars.degree() };
            factor(scalars.characteristic())?.into_iter().map(|power| field(power.prime)).collect()
        }
        Parts::Matrices { base, size } => {
            let enlarged = |factor: MatrixFactor| MatrixFactor { size: factor.size * size, ..factor };
            matrix_factors(base, structures)?.into_iter().map(enlarged).collect()
        }
        Parts::Paths { base, paths } => vec![matrix_factors(base, structures)?; paths.len()].concat(),
        Parts::GroupRing { base, group } if is_p_group_over(base, group, structures)? => {
            matrix_factors(base, structures)?
        }
        Parts::Product(left, right) => [matrix_factors(left, structures)?, matrix_factors(right, structures)?].concat(),
        Parts::Opposite(base) => matrix_factors(base, structures)?,
        Parts::GroupRing { .. } | Parts::Other => structures(ring)?.simples().iter().map(MatrixFactor::of).collect(),
    };
    if factors.len() > MOST_FACTORS {
        let count = factors.len();
        return Err(Error::Limit(format!("this ring has {count} simple modules, past the limit of {MOST_FACTORS}")));
    }
    Ok(factors)
}

/// Entry (i, j) is the k with |Hom(P_j, P_i)| = p^k. The order is that of [`matrix_factors`], which has succeeded.
pub(super) fn hom_exponents(ring: &Ring, structures: Structures) -> Result<Vec<Vec<Natural>>> {
    Ok(match ring.parts() {
        Parts::Scalars(scalars) => {
            let powers = factor(scalars.characteristic())?;
            let entry = |power: &PrimePower| vec![vec![Natural::from(power.exponent) * scalars.degree()]];
            powers.iter().map(entry).fold(Vec::new(), block_diagonal)
        }
        Parts::Matrices { base, .. } => hom_exponents(base, structures)?,
        Parts::Paths { base, paths } => kronecker(&paths, &hom_exponents(base, structures)?),
        Parts::GroupRing { base, group } if is_p_group_over(base, group, structures)? => {
            kronecker(&[vec![group.order()?]], &hom_exponents(base, structures)?)
        }
        Parts::Product(left, right) => {
            block_diagonal(hom_exponents(left, structures)?, hom_exponents(right, structures)?)
        }
        Parts::Opposite(base) => {
            let rows = hom_exponents(base, structures)?;
            (0..rows.len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
        }
        Parts::GroupRing { .. } | Parts::Other => {
            let structure = structures(ring)?;
            let exponents = |row: &Vec<usize>| {
                row.iter()
                    .zip(structure.simples())
                    .map(|(count, simple)| Natural::from(count * simple.degree))
                    .collect()
            };
            structure.cartan().iter().map(exponents).collect()
        }
    })
}

fn kronecker(outer: &[Vec<Natural>], inner: &[Vec<Natural>]) -> Vec<Vec<Natural>> {
    let mut rows = Vec::new();
    for outer_row in outer {
        for inner_row in inner {
            rows.push(outer_row.iter().flat_map(|factor| inner_row.iter().map(move |entry| factor * entry)).collect());
        }
    }
    rows
}

fn block_diagonal(mut first: Vec<Vec<Natural>>, second: Vec<Vec<Natural>>) -> Vec<Vec<Natural>> {
    let before = first.len();
    for row in &mut first {
        row.resize(before + second.len(), Natural::ZERO);
    }
    first.extend(second.into_iter().map(|row| [vec![Natural::ZERO; before], row].concat()));
    first
}

pub fn block_count(ring: &Ring, structures: Structures) -> Result<usize> {
    matrix_factors(ring, structures)?;
    Ok(linked_classes(&hom_exponents(ring, structures)?).len())
}

/// Whether R/rad R is a field. A finitely generated commutative ring that is local is finite.
pub fn is_local(ring: &Ring, structures: Structures) -> Result<bool> {
    match ring.parts() {
        Parts::Scalars(scalars) if is_prime(scalars.characteristic()) => Ok(true),
        Parts::Matrices { size: 2.., .. } => Ok(false),
        Parts::Opposite(base) => is_local(base, structures),
        Parts::GroupRing { base, group } => {
            Ok(is_local(base, structures)? && is_p_group_over(base, group, structures)?)
        }
        _ if ring.order()? == Order::Infinite && ring.is_commutative()? => Ok(false),
        _ => Ok(matches!(&matrix_factors(ring, structures)?[..], [only] if only.size.is_one())),
    }
}

/// The first simple module whose projective cover is not as large as the injective hull of its socle.
pub fn uninjective_projective(structure: &RingStructure) -> Result<Option<usize>> {
    let mut catalogue = structure.catalogue();
    for index in 0..structure.simples().len() {
        let projective = structure.projective(index);
        let socle = projective.submodule(&socle(projective, &mut catalogue)?).module;
        let counts = structure.dimension_vector(&socle).into_iter().enumerate();
        let hull: Natural = counts
            .filter(|(_, count)| *count > 0)
            .map(|(simple, count)| Pow::pow(structure.injective(simple).order(), count))
            .product();
        if hull != projective.order() {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// Whether a finite ring is injective as a module over itself.
pub fn is_selfinjective(ring: &Ring, structures: Structures) -> Result<bool> {
    match ring.order()? {
        Order::Infinite => return Err(infinite_ring(ring)),
        Order::Finite(order) if order.is_one() => return Ok(true),
        Order::Finite(_) | Order::Vast(_) => {}
    }
    Ok(match ring.parts() {
        Parts::Scalars(_) => true,
        Parts::Matrices { base, .. } | Parts::GroupRing { base, .. } | Parts::Opposite(base) => {
            is_selfinjective(base, structures)?
        }
        Parts::Paths { base, paths } => {
            paths.iter().flatten().sum::<Natural>() == paths.len().into() && is_selfinjective(base, structures)?
        }
        Parts::Product(left, right) => is_selfinjective(left, structures)? && is_selfinjective(right, structures)?,
        Parts::Other => uninjective_projective(&*structures(ring)?)?.is_none(),
    })
}
