//! What commands return: their operands, and all that was found.

use super::outcome::Object;
use crate::algebra::{Element, Hom, Map, Module, Order, Powers, Ring};
use crate::linalg::{Matrix, Natural};
use crate::solve::{
    Approximation, Catalogue, CommonSummand, Difference, Generators, Lattice, Multiplicity, Nilpotency, Part,
    ProjectiveCover, ProjectivityTest, Splitting, Verdict,
};
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::fmt;

/// A value, and the text that the user wrote for it.
#[derive(Clone, Debug)]
pub struct Operand<T> {
    pub text: String,
    pub value: T,
}

/// The value of a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Truth(bool),
    Integer(BigInt),
    /// An order with too many digits to write out.
    Vast(Powers),
    Infinite,
}

/// The simple factors of each radical layer, from the top down.
pub type Layers = Vec<Vec<Multiplicity>>;

#[derive(Debug)]
pub struct Decomposition {
    pub parts: Vec<Part>,
    /// For each class of parts. Empty where only the value is wanted.
    pub layers: Vec<Layers>,
}

#[derive(Debug)]
pub struct Simples {
    pub covers: Vec<ProjectiveCover>,
    /// For each cover. Empty where only the value is wanted.
    pub layers: Vec<Layers>,
}

/// A module is free just when it is as large as R^k, and k elements generate it.
#[derive(Debug)]
pub struct Freeness {
    /// The k with |M| = |R|^k, if there is one.
    pub free_rank: Option<usize>,
    /// A least generating set, which is looked for only if there is such a k.
    pub generators: Option<Generators>,
}

impl Freeness {
    pub fn is_free(&self) -> bool {
        self.free_rank.zip(self.generators.as_ref()).is_some_and(|(rank, found)| found.elements.rows() <= rank)
    }
}

#[derive(Clone, Debug)]
pub enum Shown {
    Object(Object),
    /// In normal form.
    Element(Ring, Element),
    /// One row.
    Vector(Module, Matrix),
    Integer(BigInt),
}

pub enum Answer {
    Iso {
        left: Operand<Module>,
        right: Operand<Module>,
        result: Verdict,
    },
    Summand {
        left: Operand<Module>,
        right: Operand<Module>,
        result: Box<CommonSummand>,
    },
    Hom {
        left: Operand<Module>,
        right: Operand<Module>,
        result: Box<Hom>,
    },
    Gens {
        module: Operand<Module>,
        result: Generators,
    },
    Cyclic {
        module: Operand<Module>,
        result: Generators,
    },
    Free {
        module: Operand<Module>,
        result: Freeness,
    },
    Order {
        subject: Operand<Object>,
        order: Value,
    },
    Show(Operand<Shown>),
    Nilpotent {
        ideal: Operand<Module>,
        result: Nilpotency,
    },
    Splitter {
        map: Operand<Map>,
        result: Option<Box<Splitting>>,
    },
    Approx {
        module: Operand<Module>,
        result: Box<Approximation>,
    },
    Decompose {
        module: Operand<Module>,
        result: Decomposition,
        catalogue: Catalogue,
    },
    Factors {
        module: Operand<Module>,
        result: Vec<Multiplicity>,
        catalogue: Catalogue,
    },
    Layers {
        module: Operand<Module>,
        result: Layers,
        catalogue: Catalogue,
    },
    /// The result is the composition factors.
    Simple {
        module: Operand<Module>,
        result: Vec<Multiplicity>,
        catalogue: Catalogue,
    },
    Projective {
        module: Operand<Module>,
        result: ProjectivityTest,
        catalogue: Catalogue,
    },
    Simples {
        ring: Operand<Ring>,
        result: Simples,
        catalogue: Catalogue,
    },
    Submodules {
        module: Operand<Module>,
        result: Lattice,
        catalogue: Catalogue,
    },
}

