//! The Krull–Schmidt decomposition: split by Fitting's lemma until each endomorphism ring is proved local.

use super::local::is_local;
use crate::algebra::{Representation, Submodule};
use crate::error::Result;
use crate::linalg::primes::PrimePower;
use crate::linalg::{AbelianGroup, Matrix, Natural, Polynomial, Random, span_order};
use crate::monitor;
use crate::solve::auto::{Copies, sampler};
use crate::solve::direct_summand::Retract;
use crate::solve::isomorphism::are_isomorphic;
use crate::solve::{Choices, DirectSummand, ensure, peeling};
use num_integer::Integer;
use num_traits::{One, Pow};
use std::cmp::Reverse;
use std::collections::HashMap;

/// Endomorphisms drawn at a time. They are handed down to the parts, which saves finding theirs anew.
const DRAWS: usize = 4;
/// Where a module and its End are both above this rank, all of End is dearer than looking for a simple socle or top.
const LARGE_RANK: usize = if cfg!(test) { 5 } else { 100 };

/// An indecomposable summand. Isomorphic ones have the same class; classes count from 0.
#[derive(Clone, Debug)]
pub struct Part {
    pub summand: Submodule,
    pub class: usize,
}

impl Part {
    /// The runs of isomorphic parts in a decomposition.
    pub fn classes(parts: &[Self]) -> impl Iterator<Item = &[Self]> {
        parts.chunk_by(|left, right| left.class == right.class)
    }
}

/// A summand that may split further, with some of its endomorphisms.
#[derive(Clone)]
struct Piece {
    summand: Submodule,
    endomorphisms: Vec<Matrix>,
}

/// An indecomposable summand, before it is compared with the others.
struct Found {
    summand: Submodule,
    /// Where it was peeled: the block, and its class among the summands of that block.
    peeled: Option<[usize; 2]>,
}

/// Indecomposable summands whose direct sum is the module: class by class, the larger first.
pub fn decompose(module: &Representation) -> Result<Vec<Part>> {
    decompose_with(module, Choices::Fastest)
}

pub(in crate::solve) fn decompose_with(module: &Representation, choices: Choices) -> Result<Vec<Part>> {
    if let Some([module]) = Representation::over_their_field([module]) {
        let restrict = |Part { summand, class }: Part| {
            let (module, inclusion) = (summand.module.over_prime_field(), summand.inclusion.restricted_map());
            Part { summand: Submodule { module, inclusion }, class }
        };
        return Ok(decompose_with(&module, choices)?.into_iter().map(restrict).collect());
    }
    let group = module.group();
    let primes = group.modulus().factors()?;
    let mut random = Random::new(0);
    let mut found: Vec<Found> = Vec::new();
    for (index, range) in module.blocks().into_iter().enumerate() {
        let inclusion = Matrix::unit_rows(group.modulus(), group.rank(), range.clone());
        let mut unsplit = vec![Submodule { module: module.block(range), inclusion }];
        if choices == Choices::Fastest && peeling::is_crowded(&unsplit[0].module) {
            unsplit = peel(group, &unsplit[0], index, &primes, &mut found);
        }
        for summand in unsplit {
            let summands = split_up(group, summand, &primes, &mut random);
            found.extend(summands.into_iter().map(|summand| Found { summand, peeled: None }));
        }
    }
    check(module, &found)?;
    classify(found)
}

/// Adds the indecomposables that peeling finds in a block, and returns the summands that it leaves unsplit.
fn peel(
    whole: &AbelianGroup,
    block: &Submodule,
    index: usize,
    primes: &[PrimePower],
    found: &mut Vec<Found>,
) -> Vec<Submodule> {
    let divides = |prime: &Natural| block.module.group().exponent().is_multiple_of(prime);
    let primes: Vec<Natural> = primes.iter().map(|factor| factor.prime.clone()).filter(divides).collect();
    let [decomposition] = peeling::decompose([&block.module], &primes);
    for part in decomposition.isotypic {
        for inclusion in whole.apply(&part.inclusion, &block.inclusion).into_chunks(part.module.rank()) {
            let summand = Submodule { module: part.module.clone(), inclusion };
            found.push(Found { summand, peeled: Some([index, part.class]) });
        }
    }
    let lifted = |part: DirectSummand| Submodule {
        inclusion: whole.apply(&part.inclusion, &block.inclusion),
        module: part.module,
    };
    decomposition.unsplit.into_iter().map(lifted).collect()
}

