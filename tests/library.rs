//! The public Rust API, which every later release must keep.

use mip::{Method, Module, Natural, Ring};

fn numbers<const N: usize>(values: [u8; N]) -> Vec<Natural> {
    values.map(Natural::from).to_vec()
}

#[test]
fn a_matrix_acts_on_columns() {
    let ring = Ring::parse("GF(2)[x]").unwrap();
    let [left, right] =
        ["[[1, 1], [0, 0]]", "[[1, 0], [0, 0]]"].map(|x| ring.module(&format!("action(x = {x})")).unwrap());
    assert_eq!((left.order(), left.additive_orders()), (4u8.into(), numbers([2, 2])));
    for method in [Method::Auto, Method::Splitter, Method::SideExit] {
        let map = left.isomorphism(&right, method).unwrap().unwrap();
        assert_eq!(map.matrix(), [numbers([1, 1]), numbers([0, 1])]);
    }
}

#[test]
fn a_common_summand_comes_with_both_maps() {
    let ring = Ring::parse("Z").unwrap();
    let found = ring.module("Z/2 + Z/3").unwrap().common_summand(&ring.module("Z/2").unwrap(), Method::Auto).unwrap();
    assert_eq!(found.order, 2u8.into());
    assert_eq!((found.map.matrix(), found.back.matrix()), (vec![numbers([1, 0])], vec![numbers([1]), numbers([0])]));
}

#[test]
fn bad_input_is_an_error() {
    let message = |result: Result<Module, mip::Error>| result.unwrap_err().to_string();
    let (four, nine) = (Ring::parse("Z/4").unwrap(), Ring::parse("Z/9").unwrap());
    assert!(Ring::parse("GF(6)").is_err());
    assert!(message(four.module("R; quit")).contains("one expression"));
    assert!(message(four.module("R^(10^12)")).contains("limit"));
    let clash =
        four.module("R").unwrap().isomorphism(&nine.module("R").unwrap(), Method::Auto).unwrap_err().to_string();
    assert!(clash.contains("Z/4") && clash.contains("Z/9"), "{clash}");
}

#[test]
fn values_can_cross_threads() {
    let ring = Ring::parse("Z/4[x]/(x^2)").unwrap();
    let module = std::thread::scope(|scope| scope.spawn(|| ring.module("ideal(2, x)").unwrap()).join().unwrap());
    assert_eq!(module.generators(Method::Auto).unwrap().len(), 2);
}
