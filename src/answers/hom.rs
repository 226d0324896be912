//! The answer of `hom`.

use super::proof::{Names, Step, step};
use super::{Answer, Pair};
use crate::algebra::Hom;
use crate::error::Result;
use crate::linalg::Matrix;
use crate::render::json::{self, List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, aside, counted, strong};
use crate::solve::HomGroup;
use crate::value::Value;

/// How many generators of a Hom group are expanded for a reader, and of one between large modules.
const MAPS: usize = 8;
const LARGE_MAPS: usize = 1;

pub struct Homomorphisms {
    pub pair: Pair,
    pub hom: Hom,
}

/// The answer where Hom was counted from the summands, and so has no basis at hand.
pub struct CountedHomomorphisms {
    pub pair: Pair,
    pub group: HomGroup,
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
            details.push(phrases::more(group.rank() - shown).into());
        }
        let factors = phrases::cyclic_factors(group.orders());
        let summary = text!("{} the group {}, with {}", heading, factors, counted(group.rank(), "generator"));
        Ok(vec![summary.into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        require_room(&self.pair, self.hom.group().rank())?;
        Ok(with_maps(object, &self.hom))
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

impl Answer for CountedHomomorphisms {
    fn value(&self) -> Option<Value> {
        Some(self.group.order().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let heading = strong(text!("{}:", counted(self.group.order(), "homomorphism")));
        if self.group.factors.is_empty() {
            return Ok(vec![text!("{} only the zero map.", heading).into()]);
        }
        let note = aside(text!("They were counted between the indecomposable summands, so no map is shown."));
        Ok(vec![text!("{} the group {}.", heading, self.factors()).into(), Block::Indented(vec![note.into()])])
    }

    fn json(&self, object: Object) -> Result<Object> {
        require_room(&self.pair, self.group.factors.values().copied().max().unwrap_or(0))?;
        let hom = Hom::new(self.pair.left.value.representation(), self.pair.right.value.representation());
        require_room(&self.pair, hom.group().rank())?;
        Ok(with_maps(object, &hom))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "Hom turns direct sums into direct sums. So it is the sum, over each indecomposable summand of {} and \
             each of {}, of the maps between the two. That is the group {}.",
            self.pair.left.name(),
            self.pair.right.name(),
            self.factors()
        );
        Ok(vec![step(claim, [&self.pair.left, &self.pair.right].map(|module| format!("decompose {}", module.source)))])
    }
}

impl CountedHomomorphisms {
    fn factors(&self) -> Text {
        phrases::direct_sum(
            self.group.factors.iter().map(|(order, &count)| phrases::cyclic_power(order, count)).collect(),
        )
    }
}

/// Requires that so many maps fit in a line of JSON.
fn require_room(pair: &Pair, maps: usize) -> Result<()> {
    let entries = maps as u128 * pair.left.value.rank() as u128 * pair.right.value.rank() as u128;
    json::require_room(entries, pair.right.value.representation().group().modulus())
}

fn with_maps(object: Object, hom: &Hom) -> Object {
    object.field("orders", List(hom.group().orders())).field("maps", List(hom.maps().map(|map| json::map(&map))))
}
