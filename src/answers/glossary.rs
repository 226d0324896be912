//! The words in which an answer speaks of the modules over one ring: their names, sizes and labels.

use crate::algebra::Representation;
use crate::error::Result;
use crate::render::json::{Json, List, Object};
use crate::render::loewy::{self, Layers};
use crate::render::markup::{Block, Stack, Text, text};
use crate::render::measure::Measure;
use crate::render::phrases::{self, ITEMS, aside, expression};
use crate::solve::{Catalogue, Multiplicity, Name, Namer};
use std::collections::BTreeSet;

#[derive(Clone)]
pub struct Glossary {
    pub namer: Namer,
    pub measure: Measure,
    pub catalogue: Catalogue,
    /// The same simple modules as a reader sees them labelled: by their vertices, where each has its own.
    pub labels: Catalogue,
    has_vertex_labels: bool,
}

/// `R/(2) ⊕ (R/(x))²`, for so many copies of each.
pub fn direct_sum(terms: &[(Name, usize)]) -> Text {
    let term = |(name, copies): &(Name, usize)| match copies {
        1 => expression(&name.to_string()),
        _ => phrases::power(expression(&name.as_base()), *copies),
    };
    phrases::direct_sum(terms.iter().map(term).collect())
}

/// The vertex of each simple module, if each is the scalars' residue field at a vertex of its own.
fn vertex_labels(namer: &Namer, catalogue: &Catalogue) -> Option<Vec<String>> {
    let names = namer.ring.vertex_names().filter(|names| names.len() > 1)?;
    let vertices = namer.ring.vertex_generators()?;
    let mut labels: Vec<String> = Vec::new();
    for simple in catalogue.simples() {
        let actions = &simple.module.actions()[vertices.clone()];
        let name = names[actions.iter().position(|action| *action == simple.module.group().identity())?];
        if labels.iter().any(|label| label == name) || !simple.label.starts_with('1') {
            return None;
        }
        labels.push(name.to_owned());
    }
    Some(labels)
}

impl Glossary {
    pub fn new(namer: Namer, catalogue: Catalogue) -> Self {
        let vertices = namer.structure.as_ref().and_then(|_| vertex_labels(&namer, &catalogue));
        let has_vertex_labels = vertices.is_some();
        let labels = vertices.map_or_else(|| catalogue.clone(), |labels| catalogue.relabelled(labels));
        Glossary { measure: Measure::of(&namer.ring), namer, catalogue, labels, has_vertex_labels }
    }

    pub fn simple(&self, simple: usize) -> &Representation {
        &self.catalogue.simples()[simple].module
    }

    pub fn label(&self, simple: usize) -> Text {
        loewy::label(&self.labels, simple)
    }

    /// The label, where a vertex alone would be taken for a number.
    pub fn label_beside_number(&self, simple: usize) -> Text {
        if self.has_vertex_labels { text!("at {}", self.label(simple)) } else { self.label(simple) }
    }

    /// The name, and after it what that is in the ring's own terms: `S(1) = R/(2, x)`.
    pub fn explained(&self, name: &Name, module: &Representation) -> Result<Text> {
        let text = expression(&name.to_string());
        Ok(match self.namer.explanation(name, module)? {
            Some(explanation) => text!("{} $≅$ {}", text, expression(&explanation.to_string())),
            None => text,
        })
    }

    /// What a simple module is, if it has a name.
    pub fn simple_name(&self, simple: usize) -> Result<Option<Text>> {
        let module = self.simple(simple);
        self.namer.name(module)?.map(|name| self.explained(&name, module)).transpose()
    }

    /// What the labels of these simple modules stand for.
    pub fn legend(&self, simples: impl IntoIterator<Item = usize>) -> Result<Text> {
        if self.has_vertex_labels {
            return Ok(aside(text!("Each vertex stands for its simple module.")));
        }
        let mut simples: Vec<usize> = simples.into_iter().collect();
        simples.sort_by_key(|&simple| (self.simple(simple).rank(), simple));
        simples.dedup();
        let mut entries = Vec::new();
        for &simple in simples.iter().take(ITEMS) {
            entries.push(match self.simple_name(simple)? {
                Some(name) => text!("{} is {}", self.label(simple), name),
                None => text!("{} has {}", self.label(simple), self.measure.phrase(self.simple(simple))),
            });
        }
        Ok(aside(text!("Simple factors: {}.", phrases::list(entries, simples.len()))))
    }

    /// Loewy diagrams with their legend.
    pub fn diagrams(&self, stacks: Vec<Stack>, layers: &[Layers]) -> Result<Vec<Block>> {
        Ok(vec![Block::Stacks(stacks), self.legend(layers.iter().flat_map(loewy::simples_in))?.into()])
    }

    pub fn simple_json(&self, simple: usize, name: Option<&Name>) -> Object {
        let object = Object::default().field("label", self.catalogue.simples()[simple].label.as_str());
        self.measure.json(object, self.simple(simple)).optional("name", name.map(Name::to_string))
    }

    /// The name of each simple module of the catalogue that is among these.
    pub fn simple_names(&self, wanted: impl IntoIterator<Item = usize>) -> Result<Vec<Option<Name>>> {
        let wanted: BTreeSet<usize> = wanted.into_iter().collect();
        let mut names = vec![None; self.catalogue.simples().len()];
        for simple in wanted {
            names[simple] = self.namer.name(self.simple(simple))?;
        }
        Ok(names)
    }

    /// `names` are from [`Self::simple_names`].
    pub fn factors_json(&self, factors: &[Multiplicity], names: &[Option<Name>]) -> impl Json + use<> {
        let factor =
            |it: &Multiplicity| self.simple_json(it.simple, names[it.simple].as_ref()).field("multiplicity", it.count);
        List(factors.iter().map(factor).collect::<Vec<Object>>())
    }

    pub fn layers_json(&self, layers: &Layers, names: &[Option<Name>]) -> impl Json + use<> {
        List(layers.iter().map(|layer| self.factors_json(layer, names)).collect::<Vec<_>>())
    }
}
