//! The table of a finite ring: the ring as a module over itself.

use super::shape::{Key, Shape};
use super::{Construction, Pace, Ring, Scalars};
use crate::algebra::element::{Operators, act};
use crate::algebra::powers::Size;
use crate::algebra::{Element, Representation, Spinning, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Natural};
use crate::monitor::{checkpoint, stage};
use num_integer::Integer;
use num_traits::One;
use std::collections::{BTreeMap, HashMap};

#[derive(Clone, Debug)]
pub struct Table {
    /// How the generators multiply from the left.
    pub regular: Representation,
    pub one: Matrix,
    /// Each additive generator as an element.
    pub basis: Vec<Element>,
}

impl Table {
    /// The structure constants: row j is `basis[i]·basis[j]`.
    pub fn products(&self, i: usize) -> Matrix {
        Operators::new(&self.regular).matrix(&self.basis[i])
    }

    fn zero(generators: usize) -> Self {
        let regular = Representation::zero(generators);
        Self { one: regular.group().zeros(1), regular, basis: Vec::new() }
    }

    pub(in crate::algebra) fn of_scalars(scalars: &Scalars) -> Result<Self> {
        let (modulus, degree) = (scalars.modulus()?, scalars.degree());
        let regular = Representation::new(
            AbelianGroup::free(&modulus, degree),
            scalars.companion(&modulus).into_iter().collect(),
        );
        Ok(Self { regular, one: Matrix::unit_rows(&modulus, degree, 0..1), basis: scalars.powers() })
    }

    /// Additive generator k·r + j is generator j of this table, which has rank r, times key k.
    fn extended(&self, shape: &Shape) -> Result<Self> {
        let (inner, offset) = (self.regular.group(), self.regular.actions().len());
        let (modulus, block) = (inner.modulus(), inner.rank());
        let count = shape.key_count()?.expect("the ring is finite and not zero");
        let rank = limits::table_rank(&(count * block), offset + shape.generator_count(), modulus)?;
        let keys = shape.keys()?;
        let starts: BTreeMap<&Key, usize> = keys.iter().zip((0..rank).step_by(block)).collect();
        let diagonal = |action| Matrix::block_diagonal(modulus, &vec![action; keys.len()]);
        let mut actions: Vec<Matrix> = self.regular.actions().iter().map(diagonal).collect();
        for generator in (0..shape.generator_count()).map(|index| shape.generator(index)) {
            checkpoint();
            let mut action = Matrix::zero(modulus, rank, rank);
            for (key, &from) in &starts {
                if let Some(product) = generator.times(key)? {
                    let to = starts[&product];
                    (0..block).for_each(|index| action.set(from + index, to + index, &Natural::one()));
                }
            }
            actions.push(action);
        }
        let mut one = Matrix::zero(modulus, 1, rank);
        shape.identity().iter().for_each(|key| one.paste(0, starts[key], &self.one));
        let mut basis = Vec::with_capacity(rank);
        for key in &keys {
            let word = shape.word(&shape.spelled(key.clone())?, offset);
            basis.extend(self.basis.iter().map(|coefficient| coefficient.distributed(&word)));
        }
        Ok(Self { regular: Representation::new(inner.power(keys.len()), actions), one, basis })
    }

    fn product(factors: [&Self; 2]) -> Result<Self> {
        let group = AbelianGroup::direct_sum(factors.map(|factor| factor.regular.group()));
        let (modulus, own) = (group.modulus(), factors.map(|factor| factor.regular.actions().len()));
        limits::table_rank(&group.rank().into(), own[0] + own[1] + 2, modulus)?;
        let placed = |side: usize, block: &Matrix| {
            let (mut action, start) = (group.zeros(group.rank()), side * factors[0].regular.rank());
            action.paste(start, start, &block.over(modulus));
            action
        };
        let actions = (0..2).flat_map(|side| factors[side].regular.actions().iter().map(move |action| (side, action)));
        let actions = actions.map(|(side, action)| placed(side, action));
        let actions =
            actions.chain((0..2).map(|side| placed(side, &factors[side].regular.group().identity()))).collect();
        let basis =
            (0..2).flat_map(|side| factors[side].basis.iter().map(move |element| in_product(element, side, own)));
        let one = factors[0].one.over(modulus).beside(&factors[1].one.over(modulus));
        Ok(Self { basis: basis.collect(), one, regular: Representation::new(group.clone(), actions) })
    }

