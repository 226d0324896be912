//! The solvers against brute force, and against each other.

use super::*;
use crate::algebra::testing::*;
use crate::algebra::{Hom, HomSampler, Representation, Spinning};
use crate::linalg::testing::{closure, elements};
use crate::linalg::{Matrix, Modulus, Natural, Random, Subgroup};
use num_traits::Pow;

const METHODS: [Method; 3] = [Method::Auto, Method::Splitter, Method::SideExit];

fn are_isomorphic(left: &Representation, right: &Representation, method: Method) -> bool {
    matches!(isomorphism(left, right, method, &mut Trace::new(true)).unwrap(), Verdict::Isomorphic(_))
}

fn summand_order(left: &Representation, right: &Representation, method: Method) -> Natural {
    common_summand(left, right, method, &mut Trace::new(true)).unwrap().order()
}

/// The order of the image of a high power of an endomorphism.
fn stable_order(module: &Representation, map: &Matrix) -> usize {
    closure(module.group(), &module.group().reduce(map.power(&16u8.into()))).len()
}

#[test]
fn isomorphisms_summands_and_splitters_agree_with_brute_force() {
    for_small_pairs(150, 12, |left, right| {
        let (maps, backs) = (all_homomorphisms(left, right), all_homomorphisms(right, left));
        let largest_through = |map: &Matrix| {
            let composites: std::collections::HashSet<Matrix> =
                backs.iter().map(|back| left.group().apply(map, back)).collect();
            composites.iter().map(|composite| stable_order(left, composite)).max().unwrap()
        };
        let sizes: Vec<usize> = maps.iter().map(largest_through).collect();
        let largest = Natural::from(*sizes.iter().max().unwrap());
        for method in METHODS {
            assert_eq!(summand_order(left, right, method), largest);
            assert_eq!(are_isomorphic(left, right, method), largest == left.order() && largest == right.order());
        }
        for (map, size) in maps.iter().zip(sizes).step_by(1 + maps.len() / 8) {
            assert_eq!(splitter(left, right, map, &mut Trace::new(true)).unwrap().is_some(), size > 1);
        }
    });
}

#[test]
fn the_methods_agree_and_every_difference_has_a_witness() {
    for_small_pairs(300, 1 << 20, |left, right| {
        let [auto, splitter, side_exit] = METHODS.map(|method| are_isomorphic(left, right, method));
        assert!(auto == splitter && auto == side_exit);
        assert!(METHODS.iter().all(|&method| are_isomorphic(left, &left.scrambled(3), method)));
        assert_eq!(summand_order(left, right, Method::Auto), summand_order(left, right, Method::Splitter));
        // Doubled, they are too large for the default method to hand straight to the paper's.
        let [left_twice, right_twice] = [left, right].map(|module| module.power(2).scrambled(2));
        assert_eq!(are_isomorphic(&left_twice, &right_twice, Method::Auto), auto);
        let twice = summand_order(&left_twice, &right_twice, Method::Auto);
        assert_eq!(twice, Pow::pow(summand_order(left, right, Method::Splitter), 2u8));
        let found = witness(left, right).unwrap();
        assert_eq!(found.is_none(), auto);
        assert!(found.is_none_or(|found| found.maps_from_source != found.maps_from_target));
        assert_eq!(simplest_difference(left, right).unwrap().is_none(), auto);
    });
}

/// The least number of generators, by growing the set of submodules that k elements generate.
fn generators_needed(module: &Representation) -> usize {
    let cyclic: Vec<Subgroup> = elements(module.group()).iter().map(|element| module.spin(element)).collect();
    let (mut reached, mut count) = (vec![Subgroup::zero(module.group())], 0);
    while !reached.iter().any(Subgroup::is_whole) {
        let mut seen = std::collections::HashSet::new();
        let sums = reached.iter().flat_map(|known| cyclic.iter().map(|next| known.sum(next)));
        reached = sums.filter(|sum| seen.insert(sum.generators())).collect();
        count += 1;
    }
    count
}

fn proved_generators(module: &Representation, method: Method) -> usize {
    let found = least_generators(module, method, &mut Trace::new(true)).unwrap();
    let count = found.elements.rows();
    assert_eq!(found.witness.is_some(), count > 0);
    assert!(
        found.witness.is_none_or(|witness| Hom::new(module, &witness).order() > Pow::pow(witness.order(), count - 1))
    );
    count
}

#[test]
fn generators_agree_with_brute_force() {
    for_small_pairs(150, 48, |module, _| {
        let expected = generators_needed(module);
        assert!(METHODS.iter().all(|&method| proved_generators(module, method) == expected));
    });
}

#[test]
fn generators_need_no_factoring() {
    let mut random = Random::new(6);
    let modulus = Modulus::new(((1u128 << 61) - 1) * ((1 << 31) - 1) * 6);
    let module = generic_module(&modulus, 2, 2, &mut random).power(3).scrambled(1);
    assert_eq!(proved_generators(&module, Method::Auto), proved_generators(&module, Method::SideExit));
}

/// The image of the free algebra in End(M), as its regular module and its 1.
fn image_ring(module: &Representation) -> (Representation, Matrix) {
    let (power, one) = (module.power(module.rank()), module.group().identity().flattened());
    let span = power.spin(&one);
    (power.submodule(&span).module, span.coordinates(&span.basis(), &one))
}

