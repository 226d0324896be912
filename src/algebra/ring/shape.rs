//! What polynomial rings, free algebras, group rings, matrix rings and path algebras have in common: each is free over
//! its base on *keys*, and a product of two keys is a key or 0.

use super::quiver::{Ends, Quiver};
use crate::algebra::groebner::{Exponents, Letters, Word};
use crate::algebra::group::Permutation;
use crate::algebra::{Element, Group};
use crate::error::Result;
use crate::linalg::Natural;
use num_traits::One;

/// Its generators are counted from 0 here, though in the ring they follow those of the base.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Central(usize),
    Free(usize),
    Group(Group),
    Matrices(Units),
    /// The generators are the vertices, then the arrows.
    Paths(Quiver),
}

/// A matrix unit, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unit {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Units {
    pub size: usize,
    pub triangular: bool,
    /// Row by row.
    pub all: Vec<Unit>,
}

impl Units {
    pub fn new(size: usize, triangular: bool) -> Self {
        let row = |row| (if triangular { row } else { 0 }..size).map(move |column| Unit { row, column });
        Self { size, triangular, all: (0..size).flat_map(row).collect() }
    }

    pub fn generator(&self, row: usize, column: usize) -> Element {
        Element::generator(self.all.binary_search(&Unit { row, column }).expect("it is in the ring"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Monomial(Exponents),
    Word(Letters),
    Permutation(Permutation),
    Unit(Unit),
    /// The last of the letters is the first arrow.
    Path(Letters, Ends),
}

impl Key {
    pub fn times(&self, right: &Self) -> Result<Option<Self>> {
        Ok(match (self, right) {
            (Self::Monomial(a), Self::Monomial(b)) => Some(Self::Monomial(a.times(b)?)),
            (Self::Word(a), Self::Word(b)) => Some(Self::Word(a.times(b)?)),
            (Self::Permutation(a), Self::Permutation(b)) => Some(Self::Permutation(a.after(b))),
            (Self::Unit(a), Self::Unit(b)) if a.column == b.row => {
                Some(Self::Unit(Unit { row: a.row, column: b.column }))
            }
            (Self::Path(a, later), Self::Path(b, earlier)) if later.source == earlier.target => {
                Some(Self::Path(a.times(b)?, Ends { source: earlier.source, target: later.target }))
            }
            _ => None,
        })
    }

    fn vertex(vertex: usize) -> Self {
        Self::Path(Letters::one(), Ends { source: vertex, target: vertex })
    }
}

impl Shape {
    pub fn generator_count(&self) -> usize {
        match self {
            Self::Central(count) | Self::Free(count) => *count,
            Self::Group(group) => group.generator_count(),
            Self::Matrices(units) => units.all.len(),
            Self::Paths(quiver) => quiver.vertices + quiver.arrows.len(),
        }
    }

    pub fn generator(&self, index: usize) -> Key {
        match self {
            Self::Central(_) => Key::Monomial(Exponents::letter(index)),
            Self::Free(_) => Key::Word(Letters::letter(index)),
            Self::Group(group) => Key::Permutation(group.generators()[index].clone()),
            Self::Matrices(units) => Key::Unit(units.all[index]),
            Self::Paths(quiver) if index < quiver.vertices => Key::vertex(index),
            Self::Paths(quiver) => Key::Path(Letters::letter(index), quiver.arrows[index - quiver.vertices]),
        }
    }

    /// The keys whose sum is 1.
    pub fn identity(&self) -> Vec<Key> {
        match self {
            Self::Central(_) => vec![Key::Monomial(Exponents::one())],
            Self::Free(_) => vec![Key::Word(Letters::one())],
            Self::Group(group) => vec![Key::Permutation(Permutation::identity(group.degree()))],
            Self::Matrices(units) => (0..units.size).map(|row| Key::Unit(Unit { row, column: row })).collect(),
            Self::Paths(quiver) => (0..quiver.vertices).map(Key::vertex).collect(),
        }
    }

    /// The number of keys, if it is finite.
    pub fn key_count(&self) -> Result<Option<Natural>> {
        Ok(match self {
            Self::Central(count) | Self::Free(count) => (*count == 0).then(Natural::one),
            Self::Group(group) => Some(group.order()?),
            Self::Matrices(units) => Some(units.all.len().into()),
            Self::Paths(quiver) => quiver.path_count(),
        })
    }

    /// All the keys, shortest first. The caller has counted them.
    pub fn keys(&self) -> Result<Vec<Key>> {
        Ok(match self {
            Self::Central(_) | Self::Free(_) => self.identity(),
            Self::Group(group) => group.elements()?.iter().cloned().map(Key::Permutation).collect(),
            Self::Matrices(units) => units.all.iter().copied().map(Key::Unit).collect(),
            Self::Paths(quiver) => {
                let arrows: Vec<Key> =
                    (quiver.vertices..self.generator_count()).map(|index| self.generator(index)).collect();
                let (mut paths, mut next) = (self.identity(), 0);
                while let Some(path) = paths.get(next).cloned() {
                    for arrow in &arrows {
                        paths.extend(arrow.times(&path)?);
                    }
                    next += 1;
                }
                paths.sort();
                paths
            }
        })
    }

    /// A key that sorts as this one is to be written: for a group element, its word.
    pub fn spelled(&self, key: Key) -> Result<Key> {
        match (self, key) {
            (Self::Group(group), Key::Permutation(element)) => Ok(Key::Word(Letters(group.word(&element)?))),
            (_, key) => Ok(key),
        }
    }

    /// A spelled key as a word in the generators, which in the ring begin at `offset`.
    pub fn word(&self, key: &Key, offset: usize) -> Element {
        let word = match (self, key) {
            (_, Key::Monomial(exponents)) => exponents.element(),
            (_, Key::Path(letters, ends)) if letters.0.is_empty() => Element::generator(ends.source),
            (_, Key::Word(letters) | Key::Path(letters, _)) => letters.element(),
            (Self::Matrices(units), Key::Unit(unit)) => units.generator(unit.row, unit.column),
            _ => unreachable!("the key is spelled, and of this shape"),
        };
        if offset == 0 { word } else { word.substituted(|index| Element::generator(index + offset)) }
    }

    pub fn is_commutative(&self) -> bool {
        match self {
            Self::Central(_) => true,
            Self::Free(count) => *count <= 1,
            Self::Group(group) => group.is_abelian(),
            Self::Matrices(units) => units.size == 1,
            Self::Paths(quiver) => quiver.is_commutative(),
        }
    }
}
