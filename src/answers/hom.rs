//! The answer of `hom`.

use super::proof::{Names, Step, step};
use super::{Answer, Pair};
use crate::algebra::Hom;
use crate::error::Result;
use crate::linalg::Matrix;
use crate::render::json::{self, List, Object};
use crate::render::markup::{Block, text};
use crate::render::phrases::{self, aside, counted, strong};
use crate::value::Value;

/// How many generators of a Hom group are expanded for a reader, and of one between large modules.
const MAPS: usize = 8;
const LARGE_MAPS: usize = 1;

pub struct Homomorphisms {
    pub pair: Pair,
    pub hom: Hom,
}

impl Answer for Homomorphisms {
    fn value(&self) -> Option<Value> {
        Some(self.hom.order().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let [source, target] = [&self.pair.left.value, &self.pair.right.value];
        let group = self.hom.group();
        let heading = strong(text!("{}:", counted(self.hom.order(), "homomorphism")));
        if group.is_zero() {
            return Ok(vec![text!("{} only the zero map.", heading).into()]);
        }
        let shown = group.rank().min(if source.rank().max(target.rank()) > 16 { LARGE_MAPS } else { MAPS });
        let maps: Vec<Matrix> = self.hom.maps().take(shown).collect();
        let line = |(map, order)| phrases::map(text!("of order {}:", order), source, target, map);
        let mut details: Vec<Block> = maps.iter().zip(group.orders()).flat_map(line).collect();
        if shown < group.rank() {
            details.push(aside(text!("and {} more", group.rank() - shown)).into());
        }
        let factors = phrases::cyclic_factors(group.orders());
        let summary = text!("{} the group {}, with {}", heading, factors, counted(group.rank(), "generator"));
        Ok(vec![summary.into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let [source, target] = [&self.pair.left.value, &self.pair.right.value];
        let entries = self.hom.group().rank() as u128 * source.rank() as u128 * target.rank() as u128;
        json::require_room(entries, target.representation().group().modulus())?;
        let maps = self.hom.maps().map(|map| json::map(&map));
        Ok(object.field("orders", List(self.hom.group().orders())).field("maps", List(maps)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "A map is fixed by the images of generators of {}, and these must obey its relations. \
             That is a linear system, whose solutions form the group {}.",
            self.pair.left.name(),
            phrases::cyclic_factors(self.hom.group().orders())
        );
        Ok(vec![step(claim, [format!("show {}", self.pair.left.source)])])
    }

    fn adds_to_proof(&self) -> bool {
        false
    }
}
