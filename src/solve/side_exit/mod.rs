//! Section 3 of the paper: work as if the candidates were the simple modules, and take a side exit when contradicted.

mod action;
mod candidate;
mod cover;
mod update;

use super::isomorphism::is_bijective;
use super::map_family::MapFamily;
use super::{Event, Generators, Reason, Trace, Verdict, ensure};
use crate::algebra::{Hom, Representation, Spinning};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup, inverse};
use action::{Action, Ring};
use cover::{Outcome, run};

/// A candidate S_i, with R/𝔞 ≅ ⊕ S_i^a and M/𝔞M ≅ ⊕ S_i^c.
#[derive(Clone, Debug)]
pub struct CandidateSummary {
    pub group: AbelianGroup,
    pub a: usize,
    /// 0 until M has been covered.
    pub c: usize,
    /// Points whose classes s_1, …, s_a in S_i are this candidate's part of the image of 1 under UPDATE's isomorphism.
    pub points: Matrix,
    /// Points that generate the submodule which those classes are taken modulo.
    pub modulo: Matrix,
}

/// Where the side-exit algorithm ends on a module, from S_1 = R. Points are ring elements.
#[derive(Clone, Debug)]
pub struct Approximation {
    /// The nilpotent two-sided ideal 𝔞, in the regular module.
    pub ideal: Subgroup,
    pub candidates: Vec<CandidateSummary>,
}

/// Theorem 1.3, over the image of the ring in End(M), with S_1 = M.
pub fn generators(module: &Representation, trace: &mut Trace) -> Generators {
    let image = Spinning::new(module, &module.group().identity().flattened());
    let action = Action::Words { words: &image, module };
    let ring = Ring { order: image.span().order(), generators: image.values().rows(), faithful: &action };
    let outcome = run(&ring, &action, &module.generators_among(&module.group().identity()), trace);
    let witness = outcome.greatest.map(|index| outcome.candidates[index].representation(module));
    Generators { elements: outcome.generators, witness }
}

/// Theorem 1.3 over the ring itself, given by its regular module and its 1.
pub fn approximation(
    regular: &Representation,
    one: &Matrix,
    module: &Representation,
    trace: &mut Trace,
) -> Result<Approximation> {
    let words = Spinning::new(regular, one);
    let faithful = Action::Words { words: &words, module: regular };
    let ring = Ring { order: regular.order(), generators: words.values().rows(), faithful: &faithful };
    let generators = module.generators_among(&module.group().identity());
    let outcome: Outcome = run(&ring, &Action::Words { words: &words, module }, &generators, trace);
    ensure(module.spin(&outcome.generators).is_whole(), "the generators generate")?;
    Ok(Approximation {
        ideal: Subgroup::span(regular.group(), &regular.group().apply(&outcome.ideal, words.values())),
        candidates: outcome.candidates.iter().map(|candidate| candidate.summary(&ring)).collect(),
    })
}

/// Proposition 3.1: M ≅ N just when K = Hom(N, M) is free of rank one over E = End(M), on a bijective generator.
pub fn isomorphism(source: &Representation, target: &Representation, trace: &mut Trace) -> Verdict {
    let (end, hom) = (Hom::new(source, source), Hom::new(target, source));
    let (end_order, hom_order): (Natural, Natural) = (end.order(), hom.order());
    trace.emit(|| Event::EndAndHom { end_order: end_order.clone(), hom_order: hom_order.clone() });
    if end_order != hom_order {
        return Verdict::Different(Reason::HomOrder { hom_order, end_order });
    }
    let group = source.group();
    let map = if source.is_zero() {
        group.zeros(target.rank())
    } else {
        // A map is kept as its values on generators of N, so that K lies in a power of the E-module M.
        let endomorphisms = end.canonical_maps();
        let family = MapFamily::new(group, group, &endomorphisms);
        let seeds = target.generators_among(&target.group().identity());
        let (faithful, on_maps) = (Action::maps(&family, group, 1), Action::maps(&family, group, seeds.rows()));
        let ring = Ring { order: end_order, generators: endomorphisms.len(), faithful: &faithful };
        let values = hom.canonical_maps().into_iter().map(|map| group.apply(&seeds, &map).flattened());
        let values = Matrix::stack(group.modulus(), on_maps.group().rank(), values);
        let found = run(&ring, &on_maps, &on_maps.generators_among(&values), trace).generators;
        if found.rows() != 1 {
            return Verdict::Different(Reason::HomGenerators { count: found.rows() });
        }
        Spinning::new(target, &seeds).extend(source, &found.reshaped(seeds.rows(), source.rank()))
    };
    trace.emit(|| Event::FreeGenerator { map: map.clone(), bijective: is_bijective(target, source, &map) });
    inverse(target.group(), group, &map).map_or(Verdict::Different(Reason::GeneratorNotBijective), Verdict::Isomorphic)
}
