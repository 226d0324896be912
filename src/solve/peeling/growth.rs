//! Growing a small submodule that is likely to be a direct summand.
//!
//! A submodule U is a summand just when it is pure: equations σ·v = u with u in U that have a solution have one in U.
//! So start from an element that lies in many subgroups of the [`Pool`], and add a solution wherever one is missing.
//! The solution is cut down by the pool as well, so that it has no part in other summands. Nothing rests on that.

use super::diagram::{Diagram, Graded, Spans};
use super::formula::{Formula, System, paths_to};
use super::pool::Pool;
use crate::linalg::{AbelianGroup, Echelon, Matrix, Random, Solutions, Subgroup};
use std::ops::Range;

/// At first: the subgroups at each vertex, and the steps that may have a choice. Both grow fourfold at a time.
const POOL_SIZE: usize = 16;
const CHOICES: usize = 8;

/// What growth uses in one module, and in its summands.
pub struct Grower {
    pool: Pool,
    /// How often the pool has been enlarged.
    pub pool_level: usize,
    /// Those with the fewest solutions first.
    formulas: Vec<Formula>,
    /// The most equations in a formula beyond the arrows.
    pub formula_size: usize,
}

pub enum Growth {
    /// A submodule that is pure for the formulas.
    Pure(Spans),
    /// The submodule passed two thirds of the module, or took too many choices.
    Overgrown,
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
    pub fn new(module: &Diagram, random: &mut Random) -> Self {
        let pool = Pool::new(module, POOL_SIZE, random);
        let mut grower = Self { pool, pool_level: 0, formulas: Vec::new(), formula_size: 0 };
        grower.learn(module, Formula::arrows(module));
        grower
    }

    fn learn(&mut self, module: &Diagram, formulas: impl Iterator<Item = Formula>) {
        self.formulas.extend(formulas);
        self.formulas.sort_by_cached_key(|formula| module.system(formula).essential_kernel(module, formula).rows());
    }

    /// The remedy for growth that strays into other summands.
    pub fn enlarge_pool(&mut self, module: &Diagram, random: &mut Random) {
        self.pool_level += 1;
        self.pool = Pool::new(module, POOL_SIZE << (2 * self.pool_level), random);
    }

    /// The remedy for growth that stops short of a summand: sums of a few paths, and random systems.
    pub fn add_formulas(&mut self, module: &Diagram, random: &mut Random) {
        self.formula_size += 1;
        let mut formulas = Vec::new();
        let support: Vec<usize> = module.support().collect();
        for paths in support.iter().map(|&vertex| paths_to(module, vertex)) {
            for _ in 0..(paths.len() * paths.len().saturating_sub(1) / 2).min(4) {
                let chosen = random.permutation(paths.len()).into_iter().take(2 + random.index(self.formula_size));
                formulas.push(Formula::sum(module, &chosen.map(|index| paths[index].as_slice()).collect::<Vec<_>>()));
            }
        }
        formulas.retain(|formula| !self.formulas.contains(formula));
        if module.affords(self.formula_size) {
            formulas.extend((0..2).filter_map(|_| Formula::random(module, &support, self.formula_size, random)));
        }
        self.learn(module, formulas.into_iter());
    }

    /// Passes to a direct summand.
    pub fn restrict(&mut self, inclusion: &Graded) {
        self.pool.restrict(inclusion);
    }

    /// Starts from a generator of the module if `from_top` is set and it can.
    pub fn grow(&self, module: &Diagram, from_top: bool, random: &mut Random) -> Growth {
        let mut grown = Grown::new(module);
        self.plant(&mut grown, from_top, random);
        let mut choices = 0;
        // Generators come first. A choice below the top could clash with the generator that is found for it later.
        let steps: Vec<(bool, &Formula)> =
            [true, false].into_iter().flat_map(|in_top| self.formulas.iter().map(move |it| (in_top, it))).collect();
        // For each step, how many words there were at its equations when it last found nothing missing.
        let mut pure_at = vec![0; steps.len()];
        let mut next = 0;
        while let Some(&(in_top, formula)) = steps.get(next) {
            let words: usize = formula.equations.iter().map(|&vertex| grown.words[vertex].rows()).sum();
            let Some(missing) = (words > pure_at[next]).then(|| grown.missing(formula, in_top)).flatten() else {
                pure_at[next] = words;
                next += 1;
                continue;
            };
            let system = module.system(formula);
            // A part in the socle does no harm to a new generator, since an automorphism removes it.
            let freedom = if in_top { system.essential_kernel(module, formula) } else { system.kernel() };
            choices += usize::from(freedom.rows() > 0);
            let tuples = match freedom.rows() {
                0 => missing.wanted(),
                _ => self.narrowed(&grown, formula, missing.with(freedom), in_top).wanted().row(0),
            };
            for (&vertex, range) in formula.unknowns.iter().zip(&system.unknowns) {
                grown.add(vertex, &tuples.column_range(range.clone()));
            }
            if choices > CHOICES << (2 * self.pool_level) || 3 * grown.rank() > 2 * module.rank() {
                return Growth::Overgrown;
            }
            next = 0;
        }
        grown.finished().map_or(Growth::Overgrown, Growth::Pure)
    }

    /// Adds an element that lies in as many members of the pool as it can.
    fn plant(&self, grown: &mut Grown, from_top: bool, random: &mut Random) {
        let module = grown.module;
        let tops: Vec<usize> =
            module.support().filter(|&vertex| from_top && module.top(vertex).columns() > 0).collect();
        let vertices = if tops.is_empty() { module.support().collect() } else { tops.clone() };
        let vertex = vertices[random.index(vertices.len())];
        let tuples = module.groups[vertex].identity();
        let marks = match tops.is_empty() {
            true => module.groups[vertex].embed(tuples.clone()),
            false => module.base.in_modulus(module.top(vertex)),
        };
        let mut seeds = Choice { tuples, marks };
        for cut in self.pool.at(vertex).iter().filter(|cut| cut.holds_socle || tops.is_empty()) {
            seeds.cut(&seeds.tuples.product(&cut.equations));
        }
        grown.add(vertex, &seeds.wanted().row(0));
    }

