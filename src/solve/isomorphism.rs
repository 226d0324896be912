//! Whether two modules are isomorphic, by any of the three methods.

use super::summand::cancel_by_splitters;
use super::{CommonSummand, KernelDifference, Method, Trace, auto, ensure, side_exit};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::{Matrix, Modulus, Natural, Solutions, span_order};
use crate::monitor;
use num_traits::One;

#[derive(Clone, Debug)]
pub enum Verdict {
    /// A checked isomorphism M → N.
    Isomorphic(Matrix),
    Different(Reason),
}

impl Verdict {
    pub fn is_isomorphic(&self) -> bool {
        matches!(self, Self::Isomorphic(_))
    }
}

/// Why M and N are not isomorphic, as the method found it.
#[derive(Clone, Debug)]
pub enum Reason {
    /// Their additive groups have different invariant factors.
    Groups,
    Kernels(KernelDifference),
    /// Their largest common direct summand has only this order.
    CommonSummand {
        order: Natural,
    },
    /// Hom(N, M) and End(M) differ in order, so one is not free of rank one over the other.
    HomOrder {
        hom_order: Natural,
        end_order: Natural,
    },
    /// Hom(N, M) needs this many generators over End(M), not one.
    HomGenerators {
        count: usize,
    },
    /// Hom(N, M) is free of rank one over End(M), on a map that is not bijective.
    GeneratorNotBijective,
}

pub fn isomorphism(
    source: &Representation,
    target: &Representation,
    method: Method,
    trace: &mut Trace,
) -> Result<Verdict> {
    match method {
        Method::Auto => auto::isomorphism(source, target, trace),
        Method::SideExit => checked(source, target, side_exit::isomorphism(source, target, trace)),
        Method::Splitter => {
            let mut found = CommonSummand::zero(source, target);
            cancel_by_splitters(&mut found, trace);
            verdict_of(found)
        }
    }
}

/// The default method's answer, without its map or its reason.
pub fn are_isomorphic(left: &Representation, right: &Representation) -> Result<bool> {
    Ok(left.order() == right.order() && auto::isomorphism(left, right, &mut Trace::default())?.is_isomorphic())
}

fn checked(source: &Representation, target: &Representation, verdict: Verdict) -> Result<Verdict> {
    if let Verdict::Isomorphic(map) = &verdict {
        monitor::stage("checking the isomorphism");
        let holds = source.is_homomorphism(target, map) && is_bijective(source, target, map);
        ensure(holds, "the map is an isomorphism")?;
    }
    Ok(verdict)
}

/// The checked verdict that the largest common summand gives.
pub fn verdict_of(found: CommonSummand) -> Result<Verdict> {
    if found.order() < found.source.order().max(found.target.order()) {
        return Ok(Verdict::Different(Reason::CommonSummand { order: found.order() }));
    }
    checked(&found.source, &found.target, Verdict::Isomorphic(found.map))
}

pub fn is_bijective(source: &Representation, target: &Representation, map: &Matrix) -> bool {
    let (group, primes) = (target.group(), target.group().modulus().evident_factors());
    match primes.factors.as_slice() {
        // By Nakayama's lemma, over Z/p^e it is enough to look modulo p.
        [only] if only.exponent > 1 && primes.cofactor.is_one() && group.is_free() && source.group() == group => {
            Solutions::of(map.over(&Modulus::new(only.prime.clone()))).group().is_zero()
        }
        _ => source.order() == target.order() && span_order(group, map) == target.order(),
    }
}

pub fn groups_differ(source: &Representation, target: &Representation) -> bool {
    source.group() != target.group() && source.group().invariant_factors() != target.group().invariant_factors()
}
