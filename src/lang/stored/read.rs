//! From records to values.

use super::{Checksum, matrix};
use crate::algebra::{Blueprint, Combination, Draft, Element, Map, Module, Powers, Representation};
use crate::algebra::{Ring, SlotName, Subquotient, Term};
use crate::error::{Error, Result};
use crate::lang::builtins::BUILTINS;
use crate::lang::diagnostic::Checked;
use crate::lang::eval::{Environment, Evaluator, Table, evaluate_text};
use crate::lang::settings::Settings;
use crate::lang::source::Source;
use crate::lang::syntax::Expression;
use crate::linalg::{AbelianGroup, Basis, Matrix, Natural, Quotient};
use crate::value::Value;
use serde_json::Value as Json;
use std::sync::Arc;

/// The records of one file, as far as they have been read.
#[derive(Default)]
pub struct Records {
    values: Vec<Value>,
    checksum: Checksum,
}

fn damaged() -> Error {
    Error::Invalid("this record has been changed or cut short since it was saved, so it cannot be trusted".to_owned())
}

fn needed<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(damaged)
}

fn index(json: &Json) -> Result<usize> {
    needed(json.as_u64().and_then(|number| number.try_into().ok()))
}

fn natural(json: &Json) -> Result<Natural> {
    needed(json.as_str().and_then(|digits| digits.parse().ok()))
}

fn each<T>(json: &Json, read: impl FnMut(&Json) -> Result<T>) -> Result<Vec<T>> {
    needed(json.as_array())?.iter().map(read).collect()
}

fn rows(group: &AbelianGroup, json: &Json) -> Result<Matrix> {
    needed(matrix::read(group, json))
}

fn group(json: &Json) -> Result<AbelianGroup> {
    let runs = each(&json["orders"], |run| Ok(vec![natural(&run[0])?; index(&run[1])?]))?;
    Ok(AbelianGroup::new(runs.concat()))
}

fn representation(json: &Json) -> Result<Representation> {
    let group = group(json)?;
    let actions = each(&json["actions"], |action| rows(&group, action))?;
    Ok(Representation::new(group, actions))
}

fn names(json: &Json) -> Result<Vec<SlotName>> {
    let named = |pair: &Json| Ok(SlotName { slot: index(&pair[0])?, name: needed(pair[1].as_str())?.to_owned() });
    json.get("names").map_or(Ok(Vec::new()), |names| each(names, named))
}

impl Records {
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Reads the next record, from a line `@3 = JSON # checksum`.
    pub fn read(&mut self, line: &str, settings: &Settings) -> Result<()> {
        let (record, checksum) = needed(line.rsplit_once(" # "))?;
        let expected = self.checksum.after(record);
        if checksum.trim() != expected.written() {
            return Err(damaged());
        }
        let json = serde_json::from_str(needed(record.split_once(" = "))?.1).map_err(|_| damaged())?;
        let value = Reader { earlier: &self.values, settings }.value(&json)?;
        self.values.push(value);
        self.checksum = expected;
        Ok(())
    }
}

struct Reader<'a> {
    earlier: &'a [Value],
    settings: &'a Settings,
}

