//! A least generating set, read off the tops of a module's diagrams.

use super::diagram::Diagram;
use super::peirce::{Merging, Peirce, diagrams};
use super::{base_of, primary_part};
use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Matrix, Natural, PrimarySpan, Subgroup};
use crate::solve::{Event, Generators, Trace};
use num_traits::Pow;

/// Generators of a module that is not 0, if the arrows of its diagrams are nilpotent.
///
/// Each vertex is then a simple module, of as many dimensions as the vertex has places. One generator can cover one
/// dimension of the top at each place.
pub fn generators(module: &Representation, primes: &[Natural], trace: &mut Trace) -> Option<Generators> {
    let group = module.group();
    let mut elements = group.zeros(module.rank());
    let mut found = Generators { elements: group.zeros(0), witness: None };
    let mut events = Vec::new();
    for prime in primes {
        let part = primary_part(module, prime);
        let base = base_of(std::slice::from_ref(&part), prime);
        let cut = diagrams(&base, std::slice::from_ref(&part.module), Merging::KeepingSubmodules)
            .pop()
            .filter(|cut| cut.diagram.is_nilpotent())?;
        let mut in_part = part.module.group().zeros(module.rank());
        let mut dearest: Option<(usize, Matrix)> = None;
        for vertex in cut.diagram.support().filter(|&vertex| cut.diagram.top(vertex).columns() > 0) {
            let basis = top_basis(&cut.diagram, vertex);
            let places: Vec<&Matrix> =
                cut.places.iter().filter(|it| it.vertex == vertex).map(|it| &it.inclusion).collect();
            let count = basis.rows().div_ceil(places.len());
            for (rows, place) in basis.clone().into_chunks(count).zip(&places) {
                in_part.paste(0, 0, &in_part.row_range(0..rows.rows()).sum(&rows.product(place)));
            }
            let order = Pow::pow(prime, places.len());
            events.push(Event::TopHolds { order, multiplicity: basis.rows(), per_generator: places.len() });
            if dearest.as_ref().is_none_or(|(most, _)| count > *most) {
                dearest = Some((count, basis.row(0).product(places[0])));
            }
        }
        elements = group.reduce(elements.sum(&group.apply(&in_part, &part.inclusion)));
        let (count, element) = dearest?;
        if count > found.elements.rows() {
            found =
                Generators { elements: group.zeros(count), witness: Some(simple_module(&part.module, &cut, &element)) };
        }
    }
    events.into_iter().for_each(|event| trace.emit(|| event));
    Some(Generators { elements: elements.row_range(0..found.elements.rows()), ..found })
}

/// Elements that are a basis modulo J.
fn top_basis(module: &Diagram, vertex: usize) -> Matrix {
    let top = module.top(vertex);
    let space = AbelianGroup::free(top.modulus(), top.columns());
    module.groups[vertex].reduce(PrimarySpan::recording(&space, top).solve(&space.identity()))
}

/// The submodule of the top that an element at one place generates.
fn simple_module(module: &Representation, cut: &Peirce, element: &Matrix) -> Representation {
    let group = module.group();
    let radical = cut.places.iter().map(|place| cut.diagram.images()[place.vertex].product(&place.inclusion));
    let top = module.quotient(&Subgroup::span(group, &Matrix::stack(group.modulus(), group.rank(), radical)));
    top.module.submodule(&top.module.spin(&top.module.group().apply(element, &top.projection))).module
}
