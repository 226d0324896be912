//! Several modules on one quiver, whose vertices are being split and merged in all of them at once.

use super::diagram::{Base, Graded};
use super::fitting::Fitting;
use super::peirce::{Merging, Place};
use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Echelon, Matrix, PrimarySpan, Random, map_in_parallel};
use std::collections::BTreeMap;

/// The longest cycles in a random ring element.
const CYCLE_LENGTH: usize = 4;

pub struct Cutter {
    pub base: Base,
    pub sides: Vec<Side>,
    pub arrows: Vec<Joint>,
}

/// One of the modules.
pub struct Side {
    whole: AbelianGroup,
    pub groups: Vec<AbelianGroup>,
    /// While generators are being added there is one for each vertex, in order.
    pub places: Vec<Place>,
    /// The projection to each vertex, while generators are being added.
    projections: Option<Graded>,
}

/// An arrow, with its matrix on each module.
pub struct Joint {
    pub from: usize,
    pub to: usize,
    pub matrices: Vec<Matrix>,
    /// The generator of the ring that it is a block of.
    pub generator: usize,
    /// Whether it has been tried: a loop for a split, and any other arrow for a merger.
    pub is_settled: bool,
}

impl Side {
    fn new(base: &Base, module: &Representation) -> Self {
        let whole = AbelianGroup::within(&base.modulus, module.group().orders().to_vec());
        let places = vec![Place { vertex: 0, inclusion: whole.identity() }];
        Self { groups: vec![whole.clone()], places, projections: Some(vec![whole.identity()]), whole }
    }

    /// The blocks of an endomorphism of the whole from one vertex to each, unless they are all 0.
    fn blocks(&self, matrix: &Matrix) -> Vec<Option<Graded>> {
        let modulus = self.whole.modulus();
        if self.groups.len() == 1 {
            return vec![Some(vec![matrix.over(modulus)])];
        }
        let basis = Matrix::stack(modulus, self.whole.rank(), self.places.iter().map(|place| &place.inclusion));
        let images = self.whole.apply(&basis, matrix);
        let projection = Matrix::side_by_side(modulus, self.whole.rank(), self.projections.as_ref().expect("adding"));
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

    /// Keeps the first of two parts at a vertex, and makes a new vertex of the second.
    fn split(&mut self, vertex: usize, fitting: &Fitting) {
        let parts = &fitting.parts;
        // A module that has never been cut is its own place, on its own basis.
        let is_uncut = self.places.len() == 1;
        let mut new_places = Vec::new();
        for place in self.places.iter_mut().filter(|place| place.vertex == vertex) {
            let [kept, new] = parts.each_ref().map(|part| match is_uncut {
                true => part.basis().clone(),
                false => self.whole.reduce(part.times(&place.inclusion)),
            });
            place.inclusion = kept;
            new_places.push(Place { vertex: self.groups.len(), inclusion: new });
        }
        self.places.extend(new_places);
        if let Some(projections) = &mut self.projections {
            let [kept, new] = fitting.project(&projections[vertex]);
            projections[vertex] = kept;
            projections.push(new);
        }
        self.groups[vertex] = parts[0].group().clone();
        self.groups.push(parts[1].group().clone());
    }
}

impl Cutter {
    /// One vertex, and no arrows yet.
    pub fn new(base: &Base, modules: &[Representation]) -> Self {
        Self { base: base.clone(), sides: modules.iter().map(|it| Side::new(base, it)).collect(), arrows: Vec::new() }
    }

    pub fn vertices(&self) -> usize {
        self.sides[0].groups.len()
    }

    /// The results of some work on each of the modules, by its number.
    pub fn on_each_side<T: Send>(&self, vertex: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
        map_in_parallel(self.sides[0].groups[vertex].matrix_bytes(), 0..self.sides.len(), work)
    }

    /// Adds the blocks of a generator, which has these matrices on the modules.
    pub fn add_generator(&mut self, matrices: &[&Matrix], generator: usize) {
        let blocks: Vec<Vec<Option<Graded>>> =
            map_in_parallel(self.sides[0].whole.matrix_bytes(), self.sides.iter().zip(matrices), |(side, it)| {
                side.blocks(it)
            });
        for from in (0..self.vertices()).filter(|&from| blocks.iter().any(|blocks| blocks[from].is_some())) {
            for to in 0..self.vertices() {
                let block = |(side, blocks): (&Side, &Vec<Option<Graded>>)| match &blocks[from] {
                    Some(row) => row[to].clone(),
                    None => side.groups[to].zeros(side.groups[from].rank()),
                };
                let matrices = self.sides.iter().zip(&blocks).map(block).collect();
                self.push(Joint { from, to, matrices, generator, is_settled: false });
            }
        }
    }

