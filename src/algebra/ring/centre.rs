//! The centre of a ring.

use super::shape::Shape;
use super::structure::Structure;
use super::{Construction, Generators, Ring, Table};
use crate::algebra::{Element, Representation, Spinning, limits};
use crate::error::Result;
use crate::linalg::{Matrix, Subgroup, kernel};
use crate::monitor::{checkpoint, stage};

pub struct Centre {
    pub ring: Ring,
    /// What each generator of `ring` is in the whole ring.
    pub generators: Vec<Element>,
}

/// The centre as a module over itself, inside the ring's table.
pub struct CentralTable {
    pub regular: Representation,
    pub one: Matrix,
    pub inclusion: Matrix,
}

impl Ring {
    /// A commutative ring is its own centre, and that of a matrix ring is the centre of its entries.
    /// Any other is a table on the generators `c1`, `c2`, ….
    pub fn centre(&self) -> Result<Centre> {
        if self.is_commutative()? {
            let generators = (0..self.generator_count()).map(Element::generator).collect();
            return Ok(Centre { ring: self.clone(), generators });
        }
        match self.construction() {
            Construction::Extension(base, Shape::Matrices(_)) => return base.centre(),
            Construction::Opposite(base) => {
                let centre = base.centre()?;
                return Ok(Centre { generators: Element::moved(&centre.generators, 0, true), ..centre });
            }
            _ => {}
        }
        let CentralTable { regular, one, inclusion } = self.central_table()?;
        let names = Generators::brought((1..=regular.rank()).map(|index| format!("c{index}")));
        let basis = (0..regular.rank()).map(Element::generator).collect();
        let table = Structure::Typed(Table { regular, one, basis });
        Ok(Centre {
            ring: Self::new(Construction::Structure(table), names.into()),
            generators: self.elements(&inclusion)?,
        })
    }

    /// The centre, on which the generators of a commutative ring act, or else its own additive generators.
    pub fn central_table(&self) -> Result<CentralTable> {
        let table = self.table()?;
        let regular = &table.regular;
        let group = regular.group();
        if self.is_commutative()? {
            return Ok(CentralTable { regular: regular.clone(), one: table.one.clone(), inclusion: group.identity() });
        }
        stage("centre of the ring");
        let words = Spinning::new(regular, &table.one);
        // x·y for each row x.
        let times =
            |rows: &Matrix, right: &Matrix| group.apply(&rows.product(words.section()), &words.replay(regular, right));
        let mut central = Subgroup::whole(group).basis();
        for generator in 0..self.generator_count() {
            checkpoint();
            let from_right = times(&central.inclusion, &regular.act(generator, &table.one));
            let commutators = group.reduce(regular.act(generator, &central.inclusion).difference(&from_right));
            if !commutators.is_zero() {
                let commuting = kernel(&central.group, group, &commutators).spanning_rows();
                central = Subgroup::span(group, &group.apply(&commuting, &central.inclusion)).basis();
            }
        }
        let centre = Subgroup::span(group, &central.inclusion);
        let basis = centre.basis();
        limits::table_rank(&basis.group.rank().into(), basis.group.rank(), basis.group.modulus())?;
        let action = |factor: Matrix| centre.coordinates(&basis, &times(&basis.inclusion, &factor));
        let regular = Representation::new(basis.group.clone(), basis.inclusion.each_row().map(action).collect());
        Ok(CentralTable { regular, one: centre.coordinates(&basis, &table.one), inclusion: basis.inclusion })
    }
}
