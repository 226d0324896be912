//! Expressions in a place that takes any value.

use super::Evaluator;
use super::builtin::Output;
use crate::algebra::{Draft, Element};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{limits, with_stack};
use crate::monitor;
use crate::value::{Kind, Value};

/// `true`, `false` or `infinite`, in any case.
pub fn constant(name: &str) -> Option<Value> {
    let constants = [("true", Value::Truth(true)), ("false", Value::Truth(false)), ("infinite", Value::Infinite)];
    constants.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(name)).map(|(_, value)| value)
}

/// Whether this is rows of one length, of typed integers.
fn is_typed_matrix(expression: &Expression) -> bool {
    let Form::Square(rows) = &expression.form else { return false };
    let length = |row: &Expression| Some(row.entries().filter(|row| row.iter().all(Expression::is_literal))?.len());
    rows.first().and_then(length).is_some_and(|first| rows.iter().all(|row| length(row) == Some(first)))
}

/// Checks the limit on what `f"..."` makes.
pub fn require_short(text: &str, span: Span) -> Checked<()> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Fault::limit(span, format!("this text is past the limit of {} bytes", limits::TEXT_BYTES)));
    }
    Ok(())
}

impl Evaluator<'_> {
    /// What the expression looks like. Plain arithmetic is done in the integers.
    pub fn value(&self, expression: &Expression) -> Checked<Value> {
        monitor::checkpoint();
        let inner = expression.bare();
        with_stack(|| match self.kind(inner) {
            Kind::Element if self.is_arithmetic(inner) => match self.held(inner)? {
                Some(number) => Ok(number),
                None => self.integer(inner).map(Value::Integer),
            },
            Kind::Element => self.element_value(inner),
            Kind::Map if self.module_of(inner).is_some() => {
                // `f^2(v)` is an image where it can be one, and else a multiple of the map.
                self.element_value(inner).or_else(|fault| self.map(inner).map(Value::from).map_err(|_| fault))
            }
            Kind::Ring | Kind::Group | Kind::Module | Kind::Map => self.structure(expression),
            _ => self.held(inner)?.ok_or_else(|| self.not_a("a value", expression)),
        })
    }

    /// The ring, group, module or map that the expression looks like. Anything else is tried as a module.
    pub fn structure(&self, expression: &Expression) -> Checked<Value> {
        match self.kind(expression) {
            Kind::Ring => self.ring(expression).map(Value::Ring),
            Kind::Group => self.group(expression).map(Value::Group),
            Kind::Map => self.map(expression).map(Value::from),
            _ => self.module_value(self.draft(expression)?, expression.span),
        }
    }

    pub fn module_value(&self, draft: Draft, span: Span) -> Checked<Value> {
        let finite = draft.finish_if_finite(self.settings().steps).at(span)?;
        Ok(finite.map_or(Value::InfiniteModule(draft), Value::Module))
    }

    pub fn truth(&self, expression: &Expression) -> Checked<bool> {
        match self.value(expression)? {
            Value::Truth(truth) => Ok(truth),
            value if value.as_number().kind() == Kind::Integer => {
                let (subject, form) = match self.builtin_use(expression.bare()) {
                    Some(used) => (format!("`{}` gives", used.builtin.name), format!("{} ...", used.builtin.name)),
                    None => (format!("{} is", self.quote(expression.span)), "...".to_owned()),
                };
                let fault = Fault::new(expression.span, format!("{subject} a number"));
                Err(fault.hint(format!("compare it with one: `{form} == 2`")))
            }
            _ => Err(self.not_a("true or false", expression)),
        }
    }

    pub fn text(&self, expression: &Expression) -> Checked<String> {
        if self.given(expression.bare()) == Some(Kind::Text)
            && let Value::Text(text) = self.value(expression)?
        {
            return Ok(text.to_string());
        }
        Err(Fault::new(expression.span, format!("expected text in quotes, found {}", self.quote(expression.span))))
    }

    /// The value of a form that means the same in every place, such as a name, a call or an item of a list.
    pub(super) fn held(&self, expression: &Expression) -> Checked<Option<Value>> {
        let span = expression.span;
        let no_value = || {
            let name =
                self.builtin_use(expression).map_or_else(|| self.quote(span), |it| format!("`{}`", it.builtin.name));
            let span = self.builtin_use(expression).map_or(span, |used| used.name_span);
            Fault::new(span, format!("{name} has no value"))
        };
        Ok(Some(match self.output(expression)? {
            None => return Ok(None),
            Some(Output::Value(value)) => value,
            Some(Output::Draft(draft)) => self.module_value(draft, span)?,
            Some(Output::Answer(answer)) => answer.value().ok_or_else(no_value)?,
            Some(Output::Action(_)) => return Err(no_value()),
        }))
    }

    /// As [`Self::held`], with all that a builtin gave.
    pub fn output(&self, expression: &Expression) -> Checked<Option<Output>> {
        if let Some(used) = self.builtin_use(expression) {
            return with_stack(|| self.call(used)).map(Some);
        }
        let span = expression.span;
        let value = match &expression.form {
            Form::Name(name) => return Ok(self.lookup(name).cloned().or_else(|| constant(name)).map(Output::Value)),
            Form::Text(text) => Value::Text(text.as_str().into()),
            Form::Format(pieces) => self.formatted(pieces, span)?,
            Form::Stored(number) => self.record(*number, span)?,
            Form::Not(claim) => (!self.truth(claim)?).into(),
            Form::And(claims) => (!self.any_is(false, claims)?).into(),
            Form::Or(claims) => self.any_is(true, claims)?.into(),
            Form::Compare { left, relation, right } => {
                self.over_named([expression]).compare(left, *relation, right)?.into()
            }
            Form::Over { value, ring } => {
                return self.once(span, || self.over_declared(value, ring)?.declared(value)).map(Some);
            }
            Form::Square(_) | Form::Numbers(_) | Form::Range { .. } => self.written_list(expression)?,
            Form::Comprehension { item, clauses } => {
                return self.once(span, || self.comprehension(item, clauses, span).map(Output::Value)).map(Some);
            }
            Form::Adjoin { base, brackets } if self.is_item(expression) => {
                return self.once(span, || self.item(base, brackets).map(Output::Value)).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(Output::Value(value)))
    }

    /// What stands before an `over`. A ring there is meant as a module.
    fn declared(&self, value: &Expression) -> Checked<Output> {
        match self.kind(value) {
            Kind::Ring | Kind::Module => self.draft(value).map(Output::Draft),
            Kind::List if is_typed_matrix(value.bare()) => self.matrix_of_elements(value).map(Output::Value),
            _ if self.builtin_use(value.bare()).is_some() => Ok(self.output(value.bare())?.expect("it is a call")),
            _ => self.value(value).map(Output::Value),
        }
    }

    /// `[[1, 1], [0, 1]] over GF(3)`, whose entries are elements of the ring, so that the matrix remembers it.
    fn matrix_of_elements(&self, matrix: &Expression) -> Checked<Value> {
        let ring = self.ring_for(matrix.span)?;
        let row = |row: Vec<Element>| Value::list(row.into_iter().map(|entry| Value::Element(ring.clone(), entry)));
        let rows = self.in_ring(&ring).matrix(matrix)?.into_iter().map(row).collect::<Result<Vec<Value>, _>>();
        rows.and_then(Value::list).at(matrix.span)
    }

    /// Stops at the first claim that is `wanted`.
    fn any_is(&self, wanted: bool, claims: &[Expression]) -> Checked<bool> {
        for claim in claims {
            if self.truth(claim)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn formatted(&self, pieces: &[Expression], span: Span) -> Checked<Value> {
        let mut text = String::new();
        for piece in pieces {
            text += &self.over_named([piece]).value(piece)?.to_string();
            require_short(&text, span)?;
        }
        Ok(Value::Text(text.into()))
    }

    fn record(&self, number: usize, span: Span) -> Checked<Value> {
        let record = number.checked_sub(1).and_then(|index| self.context.environment.records.get(index));
        record.cloned().ok_or_else(|| {
            Fault::new(span, format!("there is no record @{number}"))
                .hint("records belong to the files that `save` writes")
        })
    }
}
