//! The public Rust API, which every later release must keep.

use mip::{Cancellation, ErrorKind, Method, Module, Natural, Outcome, Ring, Session};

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

#[test]
fn matrices_go_in_and_come_back_without_text() {
    const RANK: usize = 2000;
    let permutation = |image: fn(usize) -> usize| -> Vec<Vec<u8>> {
        (0..RANK).map(|row| (0..RANK).map(|column| u8::from(image(column) == row)).collect()).collect()
    };
    let matrices =
        [permutation(|point| (point + 1) % RANK), permutation(|point| if point < 2 { 1 - point } else { point })];
    let ring = Ring::parse("GF(2)<a, b>").unwrap();
    assert_eq!(ring.generators(), ["a", "b"]);
    let module = ring.module_from_matrices(&[2; RANK], &matrices).unwrap();
    let action = module.action();
    assert_eq!((&action[0][1][0], &action[0][0][1], &action[1][0][1]), (&1u8.into(), &0u8.into(), &1u8.into()));
    assert_eq!(module.generators(Method::Auto).unwrap().len(), 1);
}

#[test]
fn hom_and_decompose_come_with_their_maps() {
    let ring = Ring::parse("Z/4").unwrap();
    let module = ring.module_from_matrices(&[2, 4, 2], &[]).unwrap();
    let hom = ring.module("Z/2").unwrap().hom(&ring.module("R").unwrap()).unwrap();
    assert_eq!((hom.order(), hom.additive_orders()), (2u8.into(), numbers([2])));
    assert_eq!(hom.generators().map(|map| map.unwrap().matrix()).collect::<Vec<_>>(), [[numbers([2])]]);
    let summands = module.decompose().unwrap();
    let mut orders: Vec<Natural> = summands.iter().map(|summand| summand.module.order()).collect();
    orders.sort();
    assert_eq!(orders, numbers([2, 2, 4]));
    for (left, right) in summands.iter().zip(&summands[1..]) {
        assert_eq!(left.class == right.class, left.module.order() == right.module.order());
        assert_eq!(left.inclusion.matrix().len(), 3);
    }
}

#[test]
fn errors_have_kinds() {
    let ring = Ring::parse("Z/4[x]/(x^2)").unwrap();
    let kind =
        |orders: &[i32], matrices: &[Vec<Vec<i32>>]| ring.module_from_matrices(orders, matrices).unwrap_err().kind();
    assert_eq!(kind(&[4], &[vec![vec![1]]]), ErrorKind::Invalid);
    assert_eq!(kind(&[4], &[vec![vec![0, 0]]]), ErrorKind::Invalid);
    assert_eq!(kind(&[0], &[vec![vec![0]]]), ErrorKind::Invalid);
    assert_eq!(kind(&[4], &[]), ErrorKind::Invalid);
    assert_eq!(ring.module("R^(10^12)").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_session_runs_statements_on_modules_from_outside() {
    let mut session = Session::new();
    session.define("M", &Ring::parse("Z/8").unwrap().module_from_matrices(&[2, 8], &[]).unwrap()).unwrap();
    let outcomes = session.run("module N = rad(M)\nassert gens M == 1\norder N\nquit\nnonsense").unwrap();
    assert_eq!(outcomes.iter().map(Outcome::is_failed_assertion).collect::<Vec<_>>(), [false, true, false]);
    assert_eq!(outcomes[2].json().unwrap().unwrap(), "{\"line\":3,\"command\":\"order\",\"value\":4}\n");
    assert_eq!(session.module("N").unwrap().additive_orders(), numbers([4]));
    assert_eq!(session.run("order M\norder Q").unwrap_err().line(), Some(2));
    assert!(session.define("ring", &session.module("N").unwrap()).is_err());
}

#[test]
fn a_running_loop_is_cancelled_from_another_thread() {
    let cancellation = Cancellation::new();
    let mut session = Session::new();
    let folder = tempfile::tempdir().unwrap();
    let started = folder.path().join("started.mip");
    let script = format!("save {started:?}; for a in 1..10^6 do let n = decompose(GF(2)[Sym(5)]); end");
    let error = std::thread::scope(|scope| {
        let running = scope.spawn(|| cancellation.run(|| session.run(&script)));
        while !started.exists() && !running.is_finished() {
            std::thread::yield_now();
        }
        cancellation.cancel();
        running.join().unwrap().unwrap_err()
    });
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert!(session.run("order Z/4").is_ok());
}
