//! Strong Gröbner bases over Z and Z/n, of rings and of left modules. They need gcds only.
//!
//! A rule rewrites c·w, for a word w and a positive c, to smaller terms, and is *monic* if c = 1. The words in which
//! no monic rule occurs span the quotient. Once they are few, linear algebra can finish what completion began.

mod budget;
mod completion;
mod cover;
mod exponents;
mod gaps;
mod letters;
mod polynomial;
mod rules;
mod span;
#[cfg(test)]
mod tests;
mod word;

pub use budget::Effort;
pub use cover::Cover;
pub use exponents::Exponents;
pub use letters::Letters;
pub use span::Span;
pub use word::Word;

use super::powers::Size;
use super::{Combination, Element, Term};
use crate::error::Result;
use crate::linalg::Natural;
use crate::monitor::stage;
use budget::Budget;
use completion::Completion;
use polynomial::FIRST_TRACKER;
use std::fmt::Debug;

/// A ring by generators and relations over Z, and perhaps a left module over it.
#[derive(Clone, Copy)]
pub struct Presentation<'a> {
    pub generators: usize,
    /// Whether the generators commute. If so, the relations need not say it.
    pub commutative: bool,
    pub relations: &'a [Element],
    pub module: Option<ModuleRelations<'a>>,
}

#[derive(Clone, Copy)]
pub struct ModuleRelations<'a> {
    pub slots: usize,
    pub relations: &'a [Combination],
}

/// What completion found out about the module, or about the ring if there is none.
#[derive(Debug)]
pub enum Outcome {
    Closed { size: Size, basis: Box<dyn Basis> },
    Covered(Box<Cover>),
}

/// The rules with which completion ended. If the quotient is finite, they give each element one normal form.
pub trait Basis: Debug + Send + Sync {
    /// The least positive integer known to be 0, or 0.
    fn characteristic(&self) -> Natural;
    fn reduce(&self, element: &Element) -> Result<Element>;
    /// Whether, if the quotient is infinite, an element that is 0 may fail to reduce to 0.
    fn may_be_incomplete(&self) -> bool;
    /// The matrices of a finite quotient.
    fn cover(&self) -> Result<Cover>;
}

impl Presentation<'_> {
    pub fn complete(self, effort: Effort) -> Result<Outcome> {
        stage("Gröbner basis");
        let budget = Budget::new(effort, &self);
        match self.commutative {
            true => Completion::<Exponents>::new(self, budget).run(),
            false => Completion::<Letters>::new(self, budget).run(),
        }
    }

    /// A complete basis for the submodule of the presented module that has these generators.
    pub fn span(self, generators: &[Combination], effort: Effort) -> Result<Box<dyn Span>> {
        stage("Gröbner basis");
        let module = self.module.expect("a submodule lies in a module");
        let mut relations = module.relations.to_vec();
        for (index, generator) in generators.iter().enumerate() {
            relations.push(generator.clone() - Combination::slot(FIRST_TRACKER + index));
        }
        let tracked = Presentation { module: Some(ModuleRelations { relations: &relations, ..module }), ..self };
        let budget = Budget::new(effort, &self);
        Ok(match self.commutative {
            true => Box::new(Completion::<Exponents>::new(tracked, budget).into_complete_rules()?),
            false => Box::new(Completion::<Letters>::new(tracked, budget).into_complete_rules()?),
        })
    }

    /// Whether an element of a noncommutative ring is 0, where [`Basis::may_be_incomplete`].
    pub fn is_zero(self, element: &Element, effort: Effort) -> Result<bool> {
        Completion::<Letters>::new(self, Budget::new(effort, &self)).is_zero(element)
    }

    /// A y with y·element = 1, if there is one. It is the cofactor when the left ideal of `element` comes to hold 1.
    pub fn left_inverse(self, element: &Element, effort: Effort) -> Result<Option<Element>> {
        let multiple = Combination::from_iter([Term { coefficient: element.clone(), slot: 0 }]);
        let relations = [multiple - Combination::slot(FIRST_TRACKER)];
        let tracked = Presentation { module: Some(ModuleRelations { slots: 1, relations: &relations }), ..self };
        let budget = Budget::new(effort, &self);
        match self.commutative {
            true => Completion::<Exponents>::new(tracked, budget).cofactor(),
            false => Completion::<Letters>::new(tracked, budget).cofactor(),
        }
    }
}