    pub fn end_generators(&mut self) {
        self.sides.iter_mut().for_each(|side| side.projections = None);
        self.drop_dependent_arrows(|_| true);
    }

    /// Adds an arrow unless it is a scalar, which every map respects. Its matrices need not be reduced.
    pub fn push(&mut self, mut arrow: Joint) {
        arrow.matrices =
            arrow.matrices.into_iter().zip(&self.sides).map(|(it, side)| side.groups[arrow.to].reduce(it)).collect();
        if !arrow.matrices.iter().all(Matrix::is_zero) && !self.is_integer(&arrow) {
            self.arrows.push(arrow);
        }
    }

    /// Whether an arrow is a loop that acts as one scalar on all the modules.
    fn is_integer(&self, arrow: &Joint) -> bool {
        let on_sides = || self.sides.iter().map(|side| &side.groups[arrow.to]).zip(&arrow.matrices);
        if arrow.from != arrow.to || on_sides().any(|(_, it)| it.rows() > 0 && it.first_nonzero(0, 1).is_some()) {
            return false;
        }
        let diagonal = on_sides().flat_map(|(_, matrix)| (0..matrix.rows()).map(|index| matrix.get(index, index)));
        let scalar = diagonal.max().unwrap_or_default();
        on_sides().all(|(group, matrix)| *matrix == group.reduce(group.identity().scaled(&scalar)))
    }

    /// Keeps the first of two parts at a vertex, and makes a new vertex of the second. Each module has its two parts.
    pub fn split(&mut self, vertex: usize, parts: &[Fitting]) {
        let halves = [vertex, self.vertices()];
        let bytes = self.sides[0].groups[vertex].matrix_bytes();
        let touching: Vec<Joint> = self.arrows.extract_if(.., |it| it.from == vertex || it.to == vertex).collect();
        let sides = self.sides.iter_mut().zip(parts).enumerate();
        let blocks = map_in_parallel(bytes, sides, |(index, (side, fitting))| {
            side.split(vertex, fitting);
            let blocks = |arrow: &Joint| {
                let matrix = &arrow.matrices[index];
                let strips = match arrow.from == vertex {
                    true => fitting.parts.iter().map(|part| part.times(matrix)).collect(),
                    false => vec![matrix.clone()],
                };
                if arrow.to == vertex {
                    strips.iter().flat_map(|strip| fitting.project(strip)).collect()
                } else {
                    strips
                }
            };
            touching.iter().flat_map(blocks).collect::<Vec<Matrix>>()
        });
        let mut blocks: Vec<_> = blocks.into_iter().map(Vec::into_iter).collect();
        let ends = |end: usize| if end == vertex { halves.to_vec() } else { vec![end] };
        for arrow in &touching {
            for from in ends(arrow.from) {
                for to in ends(arrow.to) {
                    let matrices = blocks.iter_mut().flat_map(Iterator::next).collect();
                    self.push(Joint { from, to, matrices, generator: arrow.generator, is_settled: false });
                }
            }
        }
    }

    /// Merges the ends of an arrow that is bijective on every module, if there is one.
    pub fn merge_two_vertices(&mut self, merging: Merging) -> bool {
        for index in 0..self.arrows.len() {
            let arrow = &mut self.arrows[index];
            if arrow.from == arrow.to || std::mem::replace(&mut arrow.is_settled, true) {
                continue;
            }
            let arrow = &self.arrows[index];
            let returns = |back: &Joint| back.from == arrow.to && back.to == arrow.from && self.is_bijective(back);
            if self.is_bijective(arrow) && (merging == Merging::KeepingMaps || self.arrows.iter().any(returns)) {
                let arrow = self.arrows.remove(index);
                self.merge(&arrow);
                return true;
            }
        }
        false
    }

    fn is_bijective(&self, arrow: &Joint) -> bool {
        arrow.matrices.iter().zip(&self.sides).all(|(matrix, side)| {
            let target = &side.groups[arrow.to];
            side.groups[arrow.from].rank() == target.rank()
                && side.groups[arrow.from].order() == target.order()
                && PrimarySpan::new(target, matrix).group().order() == target.order()
        })
    }

