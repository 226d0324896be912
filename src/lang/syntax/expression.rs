//! The tree of each level of precedence. A level with one part and no operator leaves no node.

use super::tree::{Expression, Factor, Form, Relation, Word};
use super::{Builder, Pair, Rule};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::source::Span;
use crate::lang::{limits, with_stack};

impl Builder<'_> {
    /// `height` is how far below the root the tree is being built.
    pub(super) fn expression(&self, mut pair: Pair, height: usize) -> Checked<Expression> {
        use Rule::*;
        while matches!(
            pair.as_rule(),
            item | value | disjunction | conjunction | comparison | range | sum | product | beside | power
        ) {
            let mut parts = pair.clone().into_inner();
            match (parts.next(), parts.next()) {
                (Some(only), None) => pair = only,
                _ => return with_stack(|| self.compound(pair, height)),
            }
        }
        with_stack(|| self.primary(pair, height))
    }

    pub(super) fn each<'p>(&self, pairs: impl Iterator<Item = Pair<'p>>, height: usize) -> Checked<Vec<Expression>> {
        pairs.map(|pair| self.expression(pair, height)).collect()
    }

    fn compound(&self, pair: Pair, height: usize) -> Checked<Expression> {
        let span = self.span(&pair);
        let rule = pair.as_rule();
        let parts: Vec<Pair> = pair.into_inner().collect();
        let boxed = |index: usize| self.expression(parts[index].clone(), height).map(Box::new);
        let form = match rule {
            Rule::value => Form::Over { value: boxed(0)?, ring: boxed(2)? },
            Rule::disjunction => Form::Or(self.each(parts.into_iter(), height)?),
            Rule::conjunction => Form::And(self.each(parts.into_iter(), height)?),
            Rule::range => Form::Range { from: boxed(0)?, to: boxed(1)? },
            Rule::item => return self.item(parts, height),
            Rule::comparison => return self.comparison(&parts, span, height),
            Rule::sum => return self.sum(parts, height),
            Rule::product => return self.product(parts, height),
            Rule::beside => return self.signed(parts, height),
            _ => return self.power(parts, height),
        };
        Ok(Expression { form, span })
    }

    /// `a = b`, `a -> b`, or one of those or `a` after `label:`.
    fn item(&self, pairs: Vec<Pair>, height: usize) -> Checked<Expression> {
        let mut parts = Vec::new();
        let mut label = None;
        let mut form: fn(Vec<Expression>) -> Form = Form::Equation;
        let mut is_backward = false;
        for pair in pairs {
            match pair.as_rule() {
                Rule::colon => label = parts.pop(),
                Rule::arrow | Rule::backward => {
                    form = Form::Arrows;
                    is_backward = pair.as_rule() == Rule::backward;
                }
                Rule::equals => {}
                _ if is_backward => {
                    let vertex = self.expression(pair, height)?;
                    parts.push(Expression { span: vertex.span, form: Form::Backward(Box::new(vertex)) });
                }
                _ => parts.push(self.expression(pair, height)?),
            }
        }
        let value = joined(parts, form);
        let Some(label) = label else { return Ok(value) };
        let span = label.span.to(value.span);
        Ok(Expression { span, form: Form::Labelled { label: Box::new(label), value: Box::new(value) } })
    }

    fn comparison(&self, parts: &[Pair], span: Span, height: usize) -> Checked<Expression> {
        let negations = parts.iter().take_while(|part| part.as_rule() == Rule::not).count();
        let mut claim = self.expression(parts[negations].clone(), height)?;
        if let [symbol, right] = &parts[negations + 1..] {
            let symbol = symbol.as_str().replace('.', "").to_ascii_lowercase();
            let relation = Relation::ALL.into_iter().find(|it| it.symbol() == symbol).expect("the grammar lists them");
            let right = Box::new(self.expression(right.clone(), height)?);
            let span = claim.span.to(right.span);
            claim = Expression { span, form: Form::Compare { left: Box::new(claim), relation, right } };
        }
        let kept = if negations == 0 { 0 } else { 2 - negations % 2 };
        Ok((0..kept).fold(claim, |claim, _| Expression { span, form: Form::Not(Box::new(claim)) }))
    }

    fn sum(&self, parts: Vec<Pair>, height: usize) -> Checked<Expression> {
        let mut terms = Vec::new();
        let mut minus = None;
        for part in parts {
            match part.as_rule() {
                Rule::plus => minus = None,
                Rule::minus => minus = Some(self.span(&part)),
                _ => terms.push(negated(minus, self.expression(part, height)?)),
            }
        }
        Ok(joined(terms, Form::Sum))
    }

    fn product(&self, parts: Vec<Pair>, mut height: usize) -> Checked<Expression> {
        let mut first = self.expression(parts[0].clone(), height)?;
        let mut rest = Vec::new();
        for step in parts[1..].chunks(2) {
            let mut value = self.expression(step[1].clone(), height)?;
            let divides = step[0].as_rule() == Rule::divide;
            if step[0].as_rule() == Rule::meet {
                height = descended(height, 1, value.span)?;
                let left = product(first, std::mem::take(&mut rest));
                let span = left.span.to(value.span);
                let name = Box::new(Word { text: "meet".to_owned(), span: self.span(&step[0]) });
                first = Expression { span, form: Form::Command { name, operands: vec![left, value] } };
            } else if divides && is_extended_divisor(&value) {
                height = descended(height, 1, value.span)?;
                extend_quotient(&mut value, first, std::mem::take(&mut rest));
                first = value;
            } else {
                rest.push(Factor { divides, value });
            }
        }
        Ok(product(first, rest))
    }

    /// Signs, and then factors side by side.
    fn signed(&self, parts: Vec<Pair>, height: usize) -> Checked<Expression> {
        let minus = self.minus(&parts);
        let factors = self.each(parts.into_iter().filter(|part| part.as_rule() != Rule::sign), height)?;
        Ok(negated(minus, joined(factors, Form::Beside)))
    }

    /// The place of the sign, if an odd number of the parts are minus signs.
    fn minus(&self, parts: &[Pair]) -> Option<Span> {
        let signs = parts.iter().filter(|part| part.as_rule() == Rule::sign && part.as_str() == "-");
        signs.fold(None, |minus, sign| minus.xor(Some(self.span(sign))))
    }

    /// A base, its suffixes and its exponents.
    pub(super) fn power(&self, parts: Vec<Pair>, height: usize) -> Checked<Expression> {
        let height = descended(height, parts.len() - 1, self.span(&parts[parts.len().min(limits::HEIGHT) - 1]))?;
        let (bases, exponents) = parts.split_at(parts.partition_point(|part| part.as_rule() != Rule::exponent));
        let mut base = self.expression(bases[0].clone(), height)?;
        for brackets in &bases[1..] {
            let brackets = Box::new(self.expression(brackets.clone(), height)?);
            base =
                Expression { span: base.span.to(brackets.span), form: Form::Adjoin { base: Box::new(base), brackets } };
        }
        let mut tower = None;
        for exponent in exponents.iter().rev() {
            let mut parts: Vec<Pair> = exponent.clone().into_inner().collect();
            let value = self.expression(parts.pop().expect("an exponent has a value"), height)?;
            tower = Some(negated(self.minus(&parts), raised(value, tower)));
        }
        Ok(raised(base, tower))
    }
}

