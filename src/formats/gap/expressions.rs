//! The expressions in which GAP prints matrices, and those that people put round them.

use super::elements::Elements;
use super::values::{ListBuilder, Value};
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::entries::Generator;
use crate::linalg::Natural;
use num_bigint::BigInt;
use num_traits::Pow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const MAX_NESTING: usize = 200;
/// A field's order has at most this many bits.
const MAX_POWER_BITS: u64 = 1 << 16;
const ROUND: [&str; 2] = ["(", ")"];

pub struct Evaluator<'a> {
    elements: Elements<'a>,
    variables: HashMap<&'a str, Value>,
    /// The variables that some later expression has used.
    pub used: HashSet<&'a str>,
    /// The scalar for each spelling of an entry, since a matrix repeats only a few.
    spellings: HashMap<&'a [u8], Value>,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(elements: Elements<'a>) -> Self {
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
        if self.depth > MAX_NESTING {
            return Err(cursor.limit(format!("brackets are nested past the limit of {MAX_NESTING}")));
        }
        self.depth += 1;
        let mut sum = self.term(cursor)?;
        while let Some(b'+' | b'-') = cursor.peek() {
            let operator = *cursor;
            sum = sum.sum(self.term(cursor)?, &self.elements).map_err(|cause| operator.error(cause))?;
        }
        self.depth -= 1;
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
            let minus_one = Value::Scalar(self.elements.scalars.modulus.value() - 1u8);
            product = product.product(minus_one, &self.elements).map_err(|cause| start.error(cause))?;
        }
        Ok(product)
    }

    fn power(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let base = self.atom(cursor)?;
        let place = cursor.mark();
        if !cursor.eat("^") {
            return Ok(base);
        }
        let is_bracketed = cursor.eat("(");
        let exponent = cursor.integer()?;
        if is_bracketed {
            cursor.expect(")")?;
        }
        self.raise(base, &exponent, &place)
    }

    fn raise(&self, base: Value, exponent: &BigInt, place: &Cursor) -> Result<Value> {
        let Value::Scalar(base) = base else {
            return Err(place.error("mip takes powers and inverses here only of scalars. Have GAP print the result"));
        };
        self.elements.power(&base, exponent).map(Value::Scalar).map_err(|cause| place.error(cause))
    }

    fn atom(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        match cursor.peek() {
            Some(b'[') => self.list(cursor),
            Some(b'(') if starts_cycle(*cursor) => cycles(cursor),
            Some(b'(') => {
                cursor.offset += 1;
                let value = self.expression(cursor)?;
                cursor.expect(")").map(|()| value)
            }
            Some(b'0'..=b'9') => Ok(Value::Scalar(self.elements.scalars.modulus.reduce(&cursor.integer()?))),
            _ => self.named(cursor),
        }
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
            let value = self.expression(cursor)?;
            if cursor.offset == end && matches!(value, Value::Scalar(_)) {
                self.spellings.insert(spelling, value.clone());
            }
            list.push(&value).map_err(|cause| item.error(cause))
        })?;
        list.finish().map_err(|cause| start.error(cause))
    }

    fn named(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let start = cursor.mark();
        let name = cursor.name();
        if let Some(value) = self.variables.get(name) {
            self.used.insert(name);
            return Ok(value.clone());
        }
        let here = |cause: String| start.error(cause);
        match name {
            "Z" => self.elements.generator(&field_order(cursor)?).map(Value::Scalar).map_err(here),
            "GF" | "GaloisField" => self.field(&field_order(cursor)?).map_err(here),
            "Integers" if cursor.eat("mod") => self.residues(&natural(cursor)?).map_err(here),
            "ZmodnZ" | "ZmodpZ" => self.residues(&field_order(cursor)?).map_err(here),
            "ZmodnZObj" | "ZmodpZObj" => {
                cursor.expect("(")?;
                let residue = self.elements.scalars.modulus.reduce(&cursor.integer()?);
                cursor.expect(",")?;
                self.residues(&natural(cursor)?).map_err(here)?;
                cursor.expect(")").map(|()| Value::Scalar(residue))
            }
            "One" | "Zero" => match self.arguments(cursor)?.as_slice() {
                [Value::Domain { .. } | Value::Scalar(_)] => {
                    Ok(Value::Scalar(self.elements.scalars.modulus.reduce(&u8::from(name == "One").into())))
                }
                _ => Err(start.error(format!("`{name}` takes a field or a ring of residues here"))),
            },
            "Group" | "GroupWithGenerators" | "GModuleByMats" | "ImmutableMatrix" | "Matrix" => {
                let mut generators = Vec::new();
                for argument in self.arguments(cursor)?.iter().filter(|it| !matches!(it, Value::Domain { .. })) {
                    generators
                        .extend(argument.generators().ok_or_else(|| here(format!("`{name}` takes matrices here")))?);
                }
                Ok(match generators.as_slice() {
                    [only] => Value::Generator(only.clone()),
                    _ => Value::Generators(generators.into()),
                })
            }
            _ => Err(start.expected("a matrix, a permutation or an entry such as `Z(4)^2`")),
        }
    }

    fn arguments(&mut self, cursor: &mut Cursor<'a>) -> Result<Vec<Value>> {
        let mut arguments = Vec::new();
        cursor.list(ROUND, |cursor| self.expression(cursor).map(|value| arguments.push(value)))?;
        Ok(arguments)
    }

    fn field(&self, order: &Natural) -> std::result::Result<Value, String> {
        self.elements.check_subfield(order)?;
        Ok(Value::Domain { is_whole: *order == self.elements.scalars.numbers })
    }

    fn residues(&self, modulus: &Natural) -> std::result::Result<Value, String> {
        let scalars = self.elements.scalars;
        if modulus != scalars.modulus.value() {
            return Err(format!("the file is for Z/{modulus}, but the ring is over {scalars}"));
        }
        Ok(Value::Domain { is_whole: scalars.degree() == 1 })
    }
}

/// `(q)`, `(p^k)` or `(p, k)`.
fn field_order(cursor: &mut Cursor) -> Result<Natural> {
    cursor.expect("(")?;
    let base = natural(cursor)?;
    let order = if cursor.eat(",") { raised(base, cursor)? } else { base };
    cursor.expect(")").map(|()| order)
}

/// A number, or a power of one.
fn natural(cursor: &mut Cursor) -> Result<Natural> {
    let start = cursor.mark();
    let base = cursor.integer()?.to_biguint().ok_or_else(|| start.expected("a positive number"))?;
    if cursor.eat("^") { raised(base, cursor) } else { Ok(base) }
}

fn raised(base: Natural, cursor: &mut Cursor) -> Result<Natural> {
    let start = cursor.mark();
    let exponent = cursor.count("an exponent")?;
    if base.bits().saturating_mul(exponent as u64) > MAX_POWER_BITS {
        return Err(start.limit(format!("this power is past the limit of {MAX_POWER_BITS} bits in a GAP file")));
    }
    Ok(Pow::pow(base, exponent))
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
    Ok(Value::Generator(Rc::new(Generator::Cycles(cycles))))
}
