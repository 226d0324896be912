//! Notes on likely slips, and what `trace` and `why` say of themselves.

use super::*;

fn notes(script: &str) -> Vec<String> {
    Desk::new().check(script).into_iter().flat_map(|outcome| outcome.notes).collect()
}

#[test]
fn each_cause_gets_one_note_with_the_other_spelling() {
    let cases = [
        ("ring R = GF(2)[S3]; ring R = GF(2)[S3]", "`GF(2)[Sym(3)]`"),
        ("ring R = Z/4[S_3]", "`Z/4[Sym(3)]`"),
        ("order GF(2)[D8]", "`GF(2)[Dihedral(4)]` or `GF(2)[Dihedral(8)]`"),
        ("ring R = GF(2)[Q8]", "`GF(2)[Quaternion(8)]`"),
        ("ring R = Z[i]", "`Z[i]/(i^2 + 1)`"),
        ("order Z[i]/(3)", "`Z[i]/(i^2 + 1)`"),
        ("ring R = Z/5[i]/(i - 2)", "`Z/5[i]/(i^2 + 1)`"),
        ("ring R = Z/24; module I = ideal(4); module J = ideal(6); order I + J", "`sum(I, J)`"),
        ("ring R = Z[x]; module I = ideal(2); module K = I + ideal(x)", "`sum(I, ideal(x))`"),
        ("ring R = Z/8; module M = R^2; order rad(M) + soc(M)", "`sum(rad(M), soc(M))`"),
        ("ring R = Z/24; module I = ideal(4); order I^2", "`I*I`"),
        ("ring R = Tri(3, GF(2)); order rad(R)^2", "`rad(R)*rad(R)`"),
        ("ring R = Path(GF(2), a: 1 -> 2, b: 2 -> 3)/(a*b)", "`b*a`"),
        ("ring R = GF(2)[Cyclic(2)]; order tensor(R, trivial)", "`kron(R, trivial)`"),
    ];
    for (script, offered) in cases {
        let notes = notes(script);
        assert!(notes.len() == 1 && notes[0].contains(offered), "{script}: {notes:?}");
    }
}

#[test]
fn lines_that_mean_what_they_say_get_none() {
    let scripts = [
        "group S3 = Sym(3); ring R = GF(2)[S3]",
        "ring R = GF(2)[A3, A4]",
        "ring R = Z[i]/(i^2 + 1, 3); order Z[i]/(3)/(i*i = -1)",
        "ring R = Z/24; order R + R + ideal(2); order R^2; order part(R, 1) + part(R, 2); order R/ideal(2)^2",
        "ring R = Z/8; order ideal(2) + rad(R^2); order (rad(R^2))^2",
        "ring R = Path(GF(2), a: 1 -> 2, b: 2 -> 3)/(b*a)",
        "ring R = Mat(2, GF(2)); module V = ideal(e11); order V^2; order V + V",
        "ring R = Z/4[x]/(x^2); order tensor(R, R)",
    ];
    for script in scripts {
        assert_eq!(notes(script), [""; 0], "{script}");
    }
}

fn trace(script: &str) -> String {
    let outcome = Desk::new().check(script).pop().unwrap();
    json(&outcome)["trace"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect()
}

#[test]
fn traces_leave_the_users_letters_alone() {
    let modules = "ring R = Z/4[Sym(3)]; module M = perm; module N = scramble(perm); module B = M; module I = N";
    let swapped = trace(&format!("{modules}; trace iso N M using splitter"));
    assert!(swapped.contains("X₁ and X₂ are what is left of N and M") && !swapped.contains("M is N"), "{swapped}");
    assert!(swapped.contains("kills m = ") && !swapped.contains("kills a"), "{swapped}");
    let taken = trace(&format!("{modules}; trace iso B I using splitter"));
    assert!(taken.contains("F generates") && taken.contains("with J the left ideal"), "{taken}");
    let typed = trace(&format!("{modules}; trace iso M + N, N + M"));
    assert!(typed.contains("X is M + N. Y is N + M."), "{typed}");
}

#[test]
fn a_trace_with_no_steps_says_so() {
    assert!(trace("ring R = Z/4; trace order R").contains("nothing to add"));
}
