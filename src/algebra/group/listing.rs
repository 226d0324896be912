//! The elements of a group that have the shortest words: all of them, if the group is small.

use super::Permutation;
use crate::algebra::{Element, limits};
use crate::monitor::checkpoint;
use std::collections::HashMap;

/// The most elements that are listed.
const ELEMENTS: usize = 100_000;

/// How the first word for an element, by length and then by alphabet, is made of earlier ones.
#[derive(Clone, Copy, Debug, Default)]
struct Spelling {
    first_letter: usize,
    without_first: usize,
    without_last: usize,
}

#[derive(Debug)]
pub struct Listing {
    /// In the order of their words.
    pub elements: Vec<Permutation>,
    spellings: Vec<Spelling>,
    positions: HashMap<Permutation, usize>,
    /// The shortest words that are not the first for their element, each with that element.
    shortcuts: Vec<(Spelling, usize)>,
}

impl Listing {
    pub fn new(degree: usize, generators: &[Permutation]) -> Self {
        let capacity = ELEMENTS.min(limits::GROUP_POINTS / degree.max(1));
        let identity = Permutation::identity(degree);
        let (elements, positions) = (vec![identity.clone()], HashMap::from([(identity, 0)]));
        let mut listing = Self { elements, spellings: vec![Spelling::default()], positions, shortcuts: Vec::new() };
        let mut extensions = HashMap::new();
        let mut layer = 0..1;
        while !layer.is_empty() {
            for (first_letter, generator) in generators.iter().enumerate() {
                for without_first in layer.clone() {
                    checkpoint();
                    let key = (first_letter, listing.spellings[without_first].without_last);
                    let Some(&without_last) = (if without_first == 0 { Some(&0) } else { extensions.get(&key) }) else {
                        continue;
                    };
                    let spelling = Spelling { first_letter, without_first, without_last };
                    let (product, next) = (generator.after(&listing.elements[without_first]), listing.elements.len());
                    if let Some(&known) = listing.positions.get(&product) {
                        listing.shortcuts.push((spelling, known));
                    } else if next == capacity {
                        return listing;
                    } else {
                        extensions.insert((first_letter, without_first), next);
                        listing.positions.insert(product.clone(), next);
                        listing.elements.push(product);
                        listing.spellings.push(spelling);
                    }
                }
            }
            layer = layer.end..listing.elements.len();
        }
        listing
    }

    fn letters(&self, position: usize) -> Vec<u32> {
        let tails = std::iter::successors(Some(position), |&tail| Some(self.spellings[tail].without_first));
        tails.take_while(|&tail| tail != 0).map(|tail| self.spellings[tail].first_letter as u32).collect()
    }

    /// The generators whose product is `element`, if it is listed or is a product of two that are.
    pub fn word(&self, element: &Permutation) -> Option<Vec<u32>> {
        self.elements.iter().enumerate().find_map(|(position, left)| {
            checkpoint();
            let right = self.positions.get(&left.inverse().after(element))?;
            Some([self.letters(position), self.letters(*right)].concat())
        })
    }

    /// For each generator s and each element g, the position of s·g, if all are listed.
    pub fn cayley_graph(&self, generators: &[Permutation]) -> Option<Vec<Vec<usize>>> {
        let position = |product: Permutation| self.positions.get(&product).copied();
        let products = |generator: &Permutation| self.elements.iter().map(|it| position(generator.after(it))).collect();
        generators.iter().map(products).collect()
    }

    /// Relations that rewrite each word to the first for its element. If all is listed, they present the group.
    pub fn relations(&self) -> Vec<Element> {
        let relation = |(spelling, element): &(Spelling, usize)| {
            let long = [vec![spelling.first_letter as u32], self.letters(spelling.without_first)].concat();
            Element::word(&long) - Element::word(&self.letters(*element))
        };
        self.shortcuts.iter().map(relation).collect()
    }
}
