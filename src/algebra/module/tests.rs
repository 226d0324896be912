use super::*;
use crate::algebra::element::{act, combine};
use crate::algebra::groebner::ModuleRelations;
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::*;
use crate::algebra::{Assignment, Combination, Element, Group, Hom, Map};
use crate::linalg::Random;

fn dual_numbers() -> Ring {
    residues(4).central("x").modulo("x^2")
}

fn hom_order(source: &Module, target: &Module) -> Natural {
    Hom::new(source.representation(), target.representation()).order()
}

fn message<T: std::fmt::Debug>(result: Result<T>) -> String {
    result.unwrap_err().to_string()
}

fn finish(draft: Draft) -> Module {
    draft.finish(DEFAULT_STEPS).unwrap()
}

fn random_combination(ring: &Ring, slots: usize, random: &mut Random) -> Combination {
    Combination::dense((0..slots).map(|_| random_element(ring, 1, random)))
}

/// Sums, quotients and submodules, one inside another.
fn random_module(ring: &Ring, depth: usize, random: &mut Random) -> Module {
    let Some(depth) = depth.checked_sub(1) else {
        return Module::regular(ring).unwrap();
    };
    let inner = random_module(ring, depth, random);
    let vector = inner.group().random_elements(1, random);
    let vector = act(&inner.representation, &random_element(ring, 1, random), &vector);
    match random.index(7) {
        0 | 1 => Module::direct_sum(ring, &[inner, random_module(ring, depth, random)]).unwrap(),
        2 | 3 => inner.quotient(&inner.representation.spin(&vector)),
        4 => inner.generated(vector),
        5 => inner.submodule(&inner.representation.spin(&vector)),
        _ => inner.scrambled(random.word()),
    }
}

fn assert_is_module(module: &Module) {
    let (orders, actions) = (module.group().orders().to_vec(), module.representation.actions().to_vec());
    assert!(Module::from_integer_matrices(&module.ring, orders, actions).is_ok(), "{}", module.ring);
}

#[test]
fn elements_go_to_slots_and_back() {
    for_small_rings(200, 16, |ring, random| {
        let module = random_module(ring, 3, random);
        assert_is_module(&module);
        assert_is_module(&module.dual());
        let vectors = module.group().random_elements(3, random);
        assert_eq!(module.vectors(&module.combinations(&vectors)).unwrap(), vectors, "{ring}");
        assert!(module.representation.spin(&module.natural_generators()).is_whole(), "{ring}");
    });
}

#[test]
fn a_module_has_the_order_of_its_presentation() {
    for_small_rings(120, 8, |ring, random| {
        let module = random_module(ring, 2, random);
        // Over R[t] there is no table, so this takes a Gröbner basis.
        let (larger, t) = (ring.central("t"), Element::generator(ring.generator_count()));
        let killed = (0..module.slot_count()).map(|slot| Combination::slot(slot).scaled(&t)).collect();
        let presented = module.subquotient().quotient(killed).module(&larger, DEFAULT_STEPS).unwrap().unwrap();
        assert_is_module(&presented);
        assert_eq!(presented.group().invariant_factors(), module.group().invariant_factors(), "{ring}");
        let vectors = presented.group().random_elements(2, random);
        assert_eq!(presented.vectors(&presented.combinations(&vectors)).unwrap(), vectors, "{ring}");
    });
}

#[test]
fn finite_quotients_of_infinite_rings() {
    let order = |ring: &Ring, generators: &str| ring.cyclic_module(generators).map(|module| module.order());
    assert_eq!(order(&Ring::integers().central("i").modulo("i^2 + 1"), "2 + i"), Ok(natural(5)));
    assert_eq!(order(&field(5).central("x"), "x^2 - 1"), Ok(natural(25)));
    assert_eq!(order(&field(2).free("a b"), "a - 1, b^2, a*b - b"), Ok(natural(4)));
    assert_eq!(order(&residues(4).symmetric(12), "a - 1, b - 1"), Ok(natural(4)));
    assert_eq!(order(&residues(4).symmetric(12), "a + 1, b - 1"), Ok(natural(2)));
    assert_eq!(order(&Ring::integers().symmetric(3), "3"), Ok(natural(729)));
    assert!(message(order(&residues(8).central("x"), "2x")).contains("infinite"));
    assert!(message(order(&field(2).free("a b"), "a^2, b")).contains("infinite"));
    assert!(message(Module::regular(&Ring::integers())).contains("Z is infinite"));
}

