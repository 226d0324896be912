//! The simple, projective and injective modules of a finite ring, found once.

mod idempotents;
mod multiplication;
mod order;
#[cfg(test)]
mod tests;

pub use idempotents::Primitive;
pub use multiplication::Multiplier;

use super::Catalogue;
use crate::algebra::{Representation, Ring, Submodule};
use crate::error::Result;
use crate::linalg::primes::valuation;
use crate::linalg::{Matrix, Natural, Subgroup};
use crate::monitor;
use idempotents::Semisimplification;
use multiplication::Multiplication;
use num_traits::{Pow, Zero};
use std::sync::OnceLock;

/// A simple module S, and its place in the ring.
#[derive(Clone, Debug)]
pub struct SimpleModule {
    /// A vector space over GF(`prime`).
    pub module: Representation,
    pub prime: Natural,
    /// The degree of the field End(S) over GF(`prime`).
    pub degree: usize,
    /// How often S occurs in R/rad R, which is its dimension over End(S).
    pub copies: usize,
    /// A primitive idempotent e with e·S ≠ 0, as a row of the table. Those of two modules need not be orthogonal.
    pub idempotent: Matrix,
}

/// The simple modules of a finite ring in their canonical order, and what follows from their idempotents.
/// All but the simple modules themselves is found when first asked for.
#[derive(Debug)]
pub struct RingStructure {
    multiplication: Multiplication,
    semisimple: Semisimplification,
    simples: Vec<SimpleModule>,
    /// The idempotents of `simples`, ready to act.
    multipliers: OnceLock<Vec<Multiplier>>,
    projectives: Vec<OnceLock<Submodule>>,
    injectives: Vec<OnceLock<Representation>>,
    cartan: OnceLock<Vec<Vec<usize>>>,
    complete: OnceLock<Vec<Primitive>>,
}

impl RingStructure {
    /// The error is that the ring has no table, or that its characteristic resists factoring.
    pub fn new(ring: &Ring) -> Result<Self> {
        let multiplication = Multiplication::new(ring)?;
        let found = order::simple_modules(ring, &multiplication)?;
        monitor::stage("lifting idempotents");
        let semisimple = Semisimplification::new(ring, &found)?;
        let mut simples = Vec::new();
        for (index, simple) in found.into_iter().enumerate() {
            simples.push(SimpleModule {
                prime: simple.module.group().exponent().clone(),
                degree: simple.degree,
                copies: simple.module.rank() / simple.degree,
                idempotent: semisimple.idempotent(index, &multiplication),
                module: simple.module,
            });
        }
        Ok(Self {
            projectives: simples.iter().map(|_| OnceLock::new()).collect(),
            injectives: simples.iter().map(|_| OnceLock::new()).collect(),
            multipliers: OnceLock::new(),
            cartan: OnceLock::new(),
            complete: OnceLock::new(),
            multiplication,
            semisimple,
            simples,
        })
    }

    pub fn ring(&self) -> &Ring {
        self.multiplication.ring()
    }

    /// The ring as a module over itself.
    pub fn regular(&self) -> &Representation {
        self.multiplication.regular()
    }

    /// By vertex over a quiver with local scalars, and otherwise the smaller first. The order depends on the ring alone.
    pub fn simples(&self) -> &[SimpleModule] {
        &self.simples
    }

    /// A catalogue that holds all the simple modules, each at its index here.
    pub fn catalogue(&self) -> Catalogue {
        let mut catalogue = Catalogue::new(self.ring().scalars().map_or(1, |scalars| scalars.degree()));
        for simple in &self.simples {
            catalogue.enter(simple.degree, simple.module.clone());
        }
        catalogue
    }

    /// left·right for each row `left`, where all are rows of the table.
    pub fn product(&self, left: &Matrix, right: &Matrix) -> Matrix {
        self.multiplication.product(left, right)
    }

    /// A row of the table, prepared to act on modules.
    pub fn multiplier(&self, element: &Matrix) -> Multiplier {
        self.multiplication.multiplier(element)
    }

