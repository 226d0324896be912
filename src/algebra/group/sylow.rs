//! Sylow subgroups.
//!
//! Let N be a normal p-subgroup of H, and let H hold a Sylow subgroup of G. Some element z of order p modulo N is
//! central in a Sylow subgroup of H/N. Then the centraliser of zN can take the place of H, and ⟨N, z⟩ that of N.
//! The choices are seeded, and the order of the result proves it right.

use super::chain::Chain;
use super::{Group, Origin, Permutation};
use crate::algebra::limits;
use crate::error::{Error, Result};
use crate::linalg::{Natural, Random, primes};
use crate::monitor::{checkpoint, stage};
use num_integer::Integer;
use num_traits::{One, Pow, ToPrimitive};
use std::collections::HashMap;

/// A centraliser is taken to be whole once so many of its random elements in a row were known already.
const CONFIRMATIONS: usize = 6;
/// The conjugates of an element that are drawn at first. Each failure allows an eighth more.
const FIRST_DRAWS: usize = 256;

impl Group {
    /// A subgroup whose order is the largest power of the prime that divides the group's.
    pub fn sylow(&self, prime: &Natural) -> Result<Self> {
        if !primes::is_prime(prime) {
            return Err(Error::Invalid(format!(
                "a Sylow subgroup needs a prime, and {} is not one",
                limits::brief(prime)
            )));
        }
        self.subgroup_on(self.sylow_generators(prime)?, Some(self.sylow_order(prime)?))
    }

    pub(in crate::algebra) fn sylow_order(&self, prime: &Natural) -> Result<Natural> {
        Ok(prime_part(&self.order()?, prime))
    }

    pub(in crate::algebra) fn sylow_generators(&self, prime: &Natural) -> Result<Vec<Permutation>> {
        let points = self.points()?;
        let order = self.order()?;
        let target = prime_part(&order, prime);
        if target.is_one() {
            return Ok(Vec::new());
        }
        if target == order {
            return Ok(points.generators.clone());
        }
        if let [generator] = &points.generators[..] {
            return Ok(vec![generator.power(&(order / target).into())]);
        }
        if let Origin::Product(product) = &self.0.origin {
            let mut generators = Vec::new();
            for (index, factor) in product.factors.iter().enumerate() {
                generators.extend(product.placed(index, &factor.sylow_generators(prime)?));
            }
            return Ok(generators);
        }
        stage("finding a Sylow subgroup");
        // Sym(n) has order above 2^n from n = 4 on, so this spares the factorial for most other groups.
        if order.bits() + 2 >= points.degree as u64 {
            let all = Self::symmetric(&points.degree.into())?.order()?;
            if all == order || all == &order * 2u8 {
                let generators = wreath_generators(points.degree, prime.to_usize().expect("it is at most the degree"))?;
                return Ok(if all == order { generators } else { even_part(generators) });
            }
        }
        let generators = Search { degree: points.degree, prime, target: &target, random: Random::new(0) }.run(self)?;
        pruned(points.degree, generators, &target)
    }
}

fn prime_part(number: &Natural, prime: &Natural) -> Natural {
    Pow::pow(prime, primes::valuation(number, prime))
}

/// Generators of a Sylow subgroup of Sym(n): an iterated wreath product for each power of p in n written in base p.
fn wreath_generators(degree: usize, prime: usize) -> Result<Vec<Permutation>> {
    let mut generators = Vec::new();
    let mut start = 0;
    while degree - start >= prime {
        let levels = (degree - start).ilog(prime);
        for size in (1..=levels).map(|level| prime.pow(level)) {
            let turn = Permutation::from_fn(size, |point| (point + size / prime) % size);
            generators.push(turn.shifted(start, degree));
        }
        start += prime.pow(levels);
        limits::within(&(degree * generators.len()).into(), limits::GROUP_POINTS, "this group", "stored points")?;
    }
    Ok(generators)
}

