//! The answers of `factors`, `simple` and `layers`.

use super::glossary::Glossary;
use super::proof::{Names, Step, giving, step};
use super::{Answer, Operand, Picture};
use crate::algebra::Module;
use crate::error::Result;
use crate::linalg::Natural;
use crate::render::json::Object;
use crate::render::loewy::{self, Layers};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, ITEMS, heading, no, yes};
use crate::render::svg;
use crate::solve::Multiplicity;
use crate::value::Value;
use num_traits::Pow;

/// The most different factors that a reader is shown.
const LISTED: usize = 40;

fn order_of(factors: &[Multiplicity], glossary: &Glossary) -> Natural {
    factors.iter().map(|factor| Pow::pow(glossary.simple(factor.simple).order(), factor.count)).product()
}

pub struct Factors {
    pub module: Operand<Module>,
    pub factors: Vec<Multiplicity>,
    pub glossary: Glossary,
}

impl Answer for Factors {
    fn value(&self) -> Option<Value> {
        let ring = self.module.value.ring();
        let simple =
            |factor: &Multiplicity| Module::from_representation(ring, self.glossary.simple(factor.simple).clone());
        let factors: Vec<(Module, usize)> = self.factors.iter().map(|factor| (simple(factor), factor.count)).collect();
        Some(Value::count(loewy::length(&self.factors), move || {
            Ok(factors.iter().flat_map(|(simple, count)| vec![simple.clone().into(); *count]).collect())
        }))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let Factors { factors, glossary, .. } = self;
        let mut blocks = vec![heading(loewy::length(factors), "composition factor", !factors.is_empty())];
        let mut rows = Vec::new();
        for factor in factors.iter().take(LISTED) {
            rows.push(vec![
                glossary.label(factor.simple),
                glossary.simple_name(factor.simple)?.unwrap_or_default(),
                glossary.measure.size(glossary.simple(factor.simple)),
                factor.count.into(),
            ]);
        }
        let mut header = vec!["label", "module", glossary.measure.noun(), "times"];
        if rows.iter().all(|row| row[1] == Text::default()) {
            header.remove(1);
            rows.iter_mut().for_each(|row| _ = row.remove(1));
        }
        blocks.extend((!rows.is_empty()).then(|| Block::table(&header, rows).indented()));
        if factors.len() > LISTED {
            blocks.push(phrases::more_in_json(factors.len() - LISTED).into());
        }
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let names = self.glossary.simple_names(self.factors.iter().map(|factor| factor.simple))?;
        Ok(object.field("factors", self.glossary.factors_json(&self.factors, &names)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "These are the quotients along a chain of submodules that cannot be refined, and their orders multiply to \
             {}. By the Jordan-Hölder theorem, every such chain gives the same.",
            &order_of(&self.factors, &self.glossary)
        );
        let module = &self.module.source;
        let checks = [giving(format!("order {module}"), self.module.value.order()), format!("layers {module}")];
        Ok(vec![step(claim, checks)])
    }
}

pub struct Simple(pub Factors);

impl Answer for Simple {
    fn value(&self) -> Option<Value> {
        Some((loewy::length(&self.0.factors) == 1).into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let Factors { factors, glossary, .. } = &self.0;
        let line = match loewy::length(factors) {
            0 => text!("{} the module is 0.", no("Not simple:")),
            1 => match glossary.simple_name(factors[0].simple)? {
                Some(name) => {
                    text!("{} it is {}, with the label {}.", yes("Simple:"), name, glossary.label(factors[0].simple))
                }
                None => text!("{} its label is {}.", yes("Simple:"), glossary.label(factors[0].simple)),
            },
            length => {
                let factors = loewy::layer(&glossary.labels, factors);
                text!("{} it has {} composition factors, {}.", no("Not simple:"), length, factors)
            }
        };
        Ok(vec![line.into()])
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let length = loewy::length(&self.0.factors);
        let claim = text!("A module is simple just when it has one composition factor, and this has {}.", length);
        Ok(vec![step(claim, [giving(format!("factors {}", self.0.module.source), length)])])
    }
}

pub struct LoewyLayers {
    pub module: Operand<Module>,
    pub layers: Layers,
    pub glossary: Glossary,
}

impl Answer for LoewyLayers {
    fn value(&self) -> Option<Value> {
        Some(self.layers.len().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let LoewyLayers { layers, glossary, .. } = self;
        let mut blocks = vec![heading(layers.len(), "Loewy layer", !layers.is_empty())];
        if !layers.is_empty() {
            let stacks = vec![loewy::stack(&glossary.labels, layers, Vec::new())];
            blocks.push(Block::Indented(glossary.diagrams(stacks, std::slice::from_ref(layers))?));
        }
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let names = self.glossary.simple_names(loewy::simples_in(&self.layers))?;
        Ok(object.field("layers", self.glossary.layers_json(&self.layers, &names)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        const CHECKED: usize = 6;
        let mut term = self.module.source.clone();
        let mut order = self.module.value.order();
        let mut orders = vec![Text::from(&order)];
        let mut checks = Vec::new();
        for layer in self.layers.iter().take(ITEMS) {
            term = format!("rad({term})");
            order /= order_of(layer, &self.glossary);
            orders.push(Text::from(&order));
            checks.push(giving(format!("order {term}"), &order));
        }
        let orders = phrases::list(orders, self.layers.len() + 1);
        let claim = text!("Taking the radical again and again gives submodules of order {}.", orders);
        Ok(vec![step(claim, checks.into_iter().take(CHECKED))])
    }

    fn picture(&self) -> Result<Option<Picture>> {
        let LoewyLayers { module, layers, glossary } = self;
        let mut stacks = Vec::new();
        let mut notes = Vec::new();
        if !layers.is_empty() {
            stacks.push(loewy::stack(
                &glossary.labels,
                layers,
                vec![glossary.measure.caption(module.value.representation())],
            ));
            notes.push(glossary.legend(loewy::simples_in(layers))?);
        }
        let svg = svg::stacks(&text!("The Loewy layers of {}", module.name()), module.value.ring(), &stacks, &notes);
        Ok(Some(Picture { svg, subject: text!("the Loewy diagram"), remark: None }))
    }
}
