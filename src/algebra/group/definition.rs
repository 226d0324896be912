//! A group as the text that defines it, and in words.

use super::chain::Chain;
use super::linear::Linear;
use super::named::Name;
use super::subgroup::Embedded;
use super::{Group, Origin};
use crate::algebra::limits;
use crate::algebra::wording::{counted, listed, shortened};
use std::fmt;

impl Group {
    /// What its elements are, as the end of a sentence.
    pub fn kind(&self) -> String {
        match (&self.0.origin, self.linear()) {
            (_, Some(linear)) => {
                let modulo = if linear.is_projective() { ", modulo scalars" } else { "" };
                format!("made of {0} × {0} matrices over {1}{modulo}", linear.size(), linear.scalars())
            }
            (Origin::Presented(_), _) => "given by a presentation".to_owned(),
            (Origin::Subgroup(embedded), _) if self.rests_on_presentation() => format!("inside {}", embedded.whole),
            (Origin::Product(product), _)
                if !product.factors.iter().all(Self::is_of_permutations) || self.points().is_err() =>
            {
                format!("the product of {} groups", product.factors.len())
            }
            _ => format!("permuting {}", counted(self.degree(), "point", "points")),
        }
    }

    /// How its order is known, as the end of a sentence.
    pub fn order_reason(&self) -> String {
        let product = |factors: Vec<String>| shortened(&factors.join(" * "), 200);
        match &self.0.origin {
            Origin::Named(_) | Origin::Linear(Linear { name: Some(_), .. }) => format!("the formula for {self}"),
            Origin::Presented(_) => "the number of cosets of the trivial subgroup, in a table that closed".to_owned(),
            Origin::Subgroup(Embedded { order: Some(_), .. }) => {
                "the largest power of the prime that divides the order of the group that it was taken from".to_owned()
            }
            Origin::Product(own) => {
                let orders = own.factors.iter().filter_map(|factor| factor.order().ok()).map(|it| limits::brief(&it));
                format!("the product of the orders of its factors, {}", product(orders.collect()))
            }
            _ if self.generator_count() == 1 => "the order of its one generator".to_owned(),
            _ => {
                let lengths = self.chain().into_iter().flat_map(Chain::orbit_lengths).map(|length| length.to_string());
                let lengths = product(lengths.collect());
                format!(
                    "the product of the orbit lengths along a chain of point stabilisers, {}",
                    if lengths.is_empty() { "1" } else { &lengths }
                )
            }
        }
    }

    /// Text that defines the group.
    pub fn definition(&self) -> String {
        match &self.0.origin {
            Origin::Named(Name { family, n }) => format!("{family:?}({n})"),
            Origin::Linear(Linear { name: Some(name), .. }) => name.written(),
            Origin::Product(product) => product.written(),
            Origin::Subgroup(Embedded { whole, written, .. }) => {
                format!("subgroup({}, {})", whole.operand(), listed(written))
            }
            Origin::Permutations | Origin::Presented(_) | Origin::Linear(_) => self.generators_written(),
        }
    }

    /// The definition, in brackets if it ends in `over` and a ring.
    pub fn operand(&self) -> String {
        match &self.0.origin {
            Origin::Linear(Linear { name: None, .. }) => format!("({})", self.definition()),
            _ => self.definition(),
        }
    }

    /// What the generators are: `<a = (1,2,3), b = (1,2)>`, or the same with matrices or relators.
    pub fn generators_written(&self) -> String {
        let names = self.generator_names();
        match &self.0.origin {
            Origin::Presented(presentation) => presentation.written(names),
            Origin::Linear(linear) => linear.written(names),
            Origin::Subgroup(Embedded { written, .. }) => {
                format!("<{}>", listed(names.iter().zip(written).map(|(name, value)| format!("{name} = {value}"))))
            }
            Origin::Product(product)
                if !product.factors.iter().all(Self::is_of_permutations) || self.points().is_err() =>
            {
                format!("<{}>", listed(names))
            }
            Origin::Permutations | Origin::Named(_) | Origin::Product(_) => self.cycles_written(),
        }
    }

    /// Whether its elements are typed as permutations, and in no other way but words.
    pub fn is_of_permutations(&self) -> bool {
        !self.rests_on_presentation() && self.linear().is_none()
    }

    fn cycles_written(&self) -> String {
        // A cycle of length 1 keeps the last point when nothing moves it.
        let last = self.degree().checked_sub(1);
        let mut idle = last.filter(|&last| self.generators().iter().all(|generator| generator.image(last) == last));
        let generators = self.0.names.iter().zip(self.generators()).map(|(name, generator)| {
            let cycles = generator.cycles().into_iter().chain(idle.take().map(|last| vec![last]));
            let cycles = cycles.map(|cycle| listed(cycle.iter().map(|point| point + 1)).replace(' ', ""));
            format!("{name} = ({})", cycles.collect::<Vec<_>>().join(")("))
        });
        format!("<{}>", listed(generators))
    }
}

/// The definition, cut short for a message.
impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shortened(&self.definition(), 100))
    }
}
