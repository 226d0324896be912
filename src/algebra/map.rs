//! Homomorphisms between modules.

use super::cosets::Cosets;
use super::element::act;
use super::wording::{counted, shortened};
use super::{Combination, Element, Module, Spinning, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Subgroup, inverse, kernel};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use std::sync::Arc;

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Map {
    source: Module,
    target: Module,
    /// Row i is the image of additive generator i.
    matrix: Arc<Matrix>,
}

/// `from -> to`, as it is typed.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub from: Combination,
    pub to: Combination,
}

/// An element and its image, in the user's terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShownArrow {
    pub from: String,
    pub to: String,
}

impl Map {
    /// The caller knows that the matrix is a homomorphism.
    pub fn new(source: &Module, target: &Module, matrix: Matrix) -> Self {
        Self { source: source.clone(), target: target.clone(), matrix: Arc::new(target.group().reduce(matrix)) }
    }

    /// The map that takes slot j to column j. On a submodule, it is the restriction of that map on the whole.
    pub fn from_slots(source: &Module, target: &Module, rows: Vec<Vec<Element>>) -> Result<Self> {
        source.same_ring(target)?;
        let (height, width) = (target.slot_count(), source.slot_count());
        let is_empty = height * width == 0 && rows.iter().all(Vec::is_empty);
        let fault = match rows.iter().position(|row| row.len() != width) {
            _ if is_empty => None,
            _ if rows.len() != height => Some(format!("it has {}", counted(rows.len(), "row", "rows"))),
            ragged => ragged.map(|row| format!("row {} has {}", row + 1, counted(rows[row].len(), "entry", "entries"))),
        };
        if let Some(fault) = fault {
            return Err(Error::Invalid(format!(
                "the matrix must be {height} × {width}, with a row for each slot of the target and a column for each \
                 slot of the source, but {fault}"
            )));
        }
        let columns = Combination::columns(rows, width);
        if let Some(slots) = source.slot_vectors() {
            return Self::extending(source, target, &slots, &target.vectors(&columns)?);
        }
        let use_arrows = |fault: &str| {
            Error::Invalid(format!("{fault}; give the images of the submodule's own generators, as in (2 -> 1)"))
        };
        let (outer, around) = (source.ambient(), target.ambient());
        let slots = outer.slot_vectors().ok_or_else(|| use_arrows("the slots do not lie in the source"))?;
        let whole = Self::extending(outer, around, &slots, &around.vectors(&columns)?)
            .map_err(|_| use_arrows("the matrix is not a map on the module that the source lies in"))?;
        let restricted = around.group().apply(&source.inclusion(outer).expect("it was cut from that"), &whole.matrix);
        let matrix = target.narrowed(restricted).ok_or_else(|| use_arrows("the images do not lie in the target"))?;
        Ok(Self::new(source, target, matrix))
    }

    /// The map with these images of elements that generate the source.
    pub fn from_arrows(source: &Module, target: &Module, arrows: Vec<Assignment>) -> Result<Self> {
        source.same_ring(target)?;
        let (from, to): (Vec<_>, Vec<_>) = arrows.into_iter().map(|arrow| (arrow.from, arrow.to)).unzip();
        Self::extending(source, target, &source.vectors(&from)?, &target.vectors(&to)?)
    }

    fn extending(source: &Module, target: &Module, from: &Matrix, to: &Matrix) -> Result<Self> {
        let spinning = Spinning::new(source.representation(), from);
        if !spinning.span().is_whole() {
            let generators = source.natural_generators();
            let missed = source.display(&generators.row(spinning.span().outsiders(&generators)[0])).remove(0);
            return Err(Error::Invalid(format!(
                "the elements left of the arrows do not generate the source: they do not reach {}",
                shortened(&missed, 80)
            )));
        }
        let matrix = spinning.extend(target.representation(), to);
        let is_map = source.representation().is_homomorphism(target.representation(), &matrix);
        if is_map && target.group().apply(from, &matrix) == *to {
            return Ok(Self::new(source, target, matrix));
        }
        Err(Error::Invalid(format!(
            "this is not a homomorphism: {}",
            broken_relation(source, target, &spinning, [from, to])
        )))
    }

    pub fn source(&self) -> &Module {
        &self.source
    }

    pub fn target(&self) -> &Module {
        &self.target
    }

