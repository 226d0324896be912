//! What an expression stands for, and a name holds.

use crate::algebra::{Draft, Element, Group, Map, Module, Order, Powers, Ring};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural};
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The values in one list, those of the lists inside it included.
pub const LIST_VALUES: usize = 5_000_000;
/// Lists inside one another.
pub const LIST_DEPTH: usize = 500;
/// The things that a command lists where it is asked for more than their number.
pub const LISTED_THINGS: usize = 100_000;

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub enum Value {
    Truth(bool),
    Integer(BigInt),
    /// An order with too many digits to write out.
    Vast(Powers),
    Infinite,
    Text(Arc<str>),
    List(List),
    Count(Count),
    Element(Ring, Element),
    Vector(Arc<Vector>),
    Ring(Ring),
    Group(Group),
    Module(Module),
    /// Such as `ideal(x)` in `Z[x]`. It can be named and divided by, but no solver takes it.
    InfiniteModule(Draft),
    Map(Arc<Map>),
}

/// The kinds of value, as far as the form of an expression can tell them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Truth,
    Integer,
    Text,
    List,
    /// A number of things, which is also their list.
    Count,
    /// Of a ring or a module.
    Element,
    Ring,
    Group,
    Module,
    Map,
    /// Known only when it is evaluated, as for `random(L)`.
    Any,
    /// No value, as for `show` and `print`.
    Nothing,
}

/// An element of a module.
#[derive(Debug)]
pub struct Vector {
    pub module: Module,
    /// One row, on the additive generators.
    pub row: Matrix,
}

#[derive(Clone, Debug)]
pub struct List {
    items: Arc<[Value]>,
    /// The values in it, at any depth.
    size: usize,
    depth: usize,
}

/// A number of things, which are listed only when a list is asked for.
#[derive(Clone)]
pub struct Count(Arc<Counted>);

struct Counted {
    number: Value,
    make: Box<dyn Fn() -> Result<Vec<Value>> + Send + Sync>,
    listed: OnceLock<List>,
}

impl List {
    pub fn new(items: Vec<Value>) -> Result<List> {
        let mut size = items.len();
        let mut depth = 1;
        for item in &items {
            if let Value::List(inner) = item {
                size += inner.size;
                depth = depth.max(inner.depth + 1);
            }
        }
        List::require_room(size)?;
        if depth > LIST_DEPTH {
            return Err(Error::Limit(format!("lists nest deeper than the limit of {LIST_DEPTH}")));
        }
        Ok(List { items: items.into(), size, depth })
    }

