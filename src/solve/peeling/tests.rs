//! Peeling against the paper's methods and against dense linear algebra.

use super::class::maps_between;
use super::*;
use crate::algebra::Hom;
use crate::algebra::testing::*;
use crate::linalg::Random;
use crate::solve::{self, Method, Trace};
use num_traits::One;

/// A module whose generators are nilpotent, or the idempotents and arrows of a quiver with two vertices.
fn layered_module(exponent: u64, ranks: [usize; 2], arrows: usize, local: bool, random: &mut Random) -> Representation {
    let group = AbelianGroup::free(&Modulus::new(exponent), ranks[0] + ranks[1]);
    let mut arrow = |_| {
        let mut matrix = group.zeros(group.rank());
        matrix.paste(0, ranks[0], &Matrix::random(group.modulus(), ranks[0], ranks[1], random));
        matrix
    };
    let mut vertex = group.zeros(group.rank());
    vertex.paste(0, 0, &Matrix::identity(group.modulus(), if local { 0 } else { ranks[0] }));
    let actions = std::iter::once(vertex).chain((0..arrows).map(&mut arrow)).collect();
    Representation::new(group, actions)
}

/// Calls `check` on seeded pairs of sums of up to so many small modules, over rings with and without a field inside.
fn for_sums(rounds: usize, most: usize, mut check: impl FnMut(&Representation, &Representation)) {
    let mut random = Random::new(12);
    for round in 0..rounds {
        let exponent = EXPONENTS[round % EXPONENTS.len()];
        let generators = random.index(4);
        let kind = random.index(3);
        let mut piece = |_| match generators > 1 && kind > 0 {
            true => {
                let ranks = [1 + random.index(3), 1 + random.index(3)];
                let module = layered_module(exponent, ranks, generators - 1, kind == 1, &mut random);
                let multiples = module.group().random_elements(random.index(2), &mut random).scaled(&2u8.into());
                module.quotient(&module.spin(&multiples)).module
            }
            false => random_module(exponent, 4, generators, &mut random),
        };
        let pieces: Vec<Representation> = (0..4).map(&mut piece).collect();
        let mut sum = || {
            let parts: Vec<&Representation> = (0..1 + random.index(most)).map(|_| &pieces[random.index(4)]).collect();
            mixed_sum(&parts, &mut random)
        };
        let left = sum();
        check(&left, &sum());
    }
}

fn primes_of(left: &Representation, right: &Representation) -> Vec<Natural> {
    quick_primes(&[left, right]).unwrap()
}

#[test]
fn common_summands_agree_with_the_splitters() {
    for_sums(140, 5, |left, right| {
        let found = common_summand(left, right, &primes_of(left, right), &mut Trace::new(true));
        let expected = solve::common_summand(left, right, Method::Splitter, &mut Trace::default()).unwrap();
        assert!(found.is_largest);
        assert_eq!(found.summand.checked().unwrap().order(), expected.order());
    });
}

#[test]
fn the_maps_found_are_homomorphisms() {
    for_sums(100, 4, |left, right| {
        for prime in primes_of(left, right) {
            let Primary { cuts, base, .. } = Primary::new(&[left, right], &prime);
            let [source, target] = [&cuts[0].diagram, &cuts[1].diagram];
            let maps = maps_between(source, target).unwrap();
            for map in maps.combinations(target, &Matrix::identity(&base.modulus, maps.count())) {
                for (index, arrow) in source.arrows.iter().enumerate() {
                    let group = &target.groups[arrow.to];
                    assert_eq!(group.apply(&arrow.matrix, &map[arrow.to]), target.act(index, &map[arrow.from]));
                    assert_eq!(group.ill_defined_row(&source.groups[arrow.to], &map[arrow.to]), None);
                }
            }
        }
    });
}

fn assert_hom_agrees(left: &Representation, right: &Representation) {
    let orders = hom_orders(left, right, &primes_of(left, right)).unwrap();
    let group = AbelianGroup::new(orders.into_iter().flat_map(|(order, count)| vec![order; count]).collect());
    assert_eq!(group.invariant_factors(), Hom::new(left, right).group().invariant_factors());
}

#[test]
fn hom_from_the_summands_agrees_with_the_dense_system() {
    for_sums(140, 4, assert_hom_agrees);
}

