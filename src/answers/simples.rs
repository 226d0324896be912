//! The answers of `simples` and `cartan`.

use super::glossary::{Glossary, direct_sum};
use super::proof::{Names, Step, giving, step};
use super::ring_facts::{factors_json, semisimple_quotient};
use super::{Answer, Operand, Picture};
use crate::algebra::{Module, Ring};
use crate::error::Result;
use crate::monitor::abandon;
use crate::render::json::{List, Object};
use crate::render::loewy::{self, Layers};
use crate::render::markup::{Block, Grid, Stack, Text, text};
use crate::render::phrases::{self, expression, heading, strong};
use crate::render::svg;
use crate::solve::{MatrixFactor, Name, RingStructure};
use crate::value::Value;
use std::sync::Arc;

/// The most simple modules that a reader is shown.
const LISTED: usize = 40;

fn numbered(letter: char, index: usize) -> Name {
    Name::new(format!("{letter}({})", index + 1))
}

pub struct Simples {
    pub ring: Operand<Ring>,
    pub structure: Arc<RingStructure>,
    /// For each simple module, its index in the glossary and the layers of its cover. Empty if they are not shown.
    pub covers: Vec<Cover>,
    pub glossary: Glossary,
}

pub struct Cover {
    pub simple: usize,
    pub layers: Layers,
}

impl Simples {
    fn table(&self) -> Result<Block> {
        let measure = &self.glossary.measure;
        let mut rows = Vec::new();
        for (index, cover) in self.covers.iter().enumerate().take(LISTED) {
            let module = &self.structure.simples()[index].module;
            rows.push(vec![
                self.glossary.explained(&numbered('S', index), module)?,
                self.glossary.label(cover.simple),
                measure.size(module),
                expression(&numbered('P', index).to_string()),
                measure.size(self.structure.projective(index)),
            ]);
        }
        Ok(Block::table(&["simple", "label", measure.noun(), "projective cover", measure.noun()], rows))
    }

    fn stacks(&self) -> Vec<Stack> {
        let stack = |(index, cover): (usize, &Cover)| {
            let copies = self.structure.simples()[index].copies;
            let mut caption = vec![expression(&numbered('P', index).to_string())];
            caption.extend((copies > 1).then(|| text!("{} copies", copies)));
            loewy::stack(&self.glossary.labels, &cover.layers, caption)
        };
        self.covers.iter().enumerate().take(LISTED).map(stack).collect()
    }
}

