//! Any value: in one line when it is defined or listed, and in full for `show`. Also the answer of `order`.

use super::proof::{Names, Step, step};
use super::{Answer, Operand};
use crate::algebra::{Group, Map, Module, Order, Ring};
use crate::error::Result;
use crate::linalg::Matrix;
use crate::render::json::{self, List, Object, Vector, Vectors};
use crate::render::markup::{Block, Table, Text, text};
use crate::render::phrases::{self, ITEMS, aside, counted, expression};
use crate::value::Value;

/// The most additive generators of a ring whose products are shown, and the most characters in a row of them.
const TABLE_SIZE: usize = 12;
const TABLE_WIDTH: usize = 60;

/// Says only what is quick to find out: defining something must not wait for it.
pub fn description(value: &Value) -> Text {
    match value {
        Value::Ring(ring) => ring_description(ring),
        Value::Group(group) => group_description(group),
        Value::Module(module) if module.representation().is_zero() => text!("the zero module"),
        Value::Module(module) => text!(
            "a module of order {} over {}, with additive group {}",
            &module.order(),
            expression(&module.ring().to_string()),
            phrases::group(module.representation().group())
        ),
        Value::Map(map) => {
            let [source, target] = [map.source(), map.target()].map(Module::order);
            text!("a map from a module of order {} to one of order {}", &source, &target)
        }
        Value::InfiniteModule(draft) => text!("an infinite module over {}", expression(&draft.ring().to_string())),
        Value::Count(count) => text!("the number {}, and a list of as many", phrases::value(count.number())),
        Value::Text(text) => expression(&format!("\"{text}\"")),
        Value::List(list) if list.iter().any(|item| matches!(item, Value::Module(_))) => {
            text!("a list of {}", counted(list.len(), "value"))
        }
        _ => phrases::value(value),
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
    let order = group.order_if_quick().map(|order| text!(" of order {}", &order)).unwrap_or_default();
    text!("a group{}, {}", order, group.kind())
}

pub struct Show(pub Operand<Value>);

impl Answer for Show {
    fn value(&self) -> Option<Value> {
        None
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let value = &self.0.value;
        let details = match value {
            Value::Ring(ring) => ring_table(ring)?,
            Value::Group(group) => vec![expression(&group.generators_written()).into()],
            Value::Module(module) => module_action(module),
            Value::InfiniteModule(_) => Vec::new(),
            Value::Map(map) => map_matrix(map),
            Value::Element(..) | Value::Vector(_) => return Ok(vec![Text::expression(value).into()]),
            Value::List(list) => return Ok(items(list)),
            Value::Count(count) => return Ok(count.list().map_or_else(|_| plain(value), |list| items(&list))),
            _ => return Ok(plain(value)),
        };
        Ok(vec![text!("{} is {}.", self.0.name(), description(value)).into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let value = &self.0.value;
        Ok(match value {
            Value::Ring(ring) => table_json(object, ring)?,
            Value::Group(group) => object.field("definition", group.definition()),
            Value::Module(module) => action_json(object, module)?,
            Value::Map(map) => object.field("map", json::map(map.matrix())),
            Value::Vector(vector) => object.field("element", value.to_string()).field("vector", Vector(&vector.row, 0)),
            Value::Element(..) | Value::Integer(_) => object.field("element", value.to_string()),
            _ => object.field("shown", value),
        })
    }
}

/// The answer of a command that has nothing to say but its value.
pub struct Plain(pub Show);

impl Answer for Plain {
    fn value(&self) -> Option<Value> {
        Some(self.0.0.value.clone())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        self.0.blocks()
    }
}

fn plain(value: &Value) -> Vec<Block> {
    vec![Text::from(value.to_string()).into()]
}

/// A list of modules, rings, groups or maps has a line for each, and any other is written out.
fn items(list: &crate::value::List) -> Vec<Block> {
    const LINES: usize = 40;
    if !list.iter().any(|item| matches!(item, Value::Module(_) | Value::Ring(_) | Value::Group(_) | Value::Map(_))) {
        return vec![Text::expression(Value::List(list.clone())).into()];
    }
    let rows = list.iter().take(LINES).zip(1usize..).map(|(item, number)| vec![number.into(), description(item)]);
    let mut blocks = vec![Block::table(&[], rows.collect())];
    blocks.extend((list.len() > LINES).then(|| aside(text!("and {} more", list.len() - LINES)).into()));
    blocks
}

fn generators(names: &[String]) -> Vec<Block> {
    let list = phrases::list(names.iter().map(|name| expression(name)), names.len());
    if names.is_empty() { Vec::new() } else { vec![text!("It is generated by {}.", list).into()] }
}

fn ring_table(ring: &Ring) -> Result<Vec<Block>> {
    if matches!(ring.order()?, Order::Infinite) {
        return Ok(generators(ring.generator_names()));
    }
    let table = ring.table()?;
    let (rank, orders) = (table.basis.len(), table.regular.group().orders());
    let rows = (0..rank.min(TABLE_SIZE)).map(|index| {
        let products = ring.elements(&table.products(index).row_range(0..rank.min(TABLE_SIZE)))?;
        Ok([&table.basis[index]].into_iter().chain(&products).map(|element| ring.display(element)).collect())
    });
    let mut rows: Vec<Vec<String>> = rows.collect::<Result<_>>()?;
    let width =
        |rows: &[Vec<String>]| rows.iter().map(|row| row.iter().map(|it| it.len() + 2).sum()).max().unwrap_or(0);
    while rows.len() > 1 && width(&rows) > TABLE_WIDTH {
        rows.pop();
        rows.iter_mut().for_each(|row| _ = row.pop());
    }
    let header =
        [text!("order"), text!("times")].into_iter().chain(rows.iter().map(|row| expression(&row[0]))).collect();
    let with_order = |(row, order): (&Vec<String>, _)| {
        [phrases::number(order)].into_iter().chain(row.iter().map(|element| expression(element))).collect()
    };
    let mut blocks = vec![Block::Table(Table { header, rows: rows.iter().zip(orders).map(with_order).collect() })];
    let note = aside(text!("(the first {} of {} additive generators)", rows.len(), rank));
    blocks.extend((rows.len() < rank).then(|| note.into()));
    Ok(if rank == 0 { Vec::new() } else { blocks })
}

fn module_action(module: &Module) -> Vec<Block> {
    let (representation, names) = (module.representation(), module.ring().generator_names());
    let group = representation.group();
    if group.rank() == 0 {
        return Vec::new();
    }
    let factors = phrases::cyclic_factors(group.orders());
    let mut blocks = vec![match phrases::is_given_by_matrices(module) {
        true => text!("Its slots are additive generators, for {}.", factors).into(),
        false => {
            text!("Additive generators, for {}:  {}", factors, phrases::elements(module, &group.identity())).into()
        }
    }];
    let action = |(name, action): (&String, &Matrix)| phrases::matrix(text!("{} acts as", expression(name)), action);
    blocks.extend(names.iter().zip(representation.actions()).take(ITEMS).map(action));
    blocks.extend((names.len() > ITEMS).then(|| aside(text!("and {} more matrices", names.len() - ITEMS)).into()));
    blocks
}

fn map_matrix(map: &Map) -> Vec<Block> {
    vec![
        phrases::arrows(map.source(), map.target(), map.matrix()).into(),
        text!("On the additive generators of the two modules:").into(),
        phrases::matrix(Text::default(), map.matrix()),
    ]
}

fn table_json(object: Object, ring: &Ring) -> Result<Object> {
    let object = object.field("definition", ring.definition());
    if matches!(ring.order()?, Order::Infinite) {
        return Ok(object);
    }
    let table = ring.table()?;
    let group = table.regular.group();
    json::require_room((group.rank() as u128).pow(3), group.modulus())?;
    Ok(object
        .field("orders", List(group.orders()))
        .field("basis", List(table.basis.iter().map(|element| ring.display(element))))
        .field("products", List((0..group.rank()).map(|index| Vectors(table.products(index))))))
}

fn action_json(object: Object, module: &Module) -> Result<Object> {
    let (group, actions) = (module.representation().group(), module.representation().actions());
    json::require_room(actions.len() as u128 * (group.rank() as u128).pow(2), group.modulus())?;
    let named = module.ring().generator_names().iter().zip(actions);
    let action = named.fold(Object::default(), |object, (name, action)| object.field(name, json::map(action)));
    Ok(object.field("orders", List(group.orders())).field("action", action))
}

pub struct OrderOf {
    pub subject: Operand<Value>,
    pub order: Value,
}

impl Answer for OrderOf {
    fn value(&self) -> Option<Value> {
        Some(self.order.clone())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        Ok(vec![phrases::value_in_full(&self.order).into()])
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let group = match &self.subject.value {
            Value::Module(module) => Some(module.representation().group().clone()),
            Value::Ring(ring) => ring.additive_group_if_quick(),
            _ => None,
        };
        let show = group.is_some().then(|| format!("show {}", self.subject.source));
        let claim = match (group, &self.subject.value, &self.order) {
            (Some(group), ..) => text!("As a group, {} is {}.", self.subject.name(), phrases::group(&group)),
            (_, Value::Group(group), _) => text!("That is {}.", group.order_reason()),
            (.., Value::Infinite) => text!("Infinitely many of its elements have different normal forms."),
            _ => text!("That many of its elements have different normal forms."),
        };
        Ok(vec![step(claim, show)])
    }

    fn adds_to_proof(&self) -> bool {
        false
    }
}
