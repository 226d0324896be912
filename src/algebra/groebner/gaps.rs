//! Rules that do not touch. If neither is monic and letters do not commute, c·u and d·v still have consequences in
//! u·w·v, for every word w.

use super::budget::Budget;
use super::completion::{Completion, Ending};
use super::polynomial::{Monomial, Polynomial};
use super::word::{Meeting, Word};
use crate::algebra::powers::Size;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::Zero;

impl<W: Word> Completion<'_, W> {
    fn weak_rules(&self) -> impl Iterator<Item = (usize, &BigInt, &Monomial<W>)> {
        let weak = self.rules.live().filter(|(_, rule)| !rule.is_monic());
        weak.map(|(number, rule)| (number, &rule.coefficient, &rule.lead))
    }

    /// Whether there are such pairs. A rule that ends in a slot can only stand on the right.
    pub fn has_gaps(&self) -> bool {
        !W::COMMUTATIVE && self.weak_rules().any(|(_, _, lead)| lead.slot.is_none())
    }

    /// Queues what is new in all gaps up to this length. Returns whether there are longer ones that matter: those
    /// in which w·v holds no monic rule, for the others follow from shorter ones.
    pub fn bridge_gaps(&mut self, longest: usize) -> Result<bool> {
        let weak: Vec<(usize, Monomial<W>)> =
            self.weak_rules().map(|(number, _, lead)| (number, lead.clone())).collect();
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

    /// The gaps of an infinite quotient never run out. But modulo a leading coefficient, or its cofactor in the
    /// characteristic, there are fewer such rules, and what is infinite there is infinite here.
    pub fn is_infinite_modulo_a_coefficient(&mut self) -> bool {
        let least = self.weak_rules().map(|(_, coefficient, _)| coefficient).min().expect("there are gaps").clone();
        let mut divisors = vec![least.clone(), &self.rules.characteristic / &least];
        divisors.dedup();
        divisors.into_iter().filter(|divisor| !divisor.is_zero()).any(|divisor| {
            // A share that does not depend on what is allowed keeps a quick attempt the beginning of the full one.
            let allowed = self.budget.used.saturating_mul(4).saturating_add(10_000);
            let mut budget: Budget = self.budget.clone();
            (budget.used, budget.allowed) = (0, allowed.min(budget.allowed));
            let mut smaller = Completion::<W>::new(self.presentation, budget);
            smaller.impose(Polynomial::term(divisor, Monomial { word: W::one(), slot: None }));
            let ending = smaller.close();
            self.budget.used += smaller.budget.used;
            matches!(ending, Ok(Ending::Sized(Size::Infinite)))
        })
    }
}
