//! The forms that only Magma has: groups in angle brackets, coercions, and the ATLAS's `CambridgeMatrix`.

use super::calls::image_list;
use super::domains::Domain;
use super::expressions::Evaluator;
use super::values::Value;
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::entries::{Entries, Generator};
use crate::linalg::Natural;
use std::rc::Rc;

/// What a flat list is an element of.
#[derive(Clone, Copy)]
pub enum Parent {
    Matrices { dimension: usize },
    Permutations { degree: usize },
}

/// Whether a group or an algebra is given here by its generators.
pub fn starts_group(mut cursor: Cursor) -> bool {
    matches!(cursor.name(), "MatrixGroup" | "MatrixAlgebra" | "PermutationGroup" | "sub") && cursor.eat("<")
}

impl<'a> Evaluator<'a> {
    pub(super) fn magma_call(&mut self, name: &str, start: Cursor, cursor: &mut Cursor<'a>) -> Result<Option<Value>> {
        if starts_group(start) {
            let parent = self.parent(name, ["<", "|"], cursor)?;
            // The bar that closed the parent opens the list of generators.
            cursor.offset -= 1;
            let mut generators = Vec::new();
            cursor.list(["|", ">"], |cursor| self.members(parent, cursor).map(|more| generators.extend(more)))?;
            return Ok(Some(Value::Generators(generators.into())));
        }
        Ok(match name {
            "CambridgeMatrix" => Some(Value::Generator(Rc::new(self.cambridge_matrix(cursor)?))),
            "GL" | "GeneralLinearGroup" | "MatrixAlgebra" | "MatrixRing" | "Sym" | "SymmetricGroup" => {
                Some(Value::Parent(self.parent(name, ["(", ")"], cursor)?))
            }
            _ => None,
        })
    }

    /// A size, and for matrices their scalars, in either order.
    fn parent(&mut self, name: &str, brackets: [&str; 2], cursor: &mut Cursor<'a>) -> Result<Parent> {
        let start = cursor.mark();
        let mut arguments = Vec::new();
        cursor.list(brackets, |cursor| self.expression(cursor).map(|value| arguments.push(value)))?;
        let size = |size| usize::try_from(size).map_err(|_| start.expected("a size"));
        let (dimension, domain) = match arguments.as_slice() {
            [Value::Parent(parent)] if name == "sub" => return Ok(*parent),
            [Value::Integer(degree)] if matches!(name, "PermutationGroup" | "Sym" | "SymmetricGroup") => {
                return Ok(Parent::Permutations { degree: size(degree)? });
            }
            [Value::Integer(size), Value::Domain(domain)] | [Value::Domain(domain), Value::Integer(size)] => {
                (size, domain.clone())
            }
            [Value::Integer(size), Value::Integer(order)] => (size, Domain::Field(order.magnitude().clone())),
            _ => return Err(start.expected("a size and a field")),
        };
        domain.check_whole(self.elements.scalars).map_err(|cause| start.error(cause))?;
        Ok(Parent::Matrices { dimension: size(dimension)? })
    }

    /// What follows `parent!`.
    pub(super) fn coerced(&mut self, parent: Value, cursor: &mut Cursor<'a>) -> Result<Value> {
        let start = cursor.mark();
        match parent {
            Value::Domain(_) => self.signed_atom(cursor),
            Value::Parent(parent) => match self.members(parent, cursor)?.as_slice() {
                [only] => Ok(Value::Generator(only.clone())),
                _ => Err(start.expected("one matrix or permutation")),
            },
            _ => Err(start.error("mip takes only a field, `GL`, `MatrixAlgebra` or `Sym` before `!`")),
        }
    }

    /// A flat list of entries or images, or else matrices or permutations of the parent's size.
    fn members(&mut self, parent: Parent, cursor: &mut Cursor<'a>) -> Result<Vec<Rc<Generator>>> {
        cursor.eat("\\");
        let start = cursor.mark();
        let here = |cause: String| start.error(cause);
        let mut ahead = start;
        let is_flat = ahead.eat("[") && ahead.peek().is_some_and(|byte| byte.is_ascii_digit());
        let (Parent::Matrices { dimension } | Parent::Permutations { degree: dimension }) = parent;
        let generators = match parent {
            Parent::Permutations { .. } if is_flat => vec![Rc::new(image_list(cursor)?)],
            _ => match self.expression(cursor)? {
                Value::Row(row) => vec![Rc::new(Generator::from_flat((*row).clone(), dimension).map_err(here)?)],
                value => value.generators().ok_or_else(|| start.expected("a matrix or a permutation"))?,
            },
        };
        generators.iter().map(|generator| generator.in_dimension(dimension).map_err(here)).collect()
    }

    /// Magma's `F.1`, which is 1 unless F is a proper extension.
    pub(super) fn first_generator(&self, domain: &Domain) -> std::result::Result<Value, String> {
        match domain {
            Domain::Field(order) if order != self.elements.scalars.modulus.value() => {
                self.elements.generator(order).map(Value::Scalar)
            }
            _ => Ok(Value::Integer(1.into())),
        }
    }

    /// `(mode, F, n, [...])`, with the MeatAxe's numbers for the elements: digits in strings, or integers.
    fn cambridge_matrix(&mut self, cursor: &mut Cursor<'a>) -> Result<Generator> {
        let scalars = self.elements.scalars;
        cursor.expect("(")?;
        cursor.count("the mode, 1 or 3")?;
        cursor.expect(",")?;
        let field = cursor.mark();
        let Value::Domain(domain @ Domain::Field(_)) = self.expression(cursor)? else {
            return Err(field.expected("a finite field"));
        };
        domain.check_whole(scalars).map_err(|cause| field.error(cause))?;
        scalars.foreign_root().map_or(Ok(()), |cause| Err(field.error(cause)))?;
        cursor.expect(",")?;
        let dimension = self.size(cursor)?;
        cursor.expect(",")?;
        cursor.eat("\\");
        let start = cursor.mark();
        let wanted = format!("an element of {scalars}, as a number from 0 to {}", &scalars.numbers - 1u8);
        let mut entries = Entries::new(scalars);
        let largest_digit = scalars.largest_word().min(9) as u8;
        cursor.list(["[", "]"], |cursor| {
            let place = cursor.mark();
            if cursor.eat("\"") {
                let digits = cursor.take_while(|byte| byte.wrapping_sub(b'0') <= largest_digit);
                digits.iter().for_each(|digit| entries.push_word((digit - b'0').into()));
                return cursor.expect("\"").map_err(|_| cursor.expected(&wanted));
            }
            let number: Option<Natural> = cursor.integer()?.to_biguint().filter(|number| *number < scalars.numbers);
            number.map(|number| entries.push(&number)).ok_or_else(|| place.expected(&wanted))
        })?;
        cursor.expect(")")?;
        Generator::from_flat(entries, dimension).map_err(|cause| start.error(cause))
    }
}
