//! The language, tested through scripts. Those in `tests/language/cases` and the reference check themselves.

mod broken;
mod fuzz;
mod groups;
mod notes;
mod released;
mod sessions;
mod sizes;
mod stored;
mod text;

use super::*;
use crate::monitor::Monitor;
use crate::value::{Kind, Value};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A session with a folder of its own.
struct Desk {
    session: Session,
    folder: Arc<tempfile::TempDir>,
}

impl Desk {
    fn new() -> Desk {
        Desk {
            session: Session::new(Settings::default(), Monitor::default()),
            folder: Arc::new(tempfile::tempdir().unwrap()),
        }
    }

    /// A new session in the same folder.
    fn reopened(&self) -> Desk {
        Desk { session: Session::new(Settings::default(), Monitor::default()), folder: Arc::clone(&self.folder) }
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn script(&self, text: &str) -> Script {
        Script::new(Arc::new(Source { folder: self.folder.path().to_owned(), ..Source::new("test", text) }))
    }

    fn run(&mut self, statement: &Statement) -> Result<Vec<Outcome>, Diagnostic> {
        let mut outcomes = Vec::new();
        let mut collect = |outcome| {
            outcomes.push(outcome);
            ControlFlow::Continue(())
        };
        self.session.run(statement, &mut collect).map(|_| outcomes)
    }

    /// Runs a script in which nothing may go wrong and every assertion must hold.
    #[track_caller]
    fn check(&mut self, text: &str) -> Vec<Outcome> {
        let (mut outcomes, mut faults) = (Vec::new(), Vec::new());
        for statement in self.script(text) {
            let place = || format!("line {}: {:.200}", statement.line, statement.text());
            match self.run(&statement) {
                Ok(new) => outcomes.extend(new.into_iter().inspect(|outcome| {
                    if let Report::Assertion(Assertion { held: false, subject, .. }) = &outcome.report {
                        faults.push(format!("{}\n    is {}", place(), subject.value));
                    }
                })),
                Err(diagnostic) => faults.push(format!("{}\n    {}", place(), diagnostic.error)),
            }
        }
        assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
        outcomes
    }

    /// The first error of a script that must have one.
    #[track_caller]
    fn error(&mut self, text: &str) -> Diagnostic {
        self.script(text)
            .find_map(|statement| self.run(&statement).err())
            .unwrap_or_else(|| panic!("no error in {text:.200}"))
    }

    fn value(&self, name: &str) -> Value {
        self.session.definitions().find(|definition| definition.name == name).unwrap().value.clone()
    }
}

fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The scripts in a folder of `tests/language`, in order.
fn scripts(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(project_file("tests/language").join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// The pages of the language's reference.
fn reference() -> Vec<String> {
    let topics = std::fs::read_dir(project_file("docs/language")).unwrap().map(|entry| entry.unwrap().path());
    topics.chain([project_file("docs/language.md")]).map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

fn json(outcome: &Outcome) -> serde_json::Value {
    let object = crate::report::json::outcome(outcome, false, false).unwrap().unwrap();
    serde_json::from_str(&object.into_line()).unwrap()
}

fn count_assertions(outcomes: &[Outcome]) -> usize {
    outcomes.iter().filter(|outcome| matches!(outcome.report, Report::Assertion(_))).count()
}

#[test]
fn every_case_holds() {
    for path in scripts("cases") {
        println!("{}", path.display());
        let text = read_source(&path).unwrap().text;
        assert!(count_assertions(&Desk::new().check(&text)) >= text.matches("assert ").count());
    }
}

#[test]
fn every_example_in_the_reference_runs() {
    let page = reference().concat();
    let examples: Vec<&str> = page.split("```mip\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(examples.len() > 10);
    for example in examples {
        assert!(!Desk::new().check(example).is_empty());
    }
}

#[test]
fn every_builtin_counts_its_arguments() {
    let mut desk = Desk::new();
    desk.check("ring R = Z/2[x]/(x^2)");
    for builtin in
        BUILTINS.all().filter(|builtin| builtin.gives != Kind::Nothing && (1..9).contains(&builtin.most_operands()))
    {
        for name in builtin.names() {
            let name = if builtin.is_command { name.to_uppercase() } else { name.to_owned() };
            let message = desk.error(&format!("let v = {name}({})", ["R"; 9].join(", "))).error.to_string();
            assert!(message.starts_with(&format!("`{}` takes", builtin.name)), "{name}: {message}");
        }
    }
}

#[test]
fn every_builtin_is_in_the_reference() {
    let pages = reference().concat();
    let is_listed = |name: &str| ["`", "(", " "].iter().any(|after| pages.contains(&format!("`{name}{after}")));
    let missing: Vec<&str> = BUILTINS.all().map(|builtin| builtin.name).filter(|name| !is_listed(name)).collect();
    assert_eq!(missing, [""; 0]);
}

#[test]
fn a_failed_statement_changes_nothing() {
    let mut desk = Desk::new();
    desk.check("ring R = Z/4; module M = Z/2");
    std::fs::write(desk.file("half.mip"), "ring R = Z/9\nmodule M = R\ntrace on\nmodule N = nothing").unwrap();
    for failing in ["module M over Z/9 = Z/2", "ring R = Z/4[x, x]", "load \"half.mip\""] {
        desk.error(failing);
        desk.check("assert order M == 2; assert order R == 4; assert free Z/4");
        assert!(!desk.session.settings.trace);
    }
    let diagnostic = desk.error("load \"half.mip\"");
    assert!(diagnostic.source.name.ends_with("half.mip") && diagnostic.source.line_of(diagnostic.span.start) == 4);
}

#[test]
fn a_simple_module_keeps_its_label() {
    let mut desk = Desk::new();
    let outcomes = desk.check("ring R = GF(5)[x]; factors R/(x - 3); factors R/(x - 2); factors R/(x - 3)^2");
    let labels: Vec<_> = outcomes[1..].iter().map(|outcome| json(outcome)["factors"][0]["label"].clone()).collect();
    assert_eq!(labels, ["1a", "1b", "1a"]);
}
