//! `==`, `<`, `in` and the like.

use super::Evaluator;
use super::values::constant;
use crate::algebra::{Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Relation};
use crate::lang::{with_stack, words};
use crate::monitor;
use crate::value::{Kind, Value};
use std::cmp::Ordering;

/// Whether two things that are so ordered, or not at all, stand in the relation.
fn holds(relation: Relation, ordering: Option<Ordering>) -> bool {
    match relation {
        Relation::Equal | Relation::In => ordering == Some(Ordering::Equal),
        Relation::Unequal | Relation::NotIn => ordering != Some(Ordering::Equal),
        Relation::Less => ordering == Some(Ordering::Less),
        Relation::AtMost => ordering.is_some_and(Ordering::is_le),
        Relation::Greater => ordering == Some(Ordering::Greater),
        Relation::AtLeast => ordering.is_some_and(Ordering::is_ge),
    }
}

impl Evaluator<'_> {
    pub(super) fn compare(&self, left: &Expression, relation: Relation, right: &Expression) -> Checked<bool> {
        let span = left.span.to(right.span);
        if matches!(relation, Relation::In | Relation::NotIn) {
            return Ok(self.is_member(left, right)? == (relation == Relation::In));
        }
        let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
        let is_module = |side: &Expression| self.kind(side) == Kind::Module && self.typed_constant(side).is_none();
        let is_command = |side: &Expression| {
            matches!(self.declared_kind(side.bare()), Some(Kind::Truth | Kind::Integer | Kind::Count))
        };
        if (is_module(left) || is_module(right)) && !is_command(left) && !is_command(right) {
            return Ok(holds(relation, self.inclusion(&self.draft(left)?, &self.draft(right)?, span)?));
        }
        if is_equality && let Some(module) = self.module_of(left).or_else(|| self.module_of(right)) {
            let difference = self.on_slots(&module, left)? - self.on_slots(&module, right)?;
            let zero = Draft::from(module).submodule(Vec::new());
            let are_equal = zero.contains(&difference, self.settings().steps).at(span)?;
            return Ok(are_equal == (relation == Relation::Equal));
        }
        let [first, second] = [self.compared(left)?, self.compared(right)?];
        if let (Value::Truth(_), Some(used)) = (&first, self.builtin_use(left.bare()))
            && (second.kind() != Kind::Truth || !is_equality)
        {
            let word = used.builtin.name;
            let fault = Fault::new(right.span, format!("`{word}` is true or false"));
            return Err(fault.hint(format!("write `assert {word} ...` or `assert not {word} ...`")));
        }
        if is_equality {
            return Ok(self.are_equal(&first, &second, span)? == (relation == Relation::Equal));
        }
        let ordering = first.compare(&second).ok_or_else(|| incomparable(&first, &second, span))?;
        Ok(holds(relation, Some(ordering)))
    }

    /// Beside a comparison, `infinite` is the constant even if a module or a generator has that name.
    fn typed_constant(&self, side: &Expression) -> Option<Value> {
        let name = side.bare().name()?;
        let is_variable = |value: &Value| matches!(value.kind(), Kind::Truth | Kind::Integer | Kind::Count);
        constant(name).filter(|_| !self.peek(name).is_some_and(is_variable))
    }

    pub(super) fn compared(&self, side: &Expression) -> Checked<Value> {
        let suggestion = || words::closest(side.bare().name()?, ["infinite", "true", "false"]);
        self.typed_constant(side).map_or_else(|| self.value(side).map_err(|fault| fault.suggest(suggestion())), Ok)
    }

    fn is_member(&self, member: &Expression, whole: &Expression) -> Checked<bool> {
        if !self.is_list(whole) {
            let module = self.draft(whole)?;
            return module.contains(&self.in_module(&module).vector(member)?, self.settings().steps).at(member.span);
        }
        let value = self.compared(member)?;
        for item in self.list(whole)?.iter() {
            if self.are_equal(&value, item, member.span.to(whole.span))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// How two submodules of one module lie in each other, if they do.
    fn inclusion(&self, left: &Draft, right: &Draft, span: Span) -> Checked<Option<Ordering>> {
        let lies_in = |inner: &Draft, outer: &Draft| {
            let outsider = inner.element_outside(outer, self.settings().steps).at(span);
            outsider.map(|it| it.is_none()).map_err(|fault| fault.hint("to ask if they are isomorphic, use `iso`"))
        };
        Ok(match (lies_in(left, right)?, lies_in(right, left)?) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        })
    }

    fn are_equal(&self, left: &Value, right: &Value, span: Span) -> Checked<bool> {
        monitor::checkpoint();
        if let Some(ordering) = left.compare(right) {
            return Ok(ordering.is_eq());
        }
        if let (Some(left), Some(right)) = (left.as_draft(), right.as_draft()) {
            return Ok(self.inclusion(&left, &right, span)? == Some(Ordering::Equal));
        }
        if let Some(ring) = left.ring().or_else(|| right.ring())
            && let (Some(left), Some(right)) = (ring_element(left, &ring), ring_element(right, &ring))
        {
            return ring.is_zero(&(left - right)).at(span);
        }
        Ok(match (left, right) {
            (Value::Truth(left), Value::Truth(right)) => left == right,
            (Value::Text(left), Value::Text(right)) => left == right,
            (Value::Ring(left), Value::Ring(right)) if left == right => true,
            (Value::Group(left), Value::Group(right)) if left == right => true,
            (Value::Vector(left), Value::Vector(right)) if left.module.is_same(&right.module) => left.row == right.row,
            (Value::Map(left), Value::Map(right)) if left.sum(right).is_ok() => left.matrix() == right.matrix(),
            (Value::List(_), Value::List(_) | Value::Count(_)) | (Value::Count(_), Value::List(_)) => {
                let [left, right] = [left, right].map(|list| list.as_list().at(span));
                let [left, right] = [left?, right?].map(|list| list.expect("it is a list"));
                if left.len() != right.len() {
                    return Ok(false);
                }
                let mut pairs = left.iter().zip(right.iter());
                pairs.try_fold(true, |so_far, (a, b)| {
                    Ok::<_, Fault>(so_far && with_stack(|| self.are_equal(a, b, span))?)
                })?
            }
            _ => return Err(incomparable(left, right, span)),
        })
    }
}

/// The value as an element of this ring, if it is one or an integer.
fn ring_element(value: &Value, ring: &Ring) -> Option<Element> {
    value.as_scalar().filter(|_| value.ring().is_none_or(|own| own == *ring))
}

fn incomparable(left: &Value, right: &Value, span: Span) -> Fault {
    let [first, second] = [left, right].map(|value| value.as_number().kind());
    let message = match first {
        _ if first != second => format!("{} cannot be compared with {}", first.noun(), second.noun()),
        Kind::Ring | Kind::Group => {
            "these were built differently, and mip cannot tell if they are isomorphic".to_owned()
        }
        Kind::Integer => "these numbers have too many digits to compare".to_owned(),
        Kind::Element | Kind::Map => "these can be compared only by `==`, and only between the same modules".to_owned(),
        _ => format!("{} can be compared only by `==` and `!=`", first.noun()),
    };
    Fault::new(span, message)
}
