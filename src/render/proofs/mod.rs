//! `why`: a proof in a few steps, each with statements that check it.

mod comparison;
mod generation;
mod structure;

use super::Reader;
use super::answers::Pair;
use super::markup::{Block, Text, text};
use crate::error::Result;
use crate::lang::{Answer, Proof};
use std::fmt::Display;

/// A statement longer than this is not worth pasting.
const LONGEST_CHECK: usize = 400;

pub struct Step {
    pub claim: Text,
    pub checks: Vec<String>,
}

fn step(claim: Text, checks: impl IntoIterator<Item = String>) -> Step {
    Step { claim, checks: checks.into_iter().collect() }
}

/// A statement, with the value that it has as a comment.
fn giving(statement: String, value: impl Display) -> String {
    let value = value.to_string();
    if value.len() > 40 { statement } else { format!("{statement}   # {value}") }
}

/// A name that the reader has not used.
fn fresh(reader: &Reader, name: &str) -> String {
    if reader.names.contains(name) { fresh(reader, &format!("{name}'")) } else { name.to_owned() }
}

pub fn steps(answer: &Answer, proof: &Proof, reader: &Reader) -> Result<Vec<Step>> {
    Ok(match answer {
        Answer::Iso { left, right, result } => comparison::iso(Pair { left, right }, result, proof, reader),
        Answer::Summand { left, right, result } => comparison::summand(Pair { left, right }, result, reader),
        Answer::Hom { left, result, .. } => comparison::hom(left, result),
        Answer::Splitter { map, result } => comparison::splitter(map, result.as_deref()),
        Answer::Gens { module, result } | Answer::Cyclic { module, result } => {
            generation::least(module, result, proof, reader)
        }
        Answer::Free { module, result } => generation::free(module, result, proof, reader),
        Answer::Nilpotent { ideal, result } => generation::nilpotent(ideal, result)?,
        Answer::Approx { module, .. } => generation::approx(module),
        Answer::Order { subject, order } => structure::order(subject, order),
        Answer::Show(_) => Vec::new(),
        Answer::Decompose { module, result, .. } => structure::decompose(module, &result.parts),
        Answer::Factors { module, result, catalogue } => structure::factors(module, result, catalogue),
        Answer::Layers { module, result, catalogue } => structure::layers(module, result, catalogue),
        Answer::Simple { module, .. } => structure::simple(module),
        Answer::Projective { module, .. } => structure::projective(module),
        Answer::Simples { ring, result, .. } => structure::simples(ring, &result.covers),
        Answer::Submodules { module, result, .. } => structure::submodules(module, result),
    })
}

pub fn with_checks(steps: &[Step]) -> Vec<Block> {
    let blocks = |step: &Step| [text!("{}", &step.claim).into(), Block::Statements(step.checks.clone()).indented()];
    vec![Block::Indented(steps.iter().flat_map(blocks).collect())]
}
