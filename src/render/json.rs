//! One JSON object, written as it is built: a tree of values would take many times the memory of a large matrix.

use crate::error::{Error, Result};
use crate::linalg::{Matrix, Modulus, Natural};
use crate::monitor;
use crate::value::Value;
use num_bigint::BigInt;
use std::fmt::Write;

/// The most bytes of matrices in one object.
const LONGEST: u128 = 1 << 30;
/// Larger integers lose digits in readers that use floating point, so they are written as strings.
const LARGEST_NUMBER: u64 = 1 << 53;

#[derive(Default)]
pub struct Object(String);

impl Object {
    pub fn field(mut self, name: &str, value: impl Json) -> Self {
        self.0.push(if self.0.is_empty() { '{' } else { ',' });
        name.write(&mut self.0);
        self.0.push(':');
        value.write(&mut self.0);
        self
    }

    /// A field that is left out when it has no value.
    pub fn optional(self, name: &str, value: Option<impl Json>) -> Self {
        match value {
            Some(value) => self.field(name, value),
            None => self,
        }
    }

    pub fn into_line(self) -> String {
        self.0 + "}\n"
    }
}

/// Refuses so many entries below `modulus` before any is written.
pub fn require_room(entries: u128, modulus: &Modulus) -> Result<()> {
    if entries.saturating_mul(u128::from(modulus.value().bits()) * 3 / 10 + 2) > LONGEST {
        let advice = "`--brief` gives the value alone";
        return Err(Error::Limit(format!("this answer is past the limit of 1 GiB for a line of JSON; {advice}")));
    }
    Ok(())
}

pub trait Json {
    fn write(self, output: &mut String);
}

impl Json for Object {
    fn write(self, output: &mut String) {
        output.push_str(if self.0.is_empty() { "{" } else { &self.0 });
        output.push('}');
    }
}

macro_rules! as_in_serde {
    ($($scalar:ty),*) => {$(
        impl Json for $scalar {
            fn write(self, output: &mut String) {
                output.push_str(&serde_json::Value::from(self).to_string());
            }
        }
    )*};
}
as_in_serde!(&str, String, bool, usize, f64, Option<usize>);

impl Json for &Natural {
    fn write(self, output: &mut String) {
        match u64::try_from(self) {
            Ok(digit @ 0..=9) => output.push(char::from(b'0' + digit as u8)),
            Ok(small @ 0..=LARGEST_NUMBER) => write!(output, "{small}").expect("a string takes any text"),
            _ => self.to_string().write(output),
        }
    }
}

impl Json for &BigInt {
    fn write(self, output: &mut String) {
        match i64::try_from(self) {
            Ok(small) if small.unsigned_abs() <= LARGEST_NUMBER => output.push_str(&small.to_string()),
            _ => self.to_string().write(output),
        }
    }
}

pub struct List<I>(pub I);

impl<I: IntoIterator<Item: Json>> Json for List<I> {
    fn write(self, output: &mut String) {
        output.push('[');
        for (index, item) in self.0.into_iter().enumerate() {
            if index > 0 {
                output.push(',');
            }
            item.write(output);
        }
        output.push(']');
    }
}

/// One row of a matrix, as a list of integers.
pub struct Vector<'a>(pub &'a Matrix, pub usize);

impl Json for Vector<'_> {
    fn write(self, output: &mut String) {
        monitor::checkpoint();
        List(&self.0.row_entries(self.1)).write(output);
    }
}

/// Each row of a matrix.
pub struct Vectors(pub Matrix);

impl Json for Vectors {
    fn write(self, output: &mut String) {
        List((0..self.0.rows()).map(|row| Vector(&self.0, row))).write(output);
    }
}

pub fn rows(vectors: &Matrix) -> Vectors {
    Vectors(vectors.clone())
}

/// A count is its number. A module is `{"order": n}`, and what else JSON has no form for is its text.
impl Json for &Value {
    fn write(self, output: &mut String) {
        match self.as_number() {
            Value::Truth(truth) => truth.write(output),
            Value::Integer(integer) => integer.write(output),
            Value::List(list) => List(list.iter()).write(output),
            Value::Module(module) => Object::default().field("order", &module.order()).write(output),
            other => other.to_string().write(output),
        }
    }
}

impl Json for Option<Value> {
    fn write(self, output: &mut String) {
        match &self {
            None => output.push_str("null"),
            Some(value) => value.write(output),
        }
    }
}

/// A map as users write it, acting on columns.
pub fn map(on_rows: &Matrix) -> Vectors {
    Vectors(on_rows.transpose())
}
