//! A finite module as one matrix for each generator of the ring.

use super::Spinning;
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup, kernel};
use num_integer::Integer;
use std::ops::Range;
use std::sync::Arc;

/// An abelian group, and for each generator of a ring the matrix by which it acts. Cloning is cheap.
///
/// Row i of a matrix is the image of additive generator i, so the ring's a·b has the matrix of b times that of a.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representation {
    group: AbelianGroup,
    actions: Arc<[Matrix]>,
}

/// A submodule on additive generators of its own.
#[derive(Clone, Debug)]
pub struct Submodule {
    pub module: Representation,
    pub inclusion: Matrix,
}

/// A quotient module. Row i of `section`, which is seldom a map, is a preimage of additive generator i.
#[derive(Clone, Debug)]
pub struct QuotientModule {
    pub module: Representation,
    pub projection: Matrix,
    pub section: Matrix,
}

impl Representation {
    /// The matrices are reduced. The caller knows them to be well defined ([`AbelianGroup::ill_defined_row`]).
    pub fn new(group: AbelianGroup, actions: Vec<Matrix>) -> Self {
        assert!(actions.iter().all(|action| action.rows() == group.rank()));
        Self { actions: actions.into_iter().map(|action| group.reduce(action)).collect(), group }
    }

    /// The zero module over a ring with so many generators.
    pub fn zero(generators: usize) -> Self {
        Self::direct_sum(generators, &[])
    }

    /// The direct sum of modules over a ring with so many generators.
    pub fn direct_sum(generators: usize, parts: &[&Self]) -> Self {
        let group = AbelianGroup::direct_sum(parts.iter().map(|part| &part.group));
        let blocks = |generator: usize| parts.iter().map(|part| &part.actions[generator]).collect::<Vec<&Matrix>>();
        let actions = (0..generators).map(|generator| Matrix::block_diagonal(group.modulus(), &blocks(generator)));
        Self { actions: actions.collect(), group }
    }

    pub fn power(&self, copies: usize) -> Self {
        Self::direct_sum(self.actions.len(), &vec![self; copies])
    }

    pub fn group(&self) -> &AbelianGroup {
        &self.group
    }

    pub fn actions(&self) -> &[Matrix] {
        &self.actions
    }

    /// The number of additive generators.
    pub fn rank(&self) -> usize {
        self.group.rank()
    }

    pub fn order(&self) -> Natural {
        self.group.order()
    }

    pub fn is_zero(&self) -> bool {
        self.group.is_zero()
    }

    /// A generator times each row. A row may be several elements side by side: an element of a power of the module.
    pub fn act(&self, generator: usize, vectors: &Matrix) -> Matrix {
        let (rows, columns, action) = (vectors.rows(), vectors.columns(), &self.actions[generator]);
        if columns == self.rank() {
            return self.group.apply(vectors, action);
        }
        let elements = vectors.clone().reshaped(rows * columns / self.rank(), self.rank());
        self.group.apply(&elements, action).reshaped(rows, columns)
    }

    /// The submodule that the rows generate.
    pub fn spin(&self, vectors: &Matrix) -> Subgroup {
        Spinning::new(self, vectors).into_span()
    }

    /// Those rows that are not in the submodule which the rows before them generate.
    pub fn generators_among(&self, vectors: &Matrix) -> Matrix {
        let (mut spinning, mut needed) = (Spinning::empty(self, 1), self.group.zeros(0));
        for vector in vectors.each_row() {
            if !spinning.span().is_whole() && !spinning.span().contains(&vector) {
                spinning.push(&vector);
                needed.append(&vector);
            }
        }
        needed
    }

    /// A few generators of a submodule, chosen from its canonical additive ones. Fewer may do.
    pub fn few_generators(&self, submodule: &Subgroup) -> Matrix {
        let reversed = |rows: &Matrix| rows.select_rows(&(0..rows.rows()).rev().collect::<Vec<usize>>());
        reversed(&self.generators_among(&reversed(&self.generators_among(&submodule.generators()))))
    }

    /// A subgroup that the ring keeps in itself, as a module.
    pub fn submodule(&self, subgroup: &Subgroup) -> Submodule {
        let basis = subgroup.basis();
        let images = self.actions.iter().map(|action| self.group.apply(&basis.inclusion, action));
        let images = Matrix::stack(self.group.modulus(), self.rank(), images);
        let (coordinates, rank) = (subgroup.coordinates(&basis, &images), basis.group.rank());
        let actions = (0..self.actions.len()).map(|index| coordinates.row_range(index * rank..(index + 1) * rank));
        Submodule { module: Self { actions: actions.collect(), group: basis.group }, inclusion: basis.inclusion }
    }