#[test]
fn nilpotent_ideals_are_those_whose_elements_all_are() {
    let mut random = Random::new(7);
    for_small_pairs(150, 16, |module, _| {
        let (regular, one) = image_ring(module);
        let (group, ring) = (regular.group(), Spinning::new(&regular, &one));
        let is_nil = |ideal: &Subgroup| {
            closure(group, &ideal.generators())
                .iter()
                .all(|element| stable_order(&regular, &ring.extend(&regular, element)) == 1)
        };
        if regular.order() <= 256u32.into() {
            let ideal = regular.spin(&group.random_elements(1, &mut random));
            let found = nilpotent(&regular, &one, &ideal, &mut Trace::new(true)).unwrap();
            assert_eq!(matches!(found, Nilpotency::Nilpotent { .. }), is_nil(&ideal));
            let found = approximation(&regular, &one, module, &mut Trace::new(true)).unwrap();
            let quotient: Natural = found.candidates.iter().map(|it| Pow::pow(it.group.order(), it.a)).product();
            assert!(is_nil(&found.ideal) && quotient * found.ideal.order() == regular.order());
            let needed = found.candidates.iter().map(|it| it.c.div_ceil(it.a)).max();
            assert_eq!(needed.unwrap_or(0), generators_needed(module));
        }
    });
}

#[test]
fn large_sums_cancel_summand_by_summand() {
    let mut random = Random::new(8);
    for (index, exponent) in EXPONENTS.into_iter().enumerate() {
        let pieces: Vec<Representation> = (0..3).map(|_| random_module(exponent, 3, index % 3, &mut random)).collect();
        let shared = Representation::direct_sum(index % 3, &[&pieces[0].power(14), &pieces[1].power(9)]);
        let big = generic_module(&Modulus::new(exponent), 5, index % 3, &mut random);
        let (left, right) = (mixed_sum(&[&shared, &big], &mut random), mixed_sum(&[&shared, &pieces[2]], &mut random));
        let expected = shared.order() * summand_order(&big, &pieces[2], Method::Splitter);
        assert_eq!(summand_order(&left, &right, Method::Auto), expected);
        assert!(are_isomorphic(&left, &left.scrambled(1), Method::Auto));
    }
}

/// A module over GF(p^k)<a, b> as one over GF(p)<z, a, b>, where z^k = z + `constant`.
fn over_extension(
    prime: u8,
    degree: usize,
    constant: u8,
    build: impl FnOnce(&Modulus) -> Representation,
) -> Representation {
    let entry = |row: usize, column: usize| match (row + 1 == degree, column) {
        (true, 0) => constant.into(),
        (true, column) => u8::from(column == 1).into(),
        (false, column) => u8::from(column == row + 1).into(),
    };
    let field = Modulus::of_companion_blocks(&Matrix::from_fn(&Modulus::new(prime), degree, degree, entry)).unwrap();
    build(&field).over_prime_field()
}

#[test]
fn work_over_an_extension_field_agrees_with_work_over_the_prime_field() {
    let mut random = Random::new(10);
    for (prime, degree, constant, large) in [(2, 2, 1, 70), (2, 7, 1, 9), (3, 2, 1, 27), (3, 3, 2, 9), (5, 2, 3, 9)] {
        let mut simple =
            |rank| over_extension(prime, degree, constant, |field| generic_module(field, rank, 2, &mut random));
        let [a, b, c, d] = [1, 2, 2, large].map(&mut simple);
        let sum = |parts: &[&Representation]| Representation::direct_sum(3, parts);
        let plain = [sum(&[&a, &a, &a, &b, &b, &d]), sum(&[&a, &a, &a, &b, &c, &d])];
        let [left, right] = plain.each_ref().map(|module| module.scrambled(1));
        assert!(Representation::over_their_field([&left, &right]).is_some());
        let untraced = &mut Trace::default();

        let Verdict::Isomorphic(map) = isomorphism(&plain[0], &left, Method::Auto, untraced).unwrap() else { panic!() };
        assert!(plain[0].is_homomorphism(&left, &map) && Subgroup::span(left.group(), &map).is_whole());
        let verdict = isomorphism(&left, &right, Method::Auto, untraced).unwrap();
        assert_eq!(matches!(verdict, Verdict::Isomorphic(_)), are_isomorphic(&b, &c, Method::Splitter));

        let common = common_summand(&left, &right, Method::Auto, untraced).unwrap().checked().unwrap();
        assert_eq!(common.order(), summand_order(&left, &right, Method::Auto));

        let (hom, expected) = (Hom::new(&left, &right), HomSampler::new(&left, &right).complete());
        assert!(hom.group() == expected.group() && hom.canonical_maps() == expected.canonical_maps());

        let found = least_generators(&left, Method::Auto, untraced).unwrap().checked(&left).unwrap();
        assert_eq!(found.elements.rows(), proved_generators(&left, Method::Auto));

        let parts = |module: &Representation| decompose(module).unwrap().len();
        assert_eq!(parts(&left), 3 * parts(&a) + 2 * parts(&b) + parts(&d));
    }
}
