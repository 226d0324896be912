//! The tree of names, numbers, texts, brackets and calls.

use super::tree::{Clause, Expression, Form};
use super::{Builder, Pair, Rule};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::limits;
use crate::lang::source::Span;
use crate::monitor;

impl Builder<'_> {
    pub(super) fn primary(&self, pair: Pair, height: usize) -> Checked<Expression> {
        monitor::checkpoint();
        let span = self.span(&pair);
        let text = pair.as_str();
        let rule = pair.as_rule();
        let mut parts = pair.into_inner().peekable();
        let form = match rule {
            Rule::integer if text.len() > limits::DIGITS => {
                return Err(Fault::limit(span, format!("this integer is past the limit of {} digits", limits::DIGITS)));
            }
            Rule::integer => Form::Integer(text.parse().expect("the grammar admits only digits")),
            Rule::stored => Form::Stored(text[1..].parse().expect("the grammar admits only a few digits")),
            Rule::name => Form::Name(text.to_owned()),
            Rule::string => Form::Text(text[1..text.len() - 1].replace("\"\"", "\"")),
            Rule::format => Form::Format(self.pieces(self.span(&parts.next().expect("a format has a text")))?),
            Rule::numbers => {
                let numbers = text[1..].trim_end_matches([']', ' ', ',']).split(',');
                let numbers: Result<Vec<i64>, _> = numbers.map(|number| number.trim().parse()).collect();
                Form::Numbers(numbers.expect("the grammar admits only small integers"))
            }
            Rule::residues => {
                let modulus = parts.filter(|part| part.as_rule() != Rule::integers).collect();
                Form::Residues(Box::new(self.power(modulus, height)?))
            }
            Rule::call | Rule::command => {
                let name = Box::new(self.word(&parts.next().expect("a call has a name")));
                let mut operands = self.each(parts, height)?;
                match &mut operands[..] {
                    _ if rule == Rule::call => Form::Call { name, brackets: Box::new(operands.remove(0)) },
                    // `iso(M, N)` and `print("text")`.
                    [Expression { form: Form::Round(items), .. }] => {
                        Form::Command { name, operands: std::mem::take(items) }
                    }
                    _ => Form::Command { name, operands },
                }
            }
            Rule::round => Form::Round(self.each(parts, height + 1)?),
            Rule::square => self.square(parts.collect(), height + 1)?,
            _ => {
                let names = std::iter::from_fn(|| parts.next_if(|part| part.as_rule() != Rule::bar));
                let names = self.each(names, height + 1)?;
                Form::Angle { names, relations: parts.next().map(|_| self.each(parts, height + 1)).transpose()? }
            }
        };
        Ok(Expression { form, span })
    }

    fn square(&self, parts: Vec<Pair>, height: usize) -> Checked<Form> {
        if parts.get(1).is_none_or(|part| part.as_rule() != Rule::for_clause) {
            let entries = self.each(parts.into_iter(), height)?;
            entries.iter().try_for_each(|entry| self.check_entry(entry))?;
            return Ok(Form::Square(entries));
        }
        if let Some(past) = parts.get(limits::LOOP_DEPTH + 1) {
            let message = format!("a list has at most {} clauses with `for` and `if`", limits::LOOP_DEPTH);
            return Err(Fault::limit(self.span(past), message));
        }
        let clause = |clause: &Pair| {
            let mut parts = clause.clone().into_inner();
            let value = self.expression(parts.next_back().expect("a clause has a value"), height)?;
            Ok(Clause { name: parts.next().map(|name| self.word(&name)), value })
        };
        let item = Box::new(self.expression(parts[0].clone(), height)?);
        Ok(Form::Comprehension { item, clauses: parts[1..].iter().map(clause).collect::<Checked<_>>()? })
    }

    /// Refuses `[x 0]` and `[1 -1]`, which look like two entries and would be read as one.
    fn check_entry(&self, entry: &Expression) -> Checked<()> {
        let is_number = |it: &Expression| matches!(it.form, Form::Integer(_));
        let after_space = |it: &Expression| self.source[..it.span.start].ends_with(char::is_whitespace);
        let second = match &entry.form {
            Form::Beside(factors) => factors[1..].iter().find(|it| is_number(it) && after_space(it)),
            Form::Sum(terms) if is_number(&terms[0]) => terms[1..].iter().find(|term| {
                matches!(&term.form, Form::Negative(it) if is_number(it) && after_space(term) && !after_space(it))
            }),
            _ => None,
        };
        let Some(second) = second else { return Ok(()) };
        let fault = Fault::new(second.span, "this could be a new entry, or part of the one before");
        Err(fault.hint("put commas between entries; within one, write `2*3` or `2 - 3`"))
    }

    /// The texts and values of `f"..."`, whose quotes are at `span`. Doubled braces stand for themselves.
    fn pieces(&self, span: Span) -> Checked<Vec<Expression>> {
        let mut at = self.source.ceil_char_boundary(span.start + 1);
        let end = self.source.floor_char_boundary(span.end - 1);
        let mut pieces = Vec::new();
        while at < end {
            let rest = &self.source[at..end];
            let literal = |text: &str| Expression { form: Form::Text(text.replace("\\\"", "\"")), span };
            let brace = Span { start: at, end: at + 1 };
            let length = match rest.find(['{', '}']).unwrap_or(rest.len()) {
                0 if rest.starts_with("{{") || rest.starts_with("}}") => {
                    pieces.push(literal(&rest[..1]));
                    2
                }
                0 => {
                    let unmatched =
                        || Fault::new(brace, "this brace has no partner").hint("for a brace, type it twice");
                    let length = braced_length(rest).ok_or_else(unmatched)?;
                    let inside = Span { start: at + 1, end: at + length - 1 };
                    pieces.push(super::expression(self.source, inside, self.vocabulary)?);
                    length
                }
                length => {
                    pieces.push(literal(&rest[..length]));
                    length
                }
            };
            at += length;
        }
        Ok(pieces)
    }
}

/// The length of the `{...}` with which the text starts.
fn braced_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    };
    text.strip_prefix('{')?.bytes().position(closes).map(|inside| inside + 2)
}
