//! Which modules are peeled.

use crate::algebra::Representation;
use crate::linalg::{Matrix, Natural, Random};

/// With up to so many generators, the dense system for Hom is the faster.
const FEW_GENERATORS: usize = 8;

/// Up to this rank the dense system takes no time. It is lower where entries are larger.
fn cheap_rank(module: &Representation) -> usize {
    match Matrix::estimated_bytes(module.group().modulus(), 1, 64) / 64 {
        0..=1 => 40,
        2..=8 => 24,
        _ => 12,
    }
}

/// Whether a module is large, and a few random elements do not generate it.
pub fn is_crowded(module: &Representation) -> bool {
    let elements = || module.group().random_elements(FEW_GENERATORS, &mut Random::new(0));
    module.rank() > cheap_rank(module) && !module.is_zero() && !module.spin(&elements()).is_whole()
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
