//! Loewy diagrams, `draw` and `latex`.

use crate::{Home, RING, output};

fn drawn(definitions: &str, module: &str) -> String {
    let home = Home::new();
    home.run(&["-e", &format!("{definitions}\ndraw {module} \"m.svg\"")], "").succeeded();
    std::fs::read_to_string(home.path("m.svg")).unwrap()
}

#[test]
fn layers_are_stacked_from_the_top() {
    let picture = output(&format!("{RING}layers R"));
    assert_eq!(picture.lines().take(4).collect::<Vec<_>>(), ["3 Loewy layers:", "   1a", "  1a 1a", "   1a"]);
}

#[test]
fn summands_stand_side_by_side() {
    let picture = output("ring R = Z/4[Sym(3)]; decompose R");
    let words: Vec<String> =
        picture.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let top = words.iter().position(|line| line == "2a ⊕ 1a").expect(&picture);
    assert!(words[top + 1] == "2a 1a 1a" && picture.contains("2 copies"), "{picture}");
}

#[test]
fn a_lattice_names_its_ring_and_marks_radical_and_socle() {
    let svg = drawn(RING, "R");
    assert_eq!((svg.matches("<line").count(), svg.matches(">1a</text>").count()), (8, 0));
    assert!(svg.contains(">over Z/4[x]/(x^2)<"), "{svg}");
    assert_eq!((svg.matches(">radical</text>").count(), svg.matches(">socle</text>").count()), (1, 1));
    assert!([">1: 0<", ">2: ⟨2x⟩<", ">7: ⟨1⟩<"].iter().all(|label| svg.contains(label)), "{svg}");
}

#[test]
fn edges_have_labels_where_the_factors_differ() {
    let svg = drawn("ring R = Z/6", "R");
    assert_eq!((svg.matches(">1a</text>").count(), svg.matches(">1b</text>").count()), (2, 2));
}

#[test]
fn loewy_diagrams_are_drawn_on_request() {
    assert!(drawn(RING, "layers(R)").contains(">1a 1a</text>"));
    assert!(drawn("", "decompose(Z/8 + Z/3)").contains(">Z/8</text>"));
    assert!(drawn("", "simples(GF(3)[Sym(3)])").contains(">P(2)</text>"));
    assert!(!drawn(RING, "layers(0)").contains("rx="));
}

#[test]
fn names_stay_text_in_a_picture() {
    assert!(drawn(RING, "<a_1' | 2a_1'>").contains("of &lt;a_1' | 2a_1'&gt;</text>"));
}

#[test]
fn a_lattice_too_large_gives_way_to_the_summands() {
    let svg = drawn(RING, "R^9 + R/(2)");
    assert!(svg.contains("too large") && svg.contains(">9 copies</text>") && !svg.contains("<line"));
}

#[test]
fn a_picture_that_cannot_be_written_is_an_error() {
    let run = Home::new().run(&["-e", &format!("{RING}draw R \"nowhere/m.svg\"")], "");
    assert!(run.status == 2 && run.errors.contains("nowhere"), "{run:?}");
}

#[test]
fn latex_is_ascii_and_balanced_for_every_command() {
    let definitions = format!("{RING}module M_1' = R/(2) + R/(x); module Λ = R/(x) + R; map f = summand M_1' Λ\n");
    let commands = "iso M_1' Λ; iso Λ Λ using sideexit; summand M_1' Λ using splitter; gens Λ using sideexit; cyclic Λ; free R;\
        hom Λ R; order Λ; show R; show Λ; show f; nilpotent ideal(1); splitter f; approx Λ; decompose Λ; factors Λ; layers Λ;\
        simple Λ; projective Λ; simples R; submodules R; units R; idempotents R; blocks R; cartan R * R;\
        field R; local R; selfinjective R; commutative R; elements R; length R; semisimple R; indecomposable Λ";
    for command in commands.split(';') {
        let prefixes = if command.contains("show") { "latex" } else { "latex why trace" };
        let latex = output(&format!("{definitions}{prefixes} {command}"));
        let count = |pattern: &str| latex.matches(pattern).count();
        assert!(latex.is_ascii() && !latex.contains("M_1") && !latex.contains("[U+"), "{latex}");
        assert!(count("{") == count("}") && count("$") % 2 == 0 && count("\\begin") == count("\\end"), "{latex}");
    }
}

#[test]
fn a_question_in_latex_is_printed_with_its_solution() {
    let latex = output(&format!("{RING}latex ask \"Is 100% of M_1 #1?\" cyclic R"));
    assert!(latex.contains(r"Is 100\% of M\_1 \#1?") && latex.contains("The answer is yes."), "{latex}");
}

#[test]
fn a_quiver_that_does_not_fit_says_how_to_see_it() {
    let home = Home::new();
    let shown = |columns: &str| {
        let mut command = home.mip(&["-e", "indecomposables Path(GF(2), 1 -> 2 -> 3 -> 4 -> 5, 6 -> 3)"]);
        command.env("COLUMNS", columns);
        crate::finish(command, b"").succeeded().output
    };
    assert!(shown("80").contains("does not fit here; `draw`"));
    assert!(shown("200").contains("123212") && !shown("200").contains("does not fit"));
}

#[test]
fn a_lattice_in_latex_has_labels_only_where_the_factors_differ() {
    let labels = |ring: &str| output(&format!("latex submodules {ring}")).matches("\\tiny").count();
    assert_eq!([labels("Z/8"), labels("Z/6")], [0, 4]);
}
