//! The maps between modules over a local algebra, one radical layer at a time.
//!
//! A relation among least generators lies in the radical, so its equations in one layer of the target involve only
//! the images in the layers above. The system is then never much wider than the generators times one layer. Of all its
//! solutions only enough are kept to give every map on the tops, which decides what is bijective.

use super::diagram::{Diagram, Graded};
use crate::algebra::{Representation, Spinning};
use crate::linalg::{AbelianGroup, Echelon, Equations, Matrix, Random, Subgroup, inverse};
use crate::monitor;
use crate::solve::structure::radical_if_local;
use std::collections::BTreeMap;
use std::ops::Range;

/// A layer is done after so many random relations in a row that tell nothing new.
const IDLE_RELATIONS: usize = 24;
/// The most memory for the square of all the unknowns, as [`Matrix::estimated_bytes`] counts it.
const MAX_BYTES: u128 = 600 << 20;

/// A module at one vertex over a field, with nilpotent arrows, on a basis that runs down its radical series.
pub struct Layered {
    vertex: usize,
    module: Representation,
    layers: Vec<Range<usize>>,
    /// That basis in the diagram's, and the inverse matrix.
    basis: Matrix,
    inverse: Matrix,
}

/// Candidates whose tops are independent. Those span the tops of all maps, and no more once each passes its check.
pub struct TopMaps<'a> {
    source: &'a Layered,
    target: &'a Layered,
    spinning: Spinning,
    /// For each candidate, the images of the generators: layer by layer, and within a layer generator by generator.
    images: Matrix,
}

/// Relations Σ_j Σ_path coefficients[path][i, j]·path·g_j = 0 among the generators g_j, one for each row i.
type Relations = BTreeMap<Vec<usize>, Matrix>;

impl Layered {
    pub fn new(diagram: &Diagram) -> Option<Self> {
        let mut support = diagram.support();
        let vertex = support.next().filter(|_| support.next().is_none() && diagram.base.is_field())?;
        let group = &diagram.groups[vertex];
        let loops = diagram.arrows.iter().filter(|arrow| arrow.from == vertex && arrow.to == vertex);
        let module = Representation::new(group.clone(), loops.map(|arrow| arrow.matrix.clone()).collect());
        let mut series = vec![group.identity()];
        while let Some(term) = series.last().filter(|term| term.rows() > 0) {
            let images = (0..module.actions().len()).map(|arrow| module.act(arrow, term));
            let next = Subgroup::span(group, &Matrix::stack(group.modulus(), group.rank(), images)).spanning_rows();
            (next.rows() < term.rows()).then_some(())?;
            series.push(next);
        }
        let mut span = Subgroup::zero(group);
        let upwards: Vec<Matrix> = series.iter().rev().map(|term| term.select_rows(&span.insert(term))).collect();
        let basis = Matrix::stack(group.modulus(), group.rank(), upwards.iter().rev());
        let inverse = inverse(group, group, &basis)?;
        let layers = series.windows(2).map(|terms| group.rank() - terms[0].rows()..group.rank() - terms[1].rows());
        let module = module.transported(group.clone(), &basis, &inverse);
        Some(Self { vertex, module, layers: layers.collect(), basis, inverse })
    }

    pub fn length(&self) -> usize {
        self.layers.len()
    }

    fn generators(&self) -> usize {
        self.layers[0].len()
    }

    /// The most unknowns that one layer brings to a system for endomorphisms, unless that would not fit in memory.
    pub fn width(&self) -> Option<usize> {
        let above_last = &self.layers[..self.length() - 1];
        let unknowns = self.generators() * above_last.last()?.end;
        let fits = Matrix::estimated_bytes(self.basis.modulus(), unknowns, unknowns) <= MAX_BYTES;
        above_last.iter().map(|layer| self.generators() * layer.len()).max().filter(|_| fits)
    }

    /// The candidates for the maps to a module with the same layers.
    pub fn maps_to<'a>(&'a self, target: &'a Self) -> TopMaps<'a> {
        monitor::stage("finding homomorphisms");
        let field = self.basis.modulus();
        let spinning = Spinning::new(&self.module, &Matrix::unit_rows(field, self.module.rank(), 0..self.generators()));
        let mut random = Random::new(0);
        let mut equations = Equations::new(field, 0);
        let mut paths: BTreeMap<Vec<usize>, Matrix> = BTreeMap::new();
        for (index, layer) in target.layers.iter().enumerate().skip(1) {
            equations.add_unknowns(self.generators() * target.layers[index - 1].len());
            let mut before = usize::MAX;
            while equations.unsettled() < before {
                before = equations.unsettled();
                let relations = random_relations(&spinning, self.generators(), &mut random);
                equations.insert(target.equations(&relations, &mut paths, &target.layers[..index], layer));
            }
        }
        let solutions = equations.solutions().basis();
        let tops = solutions.column_range(0..self.generators() * target.generators());
        let images = solutions.select_rows(&Echelon::new(field, tops.columns()).insert(tops));
        TopMaps { source: self, target, spinning, images }
    }

