//! The statements of a file, and which of its values are the generators.

use super::domains::{Domain, starts_domain};
use super::expressions::Evaluator;
use super::magma::starts_group;
use super::values::Value;
use crate::error::Result;
use crate::formats::binding::{Item, Listing};
use crate::formats::cursor::Cursor;
use crate::formats::entries::Generator;
use crate::formats::scalars::FiniteScalars;
use crate::monitor::checkpoint;
use std::collections::HashMap;
use std::rc::Rc;

/// Statements that start with one of these leave every matrix as it is.
const HARMLESS: [&str; 12] = [
    "print",
    "printf",
    "Print",
    "Display",
    "LoadPackage",
    "SetName",
    "SetSize",
    "MakeImmutable",
    "ConvertToMatrixRep",
    "ConvertToMatrixRepNC",
    "quit",
    "QUIT",
];

/// The statements of a file so far.
struct Program<'a> {
    evaluator: Evaluator<'a>,
    /// The variables, in the order in which they were assigned.
    assigned: Vec<&'a str>,
    /// What was returned, written bare, or made the generators of a record or of a Magma group.
    results: Vec<Rc<Generator>>,
    has_record: bool,
    dimensions: Vec<Dimension<'a>>,
    notes: Vec<String>,
}

/// A record's `dimension`.
struct Dimension<'a> {
    size: usize,
    place: Cursor<'a>,
}

/// The file's results, or else the variables that nothing later uses.
pub fn read<'a>(cursor: &mut Cursor<'a>, scalars: &'a FiniteScalars) -> Result<Listing> {
    let mut program = Program {
        evaluator: Evaluator::new(scalars),
        assigned: Vec::new(),
        results: Vec::new(),
        has_record: false,
        dimensions: Vec::new(),
        notes: Vec::new(),
    };
    while cursor.peek_past_separators().is_some() {
        checkpoint();
        program.statement(cursor)?;
        if !matches!(cursor.peek(), None | Some(b';' | b',')) {
            return Err(cursor.expected("`;`"));
        }
    }
    program.finish()
}

impl<'a> Program<'a> {
    fn statement(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = *cursor;
        match cursor.name() {
            "local" => _ = cursor.take_while(|byte| byte != b';' && byte != b'['),
            "return" => self.result(cursor)?,
            "MeatAxe" if takes_zpr_component(cursor) => self.add_results(cursor)?,
            name if !name.is_empty() && cursor.eat(".") => self.component(cursor)?,
            name if !name.is_empty() && cursor.eat(":=") => self.assignment(name, cursor)?,
            name if HARMLESS.contains(&name) => {
                cursor.skip_value()?;
                while cursor.eat(",") {
                    cursor.skip_value()?;
                }
            }
            name if !name.is_empty() && !starts_group(start) && cursor.peek() == Some(b'<') => {
                self.assignment_with_generators(name, cursor)?;
            }
            _ => {
                *cursor = start;
                self.result(cursor)?;
            }
        }
        Ok(())
    }

    fn assignment(&mut self, name: &'a str, cursor: &mut Cursor<'a>) -> Result<()> {
        if self.record(cursor)? {
            return Ok(());
        }
        let is_group = starts_group(*cursor);
        let value = self.evaluator.expression(cursor)?;
        if is_group {
            self.results.extend(value.generators().into_iter().flatten());
        }
        self.assign(name, value);
        Ok(())
    }

    fn assign(&mut self, name: &'a str, value: Value) {
        if self.evaluator.variable(name).is_none() {
            self.assigned.push(name);
        }
        self.evaluator.assign(name, value);
    }

    /// Magma's `G<x, y> := ...` and `F<w> := GF(9)`.
    fn assignment_with_generators(&mut self, name: &'a str, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = cursor.mark();
        let mut names = Vec::new();
        cursor.list(["<", ">"], |cursor| {
            names.push(cursor.name());
            Ok(())
        })?;
        cursor.expect(":=")?;
        self.assignment(name, cursor)?;
        let values = match self.evaluator.variable(name) {
            Some(Value::Domain(domain)) => vec![self.evaluator.first_generator(domain).map_err(|it| start.error(it))?],
            value => value.and_then(Value::generators).into_iter().flatten().map(Value::Generator).collect(),
        };
        if values.len() != names.len() {
            return Err(start.expected("a name for each generator"));
        }
        names.into_iter().zip(values).for_each(|(name, value)| self.assign(name, value));
        Ok(())
    }

