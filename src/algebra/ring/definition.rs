//! A ring as the text that defines it.

use super::shape::Shape;
use super::structure::Structure;
use super::{Construction, Ring, Table};
use crate::algebra::Representation;
use crate::algebra::wording::{listed, shortened};
use crate::linalg::Matrix;
use std::fmt;

/// The characters of a ring's definition that a message shows.
const SHOWN: usize = 100;
/// The most terms in all the products of a table that is written out. With more it would not fit in a statement.
const TABLE_TERMS: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Message,
    TypingBack,
}

impl Ring {
    /// Text that defines the ring with no other name in it. An endomorphism ring is written as its table, if that is short.
    pub fn definition(&self) -> String {
        self.written(Purpose::TypingBack)
    }

    /// For a message, as it stands before `[x]`.
    pub fn as_operand(&self) -> String {
        shortened(&self.operand(Purpose::Message, matches!(self.construction(), Construction::Quotient(_))), SHOWN)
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
            Construction::Structure(Structure::Endomorphisms { ring, module, .. }) if purpose == Purpose::Message => {
                format!("End(a module of order {} over {ring})", crate::algebra::limits::brief(&module.order()))
            }
            Construction::Structure(Structure::Endomorphisms { ring, module, .. }) if !self.has_short_table() => {
                format!("End({} over {})", ring.module_definition(module), ring.definition())
            }
            Construction::Structure(_) => self.written_table(self.table().expect("it was typed, or has been built")),
        }
    }

    fn has_short_table(&self) -> bool {
        let terms = |matrix: &Matrix| (0..matrix.rows()).map(|row| matrix.support(row).count()).sum::<usize>();
        self.table().is_ok_and(|table| table.regular.actions().iter().map(terms).sum::<usize>() <= TABLE_TERMS)
    }

    /// Text that defines a module over this ring, on the same additive generators.
    pub fn module_definition(&self, module: &Representation) -> String {
        if module.rank() == 0 {
            return "0".to_owned();
        }
        let row = |matrix: &Matrix, row: usize| format!("[{}]", listed(matrix.row_entries(row)));
        let matrices = self.generator_names().iter().zip(module.actions()).map(|(name, action)| {
            let typed = action.transpose();
            format!("{name} = [{}]", listed((0..module.rank()).map(|index| row(&typed, index))))
        });
        format!("action({})", listed([format!("[{}]", listed(module.group().orders()))].into_iter().chain(matrices)))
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