#[test]
fn cosets_give_the_same_module_as_the_table() {
    let mut random = Random::new(7);
    for _ in 0..30 {
        let ring = random_ring(0, &mut random).symmetric(4);
        let mut word = || Element::product((0..1 + random.index(5)).map(|_| ring.parse(["a", "b"][random.index(2)])));
        let fixing = [word() * ring.parse("1 - b"), ring.parse("b - a^2")];
        let mut relations = vec![Combination::slot(0).scaled(&fixing[0]), Combination::slot(1).scaled(&fixing[1])];
        relations.push(Combination::dense([word() - word(), Element::integer(2) * word()]));
        let presentation = ModuleRelations { slots: 2, relations: &relations };
        let found = fixed_slots::from_cosets(&ring, presentation).unwrap();
        assert_is_module(&found);
        assert_eq!(found.order(), Module::free(&ring, 2).unwrap().modulo(&relations).unwrap().order(), "{ring}");
        let vectors = found.group().random_elements(2, &mut random);
        assert_eq!(found.vectors(&found.combinations(&vectors)).unwrap(), vectors, "{ring}");
    }
    // The stabiliser of a point: (2,3) and (2,…,12).
    assert_eq!(residues(2).symmetric(12).cyclic_module("a*b*a^11 - 1, b*a - 1").unwrap().rank(), 12);
}

#[test]
fn quotients_by_submodules_of_infinite_modules() {
    let ring = Ring::integers();
    let ideal = |generators: &str| Draft::regular(&ring).submodule(in_one_slot(ring.parse_list(generators)));
    let order =
        |outer: Draft, inner| outer.quotient_by(&inner, DEFAULT_STEPS)?.finish(DEFAULT_STEPS).map(|it| it.order());
    assert_eq!(order(Draft::regular(&ring), ideal("4, 6")), Ok(natural(2)));
    assert_eq!(order(ideal("2"), ideal("12")), Ok(natural(6)));
    assert!(message(order(ideal("2"), ideal("3"))).contains("3 is not in this submodule"));
    let mixed = vec![Module::cyclic(&ring, &natural(4)).unwrap().into(), Draft::regular(&ring)];
    let relation = Combination::dense(ring.parse_list("1, 3"));
    assert_eq!(finish(Draft::direct_sum(&ring, mixed).unwrap().quotient(vec![relation])).order(), natural(12));
}

#[test]
fn a_quotient_needs_a_submodule() {
    let ring = dual_numbers();
    let (regular, x) = (Draft::regular(&ring), in_one_slot(ring.parse_list("x")));
    let [plane, lines] = [regular.clone(), regular.submodule(x.clone())].map(|it| it.power(&natural(2)).unwrap());
    assert_eq!(finish(plane.quotient_by(&lines, DEFAULT_STEPS).unwrap()).order(), natural(16));
    assert!(message(regular.quotient_by(&regular.quotient(x), DEFAULT_STEPS)).contains("not built as a submodule"));
}

#[test]
fn elements_are_written_on_the_slots() {
    let ring = dual_numbers();
    let shown = |module: &Module, coefficients: &str| {
        module.display(&module.vectors(&[Combination::dense(ring.parse_list(coefficients))]).unwrap()).remove(0)
    };
    let named = finish(Draft::free(&ring, names("a b")).unwrap());
    assert_eq!(shown(&named, "1, x"), "a + x*b");
    assert_eq!(shown(&named, "x - 1, 2"), "(3 + x)*a + 2b");
    let sum = Module::direct_sum(&ring, &["2", "x - 2"].map(|it| ring.cyclic_module(it).unwrap())).unwrap();
    assert_eq!(shown(&sum, "3 + x, x"), "[1 + x, 2]");
    assert_eq!(Module::direct_sum(&ring, &[named.clone(), named]).unwrap().slot_names(), names("a_1 b_1 a_2 b_2"));
    let ring = field(4).central("x");
    let line = Module::action(&ring, None, vec![ring.typed("x", "z + 1")]).unwrap();
    assert_eq!(line.display(&line.vectors(&in_one_slot(ring.parse_list("x^2"))).unwrap()), ["z"]);
}

