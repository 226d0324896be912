use super::*;
use crate::linalg::testing::{closure, elements, random_group, random_map};
use crate::linalg::{Modulus, Random, inverse};
use num_integer::Integer;
use num_traits::Pow;

fn small_cases(mut check: impl FnMut(&AbelianGroup, &mut Random)) {
    let mut random = Random::new(1);
    for exponent in [1, 2, 4, 6, 8, 9, 12, 30, 36] {
        for _ in 0..40 {
            let group = random_group(exponent, if exponent < 10 { 4 } else { 2 }, &mut random);
            check(&group, &mut random);
        }
    }
}

fn some_elements(group: &AbelianGroup, random: &mut Random) -> Matrix {
    let factor = Natural::from(1 + random.index(3));
    group.reduce(group.random_elements(random.index(4), random).scaled(&factor))
}

#[test]
fn spans_and_intersections_agree_with_brute_force() {
    small_cases(|group, random| {
        let (a, b) = (some_elements(group, random), some_elements(group, random));
        let (left, right) = (Subgroup::span(group, &a), Subgroup::span(group, &b));
        let (in_left, in_right) = (closure(group, &a), closure(group, &b));
        assert_eq!(left.order(), in_left.len().into());
        assert!(in_right.iter().all(|element| left.contains(element) == in_left.contains(element)));
        let common = in_left.iter().filter(|element| in_right.contains(element)).count();
        assert_eq!(left.intersection(&right).order(), common.into());
        assert_eq!(left.sum(&right).order() * common, (in_left.len() * in_right.len()).into());
    });
}

#[test]
fn the_howell_form_depends_only_on_the_subgroup() {
    small_cases(|group, random| {
        let generators = some_elements(group, random);
        let mut rebuilt = Subgroup::zero(group);
        let members = closure(group, &generators);
        random.permutation(members.len()).into_iter().for_each(|index| _ = rebuilt.insert(&members[index]));
        assert_eq!(rebuilt.generators(), Subgroup::span(group, &generators).generators());
    });
}

#[test]
fn kernels_and_inverses_agree_with_brute_force() {
    small_cases(|source, random| {
        let target = if random.index(2) == 0 { source.clone() } else { random_group(24, 3, random) };
        let map = random_map(source, &target, random);
        assert_eq!(target.ill_defined_row(source, &map), None);
        let killed: Vec<Matrix> = elements(source).into_iter().filter(|x| target.apply(x, &map).is_zero()).collect();
        let found = kernel(source, &target, &map);
        assert_eq!(found.order(), killed.len().into());
        assert!(killed.iter().all(|element| found.contains(element)));
        let back = inverse(source, &target, &map);
        assert_eq!(back.is_some(), killed.len() == 1 && source.order() == target.order());
        assert!(back.is_none_or(|back| source.apply(&map, &back) == source.identity()));
    });
}

#[test]
fn invariant_factors_count_the_torsion() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let group = random_group(360, 7, &mut random);
        let chain = group.invariant_factors();
        assert!(chain.windows(2).all(|pair| pair[1].is_multiple_of(&pair[0])));
        for multiple in [2u32, 4, 8, 3, 9, 5].map(Natural::from) {
            let torsion = |orders: &[Natural]| orders.iter().map(|order| order.gcd(&multiple)).product::<Natural>();
            assert_eq!(torsion(&chain), torsion(group.orders()));
        }
    }
}

/// The basis is independent and spans; the quotient kills just the subgroup.
fn check_basis_and_quotient(subgroup: &Subgroup, generators: &Matrix) {
    let (group, basis, quotient) = (subgroup.ambient(), subgroup.basis(), subgroup.quotient());
    assert_eq!(group.ill_defined_row(&basis.group, &basis.inclusion), None);
    assert_eq!(basis.group.order(), subgroup.order());
    assert_eq!(group.apply(&subgroup.coordinates(&basis, generators), &basis.inclusion), *generators);
    assert_eq!(quotient.group.ill_defined_row(group, &quotient.projection), None);
    assert_eq!(quotient.group.order() * subgroup.order(), group.order());
    assert!(quotient.group.apply(generators, &quotient.projection).is_zero());
    assert_eq!(quotient.group.apply(&quotient.section, &quotient.projection), quotient.group.identity());
}

#[test]
fn bases_and_quotients_of_small_subgroups() {
    small_cases(|group, random| {
        let generators = some_elements(group, random);
        check_basis_and_quotient(&Subgroup::span(group, &generators), &generators);
    });
}

#[test]
fn large_spans_in_every_storage() {
    let mut random = Random::new(3);
    let cases = [(2u32, 1u32, 150), (3, 1, 70), (2, 3, 70), (6, 2, 50), (2, 64, 24), (10, 9, 24), (6, 40, 10)];
    for (base, power, rank) in cases {
        let modulus = Modulus::new(Pow::pow(Natural::from(base), power));
        let group = AbelianGroup::free(&modulus, rank);
        let mut seeds = group.random_elements(rank / 3, &mut random);
        seeds.append(&group.random_elements(rank / 3, &mut random).scaled(&base.into()));
        let generators = Matrix::random(&modulus, 2 * rank, seeds.rows(), &mut random).product(&seeds);
        let (mut at_once, mut singly) = (Subgroup::zero(&group), Subgroup::zero(&group));
        let needed = at_once.insert(&generators);
        generators.each_row().for_each(|row| _ = singly.insert(&row));
        assert_eq!(at_once.generators(), singly.generators());
        assert_eq!(at_once, Subgroup::span(&group, &generators.select_rows(&needed)));
        assert!(at_once.insert(&generators).is_empty());
        check_basis_and_quotient(&at_once, &generators);
    }
}
