//! From modules to diagrams, by the idempotents that Fitting's lemma finds among the polynomials in the generators.
//!
//! Those are ring elements, so every map respects them. A generator becomes an arrow for each pair of vertices
//! between which it is not 0, and a loop is shifted to be nilpotent where it can be.

use super::diagram::{Arrow, Base, Diagram, Graded, fitting, projections};
use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Matrix, Polynomial, PrimarySpan, Random};

/// Loops are split by irreducible factors of up to this degree.
const MAX_DEGREE: usize = 8;
/// With more arrows than this, no vertex is split further.
const MAX_ARROWS: usize = 2000;

/// One module, cut into vertices.
pub struct Peirce {
    pub diagram: Diagram,
    /// The additive generators at each vertex, in the module.
    pub inclusions: Graded,
}

/// One module while it is being cut.
struct Side {
    whole: AbelianGroup,
    groups: Vec<AbelianGroup>,
    inclusions: Graded,
    projections: Graded,
}

/// An arrow, with its matrix on each module.
struct Joint {
    from: usize,
    to: usize,
    matrices: Vec<Matrix>,
}

struct Cutter {
    base: Base,
    sides: Vec<Side>,
    arrows: Vec<Joint>,
    random: Random,
}

/// The diagrams, on one quiver, of some modules that the base kills.
pub fn diagrams(base: &Base, modules: &[Representation]) -> Vec<Peirce> {
    let side = |module: &Representation| {
        let whole = AbelianGroup::within(&base.modulus, module.group().orders().to_vec());
        Side {
            groups: vec![whole.clone()],
            inclusions: vec![whole.identity()],
            projections: vec![whole.identity()],
            whole,
        }
    };
    let sides = modules.iter().map(side).collect();
    let mut cutter = Cutter { base: base.clone(), sides, arrows: Vec::new(), random: Random::new(0) };
    for generator in 0..modules[0].actions().len() {
        cutter.add_generator(&modules.iter().map(|module| &module.actions()[generator]).collect::<Vec<&Matrix>>());
    }
    let finished = |(index, side): (usize, Side)| {
        let arrow =
            |Joint { from, to, matrices }: &Joint| Arrow { from: *from, to: *to, matrix: matrices[index].clone() };
        let diagram = Diagram::new(base, side.groups, cutter.arrows.iter().map(arrow).collect());
        Peirce { diagram, inclusions: side.inclusions }
    };
    cutter.sides.into_iter().enumerate().map(finished).collect()
}

impl Side {
    /// The blocks of an endomorphism of the whole: for each vertex, those to all vertices, unless they are all 0.
    fn blocks(&self, matrix: &Matrix) -> Vec<Option<Graded>> {
        let modulus = self.whole.modulus();
        if self.groups.len() == 1 {
            return vec![Some(vec![matrix.over(modulus)])];
        }
        let images = self.whole.apply(&Matrix::stack(modulus, self.whole.rank(), &self.inclusions), matrix);
        let projection = Matrix::side_by_side(modulus, self.whole.rank(), &self.projections);
        let mut starts = vec![0];
        self.groups.iter().for_each(|group| starts.push(starts[starts.len() - 1] + group.rank()));
        let from = |vertex: usize| {
            let strip = Some(images.row_range(starts[vertex]..starts[vertex + 1])).filter(|strip| !strip.is_zero())?;
            let strip = strip.product(&projection);
            let to = |(to, group): (usize, &AbelianGroup)| group.reduce(strip.column_range(starts[to]..starts[to + 1]));
            Some(self.groups.iter().enumerate().map(to).collect())
        };
        (0..self.groups.len()).map(from).collect()
    }
}

impl Cutter {
    fn vertices(&self) -> usize {
        self.sides[0].groups.len()
    }

    fn add_generator(&mut self, matrices: &[&Matrix]) {
        let blocks: Vec<Vec<Option<Graded>>> =
            self.sides.iter().zip(matrices).map(|(side, it)| side.blocks(it)).collect();
        let mut loops = Vec::new();
        for from in (0..self.vertices()).filter(|&from| blocks.iter().any(|blocks| blocks[from].is_some())) {
            for to in 0..self.vertices() {
                let block = |(side, blocks): (&Side, &Vec<Option<Graded>>)| match &blocks[from] {
                    Some(row) => row[to].clone(),
                    None => side.groups[to].zeros(side.groups[from].rank()),
                };
                let arrow = Joint { from, to, matrices: self.sides.iter().zip(&blocks).map(block).collect() };
                if !arrow.is_zero() {
                    (if from == to { &mut loops } else { &mut self.arrows }).push(arrow);
                }
            }
        }
        while let Some(arrow) = loops.pop() {
            loops.extend(self.add_loop(arrow));
        }
    }

