//! The elements at one vertex on which a map is known.

use super::diagram::Diagram;
use crate::linalg::{AbelianGroup, Echelon, Matrix, Solver, Subgroup};

pub struct Words {
    pub elements: Matrix,
    pub span: Subgroup,
    /// How many words the arrows have been applied to.
    pub spun: usize,
    solver: Solver,
    /// The projection to the top M/J, and the span of the words there.
    top: Matrix,
    in_top: Echelon,
}

impl Words {
    pub fn new(module: &Diagram, vertex: usize) -> Self {
        let group = &module.groups[vertex];
        let top = module.top(vertex).clone();
        Self {
            elements: group.zeros(0),
            span: Subgroup::zero(group),
            spun: 0,
            solver: Solver::with_room(group, group.rank()),
            in_top: Echelon::new(top.modulus(), top.columns()),
            top,
        }
    }

    fn group(&self) -> &AbelianGroup {
        self.span.ambient()
    }

    pub fn count(&self) -> usize {
        self.elements.rows()
    }

    /// How many more generators the top needs.
    pub fn missing_from_top(&self) -> usize {
        self.top.columns() - self.in_top.len()
    }

    fn tops(&self, vectors: &Matrix) -> Matrix {
        vectors.borrowed_over(self.top.modulus()).product(&self.top)
    }

    /// The positions of the vectors that are new, or new even in the top.
    pub fn outsiders(&self, vectors: &Matrix, in_top: bool) -> Vec<usize> {
        if !in_top {
            return self.span.outsiders(vectors);
        }
        let mut residues = self.tops(vectors);
        self.in_top.reduce(&mut residues);
        residues.nonzero_rows()
    }

    /// Makes words of enough of the vectors to span them all, or to span their tops. Returns the positions of those.
    pub fn insert(&mut self, vectors: &Matrix, in_top: bool) -> Vec<usize> {
        let new_in_top = self.in_top.insert(self.tops(vectors));
        let taken = if in_top {
            self.span.insert(&vectors.select_rows(&new_in_top));
            new_in_top
        } else {
            self.span.insert(vectors)
        };
        let first = self.count();
        self.elements.append(&vectors.select_rows(&taken));
        if self.count() > self.solver.room() {
            self.solver = Solver::with_room(self.group(), 3 * self.count() / 2);
            self.solver.insert(0, &self.elements);
        } else {
            self.solver.insert(first, &self.elements.row_range(first..self.count()));
        }
        taken
    }

    /// Members of the span as combinations of the words.
    pub fn coefficients(&self, members: &Matrix) -> Matrix {
        self.solver.solve(members).expect("they are members").column_range(0..self.count())
    }
}
