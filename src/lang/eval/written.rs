//! Expressions as a student should see them: with values in place of the names that only the sheet knows.

use super::Evaluator;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::value::{Kind, Value};

/// The bytes of an expression that a question can show as it was written.
const WRITTEN_BYTES: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Modules {
    ByName,
    AsDefined,
}

impl Evaluator<'_> {
    /// The expression as it was typed, with the values of the sheet's numbers, matrices and modules put in.
    pub(super) fn written(&self, expression: &Expression) -> Option<String> {
        self.with_values(expression, Modules::AsDefined)
    }

    /// How an answer speaks of an operand. In a question, the sheet's numbers are put in.
    pub(super) fn operand_text(&self, operand: &Expression) -> String {
        let is_question = self.context.is_question.get();
        let text = is_question.then(|| self.with_values(operand, Modules::ByName)).flatten();
        text.unwrap_or_else(|| self.typed(operand.span))
    }

    fn with_values(&self, expression: &Expression, modules: Modules) -> Option<String> {
        let is_short = expression.span.end - expression.span.start <= WRITTEN_BYTES;
        let text = is_short.then(|| self.substituted(expression, &[], modules)).flatten()?;
        (text.len() <= WRITTEN_BYTES && !text.contains('#'))
            .then(|| text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// `slots` are the generators of the presentations round the expression.
    fn substituted(&self, expression: &Expression, slots: &[&str], modules: Modules) -> Option<String> {
        let source = &self.context.statement.source.text;
        let mut slots = slots.to_vec();
        let is_hidden = |name: &str| slots.contains(&name) || self.is_current_generator(name);
        match &expression.form {
            Form::Name(name) if is_hidden(name) => {}
            Form::Name(name) if let Some(value) = self.peek(name) => return self.written_name(name, value, modules),
            Form::Name(name) if self.builtin_use(expression).is_none() && self.may_hold_a_name(name) => return None,
            Form::Call { name, .. } if self.builtin_use(expression).is_none() && !is_hidden(&name.text) => return None,
            Form::Call { name, .. } if ["scramble", "read", "random", "vary"].contains(&name.text.as_str()) => {
                return None;
            }
            Form::Comprehension { .. } | Form::Format(_) | Form::Stored(_) => return None,
            Form::Adjoin { .. } if self.is_item(expression) => return None,
            Form::Angle { names, .. } => slots.extend(names.iter().filter_map(Expression::name)),
            _ => {}
        }
        let mut text = String::new();
        let mut at = expression.span.start;
        for (index, child) in expression.children().into_iter().enumerate() {
            let inner = with_stack(|| self.substituted(child, &slots, modules))?;
            let is_put_in = child.name().is_some_and(|name| name != inner);
            text += source.get(at..child.span.start)?;
            text += &if is_put_in && needs_brackets(&inner, expression, index) { format!("({inner})") } else { inner };
            at = child.span.end;
        }
        Some(text + source.get(at..expression.span.end)?)
    }

    fn written_name(&self, name: &str, value: &Value, modules: Modules) -> Option<String> {
        match value.kind() {
            Kind::Module if modules == Modules::ByName => Some(name.to_owned()),
            Kind::Module if self.local_value(name).is_some() => None,
            Kind::Module => self.context.environment.scope.written.get(name).cloned(),
            Kind::Ring | Kind::Group | Kind::Map => Some(name.to_owned()),
            Kind::List if value.ring().is_some() => None,
            _ => Some(value.to_string()),
        }
    }

    /// Whether this may be a product such as `nx`, for a number that the sheet has called `n`.
    fn may_hold_a_name(&self, word: &str) -> bool {
        let mut numbers = self.definitions().into_iter().filter(|it| it.value.as_scalar().is_some());
        numbers.any(|definition| word.contains(&definition.name))
    }
}

/// Whether text that is put in as child number `index` of `parent` would run into what is round it.
fn needs_brackets(text: &str, parent: &Expression, index: usize) -> bool {
    let is_word = text.chars().all(char::is_alphanumeric);
    match parent.form {
        Form::Round(_) | Form::Square(_) | Form::Angle { .. } | Form::Equation(_) | Form::Arrows(_) => false,
        Form::Beside(_) => index > 0 || !is_word,
        // A power takes only the last factor of `2x`.
        Form::Power { .. } if text.starts_with(char::is_numeric) => !text.chars().all(char::is_numeric),
        Form::Sum(_) => text.starts_with('-') || text.contains(' '),
        _ => !is_word && !text.starts_with('['),
    }
}
