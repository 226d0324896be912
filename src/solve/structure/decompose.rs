//! The Krull–Schmidt decomposition: split by Fitting's lemma until each endomorphism ring is proved local.

use super::local::is_local;
use crate::algebra::{Representation, Submodule};
use crate::error::Result;
use crate::linalg::primes::PrimePower;
use crate::linalg::{AbelianGroup, Matrix, Natural, Polynomial, Random, Subgroup};
use crate::monitor;
use crate::solve::auto::{Copies, sampler};
use crate::solve::direct_summand::Retract;
use crate::solve::{Method, Trace, Verdict, ensure, isomorphism};
use num_integer::Integer;
use num_traits::{One, Pow};
use std::cmp::Reverse;

/// Endomorphisms drawn at a time. They are handed down to the parts, which saves finding theirs anew.
const DRAWS: usize = 4;

/// An indecomposable summand. Isomorphic ones have the same class; classes count from 0.
#[derive(Clone, Debug)]
pub struct Part {
    pub summand: Submodule,
    pub class: usize,
}

/// A summand that may split further, with some of its endomorphisms.
#[derive(Clone)]
struct Piece {
    summand: Submodule,
    endomorphisms: Vec<Matrix>,
}

/// Indecomposable summands whose direct sum is the module: class by class, the larger first.
pub fn decompose(module: &Representation) -> Result<Vec<Part>> {
    if let Some([module]) = Representation::over_their_field([module]) {
        let restrict = |Part { summand, class }: Part| {
            let (module, inclusion) = (summand.module.over_prime_field(), summand.inclusion.restricted_map());
            Part { summand: Submodule { module, inclusion }, class }
        };
        return Ok(decompose(&module)?.into_iter().map(restrict).collect());
    }
    let (group, mut random, mut summands) = (module.group(), Random::new(0), Vec::new());
    let primes = group.modulus().factors()?;
    for range in module.blocks() {
        let inclusion = Matrix::unit_rows(group.modulus(), group.rank(), range.clone());
        let block = Piece { summand: Submodule { module: module.block(range), inclusion }, endomorphisms: Vec::new() };
        for prime in &primes {
            let mut pending: Vec<Piece> = block.primary_part(group, prime).into_iter().collect();
            while let Some(mut piece) = pending.pop() {
                match piece.split(&prime.prime, &mut random) {
                    Some(retract) => {
                        let complement = retract.complement(piece.summand.module.group());
                        pending.extend([complement, retract].map(|retract| piece.part(group, &retract)));
                    }
                    None => summands.push(piece.summand),
                }
            }
        }
    }
    let spans = Matrix::stack(group.modulus(), group.rank(), summands.iter().map(|summand| &summand.inclusion));
    let orders: Natural = summands.iter().map(|summand| summand.module.order()).product();
    ensure(orders == group.order() && Subgroup::span(group, &spans).is_whole(), "the sum of the parts is direct")?;
    let blocks: Vec<&Representation> = summands.iter().map(|summand| &summand.module).collect();
    ensure(
        Representation::direct_sum(module.actions().len(), &blocks).is_homomorphism(module, &spans),
        "the parts are submodules",
    )?;
    classify(summands)
}

fn classify(mut summands: Vec<Submodule>) -> Result<Vec<Part>> {
    summands.sort_by_cached_key(|summand| Reverse(summand.module.order()));
    let (mut representatives, mut parts) = (Vec::<Representation>::new(), Vec::new());
    for summand in summands {
        let mut class = 0;
        while let Some(known) = representatives.get(class)
            && let Verdict::Different(_) = isomorphism(known, &summand.module, Method::Auto, &mut Trace::default())?
        {
            class += 1;
        }
        if class == representatives.len() {
            representatives.push(summand.module.clone());
        }
        parts.push(Part { summand, class });
    }
    parts.sort_by_key(|part| part.class);
    Ok(parts)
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
fn half_of_the_primes(matrix: &Matrix, random: &mut Random) -> Option<Polynomial> {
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
