//! Hom(M, N) by spinning forwards and backwards, with every relation imposed as it appears.
//!
//! Let the maps be known on a submodule U. If σ·v lies in U, then the image of v solves the same equations in N, so it
//! brings only as many unknowns as σ has kernel there. The next v is always taken from the cheapest σ that has one.
//!
//! Let J be the sum of the arrows' images, and T what all arrows kill. Each additive map M/J → T is a homomorphism,
//! and is called *trivial*. There can be a quarter of rank² of them, so maps are found only up to trivial ones.

use super::candidates::Candidates;
use super::diagram::{Diagram, Graded};
use super::formula::{Formula, System};
use super::words::Words;
use crate::linalg::{Echelon, Matrix, PrimarySpan, Random, Solutions};
use std::rc::Rc;

/// One step brings at most about this many unknowns, unless a single solution brings more.
const UNKNOWNS_A_STEP: usize = 48;
/// A step is dear if it brings more than this share of the target's width in unknowns.
const DEAR_SHARE: usize = 16;
/// With fewer generators than this left to place, random formulas cost more than they save.
const FEW_GENERATORS: usize = 12;
/// The numbers of equations of the random formulas, in the order in which they are tried.
const FORMULA_SIZES: [usize; 12] = [1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 8];

/// Maps that span Hom(M, N) together with the trivial ones. If J = 0 in M, they span it alone.
pub struct Maps {
    words: Vec<Words>,
    candidates: Candidates,
}

/// A way to new words, by solving a formula for right sides among the old ones.
struct Move {
    formula: Formula,
    /// Whether it takes only what is new in the top, whose image then matters only modulo T.
    in_top: bool,
    /// The unknowns that each solution brings.
    cost: usize,
    /// For each equation, how many words have been tried as right sides without result.
    tried: Vec<usize>,
    /// Those of them whose obstructions span those of all.
    retained: Vec<Side>,
    kernel_is_known: bool,
}

/// A word as the right side of one equation.
#[derive(Clone, Copy)]
struct Side {
    equation: usize,
    word: usize,
}

/// Tuples v with σ·v = coefficients·sides.
struct Solved {
    tuples: Matrix,
    sides: Vec<Side>,
    coefficients: Matrix,
}

struct Search<'a> {
    source: &'a Diagram,
    target: &'a Diagram,
    maps: Maps,
    /// The cheapest first.
    moves: Vec<Move>,
    random: Random,
}

impl Maps {
    /// The maps, unless more than `max_unknowns` would be alive at once. An `impatient` search stops as soon as that
    /// looks likely.
    pub fn new(source: &Diagram, target: &Diagram, max_unknowns: usize, impatient: bool) -> Option<Self> {
        let words = source.vertices().map(|vertex| Words::new(source, vertex)).collect();
        let maps = Self { words, candidates: Candidates::new(target) };
        let mut search = Search { source, target, maps, moves: Vec::new(), random: Random::new(0) };
        source.support().map(Formula::free).chain(Formula::arrows(source)).for_each(|formula| search.offer(formula));
        search.run(max_unknowns, impatient)?;
        search.impose_additive_relations();
        Some(search.maps)
    }

    pub fn count(&self) -> usize {
        self.candidates.count()
    }

    /// The images of some elements at a vertex under each of the maps, one element below another.
    pub fn images(&self, vertex: usize, elements: &Matrix) -> Matrix {
        self.candidates.of_combinations(vertex, &self.words[vertex].coefficients(elements))
    }

    /// For each vertex, the matrices of some combinations of the maps, one below another.
    pub fn stacked(&self, target: &Diagram, combinations: &Matrix) -> Graded {
        let at = |vertex: usize| {
            let words = &self.words[vertex];
            let group = &target.groups[vertex];
            let section = words.coefficients(&words.span.ambient().identity());
            let maps = group.apply(&section, &self.candidates.combined(vertex, combinations));
            let map = |index: usize| maps.column_range(index * group.rank()..(index + 1) * group.rank());
            Matrix::stack(group.modulus(), group.rank(), (0..combinations.rows()).map(map))
        };
        target.vertices().map(at).collect()
    }

    /// Some combinations of the maps.
    pub fn combinations(&self, target: &Diagram, combinations: &Matrix) -> Vec<Graded> {
        let count = combinations.rows();
        let stacked = self.stacked(target, combinations);
        let part = |maps: &Matrix, index: usize| {
            maps.row_range(index * maps.rows() / count..(index + 1) * maps.rows() / count)
        };
        (0..count).map(|index| stacked.iter().map(|maps| part(maps, index)).collect()).collect()
    }
}

