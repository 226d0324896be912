use super::{Dimension, Ending, Homology, Side};
use crate::algebra::limits::DEFAULT_STEPS as STEPS;
use crate::algebra::samples::{field, for_small_rings, natural, residues};
use crate::algebra::{Hom, Representation, Ring};
use crate::linalg::{Matrix, Natural, Random, Subgroup};
use crate::solve::{Method, RingStructure, Trace, Verdict, decompose, isomorphism};
use std::sync::Arc;

fn homology(ring: &Ring) -> Homology {
    Homology::new(Arc::new(RingStructure::new(ring).unwrap()))
}

fn are_isomorphic(left: &Representation, right: &Representation) -> bool {
    matches!(isomorphism(left, right, Method::Auto, &mut Trace::default()).unwrap(), Verdict::Isomorphic(_))
}

/// A submodule that one element generates, which is small more often than chance would have it.
fn random_submodule(module: &Representation, random: &mut Random) -> Subgroup {
    let group = module.group();
    let mut vector = group.random_elements(1, random);
    for _ in 0..random.index(4) {
        let generator = random.index(module.actions().len() + 1);
        vector = match module.actions().get(generator) {
            Some(action) if random.index(2) == 0 => group.apply(&vector, action),
            Some(action) => group.reduce(group.apply(&vector, action).difference(&vector)),
            None => group.reduce(vector.scaled(&natural(2))),
        };
    }
    module.spin(&vector)
}

fn random_module(ring: &Ring, random: &mut Random) -> Representation {
    let mut module = ring.table().unwrap().regular.power(1 + random.index(2));
    for _ in 0..2 {
        let smaller = module.quotient(&random_submodule(&module, random)).module;
        module = if smaller.is_zero() { module } else { smaller };
    }
    module.scrambled(random.word())
}

/// Rings with and without a field inside, each with two modules.
fn for_pairs(mut check: impl FnMut(&Ring, &Homology, [&Representation; 2], &mut Random)) {
    for_small_rings(100, 12, |ring, random| {
        let modules = [random_module(ring, random), random_module(ring, random)];
        check(ring, &homology(ring), [&modules[0], &modules[1]], random);
    });
}

impl Homology {
    fn ext_order(&self, source: &Representation, target: &Representation, degree: usize) -> Natural {
        self.ext(source, target, degree, 0, STEPS).unwrap().order()
    }
}

#[test]
fn the_basic_ring_is_equivalent() {
    for_pairs(|ring, homology, [module, _], _| {
        for side in [Side::Projective, Side::Injective] {
            assert!(are_isomorphic(&homology.expanded(side, &homology.condensed(side, module)), module), "{ring}");
        }
    });
}

#[test]
fn ext_has_the_orders_of_the_long_exact_sequence() {
    for_pairs(|ring, homology, [source, target], _| {
        let hom = |from: &Representation, to: &Representation| Hom::new(from, to).order();
        assert_eq!(homology.ext_order(source, target, 0), hom(source, target), "{ring}");
        let top = homology.top(Side::Projective, source);
        let cover = homology.sum(Side::Projective, &top);
        let syzygy = homology.syzygy(Side::Projective, source, 1, STEPS).unwrap();
        assert_eq!(cover.order(), syzygy.order() * source.order(), "{ring}");
        assert_eq!(cover.order(), homology.order_of_sum(Side::Projective, &top), "{ring}");
        let ext = homology.ext_order(source, target, 1);
        assert_eq!(&ext * hom(&cover, target), hom(source, target) * hom(&syzygy, target), "{ring}");
        let hull = homology.sum(Side::Injective, &homology.top(Side::Injective, target));
        let cosyzygy = homology.syzygy(Side::Injective, target, 1, STEPS).unwrap();
        assert_eq!(&ext * hom(source, &hull), hom(source, target) * hom(source, &cosyzygy), "{ring}");
        let second = homology.ext_order(source, target, 2);
        assert_eq!(second, homology.ext_order(&syzygy, target, 1), "{ring}");
        assert_eq!(second, homology.ext_order(source, &cosyzygy, 1), "{ring}");
    });
}

#[test]
fn tor_from_the_other_side_is_dual_to_ext() {
    for_pairs(|ring, homology, [source, target], _| {
        let opposite = self::homology(&ring.opposite());
        let central = if ring.is_commutative().unwrap() { target.actions().len() } else { 0 };
        for degree in 0..3 {
            // Here the dual of the target is resolved, over the opposite ring.
            let tor = opposite.tor(source, &target.dual(), degree, central, STEPS).unwrap();
            assert!(
                are_isomorphic(&tor.dual(), &homology.ext(source, target, degree, central, STEPS).unwrap()),
                "{ring}"
            );
        }
    });
}

#[test]
fn the_auslander_reiten_formula_holds() {
    for_pairs(|ring, homology, [source, target], _| {
        // Ext(M, N) is dual to Hom(N, τM) modulo the maps that pass through the hull of N.
        let translate = homology.translate(Side::Projective, source, 1, STEPS).unwrap();
        let hull = homology.sum(Side::Injective, &homology.top(Side::Injective, target));
        let cosyzygy = homology.syzygy(Side::Injective, target, 1, STEPS).unwrap();
        let through_hull = Hom::new(&hull, &translate).order() / Hom::new(&cosyzygy, &translate).order();
        let stable = Hom::new(target, &translate).order() / through_hull;
        assert_eq!(homology.ext_order(source, target, 1), stable, "{ring}");
        let back = homology.translate(Side::Injective, &translate, 1, STEPS).unwrap();
        assert!(are_isomorphic(&homology.translate(Side::Projective, &back, 1, STEPS).unwrap(), &translate), "{ring}");
    });
}

