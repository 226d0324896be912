//! Tests of the `mip` program, run as a user runs it.

mod answers;
mod class;
mod course;
mod documents;
mod files;
mod flags;
mod json;
mod jupyter;
mod names;
mod notebook;
mod pictures;
#[cfg(unix)]
mod repl;

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

const RING: &str = "ring R = Z/4[x]/(x^2)\n";
/// Runs for far longer than any test, in little memory.
const ENDLESS: &str = "ring P = GF(2)[x]; layers P/(x^3000)";

/// A home folder and a working folder of its own, so that no test sees another's files or the user's settings.
struct Home(TempDir);

#[derive(Debug)]
struct Finished {
    status: i32,
    output: String,
    errors: String,
}

impl Home {
    fn new() -> Self {
        Home(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn mip(&self, arguments: &[&str]) -> Command {
        self.command(env!("CARGO_BIN_EXE_mip"), arguments)
    }

    /// A line for the shell, in which `$0` is mip.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Command {
        self.command("/bin/sh", &["-c", line, env!("CARGO_BIN_EXE_mip")])
    }

    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env_clear();
        command.env("HOME", self.0.path()).env("LANG", "C.UTF-8").env("TERM", "xterm");
        command
    }

    fn run(&self, arguments: &[&str], input: &str) -> Finished {
        finish(self.mip(arguments), input.as_bytes())
    }
}

fn finish(mut command: Command, input: &[u8]) -> Finished {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let done = std::thread::scope(|scope| {
        // The program may end without reading its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Finished { status: done.status.code().unwrap(), output: text(done.stdout), errors: text(done.stderr) }
}

impl Finished {
    #[track_caller]
    fn succeeded(self) -> Self {
        assert!(self.status == 0 && self.errors.is_empty(), "exit {}\n{}{}", self.status, self.output, self.errors);
        self
    }

    fn objects(&self) -> Vec<Value> {
        self.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

#[track_caller]
fn output(script: &str) -> String {
    Home::new().run(&["-e", script], "").succeeded().output
}

#[track_caller]
fn objects(script: &str) -> Vec<Value> {
    Home::new().run(&["--json", "-e", script], "").succeeded().objects()
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