    /// Those of the solutions whose images lie in U where they can, and that lie in the most members of the pool.
    fn narrowed(&self, grown: &Grown, formula: &Formula, mut choice: Choice, in_top: bool) -> Choice {
        let module = grown.module;
        for (&vertex, range) in formula.unknowns.iter().zip(&module.system(formula).unknowns) {
            let elements = |choice: &Choice| choice.tuples.column_range(range.clone());
            for (index, arrow) in module.arrows.iter().enumerate().filter(|(_, arrow)| arrow.from == vertex) {
                let images = module.act(index, &elements(&choice));
                if !images.is_zero() {
                    choice.cut_into(&module.groups[arrow.to], &images, &grown.words[arrow.to]);
                }
            }
            for cut in self.pool.at(vertex).iter().filter(|cut| cut.holds_socle || !in_top) {
                choice.cut(&elements(&choice).product(&cut.equations));
            }
        }
        choice
    }
}

/// The submodule that a random element at a vertex generates, unless it is too large. It is projective if any is.
pub fn cyclic(module: &Diagram, vertex: usize, random: &mut Random) -> Option<Spans> {
    let mut grown = Grown::new(module);
    grown.add(vertex, &module.groups[vertex].random_elements(1, random));
    grown.finished()
}

impl Choice {
    /// This choice, with more generators that are not wanted for themselves.
    fn with(&self, unmarked: &Matrix) -> Self {
        let mut larger = Self { tuples: self.tuples.clone(), marks: self.marks.clone() };
        larger.tuples.append(unmarked);
        larger.marks.append(&Matrix::zero(unmarked.modulus(), unmarked.rows(), self.marks.columns()));
        larger
    }

    /// Keeps the combinations on which some values are 0, unless none of those is wanted. Says whether it did.
    fn cut(&mut self, values: &Matrix) -> bool {
        if values.is_zero() {
            return false;
        }
        let solutions = Solutions::of(values.transpose());
        let marks = solutions.basis_times(&self.marks);
        if !marks.is_zero() {
            let tuples = solutions.basis_times(&self.tuples);
            let kept = tuples.nonzero_rows();
            *self = Self { tuples: tuples.select_rows(&kept), marks: marks.select_rows(&kept) };
        }
        !marks.is_zero()
    }

    /// Keeps the combinations whose images lie in the span of some words, unless none of those is wanted.
    fn cut_into(&mut self, group: &AbelianGroup, images: &Matrix, words: &Matrix) {
        let mut larger = self.with(&Matrix::zero(group.modulus(), words.rows(), self.tuples.columns()));
        if larger.cut(&group.embed(Matrix::stack(group.modulus(), group.rank(), [images, words]))) {
            *self = larger;
        }
    }

    fn wanted(&self) -> Matrix {
        self.tuples.select_rows(&self.marks.nonzero_rows())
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

    fn finished(&self) -> Option<Spans> {
        Some(self.module.spans(&self.words)).filter(|spans| 3 * spans.rank() <= 2 * self.module.rank())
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

    /// Solutions for the right sides in U, marked where no solution lies in U, or with `in_top` in U + J.
    /// None if none is marked.
    fn missing(&self, formula: &Formula, in_top: bool) -> Option<Choice> {
        let module = self.module;
        let modulus = &module.base.modulus;
        if in_top && formula.unknowns.iter().all(|&vertex| module.top(vertex).columns() == 0) {
            return None;
        }
        let system = module.system(formula);
        let in_all = |vertices: &[usize]| {
            Matrix::block_diagonal(modulus, &vertices.iter().map(|&it| &self.words[it]).collect::<Vec<&Matrix>>())
        };
        let sides = in_all(&formula.equations);
        let sides = system.target.reduce(system.solvable(&sides).basis_times(&sides));
        let mut known = in_all(&formula.unknowns);
        let solved = system.target.apply(&known, &system.matrix);
        let sides = sides.select_rows(&Subgroup::span(&system.target, &solved).insert(&sides));
        if sides.rows() == 0 {
            return None;
        }
        let tuples = system.solve(&sides);
        let marks = if in_top {
            known.append(system.essential_kernel(module, formula));
            let mut residues = self.tops(formula, &system, &tuples);
            Echelon::of(self.tops(formula, &system, &known)).reduce(&mut residues);
            module.base.in_modulus(&residues)
        } else {
            // The combinations of the sides that have a solution in U are cut out by the columns of the marks.
            let both = system.target.embed(Matrix::stack(modulus, sides.columns(), [&sides, &solved]));
            let inside = Solutions::of(both.transpose()).basis().column_range(0..sides.rows());
            Solutions::of(inside).basis().transpose()
        };
        (!marks.is_zero()).then_some(Choice { tuples, marks })
    }

    /// Tuples modulo J.
    fn tops(&self, formula: &Formula, system: &System, tuples: &Matrix) -> Matrix {
        let field = &self.module.base.field;
        let top = |(&vertex, range): (&usize, &Range<usize>)| {
            tuples.column_range(range.clone()).over(field).product(self.module.top(vertex))
        };
        let tops: Vec<Matrix> = formula.unknowns.iter().zip(&system.unknowns).map(top).collect();
        Matrix::side_by_side(field, tuples.rows(), &tops)
    }
}
