//! Buchberger's completion, with the extra polynomials that leading coefficients other than 1 call for.

use super::budget::Budget;
use super::cover::Cover;
use super::polynomial::{Monomial, Placement, Polynomial};
use super::rules::{Rule, Rules};
use super::word::{Meeting, Word};
use super::{Outcome, Presentation};
use crate::algebra::powers::Size;
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::collections::BTreeMap;

/// The steps after which completion first looks whether linear algebra can finish. It looks again at each doubling.
const FIRST_LOOK: u64 = 10_000;
/// Linear algebra on so many words is always cheap.
const FEW_WORDS: usize = 200;
/// A relation of about this degree, or more, may be better evaluated on matrices than multiplied out.
const LONG_RELATION: u64 = 1_000;

enum Task<W> {
    Relation(usize),
    ModuleRelation(usize),
    Polynomial(Polynomial<W>),
    Pair([usize; 2], Meeting<W>),
}

pub struct Completion<'a, W: Word> {
    pub presentation: Presentation<'a>,
    pub rules: Rules<W>,
    pub budget: Budget,
    /// The most words on which linear algebra may finish.
    pub most_words: usize,
    /// By degree, and then by arrival.
    queue: BTreeMap<(u64, u64), Task<W>>,
    arrivals: u64,
    next_look: u64,
}

/// Where a given relation of this degree stands among the queue's degrees. It comes well before its own, or the
/// consequences of the others could crowd it out. A long one waits for the rules that may shorten it.
fn turn(degree: u64) -> u64 {
    (degree / 4).min(4 + 2 * u64::from(degree.max(1).ilog2()))
}

impl<'a, W: Word> Completion<'a, W> {
    pub fn new(presentation: Presentation<'a>, budget: Budget) -> Self {
        let rules = Rules::new(presentation.generators, presentation.module.map(|module| module.slots));
        let mut completion = Self {
            presentation,
            rules,
            budget,
            most_words: limits::TABLE_RANK,
            queue: BTreeMap::new(),
            arrivals: 0,
            next_look: FIRST_LOOK,
        };
        for (index, relation) in presentation.relations.iter().enumerate() {
            completion.enqueue(turn(relation.degree()), Task::Relation(index));
        }
        for (index, relation) in presentation.module.iter().flat_map(|module| module.relations).enumerate() {
            let degree = relation.terms.iter().map(|term| term.coefficient.degree()).max().unwrap_or(0);
            completion.enqueue(turn(degree), Task::ModuleRelation(index));
        }
        completion
    }

    fn enqueue(&mut self, degree: u64, task: Task<W>) {
        self.arrivals += 1;
        self.queue.insert((degree, self.arrivals), task);
    }

    /// Queues a polynomial that is 0 in the quotient.
    pub fn impose(&mut self, polynomial: Polynomial<W>) {
        self.enqueue(polynomial.degree(), Task::Polynomial(polynomial));
    }