#[test]
fn every_other_map_passes_through_an_almost_split_sequence() {
    for_pairs(|ring, homology, [module, other], _| {
        let Some(part) = decompose(module).unwrap().pop() else { return };
        let end = &part.summand.module;
        let Ending::Sequence { summands, .. } = homology.ending(end).unwrap() else {
            return assert_eq!(
                homology.dimension(Side::Projective, end, STEPS).unwrap(),
                Dimension::Finite { value: 0, module: 0 }
            );
        };
        let sequence = homology.almost_split(end).unwrap();
        assert_eq!(decompose(&sequence.middle).unwrap().len(), summands.len(), "{ring}");
        let lifts = |test: &Representation| {
            Hom::new(test, &sequence.middle).order() / Hom::new(test, &sequence.start).order()
                == Hom::new(test, end).order()
        };
        assert!(!lifts(end), "{ring}");
        for test in decompose(other).unwrap().iter().chain(&decompose(&sequence.middle).unwrap()) {
            assert_eq!(lifts(&test.summand.module), !are_isomorphic(&test.summand.module, end), "{ring}");
        }
    });
}

#[test]
fn dimensions_agree_with_resolutions() {
    for_pairs(|ring, homology, [module, _], _| {
        for side in [Side::Projective, Side::Injective] {
            let terms = homology.resolution(side, module, 4, STEPS).unwrap();
            let length = terms.iter().rposition(|term| term.iter().any(|&count| count > 0)).unwrap_or(0);
            match homology.dimension(side, module, STEPS).unwrap() {
                Dimension::Finite { value, .. } => assert_eq!(value.min(4), length, "{ring}"),
                Dimension::Infinite(_) => assert_eq!(length, 4, "{ring}"),
            }
        }
    });
}

#[test]
fn the_maps_of_a_resolution_multiply_to_zero_in_the_table() {
    for_pairs(|ring, homology, [module, _], _| {
        let [first, second] = [1, 2].map(|degree| homology.differential(module, degree, STEPS).unwrap());
        let group = homology.structure().regular().group();
        for column in first.iter().filter(|_| !second.is_empty()) {
            let terms =
                second.iter().zip(column.each_row()).map(|(left, right)| homology.structure().product(left, &right));
            let sum = terms.reduce(|sum: Matrix, term| group.reduce(sum.sum(&term))).unwrap();
            assert!(sum.is_zero(), "{ring}");
        }
    });
}

#[test]
fn knitting_and_extensions_find_the_same_modules() {
    let species = field(2).with_arrows(&[[1, 1], [1, 2]]).modulo("p0^2 + p0 + e1");
    let rings = [
        (residues(4).triangular(&natural(2)).unwrap(), 9),
        (residues(72), 5),
        (field(3).symmetric(3), 6),
        (field(4).with_arrows(&[[1, 2], [3, 2], [2, 4]]), 12),
        (species, 4),
    ];
    for (ring, count) in rings {
        let homology = homology(&ring);
        let all = homology.indecomposables(STEPS).unwrap();
        assert_eq!(all.modules.len(), count, "{ring}");
        for prime in homology.structure().regular().group().modulus().factors().unwrap() {
            let bound = crate::linalg::primes::PrimePower { exponent: 6, ..prime };
            let found =
                super::extensions::small_indecomposables(&homology.morita, &bound, &mut super::Budget::new(STEPS));
            let order = bound.prime.pow(6);
            let expected = all.modules.iter().filter(|module| (&order % module.order()) == Natural::ZERO).count();
            assert_eq!(found.unwrap().len(), expected, "{ring}");
        }
        for (module, node) in all.modules.iter().zip(&all.nodes).filter(|(_, node)| node.translate.is_some()) {
            let parts = node.incoming.iter().flat_map(|it| std::iter::repeat_n(&all.modules[it.node], it.count));
            let sum = Representation::direct_sum(module.actions().len(), &parts.collect::<Vec<_>>());
            assert!(are_isomorphic(&sum, &homology.almost_split(module).unwrap().middle), "{ring}");
        }
    }
}

#[test]
fn modules_are_counted_and_resolutions_are_long() {
    let dual_numbers = homology(&residues(4).central("x").modulo("x^2"));
    let counts = [4, 8, 16].map(|order| dual_numbers.modules(&natural(order), STEPS).unwrap().count());
    assert_eq!(counts, [4, 6, 17].map(natural));
    assert!(dual_numbers.indecomposables(STEPS / 10).is_err());
    let squares = homology(&field(3).central("a b c").modulo("a^2, b^2, c^2"));
    let terms = squares.resolution(Side::Injective, &squares.structure().simples()[0].module, 12, STEPS).unwrap();
    assert_eq!(terms.concat(), (0..=12).map(|degree| (degree + 1) * (degree + 2) / 2).collect::<Vec<usize>>());
    let cyclic = homology(&residues(8));
    let simple = &cyclic.structure().simples()[0].module;
    assert_eq!(cyclic.syzygy(Side::Projective, simple, 1_000_000_001, STEPS).unwrap().order(), natural(4));
}

#[test]
fn comparing_many_like_modules_is_paid_for() {
    // Besides the two simple modules, there is one of dimension (1, 1) for each point of the projective line.
    let kronecker = homology(&field(53).with_arrows(&[[1, 2], [1, 2]]));
    assert_eq!(kronecker.indecomposables_up_to(&natural(53 * 53), STEPS).unwrap().len(), 2 + 54);
    let error = kronecker.indecomposables_up_to(&natural(53 * 53), STEPS / 40).unwrap_err();
    assert!(error.to_string().contains("found the 2 indecomposable modules whose order divides 53^1"), "{error}");
}
