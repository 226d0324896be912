use super::*;
use crate::algebra::action::testing::*;
use crate::linalg::{Modulus, Random};
use num_traits::Pow;

fn check_basis(source: &Representation, target: &Representation, hom: &Hom) {
    assert_eq!(hom.group().order(), hom.order());
    let maps: Vec<Matrix> = hom.maps().collect();
    assert!(maps.iter().all(|map| source.is_homomorphism(target, map)));
    let entries = target.group().power(source.rank());
    let rows =
        Matrix::stack(entries.modulus(), entries.rank(), maps.into_iter().map(|map| entries.reduce(map.flattened())));
    assert_eq!(entries.ill_defined_row(hom.group(), &rows), None);
    assert_eq!(Subgroup::span(&entries, &rows).order(), hom.order());
}

#[test]
fn agrees_with_brute_force() {
    for_small_pairs(200, 16, |source, target| {
        let hom = Hom::new(source, target);
        assert_eq!(hom.order(), all_homomorphisms(source, target).len().into());
        check_basis(source, target, &hom);
    });
}

#[test]
fn spinning_agrees_with_brute_force() {
    let mut random = Random::new(1);
    for_small_pairs(150, 200, |module, _| {
        let vectors = module.group().random_elements(random.index(3), &mut random);
        assert_eq!(module.spin(&vectors).order(), generated(module, &vectors).len().into());
    });
}

#[test]
fn is_additive_on_large_scrambled_sums() {
    let mut random = Random::new(2);
    for (index, exponent) in EXPONENTS.into_iter().enumerate() {
        let generators = 1 + index % 2;
        let mut pieces: Vec<Representation> =
            (0..8).map(|_| random_module(exponent, 5, generators, &mut random)).collect();
        pieces.push(generic_module(&Modulus::new(exponent), 20, generators, &mut random));
        let (left, right): (Vec<_>, Vec<_>) = (pieces[2..].iter().collect(), pieces.iter().step_by(2).collect());
        let expected: Natural = left.iter().flat_map(|a| right.iter().map(|b| Hom::new(a, b).order())).product();
        let (source, target) = (mixed_sum(&left, &mut random), mixed_sum(&right, &mut random));
        let hom = Hom::new(&source, &target);
        assert_eq!(hom.order(), expected);
        check_basis(&source, &target, &hom);
    }
}

#[test]
fn copies_of_a_generic_module_have_a_matrix_ring_of_maps() {
    let mut random = Random::new(3);
    for modulus in [Natural::from(251u8), Natural::from(u64::MAX - 58), Pow::pow(Natural::from(101u8), 12u8)] {
        let simple = generic_module(&Modulus::new(modulus.clone()), 13, 2, &mut random);
        let sum = mixed_sum(&[&simple, &simple], &mut random);
        assert_eq!(Hom::new(&sum, &sum.scrambled(1)).order(), Pow::pow(modulus, 4u8));
    }
}

#[test]
fn small_bases_are_plain_and_short() {
    let group =
        |orders: &[u8]| Representation::new(AbelianGroup::new(orders.iter().map(|&it| it.into()).collect()), vec![]);
    let maps: Vec<Matrix> = Hom::new(&group(&[60]), &group(&[60])).maps().collect();
    assert_eq!(maps, [group(&[60]).group().identity()]);
    assert_eq!(Hom::new(&group(&[100, 10]), &group(&[100])).group().orders(), [100u8, 10].map(Natural::from));
}

#[test]
fn a_system_with_too_many_unknowns_is_refused() {
    let module = Representation::new(AbelianGroup::free(&Modulus::new(2u8), 600), Vec::new());
    let refusal = crate::monitor::Monitor::default().watch(|| Hom::new(&module, &module)).unwrap_err();
    assert!(refusal.to_string().contains("limit of 200000 unknowns"), "{refusal}");
}

#[test]
fn large_homs_between_isomorphic_modules_are_additive() {
    let mut random = Random::new(4);
    for (index, exponent) in EXPONENTS.into_iter().enumerate() {
        let generators = 1 + index % 2;
        let small = random_module(exponent, 3, generators, &mut random);
        let large = generic_module(&Modulus::new(exponent), 3, generators, &mut random);
        let piece = mixed_sum(&[&small, &large], &mut random);
        let (source, target) = (piece.power(6).scrambled(1), piece.power(6).scrambled(2));
        assert_eq!(Hom::new(&source, &target).order(), Pow::pow(Hom::new(&piece, &piece).order(), 36u8));
    }
}
