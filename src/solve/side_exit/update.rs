//! UPDATE, Proposition 3.2 of the paper: a nilpotent ideal 𝔞 and an isomorphism R/𝔞 → ⊕ S_i^a_i.

use super::action::Ring;
use super::candidate::{Candidate, take_side_exit};
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup, kernel};
use crate::monitor;
use crate::solve::{Event, ExitCause, Trace};
use num_traits::Pow;

/// The paper leaves the element s free. Of this many that 𝔟 does not kill, the one with the least 𝔟·s is taken,
/// since a small span shows a submodule sooner.
const ELEMENTS_COMPARED: usize = 4;

/// An element s, the rows b·s for the generators b of 𝔟, and their span.
struct Choice {
    element: Matrix,
    multiples: Matrix,
    span: Subgroup,
}

/// Runs UPDATE, and returns additive generators of 𝔞. The isomorphism is r ↦ (r·s), for the candidates' `images` s.
pub fn update(ring: &Ring, candidates: &mut Vec<Candidate>, trace: &mut Trace) -> Matrix {
    monitor::stage("running UPDATE");
    trace.emit(|| Event::Update { orders: candidates.iter().map(|it| it.members().order()).collect() });
    candidates.iter_mut().for_each(|candidate| (candidate.images, candidate.copies) = (Vec::new(), 0));
    let ideal = trace.nested(|trace| {
        let mut ideal = annihilator(ring, candidates);
        while extend(ring, candidates, &mut ideal, trace) {
            ideal = annihilator(ring, candidates);
        }
        ideal
    });
    let count = candidates.len();
    candidates.retain(|candidate| !candidate.images.is_empty());
    trace.emit(|| Event::Updated {
        ideal_order: ideal_order(ring, candidates),
        dropped: count - candidates.len(),
        candidates: candidates.iter().map(|candidate| candidate.summary(ring)).collect(),
    });
    ideal
}

/// Extends φ until 𝔟 kills every candidate, or until a side exit changes φ, and says whether one did.
fn extend(ring: &Ring, candidates: &mut Vec<Candidate>, ideal: &mut Matrix, trace: &mut Trace) -> bool {
    let mut index = 0;
    'candidates: while index < candidates.len() {
        // 𝔟 only shrinks here, so what it has once killed need not be looked at again.
        let mut alive: Vec<Matrix> = candidates[index].members().generators().each_row().collect();
        while let Some(choice) = choose(ring, &candidates[index], ideal, &mut alive) {
            let point = candidates[index].points(&choice.element);
            if choice.span.order() != candidates[index].members().order() {
                take_side_exit(ring, candidates, index, &choice.span, ExitCause::ProperSpan { point }, trace);
                if candidates[index].images.is_empty() {
                    continue 'candidates;
                }
                return true;
            }
            *ideal = shrunk(ideal, candidates[index].group(), &choice.multiples);
            candidates[index].images.push(choice.element);
            let a = candidates[index].images.len();
            trace.emit(|| Event::Extend { candidate: index + 1, point, a, ideal_order: ideal_order(ring, candidates) });
        }
        index += 1;
    }
    false
}

/// An element among `alive` that 𝔟 does not kill. Those that it does kill are removed as they are met.
fn choose(ring: &Ring, candidate: &Candidate, ideal: &Matrix, alive: &mut Vec<Matrix>) -> Option<Choice> {
    let mut choices = Vec::new();
    while choices.len() < ELEMENTS_COMPARED
        && let Some(position) = alive.len().checked_sub(choices.len() + 1)
    {
        let multiples = candidate.group().apply(ideal, &candidate.orbit(ring, &alive[position]));
        if multiples.is_zero() {
            alive.remove(position);
        } else {
            let span = Subgroup::span(candidate.group(), &multiples);
            choices.push(Choice { element: alive[position].clone(), multiples, span });
        }
    }
    choices.into_iter().rev().min_by_key(|choice| choice.span.order())
}

/// The elements of a left ideal that kill s, where `multiples` holds its generators times s.
pub fn shrunk(ideal: &Matrix, group: &AbelianGroup, multiples: &Matrix) -> Matrix {
    if ideal.rows() == 0 {
        return ideal.clone();
    }
    kernel(&AbelianGroup::free(ideal.modulus(), ideal.rows()), group, multiples).spanning_rows().product(ideal)
}

/// The kernel 𝔟 of φ.
fn annihilator(ring: &Ring, candidates: &[Candidate]) -> Matrix {
    let images = candidates.iter().flat_map(|candidate| candidate.images.iter().map(move |image| (candidate, image)));
    images.fold(Matrix::identity(ring.modulus(), ring.generators), |ideal, (candidate, image)| {
        shrunk(&ideal, candidate.group(), &candidate.group().apply(&ideal, &candidate.orbit(ring, image)))
    })
}

fn ideal_order(ring: &Ring, candidates: &[Candidate]) -> Natural {
    let image: Natural = candidates.iter().map(|it| Pow::pow(it.members().order(), it.images.len())).product();
    &ring.order / image
}
