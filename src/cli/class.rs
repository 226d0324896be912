//! A sheet for a whole class: `--handout` and `--mark`. It is run afresh for each student.

use super::Halt;
use super::arguments::Arguments;
use super::console::Stream;
use super::runner::Runner;
use crate::error::{Error, Result as Fallible};
use crate::formats;
use crate::lang::{Outcome, Replies, Report, Settings, Source, folded_name, is_comment};
use crate::report::handout::Handout;
use crate::report::marks::{self, Row};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

/// The bytes of one student's file.
const LONGEST_FILE: u64 = 1 << 20;

pub fn hand_out(arguments: &Arguments, runner: &mut Runner) -> Result<(), Halt> {
    let sheet = runner.open_all(&arguments.files, &arguments.texts)?;
    let class = class_list(arguments).map_err(|error| runner.presenter.fail_without_place(&error, None))?;
    let students = if class.is_empty() { vec![None] } else { class.into_iter().map(Some).collect() };
    let mut handout = Handout::new(&title(&sheet), arguments.solutions);
    for student in students {
        handout.begin(student.as_deref());
        for outcome in runner.outcomes(&sheet, Settings { student, ..arguments.settings() })? {
            runner.presenter.compute(&outcome, || handout.add(&outcome, arguments.brief))?;
        }
    }
    Ok(runner.presenter.console.write(Stream::Output, &handout.into_document())?)
}

/// A comment on the first line, with an empty line after it, is a title. Otherwise the file's name serves.
fn title(sheet: &[Arc<Source>]) -> String {
    let last = sheet.iter().rfind(|source| !["-e", "standard input"].contains(&source.name.as_str()));
    let Some(source) = last else { return "Exercises".to_owned() };
    match source.text.lines().take(2).collect::<Vec<_>>()[..] {
        [first, gap] if gap.trim().is_empty() && first.starts_with("# ") => first[1..].trim().to_owned(),
        _ => name_of(Path::new(&source.name)),
    }
}

/// The names of `--student` and `--students`.
fn class_list(arguments: &Arguments) -> Fallible<Vec<String>> {
    let mut names = arguments.student.clone();
    if let Some(path) = &arguments.students {
        let text = formats::read_text(path)?;
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
        names.extend(lines.map(String::from));
        if names.is_empty() {
            return Err(Error::Invalid(format!("{} has no names; put one on each line", path.display())));
        }
    }
    let mut seen = HashSet::new();
    match names.iter().find(|name| !seen.insert(folded_name(name))) {
        Some(name) => Err(Error::Invalid(format!("{name} is in the class twice; give the two different names"))),
        None => Ok(names),
    }
}

/// A row for each file, and one for each student on the list who has none.
pub fn mark(folder: &Path, arguments: &Arguments, runner: &mut Runner) -> Result<(), Halt> {
    let sheet = runner.open_all(&arguments.files, &arguments.texts)?;
    let fail = |error: Error| runner.presenter.fail_without_place(&error, None);
    let class = class_list(arguments).map_err(fail)?;
    let files = reply_files(folder, arguments).map_err(fail)?;
    let handed_in: Vec<String> = files.iter().map(|path| folded_name(&name_of(path))).collect();
    let mut rows = Vec::new();
    let mut ending = Ok(());
    for (path, key) in files.iter().zip(&handed_in) {
        let listed = class.iter().find(|name| folded_name(name) == *key);
        let mut row =
            Row { student: listed.cloned().unwrap_or_else(|| name_of(path)), replies: None, notes: Vec::new() };
        if listed.is_none() && !class.is_empty() {
            row.notes.push("this name is not on the class list, so it may have had other numbers".to_owned());
        }
        if handed_in.iter().filter(|other| *other == key).count() > 1 {
            row.notes.push(format!("{} is one of several files with this name", path.display()));
        }
        let settings = Settings { student: Some(row.student.clone()), brief: true, ..arguments.settings() };
        match read_replies(path).map(|replies| (replies, runner.outcomes(&sheet, settings))) {
            Ok((replies, Ok(outcomes))) => fill(&mut row, &replies, &outcomes),
            Ok((_, Err(Halt::Failed))) => {
                row.notes.push("the sheet stops with an error for this student".to_owned());
                ending = Err(Halt::Failed);
            }
            Ok((_, Err(halt))) => return Err(halt),
            Err(error) => row.notes.push(error.to_string()),
        }
        rows.push(row);
    }
    for student in class.into_iter().filter(|name| !handed_in.contains(&folded_name(name))) {
        rows.push(Row { student, replies: None, notes: vec!["there is no file with this name".to_owned()] });
    }
    rows.sort_by_cached_key(|row| folded_name(&row.student));
    match arguments.json {
        true => rows.iter().try_for_each(|row| runner.presenter.emit(row.json()))?,
        false => runner.presenter.console.write(Stream::Output, &marks::csv(&rows))?,
    }
    ending
}

fn fill(row: &mut Row, replies: &Replies, outcomes: &[Outcome]) {
    let mut marked = Vec::new();
    for outcome in outcomes {
        if let Report::Question(question) = &outcome.report {
            marked.push(replies.judge(marked.len() + 1, question));
        }
    }
    row.notes.extend(replies.left_over(marked.len()));
    row.replies = Some(marked);
}

/// All but hidden files, and the sheet and the class list if they lie there.
fn reply_files(folder: &Path, arguments: &Arguments) -> Fallible<Vec<PathBuf>> {
    let unreadable = |cause: io::Error| match cause.kind() {
        io::ErrorKind::NotFound => Error::Invalid(format!("there is no folder {}", folder.display())),
        kind => Error::Invalid(format!("cannot read the folder {}: {kind}", folder.display())),
    };
    let own: Vec<PathBuf> = arguments.files.iter().chain(&arguments.students).flat_map(fs::canonicalize).collect();
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let is_own = entry.path().canonicalize().is_ok_and(|path| own.contains(&path));
        if !is_own && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            files.push(entry.path());
        }
    }
    if files.is_empty() {
        return Err(Error::Invalid(format!("{} holds no files of replies", folder.display())));
    }
    files.sort();
    Ok(files)
}

/// The file's name without its extension. The dot in `J. Smith` starts none.
fn name_of(path: &Path) -> String {
    let name = formats::decode_bytewise(path.file_name().unwrap_or_default().as_encoded_bytes());
    match name.rsplit_once('.') {
        Some((stem, extension)) if extension.bytes().all(|byte| byte.is_ascii_alphanumeric()) => stem.to_owned(),
        _ => name,
    }
}

fn read_replies(path: &Path) -> Fallible<Replies> {
    let refusal = |cause: &str| Err(Error::Invalid(format!("{}: cannot read it: {cause}", path.display())));
    match fs::metadata(path) {
        // A pipe or a device might never end.
        Ok(metadata) if !metadata.is_file() && !metadata.is_dir() => return refusal("it is not an ordinary file"),
        Ok(metadata) if metadata.len() > LONGEST_FILE => return refusal("it is longer than the limit of 1 MiB"),
        _ => {}
    }
    let text = formats::read_text(path)?;
    if ["{\\rtf", "%PDF", "PK\u{3}\u{4}"].iter().any(|signature| text.starts_with(signature)) {
        return refusal("it is a document, and not plain text");
    }
    Ok(Replies::new(&text))
}
