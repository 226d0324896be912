//! The linear system whose unknowns are the images of the seeds, and whose equations are relations among them.

use super::seeds::Seeds;
use crate::algebra::action::Representation;
use crate::linalg::{AbelianGroup, Equations, Matrix, Natural, Random, Solutions, inverse};
use num_traits::Pow;
use std::ops::Range;

/// Candidates are expanded in batches of about this many bytes, which stay in the cache.
const BATCH_BYTES: u128 = 2 << 20;
/// Equations are made this many batches at a time, since each time every word is replayed.
const EQUATION_BATCHES: usize = 12;
/// Above this rank, candidates are tried on a few elements before their matrices are formed.
const PROBED_RANK: usize = if cfg!(test) { 4 } else { 100 };

/// Candidates for the maps from a module to one whose exponent divides its own. They include all homomorphisms.
#[derive(Debug)]
pub struct System {
    target: Representation,
    seeds: Seeds,
    /// The direct sum, over the seeds, of the groups in which their images lie.
    unknowns: AbelianGroup,
    /// The unknowns of each seed.
    ranges: Vec<Range<usize>>,
    equations: Equations,
    solutions: Solutions,
    relations_imposed: usize,
}

/// Relations Σ_j plain[i, j]·w_j + Σ_g g·Σ_j acted[g][i, j]·w_j = 0 among the words w_j, one for each row i.
struct Relations {
    plain: Matrix,
    acted: Vec<Matrix>,
}

impl System {
    pub fn new(seeds: Seeds, target: &Representation) -> Self {
        let unknowns = AbelianGroup::direct_sum(seeds.images.iter().map(|images| &images.group));
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for images in &seeds.images {
            let start = ranges.last().map_or(0, |last| last.end);
            ranges.push(start..start + images.group.rank());
        }
        let equations = Equations::new(target.group().modulus(), unknowns.rank());
        let solutions = equations.solutions();
        Self { target: target.clone(), seeds, unknowns, ranges, equations, solutions, relations_imposed: 0 }
    }

    fn source(&self) -> &Representation {
        self.seeds.spinning.module()
    }

    pub fn unknowns(&self) -> &AbelianGroup {
        &self.unknowns
    }

