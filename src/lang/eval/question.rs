//! `ask`: the question's text, its answer, and what a reply may use.

use super::Evaluator;
use super::values::require_short;
use crate::algebra::Ring;
use crate::lang::diagnostic::Checked;
use crate::lang::outcome::{Question, Subject};
use crate::lang::syntax::{Expression, Form};
use crate::lang::terms::Terms;
use crate::value::{Kind, Value};
use std::ops::Range;

/// Modules that have a number for a name.
const NUMBERED: [&str; 3] = ["S", "P", "I"];

impl Evaluator<'_> {
    pub(super) fn question(&self, wording: &Expression, asked: &Expression) -> Checked<Question> {
        let (text, values) = self.wording(wording)?;
        self.context.is_question.set(true);
        let evaluator = self.over_named([asked]);
        let subject = evaluator.subject(asked)?;
        let subject = Subject { value: evaluator.as_meant(subject.value, asked), ..subject };
        let mut terms = self.terms(subject.value.ring().or_else(|| evaluator.known_ring()));
        terms.barred = self.barred(&text, asked);
        if subject.value.kind() == Kind::Ring {
            terms.hidden_names.append(&mut terms.ring_names);
        }
        Ok(Question { text, values, subject, terms })
    }

    /// As an answer, `Z/6` and the name of the current ring are modules.
    fn as_meant(&self, value: Value, asked: &Expression) -> Value {
        let is_module = match (&value, &asked.bare().form) {
            (Value::Ring(_), Form::Residues(_)) => true,
            (Value::Ring(ring), Form::Name(_)) => self.current_ring() == Some(ring),
            _ => false,
        };
        is_module.then(|| self.module(asked).ok()).flatten().map_or(value, Value::Module)
    }

    /// Where the text names `P(1)` and no other such module, and asks for it, the reply cannot be `P(1)`.
    fn barred(&self, text: &str, asked: &Expression) -> Option<&'static str> {
        let word =
            self.builtin_use(asked.bare()).map(|used| used.builtin.name).filter(|word| NUMBERED.contains(word))?;
        let named: usize = NUMBERED.iter().map(|word| text.matches(&format!("{word}(")).count()).sum();
        (named == 1 && text.contains(&self.written(asked.bare())?)).then_some(word)
    }

    fn terms(&self, ring: Option<Ring>) -> Terms {
        let mut ring_names = Vec::new();
        let mut hidden_names = Vec::new();
        for definition in self.definitions() {
            match &definition.value {
                Value::Ring(own) if Some(own) == ring.as_ref() => ring_names.push(definition.name.clone()),
                _ => hidden_names.push(definition.name.clone()),
            }
        }
        if ring_names.is_empty() && !self.is_defined("R") {
            ring_names.push("R".to_owned());
        }
        let memory = self.context.environment.memory.clone();
        Terms { ring, ring_names, hidden_names, barred: None, steps: self.settings().steps, memory }
    }

    /// The text, and where the values in it stand.
    fn wording(&self, wording: &Expression) -> Checked<(String, Vec<Range<usize>>)> {
        let Form::Format(pieces) = &wording.form else { return Ok((self.text(wording)?, Vec::new())) };
        let mut text = String::new();
        let mut values = Vec::new();
        for piece in pieces {
            let start = text.len();
            let value = self.over_named([piece]).value(piece)?;
            let written = value.as_draft().and_then(|_| self.written(piece));
            text += &written.unwrap_or_else(|| self.shown_in_question(&value));
            values.extend((!matches!(value.kind(), Kind::Text | Kind::Truth)).then_some(start..text.len()));
            require_short(&text, wording.span)?;
        }
        Ok((text, values))
    }

    /// A module is never shown by its order or its summands, which may be what is asked.
    fn shown_in_question(&self, value: &Value) -> String {
        match value {
            Value::Module(module) => {
                let namer = self.terms(Some(module.ring().clone())).namer(module.ring());
                let name = namer.name(module.representation()).ok().flatten();
                name.map_or_else(|| module.ring().module_definition(module.representation()), |name| name.to_string())
            }
            Value::List(items) if items.iter().any(|item| item.kind() == Kind::Module) => {
                format!("[{}]", items.iter().map(|item| self.shown_in_question(item)).collect::<Vec<_>>().join(", "))
            }
            _ => value.to_string(),
        }
    }
}
