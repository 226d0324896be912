//! The answer of `submodules`, and its picture.

use super::proof::{Names, Step, step};
use super::{Answer, Glossary, Operand, Picture};
use crate::algebra::Module;
use crate::error::{Error, Result};
use crate::render::hasse::{Hasse, role};
use crate::render::json::{Json, List, Object, rows};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, aside, elements, heading};
use crate::render::svg::{self, DRAWN_SUBMODULES};
use crate::solve::{Diagram, Lattice};
use crate::value::Value;
use std::sync::Arc;

/// The most submodules that are listed for a reader.
const LISTED: usize = 40;

pub struct Submodules {
    pub module: Operand<Module>,
    pub lattice: Arc<Lattice>,
    pub glossary: Glossary,
}

impl Answer for Submodules {
    fn value(&self) -> Option<Value> {
        let module = self.module.value.clone();
        let lattice = Arc::clone(&self.lattice);
        Some(Value::count(lattice.count.clone(), move || {
            let too_many = || Error::Limit("these submodules were counted, and are too many to list".to_owned());
            let nodes = &lattice.diagram.as_ref().ok_or_else(too_many)?.nodes;
            let spans = nodes.iter().map(|node| module.representation().spin(&node.generators));
            Ok(spans.map(|span| module.submodule(&span).into()).collect())
        }))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let details = match &self.lattice.diagram {
            None => vec![aside(text!("The module is semisimple, so they were counted without a list.")).into()],
            Some(diagram) if diagram.nodes.len() > LISTED => vec![by_length(diagram)],
            Some(diagram) => {
                let hasse = Block::Hasse(Hasse::new(diagram, &self.glossary.labels));
                [self.listing(diagram), hasse].into_iter().chain(self.legend(diagram)?.map(Block::from)).collect()
            }
        };
        let heading = heading(self.lattice.count.clone(), "submodule", self.lattice.diagram.is_some());
        Ok(vec![heading, Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        Ok(object.optional("submodules", self.lattice.diagram.as_ref().map(|diagram| self.nodes_json(diagram))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = match &self.lattice.diagram {
            Some(diagram) => text!(
                "Every submodule but 0 lies one simple factor above another. From 0, adding a simple submodule of the \
                 quotient in every possible way takes {} and reaches these {}.",
                phrases::counted(diagram.covers.len(), "step"),
                diagram.nodes.len()
            ),
            None => text!(
                "{} is semisimple, and the submodules of $S^c$, for $S$ simple, match the subspaces of a \
                 $c$-dimensional space over the field $End(S)$.",
                self.module.name()
            ),
        };
        Ok(vec![step(claim, [format!("layers {}", self.module.source)])])
    }

    fn picture(&self) -> Result<Option<Picture>> {
        let Some(diagram) = self.lattice.diagram.as_ref().filter(|diagram| diagram.nodes.len() <= DRAWN_SUBMODULES)
        else {
            return Err(Error::Limit(format!(
                "this lattice is past the limit of {DRAWN_SUBMODULES} submodules for a picture; draw `decompose` or `layers`"
            )));
        };
        let svg = svg::lattice(
            &self.module.name(),
            &self.module.value,
            diagram,
            &self.glossary.labels,
            self.legend(diagram)?,
        );
        Ok(Some(Picture { svg, subject: text!("the lattice"), remark: None }))
    }
}

impl Submodules {
    /// What the steps of the lattice are, unless there are none.
    fn legend(&self, diagram: &Diagram) -> Result<Option<Text>> {
        let Some(first) = diagram.covers.first().map(|cover| cover.simple) else {
            return Ok(None);
        };
        if diagram.has_several_factors() {
            return self.glossary.legend(diagram.covers.iter().map(|cover| cover.simple)).map(Some);
        }
        let factor = self.glossary.simple_name(first)?.unwrap_or_else(|| self.glossary.label(first));
        Ok(Some(aside(text!("The factor at every step is {}.", factor))))
    }

    fn listing(&self, diagram: &Diagram) -> Block {
        let measure = &self.glossary.measure;
        let is_labelled = diagram.has_several_factors();
        let row = |index: usize| {
            let below = diagram.covers.iter().filter(|cover| cover.upper == index);
            let below = below.map(|cover| match is_labelled {
                true => text!("{} ({})", cover.lower + 1, self.glossary.label_beside_number(cover.simple)),
                false => Text::from(cover.lower + 1),
            });
            let node = &diagram.nodes[index];
            vec![
                (index + 1).into(),
                measure.size_within(&self.module.value, &node.generators),
                elements(&self.module.value, &node.generators),
                Text::join(below, &", ".into()),
                role(diagram, index).into(),
            ]
        };
        let header = [
            "no.",
            measure.noun(),
            "generated by",
            if is_labelled { "just above (by the factor)" } else { "just above" },
            "",
        ];
        Block::table(&header, (0..diagram.nodes.len()).rev().map(row).collect())
    }

    fn nodes_json(&self, diagram: &Diagram) -> impl Json {
        let mut below: Vec<Vec<Object>> = diagram.nodes.iter().map(|_| Vec::new()).collect();
        for cover in &diagram.covers {
            let label = self.glossary.catalogue.simples()[cover.simple].label.as_str();
            below[cover.upper].push(Object::default().field("number", cover.lower + 1).field("factor", label));
        }
        List(diagram.nodes.iter().zip(below).map(|(node, below)| {
            let object = Object::default()
                .field("order", &node.order)
                .optional("dimension", self.glossary.measure.dimension(&node.order));
            object.field("generators", rows(&node.generators)).field("maximal", List(below))
        }))
    }
}

fn by_length(diagram: &Diagram) -> Block {
    let levels = diagram.nodes.chunk_by(|a, b| a.length == b.length);
    let counts = Text::join(levels.map(|level| level.len().into()), &", ".into());
    text!("By composition length, from 0 up: {}. `--json` lists them all.", counts).into()
}
