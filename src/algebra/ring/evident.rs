//! What the construction of a finite ring shows of its idempotents and its radical.

use super::shape::Shape;
use super::table::in_product;
use super::{Construction, Ring};
use crate::algebra::{Element, Representation};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Subgroup};
use num_traits::Zero;

/// Elements a for which Σ a·R is a two-sided ideal.
#[derive(Default)]
struct Candidates {
    /// Their ideal is nilpotent.
    certain: Vec<Element>,
    /// Variables and arrows, which relations often make nilpotent.
    likely: Vec<Element>,
}

impl Ring {
    /// Orthogonal idempotents whose sum is 1: vertices, diagonal matrix units and factors. Some may be 0.
    pub fn evident_idempotents(&self) -> Vec<Element> {
        match self.construction() {
            Construction::Scalars(_) | Construction::Structure(_) => vec![Element::one()],
            Construction::Quotient(quotient) => quotient.base.evident_idempotents(),
            Construction::Opposite(base) => base.evident_idempotents(),
            Construction::Product(left, right) => joined(left, right, Self::evident_idempotents),
            Construction::Extension(base, shape @ (Shape::Matrices(_) | Shape::Paths(_))) => {
                let inner = base.evident_idempotents();
                let mut idempotents = Vec::new();
                for key in shape.identity() {
                    let outer = shape.word(&key, base.generator_count());
                    idempotents.extend(inner.iter().map(|idempotent| idempotent.clone() * outer.clone()));
                }
                idempotents
            }
            Construction::Extension(base, _) => base.evident_idempotents(),
        }
    }

    /// The generators that are the vertices, for a path algebra or a quotient of one.
    pub fn vertex_generators(&self) -> Option<std::ops::Range<usize>> {
        let quiver = self.quiver()?;
        let end = self.generator_count() - quiver.arrows.len();
        Some(end - quiver.vertices..end)
    }

    /// Whether it is Z, or the polynomials in one variable over a field.
    pub fn is_principal_domain(&self) -> bool {
        match self.construction() {
            Construction::Scalars(scalars) => scalars.characteristic().is_zero(),
            Construction::Extension(..) => self.has_one_variable(),
            _ => false,
        }
    }

    /// The ring modulo an ideal that is quickly seen to be nilpotent. Every simple module is a factor of it.
    pub fn modulo_evident_radical(&self) -> Result<Representation> {
        let table = self.table()?;
        let regular = &table.regular;
        let operators = |elements: &[Element]| elements.iter().map(|it| it.matrix_on(regular)).collect::<Vec<_>>();
        let candidates = self.candidates();
        let mut nilpotent = operators(&candidates.certain);
        let likely = operators(&candidates.likely);
        if long_words_vanish(regular, &likely, &table.one) {
            nilpotent.extend(likely);
        }
        let mut ideal = Subgroup::zero(regular.group());
        for operator in &nilpotent {
            let rows: Vec<usize> = operator.nonzero_rows();
            ideal.insert(&operator.select_rows(&rows));
        }
        Ok(if ideal.is_zero() { regular.clone() } else { regular.quotient(&ideal).module })
    }

    fn candidates(&self) -> Candidates {
        match self.construction() {
            Construction::Scalars(_) | Construction::Structure(_) => Candidates::default(),
            Construction::Quotient(quotient) => quotient.base.candidates(),
            Construction::Opposite(base) => base.candidates(),
            Construction::Product(left, right) => Candidates {
                certain: joined(left, right, |factor| factor.candidates().certain),
                likely: joined(left, right, |factor| factor.candidates().likely),
            },
            Construction::Extension(base, shape) => {
                let mut candidates = base.candidates();
                let own = (base.generator_count()..self.generator_count()).map(Element::generator);
                match shape {
                    Shape::Central(_) | Shape::Free(_) => candidates.likely.extend(own),
                    Shape::Paths(quiver) => candidates.likely.extend(own.skip(quiver.vertices)),
                    Shape::Matrices(units) if units.triangular => {
                        let above = own.zip(&units.all).filter(|(_, unit)| unit.row < unit.column);
                        candidates.certain.extend(above.map(|(generator, _)| generator));
                    }
                    Shape::Group(group) if is_one_prime(group.order(), base.characteristic()) => {
                        candidates.certain.extend(own.map(|generator| generator - Element::one()));
                    }
                    Shape::Matrices(_) | Shape::Group(_) => {}
                }
                candidates
            }
        }
    }
}

/// Some elements of each factor, in the product.
fn joined(left: &Ring, right: &Ring, elements: impl Fn(&Ring) -> Vec<Element>) -> Vec<Element> {
    let counts = [left.generator_count(), right.generator_count()];
    let mut all = Vec::new();
    for (side, factor) in [left, right].into_iter().enumerate() {
        all.extend(elements(factor).iter().map(|element| in_product(element, side, counts)));
    }
    all
}

/// Whether the two numbers are evidently powers of one prime.
fn is_one_prime(order: Result<Natural>, characteristic: Result<Natural>) -> bool {
    let (Ok(order), Ok(characteristic)) = (order, characteristic) else { return false };
    if characteristic.is_zero() {
        return false;
    }
    let primes = crate::linalg::primes::evident_factors(&(order * characteristic));
    primes.factors.len() == 1 && primes.cofactor == Natural::from(1u8)
}

/// Whether every long word in the operators kills `one`. The search ends early, with "no", if it grows costly.
fn long_words_vanish(regular: &Representation, operators: &[Matrix], one: &Matrix) -> bool {
    let group = regular.group();
    let mut level = one.clone();
    let mut budget = 8 * group.rank();
    while level.rows() > 0 {
        let Some(left) = budget.checked_sub(level.rows()) else { return false };
        budget = left;
        let images = operators.iter().map(|operator| group.apply(&level, operator));
        let next = Subgroup::span(group, &Matrix::stack(group.modulus(), group.rank(), images));
        if !next.is_zero() && next.contains(&level) {
            return false;
        }
        level = next.spanning_rows();
    }
    true
}
