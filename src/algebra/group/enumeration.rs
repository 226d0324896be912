//! Todd and Coxeter's enumeration of the cosets of the trivial subgroup, relator by relator.

use super::Permutation;
use super::word::Letter;
use crate::algebra::limits;
use crate::monitor::{checkpoint, stage};

const UNDEFINED: u32 = u32::MAX;
/// A step is one new entry of the table, or so many look-ups in it.
const LOOKUPS_IN_A_STEP: u64 = 8;

/// A cyclically reduced relator, as columns of the table in the order in which they act.
struct Relator {
    columns: Vec<usize>,
    /// The length of the shortest word of which it is a power.
    period: usize,
    /// For a proper power, the cosets at which it is known to close.
    closed: Vec<bool>,
}

struct Table {
    /// For each column, that of the inverse letter. A generator whose square is a relator has one column.
    inverses: Vec<usize>,
    entries: Vec<u32>,
    /// For each coset, itself while it lives, and then an earlier one that it was found to equal.
    merged: Vec<u32>,
    lookups: u64,
}

/// How the generators multiply the elements from the left, or none if the table does not close within the steps.
/// The elements are numbered from the identity on, breadth first.
pub fn regular_action(generators: usize, relators: &[Vec<Letter>], steps: u64) -> Option<Vec<Permutation>> {
    stage("enumerating cosets");
    let mut inverses = Vec::new();
    let mut first_columns = Vec::new();
    for generator in 0..generators {
        let is_square = |word: &Vec<Letter>| word.len() == 2 && word[0] == word[1] && word[0].generator == generator;
        let column = inverses.len();
        first_columns.push(column);
        inverses.extend(if relators.iter().any(is_square) { vec![column] } else { vec![column + 1, column] });
    }
    let column = |letter: &Letter| {
        let column = first_columns[letter.generator];
        if letter.inverted { inverses[column] } else { column }
    };
    let mut relators: Vec<Relator> =
        relators.iter().map(|word| Relator::new(word.iter().rev().map(column), &inverses)).collect();
    relators.retain(|relator| !relator.columns.is_empty());
    relators.sort_by_key(|relator| relator.columns.len());
    let mut table = Table { entries: vec![UNDEFINED; inverses.len()], inverses, merged: vec![0], lookups: 0 };
    table.close(&mut relators, steps).then(|| table.permutations(&first_columns))
}

impl Relator {
    fn new(word: impl Iterator<Item = usize>, inverses: &[usize]) -> Self {
        let mut reduced: Vec<usize> = Vec::new();
        for column in word {
            if reduced.pop_if(|last| *last == inverses[column]).is_none() {
                reduced.push(column);
            }
        }
        let mut columns = &reduced[..];
        while let [first, inner @ .., last] = columns
            && *first == inverses[*last]
        {
            columns = inner;
        }
        let length = columns.len();
        let is_period = |&shift: &usize| length.is_multiple_of(shift) && columns[shift..] == columns[..length - shift];
        Self { period: (1..length).find(is_period).unwrap_or(length), columns: columns.to_vec(), closed: Vec::new() }
    }
}

impl Table {
    fn get(&self, coset: u32, column: usize) -> u32 {
        self.entries[coset as usize * self.inverses.len() + column]
    }

    fn set(&mut self, coset: u32, column: usize, image: u32) {
        self.entries[coset as usize * self.inverses.len() + column] = image;
    }

    fn join(&mut self, coset: u32, column: usize, image: u32) {
        self.set(coset, column, image);
        self.set(image, self.inverses[column], coset);
    }

    fn define(&mut self, coset: u32, column: usize) {
        let new = self.merged.len() as u32;
        self.merged.push(new);
        self.entries.resize(self.entries.len() + self.inverses.len(), UNDEFINED);
        self.join(coset, column, new);
    }

    fn is_alive(&self, coset: u32) -> bool {
        self.merged[coset as usize] == coset
    }

    /// Whether so many more cosets can be defined.
    fn has_room(&self, cosets: usize, steps: u64) -> bool {
        let entries = self.entries.len() + cosets * self.inverses.len();
        entries <= limits::COSET_ENTRIES && entries as u64 + self.lookups / LOOKUPS_IN_A_STEP <= steps
    }

