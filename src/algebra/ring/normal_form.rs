//! Normal forms of elements. They need no table, except in a ring that is given by one.

use super::shape::{Key, Shape};
use super::table::in_product;
use super::{Construction, Pace, Ring};
use crate::algebra::element::Arithmetic;
use crate::algebra::groebner::Effort;
use crate::algebra::group::Permutation;
use crate::algebra::wording::{counted, shortened};
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use std::collections::BTreeMap;

impl Ring {
    /// The element as a sum of integer multiples of words. Equal elements give the same sum, except in some infinite
    /// noncommutative rings, so compare by [`Self::is_zero`].
    pub fn normal_form(&self, element: &Element) -> Result<Element> {
        match self.construction() {
            _ if element.is_zero() => Ok(Element::ZERO),
            Construction::Scalars(scalars) if scalars.degree() == 1 => {
                element.evaluate(Residues(scalars.characteristic().clone().into())).map(Element::Integer)
            }
            Construction::Scalars(_) | Construction::Structure(_) => {
                Ok(self.elements(&self.vector(element)?)?.remove(0))
            }
            Construction::Extension(base, shape) => {
                let extension = Extension { base, shape };
                match element.evaluate(extension) {
                    // Long sums multiply faster in the table.
                    Err(Error::Limit(_)) if self.evident_rank().is_some() && self.table().is_ok() => {
                        Ok(self.elements(&self.vector(element)?)?.remove(0))
                    }
                    value => extension.written(value?),
                }
            }
            Construction::Quotient(quotient) => quotient.model(Pace::Thorough)?.normal_form(element),
            Construction::Product(left, right) => {
                let counts = [left.generator_count(), right.generator_count()];
                let side = |side: usize, factor: &Self| {
                    let projected = element.substituted(|index| match index.checked_sub(side * counts[0]) {
                        Some(own) if own < counts[side] => Element::generator(own),
                        _ => Element::integer(index == counts[0] + counts[1] + side),
                    });
                    Ok(in_product(&factor.normal_form(&projected)?, side, counts))
                };
                Ok(side(0, left)? + side(1, right)?)
            }
            Construction::Opposite(base) => Ok(base.normal_form(&element.reversed())?.reversed()),
        }
    }

    /// Whether the element is 0 in the ring. It is an error if the steps show neither that nor the opposite.
    pub fn is_zero(&self, element: &Element) -> Result<bool> {
        self.is_normal_form_of_zero(&self.normal_form(element)?, Pace::Thorough)
    }

    /// The same, for an element that is in normal form.
    pub(super) fn is_normal_form_of_zero(&self, reduced: &Element, pace: Pace) -> Result<bool> {
        if reduced.is_zero() || self.has_unique_normal_forms(pace)? {
            return Ok(reduced.is_zero());
        }
        let effort = Effort { steps: self.steps(), quick: pace == Pace::Quick };
        self.with_presentation(None, |ring| ring.is_zero(reduced, effort)).map_err(|_| {
            Error::Limit(format!(
                "whether {} is 0 in {self} was not settled within the limit of {}",
                shortened(&self.display(reduced), 80),
                counted(effort.steps, "step", "steps")
            ))
        })
    }

    pub(super) fn has_unique_normal_forms(&self, pace: Pace) -> Result<bool> {
        match self.construction() {
            Construction::Scalars(_) | Construction::Structure(_) => Ok(true),
            Construction::Extension(base, _) | Construction::Opposite(base) => base.has_unique_normal_forms(pace),
            Construction::Quotient(quotient) => quotient.model(pace)?.has_unique_normal_forms(pace),
            Construction::Product(left, right) => {
                Ok(left.has_unique_normal_forms(pace)? && right.has_unique_normal_forms(pace)?)
            }
        }
    }

    /// In a group ring, h⁻¹g for an element g − h. It fixes whatever the element kills.
    pub(in crate::algebra) fn fixing_element(&self, element: &Element) -> Option<Permutation> {
        let Construction::Extension(base, shape) = self.construction() else { return None };
        let extension = Extension { base, shape };
        let terms = extension.normalised(extension.terms(element.evaluate(extension).ok()?)).ok()?;
        let [(Key::Permutation(g), a), (Key::Permutation(h), b)] = terms.iter().collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_difference = base.normal_form(&(a.clone() + b.clone())).ok()?.is_zero() && base.inverse(a).is_ok();
        is_difference.then(|| h.inverse().after(g))
    }

    /// A sum of distinct words in normal form, where that is quick to find.
    pub(in crate::algebra) fn tidied(&self, sum: Element) -> Element {
        if self.is_polynomial_ring() || self.size(Pace::Quick).is_err() {
            sum
        } else {
            self.normal_form(&sum).unwrap_or(sum)
        }
    }

    /// The value of an expression that has no generator in it, where this ring is Z or Z/n.
    pub(in crate::algebra) fn integer_value(&self, element: &Element) -> Option<BigInt> {
        self.normal_form(element).ok()?.as_integer().cloned()
    }

    /// Whether it is made of scalars, variables and relations only, so that it has no better words than a Gröbner basis gives.
    fn is_polynomial_ring(&self) -> bool {
        match self.construction() {
            Construction::Scalars(_) => true,
            Construction::Extension(base, Shape::Central(_) | Shape::Free(_)) => base.is_polynomial_ring(),
            Construction::Quotient(quotient) => quotient.base.is_polynomial_ring(),
            _ => false,
        }
    }
}

