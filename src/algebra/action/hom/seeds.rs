//! Generators of the source whose images have little room.
//!
//! A seed that a ring element kills must go to something that it kills. Where that kernel is small, so is the number
//! of unknowns. Such an element is a power of π(w), for a random w and a factor π of its minimal polynomial modulo p.

use crate::algebra::action::{QuotientModule, RandomElements, Representation, Spinning};
use crate::error::Error;
use crate::linalg::primes::PrimePower;
use crate::linalg::{AbelianGroup, Basis, Factor, Matrix, Natural, Polynomial, Random, Subgroup, kernel};
use crate::monitor::abandon;
use std::sync::Arc;

/// Up to this rank, looking for small kernels costs more than it saves.
const SMALL_RANK: usize = 24;
/// Trying one more ring element costs about as much as this many unknowns. So kernels up to this rank are taken at
/// once, and the bar drops by as much after each element that gives no seed.
const UNKNOWNS_AN_ELEMENT: usize = 32;
/// The most elements in a row that may give no seed.
const MAX_PATIENCE: usize = 10;
const FACTORS_TRIED: usize = 4;
/// Factors of up to this degree are looked for, and up to as much more after each element that gives no seed.
const DEGREES_AN_ELEMENT: usize = 8;
/// Random vectors drawn at once in the hope that one lies outside the span.
const DRAWS: usize = 8;
/// With more than this rank left to span, it pays to try a few times for one seed that spans everything.
const CYCLIC_RANK: usize = 64;
const CYCLIC_ATTEMPTS: usize = 8;
/// A quick search takes so many seeds without asking whether to go on.
const FEW_SEEDS: usize = 8;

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

    fn push(&mut self, seed: &Matrix, images: &Arc<Basis>) {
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

/// The search for seeds that generate the source modulo one prime.
struct KernelSearch<'a> {
    source: &'a Representation,
    target: &'a Representation,
    prime: PrimePower,
    /// The source modulo the prime and the span so far in it, unless the prime is the exponent.
    reduction: Option<(QuotientModule, Subgroup)>,
    /// That of [`choose_seeds_quickly`], if the search is for it.
    call_off: Option<&'a dyn Fn() -> bool>,
}

