//! The middle terms of extensions, and from them the indecomposable modules of bounded order.

use super::basic::{BasicRing, Morita, QuiverModule};
use super::budget::{Budget, splitting_cost};
use super::classes::Classes;
use super::ext::Ext;
use super::resolution::Resolution;
use super::sums::Partitions;
use crate::algebra::Hom;
use crate::error::{Error, Result};
use crate::linalg::primes::{PrimePower, is_prime, valuation};
use crate::linalg::{AbelianGroup, Matrix, Natural, Random, Subgroup};
use crate::monitor;
use num_traits::{One, ToPrimitive};

/// The elements of Ext are sorted into orbits if they are at most so many.
const LISTED_CLASSES: usize = 1 << 18;
/// So many automorphisms are looked for, in so many draws. Missing some only leaves orbits apart.
const AUTOMORPHISMS: usize = 6;
const DRAWS: usize = 64;

/// Calls `found` on the middle term of at least one extension from each orbit of Aut(N) on Ext(M, N), the split one
/// first. Returns whether the budget sufficed.
pub fn middle_terms(
    ring: &BasicRing,
    resolution: &mut Resolution,
    start: &QuiverModule,
    budget: &mut Budget,
    mut found: impl FnMut(QuiverModule, &mut Budget) -> Result<()>,
) -> Result<bool> {
    let ext = Ext::new(ring, resolution, start, 1, budget)?;
    monitor::stage("listing extensions");
    let Some(classes) = representatives(ring, &ext, start, budget) else { return Ok(false) };
    for class in classes.each_row() {
        let middle = ext.extension(ring, resolution, &class)?.middle;
        if !budget.spend(splitting_cost(ring, &middle)) {
            return Ok(false);
        }
        found(middle, budget)?;
    }
    Ok(true)
}

fn representatives(ring: &BasicRing, ext: &Ext, start: &QuiverModule, budget: &mut Budget) -> Option<Matrix> {
    let group = ext.group();
    let Some(count) = group.order().to_usize().filter(|&count| count <= LISTED_CLASSES) else {
        return lines(group, budget);
    };
    let orders: Vec<usize> = group.orders().iter().filter_map(Natural::to_usize).collect();
    let places: Vec<usize> =
        orders.iter().scan(1, |next, order| Some(std::mem::replace(next, *next * order))).collect();
    let digit = |index: usize, column: usize| Natural::from(index / places[column] % orders[column]);
    let elements = Matrix::from_fn(group.modulus(), count, group.rank(), digit);
    if count <= 2 {
        return Some(elements);
    }
    budget.spend(splitting_cost(ring, start) + (count * group.rank()) as u64).then_some(())?;
    let mut permutations = Vec::new();
    for automorphism in automorphisms(ring, start) {
        let images = group.apply(&elements, &ext.induced(&automorphism));
        let term = |row, column: usize| images.get(row, column).to_usize().expect("it is small") * places[column];
        let index = |row| images.support(row).map(|column| term(row, column)).sum();
        permutations.push((0..count).map(index).collect());
    }
    Some(elements.select_rows(&first_of_each_orbit(count, &permutations)))
}

/// 0, and a vector on each line of a vector space over a prime field, if the budget could pay for their extensions.
fn lines(group: &AbelianGroup, budget: &Budget) -> Option<Matrix> {
    let prime = group.exponent();
    let count = ((group.order() - 1u8) / (prime - 1u8)).to_u64()?;
    (is_prime(prime) && count <= budget.left() / 2_000).then_some(())?;
    let mut lines = group.zeros(1 + count as usize);
    let mut row = 1;
    let mut choices = Natural::one();
    for last in 0..group.rank() {
        for choice in 0..choices.to_usize()? {
            let mut rest = Natural::from(choice);
            for column in 0..last {
                lines.set(row, column, &rest);
                rest /= prime;
            }
            lines.set(row, last, &Natural::one());
            row += 1;
        }
        choices *= prime;
    }
    Some(lines)
}

