//! What a GAP expression can stand for, and the sums and multiples of such values.

use super::domains::Domain;
use super::elements::Elements;
use super::magma::Parent;
use crate::formats::entries::{Entries, Generator, RowCounter, square};
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use num_bigint::BigInt;
use num_traits::One;
use std::rc::Rc;

/// A product or power of integers with more bits than this is found only among the scalars.
pub const MAX_INTEGER_BITS: u64 = 1 << 16;

#[derive(Clone)]
pub enum Value {
    /// Kept exact for as long as it may be an order or a size.
    Integer(BigInt),
    Scalar(Natural),
    Row(Rc<Entries>),
    Generator(Rc<Generator>),
    Generators(Rc<[Rc<Generator>]>),
    /// One that lies in the scalars, or maps to them.
    Domain(Domain),
    /// Magma's `GL(n, F)` or `Sym(n)`.
    Parent(Parent),
    /// A string, a truth value, or a list with one in it.
    Other,
}

impl Value {
    /// The same, with an integer as a scalar.
    pub fn reduced(self, elements: &Elements) -> Self {
        match self {
            Self::Integer(integer) => Self::Scalar(elements.scalars.modulus.reduce(&integer)),
            other => other,
        }
    }

    /// The matrices or permutations that this is, if it is any. An empty list is the matrix of the zero module.
    pub fn generators(&self) -> Option<Vec<Rc<Generator>>> {
        match self {
            Self::Generator(generator) => Some(vec![generator.clone()]),
            Self::Generators(generators) => Some(generators.to_vec()),
            Self::Row(row) if row.len() == 0 => Some(vec![Rc::new(Generator::UnitRows(Vec::new()))]),
            _ => None,
        }
    }

    pub fn product(self, other: Self, elements: &Elements) -> Result<Self, String> {
        if let (Self::Integer(a), Self::Integer(b)) = (&self, &other)
            && a.bits() + b.bits() <= MAX_INTEGER_BITS
        {
            return Ok(Self::Integer(a * b));
        }
        match (self.reduced(elements), other.reduced(elements)) {
            (Self::Scalar(a), Self::Scalar(b)) => Ok(Self::Scalar(elements.product(&a, &b))),
            (Self::Scalar(factor), value) | (value, Self::Scalar(factor)) => {
                let is_matrix = |generator: &Rc<Generator>| matches!(**generator, Generator::Square { .. });
                if factor.is_one() && value.generators().is_some_and(|generators| generators.iter().all(is_matrix)) {
                    return Ok(value);
                }
                value.combine(&value, elements, &|a, _| elements.product(a, &factor))
            }
            _ => Err("mip multiplies matrices here only by scalars. Have GAP print the product".into()),
        }
    }

    pub fn sum(self, other: Self, elements: &Elements) -> Result<Self, String> {
        if let (Self::Integer(a), Self::Integer(b)) = (&self, &other) {
            return Ok(Self::Integer(a + b));
        }
        self.reduced(elements).combine(&other.reduced(elements), elements, &|a, b| elements.sum(a, b))
    }

    /// Applies an operation entry by entry, to values of one shape.
    fn combine(
        &self,
        other: &Self,
        elements: &Elements,
        operation: &dyn Fn(&Natural, &Natural) -> Natural,
    ) -> Result<Self, String> {
        let unlike = || "only scalars, rows and matrices of one shape can be added or scaled".to_owned();
        let on_entries = |a: &Entries, b: &Entries| {
            let mut combined = Entries::new(elements.scalars);
            for index in 0..a.len() {
                checkpoint();
                combined.push(&operation(&a.get(index), &b.get(index)));
            }
            combined
        };
        let on_generators = |a: &Rc<Generator>, b: &Rc<Generator>| match (&**a, &**b) {
            (Generator::Square { dimension, entries }, Generator::Square { entries: more, .. })
                if entries.len() == more.len() =>
            {
                Ok(Rc::new(Generator::Square { dimension: *dimension, entries: on_entries(entries, more) }))
            }
            _ if a.dimension() == 0 && b.dimension() == 0 => Ok(a.clone()),
            _ => Err(unlike()),
        };
        match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => Ok(Self::Scalar(operation(a, b))),
            (Self::Row(a), Self::Row(b)) if a.len() == b.len() => Ok(Self::Row(Rc::new(on_entries(a, b)))),
            (Self::Generator(a), Self::Generator(b)) => on_generators(a, b).map(Self::Generator),
            (Self::Generators(a), Self::Generators(b)) if a.len() == b.len() => {
                a.iter().zip(b.iter()).map(|(a, b)| on_generators(a, b)).collect::<Result<_, _>>().map(Self::Generators)
            }
            _ => Err(unlike()),
        }
    }
}

/// A list as its items arrive. The first decides whether it is a row, a matrix or a list of generators.
pub struct ListBuilder {
    entries: Entries,
    shape: RowCounter,
    generators: Vec<Rc<Generator>>,
    has_other: bool,
}

impl ListBuilder {
    pub fn new(elements: &Elements) -> Self {
        Self {
            entries: Entries::new(elements.scalars),
            shape: RowCounter::default(),
            generators: Vec::new(),
            has_other: false,
        }
    }

    pub fn push(&mut self, item: &Value) -> Result<(), String> {
        let has_rows = self.shape.rows > 0;
        match item {
            Value::Other => self.has_other = true,
            Value::Scalar(number) if !has_rows && self.generators.is_empty() => self.entries.push(number),
            Value::Row(row) if has_rows || row.len() > 0 && self.entries.len() == 0 && self.generators.is_empty() => {
                self.shape.add_row(row.len())?;
                if self.shape.rows > self.shape.columns {
                    return Err(format!("the matrix has more rows than its {} columns", self.shape.columns));
                }
                self.entries.append(row);
            }
            Value::Row(_) | Value::Generator(_) if self.entries.len() == 0 && item.generators().is_some() => {
                self.generators.extend(item.generators().into_iter().flatten());
            }
            _ => return Err("a list holds only scalars, only rows, or only matrices and permutations".into()),
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Value, String> {
        Ok(if self.has_other {
            Value::Other
        } else if !self.generators.is_empty() {
            Value::Generators(self.generators.into())
        } else if self.shape.rows > 0 {
            let dimension = square(self.shape.rows, self.shape.columns)?;
            Value::Generator(Rc::new(Generator::Square { dimension, entries: self.entries }))
        } else {
            Value::Row(Rc::new(self.entries))
        })
    }
}
