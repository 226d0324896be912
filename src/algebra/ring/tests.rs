use super::*;
use crate::algebra::element::{Operators, act};
use crate::algebra::groebner::{Effort, Outcome};
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::*;
use crate::algebra::{Module, Order};
use crate::linalg::{Natural, Subgroup};
use num_traits::Pow;

fn power(base: usize, exponent: usize) -> Natural {
    Pow::pow(natural(base), exponent)
}

fn message<T: std::fmt::Debug>(result: Result<T>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn tables_are_rings_of_the_stated_order() {
    for_small_rings(200, 40, |ring, _| {
        let table = ring.table().unwrap();
        let (regular, group) = (&table.regular, table.regular.group());
        assert_eq!(ring.finite_order(), regular.order(), "{ring}");
        assert_eq!(&ring.characteristic().unwrap(), group.exponent(), "{ring}");
        assert_eq!(
            ring.additive_group_if_quick().unwrap_or(group.clone()).invariant_factors(),
            group.invariant_factors()
        );
        let products: Vec<_> = (0..regular.rank()).map(|index| table.products(index)).collect();
        let mut commutative = true;
        for (i, left) in products.iter().enumerate() {
            assert_eq!(group.ill_defined_row(group, left), None, "{ring}");
            assert_eq!(group.apply(&table.one, left), group.identity().row(i), "{ring}");
            for (j, right) in products.iter().enumerate().step_by(3) {
                let product = ring.elements(&left.row(j)).unwrap().remove(0);
                assert_eq!(Operators::new(regular).matrix(&product), group.apply(right, left), "{ring}");
            }
            commutative &= (0..i).all(|j| left.row(j) == products[j].row(i));
        }
        assert_eq!(ring.is_commutative(), Ok(commutative), "{ring}");
    });
}

#[test]
fn relations_present_the_ring() {
    for_small_rings(120, 24, |ring, _| {
        let (relations, regular) = (ring.relations(Need::Check).unwrap(), &ring.table().unwrap().regular);
        assert!(relations.iter().all(|relation| Operators::new(regular).acts_as_zero(relation)), "{ring}");
        let effort = Effort { steps: DEFAULT_STEPS, quick: false };
        let order = match ring.with_presentation(None, |presentation| presentation.complete(effort)).unwrap() {
            Outcome::Closed { size, .. } => size.into(),
            Outcome::Covered(cover) => Order::Finite(cover.module.order() / cover.kernel.order()),
        };
        assert_eq!(order, Order::Finite(regular.order()), "{ring}");
    });
}

#[test]
fn normal_forms_are_equal_canonical_and_can_be_typed_back() {
    for_small_rings(200, 60, |ring, random| {
        let element = random_element(ring, 3, random).power(3u8) * random_element(ring, 2, random);
        let (normal, vector) = (ring.normal_form(&element).unwrap(), ring.vector(&element).unwrap());
        assert_eq!(ring.vector(&normal).unwrap(), vector, "{ring}");
        assert_eq!(ring.normal_form(&ring.elements(&vector).unwrap()[0]).unwrap(), normal, "{ring}");
        for written in [&element, &normal] {
            assert_eq!(ring.vector(&ring.parse(&ring.display(written))).unwrap(), vector, "{ring}");
        }
    });
}

#[test]
fn units_and_only_units_have_inverses() {
    for_small_rings(200, 60, |ring, random| {
        let (table, element) = (ring.table().unwrap(), Element::one() + random_element(ring, 2, random));
        let is_unit =
            Subgroup::span(table.regular.group(), &Operators::new(&table.regular).matrix(&element)).is_whole();
        match ring.inverse(&element) {
            Ok(inverse) => assert_eq!(ring.vector(&(inverse * element)).unwrap(), table.one, "{ring}"),
            Err(error) => assert!(!is_unit && error.to_string().contains("not a unit"), "{ring}: {error}"),
        }
    });
}

#[test]
fn inverses_need_no_table() {
    let inverse = |ring: &Ring, text: &str| ring.inverse(&ring.parse(text)).map(|it| ring.simplify(&ring.display(&it)));
    assert_eq!(inverse(&residues(4).symmetric(12), "3*a*b").unwrap(), residues(4).symmetric(12).simplify("3*b*a^11"));
    assert_eq!(inverse(&Ring::integers().central("i").modulo("i^2 + 1"), "i").unwrap(), "-i");
    assert_eq!(inverse(&residues(8).central("x"), "1 + 2x").unwrap(), "1 + 6x + 4x^2");
    assert_eq!(inverse(&field(2).free("a b").modulo("a^2 - 1, b^3 - 1"), "a*b").unwrap(), "b^2*a");
    assert!(message(inverse(&Ring::integers(), "2")).contains("not a unit"));
    assert!(message(inverse(&field(2).free("a b").modulo("a*b - 1"), "b")).contains("not a unit"));
}

#[test]
fn rules_that_do_not_touch_can_make_an_element_zero() {
    let is_zero = |ring: &Ring, text: &str| ring.is_zero(&ring.parse(text));
    for scalars in [residues(6), Ring::integers()] {
        assert_eq!(scalars.free("x y").modulo("2x, 3y").is_commutative(), Ok(true));
        let ring = scalars.free("x y w").modulo("2x, 3y");
        assert_eq!(ring.noncommuting_generators(), Ok(Some([0, 2])));
        for ring in [ring.opposite(), ring.central("t"), ring] {
            assert_eq!(is_zero(&ring, "x*y + y*w^2*x"), Ok(true), "{ring}");
            assert_eq!(is_zero(&ring, "x*w*x"), Ok(false), "{ring}");
            assert_eq!(is_zero(&ring, "y*w"), Ok(false), "{ring}");
        }
    }
    let ring = residues(4).free("x y w").modulo("2x - 2y");
    assert_eq!(is_zero(&ring, "2x*w*y - 2y*w*x"), Ok(true));
    assert_eq!(is_zero(&ring, "2x*w*y"), Ok(false));
    assert_eq!(is_zero(&residues(4).free("x y").modulo("2x, y^2 - 1"), "2y"), Ok(false));
}

#[test]
fn powers_of_ideals_are_products() {
    for_small_rings(120, 30, |ring, random| {
        let (regular, generators) = (&ring.table().unwrap().regular, [0, 1].map(|_| random_element(ring, 1, random)));
        let span = |elements: &[Element]| {
            let mut rows = regular.group().zeros(0);
            elements.iter().for_each(|element| rows.append(&ring.vector(element).unwrap()));
            regular.spin(&rows)
        };
        let (ideal, mut square) = (span(&generators).spanning_rows(), Subgroup::zero(regular.group()));
        for element in ring.elements(&ideal).unwrap() {
            square.insert(&act(regular, &element, &ideal));
        }
        assert_eq!(span(&ring.left_ideal_power(&generators, &natural(2), DEFAULT_STEPS).unwrap()), square, "{ring}");
    });
    let free = field(2).free("a b");
    let cube = free.ideal_power(&free.parse_list("a, b"), &natural(3), DEFAULT_STEPS).unwrap();
    assert_eq!(free.quotient(cube, DEFAULT_STEPS).finite_order(), power(2, 7));
}

#[test]
fn fields_are_built_on_conways_polynomials() {
    let known: [(usize, &[usize]); 9] = [
        (4, &[1, 1]),
        (9, &[2, 2]),
        (25, &[2, 4]),
        (64, &[1, 1, 0, 1, 1, 0]),
        (81, &[2, 0, 0, 2]),
        (256, &[1, 0, 1, 1, 1, 0, 0, 0]),
        (343, &[4, 0, 6]),
        (59049, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0]),
        (65536, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
    ];
    for (order, coefficients) in known {
        let expected: Vec<Natural> = coefficients.iter().copied().map(natural).collect();
        assert_eq!(field(order).scalars().unwrap().polynomial(), expected, "GF({order})");
    }
    assert_eq!(field(1 << 17).simplify("z^17"), "1 + z^3");
    // No x³ + c is irreducible, as the prime is 2 modulo 3.
    let large = Ring::field(&Pow::pow(natural(1_000_000_007), 3u8), None).unwrap();
    assert_eq!(large.scalars().unwrap().polynomial()[1..], [natural(1), natural(0)]);
    assert!(message(Ring::field(&natural(12), None)).contains("12 is not"));
    assert!(message(Ring::field(&natural(1), None)).contains("1 is not"));
}

#[test]
fn orders_need_no_table() {
    assert_eq!(residues(4).symmetric(12).order().unwrap().to_string(), "4^479001600");
    assert_eq!(field(4).triangular(&natural(100)).unwrap().finite_order(), power(4, 5050));
    assert_eq!(residues(2).central("x y").modulo("x^1000, y^1000").finite_order(), power(2, 1_000_000));
    assert_eq!(
        residues(4).symmetric(12).central("x").modulo("x^2, 2x").order().unwrap().to_string(),
        "2^479001600 * 4^479001600"
    );
    assert_eq!(residues(1).central("x").finite_order(), natural(1));
    assert_eq!(residues(4).with_arrows(&[[1, 2], [2, 1]]).order(), Ok(Order::Infinite));
    assert_eq!(Ring::integers().symmetric(5).modulo("2").finite_order(), power(2, 120));
}

#[test]
fn large_elements_multiply_out() {
    let polynomials = residues(2).central("x");
    assert_eq!(polynomials.simplify("(1 + x)^1024 + x^1000000"), "1 + x^1024 + x^1000000");
    let long = Element::sum((0..50_000usize).map(|exponent| Element::generator(0).power(exponent % 6)));
    let truncated = polynomials.modulo("x^3 - 1");
    assert_eq!(truncated.display(&truncated.normal_form(&long).unwrap()), "1 + x");
    let huge = format!("x^{}", power(10, 30));
    assert_eq!(polynomials.modulo(&format!("{huge} - x, x^2 + x + 1")).finite_order(), natural(4));
    assert!(message(polynomials.normal_form(&polynomials.parse(&huge))).contains("limit"));
    let integral = Ring::integers().central("x");
    assert!(message(integral.normal_form(&integral.parse("(1 + x)^1000000000"))).contains("limit"));
}

#[test]
fn names_that_clash_are_numbered() {
    let dual = residues(2).central("x");
    assert_eq!(dual.product(&dual).unwrap().generator_names(), names("x_1 x_2 u1 u2"));
    assert_eq!(field(4).central("z").generator_names(), names("z_1 z_2"));
    assert_eq!(field(4).central("z").definition(), "GF(4)[z]");
    assert_eq!(residues(2).matrices(&natural(10)).unwrap().generator_names()[9], "e1_10");
    assert!(message(dual.polynomials(&names("y x"))).contains("x is given twice"));
}

#[test]
fn elements_are_written_in_the_users_terms() {
    let cycle = field(3).with_arrows(&[[1, 2], [2, 1]]).modulo("p0*p1, p1*p0");
    assert_eq!(cycle.simplify("1 - e1 + p0*e1"), "e2 + p0");
    assert_eq!(cycle.table().unwrap().basis, cycle.parse_list("e2, e1, p0, p1"));
    assert_eq!(residues(4).matrices(&natural(2)).unwrap().simplify("e21*e12 - 1"), "3e11");
    assert_eq!(field(4).product(&residues(3)).unwrap().simplify("z^2 + 2"), "u1 + z + 2u2");
    assert_eq!(Ring::integers().free("a b").simplify("(a - b)^2"), "a^2 - a*b - b*a + b^2");
}

#[test]
fn a_commutative_ring_is_its_own_opposite() {
    let hidden = field(2).free("a b").modulo("a^2, b^2, a*b - b*a");
    assert_eq!(hidden.opposite(), hidden);
    let triangular = field(2).triangular(&natural(2)).unwrap();
    assert_ne!(triangular.opposite(), triangular);
    assert_eq!(triangular.opposite().opposite(), triangular);
    assert_eq!(triangular.opposite().simplify("e12*e11"), "e12");
}

#[test]
fn endomorphisms_compose_like_functions() {
    let ring = residues(4).central("x").modulo("x^2");
    let module = Module::direct_sum(&ring, &["2", "x"].map(|it| ring.cyclic_module(it).unwrap())).unwrap();
    let endomorphisms = Module::endomorphism_ring(&module).unwrap();
    assert_eq!(endomorphisms.finite_order(), natural(64));
    let maps = crate::algebra::Hom::new(module.representation(), module.representation()).maps().collect();
    assert!(Module::from_integer_matrices(&endomorphisms, module.group().orders().to_vec(), maps).is_ok());
}

fn table(orders: &[usize], products: &[&str]) -> Result<Ring> {
    let letters = Ring::integers().free("e f g");
    let generator = |(name, &order): (&String, &usize)| AdditiveGenerator { name: name.clone(), order: order.into() };
    let product = |text: &&str| {
        let [left, right] = [&text[..1], &text[1..2]].map(|name| letters.generator_index(name).unwrap());
        TableProduct { left, right, value: letters.parse(&text[3..]) }
    };
    Ring::from_table(
        letters.generator_names().iter().zip(orders).map(generator).collect(),
        products.iter().map(product).collect(),
    )
}

#[test]
fn typed_tables_are_checked() {
    let ring = table(&[4, 2], &["ee=e", "ef=f", "fe=f", "ff=2e"]).unwrap();
    assert_eq!(ring.definition(), "table([e: 4, f: 2], e*e = e, e*f = f, f*e = f, f*f = 2e)");
    assert_eq!(table(&[2, 3], &["ee=e", "ff=2f"]).unwrap().simplify("1"), "e + 2f");
    assert_eq!(table(&[], &[]).unwrap().finite_order(), natural(1));
    assert!(message(table(&[4, 2], &["ff=e"])).contains("2*f is 0, but 2*(e) is not"));
    assert!(message(table(&[2, 2], &["ee=f", "fe=e"])).contains("(e*e)*e = e, but e*(e*e) = 0"));
    assert!(message(table(&[2, 2], &["ee=e", "ef=f"])).contains("no identity"));
    assert!(message(table(&[2], &["ee=1"])).contains("integer multiples"));
}

#[test]
fn limits_are_named() {
    assert!(message(residues(2).matrices(&power(10, 6))).contains("limit of 10000"));
    assert!(message(residues(2).symmetric(14).table()).contains("87178291200 additive generators"));
    assert!(message(residues(4).matrices(&natural(90)).unwrap().table()).contains("MiB"));
    let nested = crate::monitor::Monitor::default().watch(|| (0..2000).fold(residues(4), |ring, _| ring.modulo("2")));
    assert!(message(nested).contains("nested constructions"));
    assert!(message(Group::symmetric(&power(10, 9))).contains("limit of 100000"));
}

#[test]
fn a_form_is_zero_just_when_it_is_so_modulo_longer_words() {
    let mut random = crate::linalg::Random::new(0);
    let words = |length: u32| {
        let letters = move |number: u32| (0..length).map(|place| number >> place & 1).collect::<Vec<u32>>();
        (0..1 << length).map(|number| Element::word(&letters(number))).collect::<Vec<Element>>()
    };
    let mut form = |length: u32| {
        let words = words(length);
        let term = |_| Element::integer([2, 3, 4, 6][random.index(4)]) * words[random.index(words.len())].clone();
        Element::sum((0..2).map(term))
    };
    let mut settled = 0;
    for _ in 0..40 {
        let ring = residues(12).free("x y").quotient(vec![form(1), form(2)], 200_000);
        let finite = ring.quotient(words(5), DEFAULT_STEPS);
        for element in (0..10).map(|_| form(4)) {
            // Some of these rings have no finite Gröbner basis.
            let Ok(is_zero) = ring.is_zero(&element) else { break };
            assert_eq!(Ok(is_zero), finite.is_zero(&element), "{} in {ring}", ring.display(&element));
            settled += 1;
        }
    }
    assert!(settled >= 100, "{settled}");
}
