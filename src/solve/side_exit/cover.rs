//! Theorem 3.3 of the paper: cover M/𝔞M by candidates, and read off a least generating set.

use super::action::{Action, Ring};
use super::candidate::{Candidate, take_side_exit};
use super::update::{shrunk, update};
use crate::linalg::{AbelianGroup, Basis, Matrix, Solver, Subgroup, kernel};
use crate::monitor;
use crate::solve::{Event, ExitCause, Trace};

pub struct Outcome {
    /// Additive generators of 𝔞.
    pub ideal: Matrix,
    pub candidates: Vec<Candidate>,
    /// The index h at which ⌈c_i/a_i⌉ is greatest, unless there are no candidates.
    pub greatest: Option<usize>,
    pub generators: Matrix,
}

/// One summand S_i of R/𝔞: ring elements that UPDATE's isomorphism takes to a basis of it.
struct Summand {
    candidate: usize,
    lifts: Matrix,
}

/// A least generating set of the submodule that the rows of `spanning` generate.
pub fn run(ring: &Ring, module: &Action, spanning: &Matrix, trace: &mut Trace) -> Outcome {
    let whole = ring.faithful.group();
    trace.emit(|| Event::SideExitStart { ring_order: ring.order.clone(), candidate_order: whole.order() });
    let first = (!whole.is_zero()).then(|| Candidate::new(Subgroup::zero(whole), &whole.identity()));
    let mut candidates: Vec<Candidate> = first.into_iter().collect();
    let orbits: Vec<Matrix> = spanning.each_row().map(|element| module.orbit(&element)).collect();
    loop {
        let ideal = update(ring, &mut candidates, trace);
        monitor::stage("covering the module by candidates");
        let bases: Vec<Basis> = candidates.iter().map(|candidate| candidate.members().basis()).collect();
        let Some(embeddings) = cover(ring, module.group(), &orbits, &ideal, &mut candidates, &bases, trace) else {
            continue;
        };
        let needed = |index: &usize| candidates[*index].copies.div_ceil(candidates[*index].images.len());
        let greatest = (0..candidates.len()).rev().max_by_key(needed);
        let count = greatest.as_ref().map_or(0, needed);
        if let Some(index) = greatest {
            if count > 0 && refine_by_map(ring, &mut candidates, &bases, index, trace) {
                continue;
            }
            trace.emit(|| Event::Concluded { candidate: index + 1, generators: count });
        }
        // Generator t takes the j-th S_i of R/𝔞 to the (t·a_i + j)-th of M/𝔞M.
        let mut generators = module.group().zeros(count);
        for ((candidate, basis), embeddings) in candidates.iter().zip(&bases).zip(&embeddings) {
            for (copy, embedding) in embeddings.iter().enumerate() {
                let (generator, place) = (copy / candidate.images.len(), copy % candidate.images.len());
                let image = candidate.members().coordinates(basis, &candidate.images[place]);
                let mut sum = module.group().apply(&image, embedding);
                sum.add_multiple(&generators.row(generator), &1u8.into());
                generators.copy_rows(generator, &module.group().reduce(sum), 0..1);
            }
        }
        return Outcome { ideal, candidates, greatest, generators };
    }
}

/// Inverts UPDATE's isomorphism on each summand.
fn summands(ring: &Ring, candidates: &[Candidate], bases: &[Basis]) -> Vec<Summand> {
    let (mut owners, mut orbits) = (Vec::new(), Vec::new());
    for (index, (candidate, basis)) in candidates.iter().zip(bases).enumerate() {
        for image in &candidate.images {
            owners.push(index);
            orbits.push(candidate.members().coordinates(basis, &candidate.orbit(ring, image)));
        }
    }
    let sum = AbelianGroup::direct_sum(owners.iter().map(|&index| &bases[index].group));
    let solver = Solver::new(&sum, &Matrix::side_by_side(sum.modulus(), ring.generators, &orbits));
    let lifts = solver.solve(&sum.identity()).expect("UPDATE's map is onto");
    let mut end = 0;
    let summand = |candidate: usize| {
        let start = end;
        end += bases[candidate].group.rank();
        Summand { candidate, lifts: lifts.row_range(start..end) }
    };
    owners.into_iter().map(summand).collect()
}

