//! The command line.

use crate::lang::Settings;
use crate::solve::Method;
use clap::error::ErrorKind;
use clap::{ArgGroup, ColorChoice, CommandFactory, Parser, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

const CLOSING: &str = "\
Examples:
  mip                                  open the prompt, then type: help
  mip tour                             run a built-in example
  mip -e 'ring R = Z/12; gens Z/4 + Z/6'
  mip sheet.mip --handout --students class.txt > handout.tex
  mip sheet.mip --mark replies > marks.csv

Exit status: 0 on success, 1 if an assertion failed, 2 after an error.";

/// Modules over finite rings: isomorphism, summands, generators and structure.
#[derive(Parser, Debug)]
#[command(name = "mip", bin_name = "mip", version, after_help = CLOSING, args_override_self = true)]
#[command(group(ArgGroup::new("sheet").args(["files", "texts"]).multiple(true)))]
#[command(group(ArgGroup::new("class").args(["handout", "solutions", "mark"]).multiple(true).requires("sheet")))]
pub struct Arguments {
    /// Scripts to run: files, built-in examples, or - for standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Run these statements, after any files
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,

    /// Open the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// Print one JSON object for each command
    #[arg(long)]
    pub json: bool,

    /// Print values only
    #[arg(long)]
    pub brief: bool,

    /// Print each statement before its output
    #[arg(long)]
    pub echo: bool,

    /// Show the steps of every computation
    #[arg(long)]
    trace: bool,

    /// auto (the default), splitter or sideexit
    #[arg(
        long,
        value_enum,
        default_value = "auto",
        ignore_case = true,
        hide_default_value = true,
        hide_possible_values = true
    )]
    method: MethodName,

    /// The seed from which `scramble` and `random` draw
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Steps allowed for a presentation, a resolution or a search
    #[arg(long, value_name = "N")]
    steps: Option<u64>,

    /// Fail when a statement runs this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// auto (the default), always or never
    #[arg(long, value_name = "WHEN", default_value = "auto", hide_default_value = true, hide_possible_values = true)]
    pub color: ColorChoice,

    /// Draw this student's own numbers
    #[arg(long, value_name = "NAME", value_parser = name)]
    pub student: Vec<String>,

    /// The class, one name to a line, for --handout and --mark
    #[arg(long, value_name = "FILE", requires = "class")]
    pub students: Option<PathBuf>,

    /// Print the sheet as a LaTeX document, with no answers
    #[arg(long, conflicts_with_all = ["interactive", "json", "mark"])]
    pub handout: bool,

    /// Print the handout with its answers
    #[arg(long, conflicts_with_all = ["interactive", "json", "mark"])]
    pub solutions: bool,

    /// Mark a file of replies for each student, and print CSV
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["interactive", "student"])]
    pub mark: Option<PathBuf>,

    /// List the built-in examples and exercises
    #[arg(long, conflicts_with_all = ["files", "texts", "interactive", "copy_examples"])]
    pub examples: bool,

    /// Copy the examples and exercises into a folder
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["files", "texts", "interactive"])]
    pub copy_examples: Option<PathBuf>,

    /// Make mip a kernel of Jupyter
    #[arg(long, exclusive = true)]
    pub install_kernel: bool,

    /// Serve a notebook. Jupyter gives this option, with its connection file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["files", "texts", "interactive", "json"])]
    pub kernel: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MethodName {
    Auto,
    Splitter,
    Sideexit,
}

fn seconds(typed: &str) -> Result<Duration, &'static str> {
    let seconds = typed.parse::<f64>().ok().filter(|seconds| *seconds > 0.0);
    let duration = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("give a positive number of seconds, such as 30 or 0.5")
}

fn name(typed: &str) -> Result<String, &'static str> {
    if typed.trim().is_empty() { Err("the name is empty") } else { Ok(typed.trim().to_owned()) }
}

impl Arguments {
    /// `--color` takes the next word only if that is one of its values, so that a script's name may follow it.
    pub fn from_command_line() -> clap::error::Result<Self> {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let is_choice = |word: &OsString| word.to_str().is_some_and(|word| ColorChoice::from_str(word, false).is_ok());
        for index in 0..words.iter().position(|word| word == "--").unwrap_or(words.len()) {
            if words[index] == "--color" && !words.get(index + 1).is_some_and(is_choice) {
                words[index] = "--color=always".into();
            }
        }
        let arguments = Self::try_parse_from(words)?;
        if arguments.student.len() > 1 && !arguments.handout && !arguments.solutions {
            return Err(Self::command().error(ErrorKind::ArgumentConflict, "only --handout takes several students"));
        }
        Ok(arguments)
    }

    pub fn settings(&self) -> Settings {
        let defaults = Settings::default();
        Settings {
            method: match self.method {
                MethodName::Auto => Method::Auto,
                MethodName::Splitter => Method::Splitter,
                MethodName::Sideexit => Method::SideExit,
            },
            seed: self.seed.unwrap_or(defaults.seed),
            steps: self.steps.unwrap_or(defaults.steps),
            student: self.student.first().cloned(),
            trace: self.trace,
            brief: self.brief,
            ..defaults
        }
    }
}
