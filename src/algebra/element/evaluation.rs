//! The value of an expression, in anything that can add and multiply.

use super::Element;
use crate::error::Result;
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::collections::HashMap;
use std::sync::Arc;

/// A ring in which the generators have values.
pub trait Arithmetic {
    type Value: Clone;

    fn integer(&mut self, value: &BigInt) -> Result<Self::Value>;
    fn generator(&mut self, index: usize) -> Result<Self::Value>;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    fn multiply(&mut self, left: Self::Value, right: &Self::Value) -> Result<Self::Value>;

    /// The exponent is positive.
    fn power(&mut self, base: Self::Value, exponent: &Natural) -> Result<Self::Value> {
        self.power_by_squaring(base, exponent)
    }

    fn power_by_squaring(&mut self, base: Self::Value, exponent: &Natural) -> Result<Self::Value> {
        (0..exponent.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
            checkpoint();
            let square = self.multiply(power.clone(), &power)?;
            if exponent.bit(bit) { self.multiply(square, &base) } else { Ok(square) }
        })
    }

    /// Prepares a value to be cloned often.
    fn share(&mut self, value: Self::Value) -> Self::Value {
        value
    }
}

/// Evaluates expressions, and remembers the values of their shared parts.
pub struct Evaluator<'a, A: Arithmetic> {
    arithmetic: A,
    known: HashMap<*const Element, A::Value>,
    /// The expressions outlive `known`, so no address in it is used again.
    expressions: std::marker::PhantomData<&'a Element>,
}

impl<'a, A: Arithmetic> Evaluator<'a, A> {
    pub fn new(arithmetic: A) -> Self {
        Self { arithmetic, known: HashMap::new(), expressions: std::marker::PhantomData }
    }

    pub fn value(&mut self, element: &'a Element) -> Result<A::Value> {
        checkpoint();
        match element {
            Element::Integer(value) => self.arithmetic.integer(value),
            Element::Generator(index) => self.arithmetic.generator(*index),
            Element::Sum(terms) => self.fold(terms, A::add),
            Element::Product(factors) => {
                self.fold(factors, |arithmetic, left, right| arithmetic.multiply(left, &right))
            }
            Element::Power(base, exponent) => {
                let base = self.value(base)?;
                self.arithmetic.power(base, exponent)
            }
            Element::Shared(part) => {
                if let Some(value) = self.known.get(&Arc::as_ptr(part)) {
                    return Ok(value.clone());
                }
                let value = self.value(part)?;
                let value = self.arithmetic.share(value);
                self.known.insert(Arc::as_ptr(part), value.clone());
                Ok(value)
            }
        }
    }

    fn fold(
        &mut self,
        parts: &'a [Element],
        combine: impl Fn(&mut A, A::Value, A::Value) -> Result<A::Value>,
    ) -> Result<A::Value> {
        let first = self.value(&parts[0])?;
        parts[1..].iter().try_fold(first, |total, part| {
            let value = self.value(part)?;
            combine(&mut self.arithmetic, total, value)
        })
    }
}

/// Rewrites an expression in other generators, with its products in the same or the opposite order.
struct Substitution<F> {
    image: F,
    reversed: bool,
}

impl<F: Fn(usize) -> Element> Arithmetic for Substitution<F> {
    type Value = Element;

    fn integer(&mut self, value: &BigInt) -> Result<Element> {
        Ok(Element::Integer(value.clone()))
    }

    fn generator(&mut self, index: usize) -> Result<Element> {
        Ok((self.image)(index))
    }

    fn add(&mut self, left: Element, right: Element) -> Result<Element> {
        Ok(left + right)
    }

    fn multiply(&mut self, left: Element, right: &Element) -> Result<Element> {
        Ok(if self.reversed { right.clone() * left } else { left * right.clone() })
    }

    fn power(&mut self, base: Element, exponent: &Natural) -> Result<Element> {
        Ok(base.power(exponent.clone()))
    }

    fn share(&mut self, value: Element) -> Element {
        value.shared()
    }
}

/// Counts letters, with powers written as products.
enum Count {
    /// In all the terms together, an integer being one.
    Length,
    /// In the longest word, once multiplied out.
    Degree,
}

impl Arithmetic for Count {
    type Value = u64;

    fn integer(&mut self, _: &BigInt) -> Result<u64> {
        Ok(matches!(self, Self::Length).into())
    }

    fn generator(&mut self, _: usize) -> Result<u64> {
        Ok(1)
    }

    fn add(&mut self, left: u64, right: u64) -> Result<u64> {
        Ok(if let Self::Length = self { left.saturating_add(right) } else { left.max(right) })
    }

    fn multiply(&mut self, left: u64, right: &u64) -> Result<u64> {
        Ok(left.saturating_add(*right))
    }

    fn power(&mut self, base: u64, exponent: &Natural) -> Result<u64> {
        Ok(base.saturating_mul(exponent.to_u64().unwrap_or(u64::MAX)))
    }
}

impl Element {
    pub(in crate::algebra) fn evaluate<A: Arithmetic>(&self, arithmetic: A) -> Result<A::Value> {
        Evaluator::new(arithmetic).value(self)
    }

    /// The expression with `image(i)` for generator i.
    pub(in crate::algebra) fn substituted(&self, image: impl Fn(usize) -> Self) -> Self {
        self.evaluate(Substitution { image, reversed: false }).expect("substitution cannot fail")
    }

    /// The same element of the opposite ring.
    pub fn reversed(&self) -> Self {
        self.evaluate(Substitution { image: Self::Generator, reversed: true }).expect("substitution cannot fail")
    }

    /// Each expression with its generators moved up by `offset`, and reversed if asked. Shared parts stay shared.
    pub(in crate::algebra) fn moved(elements: &[Self], offset: usize, reversed: bool) -> Vec<Self> {
        let mut evaluator = Evaluator::new(Substitution { image: |index| Self::Generator(index + offset), reversed });
        elements.iter().map(|element| evaluator.value(element).expect("substitution cannot fail")).collect()
    }

    /// The letters that it has when its powers are written as products, or `u64::MAX`.
    pub(super) fn length(&self) -> u64 {
        self.evaluate(Count::Length).expect("counting cannot fail")
    }

    /// A bound on its degree in one generator.
    pub fn degree_in(&self, generator: usize) -> u64 {
        self.substituted(|index| if index == generator { Self::Generator(index) } else { Self::one() }).degree()
    }

    /// A bound on the length of its words once it is multiplied out, or `u64::MAX`.
    pub(in crate::algebra) fn degree(&self) -> u64 {
        self.evaluate(Count::Degree).expect("counting cannot fail")
    }
}
