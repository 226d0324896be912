//! The prompt.

use super::Halt;
use super::console::Stream;
use super::editor::{Names, Prompt};
use super::input::Typed;
use super::presenter::TYPED;
use super::runner::Runner;
use crate::lang::{Source, is_incomplete};
use crate::render::markup::text;

pub fn run(runner: &mut Runner, greets: bool) -> Result<(), Halt> {
    if greets && runner.presenter.input.is_keyboard() {
        let version = env!("CARGO_PKG_VERSION");
        runner.presenter.tell(&[text!("mip {}: modules over finite rings. Type `help` to begin.", version).into()])?;
    }
    let mut line = 1;
    while let Some(entry) = read_entry(runner)? {
        remember(runner, &entry)?;
        let mut source = Source::new(TYPED, &entry);
        source.first_line = line;
        line += entry.lines().count().max(1);
        runner.presenter.monitor.set_cancelled(false);
        match runner.run_source(source) {
            Err(Halt::Quit) => break,
            Err(Halt::Unwritable(cause)) => return Err(cause.into()),
            _ => runner.presenter.score_scripts()?,
        }
    }
    runner.presenter.show_score()
}

/// One or more whole statements, or nothing at the end of input. Ctrl-C drops what has been typed.
fn read_entry(runner: &mut Runner) -> Result<Option<String>, Halt> {
    let presenter = &mut runner.presenter;
    if let Some(editor) = presenter.input.editor() {
        editor.set_names(Names::of(&runner.session));
    }
    let mut lines: Vec<String> = Vec::new();
    loop {
        match presenter.read(if lines.is_empty() { Prompt::Statement } else { Prompt::Continuation })? {
            Typed::Line(typed) => {
                lines.extend(typed.split(['\n', '\r']).map(|line| without_prompt(line).to_owned()));
                let entry = lines.join("\n");
                if !is_incomplete(&entry) {
                    return Ok(Some(entry));
                }
            }
            Typed::Cancelled => lines.clear(),
            Typed::End => return Ok((!lines.is_empty()).then(|| lines.join("\n"))),
        }
    }
}

/// Lines copied from a transcript bring their prompts along.
fn without_prompt(line: &str) -> &str {
    let prompts = [Prompt::Statement, Prompt::Continuation];
    prompts.iter().find_map(|prompt| line.trim_start().strip_prefix(prompt.text())).unwrap_or(line)
}

fn remember(runner: &mut Runner, entry: &str) -> Result<(), Halt> {
    let presenter = &mut runner.presenter;
    match presenter.input.editor().map(|editor| editor.remember(entry.trim())) {
        Some(Err(warning)) => Ok(presenter.console.show(Stream::Errors, &[text!("{}", warning).into()])?),
        _ => Ok(()),
    }
}
