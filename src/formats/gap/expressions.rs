//! The expressions in which GAP prints matrices, and those that people put round them.

use super::elements::Elements;
use super::values::{ListBuilder, MAX_INTEGER_BITS, Value};
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::entries::Generator;
use crate::formats::scalars::FiniteScalars;
use crate::linalg::Natural;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const MAX_NESTING: usize = 200;
const ROUND: [&str; 2] = ["(", ")"];

pub struct Evaluator<'a> {
    pub elements: Elements<'a>,
    variables: HashMap<&'a str, Value>,
    /// The variables that some later expression has used.
    pub used: HashSet<&'a str>,
    /// The scalar for each spelling of an entry, since a matrix repeats only a few.
    spellings: HashMap<&'a [u8], Value>,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(scalars: &'a FiniteScalars) -> Self {
        let elements = Elements::new(scalars);
        Self { elements, variables: HashMap::new(), used: HashSet::new(), spellings: HashMap::new(), depth: 0 }
    }

    pub fn assign(&mut self, name: &'a str, value: Value) {
        self.variables.insert(name, value);
        self.used.remove(name);
        self.spellings = HashMap::new();
    }

    pub fn variable(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)
    }

    pub fn expression(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let mut sum = self.term(cursor)?;
        while let Some(b'+' | b'-') = cursor.peek() {
            let operator = *cursor;
            sum = sum.sum(self.term(cursor)?, &self.elements).map_err(|cause| operator.error(cause))?;
        }
        Ok(sum)
    }

    fn term(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let start = cursor.mark();
        let is_negated = !cursor.eat("+") && cursor.eat("-");
        let mut product = self.power(cursor)?;
        while let Some(operator @ (b'*' | b'/')) = cursor.peek() {
            let place = *cursor;
            cursor.offset += 1;
            let mut factor = self.power(cursor)?;
            if operator == b'/' {
                factor = self.raise(factor, &(-1).into(), &place)?;
            }
            product = product.product(factor, &self.elements).map_err(|cause| place.error(cause))?;
        }
        if is_negated {
            let minus_one = Value::Integer((-1).into());
            product = product.product(minus_one, &self.elements).map_err(|cause| start.error(cause))?;
        }
        Ok(product)
    }

    fn power(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let base = self.atom(cursor)?;
        let place = cursor.mark();
        if cursor.eat("!") {
            return self.nested(cursor, |evaluator, cursor| evaluator.coerced(base, cursor));
        }
        if !cursor.eat("^") {
            return Ok(base);
        }
        let start = cursor.mark();
        match self.signed_atom(cursor)? {
            Value::Integer(exponent) => self.raise(base, &exponent, &place),
            _ => Err(start.expected("a whole number as the exponent")),
        }
    }

    fn raise(&self, base: Value, exponent: &BigInt, place: &Cursor) -> Result<Value> {
        if let (Value::Integer(base), Some(exponent)) = (&base, exponent.to_u32())
            && base.bits().saturating_mul(exponent.into()) <= MAX_INTEGER_BITS
        {
            return Ok(Value::Integer(base.pow(exponent)));
        }
        let Value::Scalar(base) = base.reduced(&self.elements) else {
            return Err(place.error("mip takes powers and inverses here only of scalars. Have GAP print the result"));
        };
        self.elements.power(&base, exponent).map(Value::Scalar).map_err(|cause| place.error(cause))
    }

    pub(super) fn signed_atom(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let start = cursor.mark();
        let sign = if !cursor.eat("+") && cursor.eat("-") { -1 } else { 1 };
        self.atom(cursor)?.product(Value::Integer(sign.into()), &self.elements).map_err(|cause| start.error(cause))
    }

    pub fn atom(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        self.nested(cursor, Self::unguarded_atom)
    }

    /// Every recursion passes through here.
    fn nested(
        &mut self,
        cursor: &mut Cursor<'a>,
        read: impl FnOnce(&mut Self, &mut Cursor<'a>) -> Result<Value>,
    ) -> Result<Value> {
        if self.depth > MAX_NESTING {
            return Err(cursor.limit(format!("brackets are nested past the limit of {MAX_NESTING}")));
        }
        self.depth += 1;
        let value = read(self, cursor);
        self.depth -= 1;
        value
    }

    fn unguarded_atom(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        // Magma marks a list of integers with a backslash.
        cursor.eat("\\");
        match cursor.peek() {
            Some(b'[') => self.list(cursor),
            Some(b'(') if starts_cycle(*cursor) => cycles(cursor),
            Some(b'(') => {
                cursor.offset += 1;
                let value = self.expression(cursor)?;
                cursor.expect(")").map(|()| value)
            }
            Some(b'"') => cursor.quoted().map(|_| Value::Other),
            Some(b'0'..=b'9') => cursor.integer().map(Value::Integer),
            _ => self.named(cursor),
        }
    }

    /// An entry such as `Z(9)` or `ZmodnZObj(1, 4)`.
    pub fn scalar_atom(&mut self, cursor: &mut Cursor<'a>) -> Result<Natural> {
        let start = cursor.mark();
        match self.atom(cursor)? {
            Value::Scalar(scalar) => Ok(scalar),
            _ => Err(start.expected("an entry such as `Z(4)`")),
        }
    }

    pub fn natural(&mut self, cursor: &mut Cursor<'a>) -> Result<Natural> {
        let start = cursor.mark();
        natural(self.expression(cursor)?, start)
    }

    pub(super) fn size(&mut self, cursor: &mut Cursor<'a>) -> Result<usize> {
        let start = cursor.mark();
        self.natural(cursor)?.to_usize().ok_or_else(|| start.limit("this is far past the limit on a matrix's size"))
    }

    fn list(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let (start, mut list) = (cursor.mark(), ListBuilder::new(&self.elements));
        cursor.list(["[", "]"], |cursor| {
            let item = *cursor;
            let spelling = cursor.take_while(|byte| !matches!(byte, b',' | b';' | b'[' | b']' | b'#'));
            let end = cursor.offset;
            let is_whole_item = matches!(cursor.rest(), [b',' | b']', ..]);
            if let Some(value) = self.spellings.get(spelling).filter(|_| is_whole_item) {
                return list.push(value).map_err(|cause| item.error(cause));
            }
            *cursor = item;
            let value = self.expression(cursor)?.reduced(&self.elements);
            if cursor.offset == end && matches!(value, Value::Scalar(_)) {
                self.spellings.insert(spelling, value.clone());
            }
            list.push(&value).map_err(|cause| item.error(cause))
        })?;
        list.finish().map_err(|cause| start.error(cause))
    }
}

