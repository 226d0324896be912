use super::RingStructure;
use crate::algebra::samples::{field, for_small_rings, residues};
use crate::algebra::{Hom, Representation, Ring};
use crate::linalg::{Natural, Subgroup};
use crate::solve::{composition_factors, decompose, radical, socle};
use num_traits::Pow;

fn check(ring: &Ring) {
    let structure = RingStructure::new(ring).unwrap();
    let regular = structure.regular();
    let group = regular.group();
    let mut catalogue = structure.catalogue();
    assert!(radical(regular, &mut catalogue).unwrap() == *structure.radical(), "{ring}");
    assert_eq!(catalogue.simples().len(), structure.simples().len(), "{ring}");

    let mut sum = group.zeros(1);
    for (i, left) in structure.idempotents().iter().enumerate() {
        sum = group.reduce(sum.sum(&left.element));
        let order = regular.spin(&left.element).order();
        assert_eq!(order, structure.projective(left.simple).order(), "{ring}");
        for (j, right) in structure.idempotents().iter().enumerate() {
            let expected = if i == j { left.element.clone() } else { group.zeros(1) };
            assert_eq!(structure.product(&left.element, &right.element), expected, "{ring}");
        }
    }
    assert_eq!(sum, ring.table().unwrap().one, "{ring}");

    let mut injective_order = Natural::from(1u8);
    for (index, simple) in structure.simples().iter().enumerate() {
        let projective = structure.projective(index);
        assert_eq!(decompose(projective).unwrap().len(), 1, "{ring}");
        assert_eq!(Hom::new(projective, &simple.module).order(), simple.field_order(), "{ring}");
        let injective = structure.injective(index);
        let bottom: Subgroup = socle(injective, &mut catalogue).unwrap();
        assert_eq!(bottom.order(), simple.module.order(), "{ring}");
        assert_eq!(Hom::new(&simple.module, injective).order(), simple.field_order(), "{ring}");
        injective_order *= Pow::pow(injective.order(), simple.copies);
        let mut factors = vec![0; structure.simples().len()];
        for factor in composition_factors(projective, &mut catalogue).unwrap() {
            factors[factor.simple] = factor.count;
        }
        assert_eq!(structure.cartan()[index], factors, "{ring}");
    }
    assert_eq!(injective_order, regular.order(), "{ring}");
}

#[test]
fn the_structure_agrees_with_the_meataxe() {
    for_small_rings(90, 30, |ring, _| check(ring));
    check(&residues(1));
    check(&residues(12).symmetric(4));
    check(&field(2).central("x").modulo("x^15 - 1"));
}

#[test]
fn simple_modules_follow_the_vertices() {
    let ring = field(2).with_arrows(&[[1, 1], [1, 2]]).modulo("p0^2 + p0 + e1");
    let structure = RingStructure::new(&ring).unwrap();
    let ranks: Vec<usize> = structure.simples().iter().map(|simple| simple.module.rank()).collect();
    assert_eq!(ranks, [2, 1]);
    assert_eq!(structure.cartan(), [[1, 2], [0, 1]]);
}

#[test]
fn the_trivial_module_is_first() {
    let structure = RingStructure::new(&residues(4).symmetric(6)).unwrap();
    let ranks: Vec<usize> = structure.simples().iter().map(|simple| simple.module.rank()).collect();
    assert_eq!(ranks, [1, 4, 4, 16]);
    assert_eq!(structure.blocks(), [vec![0, 1, 2], vec![3]]);
    assert_eq!(structure.cartan()[0], [32, 16, 16, 0]);
    let signs = RingStructure::new(&field(3).symmetric(3)).unwrap();
    let first: &Representation = &signs.simples()[0].module;
    assert!(first.actions().iter().all(|action| *action == first.group().identity()));
}
