//! The answer of `projective` over a group ring that is too large for a table.

use super::proof::{Names, Step, giving, step};
use super::{Answer, Operand};
use crate::algebra::{Module, SylowRestriction};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{counted, expression, no, yes};
use crate::value::Value;
use num_traits::One;

pub struct ProjectiveBySylow {
    pub module: Operand<Module>,
    /// One for each prime of the module.
    pub restrictions: Vec<SylowRestriction>,
}

impl ProjectiveBySylow {
    fn obstacle(&self) -> Option<&SylowRestriction> {
        self.restrictions.iter().find(|restriction| !restriction.is_free())
    }

    /// What one prime shows, as the end of a sentence.
    fn finding(&self, restriction: &SylowRestriction) -> Text {
        let SylowRestriction { prime, sylow_order, rank, generators } = restriction;
        let subject = if self.restrictions.len() == 1 { text!("it") } else { text!("its {}-part", prime) };
        let scalars = self.module.value.ring().scalar_ring().map(|ring| ring.to_string()).unwrap_or_default();
        let subgroup = text!("a Sylow {}-subgroup, of order {}", prime, sylow_order);
        let size = if self.module.value.representation().group().exponent() == prime { "dimension" } else { "rank" };
        match [*rank, *generators] {
            [None, _] => text!("{} is not even projective over the scalars {}", subject, expression(&scalars)),
            _ if sylow_order.is_one() => {
                text!(
                    "{} is projective over the scalars, and {} does not divide the order of the group",
                    subject,
                    prime
                )
            }
            [Some(rank), None] => text!("{} has {} {}, so it cannot be free over {}", subject, size, rank, subgroup),
            [_, Some(count)] if restriction.is_free() => {
                text!("{} is free of rank {} over {}", subject, count, subgroup)
            }
            [Some(rank), Some(count)] => {
                text!("{} has {} {}, but needs {} over {}", subject, size, rank, counted(count, "generator"), subgroup)
            }
        }
    }
}

impl Answer for ProjectiveBySylow {
    fn value(&self) -> Option<Value> {
        Some(self.obstacle().is_none().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let findings = || Text::join(self.restrictions.iter().map(|it| self.finding(it)), &"; ".into());
        let line = match self.obstacle() {
            Some(obstacle) => text!("{} {}.", no("Not projective:"), self.finding(obstacle)),
            None if self.restrictions.is_empty() => text!("{} the module is 0.", yes("Projective:")),
            None => text!("{} {}.", yes("Projective:"), findings()),
        };
        Ok(vec![line.into()])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let restriction = |it: &SylowRestriction| {
            Object::default().field("prime", &it.prime).field("order", &it.sylow_order).field("free", it.is_free())
        };
        Ok(object.field("sylow", List(self.restrictions.iter().map(restriction))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let Some(group) = self.module.value.ring().as_group_ring().map(|ring| ring.group) else {
            return Ok(Vec::new());
        };
        let one_step = |restriction: &SylowRestriction| {
            let prime = &restriction.prime;
            let claim = text!(
                "The index of a Sylow {}-subgroup is a unit on the {}-part, so that is projective just when its \
                 restriction is. The subgroup's ring is local at {}, so there projective means free.",
                prime,
                prime,
                prime
            );
            let sylow = format!("sylow({}, {prime})", group.operand());
            let mut checks = vec![giving(format!("order {sylow}"), &restriction.sylow_order)];
            if let Some(count) = restriction.generators.filter(|_| self.restrictions.len() == 1) {
                checks.push(giving(format!("gens restrict({}, {sylow})", self.module.source), count));
            }
            checks.retain(|check| check.len() <= super::proof::LONGEST_CHECK && restriction.rank.is_some());
            step(claim, checks)
        };
        Ok(self.obstacle().map_or_else(|| self.restrictions.iter().map(one_step).collect(), |it| vec![one_step(it)]))
    }
}