/// Schreier's generators for the even permutations of a group whose first generator, if any is odd, is a transposition.
fn even_part(generators: Vec<Permutation>) -> Vec<Permutation> {
    let Some(swap) = generators.first().filter(|first| !first.is_even()) else { return generators };
    let mut even = Vec::new();
    for generator in &generators[1..] {
        let first = if generator.is_even() { generator.clone() } else { generator.after(swap) };
        let second = swap.after(&first).after(swap);
        if second != first && second != first.inverse() {
            even.push(second);
        }
        even.push(first);
    }
    even
}

/// Generators of a p-group of this order, without those that the others generate. By Burnside, no fewer will do.
fn pruned(degree: usize, mut generators: Vec<Permutation>, order: &Natural) -> Result<Vec<Permutation>> {
    for index in (0..generators.len()).rev() {
        let dropped = generators.remove(index);
        if Chain::new(degree, &generators)?.order() != *order {
            generators.insert(index, dropped);
        }
    }
    Ok(generators)
}

struct Search<'a> {
    degree: usize,
    prime: &'a Natural,
    /// The order of a Sylow subgroup.
    target: &'a Natural,
    random: Random,
}

impl Search<'_> {
    fn run(mut self, group: &Group) -> Result<Vec<Permutation>> {
        let mut outer = group.chain()?.last_stabiliser_with(self.target);
        let mut normal = Chain::new(self.degree, &[])?;
        // A centraliser that was too small. It holds the centre of a Sylow subgroup, so it is a good place to look.
        let mut missed: Option<Chain> = None;
        let mut draws = FIRST_DRAWS;
        while normal.order() != *self.target {
            if outer.order() == *self.target {
                return Ok(outer.generators());
            }
            let element = self.element_of_prime_order(missed.take().as_ref().unwrap_or(&outer), &normal);
            let centraliser = self.centraliser(&outer, &normal, &element, draws)?;
            if centraliser.order().is_multiple_of(self.target) {
                outer = centraliser;
                normal.insert(&element)?;
                continue;
            }
            missed = (self.random.index(4) > 0).then_some(centraliser);
            draws += draws / 8;
            let stored = Natural::from(draws) * (self.degree + 16) * 2u8;
            limits::within(&stored, limits::GROUP_POINTS, "the search for a Sylow subgroup", "stored points")?;
        }
        Ok(normal.generators())
    }

    /// A random element of order p modulo the normal subgroup. The group has one.
    fn element_of_prime_order(&mut self, group: &Chain, normal: &Chain) -> Permutation {
        loop {
            checkpoint();
            let element = group.random_element(&mut self.random);
            let order = element.order();
            let mut power = element.power(&(&order / prime_part(&order, self.prime)).into());
            let mut last_outside = None;
            while !normal.contains(&power) {
                let next = power.power(&self.prime.clone().into());
                last_outside = Some(std::mem::replace(&mut power, next));
            }
            if let Some(element) = last_outside {
                return element;
            }
        }
    }

    /// A subgroup of the centraliser of zN that holds z and N, and is likely to be all of it if the draws suffice.
    /// Where g and h give the same conjugate of zN, h⁻¹g centralises it. That takes about √(conjugates) draws.
    fn centraliser(&mut self, group: &Chain, normal: &Chain, z: &Permutation, draws: usize) -> Result<Chain> {
        let mut centraliser = normal.clone();
        centraliser.insert(z)?;
        let mut conjugates: HashMap<Permutation, Permutation> = HashMap::new();
        let mut confirmations = 0;
        while confirmations < CONFIRMATIONS && conjugates.len() < draws {
            checkpoint();
            let g = group.random_element(&mut self.random);
            let conjugate = normal.least_in_coset(g.after(z).after(&g.inverse()));
            if let Some(h) = conjugates.insert(conjugate, g.clone()) {
                confirmations = if centraliser.insert(&h.inverse().after(&g))? { 0 } else { confirmations + 1 };
            }
        }
        Ok(centraliser)
    }
}
