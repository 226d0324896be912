//! Named and computed values inside an element: numbers, elements, lists and images under maps.

use super::elements::{Elements, Term};
use super::splitting;
use crate::algebra::{Combination, Element, Ring};
use crate::error::Result;
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::value::{Kind, List, Value, Vector};
use num_integer::Integer;

impl Elements<'_> {
    /// The items of a list that is named or computed, unless a generator hides its name.
    pub(super) fn held_list(&self, expression: &Expression) -> Checked<Option<List>> {
        let inner = expression.bare();
        let is_typed = inner.entries().is_some() || self.starts_with_generator(inner);
        match self.evaluator.given(inner).filter(|_| !is_typed) {
            Some(Kind::List) => self.evaluator.list(inner).map(Some),
            // `gens(I)` stands for the generators, but `decompose(M)` for the number of summands.
            Some(Kind::Count) => {
                let items = self.evaluator.list(inner)?;
                Ok(items.iter().all(|item| item.kind() == Kind::Element).then_some(items))
            }
            _ => Ok(None),
        }
    }

    /// Whether the name or call at the start is a product of generators and slots.
    pub(super) fn starts_with_generator(&self, expression: &Expression) -> bool {
        let first = expression.leftmost();
        let name = match &first.form {
            Form::Name(name) => name,
            Form::Call { name, .. } => &name.text,
            _ => return false,
        };
        let is_variable = self.variable(name).is_some() || matches!(self.evaluator.peek(name), Some(Value::List(_)));
        self.knows(name) || !is_variable && !matches!(splitting::split(name, first.span, |it| self.knows(it)), Ok(None))
    }

    /// What `let` has bound to the name, if that is a number or an element.
    pub(super) fn variable(&self, name: &str) -> Option<&Value> {
        self.evaluator.peek(name).filter(|value| matches!(value.kind(), Kind::Integer | Kind::Count | Kind::Element))
    }

    /// The term for a number, an element or a list of coefficients that is named or computed.
    pub(super) fn held_term(&self, expression: &Expression) -> Checked<Option<Term>> {
        let is_written = matches!(expression.form, Form::Integer(_)) || expression.entries().is_some();
        if is_written || !matches!(expression.form, Form::Command { .. }) && self.starts_with_generator(expression) {
            return Ok(None);
        }
        if let Some(application) = self.evaluator.application(expression) {
            return self.vector_term(&self.evaluator.image(&application?)?, expression.span).map(Some);
        }
        let value = match self.evaluator.given(expression) {
            Some(Kind::Integer | Kind::Count | Kind::Element | Kind::List | Kind::Any) => {
                self.evaluator.held(expression)?
            }
            _ => None,
        };
        value.map(|value| self.value_term(&value, expression.span)).transpose()
    }

    pub(super) fn value_term(&self, value: &Value, span: Span) -> Checked<Term> {
        match value {
            Value::Vector(vector) => self.vector_term(vector, span),
            Value::List(items) if self.module.is_some() => {
                self.dense(items.iter().map(|item| self.scalar_value(item, span)).collect::<Checked<_>>()?, span)
            }
            _ => self.scalar_value(value, span).map(Term::Scalar),
        }
    }

    pub(super) fn scalar_value(&self, value: &Value, span: Span) -> Checked<Element> {
        let not_scalar = || Fault::new(span, format!("expected an element of the ring, found {}", value.kind().noun()));
        let element = value.as_scalar().ok_or_else(not_scalar)?;
        match value.ring() {
            Some(own) if !carries_over(&own, self.ring).at(span)? => {
                Err(Fault::new(span, format!("this is an element of {own}, not of {}", self.ring)))
            }
            _ => Ok(element),
        }
    }

    pub(super) fn vector_term(&self, Vector { module, row }: &Vector, span: Span) -> Checked<Term> {
        self.ring.require_same(module.ring()).at(span)?;
        match (module.ring_element(row), self.module) {
            (Some(element), _) => Ok(Term::Scalar(element)),
            (None, Some(own)) if own.shares_a_module_with(&module.clone().into(), self.evaluator.settings().steps) => {
                Ok(Term::Vector(module.combinations(row).remove(0)))
            }
            (None, Some(_)) => Err(Fault::new(span, "this is an element of another module")),
            (None, None) => Err(Fault::new(span, "expected an element of the ring, not of a module")),
        }
    }

    pub(super) fn dense(&self, entries: Vec<Element>, span: Span) -> Checked<Term> {
        if entries.len() != self.slot_count() {
            let message = format!("this list has length {}, not {}", entries.len(), self.slot_count());
            return Err(Fault::new(span, message).hint(self.slots_hint()));
        }
        Ok(Term::Vector(Combination::dense(entries)))
    }
}

/// Whether an element of `own` can be read in `ring`: its generators come first there, and its scalars map to those.
fn carries_over(own: &Ring, ring: &Ring) -> Result<bool> {
    if own == ring {
        return Ok(true);
    }
    if !ring.generator_names().starts_with(own.generator_names()) {
        return Ok(false);
    }
    let from = own.scalars()?;
    let to = ring.scalars()?;
    let has_same_root = from.degree() == 1 || from.polynomial() == to.polynomial();
    Ok(has_same_root && from.characteristic().is_multiple_of(to.characteristic()))
}
