//! Rules that do not touch. If neither is monic and letters do not commute, c·u and d·v still have consequences in
//! u·w·v, for every word w.

use super::budget::Budget;
use super::completion::Completion;
use super::polynomial::{Monomial, Polynomial};
use super::rules::{Rule, Rules};
use super::word::{Meeting, Word};
use crate::algebra::Element;
use crate::error::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use std::collections::BTreeSet;

impl<W: Word> Rules<W> {
    fn weak_rules(&self) -> impl Iterator<Item = (usize, &Rule<W>)> {
        self.live().filter(|(_, rule)| !rule.is_monic())
    }

    /// Whether there are such pairs. A rule that ends in a slot can only stand on the right.
    pub fn has_gaps(&self) -> bool {
        !W::COMMUTATIVE && self.weak_rules().any(|(_, rule)| rule.lead.slot.is_none())
    }

    /// Whether a gap can give a new rule. None can if the rules are c·u = 0, and each c divides the next.
    pub fn gaps_matter(&self) -> bool {
        let coefficients: BTreeSet<&BigInt> = self.weak_rules().map(|(_, rule)| &rule.coefficient).collect();
        let is_chain = coefficients.iter().zip(coefficients.iter().skip(1)).all(|(a, b)| b.is_multiple_of(a));
        let has_tail = self.weak_rules().any(|(_, rule)| !rule.tail.0.is_empty());
        self.has_gaps() && (has_tail || !is_chain)
    }

    fn are_homogeneous(&self) -> bool {
        self.live().all(|(_, rule)| rule.tail.0.keys().all(|term| term.word.degree() == rule.lead.word.degree()))
    }
}

impl<W: Word> Completion<'_, W> {
    /// Queues what is new in all gaps up to this length. Returns whether there are longer ones that matter: those
    /// in which w·v holds no monic rule, for the others follow from shorter ones.
    pub fn bridge_gaps(&mut self, longest: usize) -> Result<bool> {
        let weak: Vec<(usize, Monomial<W>)> =
            self.rules.weak_rules().map(|(number, rule)| (number, rule.lead.clone())).collect();
        let mut more = false;
        for (second, end) in &weak {
            let mut layer = vec![end.clone()];
            for _ in 0..=longest {
                let mut next = Vec::new();
                for right in &layer {
                    for (first, start) in weak.iter().filter(|(_, start)| start.slot.is_none()) {
                        let word = start.word.times(&right.word)?;
                        let positions = [0, (word.degree() - end.word.degree()) as usize];
                        self.bridge([*first, *second], Meeting { word, positions })?;
                    }
                    for longer in self.rules.successors(right)? {
                        self.budget.spend(longer.word.cost())?;
                        if self.rules.begins_irreducibly(&longer, &mut self.budget)? {
                            next.push(longer);
                        }
                    }
                }
                layer = next;
            }
            more |= !layer.is_empty();
        }
        Ok(more)
    }

    fn bridge(&mut self, pair: [usize; 2], meeting: Meeting<W>) -> Result<()> {
        self.budget.spend(2 * meeting.word.cost())?;
        for consequence in self.consequences(pair, meeting)? {
            let reduced = self.rules.reduce(consequence, &mut self.budget)?;
            if !reduced.0.is_empty() {
                self.impose(reduced);
            }
        }
        Ok(())
    }

    /// Whether an element is 0 in the ring. Gaps are bridged until it reduces to 0, or is proved not to.
    pub fn is_zero(&mut self, element: &Element) -> Result<bool> {
        let mut gap = 0;
        loop {
            while !self.is_idle() {
                self.step()?;
            }
            let rest = self.rules.expand(element, &mut self.budget)?;
            if rest.0.is_empty() || !self.rules.gaps_matter() {
                return Ok(rest.0.is_empty());
            }
            if gap == 0 && self.holds_modulo_a_coefficient(&|smaller| smaller.is_zero(element) == Ok(false)) {
                return Ok(false);
            }
            let has_longer = self.bridge_gaps(gap)?;
            // Homogeneous rules of higher degree have no consequences in the degree of the element.
            let is_past_it = gap as u64 + 2 >= rest.degree() && self.rules.are_homogeneous();
            if is_past_it && self.is_idle_up_to(rest.degree()) || !has_longer && self.is_idle() {
                return Ok(false);
            }
            gap += 1;
        }
    }

    /// The gaps of an infinite quotient never run out. But modulo a leading coefficient, or its cofactor in the
    /// characteristic, there are fewer such rules. What is infinite or not 0 there is so here.
    pub fn holds_modulo_a_coefficient(&mut self, test: &dyn Fn(&mut Self) -> bool) -> bool {
        let least = self.rules.weak_rules().map(|(_, rule)| &rule.coefficient).min().expect("there are gaps").clone();
        let mut divisors = vec![least.clone(), &self.rules.characteristic / &least];
        divisors.dedup();
        divisors.into_iter().filter(|divisor| !divisor.is_zero()).any(|divisor| {
            // A share that does not depend on what is allowed keeps a quick attempt the beginning of the full one.
            let allowed = self.budget.used.saturating_mul(4).saturating_add(10_000);
            let mut budget: Budget = self.budget.clone();
            (budget.used, budget.allowed) = (0, allowed.min(budget.allowed));
            let mut smaller = Self::new(self.presentation, budget);
            smaller.impose(Polynomial::term(divisor, Monomial { word: W::one(), slot: None }));
            let holds = test(&mut smaller);
            self.budget.used += smaller.budget.used;
            holds
        })
    }
}
