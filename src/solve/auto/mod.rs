//! The default method: seeded draws, which are fast, backed by the paper's tests, which always end the matter.

mod copies;
mod field;
mod generators;

use super::invariants::{affordable_elements, kernel_difference};
use super::isomorphism::{groups_differ, is_bijective, verdict_of};
use super::nilpotent::follow_chain;
use super::splitter::image_event;
use super::summand::{cancel_by_splitters, split_once};
use super::{Choices, CommonSummand, Event, Reason, Trace, Verdict, peeling};
use crate::algebra::{Hom, HomSampler, Representation};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Subgroup};
use crate::monitor;
use num_traits::One;
use std::cell::LazyCell;

pub use copies::Copies;
pub use field::{common_summand, generators, isomorphism};

/// Maps drawn in the hope of a bijection, before the invariants of a large module are compared.
const FIRST_DRAWS: usize = 4;
/// Further draws on a large module. Together they cost about as much as finding the maps in the other direction.
const FURTHER_DRAWS: usize = 24;
/// Pairs of maps that must fail to split anything before the deterministic test. While a common summand is left,
/// each succeeds with probability at least 1/4.
const SPLITTING_DRAWS: usize = 6;
/// Up to this rank the invariants come first. Above it they cost about as much as the first draws.
const INVARIANTS_FIRST_RANK: usize = 48;
/// Up to this rank the paper's method takes no time, and its maps are easier to read than random ones.
const READABLE_RANK: usize = 6;

fn is_readable(source: &Representation, target: &Representation) -> bool {
    source.rank().max(target.rank()) <= READABLE_RANK
}

fn compare(source: &Representation, target: &Representation, trace: &mut Trace) -> Result<Verdict> {
    if groups_differ(source, target) {
        return Ok(Verdict::Different(Reason::Groups));
    }
    if source == target {
        trace.emit(|| Event::Drawn { bijective: true });
        return Ok(Verdict::Isomorphic(source.group().identity()));
    }
    let compare_kernels = |trace: &mut Trace| {
        let elements = affordable_elements(source);
        let difference = kernel_difference(source, target, elements);
        if difference.is_none() {
            trace.emit(|| Event::InvariantsAgree { elements });
        }
        difference.map(|difference| Verdict::Different(Reason::Kernels(difference)))
    };
    let has_many_copies = peeling::has_many_copies(source);
    let is_crowded = LazyCell::new(|| has_many_copies || peeling::has_many_generators(source));
    // A large module that a few seeds generate is spared the test for many generators.
    let is_large = source.rank() > INVARIANTS_FIRST_RANK;
    let quick = (is_large && !has_many_copies).then(|| HomSampler::quick(source, target, &|| *is_crowded));
    let mut maps = match quick.flatten() {
        Some(quick) => Some(or_on_generators(quick, source, target)),
        None if let Some(verdict) = compare_kernels(trace) => return Ok(verdict),
        None if *is_crowded => return compare_crowded(source, target, has_many_copies, trace),
        None => (!is_readable(source, target)).then(|| sampler(source, target)),
    };
    let mut bijection = |count: usize, trace: &mut Trace| draw_bijection(maps.as_mut()?, source, target, count, trace);
    if let Some(map) = bijection(FIRST_DRAWS, trace) {
        return Ok(Verdict::Isomorphic(map));
    }
    if is_large
        && let Some(verdict) =
            compare_kernels(trace).or_else(|| bijection(FURTHER_DRAWS, trace).map(Verdict::Isomorphic))
    {
        return Ok(verdict);
    }
    let mut found = CommonSummand::zero(source, target);
    cancel(&mut found, maps, trace);
    verdict_of(found)
}

fn compare_crowded(
    source: &Representation,
    target: &Representation,
    has_many_copies: bool,
    trace: &mut Trace,
) -> Result<Verdict> {
    if !has_many_copies && let Some(map) = draw_between_duals(source, target) {
        trace.emit(|| Event::Drawn { bijective: true });
        return Ok(Verdict::Isomorphic(map));
    }
    verdict_of(largest_common_summand(source, target, peeling::quick_primes(&[source]), trace))
}

pub fn sampler(source: &Representation, target: &Representation) -> HomSampler {
    or_on_generators(HomSampler::new(source, target), source, target)
}

/// Where the relations among a sampler's seeds would be dear, a least generating set is tried in their place: that of
/// a free module has none.
fn or_on_generators(mut sampler: HomSampler, source: &Representation, target: &Representation) -> HomSampler {
    /// About what a least generating set costs, in matrix products.
    const GENERATORS_COST: usize = 300;
    if source.rank() > INVARIANTS_FIRST_RANK
        && let Some(cost) = sampler.cost_above(GENERATORS_COST)
        && source.group().modulus().evident_factors().cofactor.is_one()
    {
        let generators = generators::find_generators(source, Choices::Stored, &mut Trace::default()).elements;
        let mut other = HomSampler::on_generators(source, target, &generators);
        if other.cost_above(cost).is_none() {
            return other;
        }
    }
    sampler
}

