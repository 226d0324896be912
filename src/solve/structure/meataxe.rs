//! Parker's MeatAxe over a prime field, with Holt and Rees's test and Ivanyos and Lux's exceptional case.
//! Chance affects only the time: "simple" is proved by Norton's criterion.

use crate::algebra::{RandomElements, Representation};
use crate::linalg::{Factor, Matrix, Natural, Polynomial, Random, Solutions, Subgroup};

/// The first few ring elements are only tried on factors of low degree, which are cheap to find and to evaluate.
const CHEAP_ATTEMPTS: usize = 3;
const CHEAP_DEGREE: usize = 16;
const FACTORS_TRIED: usize = 2;

/// Calls `found` on each composition factor of a module whose exponent is prime.
pub fn chop(module: &Representation, mut found: impl FnMut(Representation)) {
    let mut pending: Vec<Representation> = module.blocks().into_iter().map(|range| module.block(range)).collect();
    let mut random = Random::new(0);
    while let Some(module) = pending.pop() {
        match proper_submodule(&module, &mut random) {
            Some(subgroup) => pending.extend([module.submodule(&subgroup).module, module.quotient(&subgroup).module]),
            None => found(module),
        }
    }
}

/// One composition factor of a module whose exponent is prime.
pub fn some_factor(module: &Representation) -> Representation {
    let (mut module, mut random) = (module.clone(), Random::new(0));
    while let Some(subgroup) = proper_submodule(&module, &mut random) {
        let small = 2 * subgroup.spanning_rows().rows() <= module.rank();
        module = if small { module.submodule(&subgroup).module } else { module.quotient(&subgroup).module };
    }
    module
}

/// A submodule other than 0 and the whole, if the module, which is not 0, has one.
fn proper_submodule(module: &Representation, random: &mut Random) -> Option<Subgroup> {
    if module.rank() == 1 {
        return None;
    }
    let proper = |subgroup: Subgroup| (!subgroup.is_zero() && !subgroup.is_whole()).then_some(subgroup);
    let mut elements = RandomElements::new(module, random.word());
    for attempt in 0.. {
        let element = elements.element(2 * attempt).clone();
        let start = module.group().random_elements(1, random);
        let (minimal, sequence) = Polynomial::annihilating(&start, &element);
        let max_degree = if attempt < CHEAP_ATTEMPTS { CHEAP_DEGREE } else { usize::MAX };
        for factor in minimal.factors(max_degree).take(FACTORS_TRIED) {
            let Factor { irreducible, multiplicity } = &factor;
            let vector = minimal.without(irreducible, 1).padded(0, sequence.rows()).product(&sequence);
            if let Some(subgroup) = proper(module.spin(&vector)) {
                return Some(balanced(module, subgroup, &element, &factor, random));
            }
            let dual_kernel = Solutions::of(irreducible.evaluate(&element)).basis();
            if let Some(characters) = proper(module.dual().spin(&dual_kernel.row(0))) {
                let killed = Solutions::of(characters.spanning_rows()).basis();
                return Some(Subgroup::span(module.group(), &killed));
            }
            if dual_kernel.rows() == irreducible.degree() {
                return None;
            }
            if attempt >= CHEAP_ATTEMPTS {
                // On the primary component the ring is as a rule commutative modulo its radical.
                let cofactor = minimal.without(irreducible, *multiplicity);
                let other = elements.element(2 * attempt + 1);
                let corner =
                    |vector: &Matrix| cofactor.apply(&cofactor.apply(vector, &element).product(other), &element);
                let commutator = corner(&start.product(&element)).difference(&corner(&start).product(&element));
                if let Some(subgroup) = proper(module.spin(&commutator)) {
                    return Some(subgroup);
                }
            }
        }
    }
    unreachable!("the attempts do not run out")
}

/// A proper submodule nearer to half the module, if one is at hand. Cutting off tiny pieces would cost a factor of n.
fn balanced(
    module: &Representation,
    small: Subgroup,
    element: &Matrix,
    factor: &Factor,
    random: &mut Random,
) -> Subgroup {
    let rank = small.spanning_rows().rows();
    if 16 * rank > module.rank() {
        return small;
    }
    let power = factor.irreducible.evaluate(element).power(&Natural::from(factor.multiplicity.div_ceil(2)));
    let kernel = Solutions::of(power.transpose()).basis();
    let mut count = module.rank() / (2 * rank);
    while count > 0 {
        let larger = module.spin(&Matrix::random(kernel.modulus(), count, kernel.rows(), random).product(&kernel));
        if !larger.is_whole() && larger.order() > small.order() {
            return larger;
        }
        count /= 4;
    }
    small
}
