//! The scripts in `tests/language/broken`, where each error stands in comments under its statement.
//!
//! After a deliberate change of wording, `MIP_BLESS=1 cargo test broken` writes the comments anew.

use super::*;
use std::collections::BTreeMap;

const MARK: &str = "#! ";

/// The script with each error, its place and its hint under the last line of the statement that has it.
fn annotated(script: &str) -> String {
    let mut desk = Desk::new();
    let mut notes: BTreeMap<usize, String> = BTreeMap::new();
    for statement in desk.script(script) {
        if let Err(Diagnostic { error, source, span, hint, .. }) = desk.run(&statement) {
            let place = diagnostic::quoted(source.slice(span));
            let hint = hint.map(|hint| format!("{MARK}hint: {hint}\n")).unwrap_or_default();
            let note = format!("{MARK}at {place}: {error}\n{hint}").replace(&desk.file("").display().to_string(), "");
            notes.entry(statement.source.line_of(statement.span.end)).or_default().push_str(&note);
        }
    }
    script
        .lines()
        .zip(1..)
        .map(|(line, number)| format!("{line}\n{}", notes.remove(&number).unwrap_or_default()))
        .collect()
}

#[test]
fn broken_scripts_get_their_messages() {
    for path in scripts("broken") {
        let expected = std::fs::read_to_string(&path).unwrap();
        let script: String = expected.split_inclusive('\n').filter(|line| !line.starts_with(MARK)).collect();
        let found = annotated(&script);
        assert!(found.contains(MARK) && !found.contains("internal error"), "{found}");
        if std::env::var_os("MIP_BLESS").is_some() {
            std::fs::write(&path, &found).unwrap();
            continue;
        }
        for (found, expected) in found.lines().zip(expected.lines()) {
            assert_eq!(found, expected, "in {}; MIP_BLESS=1 accepts the new wording", path.display());
        }
        assert_eq!(found, expected);
    }
}
