//! Where statements start and end.

use super::*;

#[test]
fn open_brackets_and_trailing_operators_go_on() {
    let incomplete = [
        "module M = R +",
        "module M = R ⊕  # and",
        "iso M,",
        "ring R = Z/4[x",
        "module N = <a, b |",
        "module N = ⟨a",
        "map f: M ->",
        "map f: M →",
        "module M =",
        "assert gens M >",
        "assert gens M <",
        "order R; iso (M",
        "assert free <a",
    ];
    for text in incomplete {
        assert!(is_incomplete(text) && is_incomplete(&format!("{text}\n")), "{text}");
    }
    let complete = [
        "",
        "# (",
        "ring R = Z/2<a, b>",
        "module N = ⟨a | 2a⟩",
        "assert gens M < 3",
        "assert order R<infinite",
        "print \"(\"",
        "help (",
        "help +",
        "iso (M]",
        "iso (M $",
        "print \"open",
        "iso (M\nring R = Z",
        "order M';",
    ];
    for text in complete {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn statements_know_their_lines() {
    let text = "\u{feff}# one\r\nring R = Z/4;; order R # two\r\rmodule M = R +\n\n  # five\n R ; print \"a;#b\"\nlist";
    let found: Vec<_> = Desk::new().script(text).map(|it| (it.line, it.text().to_owned())).collect();
    let expected = [
        (2, "ring R = Z/4"),
        (2, "order R"),
        (4, "module M = R +\n\n  # five\n R"),
        (7, "print \"a;#b\""),
        (8, "list"),
    ];
    assert_eq!(found, expected.map(|(line, text)| (line, text.to_owned())));
}

#[test]
fn text_in_any_quotes_is_kept_as_typed() {
    let cases = [
        ("\"x² − “y” # ;\"", "x² − “y” # ;"),
        ("“a \"b\" c”", "a \"b\" c"),
        ("„a“", "a"),
        ("\"mixed”", "mixed"),
        ("‘one’", "one"),
        (r#"("C:\data\m \"1\"")"#, r#"C:\data\m "1""#),
        (r#""folder\""#, r"folder\"),
    ];
    for (typed, meant) in cases {
        assert!(
            matches!(&Desk::new().check(&format!("print {typed}"))[0].report, Report::Print(text) if text == meant),
            "{typed}"
        );
    }
}

#[test]
fn operands_and_topics_keep_the_users_text() {
    let outcomes = Desk::new().check("why iso (ℤ/2)³ Z/2 + # a comment\n Z/2; HELP  side exit (a) # no more");
    assert_eq!(json(&outcomes[0])["proof"][0]["checks"][1], "show Z/2 + Z/2");
    assert_eq!(json(&outcomes[0])["proof"][0]["checks"][0], "show (ℤ/2)³");
    assert!(matches!(&outcomes[1].report, Report::Help(Some(topic)) if topic == "side exit (a)"));
}

#[test]
fn a_constructor_wins_over_a_command_in_another_case() {
    let outcomes =
        Desk::new().check("Hom(Z/4, Z/6); hom(Z/4, Z/6); Hom Z/4 Z/6; Cyclic(2); CYCLIC(Z/2); module free = 0; free");
    let commands =
        outcomes.iter().filter_map(|it| if let Report::Answer(it) = &it.report { Some(it.command) } else { None });
    assert_eq!(commands.collect::<Vec<_>>(), ["show", "hom", "hom", "show", "cyclic", "show"]);
}
