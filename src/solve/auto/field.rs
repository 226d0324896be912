//! The entry points of the default method. They work over GF(p^k) where the modules are over it.
//!
//! A trace shows elements of the operands themselves, so a traced run stays over the prime field.

use super::generators::find_generators;
use super::{compare, largest_common_summand};
use crate::algebra::Representation;
use crate::error::Result;
use crate::solve::{Choices, CommonSummand, DirectSummand, Generators, Reason, Trace, Verdict, peeling};

fn over_their_field<const N: usize>(modules: [&Representation; N], trace: &Trace) -> Option<[Representation; N]> {
    if trace.is_on() { None } else { Representation::over_their_field(modules) }
}

pub fn isomorphism(source: &Representation, target: &Representation, trace: &mut Trace) -> Result<Verdict> {
    let Some([source, target]) = over_their_field([source, target], trace) else {
        return compare(source, target, trace);
    };
    let mut verdict = compare(&source, &target, trace)?;
    match &mut verdict {
        Verdict::Isomorphic(map) => *map = map.restricted_map(),
        Verdict::Different(Reason::Kernels(difference)) => {
            difference.element.iter_mut().flat_map(|term| &mut term.letters).for_each(|letter| *letter += 1);
        }
        Verdict::Different(_) => {}
    }
    Ok(verdict)
}

pub fn common_summand(
    source: &Representation,
    target: &Representation,
    choices: Choices,
    trace: &mut Trace,
) -> Result<CommonSummand> {
    let extended = over_their_field([source, target], trace);
    let [from, to] = extended.as_ref().map_or([source, target], |modules| modules.each_ref());
    let primes = (choices == Choices::Fastest).then(|| peeling::crowded_primes(from, to)).flatten();
    let found = largest_common_summand(from, to, primes, trace).checked()?;
    if extended.is_none() {
        return Ok(found);
    }
    let restrict = |part: &DirectSummand, whole: &Representation| match part.module.is_zero() {
        true => DirectSummand::zero(whole),
        false => DirectSummand {
            module: part.module.over_prime_field(),
            inclusion: part.inclusion.restricted_map(),
            projection: part.projection.restricted_map(),
        },
    };
    Ok(CommonSummand {
        source: source.clone(),
        target: target.clone(),
        source_complement: restrict(&found.source_complement, source),
        target_complement: restrict(&found.target_complement, target),
        map: found.map.restricted_map(),
        back: found.back.restricted_map(),
    })
}

/// Generators of a module that is not 0.
pub fn generators(module: &Representation, choices: Choices, trace: &mut Trace) -> Result<Generators> {
    let Some([module]) = over_their_field([module], trace) else {
        return find_generators(module, choices, trace).checked(module);
    };
    let Generators { elements, witness } = find_generators(&module, choices, trace).checked(&module)?;
    Ok(Generators { elements: elements.restricted_rows(), witness: witness.map(|witness| witness.over_prime_field()) })
}
