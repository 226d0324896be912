//! A ring as the text that defines it.

use super::shape::Shape;
use super::structure::Structure;
use super::{Construction, Ring, Table};
use crate::algebra::wording::{listed, shortened};
use std::fmt;

/// The characters of a ring's definition that a message shows.
const SHOWN: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Message,
    TypingBack,
}

impl Ring {
    /// Text that defines the ring with no other name in it. An endomorphism ring is written as its table.
    pub fn definition(&self) -> String {
        self.written(Purpose::TypingBack)
    }

    fn written(&self, purpose: Purpose) -> String {
        let names = self.generator_names();
        match self.construction() {
            Construction::Scalars(scalars) => {
                scalars.definition(names.first().map(String::as_str).filter(|&name| name != "z"))
            }
            Construction::Extension(base, shape) => {
                let (whole, own) = (|| base.written(purpose), self.typed_names(base));
                let tight = || base.operand(purpose, matches!(base.construction(), Construction::Quotient(_)));
                match shape {
                    Shape::Central(_) => format!("{}[{}]", tight(), listed(own)),
                    Shape::Free(_) => format!("{}<{}>", tight(), listed(own)),
                    Shape::Group(group) => format!("{}[{}]", tight(), group.definition()),
                    Shape::Matrices(units) => {
                        format!("{}({}, {})", if units.triangular { "Tri" } else { "Mat" }, units.size, whole())
                    }
                    Shape::Paths(quiver) => {
                        format!("Path({})", listed([whole()].into_iter().chain(quiver.items(own))))
                    }
                }
            }
            Construction::Quotient(quotient) => {
                let relations = listed(quotient.relations.iter().map(|relation| self.display(relation)));
                format!(
                    "{}/({})",
                    quotient.base.operand(purpose, false),
                    if relations.is_empty() { "0" } else { &relations }
                )
            }
            Construction::Product(left, right) => {
                let is_quotient = matches!(right.construction(), Construction::Quotient(_));
                format!("{} * {}", left.written(purpose), right.operand(purpose, is_quotient))
            }
            Construction::Opposite(base) => format!("op({})", base.written(purpose)),
            Construction::Structure(structure) => match (structure, purpose == Purpose::TypingBack) {
                (Structure::Endomorphisms(module, _), in_full) if !in_full || self.table().is_err() => {
                    format!(
                        "End(a module of order {} over {})",
                        crate::algebra::limits::brief(&module.order()),
                        module.ring()
                    )
                }
                _ => self.written_table(self.table().expect("it was typed, or has been built")),
            },
        }
    }

    /// The definition, in brackets if it is a product or if `loose`.
    fn operand(&self, purpose: Purpose, loose: bool) -> String {
        let text = self.written(purpose);
        if loose || matches!(self.construction(), Construction::Product(..)) { format!("({text})") } else { text }
    }

    /// The generators after those of `base`, as they were typed: without the numbers that a clash gave them.
    fn typed_names(&self, base: &Self) -> &[String] {
        &self.0.generators.typed[base.generator_count()..]
    }

    fn written_table(&self, table: &Table) -> String {
        let (names, left) = (self.generator_names(), table.regular.actions());
        let orders = names.iter().zip(table.regular.group().orders()).map(|(name, order)| format!("{name}: {order}"));
        let pairs = (0..names.len()).flat_map(|i| (0..names.len()).map(move |j| (i, j)));
        let products = pairs.filter(|&(i, j)| left[i].first_nonzero(j, 0).is_some());
        let products = products
            .map(|(i, j)| format!("{}*{} = {}", names[i], names[j], self.display(&Table::combination(&left[i], j))));
        format!("table({})", listed([format!("[{}]", listed(orders))].into_iter().chain(products)))
    }
}

/// The definition, cut short for a message.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shortened(&self.written(Purpose::Message), SHOWN))
    }
}
