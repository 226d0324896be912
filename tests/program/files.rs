//! Other systems' files, through `read` and `write`.

use crate::{Finished, Home};
use std::fs;

fn reading(contents: &str, script: &str) -> Finished {
    let home = Home::new();
    fs::write(home.path("m"), contents).unwrap();
    home.run(&["--json", "-e", script], "")
}

#[test]
fn a_readers_note_is_given_once_and_changes_no_status() {
    let ended = reading("[[5, 0], [0, 1]]", "ring R = GF(25)[a]; order read(\"m\"); order read(\"m\")");
    assert_eq!((ended.status, ended.errors.matches("5 is z").count()), (0, 1));
    assert!(ended.objects()[0]["notes"][0].as_str().unwrap().contains("GAP and Python"));
}

#[test]
fn relations_that_hold_from_left_to_right_are_pointed_out() {
    let file = "u := [[0,0],[1,0]]; v := [[0,0],[0,1]];";
    let error =
        |ring: &str| reading(file, &format!("ring R = {ring}; order read(\"m\")")).objects()[0]["error"].to_string();
    assert!(
        error("GF(5)<u, v>/(u*v)").contains("from left to right") && error("GF(5)<u, v>/(u*v)").contains("`op(R)`")
    );
    assert!(error("GF(5)<u, v>/(v^2)").contains("fails") && !error("GF(5)<u, v>/(v^2)").contains("op(R)"));
    let script = "ring R = GF(5)<u, v>/(u*v); module M over op(R) = read(\"m\"); assert order M == 25";
    reading(file, script).succeeded();
}

#[test]
fn each_generator_is_written_to_a_file_of_its_own() {
    let home = Home::new();
    for (reader, header) in [("meataxe", "matrix field=9 rows=3 cols=3\n"), ("meataxe64", " 1     9     3     3\n")] {
        let script =
            format!("ring R = GF(9)[Sym(3)]; write perm \"m\" \"{reader}\"; assert iso perm read(\"m.1\", \"m.2\")");
        let said = home.run(&["-e", &script], "").succeeded().output;
        assert!(said.contains("m.1") && said.contains("m.2") && said.contains("zcv"), "{said}");
        assert!(fs::read_to_string(home.path("m.2")).unwrap().starts_with(header));
    }
    let together = home.run(&["-e", "ring R = GF(9)[Sym(3)]; write perm \"m.txt\""], "");
    assert!(together.status == 0 && together.errors.contains("\"meataxe64\""));
    assert!(home.run(&["-e", "ring R = GF(9)[Sym(3)]; write perm \"m\" \"magma\""], "").errors.contains("atlasrep"));
}
