//! The names of well-known modules. The program's tests paste names back, and compare them with `iso`.

use super::Namer;
use crate::algebra::Ring;
use crate::algebra::samples::{field, residues};

fn name(ring: &Ring, relations: &str) -> String {
    let namer = Namer {
        ring: ring.clone(),
        ring_name: Some("R".to_owned()),
        modules: Vec::new(),
        structure: None,
        hidden: Vec::new(),
    };
    let module = ring.cyclic_module(relations).unwrap().scrambled(3);
    namer.name_of_sum(module.representation()).unwrap().unwrap().to_string()
}

#[test]
fn cyclic_modules_are_named_by_their_annihilators() {
    assert_eq!(name(&Ring::integers(), "36"), "Z/9 + Z/4");
    assert_eq!(name(&field(5).central("x"), "x^3 - 2x^2 + x"), "R/((x - 1)^2) + R/(x)");
    assert_eq!(name(&field(4).central("x"), "x^2 + z^2"), "R/((x + z)^2)");
    assert_eq!(name(&residues(4).central("x").modulo("x^2"), "x + 2"), "R/(x + 2)");
    assert_eq!(name(&Ring::integers().central("i").modulo("i^2 + 1"), "2"), "R/(2)");
    assert_eq!(name(&Ring::integers().central("i").modulo("i^2 + 1"), "i + 3, 5"), "R/(i - 2)");
    assert_eq!(name(&field(3).central("x y"), "y - x^2, x^3"), "R/(x^2 - y, x*y)");
}
