//! Simple modules by their labels, and Loewy diagrams.

use super::markup::{Block, Stack, Text, text};
use super::phrases::{self, aside, counted};
use crate::solve::{Catalogue, Multiplicity, Part};

/// The simple factors of each radical layer, from the top down.
pub type Layers = Vec<Vec<Multiplicity>>;

/// Up to this many factors in a layer are written one by one, and up to this many layers are all shown.
const SPELLED_OUT: usize = 8;
const TALLEST: usize = 32;

pub fn label(catalogue: &Catalogue, simple: usize) -> Text {
    catalogue.simples()[simple].label.as_str().into()
}

pub fn length(factors: &[Multiplicity]) -> usize {
    factors.iter().map(|factor| factor.count).sum()
}

pub fn layer(catalogue: &Catalogue, factors: &[Multiplicity]) -> Text {
    let spelled_out = length(factors) <= SPELLED_OUT;
    let terms = factors.iter().flat_map(|&Multiplicity { simple, count }| match label(catalogue, simple) {
        label if spelled_out || count == 1 => vec![label; count],
        label => vec![text!("{}$^{}$", label, count)],
    });
    Text::join(terms, &" ".into())
}

pub fn stack(catalogue: &Catalogue, layers: &Layers, caption: Vec<Text>) -> Stack {
    let mut lines: Vec<Text> = layers.iter().map(|factors| layer(catalogue, factors)).collect();
    if lines.len() > TALLEST {
        let hidden = TALLEST / 4..lines.len() - TALLEST / 4;
        lines.splice(hidden.clone(), [aside(text!("({} more)", hidden.len()))]);
    }
    Stack { layers: lines, caption }
}

/// One diagram for each isomorphism class of summands; `layers` has an entry for each class.
pub fn summands(catalogue: &Catalogue, parts: &[Part], layers: &[Layers]) -> Vec<Stack> {
    let mut counted_so_far = 0;
    let diagram = |(class, layers): (&[Part], &Layers)| {
        let first = counted_so_far + 1;
        counted_so_far += class.len();
        let order = text!("order {}", &class[0].summand.module.order());
        let caption = match class.len() {
            1 => vec![text!("part {}", first), order],
            copies => vec![text!("parts {}-{}", first, counted_so_far), order, text!("{} copies", copies)],
        };
        stack(catalogue, layers, caption)
    };
    parts.chunk_by(|a, b| a.class == b.class).zip(layers).map(diagram).collect()
}

/// What the labels of these simple modules stand for.
pub fn legend(catalogue: &Catalogue, simples: impl IntoIterator<Item = usize>) -> Text {
    let mut simples: Vec<usize> = simples.into_iter().collect();
    simples.sort_by_key(|&simple| (catalogue.simples()[simple].module.rank(), simple));
    simples.dedup();
    let entry = |&simple: &usize| {
        text!("{} has {}", label(catalogue, simple), counted(catalogue.simples()[simple].module.order(), "element"))
    };
    aside(text!("Simple factors: {}.", phrases::list(simples.iter().map(entry), simples.len())))
}

pub fn simples_in(layers: &Layers) -> impl Iterator<Item = usize> {
    layers.iter().flatten().map(|factor| factor.simple)
}

/// Diagrams with their legend.
pub fn picture(catalogue: &Catalogue, stacks: Vec<Stack>, layers: &[Layers]) -> Block {
    let legend = legend(catalogue, layers.iter().flat_map(simples_in));
    Block::Indented(vec![Block::Stacks(stacks), legend.into()])
}
