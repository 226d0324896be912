//! Which modules are peeled.

use crate::algebra::Representation;
use crate::linalg::{Matrix, Natural, Polynomial, Random};

/// With up to so many generators, the dense system for Hom is the faster.
const FEW_GENERATORS: usize = 8;

/// Above this rank, or with more matrices than this, it pays to look for many copies of the composition factors.
const LARGE_RANK: usize = 640;
const MANY_ACTIONS: usize = 24;
/// A minimal polynomial is short if its degree is below this share of the rank.
const SHORT_SHARE: usize = 6;

/// Up to this rank the dense system takes no time. It is lower where entries are larger.
fn cheap_rank(module: &Representation) -> usize {
    match Matrix::estimated_bytes(module.group().modulus(), 1, 64) / 64 {
        0..=1 => 40,
        2..=8 => 24,
        _ => 12,
    }
}

/// Whether peeling is the faster way to a module's maps.
pub fn is_crowded(module: &Representation) -> bool {
    has_many_copies(module) || has_many_generators(module)
}

/// Whether a module is large, and a few random elements do not generate it.
pub fn has_many_generators(module: &Representation) -> bool {
    let elements = || module.group().random_elements(FEW_GENERATORS, &mut Random::new(0));
    module.rank() > cheap_rank(module) && !module.is_zero() && !module.spin(&elements()).is_whole()
}

/// Whether products of the matrices are dear, and the composition factors are small but not all alike. Then no ring
/// element has a small kernel, and merging vertices leaves little of the module. A random element shows it, by a short
/// minimal polynomial with several factors.
pub fn has_many_copies(module: &Representation) -> bool {
    let is_dear =
        module.rank() > LARGE_RANK || module.actions().len() > MANY_ACTIONS && module.rank() > cheap_rank(module);
    let primes = if is_dear { module.group().modulus().evident_factors().factors } else { Vec::new() };
    let Some(prime) = primes.first().filter(|_| !module.actions().is_empty()) else { return false };
    let reduced = module.modulo(&prime.prime).module;
    let field = reduced.group().modulus();
    let mut random = Random::new(0);
    let mut combination = || {
        let mut sum = reduced.group().zeros(reduced.rank());
        for action in reduced.actions() {
            sum.add_multiple(action, &random.below(field.value()));
        }
        sum
    };
    let mut element = combination();
    for action in reduced.actions().iter().cycle().take(2) {
        element = element.sum(action).product(&combination().sum(action)).sum(action);
    }
    let vector = reduced.group().random_elements(1, &mut random);
    let minimal = Polynomial::annihilating_up_to(&vector, &element, reduced.rank() / SHORT_SHARE);
    minimal.is_some_and(|(minimal, _)| minimal.factors(usize::MAX).nth(1).is_some())
}

/// The primes of the exponents of some modules, unless they would have to be searched for.
pub fn quick_primes(modules: &[&Representation]) -> Option<Vec<Natural>> {
    let mut primes = Vec::new();
    for module in modules {
        primes.extend(module.group().modulus().quick_factors()?.into_iter().map(|factor| factor.prime));
    }
    primes.sort();
    primes.dedup();
    Some(primes)
}

/// The primes by which to peel two modules, if either is crowded and they need no search.
pub fn crowded_primes(source: &Representation, target: &Representation) -> Option<Vec<Natural>> {
    let is_worthwhile = !source.is_zero() && !target.is_zero() && (is_crowded(source) || is_crowded(target));
    is_worthwhile.then(|| quick_primes(&[source, target]))?
}
