//! Submodules of a module that may be infinite. Such a submodule is presented on its own generators, by their syzygies.

use super::presented::{Subquotient, presented};
use super::slots::Slots;
use super::{Module, Origin};
use crate::algebra::groebner::{Effort, ModuleRelations, Span};
use crate::algebra::{Combination, Ring};
use crate::error::Result;
use crate::linalg::Matrix;
use crate::monitor::abandon;

/// A finite submodule, where the module around it has no matrices.
#[derive(Debug)]
pub struct Spanned {
    pub subquotient: Subquotient,
    /// The same module, with a slot for each generator.
    pub on_generators: Module,
    span: Box<dyn Span>,
}

impl Subquotient {
    /// A Gröbner basis that tracks the generators.
    pub fn span(&self, ring: &Ring, effort: Effort) -> Result<Box<dyn Span>> {
        let module = ModuleRelations { slots: self.slots, relations: &self.relations };
        let generators = self.generator_list();
        ring.with_presentation(Some(module), |presentation| presentation.span(&generators, effort))
    }

    /// The zero submodule of the quotient by this one. Its members are the members of this one, and cost less to test.
    pub fn collapsed(&self) -> Self {
        Self::free(self.slots).quotient([self.relations.clone(), self.generator_list()].concat()).submodule(Vec::new())
    }

    /// The position of the first element that is not a member.
    pub fn first_outsider(&self, ring: &Ring, elements: &[Combination], effort: Effort) -> Result<Option<usize>> {
        let span = self.collapsed().span(ring, effort)?;
        for (index, element) in elements.iter().enumerate() {
            if span.cofactors(element)?.is_none() {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The submodule, unless it is infinite.
    pub fn spanned(self, ring: &Ring, effort: Effort) -> Result<Option<Module>> {
        let span = self.span(ring, effort)?;
        let relations = ModuleRelations { slots: self.generator_list().len(), relations: &span.syzygies() };
        let Some(on_generators) = presented(ring, relations, effort.steps)? else {
            return Ok(None);
        };
        Ok(Some(self.spanned_as(ring, on_generators, span)))
    }

    pub(super) fn spanned_as(self, ring: &Ring, on_generators: Module, span: Box<dyn Span>) -> Module {
        let representation = on_generators.representation.clone();
        let slots = Slots::unnamed(self.slots);
        let origin = Origin::Spanned(Spanned { subquotient: self, on_generators, span });
        Module::new(ring, representation, slots, origin)
    }

    /// Σ c_i·g_i for each c, multiplied out.
    pub fn combined(&self, ring: &Ring, cofactors: Vec<Combination>) -> Vec<Combination> {
        let generators = self.generator_list();
        let combine = |cofactor: Combination| {
            let multiples = cofactor.terms.iter().map(|term| generators[term.slot].clone().scaled(&term.coefficient));
            multiples.fold(Combination::default(), |sum, multiple| sum + multiple).multiplied_out(ring, self.slots)
        };
        cofactors.into_iter().map(combine).collect()
    }
}

impl Combination {
    /// The element with each of its coefficients in normal form, where the ring has one within the limits.
    pub(super) fn multiplied_out(self, ring: &Ring, slots: usize) -> Self {
        let coefficients = self.coefficients(slots).into_iter();
        Self::dense(coefficients.map(|coefficient| ring.normal_form(&coefficient).unwrap_or(coefficient)))
    }
}

impl Spanned {
    /// The elements as rows. The error is the position of one that is not a member.
    pub fn located(&self, elements: &[Combination]) -> std::result::Result<Matrix, usize> {
        let mut cofactors = Vec::new();
        for (index, element) in elements.iter().enumerate() {
            let found = self.span.cofactors(element).unwrap_or_else(|error| abandon(error));
            cofactors.push(found.ok_or(index)?);
        }
        self.on_generators.located(&cofactors)
    }

    pub fn combinations(&self, vectors: &Matrix) -> Vec<Combination> {
        self.subquotient.combined(self.on_generators.ring(), self.on_generators.combinations(vectors))
    }
}