/// The integers modulo this, or all of them for 0.
struct Residues(BigInt);

impl Arithmetic for Residues {
    type Value = BigInt;

    fn integer(&mut self, value: &BigInt) -> Result<BigInt> {
        Ok(if self.0.is_zero() { value.clone() } else { value.mod_floor(&self.0) })
    }

    fn generator(&mut self, _: usize) -> Result<BigInt> {
        Err(Error::Invalid("an integer is needed here".to_owned()))
    }

    fn add(&mut self, left: BigInt, right: BigInt) -> Result<BigInt> {
        self.integer(&(left + right))
    }

    fn multiply(&mut self, left: BigInt, right: &BigInt) -> Result<BigInt> {
        limits::integer_bits(left.bits() + right.bits())?;
        self.integer(&(left * right))
    }
}

#[derive(Clone, Copy)]
struct Extension<'a> {
    base: &'a Ring,
    shape: &'a Shape,
}

/// Coefficients are expressions in the base, and are put in normal form only where they would otherwise pile up.
#[derive(Clone)]
enum Value {
    Base(Element),
    Terms(BTreeMap<Key, Element>),
}

impl Extension<'_> {
    fn terms(self, value: Value) -> BTreeMap<Key, Element> {
        match value {
            Value::Base(element) => self.shape.identity().into_iter().map(|key| (key, element.clone())).collect(),
            Value::Terms(terms) => terms,
        }
    }

    fn normalised(self, terms: BTreeMap<Key, Element>) -> Result<BTreeMap<Key, Element>> {
        let terms = terms.into_iter().map(|(key, coefficient)| Ok((key, self.base.normal_form(&coefficient)?)));
        terms.filter(|term| !matches!(term, Ok((_, coefficient)) if coefficient.is_zero())).collect()
    }

    fn written(self, value: Value) -> Result<Element> {
        let terms = self.normalised(self.terms(value))?.into_iter();
        let spelled = terms.map(|(key, coefficient)| Ok((self.shape.spelled(key)?, coefficient)));
        let (spelled, offset) = (spelled.collect::<Result<BTreeMap<Key, Element>>>()?, self.base.generator_count());
        Ok(Element::sum(
            spelled.iter().map(|(key, coefficient)| coefficient.distributed(&self.shape.word(key, offset))),
        ))
    }
}

/// The terms, counting those of the coefficients, and a long integer as several.
fn weight(terms: &BTreeMap<Key, Element>) -> usize {
    let of_term = |term: &Element| match term {
        Element::Product(factors) => factors[0].as_integer().map_or(1, limits::weight),
        other => other.as_integer().map_or(1, limits::weight),
    };
    terms.values().flat_map(Element::terms).map(of_term).sum()
}

fn add_term(terms: &mut BTreeMap<Key, Element>, key: Key, coefficient: Element) {
    let total = terms.entry(key).or_insert(Element::ZERO);
    *total = std::mem::replace(total, Element::ZERO) + coefficient;
}

impl Arithmetic for Extension<'_> {
    type Value = Value;

    fn integer(&mut self, value: &BigInt) -> Result<Value> {
        Ok(Value::Base(Element::Integer(value.clone())))
    }

    fn generator(&mut self, index: usize) -> Result<Value> {
        Ok(match index.checked_sub(self.base.generator_count()) {
            Some(own) => Value::Terms(BTreeMap::from([(self.shape.generator(own), Element::one())])),
            None => Value::Base(Element::generator(index)),
        })
    }

    fn add(&mut self, left: Value, right: Value) -> Result<Value> {
        let (mut sum, terms) = match (left, right) {
            (Value::Base(left), Value::Base(right)) => return Ok(Value::Base(left + right)),
            (left, right) => (self.terms(left), self.terms(right)),
        };
        terms.into_iter().for_each(|(key, coefficient)| add_term(&mut sum, key, coefficient));
        Ok(Value::Terms(sum))
    }

    fn multiply(&mut self, left: Value, right: &Value) -> Result<Value> {
        let (left, right) = match (left, right) {
            (Value::Base(left), Value::Base(right)) => return Ok(Value::Base(left * right.clone())),
            (Value::Base(left), Value::Terms(right)) => {
                return Ok(Value::Terms(
                    right.iter().map(|(key, it)| (key.clone(), left.clone() * it.clone())).collect(),
                ));
            }
            (Value::Terms(left), Value::Base(right)) => {
                return Ok(Value::Terms(left.into_iter().map(|(key, it)| (key, it * right.clone())).collect()));
            }
            (Value::Terms(left), Value::Terms(right)) => (left, right),
        };
        limits::term_products(weight(&left), weight(right))?;
        let mut product = BTreeMap::new();
        for (first, a) in &left {
            checkpoint();
            for (second, b) in right {
                if let Some(key) = first.times(second)? {
                    add_term(&mut product, key, a.clone() * b.clone());
                }
            }
            limits::terms(product.len())?;
        }
        Ok(Value::Terms(self.normalised(product)?))
    }

    fn power(&mut self, base: Value, exponent: &Natural) -> Result<Value> {
        match base {
            Value::Base(element) => Ok(Value::Base(element.power(exponent.clone()))),
            Value::Terms(terms) => {
                let base = Value::Terms(self.normalised(terms)?);
                self.power_by_squaring(base, exponent)
            }
        }
    }

    fn share(&mut self, value: Value) -> Value {
        if let Value::Base(element) = value { Value::Base(element.shared()) } else { value }
    }
}
