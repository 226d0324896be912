//! Whether two small rings or groups are isomorphic, by trying all images of the generators.

use crate::algebra::{Group, Module, Order, Ring};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural};
use crate::monitor;
use num_traits::ToPrimitive;

/// The largest orders that are searched.
const RING_ORDER: usize = 4_096;
const GROUP_ORDER: usize = 200;

fn too_large(things: &str, limit: usize) -> Error {
    Error::Limit(format!("mip compares {things} that are built differently only up to order {limit}"))
}

pub fn are_isomorphic_rings(source: &Ring, target: &Ring) -> Result<bool> {
    if source == target {
        return Ok(true);
    }
    if source.order()? != target.order()? || source.is_commutative()? != target.is_commutative()? {
        return Ok(false);
    }
    let order = match target.order()? {
        Order::Finite(order) => order.to_usize().filter(|&order| order <= RING_ORDER),
        _ => None,
    };
    let order = order.ok_or_else(|| too_large("rings", RING_ORDER))?;
    let regular = &target.table()?.regular;
    if regular.group().invariant_factors() != source.table()?.regular.group().invariant_factors() {
        return Ok(false);
    }
    let elements = target.elements(&regular.group().first_elements(order))?;
    let images: Vec<Matrix> = elements.iter().map(|element| element.matrix_on(regular)).collect();
    maps_onto(source, target, &images)
}

/// An isomorphism of groups is one of their group rings that takes the generators to elements of the group.
pub fn are_isomorphic_groups(source: &Group, target: &Group) -> Result<bool> {
    if source == target {
        return Ok(true);
    }
    if source.order()? != target.order()? || source.is_abelian() != target.is_abelian() {
        return Ok(false);
    }
    if target.order()? > Natural::from(GROUP_ORDER) {
        return Err(too_large("groups", GROUP_ORDER));
    }
    let scalars = Ring::residues(2u8.into());
    let target = scalars.group_ring(target)?;
    let regular = &target.table()?.regular;
    let mut images = vec![regular.group().identity()];
    let mut done = 0;
    while let Some(element) = images.get(done).cloned() {
        for generator in regular.actions() {
            let product = regular.group().apply(&element, generator);
            if !images.contains(&product) {
                images.push(product);
            }
        }
        done += 1;
    }
    maps_onto(&scalars.group_ring(source)?, &target, &images)
}

/// Whether some choice among `images`, which are left multiplications of `target`, satisfies the relations of
/// `source` and generates `target`.
fn maps_onto(source: &Ring, target: &Ring, images: &[Matrix]) -> Result<bool> {
    let table = target.table()?;
    let mut choice = vec![0; source.generator_names().len()];
    loop {
        monitor::checkpoint();
        let chosen = choice.iter().map(|&index| images[index].clone()).collect();
        match Module::from_integer_matrices(source, table.regular.group().orders().to_vec(), chosen) {
            Ok(module) if module.representation().spin(&table.one).order() == module.order() => return Ok(true),
            Ok(_) | Err(Error::Invalid(_)) => {}
            Err(error) => return Err(error),
        }
        let Some(place) = choice.iter().position(|index| index + 1 < images.len()) else { return Ok(false) };
        choice[..place].fill(0);
        choice[place] += 1;
    }
}
