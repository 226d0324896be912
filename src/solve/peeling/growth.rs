//! Growing a small submodule that is likely to be a direct summand.
//!
//! A submodule U is a summand just when it is pure: equations σ·v = u with u in U that have a solution have one in U.
//! So start from an element that lies in many subgroups of the [`Pool`], and add a solution wherever one is missing.
//! The solution is cut down by the pool as well, so that it has no part in other summands. Nothing rests on that.

use super::diagram::{Diagram, Graded, Spans};
use super::formula::{Formula, System, paths_to};
use super::pool::Pool;
use crate::linalg::{Matrix, PrimarySpan, Random, Solutions, Subgroup};

/// At the least effort: the subgroups at each vertex, and the steps that may have a choice. Both grow fourfold.
const POOL_SIZE: usize = 16;
const CHOICES: usize = 8;

/// What growth uses in one module, and in its summands.
pub struct Grower {
    pool: Pool,
    /// Those with the fewest solutions first.
    formulas: Vec<Formula>,
    max_choices: usize,
}

/// Generators of a group of tuples. Those that are wanted are those whose `marks` are not 0.
struct Choice {
    tuples: Matrix,
    marks: Matrix,
}

/// A submodule, by its span and some generators at each vertex.
struct Grown<'a> {
    module: &'a Diagram,
    spans: Vec<Subgroup>,
    words: Graded,
}

impl Grower {
    pub fn new(module: &Diagram, effort: usize, random: &mut Random) -> Self {
        let mut formulas: Vec<Formula> = Formula::arrows(module).collect();
        if effort > 0 {
            formulas.extend(further_formulas(module, effort, random));
        }
        formulas.sort_by_cached_key(|formula| module.system(formula).essential_kernel(module, formula).rows());
        let pool = Pool::new(module, POOL_SIZE << (2 * effort), random);
        Self { pool, formulas, max_choices: CHOICES << (2 * effort) }
    }

    /// Passes to a direct summand.
    pub fn restrict(&mut self, inclusion: &Graded) {
        self.pool.restrict(inclusion);
    }

    /// A submodule that is pure for the formulas, unless it grows past two thirds of the module.
    pub fn grow(&self, module: &Diagram, random: &mut Random) -> Option<Spans> {
        let support: Vec<usize> = module.support().collect();
        let vertex = support[random.index(support.len())];
        let identity = module.groups[vertex].identity();
        let mut seeds = Choice { tuples: identity.clone(), marks: module.groups[vertex].embed(identity) };
        self.pool.at(vertex).iter().for_each(|equations| seeds.cut(&seeds.tuples.product(equations)));
        let mut grown = Grown::new(module);
        grown.add(vertex, &seeds.chosen());

        let mut choices = 0;
        // For each formula, how many words there were at its equations when it was last found pure.
        let mut pure_at = vec![0; self.formulas.len()];
        let mut next = 0;
        while let Some(formula) = self.formulas.get(next) {
            let words: usize = formula.equations.iter().map(|&vertex| grown.words[vertex].rows()).sum();
            let system = || module.system(formula);
            let Some(missing) = (words > pure_at[next]).then(|| grown.missing(formula, &system())).flatten() else {
                pure_at[next] = words;
                next += 1;
                continue;
            };
            let system = system();
            choices += usize::from(system.essential_kernel(module, formula).rows() > 0);
            let tuples = match system.kernel().rows() {
                0 => missing.tuples,
                _ => self.narrowed(&grown, formula, &system, missing).chosen(),
            };
            for (&vertex, range) in formula.unknowns.iter().zip(&system.unknowns) {
                grown.add(vertex, &tuples.column_range(range.clone()));
            }
            if choices > self.max_choices || 3 * grown.rank() > 2 * module.rank() {
                return None;
            }
            next = 0;
        }
        Some(module.spans(&grown.words)).filter(|spans| 3 * spans.rank() <= 2 * module.rank())
    }

