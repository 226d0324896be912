//! A sheet for a class: each student's numbers, handouts, and marking.

use crate::Home;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const SHEET: &str = r#"# Powers & sums

let n = vary(1009..9999)
print "Count the elements of Z/2."
ask f"How many elements has {Z/n + Z/2}?" order Z/n + Z/2
ask "Is it cyclic, at 100%?" cyclic Z/2 + Z/2
"#;

fn with_sheet() -> Home {
    let home = Home::new();
    fs::write(home.path("sheet.mip"), SHEET).unwrap();
    fs::create_dir(home.path("replies")).unwrap();
    home
}

fn first_answer(home: &Home, student: &str) -> u64 {
    home.run(&["sheet.mip", "--json", "--student", student], "").succeeded().objects()[0]["answer"].as_u64().unwrap()
}

/// A sheet that was handed out by one release must be marked alike by the next.
#[test]
fn a_name_always_draws_the_same_numbers() {
    let home = with_sheet();
    assert_eq!(home.run(&["sheet.mip", "--json"], "").objects()[0]["answer"], 2018);
    for spelling in ["Émile Borel", " e\u{301}mile_borel"] {
        assert_eq!(first_answer(&home, spelling), 19472);
    }
    assert_eq!(first_answer(&home, "Ada"), 3154);
}

#[test]
fn a_handout_has_a_copy_for_each_name_and_only_the_key_has_answers() {
    let home = with_sheet();
    fs::write(home.path("class.txt"), "# autumn\nAda\n\n\\input{x} & Co\n").unwrap();
    let answer = first_answer(&home, "Ada");
    let handout = home.run(&["sheet.mip", "--handout", "--students", "class.txt"], "").succeeded().output;
    assert!(handout.starts_with("\\documentclass") && handout.ends_with("\\end{document}\n"));
    assert_eq!(handout.matches("Powers \\& sums").count(), 2);
    assert!(handout.contains(&format!("$\\mathbf{{Z}}/{} + \\mathbf{{Z}}/2$?", answer / 2)), "{handout}");
    assert!(handout.contains(r"\textbackslash{}input\{x\} \& Co") && handout.contains(r"100\%"));
    assert!(!handout.contains(&answer.to_string()) && !handout.contains("answer is"));
    let key = home.run(&["sheet.mip", "--handout", "--solutions", "--student", "Ada"], "").succeeded().output;
    assert!(key.contains(&format!("The answer is {answer}.")) && key.contains("The answer is no."));
}

#[test]
fn a_folder_is_marked_and_a_bad_file_costs_only_its_row() {
    let home = with_sheet();
    let answer = first_answer(&home, "Ada Lovelace");
    let files: [(&str, Vec<u8>); 4] = [
        ("ada_lovelace.txt", format!("# Ada\r\n2) no\r\n1. {answer}\r\n").into()),
        ("=Bob.txt", "=1+1\nyes\n7\n".into()),
        ("Cy.docx", b"PK\x03\x04 and a \0 in a long line".into()),
        (".hidden", Vec::new()),
    ];
    for (name, contents) in files {
        fs::write(home.path("replies").join(name), contents).unwrap();
    }
    fs::write(home.path("class.txt"), "Ada Lovelace\n=Bob\nCy\nDoe, Di\n").unwrap();
    let marks = home.run(&["sheet.mip", "--mark", "replies", "--students", "class.txt"], "").succeeded().output;
    let rows: Vec<&str> = marks.lines().collect();
    assert_eq!(rows[0], "student,score,questions,mark 1,mark 2,reply 1,reply 2,note");
    assert!(rows[1].starts_with("'=Bob,0,2,not understood,wrong,'=1+1,yes,\"there are more lines"), "{marks}");
    assert_eq!(rows[2], format!("Ada Lovelace,2,2,right,right,{answer},no,"));
    assert!(rows[3].starts_with("Cy,,,,,,,") && rows[3].contains("this is not text"), "{marks}");
    assert_eq!(rows[4..], ["\"Doe, Di\",,,,,,,there is no file with this name"]);
    let objects = home.run(&["sheet.mip", "--mark", "replies", "--json"], "").succeeded().objects();
    assert_eq!(objects.iter().map(|it| it["value"].as_u64()).collect::<Vec<_>>(), [Some(0), Some(2), None]);
}

#[test]
fn a_sheet_that_fails_for_one_student_is_marked_for_the_others() {
    let home = with_sheet();
    let unlucky = first_answer(&home, "Ada") / 2;
    fs::write(home.path("replies/Ada.txt"), "").unwrap();
    fs::write(home.path("replies/Bob.txt"), "2. no").unwrap();
    let marked = home.run(&["sheet.mip", "-e", &format!("let q = 0/(n - {unlucky})"), "--mark", "replies"], "");
    assert!(marked.status == 2 && marked.errors.contains("the sheet for Ada"), "{marked:?}");
    assert!(marked.output.contains("\nAda,,") && marked.output.contains("\nBob,1,2,"), "{marked:?}");
}

#[test]
fn a_reply_that_would_take_long_is_not_waited_for() {
    let script = "ring R = GF(2)[x]; ask \"?\" R/(x); ask \"?\" 2";
    let slow = format!("R/(x^({}))\n2\n", vec!["9^999999 - 9^999999"; 5000].join(" + "));
    let marks = Home::new().run(&["--json", "-e", script], &slow).succeeded().objects();
    assert!(marks[0]["reason"].as_str().unwrap().contains("seconds"), "{}", marks[0]["reason"]);
    assert_eq!(marks[1]["mark"], "right");
}

#[test]
fn a_program_can_reply_to_each_question_as_it_comes() {
    let home = with_sheet();
    let mut child = home.mip(&["sheet.mip"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    for reply in ["", "no"] {
        assert!(lines.any(|line| line.starts_with("Question")));
        writeln!(input, "{reply}").unwrap();
    }
    assert_eq!(lines.last().unwrap(), "Score: 1 of 2.");
    assert!(child.wait().unwrap().success());
}
