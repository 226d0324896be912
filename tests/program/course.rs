//! The scripts in `scripts/`, and `ask`.

use crate::{Home, RING, finish, in_project};
use serde_json::json;
use std::collections::HashSet;
use std::fs;

/// Worked out from the mathematics, not taken from mip.
const KEYS: [(&str, &str); 14] = [
    ("01-abelian-groups", "24 no yes 4 2 6 8 no"),
    ("02-a-small-local-ring", "16 4 no no yes yes 4 7"),
    ("03-two-generators", "4 2 yes 3 1 yes no"),
    ("04-similar-matrices", "yes no yes 64 yes no no"),
    ("05-matrix-rings", "yes 2 yes 3 no yes 3 2"),
    ("06-group-rings", "2 1 2 1 3 2 2 no"),
    ("07-quivers", "8 yes 3 yes 1 2 1"),
    ("08-loewy-layers", "4 2 4 yes 2 8 9"),
    ("09-krull-schmidt", "2 1 2 4 1 yes no"),
    ("10-splitters", "no yes no yes 4 16 yes"),
    ("11-side-exits", "3 4 3 yes 2 2 no"),
    ("12-ideals-and-units", "12 4 9 8 3+3x (2x) (2-x) (2,x) 48 no"),
    ("13-ext-and-resolutions", "Z/6 3 R/(x^3) infinite 2 1,2,3,4 S(2) 2"),
    ("14-auslander-reiten-quivers", "S(2) 0,1,1 2 6 12 R/(x^2) 1,3 4"),
];

fn names(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(in_project("scripts").join(folder)).unwrap();
    let mut names: Vec<String> =
        entries.map(|it| it.unwrap().path().file_stem().unwrap().display().to_string()).collect();
    names.sort();
    names
}

#[test]
fn every_sheet_gives_full_marks_for_its_key() {
    assert_eq!(names("exercises"), KEYS.map(|(name, _)| name));
    for (name, key) in KEYS {
        let output = Home::new().run(&[name], &key.replace(' ', "\n")).succeeded().output;
        let count = key.split(' ').count();
        assert!(output.ends_with(&format!("Score: {count} of {count}.\n")), "{name}:\n{output}");
    }
}

#[test]
fn every_sheet_has_a_key_for_each_student_that_gets_full_marks() {
    let home = Home::new();
    for (name, _) in KEYS {
        let mut sheets = HashSet::new();
        for student in ["Ada", "Emmy", "Issai", "Maurice"] {
            let arguments = [name, "--json", "--brief", "--student", student];
            let mut asked = home.run(&arguments, "").succeeded().objects();
            asked.retain(|object| object["command"] == "ask");
            let key = asked.iter().map(|it| it["solution"].as_str().map_or(it["answer"].to_string(), String::from));
            let marked = home.run(&arguments, &key.collect::<Vec<_>>().join("\n")).succeeded().objects();
            assert_eq!(marked.last().unwrap()["value"], asked.len(), "{name} for {student}: {marked:?}");
            sheets.insert(format!("{asked:?}"));
        }
        assert!(sheets.len() > 1 || name == "10-splitters", "{name} draws nothing");
    }
}

#[test]
fn an_explanation_is_about_its_question() {
    let output = Home::new().run(&["01-abelian-groups"], "").succeeded().output;
    assert!(output.contains("Z/12 + Z/18 ≅") && !output.contains("Every endomorphism"), "{output}");
}

#[test]
fn every_example_runs_and_is_listed() {
    let home = Home::new();
    let listing = home.run(&["--examples"], "").succeeded().output;
    for name in names("examples") {
        assert!(!home.run(&[&name], "").succeeded().output.is_empty());
        assert!(listing.contains(&name));
    }
}

#[test]
fn copies_match_the_project_and_spare_changed_files() {
    let home = Home::new();
    home.run(&["--copy-examples", "course"], "").succeeded();
    for folder in ["examples", "exercises"] {
        for file in names(folder).iter().map(|name| format!("{folder}/{name}.mip")) {
            let original = fs::read(in_project("scripts").join(&file)).unwrap();
            assert_eq!(fs::read(home.path("course").join(&file)).unwrap(), original);
        }
    }
    fs::write(home.path("course/examples/tour.mip"), "# mine").unwrap();
    assert!(home.run(&["--copy-examples", "course"], "").succeeded().output.contains("Kept"));
    assert_eq!(fs::read_to_string(home.path("course/examples/tour.mip")).unwrap(), "# mine");
}

#[test]
fn a_file_comes_before_a_built_in_script_of_its_name() {
    let home = Home::new();
    fs::write(home.path("tour.mip"), "print \"mine\"").unwrap();
    assert_eq!(home.run(&["tour.mip", "-e", "load \"tour.mip\""], "").succeeded().output, "mine\nmine\n");
}

#[test]
fn a_file_of_replies_is_marked_in_json() {
    let script = format!("{RING}{}", "ask \"Order?\" order R\n".repeat(5));
    let replies = "2^4\r\n15\r\n\r\nsixteen\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{replies}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [replies.as_bytes(), &utf16] {
        let home = Home::new();
        let marks = finish(home.mip(&["--json", "-e", &script]), input).succeeded().objects();
        let first = json!({"line": 2, "command": "ask", "value": true, "question": "Order?", "reply": "2^4", "answer": 16, "mark": "right"});
        assert_eq!(marks[0], first);
        assert!(marks[1..5].iter().all(|mark| mark["value"] == false));
        assert_eq!(marks[5], json!({"line": 6, "command": "score", "value": 1, "questions": 5, "not_understood": 1}));
        let words: Vec<_> = marks[1..5].iter().map(|mark| mark["mark"].as_str().unwrap()).collect();
        assert_eq!(words, ["wrong", "skipped", "not understood", "skipped"]);
    }
}

#[test]
fn a_wrong_reply_gets_the_answer_and_its_reason() {
    let script = format!("{RING}ask \"Same?\" iso R/(2), R/(x)");
    let output = Home::new().run(&["-e", &script], "yes\n").succeeded().output;
    for expected in ["Question 1. Same? (yes or no)", "Wrong. The answer is no.", "as groups", "Score: 0 of 1."] {
        assert!(output.contains(expected), "{output}");
    }
}

#[test]
fn a_loaded_sheet_has_its_own_numbers_and_score() {
    let home = Home::new();
    fs::write(home.path("sheet.mip"), "ask \"Inner?\" order Z/3").unwrap();
    let script = "ask \"First?\" order Z/2; load \"sheet.mip\"; load \"sheet.mip\"; ask \"Last?\" order Z/5";
    let output = home.run(&["-e", script], "2\n3\n4\n5\n").succeeded().output;
    let marks: Vec<&str> =
        output.lines().filter(|line| line.starts_with("Question") || line.starts_with("Score")).collect();
    let inner = "Question 1. Inner? (a number)";
    let (first, last) = ("Question 1. First? (a number)", "Question 2. Last? (a number)");
    assert_eq!(marks, [first, inner, "Score: 1 of 1.", inner, "Score: 0 of 1.", last, "Score: 2 of 2."]);
}