impl Search<'_> {
    fn offer(&mut self, formula: Formula) {
        let system = self.target.system(&formula);
        let has_trivial_maps = self.source.images().iter().any(|basis| basis.rows() > 0);
        for in_top in [true, false].into_iter().filter(|&in_top| has_trivial_maps || !in_top) {
            let cost = self.freedom(&system, &formula, in_top).rows();
            let tried = vec![0; formula.equations.len()];
            let formula = formula.clone();
            self.moves.push(Move { formula, in_top, cost, tried, retained: Vec::new(), kernel_is_known: false });
        }
        // What lies below the top is as a rule generated by the top, so it is worth few unknowns.
        let dear = self.dear();
        self.moves.sort_by_key(|it| (!it.in_top && it.cost > dear, it.cost + 2 * it.formula.equations.len()));
    }

    fn dear(&self) -> usize {
        self.target.width() / DEAR_SHARE
    }

    /// Generators of what the image of a solution is free by.
    fn freedom<'s>(&self, system: &'s System, formula: &Formula, in_top: bool) -> &'s Matrix {
        if in_top { system.essential_kernel(self.target, formula) } else { system.kernel() }
    }

    fn run(&mut self, max_unknowns: usize, impatient: bool) -> Option<()> {
        let mut sizes = FORMULA_SIZES.into_iter().peekable();
        let mut dear_steps = 0;
        while let Some((index, solved)) = (0..self.moves.len()).find_map(|index| Some((index, self.solved(index)?))) {
            let Move { formula, cost, .. } = &self.moves[index];
            let missing: usize = self.maps.words.iter().map(Words::missing_from_top).sum();
            let is_dear = *cost > self.dear() && missing >= FEW_GENERATORS;
            // Larger formulas are worth their price only once smaller ones have failed to save several dear steps.
            let is_due = |&size: &usize| dear_steps > 0 && size <= dear_steps + 1 && self.target.affords(size);
            if is_dear && let Some(size) = sizes.next_if(is_due) {
                let vertices: Vec<usize> =
                    self.source.vertices().filter(|&it| self.maps.words[it].count() > 0).collect();
                Formula::random(self.source, &vertices, size, &mut self.random)
                    .into_iter()
                    .for_each(|it| self.offer(it));
                continue;
            }
            dear_steps += usize::from(is_dear);
            let is_hopeless =
                impatient && !solved.sides.is_empty() && cost * missing > 2 * max_unknowns * formula.unknowns.len();
            if is_hopeless || self.maps.count() + cost * solved.tuples.rows() > max_unknowns {
                return None;
            }
            self.step_back(index, &solved);
            self.spin();
        }
        Some(())
    }

    /// A few new solutions of a move's formula in the source, if there are any. Those with right side 0 come last.
    fn solved(&mut self, index: usize) -> Option<Solved> {
        let Move { formula, tried, retained, in_top, .. } = &self.moves[index];
        let words = &self.maps.words;
        if *in_top && formula.unknowns.iter().all(|&vertex| words[vertex].missing_from_top() == 0) {
            return None;
        }
        let counts: Vec<usize> = formula.equations.iter().map(|&vertex| words[vertex].count()).collect();
        if counts != *tried {
            let system = self.source.system(formula);
            let fresh = |equation: usize| (tried[equation]..counts[equation]).map(move |word| Side { equation, word });
            let sides: Vec<Side> = retained.iter().copied().chain((0..counts.len()).flat_map(fresh)).collect();
            let placed = |side: &Side| {
                system.placed(side.equation, &words[formula.equations[side.equation]].elements.row(side.word))
            };
            let elements = Matrix::stack(system.target.modulus(), system.target.rank(), sides.iter().map(placed));
            let obstructions = system.obstructions(&elements);
            let coefficients = Solutions::of(obstructions.transpose()).basis();
            let tuples = system.solve(&system.target.apply(&coefficients, &elements));
            let new = self.new_tuples(index, &system, &tuples);
            if !new.is_empty() {
                return Some(Solved {
                    tuples: tuples.select_rows(&new),
                    coefficients: coefficients.select_rows(&new),
                    sides,
                });
            }
            let needed = Echelon::new(obstructions.modulus(), obstructions.columns()).insert(obstructions);
            self.moves[index].retained = needed.into_iter().map(|position| sides[position]).collect();
            self.moves[index].tried = counts;
        }
        self.solved_for_zero(index)
    }

    fn solved_for_zero(&mut self, index: usize) -> Option<Solved> {
        if self.moves[index].kernel_is_known {
            return None;
        }
        let system = self.source.system(&self.moves[index].formula);
        let kernel = system.kernel();
        // A random element generates the most.
        let mut tuples =
            system.source.apply(&Matrix::random(kernel.modulus(), 2, kernel.rows(), &mut self.random), kernel);
        let mut new = self.new_tuples(index, &system, &tuples);
        if new.is_empty() || self.moves[index].cost == 0 {
            tuples = kernel.clone();
            new = self.new_tuples(index, &system, &tuples);
        }
        if self.moves[index].cost > 0 {
            new.truncate(1);
        }
        self.moves[index].kernel_is_known = new.is_empty();
        let coefficients = Matrix::zero(kernel.modulus(), new.len(), 0);
        (!new.is_empty()).then(|| Solved { tuples: tuples.select_rows(&new), sides: Vec::new(), coefficients })
    }

    /// The positions of as many tuples with something new in them as one step takes.
    fn new_tuples(&self, index: usize, system: &System, tuples: &Matrix) -> Vec<usize> {
        let Move { formula, in_top, cost, .. } = &self.moves[index];
        let mut new = Vec::new();
        for (&vertex, range) in formula.unknowns.iter().zip(&system.unknowns) {
            new.extend(self.maps.words[vertex].outsiders(&tuples.column_range(range.clone()), *in_top));
        }
        new.sort_unstable();
        new.dedup();
        new.truncate(UNKNOWNS_A_STEP.checked_div(*cost).map_or(usize::MAX, |count| count.max(1)));
        new
    }

    /// Makes words of the new solutions, and solves for their values.
    fn step_back(&mut self, index: usize, solved: &Solved) {
        let formula = self.moves[index].formula.clone();
        let in_top = self.moves[index].in_top;
        let counts: Vec<usize> = self.maps.words.iter().map(Words::count).collect();
        let ranges = &self.source.system(&formula).unknowns;
        let insert = |(&vertex, range): (&usize, &std::ops::Range<usize>)| {
            self.maps.words[vertex].insert(&solved.tuples.column_range(range.clone()), in_top)
        };
        let taken: Vec<Vec<usize>> = formula.unknowns.iter().zip(ranges).map(insert).collect();
        let mut used = taken.concat();
        used.sort_unstable();
        used.dedup();

        let system: Rc<System> = self.target.system(&formula);
        let coefficients = solved.coefficients.select_rows(&used);
        let mut sides = self.right_sides(&formula, &counts, &solved.sides, &coefficients);
        if self.maps.candidates.impose(&system.obstructions(&sides)) {
            sides = self.right_sides(&formula, &counts, &solved.sides, &coefficients);
        }
        let values = system.solve(&sides);
        let freedom = self.freedom(&system, &formula, in_top);
        let candidates = &mut self.maps.candidates;
        let old = candidates.count();
        candidates.add(used.len() * freedom.rows());
        for ((&vertex, range), taken) in formula.unknowns.iter().zip(&system.unknowns).zip(&taken) {
            for tuple in taken {
                let place = used.partition_point(|other| other < tuple);
                let mut word = self.target.groups[vertex].zeros(candidates.count());
                word.paste(0, 0, &values.block(place * old..(place + 1) * old, range.clone()));
                word.paste(old + place * freedom.rows(), 0, &freedom.column_range(range.clone()));
                candidates.push(vertex, word);
            }
        }
    }

    /// The values of some combinations of right sides, one below another. `counts` are the words with values.
    fn right_sides(&self, formula: &Formula, counts: &[usize], sides: &[Side], coefficients: &Matrix) -> Matrix {
        let modulus = coefficients.modulus();
        let by_side = coefficients.transpose();
        let values = |(equation, &vertex): (usize, &usize)| {
            let mut by_word = Matrix::zero(modulus, counts[vertex], coefficients.rows());
            for (position, side) in sides.iter().enumerate().filter(|(_, side)| side.equation == equation) {
                by_word.copy_rows(side.word, &by_side, position..position + 1);
            }
            self.maps.candidates.of_combinations(vertex, &by_word.transpose())
        };
        let values: Vec<Matrix> = formula.equations.iter().enumerate().map(values).collect();
        Matrix::side_by_side(modulus, coefficients.rows() * self.maps.count(), &values)
    }

    /// Applies every arrow to every word. Each product is a new word, or gives a relation.
    fn spin(&mut self) {
        let is_behind = |words: &Words| words.spun < words.count();
        while let Some(vertex) = self.maps.words.iter().position(is_behind) {
            let words = &mut self.maps.words[vertex];
            let batch = words.spun..words.count().min(words.spun + self.maps.candidates.slab(vertex));
            words.spun = batch.end;
            let elements = words.elements.row_range(batch.clone());
            for (index, arrow) in self.source.ring_arrows().iter().enumerate().filter(|(_, it)| it.from == vertex) {
                let Maps { words, candidates } = &mut self.maps;
                let images = self.source.act(index, &elements);
                let mut values = self.target.act(index, &candidates.of_words(vertex, batch.clone()));
                let count = candidates.count();
                let taken = words[arrow.to].insert(&images, false);
                for &row in &taken {
                    candidates.push(arrow.to, values.row_range(row * count..(row + 1) * count));
                }
                if taken.len() < batch.len() {
                    let expected = candidates.of_combinations(arrow.to, &words[arrow.to].coefficients(&images));
                    values = values.difference(&expected);
                    candidates.impose(&self.target.groups[arrow.to].embed(values));
                }
            }
        }
    }

    /// Over a field the words are independent. Otherwise the combinations that are 0 must have the value 0.
    fn impose_additive_relations(&mut self) {
        let Maps { words, candidates } = &mut self.maps;
        for vertex in self.source.support().filter(|_| !self.source.base.is_field()) {
            let cover = self.source.base.free(words[vertex].count());
            let relations = PrimarySpan::kernel(&cover, &self.source.groups[vertex], &words[vertex].elements);
            for chunk in relations.basis().clone().into_chunks(candidates.slab(vertex)) {
                candidates.impose(&self.target.groups[vertex].embed(candidates.of_combinations(vertex, &chunk)));
            }
        }
    }
}
