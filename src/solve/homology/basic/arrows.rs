//! The arrows of a finite ring: least generators of its radical, and generators of its residue fields.

use super::{Arrow, Quiver, Vertex};
use crate::algebra::{Representation, Spinning};
use crate::linalg::{Matrix, Random, Solver, Subgroup, kernel};
use crate::solve::RingStructure;

/// R·e for one vertex, as a module over the ring itself.
pub struct Summand<'a> {
    pub module: &'a Representation,
    /// e, and the module spun from it.
    pub generator: Matrix,
    spinning: Spinning,
    /// How the idempotent of each vertex acts.
    pub projections: Vec<Matrix>,
    /// The map onto the simple module, and its kernel.
    top: Matrix,
    radical: Subgroup,
}

/// An element of e_target·R·e_source.
pub struct Found {
    source: usize,
    target: usize,
    /// As an element of the summand at the source.
    pub element: Matrix,
    /// Multiplication by it from the right: the summand at the target to that at the source.
    pub right: Matrix,
}

impl<'a> Summand<'a> {
    pub fn new(structure: &'a RingStructure, vertex: usize) -> Self {
        let simple = &structure.simples()[vertex];
        let summand = structure.projective_summand(vertex);
        let module = &summand.module;
        let generator = Solver::new(structure.regular().group(), &summand.inclusion).solve(&simple.idempotent);
        let generator = module.group().reduce(generator.expect("e is in R·e"));
        let spinning = Spinning::new(module, &generator);
        let fixed = structure.operators(&structure.idempotent_multipliers()[vertex..=vertex], &simple.module).remove(0);
        let top = spinning.extend(&simple.module, &fixed.row(fixed.nonzero_rows()[0]));
        let radical = kernel(module.group(), simple.module.group(), &top);
        Self { projections: structure.projections(module), module, generator, spinning, top, radical }
    }

    /// g·e and (g − 1)·e for the generators g of the ring. They make the arrows that act fastest.
    fn short_elements(&self) -> Matrix {
        let group = self.module.group();
        let multiples = (0..self.module.actions().len()).map(|generator| self.module.act(generator, &self.generator));
        let multiples: Vec<Matrix> = multiples.filter(|multiple| !multiple.is_zero()).collect();
        let shifted = multiples.iter().map(|multiple| group.reduce(multiple.difference(&self.generator)));
        Matrix::stack(group.modulus(), group.rank(), multiples.iter().cloned().chain(shifted))
    }
}

/// The quiver, and the element that each of its arrows is.
pub fn find(structure: &RingStructure, summands: &[Summand]) -> (Quiver, Vec<Found>) {
    let mut found: Vec<Found> = (0..summands.len()).flat_map(|source| radical_arrows(summands, source)).collect();
    let radical_count = found.len();
    let mut vertices = Vec::new();
    for (vertex, simple) in structure.simples().iter().enumerate() {
        let root = (simple.degree > 1).then_some(Arrow { index: found.len(), source: vertex, target: vertex });
        if root.is_some() {
            found.push(find_root(structure, summands, vertex));
        }
        vertices.push(Vertex { prime: simple.prime.clone(), degree: simple.degree, root });
    }
    let arrow = |(index, found): (usize, &Found)| Arrow { index, source: found.source, target: found.target };
    (Quiver { vertices, arrows: found.iter().enumerate().map(arrow).collect(), radical_count }, found)
}

impl Found {
    fn new(summands: &[Summand], source: usize, target: usize, element: Matrix) -> Self {
        let right = summands[target].spinning.extend(summands[source].module, &element);
        Self { source, target, element, right }
    }
}

/// A least generating set of the radical of one summand, each member of which lies at a vertex.
fn radical_arrows(summands: &[Summand], source: usize) -> Vec<Found> {
    let summand = &summands[source];
    let group = summand.module.group();
    let mut span = Subgroup::zero(group);
    let mut generators = Vec::new();
    for candidates in [summand.short_elements(), summand.radical.spanning_rows()] {
        for (target, projection) in summand.projections.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            if span.order() == summand.radical.order() {
                break;
            }
            let elements = group.apply(&candidates, projection);
            for element in elements.select_rows(&span.outsiders(&elements)).each_row() {
                if !span.contains(&element) && summand.radical.contains(&element) {
                    let found = Found::new(summands, source, target, element);
                    span.insert(&found.right);
                    generators.push(found);
                }
            }
        }
    }
    // The radical of the radical is Σ rad(R)·a, and a least generating set is a basis modulo that.
    let mut span = Subgroup::zero(group);
    for found in &generators {
        span.insert(&group.apply(&summands[found.target].radical.spanning_rows(), &found.right));
    }
    generators.retain(|found| !span.insert(&found.right).is_empty());
    generators
}

/// An element of e·R·e that generates its residue field.
fn find_root(structure: &RingStructure, summands: &[Summand], vertex: usize) -> Found {
    let summand = &summands[vertex];
    let group = summand.module.group();
    let simple = &structure.simples()[vertex];
    let generates = |found: &Found| {
        let next = |power: &Matrix| Some(group.apply(power, &found.right));
        let powers = std::iter::successors(Some(summand.generator.clone()), next).take(simple.degree);
        let residues = simple.module.group().apply(&Matrix::stack(group.modulus(), group.rank(), powers), &summand.top);
        Subgroup::span(simple.module.group(), &residues).order() == simple.field_order()
    };
    let mut random = Random::new(0);
    let short = summand.short_elements();
    let candidates = short.each_row().chain(std::iter::repeat_with(|| group.random_elements(1, &mut random)));
    let loops = candidates.map(|element| group.apply(&element, &summand.projections[vertex]));
    loops.map(|element| Found::new(summands, vertex, vertex, element)).find(generates).expect("the draws do not end")
}