fn descended(height: usize, steps: usize, span: Span) -> Checked<usize> {
    if height + steps > limits::HEIGHT {
        return Err(Fault::limit(span, format!("this expression nests deeper than the limit of {}", limits::HEIGHT)));
    }
    Ok(height + steps)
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

fn negated(minus: Option<Span>, value: Expression) -> Expression {
    let Some(sign) = minus else { return value };
    Expression { span: sign.to(value.span), form: Form::Negative(Box::new(value)) }
}

fn raised(base: Expression, exponent: Option<Expression>) -> Expression {
    let Some(exponent) = exponent else { return base };
    let span = base.span.to(exponent.span);
    Expression { span, form: Form::Power { base: Box::new(base), exponent: Box::new(exponent) } }
}

/// Whether this is the `(r)[y]` of `B/(r)[y]`, or a power of that.
fn is_extended_divisor(divisor: &Expression) -> bool {
    match &divisor.form {
        Form::Adjoin { base, brackets } if matches!(base.form, Form::Round(_)) => {
            matches!(brackets.form, Form::Square(_) | Form::Angle { .. })
        }
        Form::Adjoin { base, .. } | Form::Power { base, .. } => is_extended_divisor(base),
        _ => false,
    }
}

/// In `B/(r)[y]` the new variable is adjoined to the quotient, so that takes the place of `(r)`.
fn extend_quotient(divisor: &mut Expression, first: Expression, mut rest: Vec<Factor>) {
    if let Form::Adjoin { base, .. } | Form::Power { base, .. } = &mut divisor.form {
        divisor.span.start = first.span.start;
        return extend_quotient(base, first, rest);
    }
    rest.push(Factor { divides: true, value: divisor.clone() });
    *divisor = product(first, rest);
}
