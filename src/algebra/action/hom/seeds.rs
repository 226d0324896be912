//! Generators of the source whose images have little room.

use super::kernel_search::KernelSearch;
use crate::algebra::action::{Representation, Spinning};
use crate::error::Error;
use crate::linalg::{Basis, Matrix, Random};
use crate::monitor::abandon;
use std::sync::Arc;

/// Up to this rank, looking for small kernels costs more than it saves.
const SMALL_RANK: usize = 24;
/// Random vectors drawn at once in the hope that one lies outside the span.
pub const DRAWS: usize = 8;
/// With more than this rank left to span, it pays to try a few times for one seed that spans everything.
const CYCLIC_RANK: usize = 64;
const CYCLIC_ATTEMPTS: usize = 8;

/// The equations of a larger system would not fit in a matrix.
const MAX_UNKNOWNS: usize = 200_000;

/// Seeds that generate the source, one to a tree of the spinning.
#[derive(Debug)]
pub struct Seeds {
    pub spinning: Spinning,
    /// For each seed, a subgroup of the target that holds its image under every homomorphism.
    pub images: Vec<Arc<Basis>>,
    unknowns: usize,
}

impl Seeds {
    /// Rows that generate the source, with no restriction on their images.
    pub fn given(source: &Representation, target: &Representation, generators: &Matrix) -> Self {
        let (mut seeds, images) = (Self::none(source), anywhere(target));
        generators.each_row().for_each(|generator| seeds.push(&generator, &images));
        seeds
    }

    fn none(source: &Representation) -> Self {
        Self { spinning: Spinning::empty(source, 1), images: Vec::new(), unknowns: 0 }
    }

    pub fn push(&mut self, seed: &Matrix, images: &Arc<Basis>) {
        self.unknowns += images.group.rank();
        if self.unknowns > MAX_UNKNOWNS {
            abandon(Error::Limit(format!(
                "these modules have so many generators that Hom is past the limit of {MAX_UNKNOWNS} unknowns; \
                 ask about their summands one at a time"
            )));
        }
        self.spinning.push(seed);
        self.images.push(images.clone());
    }
}

fn anywhere(target: &Representation) -> Arc<Basis> {
    Arc::new(Basis { group: target.group().clone(), inclusion: target.group().identity() })
}

/// The seeds that stored files rest on, which must never change.
pub fn choose_seeds(source: &Representation, target: &Representation, random: &mut Random) -> Seeds {
    let seeds = in_small_kernels(source, target, None, random).expect("it is not called off");
    completed(seeds, source, target, random)
}

/// Seeds from shorter ring elements and fewer kernels. Unless a few soon do, it asks whether to `call_off` the search.
pub fn choose_seeds_quickly(
    source: &Representation,
    target: &Representation,
    call_off: &dyn Fn() -> bool,
    random: &mut Random,
) -> Option<Seeds> {
    let seeds = in_small_kernels(source, target, Some(call_off), random)?;
    (seeds.spinning.span().is_whole() || !call_off()).then(|| completed(seeds, source, target, random))
}

fn in_small_kernels(
    source: &Representation,
    target: &Representation,
    call_off: Option<&dyn Fn() -> bool>,
    random: &mut Random,
) -> Option<Seeds> {
    let mut seeds = Seeds::none(source);
    if source.rank() > SMALL_RANK && !source.actions().is_empty() {
        for prime in source.group().modulus().evident_factors().factors {
            KernelSearch::new(source, target, prime, call_off).run(&mut seeds, random)?;
        }
    }
    Some(seeds)
}

/// Seeds that generate: these and some random ones, or one random one alone.
fn completed(mut seeds: Seeds, source: &Representation, target: &Representation, random: &mut Random) -> Seeds {
    if seeds.spinning.span().is_whole() {
        return seeds;
    }
    let anywhere = anywhere(target);
    if source.rank() > seeds.spinning.values().rows() + CYCLIC_RANK
        && let Some(spinning) = single_generator(source, random)
    {
        return Seeds { spinning, unknowns: target.rank(), images: vec![anywhere] };
    }
    while !seeds.spinning.span().is_whole() {
        let vectors = source.group().random_elements(DRAWS, random);
        if let Some(&row) = seeds.spinning.span().outsiders(&vectors).first() {
            seeds.push(&vectors.row(row), &anywhere);
        }
    }
    seeds
}

/// One seed has no relations with others, and often none that matter.
fn single_generator(source: &Representation, random: &mut Random) -> Option<Spinning> {
    let attempts = (0..CYCLIC_ATTEMPTS).map(|_| Spinning::new(source, &source.group().random_elements(1, random)));
    let mut promising = attempts.take_while(|spinning| 3 * spinning.values().rows() > 2 * source.rank());
    promising.find(|spinning| spinning.span().is_whole())
}