    fn close(&mut self, relators: &mut [Relator], steps: u64) -> bool {
        let mut coset = 0;
        while (coset as usize) < self.merged.len() {
            checkpoint();
            for relator in relators.iter_mut() {
                self.lookups += 1;
                if !self.is_alive(coset) {
                    break;
                }
                if relator.closed.get(coset as usize) == Some(&true) {
                    continue;
                }
                if !self.has_room(relator.columns.len(), steps) {
                    return false;
                }
                self.scan(coset, &relator.columns);
                self.mark_closed(coset, relator);
            }
            for column in 0..self.inverses.len() {
                if self.is_alive(coset) && self.get(coset, column) == UNDEFINED {
                    if !self.has_room(1, steps) {
                        return false;
                    }
                    self.define(coset, column);
                }
            }
            coset += 1;
        }
        true
    }

    /// Makes the word lead from the coset back to it.
    fn scan(&mut self, coset: u32, mut word: &[usize]) {
        self.lookups += word.len() as u64;
        let mut front = coset;
        let mut back = coset;
        loop {
            while let [first, rest @ ..] = word
                && self.get(front, *first) != UNDEFINED
            {
                front = self.get(front, *first);
                word = rest;
            }
            while let [rest @ .., last] = word
                && self.get(back, self.inverses[*last]) != UNDEFINED
            {
                back = self.get(back, self.inverses[*last]);
                word = rest;
            }
            match *word {
                [] => return self.identify(front, back),
                [only] => return self.join(front, only, back),
                [first, ..] => self.define(front, first),
            }
        }
    }

    /// Where w^k closes at a coset, it closes at the images of the coset under the powers of w.
    fn mark_closed(&mut self, mut coset: u32, relator: &mut Relator) {
        if relator.period == relator.columns.len() || !self.is_alive(coset) {
            return;
        }
        self.lookups += relator.columns.len() as u64;
        for word in relator.columns.chunks(relator.period) {
            coset = word.iter().fold(coset, |coset, &column| self.get(coset, column));
            if relator.closed.len() <= coset as usize {
                // The marks take memory, and so count as steps.
                self.lookups += (coset as usize + 1 - relator.closed.len()) as u64;
                relator.closed.resize(coset as usize + 1, false);
            }
            relator.closed[coset as usize] = true;
        }
    }

    fn living(&mut self, mut coset: u32) -> u32 {
        while !self.is_alive(coset) {
            let further = self.merged[self.merged[coset as usize] as usize];
            self.merged[coset as usize] = further;
            coset = further;
        }
        coset
    }

    fn merge(&mut self, left: u32, right: u32, dead: &mut Vec<u32>) {
        let left = self.living(left);
        let right = self.living(right);
        if left != right {
            self.merged[left.max(right) as usize] = left.min(right);
            dead.push(left.max(right));
        }
    }

    /// Makes two cosets one, with all that follows from it.
    fn identify(&mut self, left: u32, right: u32) {
        let mut dead = Vec::new();
        self.merge(left, right, &mut dead);
        let mut next = 0;
        while let Some(&coset) = dead.get(next) {
            next += 1;
            for column in 0..self.inverses.len() {
                let image = self.get(coset, column);
                if image == UNDEFINED {
                    continue;
                }
                let inverse = self.inverses[column];
                self.set(image, inverse, UNDEFINED);
                let from = self.living(coset);
                let to = self.living(image);
                match [self.get(from, column), self.get(to, inverse)] {
                    [UNDEFINED, UNDEFINED] => self.join(from, column, to),
                    [UNDEFINED, other] => self.merge(from, other, &mut dead),
                    [other, _] => self.merge(to, other, &mut dead),
                }
            }
        }
    }

    /// These columns of a closed table.
    fn permutations(&self, columns: &[usize]) -> Vec<Permutation> {
        let mut numbers = vec![UNDEFINED; self.merged.len()];
        numbers[0] = 0;
        let mut cosets = vec![0];
        let mut next = 0;
        while let Some(&coset) = cosets.get(next) {
            next += 1;
            for image in columns.iter().map(|&column| self.get(coset, column)) {
                if numbers[image as usize] == UNDEFINED {
                    numbers[image as usize] = cosets.len() as u32;
                    cosets.push(image);
                }
            }
        }
        let image = |column: usize, point: usize| numbers[self.get(cosets[point], column) as usize] as usize;
        columns.iter().map(|&column| Permutation::from_fn(cosets.len(), |point| image(column, point))).collect()
    }
}