    pub fn is_idle(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn is_idle_up_to(&self, degree: u64) -> bool {
        self.queue.keys().next().is_none_or(|&(least, _)| least > degree)
    }

    pub fn run(mut self) -> Result<Outcome> {
        match self.close() {
            Ok(Ending::Sized(size)) => Ok(Outcome::Closed { size, basis: Box::new(self.rules) }),
            Ok(Ending::Covered(cover)) => Ok(Outcome::Covered(cover)),
            Err(refusal @ Error::Limit(_)) if !self.budget.quick => {
                self.finish_linearly(self.most_words)?.map(Outcome::Covered).ok_or(refusal)
            }
            Err(error) => Err(error),
        }
    }

    pub fn close(&mut self) -> Result<Ending> {
        let mut gap = 0;
        loop {
            if let Some(cover) = self.drain()? {
                return Ok(Ending::Covered(cover));
            }
            if !self.rules.has_gaps() {
                break;
            }
            if let Some(cover) = self.finish_linearly(self.affordable_words())? {
                return Ok(Ending::Covered(cover));
            }
            let is_infinite = |smaller: &mut Self| matches!(smaller.close(), Ok(Ending::Sized(Size::Infinite)));
            if gap == 0 && self.holds_modulo_a_coefficient(&is_infinite) {
                return Ok(Ending::Sized(Size::Infinite));
            }
            if !self.bridge_gaps(gap)? && self.is_idle() {
                break;
            }
            gap += 1;
        }
        W::size(&self.rules, &mut self.budget).map(Ending::Sized)
    }

    /// The number of words on which linear algebra costs about as much as the steps so far.
    fn affordable_words(&self) -> usize {
        let cube = self.budget.used.saturating_mul(256);
        let root = (FEW_WORDS..self.most_words).find(|&words| (words as u64).pow(3) >= cube);
        root.unwrap_or(self.most_words)
    }

    /// Works through the queue, unless linear algebra can finish first.
    fn drain(&mut self) -> Result<Option<Box<Cover>>> {
        let mut long_ones_begun = false;
        while let Some((&(degree, _), task)) = self.queue.first_key_value() {
            let is_long = matches!(task, Task::Relation(_) | Task::ModuleRelation(_)) && degree >= turn(LONG_RELATION);
            if self.budget.used >= self.next_look || is_long && !long_ones_begun {
                self.next_look = self.budget.used.saturating_mul(2).max(FIRST_LOOK);
                long_ones_begun |= is_long;
                if let Some(cover) = self.finish_linearly(self.affordable_words())? {
                    return Ok(Some(cover));
                }
            }
            self.step()?;
        }
        Ok(None)
    }

    /// The coefficient of the tracking slot to which slot 0 reduces, if it comes to.
    pub fn cofactor(mut self) -> Result<Option<Element>> {
        let mut gap = 0;
        loop {
            let start = Polynomial::term(BigInt::one(), Monomial { word: W::one(), slot: Some(0) });
            let reduced = self.rules.reduce(start, &mut self.budget)?;
            if reduced.0.keys().all(|monomial| monomial.slot != Some(0)) {
                return Ok(Some(reduced.element()));
            }
            if !self.advance(&mut gap)? {
                return Ok(None);
            }
        }
    }

    /// Completes the rules, with no shortcut by linear algebra.
    pub fn into_complete_rules(mut self) -> Result<Rules<W>> {
        let mut gap = 0;
        while self.advance(&mut gap)? {}
        Ok(self.rules)
    }

    /// Takes a step, unless the rules are complete. `gap` is the length of the gaps to bridge when the queue is empty.
    fn advance(&mut self, gap: &mut usize) -> Result<bool> {
        if self.is_idle() {
            if !self.rules.has_gaps() || !self.bridge_gaps(*gap)? && self.is_idle() {
                return Ok(false);
            }
            *gap += 1;
        }
        self.step()?;
        Ok(true)
    }

    pub fn step(&mut self) -> Result<()> {
        let polynomial = match self.queue.pop_first().map(|(_, task)| task) {
            None => return Ok(()),
            Some(Task::Polynomial(polynomial)) => polynomial,
            Some(Task::Relation(index)) => self.rules.expand(&self.presentation.relations[index], &mut self.budget)?,
            Some(Task::ModuleRelation(index)) => {
                let relation = &self.presentation.module.expect("it has a relation").relations[index];
                self.rules.expand_combination(relation, &mut self.budget)?
            }
            Some(Task::Pair(numbers, meeting)) => {
                return self.consequences(numbers, meeting)?.into_iter().try_for_each(|found| self.adopt(found));
            }
        };
        self.adopt(polynomial)
    }

    /// What follows from two rules that apply to one word: with leading coefficients a and b, the combination in
    /// which it cancels, and the one in which it has the coefficient gcd(a, b).
    pub fn consequences(&mut self, numbers: [usize; 2], meeting: Meeting<W>) -> Result<Vec<Polynomial<W>>> {
        let [Some(first), Some(second)] = numbers.map(|number| self.rules.get(number)) else {
            return Ok(Vec::new());
        };
        let whole = Monomial { word: meeting.word, slot: first.lead.slot.or(second.lead.slot) };
        let ends = [&first.lead.word, &second.lead.word];
        let separates = |middle: &Rule<W>, position| whole.word.separates(ends, &middle.lead.word, position);
        if self.rules.has_monic(&whole, usize::MAX, &mut self.budget, separates)? {
            return Ok(Vec::new());
        }
        let (a, b) = (&first.coefficient, &second.coefficient);
        let bezout = a.extended_gcd(b);
        let mut combine = |factors: [BigInt; 2]| {
            let mut sum = Polynomial::term(&factors[0] * a + &factors[1] * b, whole.clone());
            for ((rule, factor), position) in [first, second].into_iter().zip(&factors).zip(meeting.positions) {
                sum.add_multiple(factor, &Placement::of(&rule.lead, &whole, position), &rule.tail, &mut self.budget)?;
            }
            Ok(sum)
        };
        let cancelling = [b / &bezout.gcd, -a / &bezout.gcd];
        let smaller = (bezout.gcd < *a.min(b)).then_some([bezout.x, bezout.y]);
        smaller.into_iter().chain([cancelling]).map(&mut combine).collect()
    }

    /// Reduces a polynomial that is 0 in the quotient, and makes a rule of what is left.
    fn adopt(&mut self, polynomial: Polynomial<W>) -> Result<()> {
        let mut tail = self.rules.reduce(polynomial, &mut self.budget)?;
        let Some((lead, coefficient)) = tail.0.pop_last() else {
            return Ok(());
        };
        let characteristic = self.rules.characteristic.clone();
        let bezout = coefficient.extended_gcd(&characteristic);
        if lead.slot.is_none() && lead.word.degree() == 0 {
            self.rules.characteristic = bezout.gcd;
            self.retire(|_| true);
            return Ok(());
        }
        // The polynomial is a multiple of the rule, plus a multiple of its own tail that is therefore 0.
        let rest = BigInt::one() - &coefficient / &bezout.gcd * &bezout.x;
        for factor in [rest, &characteristic / &bezout.gcd] {
            if !factor.is_multiple_of(&characteristic) && !factor.is_zero() {
                self.impose(tail.clone().scaled(&factor));
            }
        }
        if !bezout.x.is_one() {
            tail = self.rules.reduce(tail.scaled(&bezout.x), &mut self.budget)?;
        }
        let rule = Rule { coefficient: bezout.gcd, lead, tail };
        self.retire(|old| {
            W::find(&old.lead, &rule.lead).is_some() && old.coefficient.is_multiple_of(&rule.coefficient)
        });
        let number = self.rules.insert(rule);
        self.enqueue_pairs(number)
    }

    /// Puts some rules back in the queue.
    fn retire(&mut self, is_redundant: impl Fn(&Rule<W>) -> bool) {
        let redundant: Vec<usize> = self.rules.live().filter(|(_, rule)| is_redundant(rule)).map(|it| it.0).collect();
        for number in redundant {
            let polynomial = self.rules.remove(number).into_polynomial();
            self.impose(polynomial);
        }
    }

    fn enqueue_pairs(&mut self, number: usize) -> Result<()> {
        let (new, mut pairs) = (self.rules.get(number).expect("it is new"), Vec::new());
        for (other, old) in self.rules.live() {
            self.budget.spend((old.lead.word.cost() + new.lead.word.cost()) / 3)?;
            let both_in_slots = old.lead.slot.is_some() && new.lead.slot.is_some();
            let both_kill_words = [old, new].iter().all(|rule| rule.is_monic() && rule.tail.0.is_empty());
            if both_in_slots && old.lead.slot != new.lead.slot || both_kill_words {
                continue;
            }
            // Sliding one long word along another can take the product of their lengths.
            self.budget.spend(old.lead.word.cost() * new.lead.word.cost() / 64)?;
            let apart = old.lead.word.degree() + new.lead.word.degree();
            let can_pass = !both_in_slots && (old.is_monic() || new.is_monic());
            for meeting in W::meetings(&old.lead, &new.lead) {
                self.budget.spend(2 * meeting.word.cost())?;
                let is_mirror = other == number && meeting.positions[0] >= meeting.positions[1];
                if !(is_mirror || can_pass && meeting.word.degree() == apart) {
                    pairs.push(([other, number], meeting));
                }
            }
        }
        pairs.into_iter().for_each(|(pair, meeting)| self.enqueue(meeting.word.degree(), Task::Pair(pair, meeting)));
        Ok(())
    }
}

/// How completion ends: with the order of the quotient, or with matrices for it.
pub enum Ending {
    Sized(Size),
    Covered(Box<Cover>),
}
