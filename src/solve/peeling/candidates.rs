//! Additive generators of the maps from a growing submodule, by their values on the words that span it.

use super::diagram::Diagram;
use crate::linalg::{AbelianGroup, Matrix, Modulus, Solutions};

/// Values are stacked for a product in slabs of about this many bytes, which stay in the cache.
const SLAB_BYTES: u128 = 1 << 20;

pub struct Candidates {
    modulus: Modulus,
    /// The target's group at each vertex.
    groups: Vec<AbelianGroup>,
    count: usize,
    /// For each vertex and each word there: its value under each candidate, one to a row.
    values: Vec<Vec<Matrix>>,
}

impl Candidates {
    /// No words and no candidates.
    pub fn new(target: &Diagram) -> Self {
        let values = vec![Vec::new(); target.groups.len()];
        Self { modulus: target.base.modulus.clone(), groups: target.groups.clone(), count: 0, values }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// For how many words at a vertex the values fill a slab.
    pub fn slab(&self, vertex: usize) -> usize {
        let bytes = Matrix::estimated_bytes(&self.modulus, self.count, self.groups[vertex].rank());
        (SLAB_BYTES / bytes.max(1)).max(1) as usize
    }

    /// The values of some words, one word below another.
    pub fn of_words(&self, vertex: usize, words: impl Iterator<Item = usize>) -> Matrix {
        Matrix::stack(&self.modulus, self.groups[vertex].rank(), words.map(|word| &self.values[vertex][word]))
    }

    /// The values of some combinations of the first words at a vertex, one combination below another.
    pub fn of_combinations(&self, vertex: usize, coefficients: &Matrix) -> Matrix {
        let group = &self.groups[vertex];
        let values = &self.values[vertex];
        if coefficients.rows() <= 2 {
            let combined = |row: usize| {
                let mut sum = group.zeros(self.count);
                coefficients
                    .support(row)
                    .for_each(|word| sum.add_multiple(&values[word], &coefficients.get(row, word)));
                sum
            };
            return group.reduce(Matrix::stack(&self.modulus, group.rank(), (0..coefficients.rows()).map(combined)));
        }
        let used = coefficients.transpose().nonzero_rows();
        let width = self.count * group.rank();
        let mut sums = Matrix::zero(&self.modulus, coefficients.rows(), width);
        for words in used.chunks(self.slab(vertex).max(16)) {
            let flattened = self.of_words(vertex, words.iter().copied()).reshaped(words.len(), width);
            sums.add_product(&coefficients.select_columns(words), &flattened);
        }
        group.reduce(sums.reshaped(coefficients.rows() * self.count, group.rank()))
    }

    /// The values of every word at a vertex under some combinations of the candidates, which stand side by side.
    pub fn combined(&self, vertex: usize, combinations: &Matrix) -> Matrix {
        let rows = self.values[vertex].iter().map(|values| combinations.product(values).flattened());
        Matrix::stack(&self.modulus, combinations.rows() * self.groups[vertex].rank(), rows)
    }

    /// Adds a word with these values.
    pub fn push(&mut self, vertex: usize, values: Matrix) {
        assert_eq!(values.rows(), self.count);
        self.values[vertex].push(values);
    }

    /// Adds candidates that are 0 on all the words so far.
    pub fn add(&mut self, count: usize) {
        for (group, values) in self.groups.iter().zip(&mut self.values).filter(|_| count > 0) {
            let zeros = group.zeros(count);
            values.iter_mut().for_each(|values| values.append(&zeros));
        }
        self.count += count;
    }

    /// Keeps the combinations of candidates whose defects vanish. Those are rows over the modulus, in blocks with a row
    /// for each candidate. Says whether that changed anything.
    pub fn impose(&mut self, defects: &Matrix) -> bool {
        if defects.is_zero() {
            return false;
        }
        let blocks = defects.clone().into_chunks(self.count).filter(|block| !block.is_zero());
        let solutions = Solutions::of(Matrix::stack(&self.modulus, self.count, blocks.map(|block| block.transpose())));
        self.count = solutions.group().rank();
        // With mixed orders, a multiple of a candidate can be 0.
        let mut vanishing: Vec<usize> = (0..self.count).collect();
        for (group, values) in self.groups.iter().zip(&mut self.values) {
            for values in values {
                *values = group.reduce(solutions.basis_times(values));
                vanishing.retain(|&row| values.first_nonzero(row, 0).is_none());
            }
        }
        if !vanishing.is_empty() {
            let kept: Vec<usize> = (0..self.count).filter(|row| vanishing.binary_search(row).is_err()).collect();
            self.values.iter_mut().flatten().for_each(|values| *values = values.select_rows(&kept));
            self.count = kept.len();
        }
        true
    }
}
