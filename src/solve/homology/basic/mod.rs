//! The basic ring that is Morita equivalent to a finite ring, as a quiver with its projective modules.
//!
//! Vertex i stands for a primitive idempotent e_i of simple module i, and an arrow i → j for an element of e_j·R·e_i.
//! A module M becomes the groups e_i·M and the maps between them. No field is needed: over Z/4, 2 is a loop.

mod arrows;
mod formula;
mod module;
mod morita;
mod projective;
mod sum;

pub use formula::Formula;
pub use module::{Copies, QuiverModule, Spaces};
pub use morita::{Condensed, Morita};
pub use projective::{Projective, Step};
pub use sum::{ProjectiveMap, ProjectiveSum, Run};

use crate::linalg::primes::valuation;
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup};

#[derive(Clone, Copy, Debug)]
pub struct Arrow {
    pub index: usize,
    pub source: usize,
    pub target: usize,
}

/// A vertex, whose residue field has the order prime^degree.
#[derive(Clone, Debug)]
pub struct Vertex {
    pub prime: Natural,
    pub degree: usize,
    /// A loop that generates the residue field, if the degree is above 1.
    pub root: Option<Arrow>,
}

#[derive(Clone, Debug)]
pub struct Quiver {
    pub vertices: Vec<Vertex>,
    /// Generators of the radical, and then the roots.
    pub arrows: Vec<Arrow>,
    pub radical_count: usize,
}

#[derive(Debug)]
pub struct BasicRing {
    pub quiver: Quiver,
    pub projectives: Vec<Projective>,
}

impl Vertex {
    /// The composition length of a group of this order at the vertex.
    pub fn length(&self, order: &Natural) -> usize {
        valuation(order, &self.prime) as usize / self.degree
    }

    pub fn length_of(&self, space: &AbelianGroup) -> usize {
        if *space.exponent() == self.prime && space.is_free() {
            return space.rank() / self.degree;
        }
        space.orders().iter().map(|order| valuation(order, &self.prime) as usize).sum::<usize>() / self.degree
    }
}

impl Quiver {
    pub fn radical(&self) -> &[Arrow] {
        &self.arrows[..self.radical_count]
    }

    fn opposite(&self) -> Self {
        let reversed = |arrow: &Arrow| Arrow { index: arrow.index, source: arrow.target, target: arrow.source };
        Self { arrows: self.arrows.iter().map(reversed).collect(), ..self.clone() }
    }

    /// The radical at one vertex of the submodule that `rows` span additively.
    pub fn radical_at(&self, vertex: usize, ambient: &impl Spaces, rows: &[Matrix]) -> Subgroup {
        let mut radical = Subgroup::zero(ambient.space(vertex));
        for arrow in self.radical().iter().filter(|arrow| arrow.target == vertex && rows[arrow.source].rows() > 0) {
            radical.insert(&ambient.apply(arrow, &rows[arrow.source]));
        }
        if let Some(root) = &self.vertices[vertex].root {
            let mut newest = radical.spanning_rows();
            while newest.rows() > 0 {
                let multiples = ambient.apply(root, &newest);
                newest = multiples.select_rows(&radical.insert(&multiples));
            }
        }
        radical
    }

    /// At each vertex, the rows of a least generating set of the submodule that `rows` span additively.
    pub fn generators(&self, ambient: &impl Spaces, rows: &[Matrix]) -> Vec<Matrix> {
        let at = |vertex: usize| match rows[vertex].rows() {
            0 => rows[vertex].clone(),
            _ => self.basis_modulo(vertex, ambient, self.radical_at(vertex, ambient, rows), &rows[vertex]),
        };
        (0..self.vertices.len()).map(at).collect()
    }

    /// Some of the rows that are a basis, over the residue field, of their span modulo `radical`.
    fn basis_modulo(&self, vertex: usize, ambient: &impl Spaces, mut radical: Subgroup, rows: &Matrix) -> Matrix {
        let field = &self.vertices[vertex];
        let multiples = |rows: &Matrix| self.root_multiples(vertex, ambient, rows);
        let needed = |span: &mut Subgroup| {
            let mut needed: Vec<usize> = span.insert(&multiples(rows)).iter().map(|row| row / field.degree).collect();
            needed.dedup();
            rows.select_rows(&needed)
        };
        if *ambient.space(vertex).exponent() == field.prime {
            return needed(&mut radical);
        }
        // Over Z/p^k, rows that are taken together may be more than enough.
        let mut whole = radical.clone();
        let enough = needed(&mut whole);
        if enough.rows() == field.length(&(whole.order() / radical.order())) {
            return enough;
        }
        let mut basis = rows.row_range(0..0);
        for row in enough.each_row() {
            if !radical.insert(&multiples(&row)).is_empty() {
                basis.append(&row);
            }
        }
        basis
    }

    /// Each row, followed by its multiples by the powers of the root below the degree.
    fn root_multiples(&self, vertex: usize, ambient: &impl Spaces, rows: &Matrix) -> Matrix {
        let Vertex { degree, root: Some(root), .. } = &self.vertices[vertex] else { return rows.clone() };
        let mut powers = vec![rows.clone()];
        for power in 1..*degree {
            powers.push(ambient.apply(root, &powers[power - 1]));
        }
        Matrix::side_by_side(rows.modulus(), rows.rows(), &powers).reshaped(rows.rows() * degree, rows.columns())
    }
}

impl BasicRing {
    pub fn vertex_count(&self) -> usize {
        self.projectives.len()
    }

    /// The group e_j·R·e_i of the elements from i to j.
    pub fn between(&self, from: usize, to: usize) -> &AbelianGroup {
        self.projectives[from].module.space(to)
    }

    /// The opposite ring, in which each e_j·R·e_i keeps its basis.
    pub fn opposite(&self) -> Self {
        let quiver = self.quiver.opposite();
        let mut maps: Vec<Vec<Matrix>> = vec![Vec::new(); self.vertex_count()];
        for arrow in &self.quiver.arrows {
            let source = &self.projectives[arrow.source];
            let element = source.module.apply(arrow, &source.generator);
            let right = self.projectives[arrow.target].extend(&source.module, &element);
            maps.iter_mut().zip(right).for_each(|(maps, map)| maps.push(map));
        }
        let projective = |(vertex, maps): (usize, Vec<Matrix>)| {
            let spaces = (0..self.vertex_count()).map(|from| self.between(from, vertex).clone()).collect();
            Projective::new(&quiver, vertex, QuiverModule { spaces, maps }, self.projectives[vertex].generator.clone())
        };
        let projectives = maps.into_iter().enumerate().map(projective).collect();
        Self { quiver, projectives }
    }

    /// The radical of a projective.
    pub fn radical_of(&self, vertex: usize) -> QuiverModule {
        let module = &self.projectives[vertex].module;
        QuiverModule::submodule(&self.quiver, module, &module.radical(&self.quiver))
    }

    pub fn simple(&self, vertex: usize) -> QuiverModule {
        let module = &self.projectives[vertex].module;
        QuiverModule::quotient(&self.quiver, module, &module.radical(&self.quiver)).module
    }
}