/// The indecomposable summands of a summand, by endomorphisms from the dense system.
fn split_up(whole: &AbelianGroup, summand: Submodule, primes: &[PrimePower], random: &mut Random) -> Vec<Submodule> {
    let block = Piece { summand, endomorphisms: Vec::new() };
    let mut summands = Vec::new();
    for prime in primes {
        let mut pending: Vec<Piece> = block.primary_part(whole, prime).into_iter().collect();
        while let Some(mut piece) = pending.pop() {
            match piece.split(&prime.prime, random) {
                Some(retract) => {
                    let complement = retract.complement(piece.summand.module.group());
                    pending.extend([complement, retract].map(|retract| piece.part(whole, &retract)));
                }
                None => summands.push(piece.summand),
            }
        }
    }
    summands
}

/// Checks by matrix products that the parts are submodules, and that the module is their direct sum.
fn check(module: &Representation, found: &[Found]) -> Result<()> {
    let group = module.group();
    let summands = || found.iter().map(|found| &found.summand);
    let spans = Matrix::stack(group.modulus(), group.rank(), summands().map(|summand| &summand.inclusion));
    let sum = AbelianGroup::direct_sum(summands().map(|summand| summand.module.group()));
    let is_direct = sum.order() == group.order() && span_order(group, &spans) == group.order();
    ensure(is_direct && group.ill_defined_row(&sum, &spans).is_none(), "the sum of the parts is direct")?;
    let commutes = |generator: usize| {
        let images = summands().map(|summand| group.apply(&summand.module.actions()[generator], &summand.inclusion));
        Matrix::stack(group.modulus(), group.rank(), images) == module.act(generator, &spans)
    };
    ensure((0..module.actions().len()).all(commutes), "the parts are submodules")
}

fn classify(mut found: Vec<Found>) -> Result<Vec<Part>> {
    found.sort_by_cached_key(|found| Reverse(found.summand.module.order()));
    // The first summand of each class, and the class of each kind of peeled summand.
    let mut representatives: Vec<&Found> = Vec::new();
    let mut peeled_classes: HashMap<[usize; 2], usize> = HashMap::new();
    let mut classes = Vec::new();
    for next in &found {
        let mut class = next.peeled.and_then(|peeled| peeled_classes.get(&peeled).copied());
        let mut others = representatives.iter().enumerate();
        while class.is_none()
            && let Some((index, known)) = others.next()
        {
            class = are_of_one_class(known, next)?.then_some(index);
        }
        let class = class.unwrap_or(representatives.len());
        if class == representatives.len() {
            representatives.push(next);
        }
        peeled_classes.extend(next.peeled.map(|peeled| (peeled, class)));
        classes.push(class);
    }
    let mut parts: Vec<Part> =
        found.into_iter().zip(classes).map(|(found, class)| Part { summand: found.summand, class }).collect();
    parts.sort_by_key(|part| part.class);
    Ok(parts)
}

fn are_of_one_class(left: &Found, right: &Found) -> Result<bool> {
    if let Some(([block, class], [other_block, other_class])) = left.peeled.zip(right.peeled)
        && block == other_block
    {
        return Ok(class == other_class);
    }
    are_isomorphic(&left.summand.module, &right.summand.module)
}

