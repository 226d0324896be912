//! Every kind of group and quiver comes back from a file as it was.

use super::stored::assert_same;
use super::*;

const GROUPS: &[&str] = &[
    "V4",
    "Cyclic(2)^3",
    "C2 * (C2 * S3)",
    "(C2 * C3)^2 * (C2^2)^2",
    "<a, b | a^4 = b^2 = 1, a^b = a^-1, [a^2, b]>",
    "<a | a> * C2",
    "<x, y | x^2, y^3, (xy)^7, [x, y]^4>",
    "(<a = [[1, w], [0, 1]], b = [[w, 0], [0, 1]]> over GF(4, w)) * C2",
    "<a = [[1, 1], [0, 1]], b = [[0, 1], [1, 0]]> over Z/4",
    "SL(2, 4)",
    "subgroup(PSL(2, 7), a, b*a*b)",
    "sylow(GL(2, 3), 2)",
    "sylow(sylow(Sym(6), 2) * C3, 2)",
    "sylow(<x, y | x^2, y^3, (xy)^7, [x, y]^4> * C2, 2)",
    "subgroup(SL(2, 3) * C2, a*g)",
    "subgroup(Sym(4))",
];

#[test]
fn groups_and_their_modules_are_stored() {
    for group in GROUPS {
        let mut desk = Desk::new();
        desk.check(&format!("group G = {group}; ring R = GF(4)[G]; module M = perm; save \"g.mip\""));
        let mut later = desk.reopened();
        later.check("load \"g.mip\"; module N = perm; module K = cosets(G)");
        for name in ["G", "R", "M"] {
            assert_same(&desk.value(name), &later.value(name));
        }
        assert_same(&desk.value("M"), &later.value("N"));
        assert_eq!(desk.value("G").to_string(), later.value("G").to_string());
    }
}

#[test]
fn a_stored_presentation_opens_whatever_the_steps() {
    let mut desk = Desk::new();
    let definition = "group G = <x, y | x^2, y^3, (xy)^7, [x, y]^4>";
    desk.check(&format!("{definition}; save \"g.mip\""));
    let session = Session::new(Settings { steps: 10, ..Settings::default() }, Monitor::default());
    let mut later = Desk { session, ..desk.reopened() };
    assert!(later.error(definition).error.to_string().contains("not shown finite"));
    later.check("load \"g.mip\"; assert order G == 168");
}

#[test]
fn quivers_are_stored() {
    let quivers = ["1 -> 2 -> 3", "a: v -> w, u", "u, w -> v, 2", "3", "a1: 1 -> 2, 2 -> Z, 4", "v -> v"];
    for quiver in quivers {
        let mut desk = Desk::new();
        desk.check(&format!("ring R = Path(GF(4), {quiver}); save \"q.mip\""));
        let mut later = desk.reopened();
        later.check("load \"q.mip\"");
        assert_same(&desk.value("R"), &later.value("R"));
    }
}
