//! Text for an operand that means the same when it is pasted into another statement.

use super::Evaluator;
use super::context::Context;
use crate::algebra::{Module, Ring};
use crate::lang::source::Source;
use crate::lang::syntax::{self, Body, Expression, Form};
use crate::lang::text::Script;
use crate::value::Value;
use std::sync::Arc;

impl Evaluator<'_> {
    /// The user's text, in brackets or with `over` if it needs them. Each candidate is read back to make sure.
    pub(super) fn pasteable(&self, typed: &str, value: &Value) -> String {
        let environment = self.context.environment;
        let mut candidates = vec![typed.to_owned(), format!("({typed})")];
        if let Some(ring) = value.ring().filter(|_| !matches!(value, Value::Ring(_))) {
            let is_it = |held: &Value| matches!(held, Value::Ring(held) if *held == ring);
            let name = self.definitions().into_iter().rfind(|it| is_it(&it.value)).map(|it| it.name.clone());
            candidates.push(format!("({typed} over {})", name.unwrap_or_else(|| ring.definition())));
        }
        // The names in a loop will hold other values by the time that anything is pasted.
        let is_stable = !environment.is_in_loop && self.context.drawn.get() == environment.scope.drawn;
        let found = candidates.into_iter().filter(|_| is_stable).find(|candidate| self.means(candidate, value));
        found.unwrap_or_else(|| {
            self.context.can_be_pasted.set(false);
            typed.to_owned()
        })
    }

    fn means(&self, candidate: &str, value: &Value) -> bool {
        let environment = self.context.environment;
        let folder = self.context.statement.source.folder.clone();
        let source = Source { folder, ..Source::new("", &format!("iso {candidate}, 0")) };
        let statement = Script::new(Arc::new(source)).next().expect("the text is not blank");
        let sentence = syntax::readings(&statement, &environment).ok().and_then(|mut all| all.next()?.1.ok());
        let Some(Body::Value(Expression { form: Form::Command { operands, .. }, .. })) = sentence.map(|it| it.body)
        else {
            return false;
        };
        let [operand, _] = &operands[..] else { return false };
        let context = Context::new(environment, &statement);
        let evaluator = Evaluator::new(&context).over_named([operand]);
        match (value, evaluator.structure(operand)) {
            (Value::Module(module), Ok(found)) => evaluator.means_module(operand, &found, module),
            (Value::Ring(ring), _) => evaluator.ring(operand).is_ok_and(|found| found == *ring),
            (Value::Map(map), Ok(Value::Map(found))) => found.matrix() == map.matrix() && found.sum(map).is_ok(),
            (Value::Module(_) | Value::Map(_), _) => false,
            _ => true,
        }
    }

    /// It must be that module for `iso`, have its order for `order`, and give its ring to the forms beside it.
    fn means_module(&self, operand: &Expression, found: &Value, module: &Module) -> bool {
        let is_it = match found {
            Value::Module(found) => found.is_same(module),
            Value::Ring(ring) => {
                let has_order = ring.order().is_ok_and(|order| order == crate::algebra::Order::Finite(module.order()));
                has_order && self.module(operand).is_ok_and(|found| found.is_same(module))
            }
            _ => false,
        };
        is_it && self.known_ring().unwrap_or_else(Ring::integers) == *module.ring()
    }
}
