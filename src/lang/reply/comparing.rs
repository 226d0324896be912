//! How a reply differs from the answer. Modules, rings and groups count up to isomorphism.

use crate::algebra::{Draft, Module, Order};
use crate::answers::{Operand, Pair};
use crate::error::{Error, Result};
use crate::lang::outcome::Question;
use crate::lang::terms::Terms;
use crate::lang::with_stack;
use crate::render::markup::{Text, text};
use crate::render::phrases::{self, counted};
use crate::solve::{self, Method, Trace, Verdict};
use crate::value::Value;
use std::cmp::Ordering;

#[derive(Default)]
pub struct Difference {
    pub reason: Option<Text>,
    /// It does not give the answer away.
    pub hint: Option<Text>,
}

/// Nothing, if the reply is right. It has been read as a value of the answer's kind.
pub fn difference(question: &Question, reply: &Value) -> Result<Option<Difference>> {
    between(question.subject.value.as_number(), reply, &question.terms)
}

fn between(answer: &Value, reply: &Value, terms: &Terms) -> Result<Option<Difference>> {
    if let Some(found) = by_order(answer, reply)? {
        return Ok(Some(found));
    }
    let is_right = match (answer, reply) {
        (Value::List(answer), Value::List(reply)) => return lists(answer, reply, terms),
        (Value::Module(answer), Value::Module(reply)) => return modules(answer, reply, terms),
        (Value::InfiniteModule(answer), Value::InfiniteModule(reply)) => {
            let is_inside = |inner: &Draft, outer| inner.element_outside(outer, terms.steps) == Ok(None);
            if !is_inside(answer, reply) || !is_inside(reply, answer) {
                return Err(Error::Invalid("mip cannot tell if two infinite modules are isomorphic".to_owned()));
            }
            true
        }
        (Value::Ring(answer), Value::Ring(reply)) => solve::are_isomorphic_rings(reply, answer)?,
        (Value::Group(answer), Value::Group(reply)) => solve::are_isomorphic_groups(reply, answer)?,
        (Value::Truth(answer), Value::Truth(reply)) => answer == reply,
        (Value::Text(answer), Value::Text(reply)) => folded(answer) == folded(reply),
        (Value::Vector(answer), Value::Vector(reply)) => answer.row == reply.row,
        (Value::Map(answer), Value::Map(reply)) => answer.matrix() == reply.matrix(),
        (_, Value::Element(ring, reply)) if let Some(answer) = answer.as_scalar() => {
            ring.is_zero(&(answer - reply.clone()))?
        }
        _ => answer.compare(reply) == Some(Ordering::Equal),
    };
    Ok((!is_right).then(Difference::default))
}

fn folded(text: &str) -> Vec<String> {
    text.trim_end_matches(['.', '!']).split_whitespace().map(str::to_lowercase).collect()
}

fn order(value: &Value) -> Result<Option<Value>> {
    Ok(Some(match value {
        Value::Module(module) => module.order().into(),
        Value::InfiniteModule(_) => Order::Infinite.into(),
        Value::Ring(ring) => ring.order()?.into(),
        Value::Group(group) => group.order()?.into(),
        _ => return Ok(None),
    }))
}

fn by_order(answer: &Value, reply: &Value) -> Result<Option<Difference>> {
    let Some((wanted, found)) = order(answer)?.zip(order(reply)?) else { return Ok(None) };
    let size = match found.compare(&wanted) {
        Some(Ordering::Less) => "small",
        Some(Ordering::Greater) => "large",
        _ => return Ok(None),
    };
    let [found, wanted] = [found, wanted].map(|order| match order {
        Value::Infinite => text!("is infinite"),
        order => text!("has order {}", phrases::value(&order)),
    });
    Ok(Some(Difference {
        reason: Some(text!("yours {}, and the answer {}.", &found, wanted)),
        hint: Some(text!("yours {}, which is too {}.", found, size)),
    }))
}

/// These have the same order.
fn modules(answer: &Module, reply: &Module, terms: &Terms) -> Result<Option<Difference>> {
    let [wanted, found] = [answer, reply].map(Module::representation);
    let Verdict::Different(reason) = solve::isomorphism(found, wanted, Method::Auto, &mut Trace::default())? else {
        return Ok(None);
    };
    let [wanted_group, found_group] = [wanted, found].map(|module| phrases::group(module.group()));
    if wanted_group != found_group {
        return Ok(Some(Difference {
            reason: Some(text!("as a group, yours is {} and the answer is {}.", found_group, wanted_group)),
            hint: Some(text!("yours has the right order, but another additive group.")),
        }));
    }
    let operand = |module: &Module, other: &str| {
        let text = terms.name_of(module).unwrap_or_else(|| other.to_owned());
        Operand { source: text.clone(), text, value: module.clone() }
    };
    let pair = Pair { left: operand(reply, "yours"), right: operand(answer, "the answer") };
    let hint = text!("yours has the right additive group, but the ring acts on it differently.");
    let reason = text!("yours is {}, and {}", pair.left.name(), pair.reason(&reason));
    Ok(Some(Difference { reason: Some(reason), hint: Some(hint) }))
}

fn lists(answer: &[Value], reply: &[Value], terms: &Terms) -> Result<Option<Difference>> {
    if answer.len() != reply.len() {
        let found = counted(reply.len(), "item");
        return Ok(Some(Difference {
            reason: Some(text!("yours has {}, and the answer has {}.", &found, answer.len())),
            hint: Some(text!("yours has {}, and the answer has not.", found)),
        }));
    }
    for (index, (wanted, found)) in answer.iter().zip(reply).enumerate() {
        if with_stack(|| between(wanted.as_number(), found, terms))?.is_some() {
            let place = text!("the first difference is in item {}.", index + 1);
            return Ok(Some(Difference { reason: Some(place.clone()), hint: Some(place) }));
        }
    }
    Ok(None)
}
