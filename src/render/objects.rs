//! Rings, groups, modules and maps: in one line when they are defined or listed, and in full for `show`.

use super::markup::{Block, Text, text};
use super::phrases::{self, ITEMS, aside, counted, expression, name};
use crate::algebra::{Group, Map, Module, Order, Ring};
use crate::error::Result;
use crate::lang::{Definition, Object, Operand, Shown, Value};
use crate::linalg::Matrix;

/// The most additive generators of a ring whose products are shown.
const TABLE_SIZE: usize = 8;

pub fn described(name: &str, object: &Object) -> Text {
    text!("{} is {}.", expression(name), description(object))
}

pub fn list(definitions: &[Definition]) -> Block {
    if definitions.is_empty() {
        return text!("Nothing is defined yet. Try `ring R = Z/4[x]/(x^2)`.").into();
    }
    Block::table(&[], definitions.iter().map(|it| vec![expression(&it.name), description(&it.object)]).collect())
}

/// Says only what is quick to find out: defining something must not wait for it.
fn description(object: &Object) -> Text {
    match object {
        Object::Ring(ring) => ring_description(ring),
        Object::Group(group) => group_description(group),
        Object::Module(module) if module.representation().is_zero() => text!("the zero module"),
        Object::Module(module) => text!(
            "a module of order {} over {}, with additive group {}",
            &module.order(),
            expression(&module.ring().to_string()),
            phrases::group(module.representation().group())
        ),
        Object::Map(map) => {
            let [source, target] = [map.source(), map.target()].map(Module::order);
            text!("a map from a module of order {} to one of order {}", &source, &target)
        }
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
        Some(order) => {
            let group = ring.additive_group_if_quick().map(|it| text!(", with additive group {}", phrases::group(&it)));
            text!("a {} of order {}{}", kind, phrases::value(&Value::from(order)), group.unwrap_or_default())
        }
    }
}

fn group_description(group: &Group) -> Text {
    /// On more points than this, the order may take a while.
    const QUICK_DEGREE: usize = 64;
    let order = (group.degree() <= QUICK_DEGREE).then(|| group.order().ok()).flatten();
    let order = order.map(|order| text!(" of order {}", &order)).unwrap_or_default();
    text!("a group{}, permuting {}", order, counted(group.degree(), "point"))
}

pub fn show(shown: &Operand<Shown>) -> Result<Vec<Block>> {
    let object = match &shown.value {
        Shown::Object(object) => object,
        Shown::Element(ring, element) => return Ok(vec![Text::expression(ring.display(element)).into()]),
        Shown::Vector(module, vector) => return Ok(vec![Text::expression(module.display(vector).concat()).into()]),
        Shown::Integer(integer) => return Ok(vec![Text::from(integer.to_string()).into()]),
    };
    let details = match object {
        Object::Ring(ring) => ring_table(ring)?,
        Object::Group(group) => vec![expression(&group.definition()).into()],
        Object::Module(module) => module_action(module),
        Object::Map(map) => map_matrix(map),
    };
    Ok(vec![text!("{} is {}.", name(shown), description(object)).into(), Block::Indented(details)])
}

fn ring_table(ring: &Ring) -> Result<Vec<Block>> {
    if matches!(ring.order()?, Order::Infinite) {
        let names = ring.generator_names();
        let generators = phrases::list(names.iter().map(|name| expression(name)), names.len());
        return Ok(if names.is_empty() {
            Vec::new()
        } else {
            vec![text!("Its generators are {}.", generators).into()]
        });
    }
    let table = ring.table()?;
    let (rank, orders) = (table.basis.len(), table.regular.group().orders());
    let size = rank.min(TABLE_SIZE);
    let basis: Vec<Text> = table.basis[..size].iter().map(|element| expression(&ring.display(element))).collect();
    let row = |index: usize| -> Result<Vec<Text>> {
        let products = ring.elements(&table.products(index).row_range(0..size))?;
        let products = products.iter().map(|product| expression(&ring.display(product)));
        Ok([phrases::number(&orders[index]), basis[index].clone()].into_iter().chain(products).collect())
    };
    let header = [text!("order"), text!("times")].into_iter().chain(basis.clone()).collect();
    let mut blocks =
        vec![Block::Table(super::markup::Table { header, rows: (0..size).map(row).collect::<Result<_>>()? })];
    blocks.extend((size < rank).then(|| aside(text!("(the first {} of {} additive generators)", size, rank)).into()));
    Ok(if rank == 0 { Vec::new() } else { blocks })
}

fn module_action(module: &Module) -> Vec<Block> {
    let (representation, names) = (module.representation(), module.ring().generator_names());
    let group = representation.group();
    if group.rank() == 0 {
        return Vec::new();
    }
    let mut blocks =
        vec![text!("Additive generators, for {}:  {}", phrases::cyclic_factors(group.orders()), basis(module)).into()];
    let action = |(name, action): (&String, &Matrix)| phrases::matrix(text!("${} ↦$", expression(name)), action);
    blocks.extend(names.iter().zip(representation.actions()).take(ITEMS).map(action));
    blocks.extend((names.len() > ITEMS).then(|| aside(text!("and {} more matrices", names.len() - ITEMS)).into()));
    blocks
}

fn basis(module: &Module) -> Text {
    phrases::elements(module, &module.representation().group().identity())
}

fn map_matrix(map: &Map) -> Vec<Block> {
    vec![
        phrases::arrows(map.source(), map.target(), map.matrix()).into(),
        text!("On the additive generators of the two modules:").into(),
        phrases::matrix(Text::default(), map.matrix()),
    ]
}
