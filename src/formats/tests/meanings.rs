//! What a file says about its matrices is heeded, and a doubtful reading gets a note.

use super::*;

#[test]
fn a_records_scalars_are_checked_in_every_spelling() {
    let spellings = [
        "GF(3)",
        "GaloisField(3)",
        "(GF(3, 1))",
        "GF(p)",
        "F",
        "3",
        "\"GF(3)\"",
        "Field(Z(3))",
        "DefaultField([Z(3)])",
        "AsField(GF(3), GF(3))",
        "ZmodnZ(3)",
        "ZmodpZ(p)",
        "Integers mod 3",
        "(Integers mod p^1)",
    ];
    for component in ["field", "ring"] {
        for spelling in spellings {
            let prelude = if spelling == "F" { "F := GF(3);" } else { "p := 3;" };
            let literal = format!("{prelude} rec(generators := [[[2]]], {component} := {spelling})");
            let assigned = format!("{prelude} r := rec(); r.{component} := {spelling}; r.generators := [[[2]]];");
            for file in [literal, assigned] {
                assert_eq!(notes(&file, &residues(3), 1), "");
                for other in [residues(5), residues(9), gf9()] {
                    let message = read(&file, &other, 1).unwrap_err().to_string();
                    assert!(message.contains("is for GF(3),") || message.contains("is for Z/3,"), "{file}: {message}");
                }
            }
        }
    }
    assert_eq!(notes("rec(ring := Integers, generators := [[[2]]])", &residues(4), 1), "");
    assert!(
        notes("rec(ring := Mine(2), generators := [[[2]]])", &residues(4), 1).contains("`ring`, so it is not checked")
    );
}

#[test]
fn a_records_dimension_is_checked_and_gives_the_degree() {
    let swap = matrices("13 1 4 4\n2 1 3 4", &residues(3), 1);
    let files = [
        "rec(dimension := 4, generators := [(1,2)])",
        "n := 2; r.generators := [(1,2)]; r.dimension := (n^2);",
        "rec(generators := [PermList([2,1])], dim := 4)",
        "PermList([2,1,3,4])",
    ];
    for file in files {
        assert_eq!(matrices(file, &residues(3), 1), swap);
    }
    for generator in ["[[1]]", "(1,3)"] {
        let file = format!("rec(dimension := 2, generators := [{generator}])");
        assert_refused(file, &residues(3), 1, "column 18: the dimension is given as 2, but a generator has size");
    }
}

#[test]
fn variables_are_bound_by_name() {
    let cases = [
        ("g1 := [[2]]; g0 := [[1]];", ""),
        ("x := [[1]]; y := [[2]];", ""),
        ("G0 := [[1]]; G1 := [[2]];", ""),
        ("G1 := [[1]]; G0 := [[2]];", "`G1` goes by its order, to the generator g0"),
        ("g0 := [[1]]; g1 := g0 + g0;", ""),
        ("g1 := [[2]]; other := [[3]]; g0 := [[1]];", "only the variables g0, g1 are read"),
        ("g1 := [[2]]; g2 := [[1]];", "matrix 1 is the variable `g1`"),
        ("g0 := [[1]]; g1 := [[2]]; G := Group(g1, g0);", "matrix 2 is the variable `g0`"),
        ("G<g1,g0> := MatrixGroup<1,GF(5)|[2],[1]>;", "matrix 2 is the variable `g0`"),
        ("g0 := [[3]]; g1 := [[1]]; gens := [g0, g1] * 2;", ""),
    ];
    for (file, note) in cases {
        assert_eq!(matrices(file, &residues(5), 2), matrices("[[[1]],[[2]]]", &residues(5), 2), "{file}");
        let notes = notes(file, &residues(5), 2);
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{file}: {notes}");
    }
}

#[test]
fn bare_numbers_from_p_up_get_a_note() {
    for file in ["[ [ [ 3, 0 ], [ 0, 1 ] ] ]", "3,0\n0,1", "[[3 0]\n [0 1]]"] {
        assert!(notes(file, &gf9(), 1).contains("3 is z. GAP and Python mean integers"));
        assert_eq!(matrices(file, &gf9(), 1), matrices("1 9 2 2\n3001", &gf9(), 1));
        assert_eq!(notes(file, &residues(3), 1), "");
    }
    for file in ["[[2,-1],[0,1]]", "2,0\n0,1", "1 9 1 1\n3", "[[3]] * One(GF(3))", "[z]"] {
        assert_eq!(notes(file, &gf9(), 1), "");
    }
}
