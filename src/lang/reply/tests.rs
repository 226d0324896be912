use super::Mark::{self, NotUnderstood, Right, Skipped, Wrong};
use super::{Replies, judge};
use crate::lang::{Question, Report, Script, Session, Settings, Source};
use crate::monitor::Monitor;
use crate::render::terminal::spelled;
use std::ops::ControlFlow;
use std::sync::Arc;

const RING: &str = "ring R = Z/4[x]/(x^2); module M = R/(2) + R/(x); let n = 16";

fn questions(script: &str) -> Vec<Question> {
    let mut session = Session::new(Settings::default(), Monitor::default());
    let mut asked = Vec::new();
    for statement in Script::new(Arc::new(Source::new("sheet", script))) {
        let ending = session.run(&statement, &mut |outcome| {
            if let Report::Question(question) = outcome.report {
                asked.push(question);
            }
            ControlFlow::Continue(())
        });
        assert!(ending.is_ok(), "{ending:?}");
    }
    asked
}

#[track_caller]
fn check(asked: &str, marks: &[(Mark, &[&str])]) {
    let question = questions(&format!("{RING}; ask \"?\" {asked}")).remove(0);
    assert_eq!(judge(&question, &question.solution()).mark, Right, "{asked}: {}", question.solution());
    for (mark, replies) in marks {
        for typed in *replies {
            let reply = judge(&question, typed);
            assert_eq!(reply.mark, *mark, "{asked}: {reply:?}");
        }
    }
}

#[test]
fn numbers_and_truths() {
    let right = ["4096", " 2¹² ", "4,096", "4 096.", "4\u{202f}096", "\"4,096\"", "64*64 # a square"];
    let unclear = ["4.096", "40,96", "yes", "order(R^3)", "n^3", "9^9^9^9", "4096; 1"];
    check("order R^3", &[(Right, &right), (Wrong, &["8.", "∞", "4,095"]), (NotUnderstood, &unclear)]);
    let unclear = ["0", "no; yes", "1 == 2", "iso(R, M)", "x in ideal(2)"];
    check(
        "iso R M",
        &[(Right, &["No", "false"]), (Wrong, &["y"]), (NotUnderstood, &unclear), (Skipped, &["", "# no"])],
    );
}

#[test]
fn any_isomorphic_module_is_right() {
    let right = ["R/(x) ⊕ R/(2)", "<a, b | 2a, x*b>", "coker [[2, 0], [0, x]]"];
    check("dual(M)", &[(Right, &right), (Wrong, &["R", "0", "R/(2) + R/(x - 2)"])]);
    check("rad(R)", &[(Right, &["(2, x)", "ideal(2 + x, x)"]), (Wrong, &["(2)"])]);
    check("Z/6 over Z", &[(Right, &["Z/2 + Z/3", "Z_2 × Z_3", "Z/2 x Z/3"]), (Wrong, &["Z/12", "Z"])]);
}

#[test]
fn an_abelian_group_may_be_written_as_in_group_theory() {
    let right = [
        "Z2 x Z12",
        "ℤ/2 × ℤ/12",
        "Z₂ × Z₁₂",
        "C2 x C4 x C3",
        "C_2×C_{12}",
        "Z/2xZ/12",
        "Z/(2*3) * Z/4",
        "Z/4Z × (Z/6Z)",
    ];
    check(
        "Z/6 + Z/4 over Z",
        &[(Right, &right), (Wrong, &["Z24", "C2^3 x C3", "Z₂³ × Z₃"]), (NotUnderstood, &["Z2 x"])],
    );
}

#[test]
fn a_reply_has_nothing_worked_out() {
    let barred = [
        "M",
        "dual(R/(2) + R/(x))",
        "Hom(R, R/(2) + R/(x))",
        "read(\"m.txt\")",
        "save \"m.mip\"",
        "[R for n in 1..9][1]",
        "ideal(2)*ideal(x)",
        "ideal(2) ∩ ideal(x)",
        "R^100000",
        "R^gens(R)",
    ];
    check("dual(M)", &[(NotUnderstood, &barred)]);
    check(
        "(1 + x)^-1",
        &[(Right, &["1 - x", "1 + 3x"]), (Wrong, &["1"]), (NotUnderstood, &["(1 + x)^-1", "1/(1 + x)"])],
    );
}

