//! A ring as the paper gives it: by how its additive generators r_1, …, r_h act.
//!
//! A ring element is a row of h integer coefficients, which need not be unique. No two are ever multiplied.

use crate::algebra::{Representation, Spinning};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, Subgroup};
use crate::solve::map_family::MapFamily;

pub struct Ring<'a> {
    pub order: Natural,
    /// The number h of additive generators.
    pub generators: usize,
    /// A faithful module. Every simple module occurs in it, and the candidates are subquotients of it.
    pub faithful: &'a Action<'a>,
}

impl Ring<'_> {
    /// The characteristic, over which coefficients are kept.
    pub fn modulus(&self) -> &Modulus {
        self.faithful.group().modulus()
    }
}

/// A module over the ring.
pub enum Action<'a> {
    /// The additive generators are words, which are replayed.
    Words { words: &'a Spinning, module: &'a Representation },
    /// The additive generators are endomorphisms of a module, and act on a power of it.
    Maps { family: &'a MapFamily, copies: usize, group: AbelianGroup },
}

impl<'a> Action<'a> {
    pub fn maps(family: &'a MapFamily, base: &AbelianGroup, copies: usize) -> Self {
        Self::Maps { family, copies, group: base.power(copies) }
    }

    pub fn group(&self) -> &AbelianGroup {
        match self {
            Self::Words { module, .. } => module.group(),
            Self::Maps { group, .. } => group,
        }
    }

    /// The rows r_1·x, …, r_h·x: the matrix of the map r ↦ r·x.
    pub fn orbit(&self, element: &Matrix) -> Matrix {
        match self {
            Self::Words { words, module } => words.replay(module, element),
            Self::Maps { family, copies, group } => {
                let images = family.images_by_map(&element.clone().reshaped(*copies, group.rank() / copies));
                let count = images.rows() / copies;
                images.reshaped(count, group.rank())
            }
        }
    }

    /// Some of the rows that generate the same submodule as all of them.
    pub fn generators_among(&self, elements: &Matrix) -> Matrix {
        let mut span = Subgroup::zero(self.group());
        let needed = elements.each_row().filter(|row| !span.contains(row) && !span.insert(&self.orbit(row)).is_empty());
        Matrix::stack(self.group().modulus(), self.group().rank(), needed)
    }
}