impl Answer for Simples {
    fn value(&self) -> Option<Value> {
        let ring = self.ring.value.clone();
        let structure = Arc::clone(&self.structure);
        Some(Value::count(structure.simples().len(), move || {
            Ok(structure
                .simples()
                .iter()
                .map(|it| Module::from_representation(&ring, it.module.clone()).into())
                .collect())
        }))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let simples = self.structure.simples();
        let mut blocks = vec![heading(simples.len(), "simple module", !simples.is_empty())];
        if simples.is_empty() {
            return Ok(blocks);
        }
        let mut details = vec![self.table()?];
        if simples.len() > LISTED {
            details.push(phrases::more_in_json(simples.len() - LISTED).into());
        } else if self.covers.iter().all(|cover| cover.layers.len() == 1) {
            let terms: Vec<_> =
                simples.iter().enumerate().map(|(index, it)| (numbered('S', index), it.copies)).collect();
            details.push(text!("The ring is semisimple: it is {}.", direct_sum(&terms)).into());
        } else {
            details.push(text!("The ring is the direct sum of these covers:").into());
            details.push(Block::Stacks(self.stacks()));
        }
        blocks.push(Block::Indented(details));
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let glossary = &self.glossary;
        let mut names = vec![None; glossary.catalogue.simples().len()];
        for (index, cover) in self.covers.iter().enumerate() {
            names[cover.simple] = Some(numbered('S', index));
        }
        let simple = |(index, cover): (usize, &Cover)| {
            let described = glossary.measure.json(Object::default(), self.structure.projective(index));
            let described = described.field("copies", self.structure.simples()[index].copies);
            let described = described.field("layers", glossary.layers_json(&cover.layers, &names));
            let described = described.field("name", numbered('P', index).to_string());
            glossary.simple_json(cover.simple, names[cover.simple].as_ref()).field("cover", described)
        };
        Ok(object.field("simples", List(self.covers.iter().enumerate().map(simple))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let count: usize = self.structure.simples().iter().map(|simple| simple.copies).sum();
        let claim = text!(
            "Every simple module is a quotient of the ring, and so the top of one of its {}.",
            phrases::counted(count, "indecomposable summand")
        );
        Ok(vec![step(claim, [giving(format!("decompose {}", self.ring.regular_source()), count)])])
    }

    fn picture(&self) -> Result<Option<Picture>> {
        let title = text!("The indecomposable projective modules, by Loewy layers");
        let legend = self.glossary.legend(self.covers.iter().map(|cover| cover.simple))?;
        let notes = if self.covers.is_empty() { Vec::new() } else { vec![legend] };
        let svg = svg::stacks(&title, &self.ring.value, &self.stacks(), &notes);
        Ok(Some(Picture { svg, subject: text!("the projective covers"), remark: None }))
    }
}

pub struct Cartan {
    pub ring: Operand<Ring>,
    pub structure: Arc<RingStructure>,
    /// At [i][j], the number of arrows from i to j. Empty if it is not shown.
    pub arrows: Vec<Vec<usize>>,
}

impl Cartan {
    fn factors(&self) -> Vec<MatrixFactor> {
        self.structure.simples().iter().map(MatrixFactor::of).collect()
    }

    fn quiver(&self) -> Text {
        let mut arrows = Vec::new();
        for (source, row) in self.arrows.iter().enumerate() {
            for (target, &count) in row.iter().enumerate().filter(|(_, count)| **count > 0) {
                let arrow = text!("${} → {}$", source + 1, target + 1);
                arrows.push(if count == 1 { arrow } else { text!("{} ({} arrows)", arrow, count) });
            }
        }
        match arrows.len() {
            0 => text!("The Ext quiver has no arrows: the ring is semisimple."),
            count => text!("The Ext quiver, with $i$ for {}:  {}", expression("S(i)"), phrases::list(arrows, count)),
        }
    }
}

impl Answer for Cartan {
    fn value(&self) -> Option<Value> {
        let row = |row: &Vec<usize>| Value::list(row.iter().map(|&count| count.into()));
        let rows: Result<Vec<Value>> = self.structure.cartan().iter().map(row).collect();
        Some(rows.and_then(Value::list).unwrap_or_else(|error| abandon(error)))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let cartan = self.structure.cartan();
        let size = cartan.len();
        if size == 0 {
            return Ok(vec![text!("The zero ring has no simple modules, so its Cartan matrix is empty.").into()]);
        }
        let matrix = Grid::new(Text::default(), size, size, |row, column| cartan[row][column].into());
        let [simple, projective] = ["S(j)", "P(i)"].map(expression);
        Ok(vec![
            text!("{} entry $(i, j)$ counts {} in {}.", strong(text!("The Cartan matrix:")), simple, projective).into(),
            Block::Indented(vec![
                Block::Matrix(matrix),
                text!("Modulo its radical, the ring is {}.", semisimple_quotient(&self.factors())).into(),
                self.quiver().into(),
            ]),
        ])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let object = object.field("semisimple", factors_json(&self.factors()));
        Ok(object.field("quiver", List(self.arrows.iter().map(|row| List(row.iter().copied())))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let rows = self.structure.cartan().iter().zip(1..).take(phrases::ITEMS);
        let check = |(row, number): (&Vec<usize>, usize)| {
            giving(format!("dimvec P({number}) over {}", self.ring.source), format!("{row:?}"))
        };
        Ok(vec![step(text!("Row $i$ counts the composition factors of {}.", expression("P(i)")), rows.map(check))])
    }
}
