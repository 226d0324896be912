//! From values to records.

use super::{Checksum, matrix};
use crate::algebra::{Blueprint, Combination, Module, Representation, Ring, SlotName, Subquotient, Term};
use crate::error::{Error, Result};
use crate::formats::MAX_FILE_BYTES;
use crate::lang::builtins::BUILTINS;
use crate::lang::diagnostic::quoted;
use crate::lang::eval::{Environment, evaluate_text};
use crate::lang::outcome::Definition;
use crate::lang::settings::Settings;
use crate::lang::source::{STORED_HEADING, STORED_VERSION, Source};
use crate::lang::{limits, with_stack};
use crate::linalg::AbelianGroup;
use crate::value::{Kind, Value};
use serde_json::{Value as Json, json};
use std::collections::HashMap;
use std::sync::Arc;

/// A list that is nested so deep gets a record of its own, since the reader of JSON has a limit.
const DEEPEST_LIST: usize = 32;

pub struct Writer {
    text: String,
    checksum: Checksum,
    /// The records so far, by their JSON. So equal ones are written once.
    records: HashMap<String, usize>,
    rings: Vec<(Ring, usize)>,
    /// By [`Module::identity`]. Each is kept, so that no other takes its address.
    modules: HashMap<usize, Vec<(Module, usize)>>,
    /// The names of rings, by their records.
    ring_names: HashMap<usize, String>,
}

impl Writer {
    pub fn new() -> Writer {
        Writer {
            text: format!("{STORED_HEADING}{STORED_VERSION}\n"),
            checksum: Checksum::default(),
            records: HashMap::new(),
            rings: Vec::new(),
            modules: HashMap::new(),
            ring_names: HashMap::new(),
        }
    }

    /// `is_current` is false for a ring that `let` named.
    pub fn define(&mut self, Definition { name, value }: &Definition, is_current: bool) -> Result<()> {
        let json = self.value(value, 0)?;
        let number = json["record"].as_u64().map_or_else(|| self.record(json), |number| Ok(number as usize))?;
        let ring = value.ring().filter(|_| value.kind() == Kind::Module).map(|ring| self.ring(&ring)).transpose()?;
        let heading = match (value.kind(), ring.and_then(|ring| self.ring_names.get(&ring))) {
            (Kind::Ring, _) if is_current => {
                self.ring_names.insert(number, name.clone());
                format!("ring {name}")
            }
            (Kind::Group, _) => format!("group {name}"),
            (Kind::Module, Some(ring)) => format!("module {name} over {ring}"),
            (Kind::Module, None) => format!("module {name}"),
            (Kind::Map, _) => format!("map {name}"),
            _ => format!("let {name}"),
        };
        self.text += &format!("{heading} = @{number}\n");
        Ok(())
    }

    pub fn finish(mut self, current: Option<&Ring>) -> Result<String> {
        if let Some(ring) = current {
            let number = self.ring(ring)?;
            self.text += &format!("over @{number}\n");
        }
        Ok(self.text)
    }

    /// Writes a record, and returns its number.
    fn record(&mut self, json: Json) -> Result<usize> {
        let written = json.to_string();
        if let Some(&number) = self.records.get(&written) {
            return Ok(number);
        }
        let number = self.records.len() + 1;
        let line = format!("@{number} = {written}");
        self.checksum = self.checksum.after(&line);
        self.text += &format!("{line} # {}\n", self.checksum.written());
        self.records.insert(written, number);
        if self.text.len() as u64 > MAX_FILE_BYTES {
            return Err(Error::Limit(format!("these values are past the limit of {MAX_FILE_BYTES} bytes for a file")));
        }
        Ok(number)
    }

    fn value(&mut self, value: &Value, depth: usize) -> Result<Json> {
        Ok(match value {
            Value::Truth(truth) => json!(truth),
            Value::Integer(integer) => {
                i32::try_from(integer).map_or(json!({"integer": integer.to_string()}), Json::from)
            }
            Value::Vast(powers) => {
                json!({"powers": powers.factors().map(|factor| factor.map(ToString::to_string)).collect::<Vec<_>>()})
            }
            Value::Infinite => json!({"infinite": true}),
            Value::Text(text) => json!(**text),
            Value::List(_) if depth == DEEPEST_LIST => {
                let json = with_stack(|| self.value(value, 0))?;
                json!({"record": self.record(json)?})
            }
            Value::List(list) => list.iter().map(|item| self.value(item, depth + 1)).collect::<Result<Json>>()?,
            Value::Count(count) => match count.list() {
                Ok(list) => json!({"count": self.value(&Value::List(list), depth)?}),
                // Too many to list now is too many after loading.
                Err(Error::Limit(_)) => self.value(count.number(), depth)?,
                Err(error) => return Err(error),
            },
            Value::Element(ring, element) => {
                json!({"element": readable(ring.display(element))?, "over": self.ring(ring)?})
            }
            Value::Vector(vector) => {
                let row = matrix::written(vector.module.representation().group(), &vector.row);
                json!({"vector": row, "in": self.module(&vector.module)?})
            }
            Value::Ring(ring) => json!({"record": self.ring(ring)?}),
            Value::Group(group) => json!({"record": self.record(json!({"group": readable(group.definition())?}))?}),
            Value::Module(module) => json!({"record": self.module(module)?}),
            Value::InfiniteModule(draft) => json!({
                "presentation": presentation(draft.ring(), &draft.flattened())?,
                "over": self.ring(draft.ring())?,
                "names": names(draft.named_slots()),
            }),
            Value::Map(map) => json!({
                "map": matrix::written(map.target().representation().group(), map.matrix()),
                "source": self.module(map.source())?,
                "target": self.module(map.target())?,
            }),
        })
    }

