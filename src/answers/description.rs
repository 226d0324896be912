//! Any value in one line, for when it is defined or listed.

use crate::algebra::{Draft, Group, Module, Order, Ring};
use crate::render::markup::{Text, text};
use crate::render::measure::Measure;
use crate::render::phrases::{self, counted, expression};
use crate::value::Value;

/// In a larger ring, or past so many characters, an ideal is not described by its generators.
const NAMED_IDEAL_RANK: usize = 64;
const IDEAL_WIDTH: usize = 60;
/// A larger order of an algebra is given as a power of that of its field.
const PLAIN_ORDER_BITS: u64 = 13;

/// Says only what is quick to find out: defining something must not wait for it.
pub fn description(value: &Value) -> Text {
    match value {
        Value::Ring(ring) => ring_description(ring),
        Value::Group(group) => group_description(group),
        Value::Module(module) if module.representation().is_zero() => text!("the zero module"),
        Value::Module(module) => module_description(module),
        Value::Map(map) => {
            let measure = Measure::of(map.source().ring());
            let [source, target] = [map.source(), map.target()].map(|module| measure.phrase(module.representation()));
            text!("a map from a module of {} to one of {}", source, target)
        }
        Value::InfiniteModule(draft) => infinite_description(draft),
        Value::Count(count) => text!("the number {}, and a list of as many", phrases::value(count.number())),
        Value::Text(text) => expression(&format!("\"{text}\"")),
        Value::List(list) if list.iter().any(|item| matches!(item, Value::Module(_))) => {
            text!("a list of {}", counted(list.len(), "value"))
        }
        _ => phrases::value(value),
    }
}

/// "the ideal (2, x) of Z[x]".
fn ideal_description(ring: &Ring, generators: &[String]) -> Text {
    let kind = if ring.is_commutative_if_quick() == Some(true) { "ideal" } else { "left ideal" };
    let generators = phrases::list(generators.iter().map(|generator| expression(generator)), generators.len());
    text!("the {} ({}) of {}", kind, generators, expression(&ring.to_string()))
}

fn infinite_description(draft: &Draft) -> Text {
    match draft.ideal_generators() {
        Some(generators) => text!("{}, which is infinite", ideal_description(draft.ring(), &generators)),
        None => text!("an infinite module over {}", expression(&draft.ring().to_string())),
    }
}

fn module_description(module: &Module) -> Text {
    let measure = Measure::of(module.ring());
    let size = measure.phrase(module.representation());
    let group = match measure.dimension(&module.order()) {
        Some(_) => Text::default(),
        None => text!(", with additive group {}", phrases::group(module.representation().group())),
    };
    let generators = (module.is_left_ideal() && module.ring().has_rank_within(NAMED_IDEAL_RANK))
        .then(|| module.written_generators());
    match generators.filter(|generators| generators.iter().map(String::len).sum::<usize>() <= IDEAL_WIDTH) {
        Some(generators) => text!("{}, of {}{}", ideal_description(module.ring(), &generators), size, group),
        None => text!("a module of {} over {}{}", size, expression(&module.ring().to_string()), group),
    }
}

fn ring_description(ring: &Ring) -> Text {
    let kind = match ring.is_commutative_if_quick() {
        Some(true) => "commutative ring",
        Some(false) => "noncommutative ring",
        None => "ring",
    };
    match ring.order_if_quick() {
        None => text!("a {} on {}; `order` finds its size", kind, counted(ring.generator_names().len(), "generator")),
        Some(Order::Infinite) => text!("an infinite {}", kind),
        Some(Order::Finite(order)) if order == 1u8.into() => text!("the zero ring"),
        Some(Order::Finite(order)) if let Some(dimension) = Measure::of(ring).dimension(&order) => {
            let field = ring.scalars().map(|scalars| expression(&scalars.to_string())).unwrap_or_default();
            match dimension {
                1 => text!("a field of order {}", &order),
                _ if let Some(size) = ring.scalar_field_order().filter(|_| order.bits() > PLAIN_ORDER_BITS) => {
                    text!(
                        "a {} of order ${}^{}$, with dimension {} over {}",
                        kind,
                        size.to_string(),
                        dimension,
                        dimension,
                        field
                    )
                }
                _ => text!("a {} of order {}, with dimension {} over {}", kind, &order, dimension, field),
            }
        }
        Some(order) => {
            let group = ring.additive_group_if_quick().map(|it| text!(", with additive group {}", phrases::group(&it)));
            text!("a {} of order {}{}", kind, phrases::value(&Value::from(order)), group.unwrap_or_default())
        }
    }
}

fn group_description(group: &Group) -> Text {
    let order = group.order_if_quick().map(|order| text!(" of order {}", &order)).unwrap_or_default();
    text!("a group{}, {}", order, group.kind())
}