fn automorphisms(ring: &BasicRing, module: &QuiverModule) -> Vec<Vec<Matrix>> {
    let flat = module.flattened(&ring.quiver);
    let draws = Hom::new(&flat, &flat).random_maps(DRAWS, &mut Random::new(0));
    let bijective = draws.iter().filter(|map| Subgroup::span(flat.group(), map).is_whole());
    bijective.take(AUTOMORPHISMS).map(|map| module.blocks_of(map)).collect()
}

fn first_of_each_orbit(count: usize, permutations: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; count];
    let mut firsts = Vec::new();
    for first in 0..count {
        let mut pending = vec![first];
        if !seen[first] {
            firsts.push(first);
        }
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut seen[point], true) {
                pending.extend(permutations.iter().map(|permutation| permutation[point]));
            }
        }
    }
    firsts
}

/// The indecomposable modules whose order divides a prime power, by rising order.
///
/// Each is an extension of a simple module S by a smaller module N. An indecomposable X is a summand of N at most as
/// often as the length of the group Ext(S, X), or else a copy of X would split off.
pub fn small_indecomposables(morita: &Morita, bound: &PrimePower, budget: &mut Budget) -> Result<Classes> {
    let ring = &morita.basic;
    let mut tops = Vec::new();
    for (vertex, simple) in morita.structure.simples().iter().enumerate().filter(|(_, it)| it.prime == bound.prime) {
        tops.push(Top {
            resolution: Resolution::new(ring, ring.simple(vertex)),
            size: simple.module.rank(),
            limits: Vec::new(),
        });
    }
    let mut classes = Classes::default();
    // The logarithm of the order of each class.
    let mut sizes: Vec<usize> = Vec::new();
    for size in 1..=bound.exponent as usize {
        for top in tops.iter_mut().filter(|top| top.size <= size) {
            if !top.extend(ring, &mut classes, &sizes, size, &bound.prime, budget)? {
                return Err(stopped(sizes.len(), &bound.prime, size - 1, budget));
            }
        }
        sizes.resize(classes.len(), size);
    }
    Ok(classes)
}

fn stopped(count: usize, prime: &Natural, exponent: usize, budget: &Budget) -> Error {
    let found = format!("found the {count} indecomposable modules whose order divides {prime}^{exponent}");
    budget.exhausted(&found, "ask for a smaller order")
}

/// A simple module, as the top factor of extensions.
struct Top {
    resolution: Resolution,
    size: usize,
    /// For each class, how often it may be a summand of what lies below.
    limits: Vec<usize>,
}

impl Top {
    /// Enters the indecomposable extensions of this size. Returns whether the budget sufficed.
    fn extend(
        &mut self,
        ring: &BasicRing,
        classes: &mut Classes,
        sizes: &[usize],
        size: usize,
        prime: &Natural,
        budget: &mut Budget,
    ) -> Result<bool> {
        if size == self.size {
            classes.enter(ring, self.resolution.module().clone())?;
            return Ok(true);
        }
        for class in self.limits.len()..sizes.len() {
            let ext = Ext::new(ring, &mut self.resolution, classes.module(class), 1, budget)?;
            self.limits.push(valuation(&ext.group().order(), prime) as usize);
        }
        for partition in Partitions::new(sizes, &self.limits, size - self.size).all() {
            let parts = partition.iter().flat_map(|it| std::iter::repeat_n(classes.module(it.node), it.count));
            let below = QuiverModule::direct_sum(&ring.quiver, &parts.collect::<Vec<&QuiverModule>>());
            let mut is_split = true;
            let is_done = middle_terms(ring, &mut self.resolution, &below, budget, |middle, budget| {
                if !std::mem::take(&mut is_split) && middle.is_indecomposable(&ring.quiver)? {
                    classes.enter_within(ring, middle, budget)?;
                }
                Ok(())
            })?;
            if !is_done {
                return Ok(false);
            }
        }
        Ok(budget.spend(sizes.len() as u64 + 1))
    }
}
