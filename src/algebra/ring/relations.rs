//! Every ring by generators and relations over Z. Matrices are a module just when they satisfy these.

use super::quiver::Quiver;
use super::shape::{Shape, Unit, Units};
use super::{Construction, Ring};
use crate::algebra::groebner::{ModuleRelations, Presentation};
use crate::algebra::{Element, limits};
use crate::error::Result;

/// What a list of relations is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// To check matrices, for which fewer are better.
    Check,
    /// The same, where the group is known to be a module over the scalars, and every generator linear over them.
    CheckOverScalars,
    /// To begin a Gröbner basis, which redundant ones can help.
    Completion,
    /// The same, where it goes without saying that the generators commute.
    CommutativeCompletion,
}

impl Ring {
    pub(in crate::algebra) fn relations(&self, need: Need) -> Result<Vec<Element>> {
        Ok(match self.construction() {
            Construction::Scalars(_) if need == Need::CheckOverScalars => Vec::new(),
            Construction::Scalars(scalars) => scalars.relations(),
            Construction::Extension(base, shape) => {
                [self.relations_of_base(need)?, Element::moved(&shape.relations()?, base.generator_count(), false)]
                    .concat()
            }
            Construction::Quotient(quotient) => [quotient.base.relations(need)?, quotient.relations.clone()].concat(),
            Construction::Product(left, right) => {
                product_relations([left, right], if need == Need::CheckOverScalars { Need::Check } else { need })?
            }
            Construction::Opposite(base) => Element::moved(&base.relations(need)?, 0, true),
            Construction::Structure(_) => self.table()?.relations(need),
        })
    }

    /// For an extension: the relations of its base, and those that make generators commute.
    pub(in crate::algebra) fn relations_of_base(&self, need: Need) -> Result<Vec<Element>> {
        let Construction::Extension(base, shape) = self.construction() else { return self.relations(need) };
        let offset = base.generator_count();
        let mut relations = base.relations(need)?;
        let first = match need {
            Need::CommutativeCompletion => self.generator_count(),
            Need::Check | Need::Completion => 0,
            Need::CheckOverScalars => base.scalar_generators(),
        };
        let ends = |new: usize| first..if matches!(shape, Shape::Central(_)) { new } else { offset };
        let count: usize = (offset..self.generator_count()).map(|new| ends(new).len()).sum();
        limits::within(&count.into(), limits::TERMS, "this ring", "pairs of generators that must commute")?;
        for new in offset..self.generator_count() {
            relations.extend(ends(new).map(|old| Element::commutator(old, new)));
        }
        Ok(relations)
    }

    /// Hands the ring's presentation, and that of a module over it if there is one, to `work`.
    pub(in crate::algebra) fn with_presentation<T>(
        &self,
        module: Option<ModuleRelations>,
        work: impl FnOnce(Presentation) -> Result<T>,
    ) -> Result<T> {
        let commutative = self.is_evidently_commutative();
        let relations = self.relations(if commutative { Need::CommutativeCompletion } else { Need::Completion })?;
        work(Presentation { generators: self.generator_count(), commutative, relations: &relations, module })
    }
}

fn product_relations(factors: [&Ring; 2], need: Need) -> Result<Vec<Element>> {
    let total = factors[0].generator_count() + factors[1].generator_count();
    let identities = [total, total + 1].map(Element::generator);
    let (mut relations, mut offset) = (orthogonal_idempotents(&identities), 0);
    for (factor, identity) in factors.into_iter().zip(identities) {
        for generator in (offset..offset + factor.generator_count()).map(Element::generator) {
            relations.extend(between(&identity, generator, &identity));
        }
        let own = Element::moved(&factor.relations(need)?, offset, false);
        relations.extend(own.iter().map(|relation| {
            // A term with a generator in it lies in this factor already.
            let placed = |term: &Element| if term.is_word() { term.clone() } else { term.clone() * identity.clone() };
            Element::sum(relation.terms().iter().map(placed))
        }));
        offset += factor.generator_count();
    }
    Ok(relations)
}

/// The relations that make these orthogonal idempotents with sum 1.
fn orthogonal_idempotents(all: &[Element]) -> Vec<Element> {
    let squares = all.iter().map(|e| e.clone().power(2u8) - e.clone());
    let pairs = all.iter().flat_map(|e| all.iter().filter(move |f| e != *f).map(|f| e.clone() * f.clone()));
    squares.chain(pairs).chain([Element::sum(all.iter().cloned()) - Element::one()]).collect()
}

/// left·x = x = x·right.
fn between(left: &Element, x: Element, right: &Element) -> [Element; 2] {
    [left.clone() * x.clone() - x.clone(), x.clone() * right.clone() - x]
}

impl Shape {
    fn relations(&self) -> Result<Vec<Element>> {
        Ok(match self {
            Self::Central(_) | Self::Free(_) => Vec::new(),
            Self::Group(group) => group.relations()?,
            Self::Matrices(units) if units.triangular => triangular_relations(units),
            Self::Matrices(units) => matrix_relations(units),
            Self::Paths(quiver) => path_relations(quiver),
        })
    }
}

/// The other products follow from e_ij = e_i1·e_1j and e_1i·e_j1 = δ_ij·e_11, which are 2n² relations and not n⁴.
fn matrix_relations(units: &Units) -> Vec<Element> {
    let e = |row, column| units.generator(row, column);
    let pair = |&Unit { row: i, column: j }: &Unit| {
        [e(i, 0) * e(0, j) - e(i, j), e(0, i) * e(j, 0) - if i == j { e(0, 0) } else { Element::ZERO }]
    };
    units.all.iter().flat_map(pair).chain([Element::sum((0..units.size).map(|i| e(i, i))) - Element::one()]).collect()
}

/// The triangular matrices are the paths along a line.
fn triangular_relations(units: &Units) -> Vec<Element> {
    let e = |row, column| units.generator(row, column);
    let mut relations = orthogonal_idempotents(&(0..units.size).map(|i| e(i, i)).collect::<Vec<_>>());
    for &Unit { row: i, column: j } in &units.all {
        match j - i {
            0 => {}
            1 => relations.extend(between(&e(i, i), e(i, j), &e(j, j))),
            _ => relations.push(e(i, i + 1) * e(i + 1, j) - e(i, j)),
        }
    }
    relations
}

fn path_relations(quiver: &Quiver) -> Vec<Element> {
    let vertices: Vec<Element> = (0..quiver.vertices).map(Element::generator).collect();
    let arrows = quiver.arrows.iter().enumerate().flat_map(|(index, ends)| {
        between(&vertices[ends.target], Element::generator(quiver.vertices + index), &vertices[ends.source])
    });
    orthogonal_idempotents(&vertices).into_iter().chain(arrows).collect()
}
