mod constructions;
mod modules;

use super::*;
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::*;
use crate::algebra::{Module, Ring};
use crate::linalg::Random;
use num_traits::Pow;

fn named(n: usize) -> Vec<Group> {
    let families = [Group::cyclic, Group::dihedral, Group::quaternion, Group::symmetric, Group::alternating];
    families.iter().filter_map(|family| family(&n.into()).ok()).collect()
}

fn unnamed(generators: Vec<Permutation>) -> Group {
    let names = (0..generators.len()).map(|index| format!("g{index}")).collect();
    Group::new(Origin::Permutations, names, Points { degree: generators[0].degree(), generators })
}

fn random_group(degree: usize, random: &mut Random) -> Group {
    let generator = |_| {
        let (images, moved) = (random.permutation(degree), 1 + random.index(degree));
        Permutation::from_cycles(degree, &[images[..moved].to_vec()])
    };
    unnamed((0..2 + degree % 2).map(generator).collect())
}

/// The order of the group that some relations present, by a Gröbner basis of its group ring.
fn assert_presents(group: &Group, relations: Vec<Element>) {
    let ring = field(2).free_algebra(group.generator_names()).unwrap().quotient(relations, DEFAULT_STEPS);
    assert_eq!(ring.finite_order(), Pow::pow(natural(2), group.order().unwrap()), "{}", group.definition());
    let points = Module::permutation(&field(2).group_ring(group).unwrap()).unwrap();
    assert!(Module::from_free_matrices(&ring, group.degree(), points.representation().actions().to_vec()).is_ok());
}

#[test]
fn orders_by_formula_and_by_chain_agree() {
    for group in (1..=12).flat_map(named) {
        assert_eq!(group.order(), unnamed(group.generators().to_vec()).order(), "{}", group.definition());
    }
}

#[test]
fn the_chain_counts_the_elements() {
    let mut random = Random::new(3);
    for round in 0..100 {
        let group = random_group(2 + round % 6, &mut random);
        assert_eq!(group.order().unwrap(), group.listing().elements.len().into(), "{}", group.definition());
    }
}

#[test]
fn relations_present_the_group() {
    for group in (1..=6).flat_map(named).chain([8, 12].map(|n| Group::quaternion(&natural(n)).unwrap())) {
        assert_presents(&group, group.relations().unwrap());
    }
    let mut random = Random::new(4);
    for round in 0..20 {
        let group = random_group(3 + round % 2, &mut random);
        assert_presents(&group, group.relations().unwrap());
        assert_presents(&group, [group.generator_orders(), group.chain().unwrap().relations()].concat());
    }
}

#[test]
fn matrices_are_checked_against_a_group_that_is_never_listed() {
    for group in [11, 12].into_iter().flat_map(named).flat_map(|group| [unnamed(group.generators().to_vec()), group]) {
        let ring = residues(4).group_ring(&group).unwrap();
        let check = |ring: &Ring, matrices| Module::from_free_matrices(ring, group.degree(), matrices);
        let mut matrices = Module::permutation(&ring).unwrap().representation().actions().to_vec();
        assert!(check(&ring, matrices.clone()).is_ok(), "{}", group.definition());
        if group.order().unwrap() > natural(1000) {
            // A conjugate of b has the same order, but is not where it should be.
            let mut swapped: Vec<usize> = (0..group.degree()).collect();
            swapped.swap(1, 5);
            matrices[1] = matrices[1].select_rows(&swapped).select_columns(&swapped);
            assert!(check(&ring, matrices).unwrap_err().to_string().contains("fails"), "{}", group.definition());
        }
    }
}

#[test]
fn cycles_compose_like_functions() {
    let typed = |cycles: &[&[usize]]| {
        let cycles = cycles.iter().map(|cycle| cycle.iter().copied().map(natural).collect()).collect();
        Group::generated(vec![NamedPermutation { name: "a".to_owned(), cycles }]).map(|group| group.definition())
    };
    assert_eq!(typed(&[&[1, 2], &[2, 3]]).unwrap(), "<a = (1,2,3)>");
    assert_eq!(typed(&[&[1, 3, 2], &[5]]).unwrap(), "<a = (1,3,2)(5)>");
    assert!(typed(&[&[1, 2, 1]]).unwrap_err().to_string().contains("point 1 twice"));
    assert!(typed(&[&[0, 1]]).unwrap_err().to_string().contains("counted from 1"));
}
