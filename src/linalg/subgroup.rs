//! Subgroups of a finite abelian group, and the quotients by them.

use super::{AbelianGroup, Echelon, Matrix, Natural, Solver, kernel};

/// A subgroup of an [`AbelianGroup`], which can grow.
#[derive(Clone, Debug)]
pub struct Subgroup {
    ambient: AbelianGroup,
    /// The span of the embedded elements.
    span: Echelon,
}

/// A subgroup as a direct sum of cyclic groups: row i of `inclusion` has order `group.orders()[i]`.
#[derive(Clone, Debug)]
pub struct Basis {
    pub group: AbelianGroup,
    pub inclusion: Matrix,
}

/// A quotient group. Row i of `section` is an element that `projection` takes to generator i.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub group: AbelianGroup,
    pub projection: Matrix,
    pub section: Matrix,
}

impl Subgroup {
    pub fn zero(ambient: &AbelianGroup) -> Self {
        Self { ambient: ambient.clone(), span: Echelon::new(ambient.modulus(), ambient.rank()) }
    }

    pub fn whole(ambient: &AbelianGroup) -> Self {
        Self::span(ambient, &ambient.identity())
    }

    pub fn span(ambient: &AbelianGroup, vectors: &Matrix) -> Self {
        let mut subgroup = Self::zero(ambient);
        subgroup.insert(vectors);
        subgroup
    }

    pub fn ambient(&self) -> &AbelianGroup {
        &self.ambient
    }

    /// Adds elements. Returns, in rising order, the positions of some that would have sufficed; none if nothing grew.
    pub fn insert(&mut self, vectors: &Matrix) -> Vec<usize> {
        self.span.insert(self.ambient.embed(vectors.clone()))
    }

    /// The positions of the vectors that are not in the subgroup.
    pub fn outsiders(&self, vectors: &Matrix) -> Vec<usize> {
        let mut residues = self.ambient.embed(vectors.clone());
        self.span.reduce(&mut residues);
        residues.nonzero_rows()
    }

    /// The lexicographically least element in the coset of each row.
    pub fn reduce(&self, vectors: &Matrix) -> Matrix {
        let mut residues = self.ambient.embed(vectors.clone());
        self.span.howell().reduce(&mut residues);
        self.ambient.unembed(residues)
    }

    /// Whether every row is in the subgroup.
    pub fn contains(&self, vectors: &Matrix) -> bool {
        self.outsiders(vectors).is_empty()
    }

    pub fn order(&self) -> Natural {
        self.span.order()
    }

    pub fn is_zero(&self) -> bool {
        self.span.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        let fewest_rows = if self.ambient.is_free() && !self.ambient.is_zero() { self.ambient.rank() } else { 0 };
        self.span.len() >= fewest_rows && self.order() == self.ambient.order()
    }

    /// The canonical generators, from the Howell form. Equal subgroups give equal matrices.
    pub fn generators(&self) -> Matrix {
        self.ambient.unembed(self.span.howell().canonical())
    }

    /// Some generators, at most the ambient rank in number. They cost only a copy.
    pub fn spanning_rows(&self) -> Matrix {
        self.ambient.unembed(self.span.spanning_rows())
    }

    pub fn sum(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.span.insert(other.span.spanning_rows());
        sum
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (basis, quotient) = (self.basis(), other.quotient());
        let map = quotient.group.apply(&basis.inclusion, &quotient.projection);
        let inside = kernel(&basis.group, &quotient.group, &map).spanning_rows();
        Self::span(&self.ambient, &self.ambient.apply(&inside, &basis.inclusion))
    }

    pub fn basis(&self) -> Basis {
        let Basis { group, inclusion } = self.span.basis();
        Basis { group, inclusion: self.ambient.unembed(inclusion) }
    }

    /// Members of the subgroup as elements of `basis.group`, where `basis` is [`Self::basis`].
    pub fn coordinates(&self, basis: &Basis, members: &Matrix) -> Matrix {
        basis.group.reduce(match self.span.coordinate_columns() {
            Some(columns) => members.select_columns(columns),
            None => Solver::new(&self.ambient, &basis.inclusion).solve(members).expect("they are members"),
        })
    }

    /// As [`Self::coordinates`], on any basis of the subgroup.
    pub fn coordinates_on(&self, basis: &Basis, members: &Matrix) -> Matrix {
        let picks_coordinates =
            |columns| basis.group.reduce(basis.inclusion.select_columns(columns)) == basis.group.identity();
        if self.span.coordinate_columns().is_none_or(picks_coordinates) {
            return self.coordinates(basis, members);
        }
        basis.group.reduce(Solver::new(&self.ambient, &basis.inclusion).solve(members).expect("they are members"))
    }

    /// The ambient group modulo this one.
    pub fn quotient(&self) -> Quotient {
        if self.ambient.is_free() {
            return self.span.quotient();
        }
        let mut relations = self.spanning_rows();
        relations.append(&self.ambient.relations());
        let quotient = Echelon::of(relations).quotient();
        Quotient { section: self.ambient.reduce(quotient.section), ..quotient }
    }
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.ambient == other.ambient && self.order() == other.order() && self.contains(&other.spanning_rows())
    }
}

#[cfg(test)]
mod tests;