/// What `why` needs besides the answer.
#[derive(Debug)]
pub enum Proof {
    /// The answer holds its own proof.
    FromAnswer,
    NotIsomorphic(Difference),
    /// S = `witness(M)` has this order, and there are so many maps M → S: more than one generator fewer would allow.
    LowerBound {
        order: Natural,
        maps: Natural,
    },
}

impl Answer {
    pub fn command(&self) -> &'static str {
        match self {
            Answer::Iso { .. } => "iso",
            Answer::Summand { .. } => "summand",
            Answer::Hom { .. } => "hom",
            Answer::Gens { .. } => "gens",
            Answer::Cyclic { .. } => "cyclic",
            Answer::Free { .. } => "free",
            Answer::Order { .. } => "order",
            Answer::Show(_) => "show",
            Answer::Nilpotent { .. } => "nilpotent",
            Answer::Splitter { .. } => "splitter",
            Answer::Approx { .. } => "approx",
            Answer::Decompose { .. } => "decompose",
            Answer::Factors { .. } => "factors",
            Answer::Layers { .. } => "layers",
            Answer::Simple { .. } => "simple",
            Answer::Projective { .. } => "projective",
            Answer::Simples { .. } => "simples",
            Answer::Submodules { .. } => "submodules",
        }
    }

    /// The value, which only `show` lacks.
    pub fn value(&self) -> Option<Value> {
        let length = |factors: &[Multiplicity]| factors.iter().map(|factor| factor.count).sum::<usize>();
        Some(match self {
            Answer::Iso { result, .. } => Value::Truth(matches!(result, Verdict::Isomorphic(_))),
            Answer::Summand { result, .. } => Value::integer(result.order()),
            Answer::Hom { result, .. } => Value::integer(result.order()),
            Answer::Gens { result, .. } => Value::integer(result.elements.rows()),
            Answer::Cyclic { result, .. } => Value::Truth(result.elements.rows() <= 1),
            Answer::Free { result, .. } => Value::Truth(result.is_free()),
            Answer::Order { order, .. } => order.clone(),
            Answer::Show(_) => return None,
            Answer::Nilpotent { result, .. } => Value::Truth(matches!(result, Nilpotency::Nilpotent { .. })),
            Answer::Splitter { result, .. } => Value::Truth(result.is_some()),
            Answer::Approx { result, .. } => Value::integer(result.ideal.order()),
            Answer::Decompose { result, .. } => Value::integer(result.parts.len()),
            Answer::Factors { result, .. } => Value::integer(length(result)),
            Answer::Layers { result, .. } => Value::integer(result.len()),
            Answer::Simple { result, .. } => Value::Truth(length(result) == 1),
            Answer::Projective { result, .. } => Value::Truth(result.is_projective),
            Answer::Simples { result, .. } => Value::integer(result.covers.len()),
            Answer::Submodules { result, .. } => Value::integer(result.count.clone()),
        })
    }
}

impl Value {
    pub(super) fn integer(value: impl Into<BigInt>) -> Value {
        Value::Integer(value.into())
    }

    /// How this compares with a value that was typed, if they are of one kind. Nothing typed is as large as a vast order.
    pub(super) fn compare(&self, typed: &Value) -> Option<Ordering> {
        match (self, typed) {
            (Value::Truth(left), Value::Truth(right)) => Some(left.cmp(right)),
            (Value::Truth(_), _) | (_, Value::Truth(_) | Value::Vast(_)) => None,
            (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
            (Value::Infinite, Value::Infinite) => Some(Ordering::Equal),
            (_, Value::Infinite) => Some(Ordering::Less),
            (_, Value::Integer(_)) => Some(Ordering::Greater),
        }
    }
}

impl From<Order> for Value {
    fn from(order: Order) -> Value {
        match order {
            Order::Finite(order) => Value::integer(order),
            Order::Vast(powers) => Value::Vast(powers),
            Order::Infinite => Value::Infinite,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Truth(truth) => truth.fmt(formatter),
            Value::Integer(integer) => integer.fmt(formatter),
            Value::Vast(powers) => powers.fmt(formatter),
            Value::Infinite => formatter.write_str("infinite"),
        }
    }
}