impl Reader<'_> {
    fn record(&self, number: &Json) -> Result<&Value> {
        needed(self.earlier.get(index(number)?.wrapping_sub(1)))
    }

    fn ring(&self, number: &Json) -> Result<Ring> {
        if let Value::Ring(ring) = self.record(number)? { Ok(ring.clone()) } else { Err(damaged()) }
    }

    fn module(&self, number: &Json) -> Result<Module> {
        if let Value::Module(module) = self.record(number)? { Ok(module.clone()) } else { Err(damaged()) }
    }

    /// Reads a text in the language, where no name is defined.
    fn typed<T>(
        &self,
        text: &Json,
        builtins: Table,
        read: impl Fn(&Evaluator, &Expression) -> Checked<T>,
    ) -> Result<T> {
        let source = Arc::new(Source::new("", needed(text.as_str())?));
        let value = Environment::with_nothing(&Settings { is_stored: true, ..self.settings.clone() }, builtins, |it| {
            evaluate_text(it, &source, read)
        });
        value.map_err(|fault| fault.error)
    }

    fn element(&self, ring: &Ring, text: &Json) -> Result<Element> {
        self.typed(text, Table(&[]), |evaluator, element| evaluator.in_ring(ring).element(element))
    }

    fn terms(&self, ring: &Ring, json: &Json) -> Result<Vec<Term>> {
        each(json, |term| Ok(Term { slot: index(&term[0])?, coefficient: self.element(ring, &term[1])? }))
    }

    /// An object's first field says what it is.
    fn value(&self, json: &Json) -> Result<Value> {
        let (kind, first) = match json {
            Json::Bool(truth) => return Ok(Value::Truth(*truth)),
            Json::Number(number) => return Ok(Value::integer(needed(number.as_i64())?)),
            Json::String(text) => return Ok(Value::Text(text.as_str().into())),
            Json::Array(_) => return Value::list(each(json, |item| self.value(item))?),
            _ => needed(json.as_object().and_then(|fields| fields.iter().next()))?,
        };
        Ok(match kind.as_str() {
            "record" => self.record(first)?.clone(),
            "integer" => Value::Integer(needed(first.as_str().and_then(|digits| digits.parse().ok()))?),
            "powers" => Value::Vast(Powers::from_factors(each(first, |it| Ok([natural(&it[0])?, natural(&it[1])?]))?)),
            "infinite" => Value::Infinite,
            "count" => {
                let list = needed(self.value(first)?.as_list()?)?;
                Value::count(list.len(), move || Ok(list.to_vec()))
            }
            "ring" => self.typed(first, BUILTINS, |evaluator, ring| evaluator.ring(ring))?.into(),
            "group" => self.typed(first, BUILTINS, |evaluator, group| evaluator.group(group))?.into(),
            "element" => {
                let ring = self.ring(&json["over"])?;
                Value::Element(ring.clone(), self.element(&ring, first)?)
            }
            "vector" => {
                let module = self.module(&json["in"])?;
                Value::vector(&module, rows(module.representation().group(), first)?)
            }
            "map" => {
                let target = self.module(&json["target"])?;
                Map::new(&self.module(&json["source"])?, &target, rows(target.representation().group(), first)?).into()
            }
            "module" => {
                let ring = self.ring(&json["over"])?;
                Module::from_blueprint(&ring, names(json)?, self.blueprint(&ring, json)?, self.settings.steps)?.into()
            }
            "presentation" => {
                let ring = self.ring(&json["over"])?;
                Value::InfiniteModule(Draft::from_subquotient(&ring, names(json)?, self.presentation(&ring, first)?))
            }
            _ => return Err(damaged()),
        })
    }

    fn presentation(&self, ring: &Ring, json: &Json) -> Result<Subquotient> {
        let elements = |json: &Json| each(json, |terms| Ok(Combination { terms: self.terms(ring, terms)? }));
        Ok(Subquotient {
            slots: index(&json["slots"])?,
            relations: elements(&json["relations"])?,
            generators: json["generators"].is_array().then(|| elements(&json["generators"])).transpose()?,
        })
    }

    fn blueprint(&self, ring: &Ring, json: &Json) -> Result<Blueprint> {
        Ok(match needed(json["module"].as_str())? {
            "basis" => Blueprint::Basis { degree: index(&json["degree"])?, representation: representation(json)? },
            "regular" => Blueprint::Regular(self.ring(&json["of"])?),
            "sum" => Blueprint::Sum(each(&json["of"], |part| self.module(part))?),
            "spanned" => {
                let presentation = self.presentation(ring, &json["presentation"])?;
                Blueprint::Spanned { presentation, on_generators: self.module(&json["of"])? }
            }
            "words" => {
                let representation = representation(json)?;
                let slots = rows(representation.group(), &json["slots"])?;
                Blueprint::Words { terms: self.terms(ring, &json["words"])?, slots, representation }
            }
            "quotient" => {
                let parent = self.module(&json["of"])?;
                let group = group(json)?;
                let projection = rows(&group, &json["projection"])?;
                let section = rows(parent.representation().group(), &json["section"])?;
                Blueprint::Quotient { parent, quotient: Quotient { group, projection, section } }
            }
            "submodule" => {
                let parent = self.module(&json["of"])?;
                let members = |json: &Json| rows(parent.representation().group(), json);
                let basis = Basis { group: group(json)?, inclusion: members(&json["inclusion"])? };
                let generators = json["generators"].is_array().then(|| members(&json["generators"])).transpose()?;
                Blueprint::Submodule { parent, basis, generators }
            }
            _ => return Err(damaged()),
        })
    }
}
