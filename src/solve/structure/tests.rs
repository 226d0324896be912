use super::*;
use crate::algebra::testing::*;
use crate::algebra::{Hom, Representation};
use crate::linalg::testing::elements;
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, Polynomial, Random, Subgroup};
use crate::solve::{Method, Trace, Verdict, isomorphism, least_generators};
use num_traits::Pow;
use std::collections::HashSet;

/// Every submodule, as a sum of cyclic ones.
fn all_submodules(module: &Representation) -> Vec<Subgroup> {
    let cyclic: Vec<Subgroup> = elements(module.group()).iter().map(|element| module.spin(element)).collect();
    let mut found = vec![Subgroup::zero(module.group())];
    let mut seen: HashSet<Matrix> = HashSet::from([found[0].generators()]);
    let mut next = 0;
    while next < found.len() {
        let sums: Vec<Subgroup> = cyclic.iter().map(|other| found[next].sum(other)).collect();
        found.extend(sums.into_iter().filter(|sum| seen.insert(sum.generators())));
        next += 1;
    }
    found
}

fn are_isomorphic(left: &Representation, right: &Representation) -> bool {
    matches!(isomorphism(left, right, Method::Splitter, &mut Trace::default()).unwrap(), Verdict::Isomorphic(_))
}

#[test]
fn lattice_radical_and_socle_agree_with_brute_force() {
    for_small_pairs(120, 48, |module, _| {
        let (all, mut catalogue) = (all_submodules(module), Catalogue::new(1));
        let diagram = submodules(module, &mut catalogue).unwrap().diagram.unwrap();
        assert_eq!(diagram.nodes.len(), all.len());
        let below = |a: &Subgroup, b: &Subgroup| a != b && b.contains(&a.spanning_rows());
        let maximal = all.iter().filter(|a| all.iter().filter(|b| below(a, b)).count() == 1);
        let minimal = all.iter().filter(|a| all.iter().filter(|b| below(b, a)).count() == 1);
        let expected_radical = maximal.fold(Subgroup::whole(module.group()), |meet, next| meet.intersection(next));
        let expected_socle = minimal.fold(Subgroup::zero(module.group()), |join, next| join.sum(next));
        assert_eq!(module.spin(&diagram.nodes[diagram.radical].generators), expected_radical);
        assert_eq!(module.spin(&diagram.nodes[diagram.socle].generators), expected_socle);
        let length: usize = composition_factors(module, &mut catalogue).unwrap().iter().map(|it| it.count).sum();
        assert_eq!(diagram.nodes.last().unwrap().length, length);
    });
}

#[test]
fn parts_have_no_idempotents_and_classify_modules() {
    for_small_pairs(150, 4096, |left, right| {
        let parts = [left, right].map(|module| decompose(module).unwrap());
        for part in parts[0].iter().map(|part| &part.summand.module).filter(|part| part.order() <= 16u8.into()) {
            let idempotent = |map: &&Matrix| part.group().apply(map, map) == **map;
            assert_eq!(all_homomorphisms(part, part).iter().filter(idempotent).count(), 2);
        }
        let copies = |parts: &[Part], of: &Part| {
            parts.iter().filter(|part| are_isomorphic(&part.summand.module, &of.summand.module)).count()
        };
        for part in &parts[0] {
            assert_eq!(copies(&parts[0], part), parts[0].iter().filter(|other| other.class == part.class).count());
        }
        let matching = parts.iter().flatten().all(|part| copies(&parts[0], part) == copies(&parts[1], part));
        assert_eq!(matching, are_isomorphic(left, right));
    });
}

#[test]
fn side_exits_agree_with_the_formula_from_the_top() {
    for_small_pairs(150, 1 << 16, |module, _| {
        let mut catalogue = Catalogue::new(1);
        let layers = radical_layers(module, &mut catalogue).unwrap();
        let simple = |factor: &Multiplicity| &catalogue.simples()[factor.simple];
        let needed =
            |factor: &Multiplicity| (factor.count * simple(factor).degree).div_ceil(simple(factor).module.rank());
        let found = least_generators(module, Method::SideExit, &mut Trace::default()).unwrap();
        assert_eq!(found.elements.rows(), layers.iter().take(1).flatten().map(needed).max().unwrap_or(0));
        let order: Natural = layers.iter().flatten().map(|it| Pow::pow(simple(it).module.order(), it.count)).product();
        assert_eq!(order, module.order());
    });
}

#[test]
fn a_large_semisimple_lattice_is_counted_and_any_other_is_refused() {
    let over = |modulus: u8| Representation::new(AbelianGroup::free(&Modulus::new(modulus), 8), Vec::new());
    let lattice = submodules(&over(2), &mut Catalogue::new(1)).unwrap();
    assert!(lattice.count == 417_199u32.into() && lattice.diagram.is_none());
    assert!(submodules(&over(4), &mut Catalogue::new(1)).unwrap_err().to_string().contains("10000 submodules"));
}

/// GF(2^16) twice, glued by the Frobenius map: almost every ring element has one irreducible factor, on both halves.
#[test]
fn the_exceptional_case_of_the_meataxe_splits() {
    let field = Modulus::new(2u8);
    let coefficients: Vec<Natural> = (0..=16).map(|power| u8::from([0, 2, 3, 5, 16].contains(&power)).into()).collect();
    assert!(Polynomial::new(&field, &coefficients).is_irreducible());
    let entry = |row: usize, column: usize| {
        if row == 15 { coefficients[column].clone() } else { u8::from(column == row + 1).into() }
    };
    let root = Matrix::from_fn(&field, 16, 16, entry);
    let mut glue = Matrix::zero(&field, 32, 32);
    glue.paste(0, 16, &Matrix::identity(&field, 16));
    let actions = vec![Matrix::block_diagonal(&field, &[&root, &root.product(&root)]), glue];
    let module = Representation::new(AbelianGroup::free(&field, 32), actions).scrambled(1);
    let factors = composition_factors(&module, &mut Catalogue::new(1)).unwrap();
    assert_eq!(factors.iter().map(|factor| factor.count).sum::<usize>(), 2);
    assert_eq!(decompose(&module).unwrap().len(), 1);
}

#[test]
fn many_copies_of_small_modules_come_apart() {
    let mut random = Random::new(4);
    for exponent in [2, 9, 12] {
        let piece =
            std::iter::repeat_with(|| random_module(exponent, 3, 2, &mut random)).find(|it| it.rank() == 3).unwrap();
        let sum = piece.power(30).scrambled(1);
        assert_eq!(decompose(&sum).unwrap().len(), 30 * decompose(&piece).unwrap().len());
        assert_eq!(Hom::new(&piece, &sum).order(), Pow::pow(Hom::new(&piece, &piece).order(), 30u8));
    }
}