    /// Puts the target of a bijective arrow on the basis of its source, and makes them one vertex.
    fn merge(&mut self, bijection: &Joint) {
        let (kept, gone) = (bijection.from, bijection.to);
        let inverse = |(matrix, side): (&Matrix, &Side)| {
            PrimarySpan::recording(&side.groups[gone], matrix).solve(&side.groups[gone].identity())
        };
        let inverses: Vec<Matrix> = bijection.matrices.iter().zip(&self.sides).map(inverse).collect();
        let touching: Vec<Joint> = self.arrows.extract_if(.., |it| it.from == gone || it.to == gone).collect();
        for mut arrow in touching {
            if arrow.from == gone {
                arrow.matrices.iter_mut().zip(&bijection.matrices).for_each(|(it, first)| *it = first.product(it));
            }
            if arrow.to == gone {
                arrow.matrices.iter_mut().zip(&inverses).for_each(|(it, last)| *it = it.product(last));
            }
            let [from, to] = [arrow.from, arrow.to].map(|vertex| if vertex == gone { kept } else { vertex });
            let is_settled = arrow.is_settled && (from == to) == (arrow.from == arrow.to);
            self.push(Joint { from, to, is_settled, ..arrow });
        }
        self.drop_dependent_arrows(|arrow| arrow.from == kept || arrow.to == kept);
        let renumbered = |vertex: &mut usize| *vertex -= usize::from(*vertex > gone);
        for (side, matrix) in self.sides.iter_mut().zip(&bijection.matrices) {
            for place in side.places.iter_mut().filter(|place| place.vertex == gone) {
                *place = Place { vertex: kept, inclusion: side.whole.apply(matrix, &place.inclusion) };
            }
            side.groups.remove(gone);
            side.places.iter_mut().for_each(|place| renumbered(&mut place.vertex));
        }
        self.arrows.iter_mut().flat_map(|arrow| [&mut arrow.from, &mut arrow.to]).for_each(renumbered);
    }

    /// Drops those of the chosen arrows that are combinations of parallel ones.
    fn drop_dependent_arrows(&mut self, chosen: impl Fn(&Joint) -> bool) {
        let mut parallel: BTreeMap<[usize; 2], Vec<Joint>> = BTreeMap::new();
        for arrow in self.arrows.extract_if(.., |arrow| chosen(arrow)) {
            parallel.entry([arrow.from, arrow.to]).or_default().push(arrow);
        }
        for arrows in parallel.into_values() {
            let needed = if arrows.len() > 2 { self.independent(&arrows) } else { (0..arrows.len()).collect() };
            let kept = arrows.into_iter().enumerate().filter(|(index, _)| needed.binary_search(index).is_ok());
            self.arrows.extend(kept.map(|(_, arrow)| arrow));
        }
    }

    /// The positions of enough of some parallel arrows to span them all.
    fn independent(&self, arrows: &[Joint]) -> Vec<usize> {
        let entries = |arrow: &Joint| {
            let embedded =
                arrow.matrices.iter().zip(&self.sides).map(|(it, side)| side.groups[arrow.to].embed(it.clone()));
            Matrix::side_by_side(&self.base.modulus, 1, &embedded.map(Matrix::flattened).collect::<Vec<Matrix>>())
        };
        let columns = arrows[0].matrices.iter().map(|matrix| matrix.rows() * matrix.columns()).sum();
        Echelon::new(&self.base.modulus, columns).insert(Matrix::stack(
            &self.base.modulus,
            columns,
            arrows.iter().map(entries),
        ))
    }

    /// A random combination of the short cycles through a vertex, on each module.
    pub fn random_cycles(&self, vertex: usize, random: &mut Random) -> Vec<Matrix> {
        let seed = random.word();
        self.on_each_side(vertex, |side| self.cycles_on(side, vertex, &mut Random::new(seed)))
    }

    fn cycles_on(&self, side: usize, vertex: usize, random: &mut Random) -> Matrix {
        let groups = &self.sides[side].groups;
        // The sum of the walks so far, by where they end.
        let mut walks: Graded = groups.iter().map(|group| group.zeros(groups[vertex].rank())).collect();
        walks[vertex] = groups[vertex].identity();
        for _ in 0..CYCLE_LENGTH {
            let mut steps: BTreeMap<[usize; 2], Matrix> = BTreeMap::new();
            for Joint { from, to, matrices, .. } in &self.arrows {
                let step = steps.entry([*from, *to]).or_insert_with(|| groups[*to].zeros(groups[*from].rank()));
                step.add_multiple(&matrices[side], &random.below(self.base.modulus.value()));
            }
            let before = walks.clone();
            for ([from, to], step) in steps.into_iter().filter(|([from, _], _)| !before[*from].is_zero()) {
                walks[to].add_product(&before[from], &step);
            }
        }
        groups[vertex].reduce(walks.swap_remove(vertex))
    }
}
