//! Ring expressions.

use super::Evaluator;
use super::kinds::field_order;
use super::notation::new_names;
use crate::algebra::{Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::{limits, with_stack};
use crate::value::{Kind, Value};
use num_traits::Signed;

impl Evaluator<'_> {
    pub fn ring(&self, expression: &Expression) -> Checked<Ring> {
        let inner = expression.bare();
        with_stack(|| match &inner.form {
            Form::Name(name) => match (self.lookup(name), field_order(name)) {
                (Some(Value::Ring(ring)), _) => Ok(ring.clone()),
                _ if name == "Z" => Ok(Ring::integers()),
                (None, Some(order)) => Ring::field(&order, None).at(inner.span),
                _ => Err(self.not_a("a ring", expression)),
            },
            _ if self.given(inner) == Some(Kind::Ring) => match self.held(inner)? {
                Some(Value::Ring(ring)) => Ok(ring),
                _ => Err(self.not_a("a ring", expression)),
            },
            Form::Residues(n) => Ok(Ring::residues(self.modulus(n)?)),
            Form::Adjoin { base, brackets } if base.name() != Some("coker") && !self.is_item(inner) => {
                self.adjoin(&self.ring(base)?, brackets)
            }
            Form::Product { first, rest } => {
                let rest = if self.settings().is_stored { rest } else { steps(rest)? };
                rest.iter().try_fold(self.ring(first)?, |ring, it| self.combine(&ring, it))
            }
            _ => Err(self.not_a("a ring", expression)),
        })
    }

    /// `ring * C` or `ring/(r, s)`.
    pub fn combine(&self, ring: &Ring, factor: &Factor) -> Checked<Ring> {
        let (divisor, steps) = (&factor.value, self.settings().steps);
        if !factor.divides {
            return ring.product(&self.ring(divisor)?).at(divisor.span);
        }
        let relations = match self.ideal_power(divisor, ring)? {
            Some((base, exponent)) => ring.ideal_power(&self.ideal(base, ring)?, &exponent, steps).at(divisor.span)?,
            None if divisor.items().iter().any(|item| self.inverts(item)) => {
                self.relations_with_inverses(divisor.items(), ring)?
            }
            None => self.ideal(divisor, ring)?,
        };
        self.note_relations(ring, &relations);
        Ok(ring.quotient(relations, steps))
    }

    /// In `(g^3 = 1, g^-1 h g = h^2)` it is the other relations that make g a unit.
    fn relations_with_inverses(&self, typed: &[Expression], ring: &Ring) -> Checked<Vec<Element>> {
        let (late, early): (Vec<_>, Vec<_>) = typed.iter().cloned().partition(|item| self.inverts(item));
        let mut relations = self.ring_relations(&early, ring)?;
        for relation in late {
            let so_far = ring.quotient(relations.clone(), self.settings().steps);
            relations.extend(self.ring_relations(&[relation], &so_far)?);
        }
        Ok(relations)
    }

    fn adjoin(&self, base: &Ring, brackets: &Expression) -> Checked<Ring> {
        let span = brackets.span;
        match &brackets.form {
            Form::Square(items) if matches!(&items[..], [only] if self.is_group_in_brackets(only)) => {
                base.group_ring(&self.over(base).group(&items[0])?).at(span)
            }
            Form::Square(items) if matches!(&items[..], [Expression { form: Form::Call { .. }, .. }]) => {
                Err(self.not_a("a group", &items[0]))
            }
            Form::Square(items) => {
                let variables = new_names(items)?;
                self.note_variable(base, &variables);
                base.polynomials(&variables).at(span)
            }
            Form::Angle { names, relations: None } => base.free_algebra(&new_names(names)?).at(span),
            Form::Angle { .. } => {
                Err(Fault::new(span, "a ring's relations follow a `/`").hint("for example, `Z/4<a, b>/(a^2, b^2)`"))
            }
            _ => Err(Fault::new(span, "expected the names of variables, or a group")),
        }
    }

    /// `B[S3]` has a variable, unless the user has given that name to a group.
    fn is_group_in_brackets(&self, item: &Expression) -> bool {
        match &item.form {
            Form::Name(name) if !self.is_defined(name) => false,
            _ => starts_with_presentation(item) || self.kind(item) == Kind::Group,
        }
    }

    /// Whether the expression may need an inverse: it has a negative power, or a division.
    fn inverts(&self, expression: &Expression) -> bool {
        match &expression.form {
            Form::Power { exponent, .. } if self.integer(exponent).is_ok_and(|it| it.is_negative()) => true,
            Form::Product { rest, .. } if rest.iter().any(|factor| factor.divides) => true,
            _ => with_stack(|| expression.children().into_iter().any(|part| self.inverts(part))),
        }
    }
}

fn starts_with_presentation(expression: &Expression) -> bool {
    let mut starts = std::iter::successors(Some(expression), |part| part.children().first().copied());
    starts.any(|part| matches!(part.form, Form::Angle { relations: Some(_), .. }))
}

/// The steps of `B/(r) * C/(s)`. Each is built on the one before, so they count as nesting.
pub fn steps(factors: &[Factor]) -> Checked<&[Factor]> {
    let Some(past) = factors.get(limits::NESTING) else { return Ok(factors) };
    let message = format!("quotients and products nest deeper than the limit of {}", limits::NESTING);
    Err(Fault::limit(past.value.span, message).hint("divide by several elements at once: `R/(r, s)`"))
}
