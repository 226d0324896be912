//! Lists: written out, ranges, `[e for X in L if c]`, and their items.

use super::Evaluator;
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Clause, Expression, Form};
use crate::value::{Kind, List, Value};
use num_traits::{Signed, ToPrimitive};

impl Evaluator<'_> {
    /// A list, or the things that a command counts.
    pub fn list(&self, expression: &Expression) -> Checked<List> {
        let list = self.over_named([expression]).value(expression)?.as_list().at(expression.span)?;
        list.ok_or_else(|| self.not_a("a list", expression))
    }

    /// Whether this is a list, or a count that can stand for one.
    pub fn is_list(&self, expression: &Expression) -> bool {
        matches!(self.given(expression.bare()), Some(Kind::List | Kind::Count))
    }

    /// `[a, b]` or `a..b`.
    pub(super) fn written_list(&self, expression: &Expression) -> Checked<Value> {
        let items: Vec<Value> = match &expression.form {
            Form::Numbers(numbers) => numbers.iter().map(|&number| Value::integer(number)).collect(),
            Form::Range { from, to } => {
                let first = self.integer(from)?;
                let count = self.integer(to)? - &first + 1u8;
                let count = if count.is_negative() { 0 } else { count.to_usize().unwrap_or(usize::MAX) };
                List::require_room(count).at(expression.span)?;
                (0..count).map(|step| Value::Integer(&first + step)).collect()
            }
            _ => {
                let items = expression.children().into_iter();
                items.map(|item| self.over_named([item]).value(item)).collect::<Checked<_>>()?
            }
        };
        Value::list(items).at(expression.span)
    }

    pub(super) fn comprehension(&self, item: &Expression, clauses: &[Clause], span: Span) -> Checked<Value> {
        let mut items = Gathered::default();
        self.gather(item, clauses, &mut items)?;
        Value::list(items.values).at(span)
    }

    fn gather(&self, item: &Expression, clauses: &[Clause], items: &mut Gathered) -> Checked<()> {
        let Some((Clause { name, value }, rest)) = clauses.split_first() else {
            let value = self.over_named([item]).value(item)?;
            items.size += value.size();
            items.values.push(value);
            return List::require_room(items.size).at(item.span);
        };
        let Some(name) = name else {
            return if self.over_named([value]).truth(value)? { self.gather(item, rest, items) } else { Ok(()) };
        };
        for member in self.list(value)?.iter() {
            self.context.environment.count_round(value.span)?;
            self.with_local(&name.text, member.clone()).gather(item, rest, items)?;
        }
        Ok(())
    }

    /// Whether this is `L[1]`, and not `B[x]` or `n[1, 0]`.
    pub(super) fn is_item(&self, expression: &Expression) -> bool {
        let Form::Adjoin { base, brackets } = &expression.form else { return false };
        // Each level of `L[1][1][1]` would otherwise look at the one below it twice.
        if self.evaluated.borrow().contains_key(&expression.span) {
            return true;
        }
        // `[0, 0] [1, 0]` lacks a comma.
        let is_next_row = base.entries().is_some() && base.span.end < brackets.span.start;
        let Some(indices) = brackets.entries().filter(|_| !is_next_row) else { return false };
        match self.given(base.bare()) {
            Some(Kind::List | Kind::Any) => true,
            Some(Kind::Count) => indices.len() == 1,
            _ => false,
        }
    }

    /// `L[i]`, or `A[i, j]` for `A[i][j]`.
    pub(super) fn item(&self, list: &Expression, brackets: &Expression) -> Checked<Value> {
        let indices = brackets.entries().filter(|indices| !indices.is_empty());
        let indices = indices.ok_or_else(|| Fault::new(brackets.span, "expected the number of an item, from 1"))?;
        let mut value = self.value(list)?;
        for index in indices.iter() {
            let items = value.as_list().at(list.span)?;
            let items = items.ok_or_else(|| Fault::new(index.span, "this item is no list, so it has no items"))?;
            let number = self.integer(index)?;
            let item = number.to_usize().and_then(|number| items.get(number.checked_sub(1)?));
            value = item.cloned().ok_or_else(|| {
                let range = match items.len() {
                    0 => "it is empty".to_owned(),
                    length => format!("they are numbered from 1 to {length}"),
                };
                Fault::new(index.span, format!("the list has no such item: {range}"))
            })?;
        }
        Ok(value)
    }
}

#[derive(Default)]
struct Gathered {
    values: Vec<Value>,
    /// Those inside lists included.
    size: usize,
}
