//! A stabiliser chain, by the method of Schreier and Sims: a group's order and a presentation, without its elements.

use super::Permutation;
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::{Natural, Random};
use crate::monitor::checkpoint;
use num_integer::Integer;
use std::collections::HashMap;

/// A permutation and its inverse, each with a word for it in the group's generators.
#[derive(Clone, Debug)]
struct Spelled {
    permutation: Permutation,
    inverse: Permutation,
    word: Element,
    inverse_word: Element,
}

impl Spelled {
    fn new(permutation: &Permutation, word: Element) -> Self {
        Self {
            permutation: permutation.clone(),
            inverse: permutation.inverse(),
            inverse_word: word.clone().power(permutation.order() - 1u8).shared(),
            word,
        }
    }

    fn after(&self, first: &Self) -> Self {
        Self {
            permutation: self.permutation.after(&first.permutation),
            inverse: first.inverse.after(&self.inverse),
            word: (self.word.clone() * first.word.clone()).shared(),
            inverse_word: (first.inverse_word.clone() * self.inverse_word.clone()).shared(),
        }
    }

    fn inverted(self) -> Self {
        Self { permutation: self.inverse, inverse: self.permutation, word: self.inverse_word, inverse_word: self.word }
    }
}

/// A subgroup, and the orbit under it of the point whose stabiliser comes next.
#[derive(Clone, Debug)]
struct Level {
    base: usize,
    generators: Vec<Spelled>,
    /// For each point of the orbit, an element that takes the base there.
    transversal: Vec<Spelled>,
    /// Where each point of the orbit is in `transversal`.
    positions: HashMap<usize, usize>,
    /// For each member of `transversal`, the number of generators that have been applied to it.
    applied: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Chain {
    identity: Spelled,
    levels: Vec<Level>,
    stored_points: usize,
}

impl Chain {
    pub fn new(degree: usize, generators: &[Permutation]) -> Result<Self> {
        let identity = Spelled::new(&Permutation::identity(degree), Element::one());
        let mut chain = Self { identity, levels: Vec::new(), stored_points: 0 };
        let moving = generators.iter().enumerate().filter(|(_, generator)| generator.first_moved().is_some());
        moving
            .for_each(|(index, generator)| chain.add_generator(0, Spelled::new(generator, Element::generator(index))));
        if !chain.levels.is_empty() {
            chain.close(0)?;
        }
        Ok(chain)
    }

    /// Makes it the chain of the group with one more generator, unless that is a member. Returns whether it grew.
    pub fn insert(&mut self, element: &Permutation) -> Result<bool> {
        if self.contains(element) {
            return Ok(false);
        }
        self.add_generator(0, Spelled::new(element, Element::generator(self.generators().len())));
        self.close(0)?;
        Ok(true)
    }

    /// The smallest stabiliser in the chain whose order is a multiple of this divisor of the group's.
    pub fn last_stabiliser_with(&self, divisor: &Natural) -> Self {
        let mut order = self.order();
        let is_dropped = |level: &&Level| {
            order /= level.transversal.len();
            order.is_multiple_of(divisor)
        };
        let levels = self.levels.iter().skip_while(is_dropped).cloned().collect();
        Self { identity: self.identity.clone(), levels, stored_points: 0 }
    }

    /// Those that are not the identity.
    pub fn generators(&self) -> Vec<Permutation> {
        self.levels.iter().take(1).flat_map(|level| &level.generators).map(|it| it.permutation.clone()).collect()
    }

    pub fn contains(&self, element: &Permutation) -> bool {
        self.sift(0, element.clone()).is_some()
    }

    /// A member as a product of the generators, whose parts are shared with other such products.
    pub fn expression(&self, element: &Permutation) -> Option<Element> {
        Some(Element::product(self.sift(0, element.clone())?.iter().map(|factor| factor.word.clone())))
    }