pub fn natural(value: Value, place: Cursor) -> Result<Natural> {
    match value {
        Value::Integer(integer) => integer.to_biguint().ok_or_else(|| place.expected("a positive number")),
        Value::Scalar(_) => {
            Err(place.limit(format!("this must be a whole number, within the limit of {MAX_INTEGER_BITS} bits")))
        }
        _ => Err(place.expected("a positive number")),
    }
}

fn starts_cycle(mut cursor: Cursor) -> bool {
    cursor.eat("(")
        && (cursor.eat(")") || !cursor.take_while(|byte| byte.is_ascii_digit()).is_empty() && cursor.eat(","))
}

fn cycles(cursor: &mut Cursor) -> Result<Value> {
    let (mut cycles, mut moved) = (Vec::new(), HashSet::new());
    while cursor.peek() == Some(b'(') {
        let mut cycle = Vec::new();
        cursor.list(ROUND, |cursor| {
            let start = *cursor;
            let point = cursor.count("a point")?.checked_sub(1).filter(|&point| moved.insert(point));
            cycle.push(
                point.ok_or_else(|| start.expected("a point, from 1 up, that the permutation has not yet named"))?,
            );
            Ok(())
        })?;
        cycles.push(cycle);
    }
    Ok(Value::Generator(Rc::new(Generator::Cycles { cycles, degree: None })))
}