    /// The quotient by a subgroup that the ring keeps in itself.
    pub fn quotient(&self, subgroup: &Subgroup) -> QuotientModule {
        let quotient = subgroup.quotient();
        let module = self.transported(quotient.group, &quotient.section, &quotient.projection);
        QuotientModule { module, projection: quotient.projection, section: quotient.section }
    }

    /// The module on `group` in which a generator acts as `into`, then its action here, then `back`.
    pub fn transported(&self, group: AbelianGroup, into: &Matrix, back: &Matrix) -> Self {
        let actions = self.actions.iter().map(|action| group.apply(&self.group.apply(into, action), back));
        Self { actions: actions.collect(), group }
    }

    /// M/dM, on those additive generators that do not vanish in it.
    pub fn modulo(&self, divisor: &Natural) -> QuotientModule {
        if divisor == self.group.exponent() && self.group.is_free() {
            let identity = self.group.identity();
            return QuotientModule { module: self.clone(), projection: identity.clone(), section: identity };
        }
        let order = |index: usize| self.group.orders()[index].gcd(divisor);
        let kept: Vec<usize> = (0..self.rank()).filter(|&index| order(index) != Natural::from(1u8)).collect();
        let group = AbelianGroup::new(kept.iter().map(|&index| order(index)).collect());
        let section = Matrix::unit_rows(self.group.modulus(), self.rank(), kept.iter().copied());
        let projection = group.reduce(section.over(group.modulus()).transpose());
        QuotientModule { module: self.restricted(group, &kept), projection, section }
    }

    /// The module on `group` whose matrices are the rows and columns `kept` of these.
    pub fn restricted(&self, group: AbelianGroup, kept: &[usize]) -> Self {
        let restrict = |action: &Matrix| match kept.len() == self.rank() {
            true => action.over(group.modulus()),
            false => action.select_rows(kept).select_columns(kept),
        };
        let actions = self.actions.iter().map(restrict).collect();
        Self::new(group, actions)
    }

    /// The direct summands that the matrices show as blocks on their diagonals, as ranges of additive generators.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for row in 0..self.rank() {
            let mut block = blocks.pop_if(|last| last.end > row).unwrap_or(row..row + 1);
            for action in self.actions.iter() {
                let first = action.first_nonzero(row, 0).unwrap_or(row);
                while let Some(earlier) = blocks.pop_if(|earlier| earlier.end > first) {
                    block.start = earlier.start;
                }
                while let Some(column) = action.first_nonzero(row, block.end) {
                    block.end = column + 1;
                }
            }
            blocks.push(block);
        }
        blocks
    }

    /// One of the [`Self::blocks`], as a module.
    pub fn block(&self, range: Range<usize>) -> Self {
        let actions = self.actions.iter().map(|action| action.block(range.clone(), range.clone())).collect();
        Self::new(self.group.part(range), actions)
    }

    /// The elements that a multiple kills.
    pub fn torsion(&self, multiple: &Natural) -> Subgroup {
        kernel(&self.group, &self.group, &self.group.reduce(self.group.identity().scaled(multiple)))
    }

    /// The characters, on the dual basis: a module over the opposite ring. The dual of the dual is this module.
    pub fn dual(&self) -> Self {
        let actions = self.actions.iter().map(|action| self.group.dual_map(&self.group, action));
        Self { group: self.group.clone(), actions: actions.collect() }
    }

    /// Whether a matrix is a well-defined map to `target` that commutes with every generator.
    pub fn is_homomorphism(&self, target: &Self, map: &Matrix) -> bool {
        map.rows() == self.rank() && map.columns() == target.rank() && self.are_homomorphisms(target, map)
    }

    /// As [`Self::is_homomorphism`], for several maps side by side.
    pub(super) fn are_homomorphisms(&self, target: &Self, maps: &Matrix) -> bool {
        let commutes = |index: usize| target.group.apply(&self.actions[index], maps) == target.act(index, maps);
        target.group.ill_defined_row(&self.group, maps).is_none() && (0..self.actions.len()).all(commutes)
    }
}