/// Finds the summands of (R/𝔞)^d whose direct sum maps isomorphically to M/𝔞M, or takes a side exit.
/// Returns for each candidate its copies, as lifts to M of the images of its basis.
fn cover(
    ring: &Ring,
    group: &AbelianGroup,
    orbits: &[Matrix],
    ideal: &Matrix,
    candidates: &mut Vec<Candidate>,
    bases: &[Basis],
    trace: &mut Trace,
) -> Option<Vec<Vec<Matrix>>> {
    let mut covered = Subgroup::zero(group);
    orbits.iter().for_each(|orbit| _ = covered.insert(&group.apply(ideal, orbit)));
    let ideal_times_module = covered.order();
    let (summands, mut embeddings) = (summands(ring, candidates, bases), vec![Vec::new(); candidates.len()]);
    for (orbit, summand) in orbits.iter().flat_map(|orbit| summands.iter().map(move |summand| (orbit, summand))) {
        let (index, images) = (summand.candidate, group.apply(&summand.lifts, orbit));
        let (basis, mut larger) = (&bases[index], covered.clone());
        if larger.insert(&images).is_empty() {
            continue;
        }
        if larger.order() != covered.order() * basis.group.order() {
            let left = covered.quotient();
            let lost = kernel(&basis.group, &left.group, &left.group.apply(&images, &left.projection));
            let lost = inside(&candidates[index], basis, &lost);
            take_side_exit(ring, candidates, index, &lost, ExitCause::KernelInModule, trace);
            return None;
        }
        covered = larger;
        candidates[index].copies += 1;
        embeddings[index].push(images);
    }
    trace.emit(|| Event::Covered {
        top_order: covered.order() / ideal_times_module,
        candidates: candidates.iter().map(|candidate| candidate.summary(ring)).collect(),
    });
    Some(embeddings)
}

/// A subgroup in the coordinates of a candidate's basis, as one of the candidate.
fn inside(candidate: &Candidate, basis: &Basis, subgroup: &Subgroup) -> Subgroup {
    Subgroup::span(candidate.group(), &candidate.group().apply(&subgroup.spanning_rows(), &basis.inclusion))
}

/// Improves the candidates by a nonzero map from another to candidate `target`, and says whether there was one.
fn refine_by_map(
    ring: &Ring,
    candidates: &mut Vec<Candidate>,
    bases: &[Basis],
    target: usize,
    trace: &mut Trace,
) -> bool {
    let (to, to_basis) = (&candidates[target], &bases[target]);
    let orbits: Vec<Matrix> = to_basis.inclusion.each_row().map(|element| to.orbit(ring, &element)).collect();
    for source in (0..candidates.len()).filter(|&source| source != target) {
        // S_i = R·s, so a map from it is an element y that the annihilator of s kills.
        let from = &candidates[source];
        let orbit = from.orbit(ring, &from.images[0]);
        let everything = Matrix::identity(ring.modulus(), ring.generators);
        let annihilator = shrunk(&everything, from.group(), &orbit);
        let entries = to.group().power(annihilator.rows());
        let defects = orbits.iter().map(|orbit| entries.reduce(to.group().apply(&annihilator, orbit).flattened()));
        let maps = kernel(&to_basis.group, &entries, &Matrix::stack(entries.modulus(), entries.rank(), defects));
        let Some(value) = inside(to, to_basis, &maps).generators().each_row().next() else { continue };
        let images = to.orbit(ring, &value);
        let image = Subgroup::span(to.group(), &images);
        if image.order() != from.members().order() {
            let lost = from.group().apply(&shrunk(&everything, to.group(), &images), &orbit);
            let lost = Subgroup::span(from.group(), &lost);
            take_side_exit(ring, candidates, source, &lost, ExitCause::KernelOfMapTo(target + 1), trace);
        } else if image.order() != to.members().order() {
            take_side_exit(ring, candidates, target, &image, ExitCause::ImageOfMapFrom(source + 1), trace);
        } else {
            trace.emit(|| Event::Duplicate { candidate: source + 1, of: target + 1 });
            candidates.remove(source);
        }
        return true;
    }
    false
}
