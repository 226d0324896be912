//! A submodule of a presented module that may be infinite: its members, and the relations among its generators.
//!
//! Each generator g_i is set equal to a tracking slot t_i. Those slots are the smallest, so a complete basis rewrites a
//! member as a combination of them, and its rules in them alone generate the syzygies.

use super::budget::Budget;
use super::polynomial::{FIRST_TRACKER, Polynomial};
use super::rules::{Rule, Rules};
use super::word::Word;
use crate::algebra::{Combination, Element, Term};
use crate::error::Result;
use std::fmt::Debug;

/// A complete basis for a submodule with the generators g_i.
pub trait Span: Debug + Send + Sync {
    /// Some c with Σ c_i·g_i = element, if it is a member.
    fn cofactors(&self, element: &Combination) -> Result<Option<Combination>>;
    /// Generators of the c with Σ c_i·g_i = 0.
    fn syzygies(&self) -> Vec<Combination>;
    /// The basis of the relations of the module around it, the smallest first, where there are no g_i.
    fn relations(&self) -> Vec<Combination>;
}

impl<W: Word> Span for Rules<W> {
    fn cofactors(&self, element: &Combination) -> Result<Option<Combination>> {
        let budget = &mut Budget::unlimited();
        let expanded = self.expand_combination(element, budget)?;
        Ok(on_slots(&self.reduce(expanded, budget)?, FIRST_TRACKER))
    }

    fn syzygies(&self) -> Vec<Combination> {
        self.rules_on_slots(FIRST_TRACKER)
    }

    fn relations(&self) -> Vec<Combination> {
        self.rules_on_slots(0)
    }
}

impl<W: Word> Rules<W> {
    /// The rules whose terms all lie in the slots from `first` on, by rising leading term.
    fn rules_on_slots(&self, first: usize) -> Vec<Combination> {
        let mut rules: Vec<&Rule<W>> = self.live().map(|(_, rule)| rule).collect();
        rules.sort_by_key(|rule| &rule.lead);
        let whole =
            |rule: &Rule<W>| Polynomial::term(rule.coefficient.clone(), rule.lead.clone()).plus(rule.tail.clone());
        rules.into_iter().filter_map(|rule| on_slots(&whole(rule), first)).collect()
    }
}

/// The polynomial with slot `first` + i as slot i, if it has no other terms.
fn on_slots<W: Word>(polynomial: &Polynomial<W>, first: usize) -> Option<Combination> {
    let mut terms = Vec::new();
    for (monomial, factor) in &polynomial.0 {
        let slot = monomial.slot?.checked_sub(first)?;
        terms.push(Term { coefficient: Element::integer(factor.clone()) * monomial.word.element(), slot });
    }
    Some(terms.into_iter().collect())
}
