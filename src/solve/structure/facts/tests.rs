//! Each fact against a search of the multiplication table.

use super::*;
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::{MultiplicationTable, field, for_small_rings, natural, residues};
use crate::algebra::{Element, Group, Ring};
use crate::error::Result;
use crate::linalg::Natural;
use crate::solve::RingStructure;
use num_traits::Pow;
use std::sync::Arc;

fn fresh(ring: &Ring) -> Result<Arc<RingStructure>> {
    RingStructure::new(ring).map(Arc::new)
}

fn check(ring: &Ring, table: &MultiplicationTable) {
    let all = || 0..table.elements.len();
    let product = &table.product;
    let structure = RingStructure::new(ring).unwrap();
    let units: Vec<usize> = all().filter(|&x| product[x].contains(&table.one)).collect();
    assert_eq!(unit_count(ring, &fresh).unwrap(), natural(units.len()), "{ring}");
    assert_eq!(all_units(ring).unwrap().rows(), units.len(), "{ring}");
    let idempotents: Vec<usize> = all().filter(|&x| product[x][x] == x).collect();
    assert_eq!(idempotent_count(ring, &fresh).unwrap(), natural(idempotents.len()), "{ring}");
    assert_eq!(all_idempotents(&structure).unwrap().rows(), idempotents.len(), "{ring}");
    assert_eq!(is_local(ring, &fresh).unwrap(), idempotents.len() == 2, "{ring}");

    let central: Vec<usize> = all().filter(|&x| all().all(|y| product[x][y] == product[y][x])).collect();
    let position = |element: &Element| {
        let row = ring.vector(element).unwrap();
        all().find(|&x| ring.vector(&table.elements[x]).unwrap() == row).unwrap()
    };
    let centre = ring.centre().unwrap();
    assert_eq!(centre.ring.finite_order(), natural(central.len()), "{ring}");
    assert!(centre.generators.iter().all(|generator| central.contains(&position(generator))), "{ring}");
    let central_units = units.iter().filter(|unit| central.contains(unit)).count();
    assert_eq!(unit_count(&centre.ring, &fresh).unwrap(), natural(central_units), "{ring}");
    assert_eq!(ring.noncommuting_generators().unwrap().is_none(), central.len() == all().len(), "{ring}");

    let found = blocks(&structure).unwrap();
    assert_eq!(1 << found.len(), idempotents.iter().filter(|it| central.contains(it)).count(), "{ring}");
    assert_eq!(block_count(ring, &fresh).unwrap(), found.len(), "{ring}");
    assert_eq!(found.iter().map(|block| block.simples.clone()).collect::<Vec<_>>(), structure.blocks(), "{ring}");
    assert_eq!(found.iter().map(|block| block.ideal.order()).product::<Natural>(), ring.finite_order(), "{ring}");
    for block in &found {
        assert!(central.contains(&position(&ring.elements(&block.idempotent).unwrap()[0])), "{ring}");
    }
}

#[test]
fn facts_agree_with_brute_force() {
    let mut tested = 0;
    for_small_rings(200, 8, |ring, _| {
        if let Some(table) = ring.multiplication_table(256) {
            check(ring, &table);
            tested += 1;
        }
    });
    assert!(tested > 60);
}

/// R/(0) is the same ring, but no formula applies to it.
#[test]
fn formulas_agree_with_the_simple_modules() {
    let compare = |ring: &Ring| {
        let plain = ring.quotient(Vec::new(), DEFAULT_STEPS);
        assert_eq!(unit_count(ring, &fresh), unit_count(&plain, &fresh), "{ring}");
        assert_eq!(idempotent_count(ring, &fresh), idempotent_count(&plain, &fresh), "{ring}");
        assert_eq!(block_count(ring, &fresh), block_count(&plain, &fresh), "{ring}");
        assert_eq!(is_local(ring, &fresh), is_local(&plain, &fresh), "{ring}");
        assert_eq!(is_selfinjective(ring, &fresh), is_selfinjective(&plain, &fresh), "{ring}");
    };
    for_small_rings(120, 40, |ring, _| compare(ring));
    // Neither quiver is its own opposite.
    let inner = field(2).with_arrows(&[[1, 2], [1, 3]]);
    for base in [inner.opposite(), inner.quotient(Vec::new(), DEFAULT_STEPS), inner] {
        compare(&base.with_arrows(&[[1, 2], [1, 3]]));
    }
}

#[test]
fn rings_with_no_table() {
    let two = natural(2);
    let general: Natural = (0..90u32).map(|row| Pow::pow(&two, 90u32) - Pow::pow(&two, row)).product();
    assert_eq!(unit_count(&field(2).matrices(&natural(90)).unwrap(), &fresh).unwrap(), general);
    let cyclic = residues(4).group_ring(&Group::cyclic(&natural(16384)).unwrap()).unwrap();
    assert_eq!(unit_count(&cyclic, &fresh).unwrap(), Pow::pow(&two, 32767u32));
    assert!(!is_local(&field(2).symmetric(12), &fresh).unwrap());
    assert!(is_selfinjective(&field(2).symmetric(12), &fresh).unwrap());
}
