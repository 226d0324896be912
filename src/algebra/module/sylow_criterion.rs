//! Projectivity over a group ring, with no table.
//!
//! Let p^e be the power of p in the characteristic, and P a Sylow p-subgroup. M is projective just when, for each p,
//! its p-part is projective over P. The group ring of P over the scalars modulo p^e is local, so projective means
//! free, and that means as large as the free module with the same top.

use super::Module;
use crate::algebra::ring::GroupRing;
use crate::error::Result;
use crate::linalg::{Natural, Subgroup, primes};
use num_traits::{Pow, ToPrimitive, Zero};

/// What a Sylow subgroup shows of the p-part of a module.
#[derive(Clone, Debug)]
pub struct SylowRestriction {
    pub prime: Natural,
    pub sylow_order: Natural,
    /// The rank of the p-part over the scalars, if it is free over them.
    pub rank: Option<usize>,
    /// The number of generators that it needs over the subgroup. It is found only if the order divides the rank.
    pub generators: Option<usize>,
}

impl SylowRestriction {
    pub fn is_free(&self) -> bool {
        self.generators.zip(self.rank).is_some_and(|(generators, rank)| &self.sylow_order * generators == rank.into())
    }
}

impl Module {
    /// For each prime of a module over a group ring. The module is projective just when all of them are free.
    pub fn sylow_restrictions(&self) -> Result<Vec<SylowRestriction>> {
        self.ring.group("this test")?;
        self.group().modulus().factors()?.iter().map(|factor| self.sylow_restriction(&factor.prime)).collect()
    }

    fn sylow_restriction(&self, prime: &Natural) -> Result<SylowRestriction> {
        let GroupRing { base, group } = self.ring.require_group_ring("this test")?;
        let scalars = self.ring.scalars()?;
        let top = Self::from_representation(&self.ring, self.representation.modulo(prime).module);
        let is_free = !scalars.characteristic().is_zero() && {
            let power: Natural = Pow::pow(prime, primes::valuation(scalars.characteristic(), prime));
            self.representation.modulo(&power).module.order() == Pow::pow(&power, top.rank())
        };
        let rank = is_free.then_some(top.rank() / scalars.degree());
        let sylow_order = group.sylow_order(prime)?;
        let mut generators = None;
        if rank.zip(sylow_order.to_usize()).is_some_and(|(rank, order)| rank.is_multiple_of(order)) {
            let mut radical = Subgroup::zero(top.group());
            for action in top.group_actions(base, &group.expressions(&group.sylow_generators(prime)?)?) {
                radical.insert(&action.difference(&top.group().identity()));
            }
            let radical_rank = primes::valuation(&radical.order(), prime) as usize;
            generators = Some((top.rank() - radical_rank) / scalars.degree());
        }
        Ok(SylowRestriction { prime: prime.clone(), sylow_order, rank, generators })
    }
}
