//! How ring elements act on a module.

use super::{Arithmetic, Combination, Element, Evaluator};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Natural};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};
use std::borrow::Cow;
use std::collections::HashMap;

/// An endomorphism of the additive group. Integers stay integers, which saves their matrix products.
#[derive(Clone)]
enum Operator<'a> {
    Scalar(Natural),
    Matrix(Cow<'a, Matrix>),
}

struct Action<'a>(&'a Representation);

impl<'a> Arithmetic for Action<'a> {
    type Value = Operator<'a>;

    fn integer(&mut self, value: &BigInt) -> Result<Operator<'a>> {
        Ok(Operator::Scalar(self.0.group().modulus().reduce(value)))
    }

    fn generator(&mut self, index: usize) -> Result<Operator<'a>> {
        Ok(Operator::Matrix(Cow::Borrowed(&self.0.actions()[index])))
    }

    fn add(&mut self, left: Operator<'a>, right: Operator<'a>) -> Result<Operator<'a>> {
        let mut sum;
        match (left, right) {
            (Operator::Scalar(a), Operator::Scalar(b)) => {
                return Ok(Operator::Scalar((a + b) % self.0.group().exponent()));
            }
            (Operator::Scalar(scalar), Operator::Matrix(matrix))
            | (Operator::Matrix(matrix), Operator::Scalar(scalar)) => {
                sum = matrix.into_owned();
                sum.add_scalar(&scalar);
            }
            (Operator::Matrix(left), Operator::Matrix(right)) => {
                sum = left.into_owned();
                sum.add_multiple(&right, &Natural::one());
            }
        }
        Ok(Operator::Matrix(Cow::Owned(sum)))
    }

    // Matrices are taken over the exponent. They respect the orders, so one reduction at the end is enough.
    fn multiply(&mut self, left: Operator<'a>, right: &Operator<'a>) -> Result<Operator<'a>> {
        Ok(Operator::Matrix(Cow::Owned(match (left, right) {
            (Operator::Scalar(a), Operator::Scalar(b)) => {
                return Ok(Operator::Scalar(a * b % self.0.group().exponent()));
            }
            (Operator::Scalar(scalar), Operator::Matrix(matrix)) => Matrix::clone(matrix).scaled(&scalar),
            (Operator::Matrix(matrix), Operator::Scalar(scalar)) => matrix.into_owned().scaled(scalar),
            (Operator::Matrix(left), Operator::Matrix(right)) => right.product(&left),
        })))
    }
}

/// The matrices by which ring elements act on one module.
pub struct Operators<'a> {
    group: &'a AbelianGroup,
    evaluator: Evaluator<'a, Action<'a>>,
}

impl<'a> Operators<'a> {
    pub fn new(module: &'a Representation) -> Self {
        Self { group: module.group(), evaluator: Evaluator::new(Action(module)) }
    }

    fn operator(&mut self, element: &'a Element) -> Operator<'a> {
        self.evaluator.value(element).expect("matrix arithmetic cannot fail")
    }

    pub fn matrix(&mut self, element: &'a Element) -> Matrix {
        self.group.reduce(match self.operator(element) {
            Operator::Scalar(scalar) => self.group.identity().scaled(&scalar),
            Operator::Matrix(matrix) => matrix.into_owned(),
        })
    }

    pub fn acts_as_zero(&mut self, element: &'a Element) -> bool {
        match self.operator(element) {
            Operator::Scalar(scalar) => scalar.is_zero(),
            Operator::Matrix(matrix) => self.group.reduce(matrix.into_owned()).is_zero(),
        }
    }
}

impl Element {
    /// The matrix by which it acts on a module.
    pub fn matrix_on(&self, module: &Representation) -> Matrix {
        Operators::new(module).matrix(self)
    }
}

/// element·v for each row v. A short word is applied letter by letter, so that its matrix is never formed.
pub fn act(module: &Representation, element: &Element, vectors: &Matrix) -> Matrix {
    let group = module.group();
    let is_short = || element.length().saturating_mul(vectors.rows() as u64) <= 4 * group.rank() as u64;
    match element {
        Element::Integer(value) => group.reduce(vectors.clone().scaled(&group.modulus().reduce(value))),
        Element::Generator(index) => group.apply(vectors, &module.actions()[*index]),
        Element::Sum(terms) => {
            let images = terms.iter().map(|term| act(module, term, vectors));
            group.reduce(images.fold(group.zeros(vectors.rows()), |total, image| total.sum(&image)))
        }
        Element::Product(factors) => factors.iter().rfold(vectors.clone(), |image, factor| act(module, factor, &image)),
        Element::Power(base, exponent) if vectors.rows() > 0 && is_short() => {
            (0..exponent.to_u64().expect("it is short")).fold(vectors.clone(), |image, _| act(module, base, &image))
        }
        Element::Power(..) | Element::Shared(_) => group.apply(vectors, &Operators::new(module).matrix(element)),
    }
}

/// A combination as a row. `add_slot(row, i)` adds slot i to a row. Each distinct coefficient acts once.
pub fn combine(module: &Representation, combination: &Combination, add_slot: &dyn Fn(&mut Matrix, usize)) -> Matrix {
    let (group, mut slots) = (module.group(), HashMap::<&Element, Vec<usize>>::new());
    combination.terms.iter().for_each(|term| slots.entry(&term.coefficient).or_default().push(term.slot));
    let images = slots.into_iter().map(|(coefficient, slots)| {
        let mut sum = group.zeros(1);
        slots.into_iter().for_each(|slot| add_slot(&mut sum, slot));
        act(module, coefficient, &sum)
    });
    group.reduce(images.fold(group.zeros(1), |total, image| total.sum(&image)))
}
