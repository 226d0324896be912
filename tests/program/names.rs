//! The names and labels that answers give to modules.

use crate::{RING, objects, output};

/// Rings of every kind that has names of its own, each with a module.
const CASES: [(&str, &str); 13] = [
    ("Z", "R/(72) + R/(10)"),
    ("Z[i]/(i^2 + 1)", "R/(60)"),
    ("GF(5)[x]", "R/(x^6 - 1) + R/((x^2 + 2)^2*x^3)"),
    ("GF(4)[t]", "R/(t^6 - 1) + R/(t^5 - 1)"),
    ("Z/4[x]/(x^2)", "R + rad(R)"),
    ("GF(3)[x, y]/(x^3, y^2)", "R + dual(R/(x*y))"),
    ("GF(2)<u, v>/(u^2, v^2, u*v*u, v*u*v)", "R + rad(R)"),
    ("GF(2)[Sym(4)]", "kron(perm, perm) + rad(P(1)) + trivial"),
    ("Z/9[Sym(3)]", "R + perm"),
    ("GF(2)[Sym(9)]", "perm + trivial"),
    ("Path(GF(4), a: 1 -> 2, b: 1 -> 2, c: 2 -> 3)", "R + I(3) + I(2)"),
    ("Path(Z/4, a: v -> w)", "R + I(2)"),
    ("Tri(2, Z/6) * GF(4)", "R + rad(R)"),
];

#[test]
fn each_name_is_isomorphic_to_what_it_names() {
    for (ring, module) in CASES {
        let definitions = format!(
            "ring R = {ring}; let N = {module}; let s = random(N); let r = random(N)
             let M = scramble(N + N/(s) + sub(N, r) + sub(N, s, r)/(s + r)); let N = 0\n"
        );
        let answers = objects(&format!("{definitions}decompose M; factors M"));
        let mut checks = String::new();
        for (summand, number) in answers[0]["summands"].as_array().unwrap().iter().zip(1..) {
            checks += &format!("assert iso parts[{number}], {}\n", summand["name"].as_str().unwrap());
        }
        for factor in answers[1]["factors"].as_array().unwrap() {
            if let Some(name) = factor["name"].as_str() {
                let copies = format!("[X for X in factors(M) if iso(X, {name})]");
                checks += &format!("assert length({copies}) == {}\n", factor["multiplicity"]);
            }
        }
        output(&format!("{definitions}let parts = decompose(M)\n{checks}"));
    }
}

fn first_line(script: &str) -> String {
    output(script).lines().next().unwrap().to_owned()
}

#[test]
fn decompose_opens_with_the_names() {
    assert_eq!(first_line("decompose Z/12 + Z/18"), "Z/12 + Z/18 ≅ Z/9 ⊕ Z/4 ⊕ Z/3 ⊕ Z/2");
    assert_eq!(first_line(&format!("{RING}module M = R/(x)^1 + R + R/(x); decompose M")), "M ≅ R ⊕ (R/(x))²");
    assert_eq!(first_line(&format!("{RING}module N = R/(2); decompose R + R/(2)")), "R + R/(2) ≅ R ⊕ N");
    let jordan = "ring R = GF(5)[x]; module M = action(x = [[1, 1, 0], [0, 1, 0], [0, 0, 0]]); decompose M";
    assert_eq!(first_line(jordan), "M ≅ R/((x - 1)^2) ⊕ R/(x)");
}

#[test]
fn labels_do_not_depend_on_what_was_asked_before() {
    let label = |script: &str| objects(script).pop().unwrap()["factors"][0]["label"].as_str().unwrap().to_owned();
    for points in [3, 10] {
        let sign = format!("ring R = GF(3)[Sym({points})]; factors action(a = [[(-1)^({points} - 1)]], b = [[-1]])");
        assert_eq!(label(&sign), "1b");
        assert_eq!(label(&format!("{sign}; factors trivial")), "1a");
    }
    let third = "factors S(3) over GF(5)[Cyclic(4)]";
    assert_eq!(label(third), "1c");
    assert_eq!(label(&format!("factors S(4) over GF(5)[Cyclic(4)]; {third}")), "1c");
}

#[test]
fn a_large_algebra_has_its_order_as_a_power() {
    assert!(first_line("show GF(2)[Sym(4)]").contains("of order 2²⁴, with dimension 24 over GF(2)"));
    assert!(first_line("show Mat(2, GF(3))").contains("of order 81, with dimension 4 over GF(3)"));
}

#[test]
fn units_name_the_ring_only_where_that_says_something() {
    assert_eq!(output("units GF(2)").trim_end(), "1 unit: 1");
    assert!(output("units Z/6").contains("The ring is isomorphic to GF(2) × GF(3)."));
    assert!(output("why units Z/6").contains("The radical is 0"));
    assert!(output("why units Z/8").contains("Each coset of the radical has 4 elements."));
}
