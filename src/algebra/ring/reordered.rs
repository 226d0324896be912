//! Extensions commute with each other, so one that no relation mentions can be taken last:
//! `B[G][x]/(x^2)` is `(B[x]/(x^2))[G]`, whose order and table then need no Gröbner basis of the group ring.

use super::shape::Shape;
use super::{Construction, Generators, Ring, Table};
use crate::algebra::{Element, Representation};
use crate::error::Result;

/// A quotient ring, built again with its generators in another order.
#[derive(Debug)]
pub struct Reordered {
    pub ring: Ring,
    /// Which generator of the quotient each one of `ring` is.
    original: Vec<usize>,
    /// The inverse of `original`.
    position: Vec<usize>,
}

impl Reordered {
    /// root/(relations), if one of the outer extensions of `root` is left alone by the relations.
    pub fn new(root: &Ring, relations: &[Element], steps: u64) -> Option<Self> {
        let (mut ring, mut above) = (root, Vec::new());
        let (base, idle) = loop {
            let Construction::Extension(base, shape) = ring.construction() else {
                return None;
            };
            let own = base.generator_count()..ring.generator_count();
            if !relations.iter().any(|relation| relation.mentions(&own)) {
                break (base, shape);
            }
            above.push(shape);
            ring = base;
        };
        let (start, end) = (base.generator_count(), ring.generator_count());
        let original: Vec<usize> = (0..start).chain(end..root.generator_count()).chain(start..end).collect();
        let mut position = vec![0; original.len()];
        original.iter().enumerate().for_each(|(index, &generator)| position[generator] = index);
        let extend = |base: Ring, shape: &Shape| {
            let generators = &original[..base.generator_count() + shape.generator_count()];
            let names = generators.iter().map(|&generator| root.generator_names()[generator].clone()).collect();
            Ring::new(Construction::Extension(base, shape.clone()), Generators::chosen(names).into())
        };
        let relations = relations.iter().map(|relation| renumbered(relation, &position)).collect();
        let ring = extend(above.into_iter().rfold(base.clone(), extend).quotient(relations, steps), idle);
        Some(Self { ring, original, position })
    }

    pub fn normal_form(&self, element: &Element) -> Result<Element> {
        Ok(renumbered(&self.ring.normal_form(&renumbered(element, &self.position))?, &self.original))
    }

    pub fn table(&self) -> Result<Table> {
        let Table { regular, one, basis } = self.ring.tabulate()?;
        let actions = self.position.iter().map(|&index| regular.actions()[index].clone()).collect();
        let basis = basis.iter().map(|element| renumbered(element, &self.original)).collect();
        Ok(Table { regular: Representation::new(regular.group().clone(), actions), one, basis })
    }
}

fn renumbered(element: &Element, numbers: &[usize]) -> Element {
    element.substituted(|index| Element::generator(numbers[index]))
}
