//! Seeds in small kernels.
//!
//! A seed that a ring element kills must go to something that it kills. Where that kernel is small, so is the number
//! of unknowns. Such an element is a power of π(w), for a random w and a factor π of its minimal polynomial modulo p.

use super::seeds::{DRAWS, Seeds};
use crate::algebra::action::{QuotientModule, RandomElements, Representation};
use crate::linalg::primes::PrimePower;
use crate::linalg::{AbelianGroup, Basis, Factor, Matrix, Natural, Polynomial, Random, Subgroup, kernel};
use std::sync::Arc;

/// Trying one more ring element costs about as much as this many unknowns. So kernels up to this rank are taken at
/// once, and the bar drops by as much after each element that gives no seed.
const UNKNOWNS_AN_ELEMENT: usize = 32;
/// The most elements in a row that may give no seed.
const MAX_PATIENCE: usize = 10;
const FACTORS_TRIED: usize = 4;
/// Factors of up to this degree are looked for, and up to as much more after each element that gives no seed.
const DEGREES_AN_ELEMENT: usize = 8;
/// A quick search takes so many seeds without asking whether to go on.
const FEW_SEEDS: usize = 8;

/// The search for seeds that generate the source modulo one prime.
pub struct KernelSearch<'a> {
    source: &'a Representation,
    target: &'a Representation,
    prime: PrimePower,
    /// The source modulo the prime and the span so far in it, unless the prime is the exponent.
    reduction: Option<(QuotientModule, Subgroup)>,
    /// Whether to call off a quick search. The search that stored files rest on has none.
    call_off: Option<&'a dyn Fn() -> bool>,
}

impl<'a> KernelSearch<'a> {
    pub fn new(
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

    /// None if the search is called off.
    pub fn run(&mut self, seeds: &mut Seeds, random: &mut Random) -> Option<()> {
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
                let in_source = || self.primary_kernel(self.source, on_source.element(index), &factor);
                let in_target =
                    on_target.as_mut().map(|on| || self.primary_kernel(self.target, on.element(index), &factor));
                let degree = minimal.degree() - cofactor.degree();
                let Some([vectors, images]) = self.kernels(in_source, in_target, (component, degree), max_unknowns)
                else {
                    continue;
                };
                self.take_seeds(seeds, &vectors, &Arc::new(images), random)?;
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

    /// Where seeds are taken from and where they go, unless that is too large. The target may be the source itself.
    ///
    /// A quick search over a field looks at the target first. If the modules are isomorphic and that kernel has the
    /// `degree` of a vector's `component`, then the component generates the source's.
    fn kernels(
        &self,
        in_source: impl FnOnce() -> Basis,
        in_target: Option<impl FnOnce() -> Basis>,
        (component, degree): (Matrix, usize),
        max_rank: usize,
    ) -> Option<[Basis; 2]> {
        let if_small = |kernel: Basis| (kernel.group.rank() <= max_rank).then_some(kernel);
        match in_target {
            Some(in_target) if self.call_off.is_some() && self.reduction.is_none() => {
                let images = if_small(in_target())?;
                let single = Basis { group: AbelianGroup::free(component.modulus(), 1), inclusion: component };
                Some([if images.group.rank() == degree { single } else { if_small(in_source())? }, images])
            }
            Some(in_target) => Some([if_small(in_source())?, in_target()]),
            None => if_small(in_source()).map(|vectors| [vectors.clone(), vectors]),
        }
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
