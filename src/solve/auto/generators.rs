//! A least generating set without the image of the ring, whose rank can be the square of the module's.

use crate::algebra::{Hom, Representation, Spinning};
use crate::linalg::{AbelianGroup, Matrix, Random, Solver};
use crate::solve::structure::{Catalogue, top_parts};
use crate::solve::{Choices, Event, Generators, Trace, peeling, side_exit};
use num_traits::{One, Pow};

/// Up to this rank, generators are swapped for the module's own additive ones, as they are the easiest to read.
const SIMPLIFIED_RANK: usize = 40;

/// Generators of a module that is not 0.
pub fn find_generators(module: &Representation, choices: Choices, trace: &mut Trace) -> Generators {
    let mut random = Random::new(0);
    let mut found = least(module, choices, &mut random, trace);
    if module.rank() <= SIMPLIFIED_RANK {
        found.elements = simplified(module, found.elements);
    }
    found
}

fn least(module: &Representation, choices: Choices, random: &mut Random, trace: &mut Trace) -> Generators {
    // The first additive generator is often the 1 of a ring, or a point that a group moves everywhere.
    let first = module.group().reduce(Matrix::unit_rows(module.group().modulus(), module.rank(), 0..1));
    let guesses = [first, module.group().random_elements(1, random)];
    if let Some(vector) = guesses.into_iter().find(|vector| module.spin(vector).is_whole()) {
        trace.emit(|| Event::SeedsGenerate { count: 1 });
        return Generators { elements: vector, witness: Some(module.clone()) };
    }
    if choices == Choices::Fastest
        && peeling::is_crowded(module)
        && let Some(found) =
            peeling::quick_primes(&[module]).and_then(|primes| peeling::generators(module, &primes, trace))
    {
        return found;
    }
    let primes = module.group().modulus().evident_factors();
    if primes.cofactor.is_one() {
        let mut catalogue = Catalogue::new(1);
        catalogue.learn(module, &primes.factors);
        return from_the_top(module, &catalogue, random, trace);
    }
    from_bounds(module, random, trace).unwrap_or_else(|| side_exit::generators(module, trace))
}

/// Where the top is ⊕ S^c, and S has dimension a over End(S), the count is the greatest ⌈c/a⌉.
fn from_the_top(module: &Representation, catalogue: &Catalogue, random: &mut Random, trace: &mut Trace) -> Generators {
    let (mut count, mut witness, mut quotients) = (0, None, Vec::new());
    for part in top_parts(module, catalogue) {
        let simple = &catalogue.simples()[part.simple];
        let (multiplicity, per_generator) = (part.multiplicity, simple.module.rank() / simple.degree);
        trace.emit(|| Event::TopHolds { order: simple.module.order(), multiplicity, per_generator });
        if multiplicity.div_ceil(per_generator) > count {
            (count, witness) = (multiplicity.div_ceil(per_generator), Some(simple.module.clone()));
        }
        quotients.push(module.quotient(&part.kernel));
    }
    // Random elements generate each S^c with probability above 1/4, and any choices have a common lift.
    let mut generate = |part: &Representation| loop {
        let elements = part.group().random_elements(count, random);
        if part.spin(&elements).is_whole() {
            return elements;
        }
    };
    let top = AbelianGroup::direct_sum(quotients.iter().map(|quotient| quotient.module.group()));
    let images: Vec<Matrix> = quotients.iter().map(|quotient| generate(&quotient.module)).collect();
    let projections: Vec<&Matrix> = quotients.iter().map(|quotient| &quotient.projection).collect();
    let solver = Solver::new(&top, &Matrix::side_by_side(top.modulus(), module.rank(), &projections));
    let lifts = solver.solve(&Matrix::side_by_side(top.modulus(), count, &images)).expect("M maps onto its top");
    Generators { elements: module.group().reduce(lifts), witness }
}

/// Random generators, if the quotient by all but the last proves that fewer cannot do. With large primes it often does.
fn from_bounds(module: &Representation, random: &mut Random, trace: &mut Trace) -> Option<Generators> {
    let (mut spinning, mut elements) = (Spinning::empty(module, 1), module.group().zeros(0));
    let mut before_last = spinning.span().clone();
    while !spinning.span().is_whole() {
        let vector = module.group().random_elements(1, random);
        if !spinning.span().contains(&vector) {
            before_last = spinning.span().clone();
            spinning.push(&vector);
            elements.append(&vector);
        }
    }
    let (count, witness) = (elements.rows(), module.quotient(&before_last).module);
    trace.emit(|| Event::SeedsGenerate { count });
    let maps = Hom::new(module, &witness).order();
    let proved = maps > Pow::pow(witness.order(), count - 1);
    trace.emit(|| Event::LowerBound { count, order: witness.order(), maps, proved });
    proved.then_some(Generators { elements, witness: Some(witness) })
}

/// As many generators, each swapped for the first additive generator that will do, or else with fewer terms.
fn simplified(module: &Representation, mut elements: Matrix) -> Matrix {
    let units = module.group().identity();
    for index in 0..elements.rows() {
        let others: Vec<usize> = (0..elements.rows()).filter(|&other| other != index).collect();
        let rest = module.quotient(&module.spin(&elements.select_rows(&others)));
        let serves =
            |vector: &Matrix| rest.module.spin(&rest.module.group().apply(vector, &rest.projection)).is_whole();
        let vector = units.each_row().find(serves).unwrap_or_else(|| {
            (0..module.rank()).rev().fold(elements.row(index), |vector, column| {
                let smaller = (0..2u8).map(Into::into).filter(|entry| *entry < vector.get(0, column));
                let mut changed = smaller.map(|entry| {
                    let mut changed = vector.clone();
                    changed.set(0, column, &entry);
                    changed
                });
                changed.find(serves).unwrap_or_else(|| vector.clone())
            })
        });
        elements.copy_rows(index, &vector, 0..1);
    }
    let mut order: Vec<usize> = (0..elements.rows()).collect();
    order.sort_by_key(|&row| elements.first_nonzero(row, 0));
    elements.select_rows(&order)
}
