//! What completion needs to know about words, whether or not their letters commute.

use super::budget::Budget;
use super::polynomial::Monomial;
use super::rules::Rules;
use crate::algebra::Element;
use crate::algebra::powers::Size;
use crate::error::Result;
use std::fmt::Debug;

/// A word in the generators. Words are ordered by degree first, and multiplication keeps their order.
pub trait Word: Clone + Ord + Debug + Send + Sync + 'static {
    const COMMUTATIVE: bool;
    type Index: Index<Self>;

    fn one() -> Self;
    fn letter(index: usize) -> Self;
    fn degree(&self) -> u64;
    /// The steps that handling the word counts as.
    fn cost(&self) -> usize;
    /// self·right, unless it is too long.
    fn times(&self, right: &Self) -> Result<Self>;
    fn element(&self) -> Element;

    /// The first place at which `part` occurs in `whole`. A slot ends a word, so a part that has one must end there.
    fn find(whole: &Monomial<Self>, part: &Monomial<Self>) -> Option<usize>;
    /// The words to the left and right of `part`, which occurs at `position`.
    fn around(&self, part: &Self, position: usize) -> [Self; 2];
    /// The shortest words in which both occur. Where letters do not commute, only those in which the two touch.
    fn meetings(first: &Monomial<Self>, second: &Monomial<Self>) -> impl Iterator<Item = Meeting<Self>>;
    /// Whether `middle`, at `position` in the meeting of the two `ends`, meets each of them in a shorter word.
    fn separates(&self, ends: [&Self; 2], middle: &Self, position: usize) -> bool;

    /// The order of the quotient by a complete basis.
    fn size(rules: &Rules<Self>, budget: &mut Budget) -> Result<Size>;
}

/// A word in which two others occur.
#[derive(Debug)]
pub struct Meeting<W> {
    pub word: W,
    pub positions: [usize; 2],
}

/// The leading monomial of a rule, at a place in a word.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub rule: usize,
    pub position: usize,
}

/// Finds the rules whose leading monomials occur in a monomial.
pub trait Index<W>: Default + Debug + Send + Sync {
    fn insert(&mut self, lead: &Monomial<W>, rule: usize);
    fn remove(&mut self, lead: &Monomial<W>, rule: usize);
    /// Visits the occurrences that begin before `end`, until `visit` returns true.
    fn search(
        &self,
        whole: &Monomial<W>,
        end: usize,
        budget: &mut Budget,
        visit: impl FnMut(Occurrence) -> bool,
    ) -> Result<()>;
}