impl Piece {
    /// A retract of this piece, as a piece of the module whose group is `whole`.
    fn part(&self, whole: &AbelianGroup, retract: &Retract) -> Self {
        let Submodule { module, inclusion } = &self.summand;
        let restrict = |map: &Matrix| retract.restrict(module.group(), map);
        let summand = Submodule { module: retract.of(module), inclusion: whole.apply(&retract.inclusion, inclusion) };
        Self { summand, endomorphisms: self.endomorphisms.iter().map(restrict).collect() }
    }

    /// The elements that a power of the prime kills, unless only 0 is.
    fn primary_part(&self, whole: &AbelianGroup, prime: &PrimePower) -> Option<Self> {
        let group = self.summand.module.group();
        match group.exponent() / group.exponent().gcd(&Pow::pow(&prime.prime, prime.exponent)) {
            cofactor if cofactor == *group.exponent() => None,
            cofactor if cofactor.is_one() => Some(self.clone()),
            cofactor => {
                Some(self.part(whole, &Retract::fitting(group, &group.reduce(group.identity().scaled(&cofactor)))))
            }
        }
    }

    /// A proper summand, or none once End is proved local. The exponent is a power of `prime`.
    fn split(&mut self, prime: &Natural, random: &mut Random) -> Option<Retract> {
        let module = self.summand.module.clone();
        if module.rank() == 1 {
            return None;
        }
        monitor::stage("splitting into summands");
        let bare = Representation::new(module.group().clone(), Vec::new()).modulo(prime);
        let space = bare.module.group();
        let kept: Vec<usize> = (0..space.rank()).filter_map(|row| bare.section.first_nonzero(row, 0)).collect();
        let reduce = |map: &Matrix| space.reduce(map.select_rows(&kept).select_columns(&kept));
        let mut first_split = |maps: &mut Vec<Matrix>| {
            while let Some(map) = maps.last() {
                if let Some(half) = half_of_the_primes(&reduce(map), random) {
                    return Some(Retract::fitting(module.group(), &module.group().reduce(half.evaluate(map))));
                }
                maps.pop();
            }
            None
        };
        if let Some(retract) = first_split(&mut self.endomorphisms) {
            return Some(retract);
        }
        for mut copies in Copies::candidates(&module, &module) {
            self.endomorphisms = (0..DRAWS).map(|_| copies.draw(&module, &module)).collect();
            if let Some(retract) = first_split(&mut self.endomorphisms) {
                return Some(retract);
            }
        }
        let mut sampler = sampler(&module, &module);
        self.endomorphisms = sampler.draw_many(DRAWS);
        if let Some(retract) = first_split(&mut self.endomorphisms) {
            return Some(retract);
        }
        if module.rank().min(sampler.candidate_rank()) > LARGE_RANK
            && peeling::is_evidently_indecomposable(&module, prime)
        {
            return None;
        }
        let end = sampler.complete();
        if is_local(&end, module.group().exponent(), space, reduce) {
            return None;
        }
        // End is not local, so a fixed share of its elements split the module.
        let mut draws = Random::new(1);
        std::iter::repeat_with(|| end.random_maps(DRAWS, &mut draws)).find_map(|maps| {
            self.endomorphisms = maps;
            first_split(&mut self.endomorphisms)
        })
    }
}

/// A product of some but not all of the irreducible factors of a matrix's minimal polynomial, if several show.
/// They make up about half of it, so that the summands are of like size.
pub fn half_of_the_primes(matrix: &Matrix, random: &mut Random) -> Option<Polynomial> {
    let vector = Matrix::random(matrix.modulus(), 1, matrix.rows(), random);
    let (minimal, _) = Polynomial::annihilating(&vector, matrix);
    let (mut product, mut covered) = (Polynomial::monomial(matrix.modulus(), 0), 0);
    for factor in minimal.factors(usize::MAX) {
        covered += factor.multiplicity * factor.irreducible.degree();
        if covered == minimal.degree() {
            break;
        }
        product = product.product(&factor.irreducible);
        if 3 * covered >= minimal.degree() {
            break;
        }
    }
    (product.degree() > 0).then_some(product)
}