    /// A member, each as likely as any other.
    pub fn random_element(&self, random: &mut Random) -> Permutation {
        self.levels.iter().fold(self.identity.permutation.clone(), |product, level| {
            product.after(&level.transversal[random.index(level.transversal.len())].permutation)
        })
    }

    fn add_generator(&mut self, depth: usize, generator: Spelled) {
        if depth == self.levels.len() {
            let base = generator.permutation.first_moved().expect("the identity is in every subgroup");
            let (transversal, positions) = (vec![self.identity.clone()], HashMap::from([(base, 0)]));
            self.levels.push(Level { base, generators: Vec::new(), transversal, positions, applied: vec![0] });
        }
        self.levels[depth].generators.push(generator);
    }

    /// Extends the orbit at `depth`, and the levels below until they hold all its Schreier generators.
    fn close(&mut self, depth: usize) -> Result<()> {
        let mut position = 0;
        while position < self.levels[depth].transversal.len() {
            checkpoint();
            let level = &mut self.levels[depth];
            let Some(generator) = level.generators.get(level.applied[position]) else {
                position += 1;
                continue;
            };
            level.applied[position] += 1;
            let product = generator.permutation.after(&level.transversal[position].permutation);
            let point = product.image(level.base);
            if self.sift(depth, product).is_some() {
                continue;
            }
            self.reserve()?;
            let level = &mut self.levels[depth];
            let product = level.generators[level.applied[position] - 1].after(&level.transversal[position]);
            if let Some(&known) = level.positions.get(&point) {
                let schreier = level.transversal[known].clone().inverted().after(&product);
                self.add_generator(depth + 1, schreier);
                self.close(depth + 1)?;
            } else {
                level.positions.insert(point, level.transversal.len());
                level.transversal.push(product);
                level.applied.push(0);
            }
        }
        Ok(())
    }

    fn reserve(&mut self) -> Result<()> {
        // The words and headers of a member take about as much room as 64 points.
        self.stored_points += 2 * self.identity.permutation.degree() + 64;
        if self.stored_points <= limits::GROUP_POINTS {
            return Ok(());
        }
        let limit = limits::GROUP_POINTS;
        Err(Error::Limit(format!("this group's stabiliser chain passes the limit of {limit} stored points")))
    }

    /// Members of the transversals from `depth` on whose product is the permutation, if there are such.
    fn sift(&self, depth: usize, mut permutation: Permutation) -> Option<Vec<&Spelled>> {
        let mut factors = Vec::new();
        for level in &self.levels[depth..] {
            let position = *level.positions.get(&permutation.image(level.base))?;
            if position > 0 {
                permutation = level.transversal[position].inverse.after(&permutation);
                factors.push(&level.transversal[position]);
            }
        }
        permutation.first_moved().is_none().then_some(factors)
    }

    /// The member of the coset gH, where H is this group, that takes the base points to the least images in turn.
    pub fn least_in_coset(&self, g: Permutation) -> Permutation {
        self.levels.iter().fold(g, |g, level| {
            let members = level.transversal.iter().map(|member| &member.permutation);
            g.after(members.min_by_key(|member| g.image(member.image(level.base))).expect("an orbit is not empty"))
        })
    }

    pub fn order(&self) -> Natural {
        self.orbit_lengths().map(Natural::from).product()
    }

    pub fn orbit_lengths(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.transversal.len())
    }

    /// Relations that present the group, together with the orders of its generators.
    /// They say how each generator of a level permutes the cosets of the next.
    pub fn relations(&self) -> Vec<Element> {
        let mut relations = Vec::new();
        for (depth, level) in self.levels.iter().enumerate() {
            for coset in &level.transversal {
                checkpoint();
                for generator in &level.generators {
                    let factors = self.sift(depth, generator.permutation.after(&coset.permutation));
                    let factors = factors.expect("the chain is closed");
                    let right = Element::product(factors.iter().map(|factor| factor.word.clone()));
                    relations.push(generator.word.clone() * coset.word.clone() - right);
                }
            }
        }
        relations
    }
}
