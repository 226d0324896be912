//! Answers in homological algebra.

mod classification;
mod derived;
mod dimension;
mod property;
mod resolution;
mod sequences;

pub use classification::{IndecomposableList, Listed, ModulesOfOrder};
pub use derived::{Derivation, Derived};
pub use dimension::{Dimension, DimensionOf};
pub use property::{Property, Test};
pub use resolution::Resolution;
pub use sequences::{AlmostSplit, Extensions};

use super::direct_sum;
use crate::algebra::{Module, Representation};
use crate::error::Result;
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, aside};
use crate::solve::{Homology, Name, Namer, Side};
use crate::value::Value;
use std::sync::Arc;

/// The most modules that are listed in words.
const ROWS: usize = 130;
/// A module with more additive generators than this is not split into summands just to be named.
const NAMED_RANK: usize = 120;

/// A finite ring, and how to speak of its modules.
#[derive(Clone)]
pub struct Setting {
    pub homology: Arc<Homology>,
    pub namer: Namer,
    pub steps: u64,
}

impl Setting {
    /// So many of each indecomposable projective, or injective, by name.
    fn summands(&self, side: Side, counts: &[usize]) -> Vec<(Name, usize)> {
        let structure = self.homology.structure();
        let mut terms = Vec::new();
        for (simple, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let is_ring = counts.len() == 1 && structure.simples()[0].copies == 1;
            let name = match (side, &self.namer.ring_name) {
                _ if self.namer.ring.generator_names().is_empty() => {
                    format!("Z/{}", structure.projective(simple).order())
                }
                (Side::Projective, Some(ring)) if is_ring => ring.clone(),
                (Side::Projective, _) => format!("P({})", simple + 1),
                (Side::Injective, _) => format!("I({})", simple + 1),
            };
            terms.push((Name::new(name), count));
        }
        terms
    }

    fn sum_name(&self, side: Side, counts: &[usize]) -> Name {
        Name::sum(&self.summands(side, counts))
    }

    fn sum_text(&self, side: Side, counts: &[usize]) -> Text {
        direct_sum(&self.summands(side, counts))
    }
}

/// So many copies of each simple module.
fn semisimple(counts: &[usize]) -> Text {
    let present = counts.iter().enumerate().filter(|(_, count)| **count > 0);
    direct_sum(&present.map(|(simple, &count)| (Name::new(format!("S({})", simple + 1)), count)).collect::<Vec<_>>())
}

/// A name for any module, if it is small and has one.
fn name_of_sum(namer: &Namer, module: &Representation) -> Result<Option<Name>> {
    if module.rank() > NAMED_RANK { Ok(None) } else { namer.name_of_sum(module) }
}

/// A name for an indecomposable module, which is item `index` of the list that `list` gives.
fn name_of_item(namer: &Namer, module: &Representation, list: &str, index: usize) -> Result<Name> {
    let name = if module.rank() > NAMED_RANK { None } else { namer.name(module)? };
    Ok(name.unwrap_or_else(|| Name::new(format!("{list}[{}]", index + 1))))
}

/// How many of so many modules are listed in words: all, or else a few.
fn rows_of(count: usize) -> usize {
    if count <= ROWS { count } else { phrases::ITEMS }
}

fn shown(name: &Name) -> Text {
    phrases::expression(&name.to_string())
}

fn count_of(namer: &Namer, modules: &[Representation]) -> Value {
    let ring = namer.ring.clone();
    let modules = modules.to_vec();
    Value::count(modules.len(), move || {
        Ok(modules.iter().map(|module| Module::from_representation(&ring, module.clone()).into()).collect())
    })
}

/// A table of the first rows of a list, with a line that says how to reach the others.
fn listing(header: &[&str], rows: Vec<Vec<Text>>, is_whole: bool, list: &str) -> Block {
    let mut blocks = vec![Block::table(header, rows)];
    if !is_whole {
        blocks.push(aside(text!("and more: `{}` is number k.", format!("{list}[k]"))).into());
    }
    Block::Indented(blocks)
}
