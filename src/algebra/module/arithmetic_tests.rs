//! The arithmetic of submodules against brute force, and that by Gröbner bases against that by tables.

use super::{Draft, Module};
use crate::algebra::element::act;
use crate::algebra::limits::DEFAULT_STEPS as STEPS;
use crate::algebra::samples::*;
use crate::algebra::{Combination, Element, Ring};
use crate::linalg::Random;
use std::collections::BTreeSet;

fn ideal(ring: &Ring, generators: &str) -> Draft {
    Draft::regular(ring).submodule(in_one_slot(ring.parse_list(generators)))
}

fn random_ideal(ring: &Ring, random: &mut Random) -> Draft {
    let generators = (0..1 + random.index(2)).map(|_| random_element(ring, 2, random)).collect();
    Draft::regular(ring).submodule(in_one_slot(generators))
}

fn are_equal(left: &Draft, right: &Draft) -> bool {
    left.element_outside(right, STEPS).unwrap().is_none() && right.element_outside(left, STEPS).unwrap().is_none()
}

fn quotient(outer: &Draft, inner: &Draft) -> Module {
    outer.quotient_by(inner, STEPS).unwrap().finish(STEPS).unwrap()
}

#[test]
fn ideal_arithmetic_agrees_with_brute_force() {
    let mut tested = 0;
    for_small_rings(120, 6, |ring, random| {
        let Some(all) = ring.multiplication_table(64) else { return };
        tested += 1;
        let members = |ideal: &Draft| -> BTreeSet<usize> {
            let is_member =
                |&index: &usize| ideal.contains(&Combination::dense([all.elements[index].clone()]), STEPS).unwrap();
            (0..all.elements.len()).filter(is_member).collect()
        };
        let (left, right) = (random_ideal(ring, random), random_ideal(ring, random));
        let (a, b) = (members(&left), members(&right));
        assert_eq!(natural(a.len()), left.finish(STEPS).unwrap().order());
        let pairs = || a.iter().flat_map(|&x| b.iter().map(move |&y| (x, y)));
        assert_eq!(members(&left.sum(&right, STEPS).unwrap()), pairs().map(|(x, y)| all.sum[x][y]).collect());
        assert_eq!(members(&left.intersection(&right, STEPS).unwrap()), &a & &b);
        assert_eq!(left.element_outside(&right, STEPS).unwrap().is_none(), a.is_subset(&b));
        let mut products: BTreeSet<usize> = pairs().map(|(x, y)| all.product[x][y]).collect();
        for _ in 0..3 {
            products = products
                .iter()
                .flat_map(|&x| products.iter().map(move |&y| (x, y)))
                .map(|(x, y)| all.sum[x][y])
                .collect();
        }
        let product = right.multiples(&left.left_ideal_generators(STEPS).unwrap(), STEPS).unwrap();
        assert_eq!(members(&product), products, "{ring}");
        let carrying = |into: &BTreeSet<usize>| -> BTreeSet<usize> {
            (0..all.elements.len()).filter(|&r| b.iter().all(|&y| into.contains(&all.product[r][y]))).collect()
        };
        assert_eq!(members(&left.colon(&right, STEPS).unwrap()), carrying(&a), "{ring}");
        assert_eq!(members(&right.annihilator(STEPS).unwrap()), carrying(&BTreeSet::from([0])), "{ring}");
    });
    assert!(tested > 30);
}

/// Ideals of R that hold N are those of the finite ring R/N.
#[test]
fn generators_agree_with_tables() {
    let mut random = Random::new(3);
    let cases = [(Ring::integers().central("x"), "12, x^3"), (field(4).central("x y"), "x^2, y^3")];
    for (ring, floor) in cases.iter().cycle().take(24) {
        let finite = ring.modulo(floor);
        let mut draw = || {
            let generators = [vec![random_element(ring, 2, &mut random)], ring.parse_list(floor)].concat();
            [ring, &finite].map(|ring| Draft::regular(ring).submodule(in_one_slot(generators.clone())))
        };
        let ([a, finite_a], [b, finite_b]) = (draw(), draw());
        for operation in [Draft::sum, Draft::intersection, Draft::colon] {
            let generators = operation(&a, &b, STEPS).unwrap().left_ideal_generators(STEPS).unwrap();
            let image = Draft::regular(&finite).submodule(in_one_slot(generators));
            assert!(are_equal(&image, &operation(&finite_a, &finite_b, STEPS).unwrap()), "{ring}");
        }
        // Times the last variable, the quotient is the same, but no longer lies in a finite module.
        let variable = [Element::generator(ring.generator_count() - 1)];
        let [outer, inner] = [&a, &ideal(ring, floor)].map(|it| it.multiples(&variable, STEPS).unwrap());
        let module = quotient(&outer, &inner);
        assert_eq!(module.order(), finite_a.finish(STEPS).unwrap().order());
        let vectors = module.group().random_elements(3, &mut random);
        assert_eq!(module.vectors(&module.combinations(&vectors)).unwrap(), vectors);
        let killing = Draft::from(module.clone()).annihilator(STEPS).unwrap();
        assert!(are_equal(&killing, &inner.colon(&outer, STEPS).unwrap()));
        for element in killing.left_ideal_generators(STEPS).unwrap() {
            assert!(act(module.representation(), &element, &vectors).is_zero());
        }
    }
}

#[test]
fn finite_subquotients_of_infinite_modules() {
    let plane = field(2).central("x y");
    let line = quotient(&ideal(&plane, "x"), &ideal(&plane, "x^2, x*y"));
    assert_eq!(line.display(&line.group().identity()), ["x"]);
    assert!(line.vectors(&in_one_slot(plane.parse_list("y"))).is_err());
    let integral = Ring::integers().central("x");
    assert_eq!(quotient(&ideal(&integral, "x"), &ideal(&integral, "x^2, 2x")).order(), natural(2));
    let looped = field(3).with_arrows(&[[1, 1], [1, 2]]);
    assert_eq!(ideal(&looped, "e2").finish(STEPS).unwrap().order(), natural(3));
    assert!(ideal(&looped, "e1").finish_if_finite(STEPS).unwrap().is_none());
    let free = field(2).free("x y");
    assert_eq!(quotient(&ideal(&free, "x"), &ideal(&free, "x^2, y*x")).order(), natural(2));
    assert!(
        Draft::regular(&free)
            .quotient_by(&ideal(&free, "x^2, y"), STEPS)
            .unwrap()
            .finish_if_finite(STEPS)
            .unwrap()
            .is_none()
    );
}

#[test]
fn ideals_of_the_integers() {
    let ring = Ring::integers();
    let (four, six) = (ideal(&ring, "4"), ideal(&ring, "6"));
    assert_eq!(four.sum(&six, STEPS).unwrap().ideal_generators().unwrap(), ["2"]);
    assert_eq!(four.intersection(&six, STEPS).unwrap().ideal_generators().unwrap(), ["12"]);
    assert_eq!(four.colon(&six, STEPS).unwrap().ideal_generators().unwrap(), ["2"]);
    assert_eq!(six.element_outside(&four, STEPS).unwrap().as_deref(), Some("6"));
    assert!(four.annihilator(STEPS).unwrap().ideal_generators().unwrap().is_empty());
}
