//! Spinning: the submodule that some seeds generate, with the words in the ring's generators that span it.

use super::Representation;
use crate::linalg::{Matrix, Solver, Subgroup};
use std::ops::Range;
use std::sync::OnceLock;

/// Batches are filled up to this many rows, so that elimination runs on products.
const BATCH_ROWS: usize = 48;
/// A batch takes no more memory than about this, however many generators the ring has.
const MAX_BATCH_BYTES: u128 = 32 << 20;

/// Words applied to seeds, whose values span a submodule additively. The same words can be replayed elsewhere.
#[derive(Clone, Debug)]
pub struct Spinning {
    module: Representation,
    span: Subgroup,
    /// The value of each word, tree by tree.
    values: Matrix,
    trees: Vec<Tree>,
    section: OnceLock<Matrix>,
}

/// The words of some seeds that were spun together: the seeds themselves, then those of each step.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub seeds: usize,
    /// Where its words stand among all the words.
    pub words: Range<usize>,
    steps: Vec<Step>,
}

/// New words: a generator times each of some earlier words of the tree.
#[derive(Clone, Debug)]
struct Step {
    generator: usize,
    parents: Vec<usize>,
}

/// A product of generators times a seed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpunWord {
    pub seed: usize,
    /// The generators as they are written: the last acts first.
    pub letters: Vec<usize>,
}

/// A word on trial. Its parent is numbered among the tree's words followed by the batch.
#[derive(Clone, Copy)]
struct Trial {
    generator: usize,
    parent: usize,
}

impl Spinning {
    /// Spins the rows of `seeds`. Each may be several elements side by side, in a power of the module.
    pub fn new(module: &Representation, seeds: &Matrix) -> Self {
        let mut spinning = Self::empty(module, seeds.columns().checked_div(module.rank()).unwrap_or(1));
        spinning.push(seeds);
        spinning
    }

    /// No seeds yet, in so many copies of the module.
    pub fn empty(module: &Representation, copies: usize) -> Self {
        let group = if copies == 1 { module.group().clone() } else { module.group().power(copies) };
        let (span, values) = (Subgroup::zero(&group), group.zeros(0));
        Self { module: module.clone(), span, values, trees: Vec::new(), section: OnceLock::new() }
    }

    /// Spins more seeds.
    pub fn push(&mut self, seeds: &Matrix) {
        let mut values = self.span.ambient().reduce(seeds.clone());
        let mut frontier = self.span.insert(&values);
        let mut steps = Vec::new();
        let bytes_a_word = Matrix::estimated_bytes(values.modulus(), self.module.actions().len(), values.columns());
        let words_at_once = (MAX_BATCH_BYTES / bytes_a_word.max(1)).max(1) as usize;
        while !frontier.is_empty() && !self.span.is_whole() {
            let next: Vec<usize> = frontier.drain(..words_at_once.min(frontier.len())).collect();
            frontier.extend(self.grow(&mut values, &mut steps, &next));
        }
        let start = self.values.rows();
        self.values.append(&values);
        self.trees.push(Tree { seeds: seeds.rows(), words: start..self.values.rows(), steps });
        self.section = OnceLock::new();
    }