    pub fn require_room(size: usize) -> Result<()> {
        if size > LIST_VALUES {
            return Err(Error::Limit(format!("this list is longer than the limit of {LIST_VALUES} values")));
        }
        Ok(())
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl Count {
    /// An integer, or a vast or infinite order.
    pub fn number(&self) -> &Value {
        &self.0.number
    }

    pub fn list(&self) -> Result<List> {
        if let Some(list) = self.0.listed.get() {
            return Ok(list.clone());
        }
        if self.number().compare(&Value::integer(LISTED_THINGS)) == Some(Ordering::Greater) {
            return Err(Error::Limit(format!("these are too many to list: the limit is {LISTED_THINGS}")));
        }
        let list = List::new((self.0.make)()?)?;
        Ok(self.0.listed.get_or_init(|| list).clone())
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Count({})", self.number())
    }
}

impl Value {
    pub fn integer(value: impl Into<BigInt>) -> Value {
        Value::Integer(value.into())
    }

    pub fn list(items: impl IntoIterator<Item = Value>) -> Result<Value> {
        List::new(items.into_iter().collect()).map(Value::List)
    }

    /// So many things. `make` lists them, and is called only for at most [`LISTED_THINGS`].
    pub fn count(number: impl Into<Value>, make: impl Fn() -> Result<Vec<Value>> + Send + Sync + 'static) -> Value {
        Value::Count(Count(Arc::new(Counted { number: number.into(), make: Box::new(make), listed: OnceLock::new() })))
    }

    /// An element of a module for each row.
    pub fn vectors(module: &Module, rows: &Matrix) -> Vec<Value> {
        rows.each_row().map(|row| Value::vector(module, row)).collect()
    }

    pub fn vector(module: &Module, row: Matrix) -> Value {
        Value::Vector(Arc::new(Vector { module: module.clone(), row }))
    }

    pub fn kind(&self) -> Kind {
        match self {
            Value::Truth(_) => Kind::Truth,
            Value::Integer(_) | Value::Vast(_) | Value::Infinite => Kind::Integer,
            Value::Text(_) => Kind::Text,
            Value::List(_) => Kind::List,
            Value::Count(_) => Kind::Count,
            Value::Element(..) | Value::Vector(_) => Kind::Element,
            Value::Ring(_) => Kind::Ring,
            Value::Group(_) => Kind::Group,
            Value::Module(_) | Value::InfiniteModule(_) => Kind::Module,
            Value::Map(_) => Kind::Map,
        }
    }

    /// The number, for a count, and else the value itself.
    pub fn as_number(&self) -> &Value {
        if let Value::Count(count) = self { count.number() } else { self }
    }

    /// The items, for a list or a count.
    pub fn as_list(&self) -> Result<Option<List>> {
        match self {
            Value::List(list) => Ok(Some(list.clone())),
            Value::Count(count) => count.list().map(Some),
            _ => Ok(None),
        }
    }

    /// The element of a ring, for one of those, an integer, or a member of a left ideal.
    pub fn as_scalar(&self) -> Option<Element> {
        match self.as_number() {
            Value::Integer(integer) => Some(Element::integer(integer.clone())),
            Value::Element(_, element) => Some(element.clone()),
            Value::Vector(vector) => vector.module.ring_element(&vector.row),
            _ => None,
        }
    }

    pub fn as_draft(&self) -> Option<Draft> {
        match self {
            Value::Module(module) => Some(module.clone().into()),
            Value::InfiniteModule(draft) => Some(draft.clone()),
            _ => None,
        }
    }

    /// 1, and for a list all the values inside it.
    pub fn size(&self) -> usize {
        1 + if let Value::List(list) = self { list.size } else { 0 }
    }

    /// The ring that the value is, or is over. For a list, that of its first item.
    pub fn ring(&self) -> Option<Ring> {
        match self {
            Value::Ring(ring) | Value::Element(ring, _) => Some(ring.clone()),
            Value::Vector(vector) => Some(vector.module.ring().clone()),
            Value::Module(module) => Some(module.ring().clone()),
            Value::InfiniteModule(draft) => Some(draft.ring().clone()),
            Value::Map(map) => Some(map.source().ring().clone()),
            Value::List(list) => list.first()?.ring(),
            _ => None,
        }
    }

    /// How two numbers compare, if both are numbers and it is known. No integer is as large as a vast order.
    pub fn compare(&self, other: &Value) -> Option<Ordering> {
        let rank = |value: &Value| match value {
            Value::Integer(_) => Some(0),
            Value::Vast(_) => Some(1),
            Value::Infinite => Some(2),
            _ => None,
        };
        match (self.as_number(), other.as_number()) {
            (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
            (Value::Vast(left), Value::Vast(right)) => (left == right).then_some(Ordering::Equal),
            (left, right) => Some(rank(left)?.cmp(&rank(right)?)),
        }
    }
}

impl Kind {
    /// With its article.
    pub fn noun(self) -> &'static str {
        match self {
            Kind::Truth => "a truth value",
            Kind::Integer | Kind::Count => "a number",
            Kind::Text => "a text",
            Kind::List => "a list",
            Kind::Element => "an element",
            Kind::Ring => "a ring",
            Kind::Group => "a group",
            Kind::Module => "a module",
            Kind::Map => "a map",
            Kind::Any => "a value",
            Kind::Nothing => "a statement",
        }
    }
}

macro_rules! values_from {
    ($($type:ty => $make:expr),* $(,)?) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Value {
                $make(value)
            }
        }
    )*};
}

values_from! {
    bool => Value::Truth,
    BigInt => Value::Integer,
    Natural => Value::integer,
    usize => Value::integer,
    Ring => Value::Ring,
    Group => Value::Group,
    Module => Value::Module,
    Map => |map| Value::Map(Arc::new(map)),
    Order => |order| match order {
        Order::Finite(order) => Value::integer(order),
        Order::Vast(powers) => Value::Vast(powers),
        Order::Infinite => Value::Infinite,
    },
}

/// As `print` shows it: text that can be typed back in, but for a module or a map, whose size is given.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Truth(truth) => truth.fmt(formatter),
            Value::Integer(integer) => integer.fmt(formatter),
            Value::Vast(powers) => powers.fmt(formatter),
            Value::Infinite => formatter.write_str("infinite"),
            Value::Text(text) => formatter.write_str(text),
            Value::Count(count) => count.number().fmt(formatter),
            Value::List(list) => {
                formatter.write_str("[")?;
                for (index, item) in list.iter().enumerate() {
                    crate::monitor::checkpoint();
                    formatter.write_str(if index == 0 { "" } else { ", " })?;
                    match item {
                        Value::Text(text) => write!(formatter, "\"{}\"", text.replace('"', "\\\""))?,
                        item => item.fmt(formatter)?,
                    }
                }
                formatter.write_str("]")
            }
            Value::Element(ring, element) => formatter.write_str(&ring.display(element)),
            Value::Vector(vector) => formatter.write_str(&vector.module.display(&vector.row).concat()),
            Value::Ring(ring) => ring.fmt(formatter),
            Value::Group(group) => formatter.write_str(&group.definition()),
            Value::Module(module) => write!(formatter, "a module of order {}", module.order()),
            Value::InfiniteModule(_) => formatter.write_str("an infinite module"),
            Value::Map(map) => {
                let arrows: Vec<String> = map.arrows().iter().map(|it| format!("{} -> {}", it.from, it.to)).collect();
                write!(formatter, "({})", arrows.join(", "))
            }
        }
    }
}
