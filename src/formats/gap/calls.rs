//! The names and functions that may stand in an expression.

use super::domains::{Domain, largest_field};
use super::expressions::Evaluator;
use super::values::Value;
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::entries::{Generator, permutation};
use num_traits::ToPrimitive;
use std::rc::Rc;

impl<'a> Evaluator<'a> {
    pub(super) fn named(&mut self, cursor: &mut Cursor<'a>) -> Result<Value> {
        let start = cursor.mark();
        let name = cursor.name();
        let here = |cause: String| start.error(cause);
        if let Some(value) = self.variable(name).cloned() {
            self.used.insert(name);
            return match value {
                Value::Domain(domain) if cursor.eat(".1") => self.first_generator(&domain).map_err(here),
                value => Ok(value),
            };
        }
        if let Some(domain) = self.domain(name, cursor)? {
            return domain.check(self.elements.scalars).map(|()| Value::Domain(domain)).map_err(here);
        }
        match name {
            "Z" => {
                let order = self.field_order(cursor)?;
                if Domain::Field(order.clone()).check(self.elements.scalars).is_err() {
                    return Err(here(self.elements.scalars.other_field(&largest_field(order, *cursor))));
                }
                self.elements.generator(&order).map(Value::Scalar).map_err(here)
            }
            "ZmodnZObj" | "ZmodpZObj" => {
                cursor.expect("(")?;
                let residue = self.elements.scalars.modulus.reduce(&cursor.integer()?);
                cursor.expect(",")?;
                Domain::Residues(self.natural(cursor)?).check(self.elements.scalars).map_err(here)?;
                cursor.expect(")").map(|()| Value::Scalar(residue))
            }
            "One" | "Zero" => match self.arguments(cursor)?.as_slice() {
                [Value::Domain(_) | Value::Scalar(_) | Value::Integer(_)] => {
                    Ok(Value::Integer(u8::from(name == "One").into()).reduced(&self.elements))
                }
                _ => Err(start.error(format!("`{name}` takes a field or a ring of residues here"))),
            },
            "PrimitiveRoot" | "PrimitiveElement" => match self.arguments(cursor)?.as_slice() {
                [Value::Domain(Domain::Field(order))] => {
                    self.elements.generator(order).map(Value::Scalar).map_err(here)
                }
                _ => Err(start.error(format!("`{name}` takes a finite field here"))),
            },
            "PermList" => {
                cursor.expect("(")?;
                let generator = image_list(cursor)?;
                cursor.expect(")").map(|()| Value::Generator(Rc::new(generator)))
            }
            "Group"
            | "GroupWithGenerators"
            | "GroupByGenerators"
            | "GModuleByMats"
            | "GModule"
            | "Matrix"
            | "matrix"
            | "NewMatrix"
            | "ImmutableMatrix"
            | "PermutationMat"
            | "Immutable" => {
                let arguments = self.arguments(cursor)?;
                self.matrices_among(name, arguments).map_err(here)
            }
            "true" | "false" | "fail" => Ok(Value::Other),
            // The name of a representation, as in `NewMatrix(IsPlistMatrixRep, ...)`.
            _ if name.starts_with("Is") && cursor.peek() == Some(b',') => Ok(Value::Other),
            _ => match self.magma_call(name, start, cursor)? {
                Some(value) => Ok(value),
                None => Err(start.expected("a matrix, a permutation or an entry such as `Z(4)^2`")),
            },
        }
    }

    pub(super) fn arguments(&mut self, cursor: &mut Cursor<'a>) -> Result<Vec<Value>> {
        let mut arguments = Vec::new();
        cursor.list(["(", ")"], |cursor| self.expression(cursor).map(|value| arguments.push(value)))?;
        Ok(arguments)
    }

    /// The value of a function that only wraps its matrices. An integer beside them is their size, which also says
    /// where the rows of a flat list end; for `ImmutableMatrix` it is the order of the field.
    fn matrices_among(&self, function: &str, arguments: Vec<Value>) -> std::result::Result<Value, String> {
        let misused = || format!("`{function}` takes matrices here");
        let mut sizes = Vec::new();
        let mut values = Vec::new();
        for argument in arguments {
            match argument {
                Value::Integer(order) if function == "ImmutableMatrix" => {
                    Domain::Field(order.into_parts().1).check(self.elements.scalars)?;
                }
                Value::Integer(size) => sizes.push(size.to_usize().ok_or_else(misused)?),
                Value::Domain(_) | Value::Other => {}
                value => values.push(value),
            }
        }
        let mut generators = Vec::new();
        for value in values {
            match (&value, sizes.first()) {
                (Value::Row(row), Some(&size)) if row.len() > 0 => {
                    generators.push(Rc::new(Generator::from_flat((**row).clone(), size)?));
                }
                _ => generators.extend(value.generators().ok_or_else(misused)?),
            }
        }
        for size in sizes {
            for generator in &mut generators {
                *generator = generator.in_dimension(size)?;
            }
        }
        Ok(match generators.as_slice() {
            [only] => Value::Generator(only.clone()),
            _ => Value::Generators(generators.into()),
        })
    }
}

/// The permutation with the images `[2, 3, 1]`. Its fixed points are kept as cycles, so that they count for its degree.
pub fn image_list(cursor: &mut Cursor) -> Result<Generator> {
    let start = cursor.mark();
    let mut images = Vec::new();
    cursor.list(["[", "]"], |cursor| cursor.count("a point").map(|image| images.push(image.wrapping_sub(1))))?;
    if images.iter().any(|&image| image >= images.len()) {
        return Err(start.error(format!("this is no permutation: its images must be from 1 to {}", images.len())));
    }
    permutation(images.clone()).map_err(|cause| start.error(cause))?;
    let mut is_seen = vec![false; images.len()];
    let mut cycles = Vec::new();
    for first in 0..images.len() {
        let orbit = std::iter::successors(Some(first), |&point| Some(images[point]));
        let cycle: Vec<usize> = orbit.take_while(|&point| !std::mem::replace(&mut is_seen[point], true)).collect();
        cycles.extend(Some(cycle).filter(|cycle| !cycle.is_empty()));
    }
    Ok(Generator::Cycles { cycles, degree: None })
}
