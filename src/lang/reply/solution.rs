//! The answer, written as a reply that would be right.

use super::in_time;
use crate::algebra::{Draft, Module, Order};
use crate::lang::outcome::Question;
use crate::lang::terms::Terms;
use crate::value::Value;

impl Question {
    pub fn solution(&self) -> String {
        let question = self.clone();
        let solution = in_time(move || Ok(written(&question.subject.value, &question.terms)));
        solution.unwrap_or_else(|_| self.subject.value.to_string())
    }
}

fn written(value: &Value, terms: &Terms) -> String {
    match value {
        Value::Truth(truth) => if *truth { "yes" } else { "no" }.to_owned(),
        Value::Module(module) if let Some(ideal) = as_ideal(module, terms) => ideal,
        Value::Module(module) => {
            terms.name_of(module).unwrap_or_else(|| module.ring().module_definition(module.representation()))
        }
        Value::InfiniteModule(draft) if let Some(ideal) = generated(draft, terms) => ideal,
        Value::Ring(ring) => ring.definition(),
        Value::List(items) => {
            let item = |item: &Value| match item {
                Value::Text(text) => format!("\"{text}\""),
                _ => written(item, terms),
            };
            format!("[{}]", items.iter().map(item).collect::<Vec<_>>().join(", "))
        }
        _ => value.to_string(),
    }
}

/// A proper nonzero ideal of a commutative ring is known by its generators.
fn as_ideal(module: &Module, terms: &Terms) -> Option<String> {
    let ring = module.ring();
    let is_proper = module.rank() > 0 && ring.order_if_quick() != Some(Order::Finite(module.order()));
    (is_proper && ring.is_commutative_if_quick() == Some(true)).then(|| generated(&module.clone().into(), terms))?
}

fn generated(ideal: &Draft, terms: &Terms) -> Option<String> {
    let generators = ideal.left_ideal_generators(terms.steps).ok()?;
    let written: Vec<String> = generators.iter().map(|generator| ideal.ring().display(generator)).collect();
    Some(format!("ideal({})", written.join(", ")))
}