/// Checks the maps of a decomposition, and that the plain method finds each part indecomposable. Returns their number.
fn checked_parts(module: &Representation) -> usize {
    let [found] = decompose([module], &primes_of(module, module));
    assert!(found.unsplit.is_empty());
    let mut order = Natural::one();
    for part in &found.isotypic {
        let power = part.module.power(part.count);
        assert!(power.is_homomorphism(module, &part.inclusion) && module.is_homomorphism(&power, &part.projection));
        assert_eq!(power.group().apply(&part.inclusion, &part.projection), power.group().identity());
        assert_eq!(solve::decompose(&part.module).unwrap().len(), 1);
        order *= power.order();
    }
    assert_eq!(order, module.order());
    found.isotypic.iter().map(|part| part.count).sum()
}

#[test]
fn many_copies_are_grown_and_peeled() {
    for_sums(56, 3, |module, other| {
        let sum = mixed_sum(&[&module.power(7), &other.power(4)], &mut Random::new(1));
        let parts = |module: &Representation| solve::decompose(module).unwrap().len();
        assert_eq!(checked_parts(&sum), 7 * parts(module) + 4 * parts(other));
    });
}

#[test]
fn modules_in_general_position_are_spun_backwards() {
    let mut random = Random::new(13);
    for (index, exponent) in [2, 3, 4, 9, 5, 8].into_iter().enumerate() {
        for (ranks, arrows) in [([18, 19], 2), ([19, 18], 2), ([16, 16], 2), ([15, 22], 3), ([14, 21], 2)] {
            let module = layered_module(exponent, ranks, arrows, index % 2 == 0, &mut random).scrambled(1);
            assert_eq!(checked_parts(&module), solve::decompose(&module).unwrap().len());
            assert_hom_agrees(&module, &module.scrambled(2));
        }
    }
}

#[test]
fn generators_from_the_top_are_as_few_as_the_side_exits_find() {
    let mut answered = 0;
    for_sums(140, 3, |module, _| {
        let found = (!module.is_zero()).then(|| generators(module, &primes_of(module, module), &mut Trace::new(true)));
        if let Some(found) = found.flatten() {
            let expected = solve::least_generators(module, Method::SideExit, &mut Trace::default()).unwrap();
            let count = found.elements.rows();
            let witness = found.checked(module).unwrap().witness.unwrap();
            assert_eq!(count, expected.elements.rows());
            assert!(Hom::new(module, &witness).order() > Pow::pow(witness.order(), count - 1));
            answered += 1;
        }
    });
    assert!(answered > 70);
}

/// A quotient of a free module over GF(p)[x, y]/(x³, y³), by some relations in its radical.
fn truncated_module(prime: u64, generators: usize, relations: usize, random: &mut Random) -> Representation {
    let field = Modulus::new(prime);
    let shift = Matrix::from_fn(&field, 3, 3, |row, column| (row + 1 == column).into());
    let one = Matrix::identity(&field, 3);
    let regular =
        Representation::new(AbelianGroup::free(&field, 9), vec![shift.kronecker(&one), one.kronecker(&shift)]);
    let free = regular.power(generators);
    let mut multiples = |arrow: usize| free.act(arrow, &free.group().random_elements(relations, random));
    let relations = multiples(0).sum(&multiples(1));
    free.quotient(&free.spin(&relations)).module.scrambled(random.word())
}

#[test]
fn maps_layer_by_layer_agree_with_the_splitters() {
    let mut random = Random::new(14);
    let mut seen = [[0; 2]; 2];
    for round in 0..90 {
        let prime = [2, 3, 5][round % 3];
        let generators = 1 + random.index(3);
        let relations = 1 + random.index(generators);
        let left = truncated_module(prime, generators, relations, &mut random);
        let right = match round % 2 {
            0 => left.scrambled(1),
            _ => truncated_module(prime, generators, relations, &mut random),
        };
        let base = Base { modulus: Modulus::new(prime), field: Modulus::new(prime) };
        let [source, target] = [&left, &right].map(|module| {
            let arrows = module.actions().iter().map(|it| diagram::Arrow { from: 0, to: 0, matrix: it.clone() });
            diagram::Diagram::new(&base, vec![module.group().clone()], arrows.collect())
        });
        let layered = layers::Layered::new(&source).unwrap();
        let is_local = layered.maps_to(&layered).are_local(&source).unwrap();
        assert_eq!(is_local, solve::decompose(&left).unwrap().len() == 1);
        seen[0][usize::from(is_local)] += 1;
        if is_local && left.rank() == right.rank() {
            let expected = solve::common_summand(&left, &right, Method::Splitter, &mut Trace::default()).unwrap();
            let found = layered.isomorphism(&target).unwrap();
            assert_eq!(found.is_some(), expected.order() == left.order());
            seen[1][usize::from(found.is_some())] += 1;
            assert!(found.is_none_or(|map| left.is_homomorphism(&right, &map[0])));
        }
    }
    assert!(seen.as_flattened().iter().all(|&count| count > 3), "{seen:?}");
}