    /// Row i is the image of additive generator i.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    fn with_matrix(&self, matrix: Matrix) -> Self {
        Self::new(&self.source, &self.target, matrix)
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.source.same_ring(&other.source)?;
        match (self.source.is_same(&other.source), self.target.is_same(&other.target)) {
            (true, true) => Ok(self.with_matrix(self.matrix.sum(&other.matrix))),
            (false, _) => Err(Error::Invalid("these maps cannot be added: their sources differ".to_owned())),
            (_, false) => Err(Error::Invalid("these maps cannot be added: their targets differ".to_owned())),
        }
    }

    /// v ↦ by·f(v), if that is a homomorphism.
    pub fn scaled(&self, by: &Element) -> Result<Self> {
        let matrix = act(self.target.representation(), by, &self.matrix);
        if by.as_integer().is_some()
            || self.source.representation().is_homomorphism(self.target.representation(), &matrix)
        {
            return Ok(self.with_matrix(matrix));
        }
        let by = shortened(&self.source.ring().display(by), 80);
        Err(Error::Invalid(format!(
            "{by} times this map is not a homomorphism, because {by} is not central on its image"
        )))
    }

    /// `first`, and then this map. The target of `first` may be a submodule of this source.
    pub fn after(&self, first: &Self) -> Result<Self> {
        self.source.same_ring(&first.source)?;
        let Some(inclusion) = first.target.inclusion(&self.source) else {
            return Err(Error::Invalid(
                "these maps cannot be composed: in g*f, f acts first, so its target must be the source of g".to_owned(),
            ));
        };
        let inside = self.source.group().apply(&first.matrix, &inclusion);
        Ok(Self::new(&first.source, &self.target, self.target.group().apply(&inside, &self.matrix)))
    }

    /// A negative exponent gives a power of the inverse.
    pub fn power(&self, exponent: &BigInt) -> Result<Self> {
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        if exponent.magnitude().is_one() {
            return Ok(base);
        }
        if !self.source.is_same(&self.target) {
            return Err(Error::Invalid("only a map from a module to itself has powers".to_owned()));
        }
        Ok(base.with_matrix(base.matrix.power(exponent.magnitude())))
    }

    fn inverse(&self) -> Result<Self> {
        let Some(matrix) = inverse(self.source.group(), self.target.group(), &self.matrix) else {
            let (kernel, orders) =
                (self.kernel().order(), [&self.source, &self.target].map(|it| limits::brief(&it.order())));
            return Err(Error::Invalid(match kernel.is_one() {
                true => {
                    format!("the map has no inverse: its image has order {}, and its target {}", orders[0], orders[1])
                }
                false => format!("the map has no inverse: its kernel has order {}", limits::brief(&kernel)),
            }));
        };
        Ok(Self::new(&self.target, &self.source, matrix))
    }

    pub fn kernel(&self) -> Module {
        self.source.submodule(&kernel(self.source.group(), self.target.group(), &self.matrix))
    }

    pub fn image(&self) -> Module {
        self.target.submodule(&Subgroup::span(self.target.group(), &self.matrix))
    }

    pub fn cokernel(&self) -> Module {
        self.target.quotient(&Subgroup::span(self.target.group(), &self.matrix))
    }

    /// The images of the source's natural generators.
    pub fn arrows(&self) -> Vec<ShownArrow> {
        let generators = self.source.natural_generators();
        let images = self.target.display(&self.target.group().apply(&generators, &self.matrix));
        self.source.display(&generators).into_iter().zip(images).map(|(from, to)| ShownArrow { from, to }).collect()
    }
}

/// A short relation among the seeds that their images break. One is among the spun words and their products with
/// one more generator, since those present the source.
fn broken_relation(source: &Module, target: &Module, spinning: &Spinning, [from, to]: [&Matrix; 2]) -> String {
    const SHOWN: usize = 120;
    let names = source.ring().generator_names();
    let words = spinning.words();
    let mut values = spinning.values().clone();
    let mut images = spinning.replay(target.representation(), to);
    for generator in 0..names.len() {
        values.append(&source.representation().act(generator, spinning.values()));
        images.append(&target.representation().act(generator, &images.row_range(0..words.len())));
    }
    let common = Modulus::new(source.group().exponent().lcm(target.group().exponent()));
    let relations =
        Cosets::new(&kernel(&AbelianGroup::free(&common, values.rows()), source.group(), &values)).generators();
    let defects = target.group().apply(&relations, &images);
    let row = (0..defects.rows()).find(|&row| defects.first_nonzero(row, 0).is_some()).expect("it is not a map");
    let term = |column: usize| {
        let word = &words[column % words.len()];
        let generator = (column / words.len()).checked_sub(1);
        let letters: Vec<u32> = generator.iter().chain(&word.letters).map(|&letter| letter as u32).collect();
        let seed = Element::generator(names.len() + word.seed);
        Element::integer(relations.get(row, column)) * Element::word(&letters) * seed
    };
    // A term takes at least a character, so later ones would not be shown.
    let relation = Element::sum(relations.support(row).take(SHOWN).map(term));
    let written = |module: &Module, seeds: &Matrix| {
        let is_atom = |text: &String| text.starts_with('[') || text.chars().all(char::is_alphabetic) || text == "1";
        let seeds: Vec<String> =
            module.display(seeds).into_iter().map(|it| if is_atom(&it) { it } else { format!("({it})") }).collect();
        shortened(&relation.written(&|index| names.get(index).unwrap_or_else(|| &seeds[index - names.len()])), SHOWN)
    };
    let value = shortened(&target.display(&defects.row(row)).remove(0), 80);
    format!(
        "{} is 0 in the source, but it would go to {}, which is {value} in the target",
        written(source, from),
        written(target, to)
    )
}
