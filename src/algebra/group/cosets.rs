//! How a group permutes the cosets of a subgroup, without listing either.

use super::chain::Chain;
use super::{Group, Permutation};
use crate::algebra::{Element, limits};
use crate::error::Result;
use crate::monitor::checkpoint;
use std::collections::HashMap;

/// The left cosets gH, from H itself on.
pub struct CosetAction {
    /// For each generator, the coset to which it takes each coset.
    pub images: Vec<Vec<usize>>,
    /// For each coset, a shortest word for a member.
    pub words: Vec<Vec<u32>>,
}

/// How the generators move coset representatives t_i: g·t_i = t_j·h, with h in the subgroup.
pub struct Induction {
    /// For each generator, the j for each i.
    pub images: Vec<Vec<usize>>,
    /// For each generator, the position in `elements` of the h for each i.
    pub factors: Vec<Vec<usize>>,
    /// Distinct elements of the subgroup, as expressions in its generators.
    pub elements: Vec<Element>,
}

impl Group {
    /// What is needed to induce modules from a subgroup. Each t_i is the first word for a member of its coset.
    pub(in crate::algebra) fn induction(&self, subgroup: &Self) -> Result<Induction> {
        let generators = self.embedding(subgroup)?;
        let chain = Chain::new(self.degree(), &generators)?;
        let CosetAction { images, words } = self.cosets_by_chain(&chain)?;
        let mut representatives = vec![Permutation::identity(self.degree())];
        let mut positions: HashMap<Permutation, usize> = HashMap::new();
        let mut induction = Induction { factors: vec![Vec::new(); images.len()], images, elements: Vec::new() };
        for coset in 0..words.len() {
            checkpoint();
            for (letter, generator) in self.generators().iter().enumerate() {
                let product = generator.after(&representatives[coset]);
                let image = induction.images[letter][coset];
                if image == representatives.len() {
                    representatives.push(product.clone());
                }
                let factor = representatives[image].inverse().after(&product);
                let position = positions.entry(factor).or_insert_with_key(|factor| {
                    induction.elements.push(chain.expression(factor).expect("the two are in one coset"));
                    induction.elements.len() - 1
                });
                induction.factors[letter].push(*position);
            }
        }
        Ok(induction)
    }

    /// For each generator, the images of the points. A group that rests on a presentation permutes its own elements.
    pub(in crate::algebra) fn permutation_action(&self) -> Result<Vec<Vec<usize>>> {
        if self.rests_on_presentation() {
            limits::within(&self.order()?, limits::MODULE_RANK, "this group", "elements to permute")?;
            return Ok(self.cosets(&[])?.images);
        }
        let points = self.points()?;
        Ok(points.generators.iter().map(|it| (0..points.degree).map(|point| it.image(point)).collect()).collect())
    }

    /// The action on the cosets of the subgroup with these generators. Its size is checked first.
    pub(in crate::algebra) fn cosets(&self, subgroup: &[Permutation]) -> Result<CosetAction> {
        self.cosets_by_chain(&Chain::new(self.points()?.degree, subgroup)?)
    }

    fn cosets_by_chain(&self, chain: &Chain) -> Result<CosetAction> {
        let index = limits::within(&(self.order()? / chain.order()), limits::MODULE_RANK, "this subgroup", "cosets")?;
        limits::within(&(index * self.degree()).into(), limits::GROUP_POINTS, "a list of its cosets", "stored points")?;
        let mut members = vec![chain.least_in_coset(Permutation::identity(self.degree()))];
        let mut positions = HashMap::from([(members[0].clone(), 0)]);
        let mut action = CosetAction { images: vec![Vec::new(); self.generators().len()], words: vec![Vec::new()] };
        for coset in 0..index {
            checkpoint();
            for (letter, generator) in self.generators().iter().enumerate() {
                let member = chain.least_in_coset(generator.after(&members[coset]));
                let image = *positions.entry(member.clone()).or_insert(members.len());
                if image == members.len() {
                    members.push(member);
                    action.words.push([&[letter as u32], &action.words[coset][..]].concat());
                }
                action.images[letter].push(image);
            }
        }
        Ok(action)
    }
}
