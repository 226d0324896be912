//! The Krull–Schmidt decomposition: split by Fitting's lemma until each endomorphism ring is proved local.

use super::local::is_local;
use crate::algebra::{HomSampler, Representation};
use crate::error::Result;
use crate::linalg::primes::{PrimePower, factor};
use crate::linalg::{AbelianGroup, Matrix, Natural, Polynomial, Random, Subgroup};
use crate::monitor;
use crate::solve::auto::Copies;
use crate::solve::direct_summand::Retract;
use crate::solve::{DirectSummand, Method, Trace, Verdict, ensure, isomorphism};
use num_traits::Pow;
use std::cmp::Reverse;

/// Endomorphisms drawn at a time. They are handed down to the parts, which saves finding theirs anew.
const DRAWS: usize = 4;

/// An indecomposable summand. Isomorphic ones have the same class; classes count from 0.
#[derive(Clone, Debug)]
pub struct Part {
    pub summand: DirectSummand,
    pub class: usize,
}

/// A summand that may split further, with some of its endomorphisms.
struct Piece {
    summand: DirectSummand,
    endomorphisms: Vec<Matrix>,
}

/// Indecomposable summands whose direct sum is the module: class by class, the larger first.
pub fn decompose(module: &Representation) -> Result<Vec<Part>> {
    let (group, mut random) = (module.group(), Random::new(0));
    let mut summands = Vec::new();
    for PrimePower { prime, exponent } in factor(group.exponent())? {
        let mut summand = DirectSummand::whole(module);
        let cofactor = group.exponent() / Pow::pow(&prime, exponent);
        if cofactor != Natural::from(1u8) {
            summand = summand.part(group, &Retract::fitting(group, &group.reduce(group.identity().scaled(&cofactor))));
        }
        let mut pending = vec![Piece { summand, endomorphisms: Vec::new() }];
        while let Some(mut piece) = pending.pop() {
            match piece.split(&prime, &mut random) {
                Some(retract) => {
                    let complement = retract.complement(piece.summand.module.group());
                    pending.extend([complement, retract].map(|retract| piece.part(group, &retract)));
                }
                None => summands.push(piece.summand),
            }
        }
    }
    let spans = Matrix::stack(group.modulus(), group.rank(), summands.iter().map(|summand| &summand.inclusion));
    let orders: Natural = summands.iter().map(|summand| summand.module.order()).product();
    ensure(orders == group.order() && Subgroup::span(group, &spans).is_whole(), "the sum of the parts is direct")?;
    let embedded = |summand: &DirectSummand| summand.module.is_homomorphism(module, &summand.inclusion);
    ensure(summands.iter().all(embedded), "the parts are submodules")?;
    classify(summands)
}

fn classify(mut summands: Vec<DirectSummand>) -> Result<Vec<Part>> {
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
    fn part(&self, whole: &AbelianGroup, retract: &Retract) -> Self {
        let group = self.summand.module.group();
        let restrict = |map: &Matrix| retract.group.apply(&group.apply(&retract.inclusion, map), &retract.projection);
        Self {
            summand: self.summand.part(whole, retract),
            endomorphisms: self.endomorphisms.iter().map(restrict).collect(),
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
        let mut sampler = HomSampler::new(&module, &module);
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