    /// The matrices by which some elements act on a module.
    pub fn operators(&self, elements: &[Multiplier], module: &Representation) -> Vec<Matrix> {
        self.multiplication.operators(elements, module)
    }

    /// The idempotents of [`Self::simples`], prepared to act on modules.
    pub fn idempotent_multipliers(&self) -> &[Multiplier] {
        self.multipliers.get_or_init(|| self.simples.iter().map(|it| self.multiplier(&it.idempotent)).collect())
    }

    /// The matrices by which the idempotents of [`Self::simples`] act on a module.
    pub fn projections(&self, module: &Representation) -> Vec<Matrix> {
        self.operators(self.idempotent_multipliers(), module)
    }

    /// The Jacobson radical, in the table.
    pub fn radical(&self) -> &Subgroup {
        self.semisimple.radical(&self.multiplication)
    }

    /// Primitive orthogonal idempotents whose sum is 1.
    pub fn idempotents(&self) -> &[Primitive] {
        self.complete.get_or_init(|| self.semisimple.complete_set(&self.multiplication))
    }

    /// R·e in the table, for the idempotent of a simple module.
    pub fn left_ideal(&self, simple: usize) -> Subgroup {
        let idempotent = &self.simples[simple].idempotent;
        if idempotent == self.multiplication.one() {
            return Subgroup::whole(self.regular().group());
        }
        self.regular().spin(idempotent)
    }

    /// R·e, with its inclusion in the table.
    pub fn projective_summand(&self, simple: usize) -> &Submodule {
        self.projectives[simple].get_or_init(|| {
            let regular = self.regular();
            if self.simples[simple].idempotent == *self.multiplication.one() {
                return Submodule { module: regular.clone(), inclusion: regular.group().identity() };
            }
            regular.submodule(&self.left_ideal(simple))
        })
    }

    /// The projective cover of a simple module.
    pub fn projective(&self, simple: usize) -> &Representation {
        &self.projective_summand(simple).module
    }

    /// The injective hull of a simple module: the characters of e·R.
    pub fn injective(&self, simple: usize) -> &Representation {
        self.injectives[simple].get_or_init(|| {
            let opposite = self.multiplication.opposite_regular();
            opposite.submodule(&opposite.spin(&self.simples[simple].idempotent)).module.dual()
        })
    }

    /// How often each simple module is a composition factor. It is the length of e·M over e·R·e.
    pub fn dimension_vector(&self, module: &Representation) -> Vec<usize> {
        let orders = self.projections(module).into_iter().map(|it| Subgroup::span(module.group(), &it).order());
        self.simples.iter().zip(orders).map(|(simple, order)| simple.length(&order)).collect()
    }

    /// Row i is the dimension vector of projective i.
    pub fn cartan(&self) -> &[Vec<usize>] {
        let row = |simple| self.dimension_vector(self.projective(simple));
        self.cartan.get_or_init(|| (0..self.simples.len()).map(row).collect())
    }

    /// The simple modules of each block, in rising order.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let mut blocks = linked_classes(self.cartan());
        blocks.iter_mut().for_each(|block| block.sort_unstable());
        blocks
    }
}

/// The simple modules of each block, each after one that it is linked to. Only the zeros of the Cartan matrix matter.
pub(super) fn linked_classes<T: Zero>(cartan: &[Vec<T>]) -> Vec<Vec<usize>> {
    let mut left: Vec<usize> = (0..cartan.len()).collect();
    let mut classes = Vec::new();
    while !left.is_empty() {
        let mut class = vec![left.remove(0)];
        let mut next = 0;
        while let Some(&known) = class.get(next) {
            let is_linked = |other: &mut usize| !cartan[known][*other].is_zero() || !cartan[*other][known].is_zero();
            class.extend(left.extract_if(.., is_linked));
            next += 1;
        }
        classes.push(class);
    }
    classes
}

impl SimpleModule {
    /// The order of the field End(S).
    pub fn field_order(&self) -> Natural {
        Pow::pow(&self.prime, self.degree)
    }

    /// The length of an e·R·e-module of this order.
    pub fn length(&self, order: &Natural) -> usize {
        valuation(order, &self.prime) as usize / self.degree
    }
}