    fn result(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let mut ahead = *cursor;
        let name = ahead.name();
        let is_record = self.has_record && !name.is_empty() && self.evaluator.variable(name).is_none();
        if is_record && matches!(ahead.peek(), None | Some(b';')) {
            *cursor = ahead;
        } else if !self.record(cursor)? {
            self.add_results(cursor)?;
        }
        Ok(())
    }

    fn add_results(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = cursor.mark();
        let generators = self.evaluator.expression(cursor)?.generators();
        self.results.extend(generators.ok_or_else(|| start.expected("matrices or permutations"))?);
        Ok(())
    }

    /// Reads `rec(...)`, if that stands here.
    fn record(&mut self, cursor: &mut Cursor<'a>) -> Result<bool> {
        let mut ahead = *cursor;
        if ahead.name() != "rec" {
            return Ok(false);
        }
        *cursor = ahead;
        self.has_record = true;
        cursor.list(["(", ")"], |cursor| self.component(cursor)).map(|()| true)
    }

    /// `name := value`, in a record.
    fn component(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = cursor.mark();
        let name = cursor.name();
        cursor.expect(":=")?;
        self.has_record = true;
        let is_checked = match name {
            "generators" if !self.results.is_empty() => {
                return Err(start.error("the generators are given a second time"));
            }
            "generators" => return self.add_results(cursor),
            "field" | "ring" => self.check_scalars(name, cursor.mark())?,
            "dimension" | "dim" => self.keep_dimension(cursor.mark()),
            _ => true,
        };
        if !is_checked {
            self.notes.push(format!("{}: mip cannot work out this `{name}`, so it is not checked", start.place()));
        }
        cursor.skip_value()
    }

    /// Requires a record's `field` or `ring` to be the scalars, and returns whether it could tell.
    fn check_scalars(&mut self, component: &str, mut cursor: Cursor<'a>) -> Result<bool> {
        let start = cursor;
        cursor.eat("\"");
        let value = match self.evaluator.expression(&mut cursor.clone()) {
            Err(error) if starts_domain(cursor) => return Err(error),
            Err(_) => return Ok(false),
            Ok(value) => value,
        };
        let domain = match value {
            Value::Domain(domain) => domain,
            Value::Integer(order) if order > 1.into() && component == "field" => Domain::Field(order.into_parts().1),
            Value::Integer(order) if order > 1.into() => Domain::Residues(order.into_parts().1),
            _ => return Ok(false),
        };
        domain.check_whole(self.evaluator.elements.scalars).map(|()| true).map_err(|cause| start.error(cause))
    }

    /// Returns whether the value is a size.
    fn keep_dimension(&mut self, mut cursor: Cursor<'a>) -> bool {
        let place = cursor;
        cursor.eat("\"");
        self.evaluator.size(&mut cursor).map(|size| self.dimensions.push(Dimension { size, place })).is_ok()
    }

    fn finish(self) -> Result<Listing> {
        let mut names: HashMap<*const Generator, Vec<String>> = HashMap::new();
        let mut variables = Vec::new();
        let mut unused = Vec::new();
        for name in &self.assigned {
            let Some(value) = self.evaluator.variable(name) else { continue };
            if let Value::Generator(generator) = value {
                names.entry(Rc::as_ptr(generator)).or_default().push(name.to_string());
                variables.push(Item { generator: generator.clone(), names: vec![name.to_string()], is_listed: false });
            }
            if !self.evaluator.used.contains(name) {
                unused.push(value.clone());
            }
        }
        if !self.results.is_empty() {
            unused = vec![Value::Generators(self.results.as_slice().into())];
            variables.clear();
        }
        let mut items = Vec::new();
        for value in unused {
            for generator in value.generators().into_iter().flatten() {
                let names = names.get(&Rc::as_ptr(&generator)).cloned().unwrap_or_default();
                items.push(Item { generator, names, is_listed: matches!(value, Value::Generators(_)) });
            }
        }
        for Dimension { size, place } in &self.dimensions {
            for item in items.iter_mut().chain(&mut variables) {
                item.generator = item.generator.in_dimension(*size).map_err(|cause| place.error(cause))?;
            }
        }
        Ok(Listing { items, variables, notes: self.notes, other_reading: None })
    }
}

/// Passes over `.Matrix :=` or `.Perms :=`, which `zpr -G` prints after `MeatAxe` for each object.
fn takes_zpr_component(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let is_found = ahead.eat(".") && matches!(ahead.name(), "Matrix" | "Perms") && ahead.eat(":=");
    if is_found {
        *cursor = ahead;
    }
    is_found
}