impl<'a> KernelSearch<'a> {
    fn new(
        source: &'a Representation,
        target: &'a Representation,
        prime: PrimePower,
        call_off: Option<&'a dyn Fn() -> bool>,
    ) -> Self {
        let reduced = (prime.prime != *source.group().exponent()).then(|| source.modulo(&prime.prime));
        let reduction = reduced.map(|reduced| {
            let span = Subgroup::zero(reduced.module.group());
            (reduced, span)
        });
        Self { source, target, prime, reduction, call_off }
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

    fn elements(&self, module: &Representation, stream: u64) -> RandomElements {
        let elements = RandomElements::new(module, stream);
        let field_is_large = self.prime.prime.bits() > 4;
        if self.call_off.is_some() { elements.starting_after(usize::from(!field_is_large)) } else { elements }
    }

    /// None if the search is called off.
    fn go_on(&self) -> Option<()> {
        self.call_off.is_none_or(|call_off| !call_off()).then_some(())
    }

    fn run(&mut self, seeds: &mut Seeds, random: &mut Random) -> Option<()> {
        self.note_words(seeds, 0);
        let stream = random.word();
        let mut on_reduced = self.reduction.as_ref().map(|_| self.elements(self.reduced_source(), stream));
        let mut on_source = self.elements(self.source, stream);
        let mut on_target = (self.source != self.target).then(|| self.elements(self.target, stream));
        let (mut index, mut useless, mut useless_in_a_row) = (0, 0, 0);
        while useless_in_a_row < self.patience(seeds) && !self.reduced_span(seeds).is_whole() {
            let element = on_reduced.as_mut().unwrap_or(&mut on_source).element(index);
            let vector = self.reduced_source().group().random_elements(1, random);
            let (minimal, sequence) = Polynomial::annihilating(&vector, element);
            let (before, max_unknowns) = (seeds.images.len(), UNKNOWNS_AN_ELEMENT * (1 + useless));
            for factor in minimal.factors(DEGREES_AN_ELEMENT * (1 + useless)).take(FACTORS_TRIED) {
                let cofactor = minimal.without(&factor.irreducible, factor.multiplicity);
                if cofactor.degree() == 0 && factor.multiplicity > 1 {
                    // The ring looks local, and then no generator has a small kernel.
                    useless_in_a_row += MAX_PATIENCE / 3;
                    continue;
                }
                let component = cofactor.padded(0, sequence.rows()).product(&sequence);
                if minimal.degree() - cofactor.degree() > max_unknowns || self.reduced_span(seeds).contains(&component)
                {
                    continue;
                }
                let mut in_target =
                    || Some(self.primary_kernel(self.target, on_target.as_mut()?.element(index), &factor));
                let mut in_source = || self.primary_kernel(self.source, on_source.element(index), &factor);
                let mut images = (self.call_off.is_some() && self.reduction.is_none()).then(&mut in_target).flatten();
                let vectors = match images.as_ref().map(|images| images.group.rank()) {
                    Some(rank) if rank > max_unknowns => continue,
                    // If the modules are isomorphic, the component generates the kernel.
                    Some(rank) if rank == minimal.degree() - cofactor.degree() => {
                        Basis { group: AbelianGroup::free(component.modulus(), 1), inclusion: component }
                    }
                    _ => in_source(),
                };
                if vectors.group.rank() > max_unknowns {
                    continue;
                }
                images = images.or_else(in_target);
                self.take_seeds(seeds, &vectors, &Arc::new(images.unwrap_or_else(|| vectors.clone())), random)?;
                if self.reduced_span(seeds).is_whole() {
                    return Some(());
                }
            }
            if seeds.images.len() > before {
                useless_in_a_row = 0;
            } else {
                (useless, useless_in_a_row) = (useless + 1, useless_in_a_row + 1);
            }
            if useless > 0 {
                self.go_on()?;
            }
            index += 1;
        }
        Some(())
    }

    /// How many elements in a row may give no seed. An unrestricted seed costs more the more is left to span.
    fn patience(&self, seeds: &Seeds) -> usize {
        let left = self.source.rank().saturating_sub(seeds.spinning.values().rows());
        (3 + left / UNKNOWNS_AN_ELEMENT).min(if self.source.actions().len() > 1 { MAX_PATIENCE } else { 2 })
    }

    /// The kernel of a power of π(w) that is high enough for it to be a direct summand of the group, as a rule.
    fn primary_kernel(&self, module: &Representation, element: &Matrix, factor: &Factor) -> Basis {
        let exponent = (factor.multiplicity * self.prime.exponent as usize).next_power_of_two();
        let power = factor.irreducible.evaluate(element).power(&Natural::from(exponent));
        kernel(module.group(), module.group(), &power).basis()
    }

    /// Spins random combinations of `vectors` while they give something new.
    fn take_seeds(
        &mut self,
        seeds: &mut Seeds,
        vectors: &Basis,
        images: &Arc<Basis>,
        random: &mut Random,
    ) -> Option<()> {
        while !self.reduced_span(seeds).is_whole() {
            if seeds.images.len() >= FEW_SEEDS {
                self.go_on()?;
            }
            let drawn = self.source.group().apply(&vectors.group.random_elements(DRAWS, random), &vectors.inclusion);
            let Some(&row) = self.reduced_span(seeds).outsiders(&self.reduce(&drawn)).first() else { break };
            let start = seeds.spinning.values().rows();
            seeds.push(&drawn.row(row), images);
            self.note_words(seeds, start);
        }
        Some(())
    }
}