    /// Those of the solutions whose images lie in U where they can, and that lie in the most members of the pool.
    fn narrowed(&self, grown: &Grown, formula: &Formula, system: &System, mut choice: Choice) -> Choice {
        let module = grown.module;
        choice.tuples.append(system.kernel());
        choice.marks.append(&Matrix::zero(&module.base.modulus, system.kernel().rows(), choice.marks.columns()));
        for (&vertex, range) in formula.unknowns.iter().zip(&system.unknowns) {
            let elements = |choice: &Choice| choice.tuples.column_range(range.clone());
            for (index, arrow) in module.arrows.iter().enumerate().filter(|(_, arrow)| arrow.from == vertex) {
                let images = module.act(index, &elements(&choice));
                if !images.is_zero() {
                    let group = &module.groups[arrow.to];
                    let characters = PrimarySpan::annihilator(group, &grown.words[arrow.to]);
                    choice.cut(&group.pairing(&images, characters.basis()));
                }
            }
            self.pool.at(vertex).iter().for_each(|equations| choice.cut(&elements(&choice).product(equations)));
        }
        choice
    }
}

/// Longer paths, sums of two paths, and random systems.
fn further_formulas(module: &Diagram, effort: usize, random: &mut Random) -> Vec<Formula> {
    let mut formulas = Vec::new();
    let support: Vec<usize> = module.support().collect();
    for &vertex in &support {
        let paths = paths_to(module, vertex);
        let arrows: Vec<&[usize]> = paths.iter().filter(|path| path.len() == 1).map(Vec::as_slice).collect();
        let pairs = (0..arrows.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        formulas.extend(pairs.take(10 * effort).map(|pair| Formula::sum(module, &pair.map(|index| arrows[index]))));
    }
    for size in (1..=2 + 2 * effort).filter(|&size| module.affords(size)) {
        formulas.extend((0..2).filter_map(|_| Formula::random(module, &support, size, random)));
    }
    formulas
}

impl Choice {
    /// Keeps the combinations on which some values are 0, unless none of those is wanted.
    fn cut(&mut self, values: &Matrix) {
        if values.is_zero() {
            return;
        }
        let solutions = Solutions::of(values.transpose());
        let marks = solutions.basis_times(&self.marks);
        if !marks.is_zero() {
            let tuples = solutions.basis_times(&self.tuples);
            let kept: Vec<usize> = (0..tuples.rows()).filter(|&row| tuples.first_nonzero(row, 0).is_some()).collect();
            *self = Self { tuples: tuples.select_rows(&kept), marks: marks.select_rows(&kept) };
        }
    }

    fn chosen(&self) -> Matrix {
        let wanted = (0..self.marks.rows()).find(|&row| self.marks.first_nonzero(row, 0).is_some());
        self.tuples.row(wanted.expect("some tuple is wanted"))
    }
}

impl<'a> Grown<'a> {
    fn new(module: &'a Diagram) -> Self {
        let spans = module.groups.iter().map(Subgroup::zero).collect();
        Self { module, spans, words: module.groups.iter().map(|group| group.zeros(0)).collect() }
    }

    fn rank(&self) -> usize {
        self.words.iter().zip(&self.module.groups).map(|(words, group)| words.rows().min(group.rank())).sum()
    }

    /// Adds the submodule that some elements generate.
    fn add(&mut self, vertex: usize, elements: &Matrix) {
        let mut pending = vec![(vertex, self.module.groups[vertex].reduce(elements.clone()))];
        while let Some((vertex, elements)) = pending.pop() {
            let new = elements.select_rows(&self.spans[vertex].insert(&elements));
            self.words[vertex].append(&new);
            for (index, arrow) in self.module.ring_arrows().iter().enumerate() {
                if arrow.from == vertex && new.rows() > 0 {
                    pending.push((arrow.to, self.module.act(index, &new)));
                }
            }
        }
    }

    /// Solutions for the right sides in U, marked if there is no solution in U. None if none is marked.
    fn missing(&self, formula: &Formula, system: &System) -> Option<Choice> {
        let modulus = &self.module.base.modulus;
        let in_all = |vertices: &[usize]| {
            Matrix::block_diagonal(modulus, &vertices.iter().map(|&it| &self.words[it]).collect::<Vec<&Matrix>>())
        };
        let sides = in_all(&formula.equations);
        let sides = system.target.reduce(system.solvable(&sides).basis_times(&sides));
        let solved = system.target.apply(&in_all(&formula.unknowns), &system.matrix);
        if Subgroup::span(&system.target, &solved).contains(&sides) {
            return None;
        }
        // The combinations of the sides that have a solution in U are cut out by the columns of the marks.
        let both = system.target.embed(Matrix::stack(modulus, sides.columns(), [&sides, &solved]));
        let inside = Solutions::of(both.transpose()).basis().column_range(0..sides.rows());
        Some(Choice { tuples: system.solve(&sides), marks: Solutions::of(inside).basis().transpose() })
    }
}
