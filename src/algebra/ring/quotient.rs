//! Quotient rings: by linear algebra in a table where there is one, and otherwise by a Gröbner basis.

use super::constructors::integer_relation;
use super::reordered::Reordered;
use super::{Construction, Pace, Ring, Table};
use crate::algebra::cosets::Cosets;
use crate::algebra::element::act;
use crate::algebra::groebner::{Basis, Cover, Effort, Outcome};
use crate::algebra::powers::{Powers, Size};
use crate::algebra::{Element, QuotientModule, Term, limits};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural};
use std::sync::OnceLock;

#[derive(Debug)]
pub struct Quotient {
    pub base: Ring,
    pub relations: Vec<Element>,
    pub steps: u64,
    quick: OnceLock<Result<Model>>,
    thorough: OnceLock<Result<Model>>,
}

/// A way to compute in a quotient.
#[derive(Debug)]
pub struct Model {
    pub size: Size,
    /// The ring under all the quotients.
    root: Ring,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Rules(Box<dyn Basis>),
    Linear(Box<Linear>),
    Reordered(Reordered),
}

/// A finite ring as a cover modulo its kernel.
#[derive(Debug)]
struct Linear {
    cover: Cover,
    cosets: Cosets,
    quotient: QuotientModule,
}

impl Linear {
    fn new(cover: Cover) -> Self {
        let cosets = Cosets::new(&cover.kernel);
        Self { quotient: cosets.quotient(&cover.module), cover, cosets }
    }

    /// Each row of the cover as the least sum of words that is equal to it in the quotient.
    fn elements(&self, vectors: &Matrix) -> Vec<Element> {
        let shortest = self.cosets.shortest(vectors);
        let word = |index: usize| self.cover.terms[index].coefficient.clone();
        (0..shortest.rows()).map(|row| Element::on_basis(&shortest, row, word)).collect()
    }

    fn table(&self) -> Table {
        let QuotientModule { module, projection, section } = &self.quotient;
        let one = module.group().apply(&self.cover.slots, projection);
        Table { regular: module.clone(), one, basis: self.elements(section) }
    }
}

impl Quotient {
    pub fn new(base: Ring, relations: Vec<Element>, steps: u64) -> Self {
        Self { base, relations, steps, quick: OnceLock::new(), thorough: OnceLock::new() }
    }

    /// The ring under all the quotients, over Z/n if an integer n is a relation, and all the relations.
    fn flattened(&self) -> (Ring, Vec<Element>) {
        let (mut root, mut layers) = (&self.base, vec![&self.relations[..]]);
        while let Construction::Quotient(inner) = root.construction() {
            layers.push(&inner.relations);
            root = &inner.base;
        }
        layers.reverse();
        let relations = layers.concat();
        (root.over_residues(&integer_relation(&relations)), relations)
    }

    pub fn model(&self, pace: Pace) -> Result<&Model> {
        let model = match self.quick.get_or_init(|| self.build(Pace::Quick)) {
            Err(_) if pace == Pace::Thorough => self.thorough.get_or_init(|| self.build(pace)),
            quick => quick,
        };
        model.as_ref().map_err(Error::clone)
    }

    fn build(&self, pace: Pace) -> Result<Model> {
        let (root, relations) = self.flattened();
        if !root.is_small(1)
            && let Some(reordered) = Reordered::new(&root, &relations, self.steps)
        {
            return Ok(Model { size: reordered.ring.size(pace)?, root, method: Method::Reordered(reordered) });
        }
        let by_table = root.is_small(1) || pace == Pace::Thorough && root.evident_rank().is_some();
        let cover = if let Some(table) = by_table.then(|| root.table().ok()).flatten() {
            let terms = table.basis.iter().map(|word| Term { coefficient: word.clone(), slot: 0 }).collect();
            let kernel = Cover::obstruction(&table.regular, &table.regular.group().zeros(0), &relations);
            Cover { terms, module: table.regular.clone(), slots: table.one.clone(), kernel }
        } else {
            let effort = Effort { steps: self.steps, quick: pace == Pace::Quick };
            match root.quotient(relations, self.steps).with_presentation(None, |ring| ring.complete(effort))? {
                Outcome::Closed { size, basis } => return Ok(Model { size, root, method: Method::Rules(basis) }),
                Outcome::Covered(cover) => *cover,
            }
        };
        let linear = Linear::new(cover);
        let size = Size::Finite(Powers::of(linear.quotient.module.group().orders()));
        Ok(Model { size, root, method: Method::Linear(Box::new(linear)) })
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.relations == other.relations
    }
}

impl Model {
    pub fn characteristic(&self) -> Result<Natural> {
        match &self.method {
            Method::Rules(basis) => Ok(basis.characteristic()),
            Method::Linear(linear) => Ok(linear.quotient.module.group().exponent().clone()),
            Method::Reordered(reordered) => reordered.ring.characteristic(),
        }
    }

    pub fn has_unique_normal_forms(&self, pace: Pace) -> Result<bool> {
        match &self.method {
            Method::Rules(basis) => Ok(self.size != Size::Infinite || !basis.may_be_incomplete()),
            Method::Linear(_) => Ok(true),
            Method::Reordered(reordered) => reordered.ring.has_unique_normal_forms(pace),
        }
    }

    /// The element as a sum of least words.
    pub fn reduce(&self, element: &Element) -> Result<Element> {
        match &self.method {
            Method::Rules(basis) => basis.reduce(element),
            Method::Reordered(reordered) => reordered.normal_form(element),
            Method::Linear(linear) => {
                Ok(linear.elements(&act(&linear.cover.module, element, &linear.cover.slots)).remove(0))
            }
        }
    }

    /// Rules know the last vertex of a quiver only as 1 less the others, so the root ring has the last word.
    pub fn normal_form(&self, element: &Element) -> Result<Element> {
        Ok(self.root.tidied(self.reduce(element)?))
    }

    /// The ring is finite, with these factors in its order.
    pub fn table(&self, order: &Powers) -> Result<Table> {
        let table = match &self.method {
            Method::Rules(basis) => {
                limits::within(&order.length(), limits::TABLE_RANK, "the table of this ring", "additive generators")?;
                Linear::new(basis.cover()?).table()
            }
            Method::Linear(linear) => linear.table(),
            Method::Reordered(reordered) => reordered.table()?,
        };
        Ok(Table { basis: table.basis.into_iter().map(|element| self.root.tidied(element)).collect(), ..table }
            .separated())
    }
}
