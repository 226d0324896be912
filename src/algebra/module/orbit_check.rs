//! A short proof that matrices satisfy a group's relations, where the module is about as large as the group.
//!
//! Give v its value under the first word of each element g. If each generator s takes the value at g to that at s·g,
//! then the group acts on the span of those values. If a few such spans make up the module, it acts on the module.

use crate::algebra::{Group, Representation};
use crate::linalg::{Matrix, Random, Subgroup};

/// Below this rank the relations themselves take no time.
const LARGE_RANK: usize = if cfg!(test) { 6 } else { 600 };
/// The most products of whole matrices that the orbits may cost. A presentation takes some thirty.
const PRODUCTS: usize = 12;
/// The vectors whose orbits are followed together.
const VECTORS: usize = 2;

/// Whether the matrices from number `first` on are shown to be an action of the group. False proves nothing.
pub fn group_acts(group: &Group, module: &Representation, first: usize) -> bool {
    let generators = module.actions().len() - first;
    let order = group.order_if_quick().and_then(|order| usize::try_from(order).ok()).unwrap_or(usize::MAX);
    let rounds = (PRODUCTS * module.rank() / (VECTORS * generators.max(1))) / order;
    if module.rank() < LARGE_RANK || generators < 2 || (VECTORS * rounds).saturating_mul(order) < module.rank() {
        return false;
    }
    let Some(products) = group.cayley_graph() else { return false };
    let mut span = Subgroup::zero(module.group());
    let mut random = Random::new(0);
    for _ in 0..rounds {
        let vectors = module.group().random_elements(VECTORS, &mut random);
        let Some(orbits) = orbits(module, first, &products, &vectors) else { return false };
        span.insert(&orbits);
        if span.is_whole() {
            return true;
        }
    }
    false
}

/// The values of the vectors at every element, if they agree with the Cayley graph, whose elements are in the order of
/// their distance from 1.
fn orbits(module: &Representation, first: usize, products: &[Vec<usize>], vectors: &Matrix) -> Option<Matrix> {
    let order = products[0].len();
    let rows = |elements: std::ops::Range<usize>| VECTORS * elements.start..VECTORS * elements.end;
    let mut values = module.group().zeros(VECTORS * order);
    values.copy_rows(0, vectors, rows(0..1));
    let mut is_known = vec![false; order];
    is_known[0] = true;
    let mut layer = 0..1;
    while !layer.is_empty() {
        let mut end = layer.end;
        for (generator, products) in products.iter().enumerate() {
            let images = module.act(first + generator, &values.row_range(rows(layer.clone())));
            for (index, &product) in products[layer.clone()].iter().enumerate() {
                let image = images.row_range(rows(index..index + 1));
                if !std::mem::replace(&mut is_known[product], true) {
                    values.copy_rows(VECTORS * product, &image, rows(0..1));
                    end += 1;
                } else if values.row_range(rows(product..product + 1)) != image {
                    return None;
                }
            }
        }
        layer = layer.end..end;
    }
    Some(values)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Module, Ring};

    #[test]
    fn it_accepts_a_regular_module_and_no_change_of_one_entry() {
        let group = Group::symmetric(&4u8.into()).unwrap();
        for modulus in [3u8, 4] {
            let ring = Ring::residues(modulus.into()).group_ring(&group).unwrap();
            let module = Module::free(&ring, 1).unwrap().representation().clone();
            assert!(group_acts(&group, &module, 0));
            let mut random = Random::new(1);
            for _ in 0..40 {
                let mut actions = module.actions().to_vec();
                let [action, row, column] = [2, 24, 24].map(|bound| random.index(bound));
                let entry = actions[action].get(row, column) + 1u8;
                actions[action].set(row, column, &entry);
                assert!(!group_acts(&group, &Representation::new(module.group().clone(), actions), 0));
            }
        }
    }
}