    /// The table with each additive generator that is a sum freed of the terms that are generators themselves.
    /// In a path algebra this turns 1 and e1 into e2 and e1.
    pub(super) fn separated(self) -> Self {
        let group = self.regular.group();
        let words: HashMap<&Element, usize> = self.basis.iter().zip(0..).collect();
        let (mut basis, mut dropped) = (self.basis.clone(), Vec::new());
        for (row, sum) in self.basis.iter().enumerate().filter(|(_, element)| element.terms().len() > 1) {
            let column = |term: &Element| {
                words.get(term).copied().filter(|&column| group.orders()[row].is_multiple_of(&group.orders()[column]))
            };
            dropped.extend(sum.terms().iter().filter_map(column).map(|column| [row, column]));
            basis[row] = Element::sum(sum.terms().iter().filter(|term| column(term).is_none()).cloned());
        }
        if dropped.is_empty() {
            return self;
        }
        // The new generators are 1 − D times the old, and D² = 0.
        let mut change = group.zeros(group.rank());
        dropped.into_iter().for_each(|[row, column]| change.set(row, column, &Natural::one()));
        let (into, back) =
            (group.reduce(group.identity().difference(&change)), group.reduce(group.identity().sum(&change)));
        Self {
            regular: self.regular.transported(group.clone(), &into, &back),
            one: group.apply(&self.one, &back),
            basis,
        }
    }

    /// Multiplying by x on the right is the map of left modules with 1 ↦ x.
    fn opposite(&self) -> Self {
        let spinning = Spinning::new(&self.regular, &self.one);
        let right = |generator| spinning.extend(&self.regular, &self.regular.act(generator, &self.one));
        let actions = (0..self.regular.actions().len()).map(right).collect();
        let regular = Representation::new(self.regular.group().clone(), actions);
        Self { regular, one: self.one.clone(), basis: Element::moved(&self.basis, 0, true) }
    }
}

/// A sum of words of one factor, in a product of rings with so many generators each.
pub(super) fn in_product(element: &Element, side: usize, generators: [usize; 2]) -> Element {
    let placed = |term: &Element| match term.is_word() {
        true => term.substituted(|index| Element::generator(index + side * generators[0])),
        false => term.clone() * Element::generator(generators[0] + generators[1] + side),
    };
    Element::sum(element.terms().iter().map(placed))
}

impl Ring {
    /// It is built once, when first needed.
    pub fn table(&self) -> Result<&Table> {
        self.0.table.get_or_init(|| self.tabulate()).as_ref().map_err(Error::clone)
    }

    pub(super) fn tabulate(&self) -> Result<Table> {
        let Size::Finite(order) = self.size(Pace::Thorough)? else {
            return Err(Error::Invalid(format!("this needs a finite ring, and {self} is infinite")));
        };
        stage("table of the ring");
        match self.construction() {
            Construction::Structure(structure) => structure.table(),
            _ if order.is_one() => Ok(Table::zero(self.generator_count())),
            Construction::Scalars(scalars) => Table::of_scalars(scalars),
            Construction::Extension(base, shape) => base.table()?.extended(shape),
            Construction::Quotient(quotient) => quotient.model(Pace::Thorough)?.table(&order),
            Construction::Product(left, right) => Table::product([left.table()?, right.table()?]),
            Construction::Opposite(base) => Ok(base.table()?.opposite()),
        }
    }

    /// An element as a row, on the additive generators of the table.
    pub fn vector(&self, element: &Element) -> Result<Matrix> {
        let table = self.table()?;
        Ok(act(&table.regular, element, &table.one))
    }

    /// Each row as an element, in normal form.
    pub fn elements(&self, vectors: &Matrix) -> Result<Vec<Element>> {
        let basis = &self.table()?.basis;
        let is_bare_word = |element: &Element| match element {
            Element::Product(factors) => factors[0].as_integer().is_none(),
            other => other.is_word() || *other == Element::one(),
        };
        let sums = (0..vectors.rows()).map(|row| Element::on_basis(vectors, row, |index| basis[index].clone()));
        if basis.iter().all(is_bare_word) {
            Ok(sums.collect())
        } else {
            sums.map(|sum| self.normal_form(&sum)).collect()
        }
    }
}