    /// Applies every generator to the frontier, for several levels if it is narrow. Returns the next frontier.
    fn grow(&mut self, values: &mut Matrix, steps: &mut Vec<Step>, frontier: &[usize]) -> Vec<usize> {
        let known = values.rows();
        let (mut batch, mut trials) = (values.row_range(0..0), Vec::<Trial>::new());
        let (mut level, mut parents) = (values.select_rows(frontier), frontier.to_vec());
        let last_level = loop {
            let start = batch.rows();
            for generator in 0..self.module.actions().len() {
                batch.append(&self.module.act(generator, &level));
                trials.extend(parents.iter().map(|&parent| Trial { generator, parent }));
            }
            if batch.rows() == start || batch.rows() * self.module.actions().len() >= BATCH_ROWS.min(known) {
                break start;
            }
            level = batch.row_range(start..batch.rows());
            parents = (known + start..known + batch.rows()).collect();
        };
        let needed = self.span.insert(&batch);
        let mut kept = vec![false; trials.len()];
        needed.iter().for_each(|&index| kept[index] = true);
        for index in (0..trials.len()).rev() {
            if kept[index] && trials[index].parent >= known {
                kept[trials[index].parent - known] = true;
            }
        }
        let kept: Vec<usize> = (0..trials.len()).filter(|&index| kept[index]).collect();
        let number = |index: usize| known + kept.partition_point(|&other| other < index);
        let mut step_start = 0;
        for (position, &index) in kept.iter().enumerate() {
            let Trial { generator, parent } = trials[index];
            let parent = parent.checked_sub(known).map_or(parent, number);
            match steps.last_mut() {
                Some(step) if step.generator == generator && parent < step_start => step.parents.push(parent),
                _ => {
                    step_start = known + position;
                    steps.push(Step { generator, parents: vec![parent] });
                }
            }
        }
        values.append(&batch.select_rows(&kept));
        needed.into_iter().filter(|&index| index >= last_level).map(number).collect()
    }

    pub fn module(&self) -> &Representation {
        &self.module
    }

    pub fn span(&self) -> &Subgroup {
        &self.span
    }

    pub fn into_span(self) -> Subgroup {
        self.span
    }

    /// The value of each word. They span the submodule, but over Z/n they need not be independent.
    pub fn values(&self) -> &Matrix {
        &self.values
    }

    pub(super) fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// The words, in the order of their [`Self::values`].
    pub fn words(&self) -> Vec<SpunWord> {
        let (mut words, mut first_seed) = (Vec::<SpunWord>::new(), 0);
        for tree in &self.trees {
            words.extend((first_seed..first_seed + tree.seeds).map(|seed| SpunWord { seed, letters: Vec::new() }));
            first_seed += tree.seeds;
            for step in &tree.steps {
                for &parent in &step.parents {
                    let mut word = words[tree.words.start + parent].clone();
                    word.letters.insert(0, step.generator);
                    words.push(word);
                }
            }
        }
        words
    }

    /// Integer coefficients T with T·values = 1. The seeds generate the module.
    pub fn section(&self) -> &Matrix {
        let group = self.module.group();
        self.section.get_or_init(|| Solver::new(group, &self.values).solve(&group.identity()).expect("they generate"))
    }

    /// The value of each word in `target`, where seed i is row i of `images`.
    pub fn replay(&self, target: &Representation, images: &Matrix) -> Matrix {
        let mut seed = 0;
        let trees = self.trees.iter().map(|tree| {
            seed += tree.seeds;
            tree.replay(target, target.group().reduce(images.row_range(seed - tree.seeds..seed)))
        });
        Matrix::stack(target.group().modulus(), target.rank(), trees)
    }

    /// The matrix of the homomorphism that takes seed i to row i of `images`, if there is one: the caller checks.
    /// The seeds generate the module.
    pub fn extend(&self, target: &Representation, images: &Matrix) -> Matrix {
        target.group().apply(self.section(), &self.replay(target, images))
    }
}

impl Tree {
    /// The values of the words for c choices of each seed: row j·c + t is word j on choice t, as in `images`.
    pub fn replay(&self, target: &Representation, images: Matrix) -> Matrix {
        let choices = images.rows().checked_div(self.seeds).unwrap_or(0);
        let mut values = Matrix::zero(images.modulus(), self.words.len() * choices, images.columns());
        values.copy_rows(0, &images, 0..images.rows());
        let mut filled = images.rows();
        for step in &self.steps {
            let rows: Vec<usize> = step.parents.iter().flat_map(|word| word * choices..(word + 1) * choices).collect();
            values.copy_rows(filled, &target.act(step.generator, &values.select_rows(&rows)), 0..rows.len());
            filled += rows.len();
        }
        values
    }
}
