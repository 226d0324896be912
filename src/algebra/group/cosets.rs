//! How a group permutes the cosets of a subgroup, without listing either.

use super::chain::Chain;
use super::{Group, Permutation};
use crate::algebra::limits;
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

impl Group {
    /// The action on the cosets of the subgroup with these generators. Its size is checked first.
    pub(in crate::algebra) fn cosets(&self, subgroup: &[Permutation]) -> Result<CosetAction> {
        let chain = Chain::new(self.degree(), subgroup)?;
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
