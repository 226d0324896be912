//! GAP's files. Nothing is run: a statement that could change the matrices in a way mip does not follow is an error.

mod elements;
mod expressions;
mod values;

use super::cursor::Cursor;
use super::entries::Generator;
use super::scalars::FiniteScalars;
use crate::error::Result;
use crate::linalg::Matrix;
use crate::monitor::checkpoint;
use elements::Elements;
use expressions::Evaluator;
use num_traits::Zero;
use std::rc::Rc;
use values::Value;

/// Whether the text starts as a statement or an expression does, and not as prose or another program's output.
pub fn recognises(mut cursor: Cursor) -> bool {
    matches!(cursor.name(), "local" | "return") || matches!(cursor.peek(), Some(b'[' | b'(' | b'.')) || cursor.eat(":=")
}

/// Whether text that starts with `[` is GAP's and not JSON: every field element and cycle has a round bracket.
pub fn recognises_list(mut cursor: Cursor) -> bool {
    while let Some(distance) = memchr::memchr3(b'(', b'#', b'/', cursor.rest()) {
        cursor.offset += distance;
        let before = cursor.offset;
        cursor.peek();
        if cursor.offset == before {
            return true;
        }
    }
    false
}

/// The statements of a file so far.
struct Program<'a> {
    evaluator: Evaluator<'a>,
    /// The variables, in the order in which they were assigned.
    assigned: Vec<&'a str>,
    /// What was returned, written bare, or made the `generators` of a record.
    results: Vec<Rc<Generator>>,
    has_record: bool,
}

/// The `generators` of a record, or what stands bare or is returned, or else the variables that nothing later uses.
pub fn read<'a>(cursor: &mut Cursor<'a>, scalars: &'a FiniteScalars) -> Result<Vec<Rc<Generator>>> {
    let evaluator = Evaluator::new(Elements::new(scalars));
    let mut program = Program { evaluator, assigned: Vec::new(), results: Vec::new(), has_record: false };
    while cursor.peek_past_separators().is_some() {
        checkpoint();
        program.statement(cursor)?;
        if !matches!(cursor.peek(), None | Some(b';' | b',')) {
            return Err(cursor.expected("`;`"));
        }
    }
    if !program.results.is_empty() {
        return Ok(program.results);
    }
    let unused = program.assigned.iter().filter(|name| !program.evaluator.used.contains(*name));
    Ok(unused.filter_map(|name| program.evaluator.variable(name)?.generators()).flatten().collect())
}

impl<'a> Program<'a> {
    fn statement(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = *cursor;
        match cursor.name() {
            "local" => _ = cursor.take_while(|byte| byte != b';' && byte != b'['),
            "return" => self.result(cursor)?,
            name if !name.is_empty() && cursor.eat(".") => self.component(cursor)?,
            name if !name.is_empty() && cursor.eat(":=") => {
                if !self.record(cursor)? {
                    let value = self.evaluator.expression(cursor)?;
                    if self.evaluator.variable(name).is_none() {
                        self.assigned.push(name);
                    }
                    self.evaluator.assign(name, value);
                }
            }
            _ => {
                *cursor = start;
                self.result(cursor)?;
            }
        }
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
        let mut value = cursor.mark();
        match name {
            "generators" if !self.results.is_empty() => Err(start.error("the generators are given a second time")),
            "generators" => self.add_results(cursor),
            "field" | "ring" if matches!(value.name(), "GF" | "ZmodnZ") => match self.evaluator.expression(cursor)? {
                Value::Domain { is_whole: true } => Ok(()),
                _ => Err(start.error("the file is for a smaller field than the ring's. Use a ring over this one")),
            },
            _ => cursor.skip_value(),
        }
    }
}

/// A record of the matrices on a basis over the scalars, whose additive generator i·k + j is z^j·e_i.
pub fn write(matrices: &[Matrix], names: &[&str], scalars: &FiniteScalars) -> String {
    let (degree, order, elements) = (scalars.degree(), &scalars.numbers, Elements::new(scalars));
    let entry =
        |matrix: &Matrix, row: usize, column: usize| match scalars.number_at(matrix, row * degree, column * degree) {
            number if degree == 1 => number.to_string(),
            number if number.is_zero() => format!("0*Z({order})"),
            number => format!("Z({order})^{}", elements.logarithms().of(&number)),
        };
    let matrices = matrices.iter().map(|matrix| {
        let dimension = matrix.rows() / degree;
        let rows = (0..dimension).map(|row| {
            checkpoint();
            format!("[{}]", (0..dimension).map(|column| entry(matrix, row, column)).collect::<Vec<String>>().join(","))
        });
        format!("[{}]", rows.collect::<Vec<String>>().join(",\n "))
    });
    let (component, domain) = if scalars.is_field() { ("field", "GF") } else { ("ring", "ZmodnZ") };
    let factor = if degree == 1 { format!(" * One({domain}({order}))") } else { String::new() };
    format!(
        "# The matrices of {}, acting on rows.\nresult := rec();\nresult.{component} := {domain}({order});\n\
         result.generators := [\n{}\n]{factor};\n",
        names.join(", "),
        matrices.collect::<Vec<String>>().join(",\n")
    )
}
