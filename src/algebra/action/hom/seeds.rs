//! Generators of the source whose images have little room.
//!
//! A seed that a ring element kills must go to something that it kills. Where that kernel is small, so is the number
//! of unknowns. Such an element is a power of π(w), for a random w and a factor π of its minimal polynomial modulo p.

use crate::algebra::action::{QuotientModule, RandomElements, Representation, Spinning};
use crate::linalg::primes::{PrimePower, evident_factors};
use crate::linalg::{Basis, Factor, Matrix, Natural, Polynomial, Random, Subgroup, kernel};
use std::sync::Arc;

/// Up to this rank, looking for small kernels costs more than it saves.
const SMALL_RANK: usize = 24;
/// The search ends after so many elements in a row have given no seed.
const USELESS_ELEMENTS: usize = 3;
const FACTORS_TRIED: usize = 4;
const MAX_FACTOR_DEGREE: usize = 48;
/// Random vectors drawn at once in the hope that one lies outside the span.
const DRAWS: usize = 8;
/// With more than this rank left to span, it pays to try a few times for one seed that spans everything.
const CYCLIC_RANK: usize = 64;
const CYCLIC_ATTEMPTS: usize = 8;

/// Seeds that generate the source, one to a tree of the spinning.
#[derive(Debug)]
pub struct Seeds {
    pub spinning: Spinning,
    /// For each seed, a subgroup of the target that holds its image under every homomorphism.
    pub images: Vec<Arc<Basis>>,
}

pub fn choose_seeds(source: &Representation, target: &Representation, random: &mut Random) -> Seeds {
    let mut seeds = Seeds { spinning: Spinning::empty(source, 1), images: Vec::new() };
    if source.rank() > SMALL_RANK {
        for prime in evident_factors(source.group().exponent()).factors {
            KernelSearch::new(source, target, prime).run(&mut seeds, random);
        }
    }
    if seeds.spinning.span().is_whole() {
        return seeds;
    }
    let anywhere = Arc::new(Basis { group: target.group().clone(), inclusion: target.group().identity() });
    if source.rank() > seeds.spinning.values().rows() + CYCLIC_RANK
        && let Some(spinning) = single_generator(source, random)
    {
        return Seeds { spinning, images: vec![anywhere] };
    }
    while !seeds.spinning.span().is_whole() {
        let vectors = source.group().random_elements(DRAWS, random);
        if let Some(&row) = seeds.spinning.span().outsiders(&vectors).first() {
            seeds.spinning.push(&vectors.row(row));
            seeds.images.push(anywhere.clone());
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

/// The search for seeds that generate the source modulo one prime.
struct KernelSearch<'a> {
    source: &'a Representation,
    target: &'a Representation,
    prime: PrimePower,
    /// The source modulo the prime and the span so far in it, unless the prime is the exponent.
    reduction: Option<(QuotientModule, Subgroup)>,
}

impl<'a> KernelSearch<'a> {
    fn new(source: &'a Representation, target: &'a Representation, prime: PrimePower) -> Self {
        let reduced = (prime.prime != *source.group().exponent()).then(|| source.modulo(&prime.prime));
        let reduction = reduced.map(|reduced| {
            let span = Subgroup::zero(reduced.module.group());
            (reduced, span)
        });
        Self { source, target, prime, reduction }
    }

    fn reduced_source(&self) -> &Representation {
        self.reduction.as_ref().map_or(self.source, |(reduced, _)| &reduced.module)
    }

    fn reduced_span<'b>(&'b self, seeds: &'b Seeds) -> &'b Subgroup {
        self.reduction.as_ref().map_or(seeds.spinning.span(), |(_, span)| span)
    }

    fn reduce(&self, vectors: &Matrix) -> Matrix {
        match &self.reduction {
            Some((reduced, _)) => reduced.module.group().apply(vectors, &reduced.projection),
            None => vectors.clone(),
        }
    }

    /// Brings the reduced span up to date with the words from `start` on.
    fn note_words(&mut self, seeds: &Seeds, start: usize) {
        if let Some((reduced, span)) = &mut self.reduction {
            let values = seeds.spinning.values();
            span.insert(&reduced.module.group().apply(&values.row_range(start..values.rows()), &reduced.projection));
        }
    }

    fn run(&mut self, seeds: &mut Seeds, random: &mut Random) {
        self.note_words(seeds, 0);
        let stream = random.word();
        let mut on_reduced = self.reduction.as_ref().map(|_| RandomElements::new(self.reduced_source(), stream));
        let mut on_source = RandomElements::new(self.source, stream);
        let mut on_target = (self.source != self.target).then(|| RandomElements::new(self.target, stream));
        let (mut index, mut useless) = (0, 0);
        while useless < USELESS_ELEMENTS && !self.reduced_span(seeds).is_whole() {
            useless += 1;
            let element = on_reduced.as_mut().unwrap_or(&mut on_source).element(index);
            let vector = self.reduced_source().group().random_elements(1, random);
            let (minimal, sequence) = Polynomial::annihilating(&vector, element);
            for factor in minimal.factors(MAX_FACTOR_DEGREE).take(FACTORS_TRIED) {
                let cofactor = minimal.without(&factor.irreducible, factor.multiplicity);
                if cofactor.degree() == 0 && factor.multiplicity > 1 {
                    continue;
                }
                if self.reduced_span(seeds).contains(&cofactor.padded(0, sequence.rows()).product(&sequence)) {
                    continue;
                }
                let vectors = self.primary_kernel(self.source, on_source.element(index), &factor);
                if 2 * vectors.group.rank() > self.source.rank() && factor.multiplicity > 1 {
                    continue;
                }
                let images = match &mut on_target {
                    Some(elements) => self.primary_kernel(self.target, elements.element(index), &factor),
                    None => vectors.clone(),
                };
                if self.take_seeds(seeds, &vectors, &Arc::new(images), random) {
                    useless = 0;
                }
                if self.reduced_span(seeds).is_whole() {
                    return;
                }
            }
            index += 1;
        }
    }

    /// The kernel of a power of π(w) that is high enough for it to be a direct summand of the group, as a rule.
    fn primary_kernel(&self, module: &Representation, element: &Matrix, factor: &Factor) -> Basis {
        let exponent = (factor.multiplicity * self.prime.exponent as usize).next_power_of_two();
        let power = factor.irreducible.evaluate(element).power(&Natural::from(exponent));
        kernel(module.group(), module.group(), &power).basis()
    }

    /// Spins random combinations of `vectors` while they give something new, and says whether any did.
    fn take_seeds(&mut self, seeds: &mut Seeds, vectors: &Basis, images: &Arc<Basis>, random: &mut Random) -> bool {
        let before = seeds.images.len();
        while !self.reduced_span(seeds).is_whole() {
            let drawn = self.source.group().apply(&vectors.group.random_elements(DRAWS, random), &vectors.inclusion);
            let Some(&row) = self.reduced_span(seeds).outsiders(&self.reduce(&drawn)).first() else { break };
            let start = seeds.spinning.values().rows();
            seeds.spinning.push(&drawn.row(row));
            seeds.images.push(images.clone());
            self.note_words(seeds, start);
        }
        seeds.images.len() > before
    }
}