    /// The solutions, with every unknown ranging over the target's exponent.
    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }

    /// Whether the generators of the solutions are a shortest basis of the candidates.
    pub fn solutions_give_basis(&self) -> bool {
        !self.solutions.is_split() && self.unknowns.orders().iter().all(|order| order == self.target.group().exponent())
    }

    /// The number of candidates.
    pub fn order(&self) -> Natural {
        let covering: Natural = Pow::pow(self.target.group().exponent(), self.unknowns.rank());
        self.solutions.group().order() * self.unknowns.order() / covering
    }

    /// How many candidates to expand at once.
    pub fn batch_size(&self) -> usize {
        self.batch_of(self.seeds.spinning.values().rows(), self.target.rank())
            .min(self.batch_of(1, self.unknowns.rank()))
    }

    /// How many matrices of this size fill a batch.
    fn batch_of(&self, rows: usize, columns: usize) -> usize {
        let bytes = Matrix::estimated_bytes(self.target.group().modulus(), rows, columns);
        (BATCH_BYTES / bytes.max(1)).max(1) as usize
    }

    /// The generators of a group of solutions, in batches to expand.
    pub fn generators_in_batches(&self, group: &AbelianGroup) -> impl Iterator<Item = Matrix> {
        let (rank, size) = (group.rank(), self.batch_size());
        let batch = move |start: usize| Matrix::unit_rows(group.modulus(), rank, start..rank.min(start + size));
        (0..rank).step_by(size).map(batch)
    }

    /// The values of all the words under each candidate: a row for each word, with the candidates side by side.
    fn word_values(&self, candidates: &Matrix) -> Matrix {
        let (group, spinning) = (self.target.group(), &self.seeds.spinning);
        let mut values = group.zeros(0);
        for ((tree, images), range) in spinning.trees().iter().zip(&self.seeds.images).zip(&self.ranges) {
            let images = group.apply(&candidates.column_range(range.clone()), &images.inclusion);
            values.append(&tree.replay(&self.target, images));
        }
        values.reshaped(spinning.values().rows(), candidates.rows() * group.rank())
    }

    /// The matrices of some candidates, side by side.
    pub fn expand(&self, candidates: &Matrix) -> Matrix {
        self.target.group().apply(self.seeds.spinning.section(), &self.word_values(candidates))
    }

    /// As [`Self::expand`], if each is a homomorphism that takes the seeds where the candidate says.
    pub fn expand_checked(&self, candidates: &Matrix) -> Option<Matrix> {
        let (spinning, group) = (&self.seeds.spinning, self.target.group());
        let values = self.word_values(candidates);
        if self.source().rank() > PROBED_RANK && !self.passes_probe(&values) {
            return None;
        }
        let maps = group.apply(spinning.section(), &values);
        let as_said = group.apply(&self.seed_values(), &maps) == values.select_rows(&self.seed_rows());
        (as_said && self.source().are_homomorphisms(&self.target, &maps)).then_some(maps)
    }

    /// Whether the maps with these word values commute with the generators on a few elements.
    fn passes_probe(&self, values: &Matrix) -> bool {
        let (source, section) = (self.source(), self.seeds.spinning.section());
        let image = |elements: &Matrix| self.target.group().apply(&elements.product(section), values);
        let elements = source.group().random_elements(3, &mut Random::new(0));
        let images = image(&elements);
        (0..source.actions().len().min(2))
            .all(|index| image(&source.act(index, &elements)) == self.target.act(index, &images))
    }

    /// A short proof, which is not always found, that every candidate is a homomorphism.
    ///
    /// Take a few homomorphisms f_i, of which f is bijective. Then f followed by any product of the f_i·f⁻¹ is one
    /// too. If those span as many maps as there are candidates, they are all of them.
    pub fn is_spanned_by_composites(&self, random: &mut Random) -> bool {
        const MAPS: usize = 5;
        /// The proof is tried with at most this share of the work of checking each generator.
        const SHARE: usize = 6;
        let (source, target, group) = (self.source().group(), self.target.group(), self.solutions.group());
        if group.rank() < SHARE * MAPS || source.order() != target.order() {
            return false;
        }
        let mut draw = || self.solutions.at(&group.random_elements(1, random));
        let with_inverse = |candidate: Matrix| Some((inverse(source, target, &self.expand(&candidate))?, candidate));
        let attempts = (group.rank() / SHARE).min(64);
        let Some((back, mut candidates)) = std::iter::repeat_with(&mut draw).take(attempts).find_map(with_inverse)
        else {
            return false;
        };
        (1..MAPS).for_each(|_| candidates.append(&draw()));
        let Some(maps) = self.expand_checked(&candidates) else { return false };
        let map = |index: usize| maps.column_range(index * target.rank()..(index + 1) * target.rank());
        let composites =
            Representation::new(target.clone(), (1..MAPS).map(|index| target.apply(&back, &map(index))).collect());
        let images = target.apply(&self.seed_values(), &map(0)).flattened();
        // This test comes last, since stored files rest on the draws above. A check costs a few products for each map.
        let is_cheaper = (MAPS * group.rank()).saturating_mul(images.columns()) <= target.rank().saturating_pow(3);
        is_cheaper && composites.spin(&images).order() == self.order()
    }

    fn seed_rows(&self) -> Vec<usize> {
        self.seeds.spinning.trees().iter().map(|tree| tree.words.start).collect()
    }

    fn seed_values(&self) -> Matrix {
        self.seeds.spinning.values().select_rows(&self.seed_rows())
    }

    /// How many relations to impose at first: enough for an equation to each unknown, and some to spare.
    fn first_relations(&self) -> usize {
        // Chance coincidences are rare when the exponent is large, and there products are dear.
        let spare = if self.target.group().exponent().bits() > 128 { 1 } else { 4 };
        self.unknowns.rank().div_ceil(self.target.rank().max(1)).max(self.ranges.len() / 2) + spare
    }

    /// About what the first relations cost, in products of the target's matrices.
    pub fn relation_cost(&self) -> usize {
        let (rank, trees) = (self.target.rank().max(1), self.seeds.spinning.trees());
        let replays: usize = trees.iter().zip(&self.ranges).map(|(tree, range)| tree.words.len() * range.len()).sum();
        let blocks = self.unknowns.rank().div_ceil(rank);
        replays / rank + self.first_relations() * blocks * (2 * self.target.actions().len() + blocks)
    }

    /// Imposes more random relations. Each rejects any one false candidate with probability at least 1/2.
    pub fn impose_relations(&mut self, random: &mut Random) {
        let (rank, unknowns) = (self.target.rank(), self.unknowns.rank());
        let mut wanted = self.relations_imposed.max(self.first_relations());
        self.relations_imposed += wanted;
        while wanted > 0 {
            let count = wanted.min((EQUATION_BATCHES * self.batch_of(1, unknowns) / rank.max(1)).max(6));
            self.equations.insert(self.equations_of(&self.random_relations(count, random)));
            wanted -= count;
        }
        self.solutions = self.equations.solutions();
    }

    /// Uniformly random relations: a random combination, less the same element as the section writes it.
    fn random_relations(&self, count: usize, random: &mut Random) -> Relations {
        let (source, spinning) = (self.source(), &self.seeds.spinning);
        let (group, words) = (source.group(), spinning.values());
        let mut coefficients = || Matrix::random(group.modulus(), count, words.rows(), random);
        let mut plain = coefficients();
        let acted: Vec<Matrix> = source.actions().iter().map(|_| coefficients()).collect();
        let mut element = plain.product(words);
        for (coefficients, action) in acted.iter().zip(source.actions()) {
            element.add_product(&coefficients.product(words), action);
        }
        // A random lift brings in the relations orders[i]·e_i = 0.
        let additive = group.relations();
        element.add_product(&Matrix::random(group.modulus(), count, additive.rows(), random), &additive);
        plain.add_product(&element.negated(), spinning.section());
        let modulus = self.target.group().modulus();
        Relations { plain: plain.over(modulus), acted: acted.iter().map(|matrix| matrix.over(modulus)).collect() }
    }

    /// For each relation, an equation in the unknowns for each coordinate of the target.
    fn equations_of(&self, relations: &Relations) -> Matrix {
        let (group, rank, count) = (self.target.group(), self.target.rank(), relations.plain.rows());
        let stacked = std::iter::once(&relations.plain).chain(&relations.acted);
        let stacked = Matrix::stack(group.modulus(), relations.plain.columns(), stacked);
        let mut transposed = vec![group.zeros(self.unknowns.rank()); count];
        for ((tree, images), range) in self.seeds.spinning.trees().iter().zip(&self.seeds.images).zip(&self.ranges) {
            let coefficients = stacked.column_range(tree.words.clone());
            let size = self.batch_of(tree.words.len().max(stacked.rows()), rank);
            for start in (0..range.len()).step_by(size) {
                // An unknown of this seed is 0 on the words of every other.
                let choices = size.min(range.len() - start);
                let values = tree.replay(&self.target, images.inclusion.row_range(start..start + choices));
                let sums = coefficients.product(&values.reshaped(tree.words.len(), choices * rank));
                let (sums, height) = (sums.reshaped(stacked.rows() * choices, rank), count * choices);
                let mut defects = sums.row_range(0..height);
                for (index, action) in self.target.actions().iter().enumerate() {
                    defects.add_product(&sums.row_range((index + 1) * height..(index + 2) * height), action);
                }
                let defects = group.embed(defects);
                for (index, equations) in transposed.iter_mut().enumerate() {
                    equations.copy_rows(range.start + start, &defects, index * choices..(index + 1) * choices);
                }
            }
        }
        Matrix::stack(group.modulus(), self.unknowns.rank(), transposed.into_iter().map(|block| block.transpose()))
    }
}
