//! Simple modules by their labels, and Loewy diagrams.

use super::markup::{Stack, Text, text};
use super::phrases::aside;
use crate::solve::{Catalogue, Multiplicity};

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

pub fn simples_in(layers: &Layers) -> impl Iterator<Item = usize> {
    layers.iter().flatten().map(|factor| factor.simple)
}