    /// Adds a loop on the part of its vertex that belongs to one irreducible factor. Returns it on the other part.
    fn add_loop(&mut self, arrow: Joint) -> Option<Joint> {
        let vertex = arrow.from;
        let Some(factor) = self.some_factor(&arrow).filter(|_| self.arrows.len() < MAX_ARROWS) else {
            self.push(arrow);
            return None;
        };
        let value = |(side, matrix): (&Side, &Matrix)| side.groups[vertex].reduce(factor.evaluate(matrix));
        let nilpotent = Joint { matrices: self.sides.iter().zip(&arrow.matrices).map(value).collect(), ..arrow };
        let parts = |(side, matrix): (&Side, &Matrix)| fitting(&side.groups[vertex], matrix);
        let parts: Vec<[PrimarySpan; 2]> = self.sides.iter().zip(&nilpotent.matrices).map(parts).collect();
        let restricted = |arrow: &Joint, half: usize, vertex: usize| {
            let on = |(matrix, parts): (&Matrix, &[PrimarySpan; 2])| {
                parts[half].coordinates(&parts[half].basis().product(matrix))
            };
            Joint { from: vertex, to: vertex, matrices: arrow.matrices.iter().zip(&parts).map(on).collect() }
        };
        let is_split = parts.iter().any(|[_, bijective]| bijective.rank() > 0);
        let rest = is_split.then(|| restricted(&arrow, 1, self.vertices()));
        let mut kept = if factor.degree() == 1 { vec![nilpotent] } else { vec![nilpotent, arrow] };
        if is_split {
            kept = kept.iter().map(|arrow| restricted(arrow, 0, vertex)).collect();
            self.split(vertex, &parts);
        }
        kept.into_iter().for_each(|arrow| self.push(arrow));
        rest
    }

    fn push(&mut self, arrow: Joint) {
        if !arrow.is_zero() {
            self.arrows.push(arrow);
        }
    }

    /// An irreducible factor of a loop's minimal polynomial modulo p, if one of low degree shows.
    fn some_factor(&mut self, arrow: &Joint) -> Option<Polynomial> {
        let matrix = arrow.matrices.iter().find(|matrix| matrix.rows() > 0)?.over(&self.base.field);
        let draws = std::iter::repeat_with(|| Matrix::random(matrix.modulus(), 1, matrix.rows(), &mut self.random));
        let vector = draws.into_iter().find(|vector| !vector.is_zero())?;
        Polynomial::annihilating(&vector, &matrix).0.factors(MAX_DEGREE).next().map(|factor| factor.irreducible)
    }

    /// Keeps the first of two parts at a vertex, and makes a new vertex of the second.
    fn split(&mut self, vertex: usize, parts: &[[PrimarySpan; 2]]) {
        let places = [vertex, self.vertices()];
        let mut onto: Vec<[Matrix; 2]> = Vec::new();
        for (side, parts) in self.sides.iter_mut().zip(parts) {
            let local = projections(&side.groups[vertex], parts.each_ref());
            let [kept, new] = parts.each_ref().map(|part| side.whole.apply(part.basis(), &side.inclusions[vertex]));
            side.inclusions[vertex] = kept;
            side.inclusions.push(new);
            let [kept, new] = [0, 1].map(|half| parts[half].group().apply(&side.projections[vertex], &local[half]));
            side.projections[vertex] = kept;
            side.projections.push(new);
            side.groups[vertex] = parts[0].group().clone();
            side.groups.push(parts[1].group().clone());
            onto.push(local);
        }
        let mut arrows = std::mem::take(&mut self.arrows);
        let leaving: Vec<Joint> = arrows.extract_if(.., |arrow| arrow.from == vertex).collect();
        for (arrow, half) in leaving.iter().flat_map(|arrow| [(arrow, 0), (arrow, 1)]) {
            let matrices = arrow.matrices.iter().zip(parts).map(|(matrix, parts)| parts[half].basis().product(matrix));
            arrows.push(Joint { from: places[half], to: arrow.to, matrices: matrices.collect() });
        }
        for arrow in arrows {
            if arrow.to != vertex {
                self.push(self.reduced(arrow));
                continue;
            }
            for half in 0..2 {
                let matrices = arrow.matrices.iter().zip(&onto).map(|(matrix, onto)| matrix.product(&onto[half]));
                self.push(self.reduced(Joint { from: arrow.from, to: places[half], matrices: matrices.collect() }));
            }
        }
    }

    fn reduced(&self, arrow: Joint) -> Joint {
        let reduce = |(side, matrix): (&Side, Matrix)| side.groups[arrow.to].reduce(matrix);
        Joint { matrices: self.sides.iter().zip(arrow.matrices).map(reduce).collect(), ..arrow }
    }
}

impl Joint {
    fn is_zero(&self) -> bool {
        self.matrices.iter().all(Matrix::is_zero)
    }
}
