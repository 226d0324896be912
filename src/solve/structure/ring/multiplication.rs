//! Products in a ring's table, and the action of its rows on modules.

use crate::algebra::{Element, Representation, Ring, Spinning};
use crate::error::Result;
use crate::linalg::{Matrix, Solver, Subgroup};
use crate::monitor::abandon;
use std::sync::OnceLock;

/// An element with at most so many terms acts faster as a sum of words than through the table.
const FEW_TERMS: usize = 6;

/// An element of the ring, prepared to act on modules.
#[derive(Clone, Debug)]
pub enum Multiplier {
    Words(Element),
    /// Row i is the element times additive generator i of the table.
    Table(Matrix),
}

#[derive(Debug)]
pub struct Multiplication {
    ring: Ring,
    regular: Representation,
    one: Matrix,
    /// The table spun from 1, in the ring and in its opposite.
    spinning: OnceLock<Spinning>,
    opposite: OnceLock<Spinning>,
}

impl Multiplication {
    pub fn new(ring: &Ring) -> Result<Self> {
        let table = ring.table()?;
        Ok(Self {
            ring: ring.clone(),
            regular: table.regular.clone(),
            one: table.one.clone(),
            spinning: OnceLock::new(),
            opposite: OnceLock::new(),
        })
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn regular(&self) -> &Representation {
        &self.regular
    }

    pub fn one(&self) -> &Matrix {
        &self.one
    }

    /// How the generators multiply from the right.
    pub fn opposite_regular(&self) -> &Representation {
        self.opposite().module()
    }

    fn spinning(&self) -> &Spinning {
        self.spinning.get_or_init(|| Spinning::new(&self.regular, &self.one))
    }

    fn opposite(&self) -> &Spinning {
        self.opposite.get_or_init(|| {
            let right = |generator| self.orbit(&self.regular, &self.regular.act(generator, &self.one));
            let actions = (0..self.regular.actions().len()).map(right).collect();
            Spinning::new(&Representation::new(self.regular.group().clone(), actions), &self.one)
        })
    }

    /// The map R → M with 1 ↦ `vector`.
    pub fn orbit(&self, module: &Representation, vector: &Matrix) -> Matrix {
        self.spinning().extend(module, vector)
    }

    pub fn product(&self, left: &Matrix, right: &Matrix) -> Matrix {
        let group = self.regular.group();
        let coefficients = left.product(self.spinning().section());
        group.apply(&coefficients, &self.spinning().replay(&self.regular, right))
    }

    pub fn multiplier(&self, element: &Matrix) -> Multiplier {
        if *element == self.one {
            return Multiplier::Words(Element::one());
        }
        if element.support(0).count() > FEW_TERMS {
            return Multiplier::Table(self.opposite().extend(self.opposite_regular(), element));
        }
        let mut elements = self.ring.elements(element).unwrap_or_else(|error| abandon(error));
        Multiplier::Words(elements.remove(0))
    }

    pub fn operators(&self, elements: &[Multiplier], module: &Representation) -> Vec<Matrix> {
        let mut cover = None;
        let mut operator = |element: &Multiplier| match element {
            Multiplier::Words(element) => element.matrix_on(module),
            Multiplier::Table(left) => cover.get_or_insert_with(|| FreeCover::new(self, module)).operator(left),
        };
        elements.iter().map(&mut operator).collect()
    }
}

/// Some maps R → M whose images span. An element acts on M as it does on their sources.
struct FreeCover<'a> {
    module: &'a Representation,
    /// Each map, with those of its rows that are needed to span.
    maps: Vec<(Matrix, Vec<usize>)>,
    /// The additive generators of M as combinations of the needed rows.
    section: Matrix,
}

impl<'a> FreeCover<'a> {
    fn new(multiplication: &Multiplication, module: &'a Representation) -> Self {
        let group = module.group();
        let mut random = crate::linalg::Random::new(0);
        let mut span = Subgroup::zero(group);
        let mut values = group.zeros(0);
        let mut maps = Vec::new();
        while !span.is_whole() {
            let map = multiplication.orbit(module, &group.random_elements(1, &mut random));
            let needed = span.insert(&map);
            values.append(&map.select_rows(&needed));
            maps.push((map, needed));
        }
        let section = Solver::new(group, &values).solve(&group.identity()).expect("the rows span");
        Self { module, maps, section }
    }

    fn operator(&self, left: &Matrix) -> Matrix {
        let group = self.module.group();
        let images = self.maps.iter().map(|(map, needed)| group.apply(&left.select_rows(needed), map));
        group.apply(&self.section, &Matrix::stack(group.modulus(), group.rank(), images))
    }
}
