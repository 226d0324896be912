//! Hom(M, N) as an abelian group, without its maps.

use super::peeling;
use crate::algebra::{Hom, Representation};
use crate::linalg::{AbelianGroup, Natural};
use num_traits::Pow;
use std::collections::BTreeMap;

/// How many cyclic factors of each order Hom(M, N) has. Where a module has many generators they come from the
/// indecomposable summands, since Hom is additive and a basis of it can have rank² maps.
#[derive(Clone, Debug)]
pub struct HomGroup {
    pub factors: BTreeMap<Natural, usize>,
}

impl HomGroup {
    pub fn new(source: &Representation, target: &Representation) -> Self {
        Self::from_summands(source, target).unwrap_or_else(|| Self::of(Hom::new(source, target).group()))
    }

    /// The group, if the summands are the better way to it.
    pub fn from_summands(source: &Representation, target: &Representation) -> Option<Self> {
        let extended = Representation::over_their_field([source, target]);
        let [from, to] = extended.as_ref().map_or([source, target], |modules| modules.each_ref());
        // One side with few generators, or few cogenerators, keeps the dense system small.
        let is_crowded = peeling::is_crowded(from) && (2 * to.rank() >= from.rank() || peeling::is_crowded(&to.dual()));
        let primes = (is_crowded && !to.is_zero()).then(|| peeling::quick_primes(&[from, to]))??;
        let factors = peeling::hom_orders(from, to, &primes)?;
        let Some(field) = extended.as_ref().map(|_| from.group().modulus()) else { return Some(Self { factors }) };
        let over_prime_field = |count: usize| (field.prime_field().value().clone(), count * field.degree());
        Some(Self { factors: factors.into_values().map(over_prime_field).collect() })
    }

    pub fn of(group: &AbelianGroup) -> Self {
        let mut factors: BTreeMap<Natural, usize> = BTreeMap::new();
        group.orders().iter().for_each(|order| *factors.entry(order.clone()).or_default() += 1);
        Self { factors }
    }

    pub fn order(&self) -> Natural {
        self.factors.iter().map(|(order, &count)| Pow::pow(order, count)).product()
    }
}
