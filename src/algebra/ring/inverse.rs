//! Inverses of units, also in rings that have no table.

use super::shape::Shape;
use super::{Construction, Ring};
use crate::algebra::element::Operators;
use crate::algebra::groebner::Effort;
use crate::algebra::wording::{counted, shortened};
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Solver;

impl Ring {
    pub fn inverse(&self, element: &Element) -> Result<Element> {
        let shown = || shortened(&self.display(element), 80);
        match self.evident_inverse(element).map_or_else(|| self.solved_inverse(element), |found| Ok(Some(found))) {
            Ok(Some(inverse)) => Ok(inverse),
            Ok(None) => Err(Error::Invalid(format!("{} is not a unit of {self}, so it has no inverse", shown()))),
            Err(Error::Limit(_)) => Err(Error::Limit(format!(
                "no inverse of {} in {self} was found within the limit of {}",
                shown(),
                counted(self.steps(), "step", "steps")
            ))),
            Err(error) => Err(error),
        }
    }

    pub(super) fn steps(&self) -> u64 {
        if let Construction::Quotient(quotient) = self.construction() { quotient.steps } else { limits::DEFAULT_STEPS }
    }

    /// The inverse of a product of group elements and invertible scalars.
    fn evident_inverse(&self, element: &Element) -> Option<Element> {
        match (element, self.construction()) {
            (Element::Product(factors), _) => factors
                .iter()
                .rev()
                .map(|factor| self.evident_inverse(factor))
                .collect::<Option<Vec<_>>>()
                .map(Element::product),
            (Element::Power(base, exponent), _) => Some(self.evident_inverse(base)?.power(exponent.clone())),
            (Element::Integer(value), _) if value.bits() == 1 => Some(element.clone()),
            (Element::Sum(_) | Element::Shared(_), _) => None,
            (Element::Generator(index), Construction::Extension(base, shape)) if *index >= base.generator_count() => {
                let Shape::Group(group) = shape else { return None };
                Some(element.clone().power(group.generators()[index - base.generator_count()].order() - 1u8))
            }
            (_, Construction::Extension(base, _)) => base.evident_inverse(element),
            (_, Construction::Quotient(quotient)) => quotient.base.evident_inverse(element),
            (_, Construction::Opposite(base)) => Some(base.evident_inverse(element)?.reversed()),
            (_, Construction::Scalars(_)) => self.solved_inverse(element).ok()?,
            (_, Construction::Product(..) | Construction::Structure(_)) => None,
        }
    }

    fn solved_inverse(&self, element: &Element) -> Result<Option<Element>> {
        if let Some(table) = self.evident_rank().and_then(|_| self.table().ok()) {
            let (group, multiples) = (table.regular.group(), Operators::new(&table.regular).matrix(element));
            let inverse = Solver::new(group, &multiples).solve(&table.one);
            return inverse.map(|inverse| Ok(self.elements(&group.reduce(inverse))?.remove(0))).transpose();
        }
        let effort = Effort { steps: self.steps(), quick: false };
        self.with_presentation(None, |ring| {
            let Some(inverse) = ring.left_inverse(element, effort)? else {
                return Ok(None);
            };
            // In an infinite ring a left inverse need not be a right one. It is if it has a left inverse of its own.
            Ok((ring.commutative || ring.left_inverse(&inverse, effort)?.is_some()).then_some(inverse))
        })
    }
}