/// A checked isomorphism among so many draws.
fn draw_bijection(
    maps: &mut HomSampler,
    source: &Representation,
    target: &Representation,
    count: usize,
    trace: &mut Trace,
) -> Option<Matrix> {
    for index in 0..count {
        let map = if index == 0 { maps.draw() } else { maps.guess() };
        let bijective = is_bijective(source, target, &map) && (index == 0 || source.is_homomorphism(target, &map));
        trace.emit(|| Event::Drawn { bijective });
        if bijective || map.is_zero() {
            return bijective.then_some(map);
        }
    }
    None
}

/// A checked isomorphism among a few draws, where the duals have few generators.
fn draw_between_duals(source: &Representation, target: &Representation) -> Option<Matrix> {
    let dual_source = Some(source.dual()).filter(|dual| !peeling::has_many_generators(dual))?;
    let dual_target = Some(target.dual()).filter(|dual| !peeling::has_many_generators(dual))?;
    let mut maps = sampler(&dual_target, &dual_source);
    let map = draw_bijection(&mut maps, &dual_target, &dual_source, FURTHER_DRAWS, &mut Trace::default())?;
    Some(target.group().dual_map(source.group(), &map)).filter(|map| source.is_homomorphism(target, map))
}

/// The largest common summand, not yet checked. Given the primes, the modules are peeled first.
fn largest_common_summand(
    source: &Representation,
    target: &Representation,
    primes: Option<Vec<Natural>>,
    trace: &mut Trace,
) -> CommonSummand {
    let mut found = match primes.map(|primes| peeling::common_summand(source, target, &primes, trace)) {
        Some(matched) if matched.is_largest => return matched.summand,
        Some(matched) => matched.summand,
        None => CommonSummand::zero(source, target),
    };
    cancel(&mut found, None, trace);
    found
}

/// Grows a common summand to the largest. `maps`, if given, draws between its present complements.
fn cancel(found: &mut CommonSummand, mut maps: Option<HomSampler>, trace: &mut Trace) {
    if is_readable(&found.source, &found.target) {
        return cancel_by_splitters(found, trace);
    }
    while !found.is_exhausted() {
        let (source, target) = found.complements();
        if maps.is_none() && split_through_copies(found, trace) {
            continue;
        }
        let mut maps = maps.take().unwrap_or_else(|| sampler(&source, &target));
        let mut backs = sampler(&target, &source);
        monitor::stage("splitting off common summands");
        if (0..SPLITTING_DRAWS).any(|_| found.split(&maps.draw(), &backs.draw(), trace).is_some()) {
            continue;
        }
        trace.emit(|| Event::DrawsExhausted);
        let (maps, backs) = (maps.complete(), backs.complete());
        if trace.nested(|trace| composites_are_nilpotent(&source, &target, &maps, &backs, trace)) {
            return;
        }
        let (maps, backs): (Vec<Matrix>, Vec<Matrix>) = (maps.generators().collect(), backs.generators().collect());
        split_once(found, &maps, &backs, trace).expect("some generator is a splitter");
    }
}

fn split_through_copies(found: &mut CommonSummand, trace: &mut Trace) -> bool {
    let (source, target) = found.complements();
    Copies::candidates(&source, &target).any(|mut copies| {
        let (map, back) = (copies.draw(&source, &target), copies.draw(&target, &source));
        trace.emit(|| Event::ThroughCopies { order: copies.module().order() });
        found.split(&map, &back, trace).is_some()
    })
}

/// Whether the ideal Hom(N, M)·Hom(M, N) of End(M) is nilpotent, which says that no map is a splitter.
fn composites_are_nilpotent(
    source: &Representation,
    target: &Representation,
    maps: &Hom,
    backs: &Hom,
    trace: &mut Trace,
) -> bool {
    let images = |hom: &Hom, module: &Representation, points: &Subgroup| {
        let (group, points) = (module.group(), points.spanning_rows());
        let mut span = Subgroup::zero(group);
        if points.rows() > 0 {
            hom.generators().for_each(|map| _ = span.insert(&group.apply(&points, &map)));
        }
        span
    };
    let next = |term: &Subgroup| images(backs, source, &images(maps, target, term));
    follow_chain(next(&Subgroup::whole(source.group())), next, image_event, trace).term.is_zero()
}
