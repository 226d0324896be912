//! Precedence: from a flat run of operators and primaries to a tree.
//!
//! From tight to loose: `Z/n`; calls, `B[x]` and `B<x>`; `^`; juxtaposition; `*` and `/`; `+` and `-`.

use super::tree::{Expression, Factor, Form, Word};
use super::{Builder, Pair, Rule};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::limits;
use crate::lang::source::Span;
use crate::monitor;

/// How tall a tree may grow. A bracket adds a few levels; a tower or a run of suffixes adds one with each step.
const TALLEST: usize = 2 * limits::NESTING;

impl Builder<'_> {
    pub(super) fn expression(&self, pair: Pair) -> Checked<Expression> {
        self.run(pair, false, 0).sum()
    }

    /// The operands in a run, where a space ends one unless an operator stands beside it.
    pub(super) fn operands(&self, pair: Pair) -> Checked<Vec<Expression>> {
        let mut run = self.run(pair, true, 0);
        let mut operands = Vec::new();
        while run.peek(0).is_some() {
            operands.push(run.sum()?);
        }
        Ok(operands)
    }

    fn run<'a>(&'a self, pair: Pair<'a>, spaces_separate: bool, height: usize) -> Run<'a> {
        Run { builder: self, tokens: pair.into_inner().collect(), at: 0, spaces_separate, height }
    }

    /// `a`, `a = b`, `a -> b`, or one of those after `label:`.
    fn item(&self, pair: Pair, height: usize) -> Checked<Expression> {
        if pair.as_rule() == Rule::integer {
            return self.primary(pair, height);
        }
        let (mut parts, mut label, mut is_arrow) = (Vec::new(), None, false);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::colon => label = parts.pop(),
                Rule::arrow => is_arrow = true,
                Rule::equals => {}
                _ => parts.push(self.run(part, false, height).sum()?),
            }
        }
        let value = if is_arrow {
            let (to, from) = (Box::new(parts.remove(1)), Box::new(parts.remove(0)));
            Expression { span: from.span.to(to.span), form: Form::Arrow { from, to } }
        } else {
            joined(parts, Form::Equation)
        };
        let Some(label) = label else { return Ok(value) };
        let span = label.span.to(value.span);
        Ok(Expression { span, form: Form::Labelled { label: Box::new(label), value: Box::new(value) } })
    }

    fn primary(&self, pair: Pair, height: usize) -> Checked<Expression> {
        monitor::checkpoint();
        let (span, text) = (self.span(&pair), pair.as_str());
        let items = |pairs: &mut dyn Iterator<Item = Pair>| -> Checked<Vec<Expression>> {
            pairs.map(|item| self.item(item, height + 1)).collect()
        };
        let form = match pair.as_rule() {
            Rule::integer if text.len() > limits::DIGITS => {
                return Err(Fault::limit(span, format!("this integer is past the limit of {} digits", limits::DIGITS)));
            }
            Rule::integer => Form::Integer(text.parse().expect("the grammar admits only digits")),
            Rule::name => Form::Name(text.to_owned()),
            Rule::string => Form::Text(unquoted(text)),
            Rule::numbers => {
                let numbers =
                    text[1..].trim_end_matches([']', ' ', ',']).split(',').map(|number| number.trim().parse());
                Form::Numbers(numbers.collect::<Result<_, _>>().expect("the grammar admits only small integers"))
            }
            Rule::round => Form::Round(items(&mut pair.into_inner())?),
            Rule::square => {
                let entries = items(&mut pair.into_inner())?;
                entries.iter().try_for_each(|entry| self.check_entry(entry))?;
                Form::Square(entries)
            }
            _ => {
                let mut inner = pair.into_inner().peekable();
                let names = items(&mut std::iter::from_fn(|| inner.next_if(|it| it.as_rule() != Rule::bar)))?;
                Form::Angle { names, relations: inner.next().map(|_| items(&mut inner)).transpose()? }
            }
        };
        Ok(Expression { form, span })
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
}

pub(super) fn unquoted(string: &str) -> String {
    string[1..string.len() - 1].replace("\"\"", "\"")
}

/// The one expression, or several under `form`.
fn joined(mut parts: Vec<Expression>, form: fn(Vec<Expression>) -> Form) -> Expression {
    match &parts[..] {
        [first, .., last] => Expression { span: first.span.to(last.span), form: form(parts) },
        _ => parts.remove(0),
    }
}

fn product(first: Expression, rest: Vec<Factor>) -> Expression {
    let Some(last) = rest.last() else { return first };
    Expression { span: first.span.to(last.value.span), form: Form::Product { first: Box::new(first), rest } }
}

fn negative(sign: Span, value: Expression) -> Expression {
    Expression { span: sign.to(value.span), form: Form::Negative(Box::new(value)) }
}

/// A place in the tokens of one expression.
struct Run<'a> {
    builder: &'a Builder<'a>,
    tokens: Vec<Pair<'a>>,
    at: usize,
    spaces_separate: bool,
    /// How far below the root the tree is being built.
    height: usize,
}

