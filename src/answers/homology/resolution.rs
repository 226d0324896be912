//! A minimal projective resolution: its terms by name, and its maps as matrices over the ring.

use super::{ROWS, Setting};
use crate::algebra::Module;
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, Operand};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Grid, Text, text};
use crate::render::phrases::{self, aside, strong};
use crate::solve::Side;
use crate::value::Value;

/// The most terms that are written as a chain of arrows, and the most maps whose matrices are shown.
const CHAIN: usize = 7;
const MAPS: usize = 5;
/// The most rows or columns of a matrix in words, and the most entries of all the matrices in JSON.
const SHOWN_SIZE: usize = 12;
const JSON_ENTRIES: usize = 100_000;

pub struct Resolution {
    pub module: Operand<Module>,
    /// For each degree, how often each projective occurs.
    pub terms: Vec<Vec<usize>>,
    pub setting: Setting,
}

impl Resolution {
    fn size(&self, degree: usize) -> usize {
        self.terms[degree].iter().sum()
    }

    /// The number of terms before the first that is 0.
    fn length(&self) -> usize {
        (0..self.terms.len()).take_while(|&degree| self.size(degree) > 0).count()
    }

    fn term(&self, degree: usize) -> Text {
        self.setting.sum_text(Side::Projective, &self.terms[degree])
    }

    /// The map from the term of this degree, with a row for each of its summands.
    fn matrix(&self, degree: usize) -> Result<Vec<Vec<String>>> {
        let Setting { homology, namer, steps } = &self.setting;
        let mut rows = vec![Vec::new(); self.size(degree)];
        for column in homology.differential(self.module.value.representation(), degree, *steps)? {
            for (row, entry) in rows.iter_mut().zip(namer.ring.elements(&column)?) {
                row.push(namer.ring.display(&entry));
            }
        }
        Ok(rows)
    }

    fn chain(&self) -> Block {
        let start = if self.length() < self.terms.len() { text!("$0$") } else { text!("$⋯$") };
        let terms = (0..self.length()).rev().map(|degree| self.term(degree));
        Text::join([start].into_iter().chain(terms).chain([self.module.name(), text!("$0$")]), &text!(" $→$ ")).into()
    }

    fn table(&self) -> Vec<Block> {
        let row = |degree: usize| vec![text!("$P_{}$", degree), self.term(degree)];
        let mut blocks = vec![Block::table(&[], (0..self.length().min(ROWS)).map(row).collect())];
        if self.length() > ROWS {
            blocks.push(phrases::more(self.length() - ROWS).into());
        } else if self.length() < self.terms.len() {
            blocks.push(text!("The later terms are 0.").into());
        }
        blocks
    }
}

impl Answer for Resolution {
    fn value(&self) -> Option<Value> {
        Value::list((0..self.terms.len()).map(|degree| self.size(degree).into())).ok()
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let sizes = phrases::value(&self.value().expect("the degree is within the limit of a list"));
        let heading =
            text!("{} summands in the minimal projective resolution of {}:", strong(sizes), self.module.name());
        let mut details = match self.length() {
            0 => vec![text!("The module is 0.").into()],
            1..=CHAIN => vec![self.chain()],
            _ => self.table(),
        };
        let is_small = |&degree: &usize| self.size(degree).max(self.size(degree - 1)) <= SHOWN_SIZE;
        let degrees: Vec<usize> = (1..self.length()).take(MAPS).take_while(is_small).collect();
        for &degree in &degrees {
            let rows = self.matrix(degree)?;
            let entry = |row: usize, column: usize| phrases::expression(&rows[row][column]);
            details.push(Block::Matrix(Grid::new(text!("$d_{} =$", degree), rows.len(), self.size(degree - 1), entry)));
        }
        if !degrees.is_empty() {
            details.push(aside(text!("Row i of $d_n$ is the image of the generator of summand i of $P_n$.")).into());
        }
        Ok(vec![heading.into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let term = |counts: &Vec<usize>| {
            let name = self.setting.sum_name(Side::Projective, counts).to_string();
            Object::default().field("name", name).field("projectives", List(counts.iter().copied()))
        };
        let mut maps = Vec::new();
        let mut entries = 0;
        for degree in 1..self.length() {
            entries += self.size(degree) * self.size(degree - 1);
            if entries > JSON_ENTRIES {
                break;
            }
            maps.push(List(self.matrix(degree)?.into_iter().map(List)));
        }
        Ok(object.field("terms", List(self.terms.iter().map(term))).field("maps", List(maps)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let module = &self.module.source;
        let check = |degree: usize| {
            let term = self.setting.sum_name(Side::Projective, &self.terms[degree]);
            giving(format!("iso cover(syzygy({module}, {degree})), {term}"), true)
        };
        let covers = text!(
            "Each term is the projective cover of the kernel of the map before it, so the resolution is minimal."
        );
        let exact = text!("Each two maps in a row multiply to 0, and each kernel has the order of the next image.");
        Ok(vec![step(covers, (0..self.length().min(3)).map(check)), step(exact, [])])
    }
}
