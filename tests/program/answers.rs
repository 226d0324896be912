//! What answers, proofs and traces say.

use crate::{Home, RING, objects, output};

#[test]
fn answers_come_in_the_users_own_terms() {
    let cases = [
        ("iso R/(2), ideal(2)", "Isomorphic:  1 ↦ 2"),
        ("module M = R/(2) + R/(x); iso M R", "Not isomorphic: as groups, M is (Z/2)² ⊕ Z/4 and R is (Z/4)²."),
        ("iso R/(x), R/(x - 2)", "Not isomorphic: multiplying by x kills 4 elements of R/(x) and 2 of R/(x - 2)."),
        ("gens <a | 2a, x*a>", "1 generator:  a"),
        ("gens 0", "0 generators: the module is 0."),
        ("cyclic R^2", "Not cyclic: it needs 2 generators."),
        ("free R/(2)", "Not free: its order, 4, is not a power of the ring's."),
        ("nilpotent ideal(2, x)", "Nilpotent of index 3: I³ = 0 and I² ≠ 0."),
        ("hom R/(2), R/(x)", "2 homomorphisms: the group Z/2, with 1 generator\n  of order 2:  1 ↦ 2"),
        ("order R^16", "18446744073709551616 = 2⁶⁴"),
        ("show Sym(3)", "Sym(3) is a group of order 6, permuting 3 points.\n  <a = (1,2,3), b = (1,2)>"),
        ("(1 + x)^2", "1 + 2x"),
    ];
    for (statement, expected) in cases {
        assert_eq!(output(&format!("{RING}{statement}")).trim_end(), expected);
    }
}

#[test]
fn matrices_are_shown_as_they_were_typed() {
    let shown = output("ring R = Z/7[x]; show action(x = [[1, 2], [3, 4]])");
    assert!(shown.contains("⎡1  2⎤") && shown.contains("⎣3  4⎦"), "{shown}");
}

#[test]
fn large_answers_are_abridged() {
    let definitions = "ring R = GF(2)[Sym(5)]; module M = scramble(R); module N = scramble(R, 2)";
    for command in ["iso M N", "show M", "show R", "hom M N", "summand M N", "why gens M^2", "decompose M"] {
        let shown = output(&format!("{definitions}; {command}"));
        assert!(shown.len() < 4000, "{command}:\n{shown}");
    }
}

/// Pastes the statements that `why` offers, and compares each value with the one that its comment promises.
#[track_caller]
fn check_proof(definitions: &str, command: &str) {
    let proof = objects(&format!("{definitions}\nwhy {command}")).remove(0);
    let steps = proof["proof"].as_array().unwrap();
    let checks: Vec<&str> =
        steps.iter().flat_map(|it| it["checks"].as_array().unwrap()).map(|it| it.as_str().unwrap()).collect();
    assert!(!checks.is_empty(), "{command}");
    let run = Home::new().run(&["--json", "-e", definitions, "-e", &checks.join("\n")], "");
    assert_eq!(run.status, 0, "{command}: {checks:?}\n{}", run.output);
    let results = run.objects();
    for (index, check) in checks.iter().enumerate() {
        if let Some((_, promised)) = check.split_once("# ") {
            let result = results.iter().find(|result| result["line"] == index + 1).unwrap();
            assert_eq!(result["value"].to_string().trim_matches('"'), promised, "{command}: {check}");
        }
    }
}

#[test]
fn every_proof_can_be_pasted_and_checks_out() {
    let settings = [
        ("ring R = Z/4[x]/(x^2)", &["0", "R", "R/(x)", "R/(x - 2)", "ideal(2, x)", "<a, b | 2a + 2b, x*b>"][..]),
        ("ring R = Z", &["Z/4 + Z/6", "Z/2 + Z/12", "Z/24"]),
        ("ring R = Z/4[v]", &["action(v = [[2, 0], [0, 2]])", "action(v = [[0, 2], [2, 0]])"]),
        ("ring R = GF(2)[Sym(3)]", &["perm", "trivial^3", "scramble(R)"]),
        (
            "ring R = GF(101)<a, b>",
            &["action(a = [[50]], b = [[20]])", "action(a = [[50]], b = [[30]])", "action(a = [[0]], b = [[0]])"],
        ),
    ];
    for (ring, modules) in settings {
        for left in modules {
            for command in ["gens", "cyclic", "free", "order", "decompose", "factors", "simple", "submodules"] {
                check_proof(ring, &format!("{command} {left}"));
            }
            for right in modules {
                for command in ["iso", "summand"] {
                    check_proof(ring, &format!("{command} {left}, {right}"));
                }
            }
        }
    }
    let definitions = format!("{RING}map f: R -> R = (1 -> 1 + x); module S = R/(2)");
    let commands = [
        "nilpotent ideal(2, x)",
        "nilpotent ideal(1 + x)",
        "splitter f",
        "splitter f - f",
        "approx S",
        "layers R",
        "projective S",
        "simples R",
        "hom S R",
        "gens S + image(f) using sideexit",
        "summand S + image(f), S^2",
    ];
    commands.iter().for_each(|command| check_proof(&definitions, command));
}

#[test]
fn a_proof_leaves_the_users_names_alone() {
    let proof = output(&format!("{RING}module S = R; module S' = R; why gens R^2"));
    assert!(proof.contains("module S'' = witness(R^2)"), "{proof}");
}

#[test]
fn traces_follow_the_paper() {
    let cases = [
        (
            "summand R/(2) + R/(x), R/(x) + R using splitter",
            &["Test map 1", "the ideal is nilpotent", "Proposition 2.4", "Split off"][..],
        ),
        ("gens ideal(2, x) using sideexit", &["UPDATE", "Side exit:", "a₁ = 1", "c₁ = 2", "n = 2"]),
        ("nilpotent ideal(2, x)", &["I has order 8", "I² has order 2", "I³ = 0"]),
        ("iso R R using sideexit", &["K = Hom(R, R), of order 16", "that is bijective"]),
        ("iso R R using sideexit", &["S₁ = R, as a module over E", "𝔟 = E", "E/𝔞 ≅", "K/𝔞K ≅", "φ sends 1"]),
        ("gens R/(2) using sideexit", &["R' has order 4", "R'/𝔞 ≅"]),
        ("summand R/(2), R using splitter", &["what is left of M and R", "B generates", "M₁ = 0."]),
    ];
    for (command, phrases) in cases {
        let trace = output(&format!("{RING}trace {command}"));
        assert!(phrases.iter().all(|phrase| trace.contains(phrase)), "{trace}");
    }
}

#[test]
fn time_follows_the_answer() {
    let timed = output("time order Z/5");
    assert!(timed.starts_with("5\nTime: ") && timed.ends_with("s\n"), "{timed}");
}

#[test]
fn reasons_fit_the_case() {
    assert!(output("ring R = Z; why free Z/2").contains("free module over an infinite ring is infinite"));
    let run = Home::new().run(&["--steps", "1", "-e", "order Z/2<a, b>/(a^3 = b^2 = 1, b*a*b = a^2)"], "");
    assert!(run.errors.contains("limit of 1 step;"), "{run:?}");
}