impl<'a> Run<'a> {
    fn peek(&self, ahead: usize) -> Option<&Pair<'a>> {
        self.tokens.get(self.at + ahead)
    }

    fn sees(&self, ahead: usize, rules: &[Rule]) -> bool {
        self.peek(ahead).is_some_and(|token| rules.contains(&token.as_rule()))
    }

    /// Takes the next token if it reads `text`.
    fn take(&mut self, text: &str) -> Option<Span> {
        let span = self.builder.span(self.peek(0).filter(|token| token.as_str() == text)?);
        self.at += 1;
        Some(span)
    }

    fn touches(&self) -> bool {
        self.peek(0).is_some_and(|next| self.tokens[self.at - 1].as_span().end() == next.as_span().start())
    }

    /// Whether the next token is one of `rules`, and belongs to the same operand.
    fn adjoins(&self, rules: &[Rule]) -> bool {
        self.sees(0, rules) && (!self.spaces_separate || self.touches())
    }

    fn descend(&mut self, span: Span) -> Checked<()> {
        self.height += 1;
        if self.height > TALLEST {
            return Err(Fault::limit(
                span,
                format!("this expression nests deeper than the limit of {}", limits::NESTING),
            ));
        }
        Ok(())
    }

    fn sum(&mut self) -> Checked<Expression> {
        let mut terms = vec![self.product()?];
        loop {
            if self.take("+").is_some() {
                terms.push(self.product()?);
            } else if let Some(sign) = self.take("-") {
                terms.push(negative(sign, self.product()?));
            } else {
                return Ok(joined(terms, Form::Sum));
            }
        }
    }

    fn product(&mut self) -> Checked<Expression> {
        let height = self.height;
        let (mut first, mut rest) = (self.signed(Self::beside)?, Vec::new());
        loop {
            let divides = self.take("/").is_some();
            if !divides && self.take("*").is_none() {
                self.height = height;
                return Ok(product(first, rest));
            }
            if divides && self.sees(0, &[Rule::round]) {
                // In `B/(r)[y]` the new variable is adjoined to the quotient, not to `(r)`.
                let start = self.at;
                self.at += 1;
                let is_extended = self.adjoins(&[Rule::square, Rule::angle]);
                self.at = start;
                if is_extended {
                    rest.push(Factor { divides, value: self.primary()? });
                    first = self.suffixed(product(first, std::mem::take(&mut rest)))?;
                    first = self.raised(first)?;
                    continue;
                }
            }
            rest.push(Factor { divides, value: self.signed(Self::beside)? });
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Checked<Expression>) -> Checked<Expression> {
        let mut minus = None;
        while self.sees(0, &[Rule::sign]) {
            if self.take("+").is_none() {
                minus = minus.xor(self.take("-"));
            }
        }
        let value = operand(self)?;
        Ok(match minus {
            Some(sign) => negative(sign, value),
            None => value,
        })
    }

    fn beside(&mut self) -> Checked<Expression> {
        let height = self.height;
        let mut factors = Vec::new();
        loop {
            let atom = self.atom()?;
            let base = self.suffixed(atom)?;
            factors.push(self.raised(base)?);
            self.height = height;
            if !self.adjoins(&[Rule::integer, Rule::name, Rule::round, Rule::square, Rule::numbers, Rule::angle]) {
                return Ok(joined(factors, Form::Beside));
            }
        }
    }

    fn raised(&mut self, base: Expression) -> Checked<Expression> {
        let Some(caret) = self.take("^") else { return Ok(base) };
        self.descend(caret)?;
        let exponent = Box::new(crate::lang::with_stack(|| self.signed(Self::tower))?);
        Ok(Expression { span: base.span.to(exponent.span), form: Form::Power { base: Box::new(base), exponent } })
    }

    /// A primary and its powers, without suffixes: an exponent or a modulus.
    fn tower(&mut self) -> Checked<Expression> {
        let base = self.primary()?;
        self.raised(base)
    }

    fn suffixed(&mut self, mut base: Expression) -> Checked<Expression> {
        let is_matrix = |run: &Self, base: &Expression| base.name() == Some("coker") && run.sees(0, &[Rule::square]);
        while self.adjoins(&[Rule::square, Rule::numbers, Rule::angle]) || is_matrix(self, &base) {
            self.descend(base.span)?;
            let brackets = Box::new(self.primary()?);
            let span = base.span.to(brackets.span);
            base = Expression { span, form: Form::Adjoin { base: Box::new(base), brackets } };
        }
        Ok(base)
    }

    /// `Z/n`, a call, or a primary.
    fn atom(&mut self) -> Checked<Expression> {
        let first = self.primary()?;
        let Some(name) = first.name() else { return Ok(first) };
        let is_modulus = |it: &Pair| {
            it.as_rule() == Rule::integer || it.as_rule() == Rule::round && it.clone().into_inner().len() == 1
        };
        if name == "Z" && self.peek(1).is_some_and(is_modulus) && self.take("/").is_some() {
            let modulus = self.tower()?;
            let end = if self.touches() { self.take("Z") } else { None }.unwrap_or(modulus.span);
            return Ok(Expression { span: first.span.to(end), form: Form::Residues(Box::new(modulus)) });
        }
        if !self.adjoins(&[Rule::round]) {
            return Ok(first);
        }
        let (name, brackets) = (Box::new(Word { text: name.to_owned(), span: first.span }), Box::new(self.primary()?));
        Ok(Expression { span: first.span.to(brackets.span), form: Form::Call { name, brackets } })
    }

    fn primary(&mut self) -> Checked<Expression> {
        self.at += 1;
        self.builder.primary(self.tokens[self.at - 1].clone(), self.height)
    }
}
