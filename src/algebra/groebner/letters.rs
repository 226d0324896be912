//! Words in letters that do not commute.

use super::budget::Budget;
use super::polynomial::Monomial;
use super::rules::Rules;
use super::word::{Index, Meeting, Occurrence, Word};
use crate::algebra::powers::Size;
use crate::algebra::{Element, limits};
use crate::error::Result;
use crate::linalg::Natural;
use num_traits::One;
use std::cmp::Ordering;
use std::collections::HashSet;

/// Ordered by length, and then by alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letters(pub Vec<u32>);

impl Ord for Letters {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Letters {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Word for Letters {
    const COMMUTATIVE: bool = false;
    type Index = Trie;

    fn one() -> Self {
        Self(Vec::new())
    }

    fn letter(index: usize) -> Self {
        Self(vec![index as u32])
    }

    fn degree(&self) -> u64 {
        self.0.len() as u64
    }

    fn cost(&self) -> usize {
        3 + self.0.len() / 8
    }

    fn times(&self, right: &Self) -> Result<Self> {
        let length = self.0.len() + right.0.len();
        limits::within(&length.into(), limits::WORD_LENGTH, "a word here, multiplied out,", "letters")?;
        Ok(Self([&self.0[..], &right.0].concat()))
    }

    fn element(&self) -> Element {
        Element::word(&self.0)
    }

    fn find(whole: &Monomial<Self>, part: &Monomial<Self>) -> Option<usize> {
        let (letters, sought) = (&whole.word.0, &part.word.0);
        let last = letters.len().checked_sub(sought.len())?;
        match part.slot {
            Some(_) => (part.slot == whole.slot && letters.ends_with(sought)).then_some(last),
            None => (0..=last).find(|&position| agree(&letters[position..], sought)),
        }
    }

    fn around(&self, part: &Self, position: usize) -> [Self; 2] {
        [Self(self.0[..position].to_vec()), Self(self.0[position + part.0.len()..].to_vec())]
    }

    fn meetings(first: &Monomial<Self>, second: &Monomial<Self>) -> impl Iterator<Item = Meeting<Self>> {
        let (a, b) = (&first.word.0[..], &second.word.0[..]);
        // Where the second begins, counted from the beginning of the first.
        let flush = a.len() as isize - b.len() as isize;
        let least = if second.slot.is_some() { flush } else { 1 - b.len() as isize };
        let greatest = if first.slot.is_some() { flush } else { a.len() as isize - 1 };
        (least..=greatest).filter_map(move |offset| {
            let shift = offset.unsigned_abs();
            let (early, late, positions) = if offset < 0 { (b, a, [shift, 0]) } else { (a, b, [0, shift]) };
            let beyond = late.get(early.len() - shift..).unwrap_or_default();
            agree(&early[shift..], late).then(|| Meeting { word: Self([early, beyond].concat()), positions })
        })
    }

    fn separates(&self, _: [&Self; 2], middle: &Self, position: usize) -> bool {
        position > 0 && position + middle.0.len() < self.0.len()
    }

    /// Walks the irreducible words, which grow on the left. What may come next depends only on the first few letters,
    /// so a path on which those repeat goes on for ever.
    fn size(rules: &Rules<Self>, budget: &mut Budget) -> Result<Size> {
        let memory = rules.live().map(|(_, rule)| rule.lead.word.0.len()).max().unwrap_or(0);
        let (mut size, mut pending) = (Size::one(), rules.starts());
        let mut path: Vec<Vec<u32>> = Vec::new();
        let mut on_path: HashSet<Vec<u32>> = HashSet::new();
        while let Some(monomial) = pending.pop() {
            if !rules.begins_irreducibly(&monomial, budget)? {
                continue;
            }
            size = size.times(&Size::cyclic(rules.order_of(&monomial, budget)?), Some(&Natural::one()));
            let letters = &monomial.word.0;
            if let Some(depth) = letters.len().checked_sub(memory) {
                for left in path.drain(depth..) {
                    on_path.remove(&left);
                }
                path.push(letters[..memory].to_vec());
                if !on_path.insert(letters[..memory].to_vec()) {
                    return Ok(Size::Infinite);
                }
            }
            budget.spend(rules.generators * monomial.word.cost())?;
            pending.extend(rules.successors(&monomial)?.into_iter().rev());
        }
        Ok(size)
    }
}

/// Whether the shorter is a prefix of the longer. Most calls end at the first letter.
fn agree(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x == y)
}

const NODES_IN_A_STEP: usize = 12;

/// The leading words as a tree of prefixes. Node 0, once there, is the empty word.
#[derive(Debug, Default)]
pub struct Trie(Vec<Node>);

#[derive(Debug)]
struct Node {
    /// No rule is fewer letters below this node.
    nearest_rule: usize,
    /// Rising letters, each with its node.
    children: Vec<(u32, usize)>,
    /// The rules whose leading word ends here, each with its slot.
    rules: Vec<(Option<usize>, usize)>,
}

impl Trie {
    /// The node of a leading word, made if need be.
    fn node(&mut self, word: &Letters) -> &mut Node {
        let mut node = 0;
        for depth in 0..=word.0.len() {
            let distance = word.0.len() - depth;
            if node == self.0.len() {
                self.0.push(Node { nearest_rule: distance, children: Vec::new(), rules: Vec::new() });
            }
            let (fresh, here) = (self.0.len(), &mut self.0[node]);
            here.nearest_rule = here.nearest_rule.min(distance);
            if let Some(&letter) = word.0.get(depth) {
                let place = here.children.partition_point(|child| child.0 < letter);
                if here.children.get(place).is_none_or(|child| child.0 != letter) {
                    here.children.insert(place, (letter, fresh));
                }
                node = here.children[place].1;
            }
        }
        &mut self.0[node]
    }
}

impl Index<Letters> for Trie {
    fn insert(&mut self, lead: &Monomial<Letters>, rule: usize) {
        self.node(&lead.word).rules.push((lead.slot, rule));
    }

    fn remove(&mut self, lead: &Monomial<Letters>, rule: usize) {
        self.node(&lead.word).rules.retain(|entry| entry.1 != rule);
    }

    fn search(
        &self,
        whole: &Monomial<Letters>,
        end: usize,
        budget: &mut Budget,
        mut visit: impl FnMut(Occurrence) -> bool,
    ) -> Result<()> {
        let (letters, mut visited) = (&whole.word.0, 0);
        'search: for position in 0..end.min(letters.len() + 1) {
            let (mut current, mut rest) = (self.0.first(), &letters[position..]);
            if visited > 1 << 16 {
                budget.spend(std::mem::take(&mut visited) / NODES_IN_A_STEP)?;
            }
            while let Some(node) = current.filter(|node| node.nearest_rule <= rest.len()) {
                visited += 1;
                let mut here =
                    node.rules.iter().filter(|(slot, _)| slot.is_none() || rest.is_empty() && *slot == whole.slot);
                if here.any(|&(_, rule)| visit(Occurrence { rule, position })) {
                    break 'search;
                }
                current = rest.split_off_first().and_then(|letter| {
                    let place = node.children.binary_search_by_key(letter, |child| child.0).ok()?;
                    Some(&self.0[node.children[place].1])
                });
            }
        }
        budget.spend(1 + visited / NODES_IN_A_STEP)
    }
}