    fn ring(&mut self, ring: &Ring) -> Result<usize> {
        if let Some((_, number)) = self.rings.iter().rfind(|(known, _)| known.is_identical(ring)) {
            return Ok(*number);
        }
        let number = self.record(json!({"ring": readable(ring.definition())?}))?;
        self.rings.push((ring.clone(), number));
        Ok(number)
    }

    fn module(&mut self, module: &Module) -> Result<usize> {
        let is_it =
            |known: &Module| known.ring().is_identical(module.ring()) && known.named_slots() == module.named_slots();
        let known = self.modules.get(&module.identity()).and_then(|known| known.iter().find(|(it, _)| is_it(it)));
        if let Some((_, number)) = known {
            return Ok(*number);
        }
        let mut json = with_stack(|| self.blueprint(module))?;
        json["over"] = self.ring(module.ring())?.into();
        if !module.named_slots().is_empty() {
            json["names"] = names(module.named_slots());
        }
        let number = self.record(json)?;
        self.modules.entry(module.identity()).or_default().push((module.clone(), number));
        Ok(number)
    }

    fn blueprint(&mut self, module: &Module) -> Result<Json> {
        let own = module.representation();
        Ok(match module.blueprint() {
            Blueprint::Basis { degree, .. } => {
                json!({"module": "basis", "degree": degree, "orders": orders(own.group()), "actions": actions(own)})
            }
            Blueprint::Regular(ring) => json!({"module": "regular", "of": self.ring(&ring)?}),
            Blueprint::Words { terms: words, slots, .. } => json!({
                "module": "words",
                "words": terms(module.ring(), &words)?,
                "slots": matrix::written(own.group(), &slots),
                "orders": orders(own.group()),
                "actions": actions(own),
            }),
            Blueprint::Spanned { presentation: spanned, on_generators } => json!({
                "module": "spanned",
                "presentation": presentation(module.ring(), &spanned)?,
                "of": self.module(&on_generators)?,
            }),
            Blueprint::Sum(parts) => {
                let parts = parts.iter().map(|part| self.module(part)).collect::<Result<Vec<usize>>>()?;
                json!({"module": "sum", "of": parts})
            }
            Blueprint::Quotient { parent, quotient } => json!({
                "module": "quotient",
                "of": self.module(&parent)?,
                "orders": orders(own.group()),
                "projection": matrix::written(own.group(), &quotient.projection),
                "section": matrix::written(parent.representation().group(), &quotient.section),
            }),
            Blueprint::Submodule { parent, basis, generators } => json!({
                "module": "submodule",
                "of": self.module(&parent)?,
                "orders": orders(own.group()),
                "inclusion": matrix::written(parent.representation().group(), &basis.inclusion),
                "generators": generators.map(|rows| matrix::written(parent.representation().group(), &rows)),
            }),
        })
    }
}

/// Each run of equal orders, as the order and its length.
fn orders(group: &AbelianGroup) -> Json {
    group.orders().chunk_by(|a, b| a == b).map(|run| json!([run[0].to_string(), run.len()])).collect()
}

fn actions(module: &Representation) -> Json {
    module.actions().iter().map(|action| matrix::written(module.group(), action)).collect()
}

fn names(slots: &[SlotName]) -> Json {
    slots.iter().map(|named| json!([named.slot, named.name])).collect()
}

fn terms(ring: &Ring, terms: &[Term]) -> Result<Json> {
    terms.iter().map(|term| Ok(json!([term.slot, readable(ring.display(&term.coefficient))?]))).collect()
}

fn presentation(ring: &Ring, module: &Subquotient) -> Result<Json> {
    let each =
        |elements: &[Combination]| elements.iter().map(|element| terms(ring, &element.terms)).collect::<Result<Json>>();
    let generators = module.generators.as_deref().map(each).transpose()?;
    Ok(json!({"slots": module.slots, "relations": each(&module.relations)?, "generators": generators}))
}

/// A text in the language, unless `load` would refuse it. A loop can build a value that is past the limits on text.
fn readable(text: String) -> Result<String> {
    if text.len() > limits::NESTING {
        let source = Arc::new(Source::new("", &text));
        let parse = |environment: Environment| evaluate_text(environment, &source, |_, _| Ok(()));
        if let Err(fault) = Environment::with_nothing(&Settings::default(), BUILTINS, parse) {
            return Err(Error::Limit(format!("{} could not be loaded again: {}", quoted(&text), fault.error)));
        }
    }
    Ok(text)
}