#[test]
fn hom_and_tensor_are_adjoint() {
    for_small_rings(300, 8, |ring, random| {
        let [a, b, c] = [0; 3].map(|_| random_module(ring, 2, random));
        if ring.is_commutative() == Ok(false) {
            return assert!(message(a.hom(&b)).contains("not commutative"));
        }
        let (product, maps) = (a.tensor(&b).unwrap(), b.hom(&c).unwrap());
        assert_is_module(&product);
        assert_is_module(&maps);
        assert_eq!(maps.order(), hom_order(&b, &c), "{ring}");
        assert_eq!(hom_order(&product, &c), hom_order(&a, &maps), "{ring}");
    });
}

#[test]
fn the_contragredient_is_adjoint_to_the_diagonal_product() {
    let mut random = Random::new(6);
    for round in 0..40 {
        let ring =
            random_ring(0, &mut random).group_ring(&Group::alternating(&natural(3 + round % 2)).unwrap()).unwrap();
        let points = Module::permutation(&ring).unwrap();
        let twisted = ring.scalars().unwrap().to_string() == "GF(4)" && round % 2 == 0;
        let line = if twisted {
            Module::action(&ring, None, vec![ring.typed("a", "z"), ring.typed("b", "z")])
        } else {
            Module::trivial(&ring)
        };
        let line = line.unwrap();
        for a in
            [points.kronecker(&line).unwrap(), line.clone(), line.scrambled(1), random_module(&ring, 1, &mut random)]
        {
            let (product, dual) = (a.kronecker(&line).unwrap(), a.contragredient().unwrap());
            assert_is_module(&product);
            assert_is_module(&dual);
            assert_eq!(
                hom_order(&product, &line.contragredient().unwrap()),
                hom_order(&line.kronecker(&line).unwrap(), &dual),
                "{ring}"
            );
        }
    }
}

#[test]
fn bad_matrices_are_named() {
    let ring = dual_numbers();
    let action = |orders: &[usize], rows: &str| {
        let orders = (!orders.is_empty()).then(|| orders.iter().copied().map(natural).collect());
        Module::action(&ring, orders, vec![ring.typed("x", rows)])
    };
    let mixed = action(&[4, 2], "0, 2; 0, 0").unwrap();
    assert_eq!(mixed.ring().module_definition(mixed.representation()), "action([4, 2], x = [[0, 2], [0, 0]])");
    assert!(message(action(&[4, 2], "0, 1; 0, 0")).contains("the entry 1 in row 1, column 2"));
    assert!(message(action(&[], "1, 0; 0, 0")).contains("the relation x^2 = 0"));
    assert!(message(action(&[8], "0")).contains("the relation 4 = 0"));
    assert!(message(action(&[], "0, 0; 0")).contains("row 2 of x has 1 entry"));
    assert!(message(action(&[], "x")).contains("must be an integer"));
    assert!(message(Module::action(&ring, Some(vec![natural(2)]), Vec::new())).contains("generator x"));
    assert!(message(Module::cyclic(&residues(6), &natural(4))).contains("4 does not divide 6"));
    let other = Module::zero(&residues(4));
    assert!(message(Module::direct_sum(&ring, &[other])).contains("Z/4[x]/(x^2) and Z/4"));
}

#[test]
fn representations_of_quivers() {
    let ring = field(4).with_arrows(&[[1, 2], [2, 2]]).modulo("p2^2");
    let rep = |dimensions: [usize; 2], matrices| Module::quiver(&ring, &dimensions.map(natural), matrices);
    let module = rep([1, 2], vec![ring.typed("p1", "1; 0"), ring.typed("p2", "0, 0; z, 0")]).unwrap();
    assert_is_module(&module);
    assert_eq!(module.display(&module.vectors(&in_one_slot(ring.parse_list("p2*p1"))).unwrap()), ["[0, 0, z]"]);
    assert_eq!(rep([2, 0], Vec::new()).unwrap().order(), natural(16));
    assert!(message(rep([0, 1], vec![ring.typed("p2", "1")])).contains("p2^2 = 0"));
    assert!(message(rep([1, 2], vec![ring.typed("p1", "1, 0")])).contains("must be 2 × 1"));
}

