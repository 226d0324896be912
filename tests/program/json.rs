//! The objects that `--json` prints.

use crate::{Home, RING, objects};
use serde_json::{Value, json};

#[test]
fn matrices_act_on_columns() {
    let script = "ring R = Z/4[x]
        module M = action([4, 2], x = [[0, 2], [1, 0]])
        show M
        module N over Z = Z/2 + Z/3
        map f: N -> Z/6 = [[3, 2]]
        show f";
    let shown = objects(script);
    let action = json!({"x": [[0, 2], [1, 0]]});
    assert_eq!(shown[0], json!({"line": 3, "command": "show", "value": null, "orders": [4, 2], "action": action}));
    assert_eq!(shown[1]["map"], json!([[3, 2]]));
}

#[test]
fn an_isomorphism_conjugates_one_matrix_to_the_other() {
    let (a, b) = ([[1, 2], [4, 3]], [[3, 4], [2, 1]]);
    let answer = objects(&format!("ring R = Z/8[x]; iso action(x = {a:?}), action(x = {b:?})")).remove(0);
    let p: [[i32; 2]; 2] = serde_json::from_value(answer["map"].clone()).unwrap();
    let product =
        |l: [[i32; 2]; 2], r: [[i32; 2]; 2]| l.map(|row| [0, 1].map(|j| (row[0] * r[0][j] + row[1] * r[1][j]) % 8));
    assert_eq!(product(p, a), product(b, p));
    assert_ne!((p[0][0] * p[1][1] - p[0][1] * p[1][0]) % 2, 0);
}

#[test]
fn large_integers_are_strings() {
    let values: Vec<Value> =
        objects("order Z/2^53; order Z/(2^53 + 1); order Z").iter().map(|it| it["value"].clone()).collect();
    assert_eq!(values, [json!(1u64 << 53), json!("9007199254740993"), json!("infinite")]);
}

#[test]
fn each_command_has_its_fields_and_brief_drops_them() {
    let cases = [
        ("iso R R", "map"),
        ("iso R 0", "reason"),
        ("summand R R", "map back"),
        ("gens R", "generators"),
        ("cyclic R", "generators"),
        ("free R", "rank basis"),
        ("hom R R", "orders maps"),
        ("order R", ""),
        ("nilpotent ideal(x)", "index"),
        ("nilpotent ideal(1)", "element"),
        ("map f = iso R R; splitter f", "back summand complement"),
        ("approx R", "ideal candidates"),
        ("decompose R", "summands"),
        ("factors R", "factors"),
        ("layers R", "layers"),
        ("simple R", ""),
        ("projective R", ""),
        ("simples R", "simples"),
        ("submodules R", "submodules"),
    ];
    let fields = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ");
    for (command, expected) in cases {
        let script = format!("{RING}{command}");
        let full = objects(&script).remove(0);
        assert_eq!(fields(&full), format!("line command value {expected}").trim_end());
        let brief = Home::new().run(&["--json", "--brief", "-e", &script], "").succeeded().objects().remove(0);
        assert_eq!((fields(&brief).as_str(), &brief["value"]), ("line command value", &full["value"]));
    }
    let prefixed = objects(&format!("{RING}time latex why trace gens R using sideexit")).remove(0);
    assert_eq!(fields(&prefixed), "line command value generators trace proof latex seconds");
}

#[test]
fn standard_output_holds_only_objects() {
    let script = "print \"hello\"\nring R = Z/4\nlist\nhelp iso\nassert gens R == 2\ngens Q\ngens R";
    let run = Home::new().run(&["--json", "--echo", "-e", script], "");
    let [assertion, error] = &run.objects()[..] else { panic!("{run:?}") };
    let statement = "assert gens R == 2";
    assert_eq!(
        *assertion,
        json!({"line": 5, "command": "assert", "value": false, "answer": 1, "statement": statement})
    );
    assert_eq!((run.status, &error["line"], &error["column"]), (2, &json!(6), &json!(6)));
    assert!(error["error"].as_str().unwrap().contains('Q'));
}

#[test]
fn a_missing_file_is_an_error_without_a_line() {
    let run = Home::new().run(&["--json", "missing.mip"], "");
    assert_eq!((run.status, &run.objects()[0]["line"]), (2, &Value::Null));
}

#[test]
fn too_many_summands_of_modules_are_refused() {
    let run = Home::new().run(&["--json", "-e", "ring R = Z/4; modules R 2^200000"], "");
    assert!(run.status == 2 && run.output.contains("past the limit of 1 GiB"), "{run:?}");
}
