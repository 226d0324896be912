//! The answers of `blocks` and `centre`, and R/rad R in words.

use super::proof::{Names, Step, giving, step};
use super::{Answer, Operand, Show};
use crate::algebra::{Centre, Ring};
use crate::error::Result;
use crate::render::json::{Json, List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::measure::Measure;
use crate::render::phrases::{self, ITEMS, expression, heading};
use crate::solve::{self, MatrixFactor};
use crate::value::Value;
use num_traits::One;

/// The most blocks that a reader is shown.
const LISTED: usize = 40;

pub fn field_name(factor: &MatrixFactor) -> String {
    match factor.field_order() {
        order if factor.degree == 1 || order.bits() <= 17 => format!("GF({order})"),
        _ => format!("GF({}^{})", factor.prime, factor.degree),
    }
}

/// `GF(2)² × Mat(2, GF(4))`.
pub fn semisimple_quotient(factors: &[MatrixFactor]) -> Text {
    let mut sorted = factors.to_vec();
    sorted.sort();
    let term = |run: &[MatrixFactor]| {
        let field = field_name(&run[0]);
        let ring = if run[0].size.is_one() { field } else { format!("Mat({}, {field})", run[0].size) };
        phrases::power(expression(&ring), run.len())
    };
    if sorted.is_empty() {
        text!("$0$")
    } else {
        Text::join(sorted.chunk_by(|a, b| a == b).map(term), &text!(" $×$ "))
    }
}

pub fn factors_json(factors: &[MatrixFactor]) -> impl Json + use<> {
    let factor = |it: &MatrixFactor| Object::default().field("size", &it.size).field("field", &it.field_order());
    List(factors.iter().map(factor).collect::<Vec<Object>>())
}

pub struct Blocks {
    pub ring: Operand<Ring>,
    /// A count.
    pub value: Value,
    pub count: usize,
    /// Empty where they are not shown, or the ring has no table.
    pub blocks: Vec<solve::Block>,
}

impl Blocks {
    fn idempotent(&self, block: &solve::Block) -> Result<String> {
        let ring = &self.ring.value;
        Ok(ring.display(&ring.elements(&block.idempotent)?[0]))
    }
}

impl Answer for Blocks {
    fn value(&self) -> Option<Value> {
        Some(self.value.clone())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let measure = Measure::of(&self.ring.value);
        let mut rows = Vec::new();
        for (index, block) in self.blocks.iter().enumerate().take(LISTED) {
            let simples = block.simples.iter().map(|simple| expression(&format!("S({})", simple + 1)));
            rows.push(vec![
                (index + 1).into(),
                measure.plain_size(&block.ideal.order()),
                phrases::list(simples, block.simples.len()),
                expression(&self.idempotent(block)?),
            ]);
        }
        let mut blocks = vec![heading(self.count, "block", !rows.is_empty())];
        let header = ["block", measure.plain_noun(), "simple modules", "idempotent"];
        blocks.extend((!rows.is_empty()).then(|| Block::table(&header, rows).indented()));
        if self.blocks.len() > LISTED {
            blocks.push(phrases::more_in_json(self.blocks.len() - LISTED).into());
        }
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let measure = Measure::of(&self.ring.value);
        let mut blocks = Vec::new();
        for block in &self.blocks {
            let order = block.ideal.order();
            let described = Object::default().field("order", &order).optional("dimension", measure.dimension(&order));
            let described = described.field("idempotent", self.idempotent(block)?);
            blocks.push(described.field("simples", List(block.simples.iter().map(|simple| simple + 1))));
        }
        Ok(object.optional("blocks", (blocks.len() == self.count).then_some(List(blocks))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "A central idempotent is the sum of the identities of some blocks, so the centre has $2^{}$ idempotents.",
            self.count
        );
        let check = giving(format!("idempotents centre({})", self.ring.source), format!("2^{}", self.count));
        Ok(vec![step(claim, [check])])
    }
}

pub struct CentreOf {
    pub ring: Operand<Ring>,
    pub centre: Centre,
}

impl CentreOf {
    /// Each generator that has another name in the whole ring, and what it is there.
    fn renamed(&self) -> Vec<(&String, String)> {
        let elements = self.centre.generators.iter().map(|element| self.ring.value.display(element));
        self.centre.ring.generator_names().iter().zip(elements).filter(|(name, element)| *name != element).collect()
    }

    fn shown(&self) -> Show {
        let text = format!("centre({})", self.ring.text);
        Show(Operand { source: text.clone(), text, value: self.centre.ring.clone().into() })
    }
}

impl Answer for CentreOf {
    fn value(&self) -> Option<Value> {
        Some(self.centre.ring.clone().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let renamed = self.renamed();
        if self.centre.ring == self.ring.value {
            return Ok(vec![text!("{} is commutative, so it is its own centre.", self.ring.name()).into()]);
        }
        if renamed.is_empty() {
            let centre = expression(&self.centre.ring.to_string());
            return Ok(vec![text!("The centre of {} is {}, as scalar matrices.", self.ring.name(), centre).into()]);
        }
        let equation =
            |(name, element): &(&String, String)| text!("{} = {}", expression(name), expression(element)).into();
        let mut equations: Vec<Block> = renamed.iter().take(ITEMS).map(equation).collect();
        equations.extend((renamed.len() > ITEMS).then(|| phrases::more(renamed.len() - ITEMS).into()));
        let mut blocks = self.shown().blocks()?;
        blocks.insert(1, Block::Indented(equations));
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let elements = self.centre.generators.iter().map(|element| self.ring.value.display(element));
        Ok(object.field("definition", self.centre.ring.definition()).field("generators", List(elements)))
    }
}