#[test]
fn the_rank_of_a_free_module_follows_from_the_orders() {
    let ring = dual_numbers();
    assert_eq!(Module::free(&ring, 3).unwrap().free_rank(), Ok(Some(3)));
    assert_eq!(ring.cyclic_module("2").unwrap().free_rank(), Ok(None));
    assert_eq!(Module::zero(&Ring::integers()).free_rank(), Ok(Some(0)));
    assert_eq!(Module::permutation(&residues(4).symmetric(12)).unwrap().free_rank(), Ok(None));
    assert!(message(Draft::regular(&ring).power(&natural(1 << 40))).contains("limit of 100000"));
}

#[test]
fn maps_are_accepted_just_when_they_are_homomorphisms() {
    for_small_rings(200, 12, |ring, random| {
        let relations = vec![random_combination(ring, 2, random)];
        let source = Module::free(ring, 2).unwrap().modulo(&relations).unwrap();
        let target = random_module(ring, 2, random);
        let images = target.group().random_elements(2, random);
        let arrows = target.combinations(&images).into_iter().enumerate();
        let arrows = arrows.map(|(slot, to)| Assignment { from: Combination::slot(slot), to }).collect();
        let add_slot = |sum: &mut Matrix, slot| sum.add_row_multiple(0, &images, slot, &natural(1));
        let holds = combine(&target.representation, &relations[0], &add_slot).is_zero();
        match Map::from_arrows(&source, &target, arrows) {
            Ok(map) => {
                assert!(holds, "{ring}");
                assert_eq!(map.kernel().order() * map.image().order(), source.order());
                assert_eq!(map.cokernel().order() * map.image().order(), target.order());
            }
            Err(error) => assert!(!holds && error.to_string().contains("is 0 in the source"), "{ring}: {error}"),
        }
    });
}

#[test]
fn the_algebra_of_maps() {
    let ring = dual_numbers();
    let regular = Module::regular(&ring).unwrap();
    let ideal = regular.generated(ring.vector(&ring.parse("x")).unwrap());
    let times =
        |source: &Module, target: &Module, text: &str| Map::from_slots(source, target, vec![ring.parse_list(text)]);
    let shown = |map: Result<Map>| {
        map.unwrap().arrows().iter().map(|it| format!("{} -> {}", it.from, it.to)).collect::<String>()
    };
    let unit = times(&regular, &regular, "1 + x").unwrap();
    assert_eq!(shown(unit.power(&(-1).into())), "1 -> 1 + 3x");
    assert_eq!(shown(unit.sum(&unit.power(&2.into()).unwrap())), "1 -> 2 + 3x");
    assert_eq!(shown(unit.after(&times(&regular, &ideal, "2x").unwrap())), "1 -> 2x");
    assert_eq!(shown(times(&ideal, &ideal, "3")), "x -> 3x");
    assert!(message(times(&regular, &ideal, "1")).contains("1 is not in this submodule"));
    assert!(message(times(&regular, &regular, "x").unwrap().power(&(-1).into())).contains("kernel has order 4"));
    assert_eq!(
        message(times(&ring.cyclic_module("x").unwrap(), &regular, "2")),
        "this is not a homomorphism: x*1 is 0 in the source, but it would go to x*(2), which is 2x in the target"
    );
}

#[test]
fn a_long_broken_relation_is_written_with_powers() {
    let ring = field(2).central("x").modulo("x^300");
    let source = ring.cyclic_module("x^299").unwrap();
    let error = Map::from_slots(&source, &Module::regular(&ring).unwrap(), vec![vec![Element::one()]]).unwrap_err();
    assert!(error.to_string().contains(": x^299*1 is 0 in the source"), "{error}");
}