#[test]
fn a_wrong_module_is_told_how_it_differs() {
    let question = questions(&format!("{RING}; ask \"?\" R/(x)")).remove(0);
    let reason = |typed| spelled(&judge(&question, typed).reason.unwrap());
    assert_eq!(reason("R"), "yours has order 16, and the answer has order 4.");
    assert!(reason("R/(2)").starts_with("as a group, yours is"));
    assert!(reason("R/(x - 2)").contains("multiplying by"), "{}", reason("R/(x - 2)"));
    assert_eq!(reason("M"), "a reply cannot use the sheet's name `M`.");
    let question = questions("ask \"?\" Z/6 over Z").remove(0);
    assert_eq!(spelled(&judge(&question, "Z").reason.unwrap()), "yours is infinite, and the answer has order 6.");
}

#[test]
fn every_other_kind_of_value() {
    check("[1, 0, n]", &[(Right, &["1, 0, 16", "(1, 0, 2^4)"]), (Wrong, &["[1, 0]", "[0, 1, 16]", "1"])]);
    check("[[1, 2], [3, 4]]", &[(Right, &["[1, 2], [3, 4]"]), (Wrong, &["[[1, 3], [2, 4]]"])]);
    check("[R/(2), R/(x)]", &[(Right, &["ideal(2), ideal(x)"]), (Wrong, &["[R/(x), R/(2)]"])]);
    check("\"Fitting\"", &[(Right, &["fitting."]), (Wrong, &["Schur"])]);
    check("End(R/(2))", &[(Right, &["GF(2)[t]/(t^2 + 1)"]), (Wrong, &["GF(4)", "Z/4", "Z/2 * Z/2", "Z/8"])]);
    check("Sym(3)", &[(Right, &["Dihedral(3)"]), (Wrong, &["Cyclic(6)", "Sym(4)"])]);
    let question = questions(&format!("{RING}; map f: R -> R = (1 -> 1 + x); ask \"?\" f^2")).remove(0);
    assert_eq!(["1 -> 1 + 2x", "(1 -> 1)"].map(|typed| judge(&question, typed).mark), [Right, Wrong]);
}

#[test]
fn a_module_in_a_question_is_shown_as_it_was_written() {
    let script = "let m = 4; let c = -1; ring R = Z/m[x]; module A = R/(x^2 + c*x, m) + R/(x, 2m)
                  ask f\"{A}, {m}, {A + R/(x - m)^2}\" order A";
    let shown = "R/(x^2 + (-1)*x, 4) + R/(x, 2(4))";
    assert_eq!(questions(script)[0].text, format!("{shown}, 4, ({shown}) + R/(x - 4)^2"));
    let script = "ring R = Z/8[x]/(x^3); let p = 2x; let n = 12; ask f\"{R/(p^2, n^n)}\" 1";
    assert_eq!(questions(script)[0].text, "R/((2x)^2, 12^12)");
}

#[test]
fn each_line_goes_to_its_question() {
    let asked = questions("ask \"?\" 24; ask \"?\" false; ask \"?\" 4096");
    let marks = |file: &str| [1, 2, 3].map(|number| Replies::new(file).judge(number, &asked[number - 1]).mark);
    for file in [
        "# Ada\n24\n  # hard\nno\n4,096",
        "24.\nno.\n4 096",
        "Ada Lovelace\n\n3) 4096\n\n\n 1 .  24\n2)no\n",
        "1.24\n2.no\n3.4,096",
        "Q1: 24\nQuestion 2 no\n(3) 4096",
        "1)\n24\n2.\n\nno\n3:\n4096",
        "1\t24\n2\tno\n3\t4096",
        "24\n3. 4096\n2. no\n3. 4096",
        "(2)(12)\nno\n(2) ^ 12",
    ] {
        assert_eq!(marks(file), [Right; 3], "{file}");
    }
    assert_eq!(marks("24\n\n4096"), [Right, Skipped, Right]);
    assert_eq!(marks("Ada\n1.\n3. 1"), [Skipped, Skipped, Wrong]);
    assert_eq!(marks("1. 24\n1. 25\n2. maybe"), [NotUnderstood, NotUnderstood, Skipped]);
    assert!(Replies::new("24\nno\n4096\n\n").left_over(3).is_none());
    assert!(["\n24\nno\n4096", "4. 1", "0. 1"].iter().all(|file| Replies::new(file).left_over(3).is_some()));
}