    /// What some relations ask of the coordinates in one `layer`. `paths` keeps the matrices of paths.
    fn equations(
        &self,
        relations: &Relations,
        paths: &mut BTreeMap<Vec<usize>, Matrix>,
        above: &[Range<usize>],
        layer: &Range<usize>,
    ) -> Matrix {
        let field = self.basis.modulus();
        let relations: Vec<(&Vec<usize>, &Matrix)> =
            relations.iter().filter(|(path, _)| path.len() <= above.len()).collect();
        for (path, _) in &relations {
            let matrix =
                || path.iter().rfold(self.module.group().identity(), |image, &arrow| self.module.act(arrow, &image));
            paths.entry((*path).clone()).or_insert_with(matrix);
        }
        let generators = relations[0].1.columns();
        let by_path = relations.iter().map(|(_, coefficients)| (*coefficients).clone().flattened());
        let coefficients = Matrix::stack(field, IDLE_RELATIONS * generators, by_path).transpose();
        let on_unknowns = |from: &Range<usize>| {
            let blocks = relations.iter().map(|(path, _)| paths[*path].block(from.clone(), layer.clone()).flattened());
            let sums = coefficients.product(&Matrix::stack(field, from.len() * layer.len(), blocks));
            let of_relation = |sums: Matrix| sums.reshaped(generators * from.len(), layer.len()).transpose();
            Matrix::stack(field, generators * from.len(), sums.into_chunks(generators).map(of_relation))
        };
        Matrix::side_by_side(
            field,
            IDLE_RELATIONS * layer.len(),
            &above.iter().map(on_unknowns).collect::<Vec<Matrix>>(),
        )
    }

    /// An isomorphism from this module, which is indecomposable, if there is one. None if a candidate fails its check.
    ///
    /// Between isomorphic modules, the maps that are not bijective are a proper subspace.
    pub fn isomorphism(&self, other: &Diagram) -> Option<Option<Graded>> {
        let Some(target) = Self::new(other).filter(|target| target.layers == self.layers) else { return Some(None) };
        let maps = self.maps_to(&target);
        let is_onto = |top: Matrix| Echelon::of(top).len() == self.generators();
        if let Some(index) = maps.tops().position(is_onto) {
            return maps.checked(&maps.images.row(index), other).map(Some);
        }
        maps.all_pass(other).then_some(None)
    }
}

/// Uniformly random relations: a random element of the radical, less the same element as the section writes it.
fn random_relations(spinning: &Spinning, generators: usize, random: &mut Random) -> Relations {
    let (module, values) = (spinning.module(), spinning.values());
    let field = module.group().modulus();
    let words = spinning.words();
    let mut by_generator: Relations = BTreeMap::new();
    let mut add = |first: &[usize], coefficients: &Matrix| {
        let by_word = coefficients.transpose();
        for (index, word) in words.iter().enumerate().filter(|(_, word)| first.len() + word.letters.len() > 0) {
            let zeros = || Matrix::zero(field, generators, IDLE_RELATIONS);
            let sum = by_generator.entry([first, &word.letters].concat()).or_insert_with(zeros);
            sum.add_row_multiple(word.seed, &by_word, index, &1u8.into());
        }
    };
    let mut elements = module.group().zeros(IDLE_RELATIONS);
    for (arrow, action) in module.actions().iter().enumerate() {
        let coefficients = Matrix::random(field, IDLE_RELATIONS, words.len(), random);
        elements.add_product(&coefficients.product(values), action);
        add(&[arrow], &coefficients);
    }
    add(&[], &elements.product(spinning.section()).negated());
    by_generator.into_iter().map(|(path, coefficients)| (path, coefficients.transpose())).collect()
}

impl TopMaps<'_> {
    fn tops(&self) -> impl Iterator<Item = Matrix> {
        let (rows, columns) = (self.source.generators(), self.target.generators());
        self.images.each_row().map(move |row| row.column_range(0..rows * columns).reshaped(rows, columns))
    }

    /// The map of diagrams that a candidate gives, if it is one. Images are 0 in the last layer.
    fn checked(&self, candidate: &Matrix, diagram: &Diagram) -> Option<Graded> {
        let Self { source, target, .. } = self;
        let count = source.generators();
        let mut images = target.module.group().zeros(count);
        for layer in &target.layers[..target.length() - 1] {
            let entries = candidate.column_range(count * layer.start..count * layer.end);
            images.paste(0, layer.start, &entries.reshaped(count, layer.len()));
        }
        let map = self.spinning.extend(&target.module, &images);
        source.module.is_homomorphism(&target.module, &map).then(|| {
            let mut graded = diagram.identity();
            graded[target.vertex] = source.inverse.product(&map).product(&target.basis);
            graded
        })
    }

    fn all_pass(&self, diagram: &Diagram) -> bool {
        self.images.each_row().all(|candidate| self.checked(&candidate, diagram).is_some())
    }

    /// Random maps into the target's diagram, unless one fails its check.
    pub fn draws(&self, diagram: &Diagram, count: usize, random: &mut Random) -> Option<Vec<Graded>> {
        let candidates = Matrix::random(self.images.modulus(), count, self.images.rows(), random).product(&self.images);
        candidates.each_row().map(|candidate| self.checked(&candidate, diagram)).collect()
    }

    /// For endomorphisms: whether their ring is local. What is 0 on the top is nilpotent. None if a check fails.
    pub fn are_local(&self, diagram: &Diagram) -> Option<bool> {
        let top = AbelianGroup::free(self.images.modulus(), self.source.generators());
        self.all_pass(diagram).then(|| radical_if_local(&[Representation::new(top, self.tops().collect())]).is_some())
    }
}
