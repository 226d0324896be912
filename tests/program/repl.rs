//! The REPL, driven through a pseudo-terminal. Each step waits for output, never for time to pass.

use crate::{ENDLESS, Home};
use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};
use std::process::Command;

const PATIENCE_MS: u64 = 120_000;
/// The editor switches on bracketed paste once it has put the terminal in raw mode, and is then ready for keys.
const READY: &str = "\x1b[?2004h";
const UP: &str = "\x1b[A";
const RIGHT: &str = "\x1b[C";
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";

struct Repl(PtySession);

impl Repl {
    fn spawn(command: Command) -> Self {
        Repl(spawn_command(command, Some(PATIENCE_MS)).unwrap())
    }

    fn plain(home: &Home, arguments: &[&str]) -> Self {
        let mut command = home.mip(arguments);
        command.env("NO_COLOR", "1").env("LANG", "C");
        Self::spawn(command)
    }

    /// Waits until a new line is being read, and presses the keys.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> &mut Self {
        self.sees(READY).press(keys)
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    #[track_caller]
    fn ends_with_status(&mut self, expected: i32) {
        self.0.exp_eof().unwrap();
        assert!(matches!(self.0.process().wait().unwrap(), WaitStatus::Exited(_, status) if status == expected));
    }
}

#[test]
fn definitions_are_echoed_and_expressions_shown() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.sees("help").enter("ring R = Z/4[x]/(x^2)\r").sees("commutative ring of order 16");
    repl.enter("module M = R/(2) + R/(x)\r").sees("(Z/2)^2 + Z/4");
    repl.enter("(1 + x)^3\r").sees("1 + 3x");
    repl.enter(CONTROL_D).ends_with_status(0);
}

#[test]
fn tab_completes_commands_constructors_names_symbols_and_files() {
    let home = Home::new();
    std::fs::write(home.path("homework.mip"), "ring R = Z/6; module Mine = Z/2").unwrap();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("load \"homew\t\r").sees("Loaded");
    repl.enter("deco\t scr\t(Mi\t \\oplus\t Z/3 + R)\r").sees("4 indecomposable summands");
}

#[test]
fn a_line_is_continued_or_dropped() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("order Z/4[x]/(x^3,\r").enter("").sees("...> ").press("2x)\r").sees("16");
    repl.enter("order (Z/4 *\r").enter(CONTROL_C).enter("order Z/7^2\r").sees("49");
}

#[test]
fn an_error_points_at_its_place_and_keeps_the_definitions() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("ring R = Z/9; module Mine = R^2\r");
    repl.enter("module Mine = Mime + R\r").sees("error").sees("^^^^").sees("Mine");
    repl.enter("order Mine\r").sees("81");
    repl.enter("quit\r").ends_with_status(0);
}

#[test]
fn control_c_stops_a_computation_that_shows_its_progress() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("ring R = Z/9; module M = R^2\r");
    repl.enter(&format!("{ENDLESS}\r")).sees("Ctrl-C stops it").press(CONTROL_C).sees("Interrupted");
    repl.enter("order M\r").sees("81");
}

#[test]
fn pasted_blocks_run_with_or_without_bracketing() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("\x1b[200~mip> ring R = Z/5\rmip> order R^2 +\r...> R\x1b[201~\r").sees("125");
    repl.enter("ring R = Z/7\rorder R^2\rorder R^3\r").sees("49").sees("343");
}

#[test]
fn a_question_is_asked_again_until_it_is_understood() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter("ask \"Order?\" order Z/3\r").sees("(a number)").enter("3\r").sees("Right.");
    repl.enter("load \"01-abelian-groups\"\r").sees("Question 1.");
    repl.enter("many\r").sees("Type a number").enter("10\r").sees("Try again.");
    repl.enter("4 * 6\r").sees("Right.");
    repl.enter("yes\r").sees("Wrong. The answer is no.");
    repl.enter(CONTROL_C).sees("Score: 1 of 2.");
    repl.enter("order Z/11^2\r").sees("121");
}

#[test]
fn history_outlives_the_program() {
    let home = Home::new();
    Repl::plain(&home, &[]).enter("order Z/13^2\r").sees("169").enter(CONTROL_D).ends_with_status(0);
    Repl::plain(&home, &[]).enter(UP).press("\r").sees("169").enter(CONTROL_D).ends_with_status(0);

    let mut coloured = Repl::spawn(home.mip(&[]));
    coloured.enter("order").sees("\x1b[35;1morder").sees("\x1b[2m Z/13^2").press(RIGHT).press("\r").sees("169");
}

#[test]
fn a_home_that_cannot_be_written_costs_only_the_history() {
    let home = Home::new();
    // A file in place of the folder stops even the superuser.
    std::fs::write(home.path("file"), "").unwrap();
    let mut command = home.mip(&[]);
    command.env("HOME", home.path("file"));
    let mut repl = Repl::spawn(command);
    repl.enter("order Z/13^2\r").sees("History will not be kept").sees("169");
    repl.enter(UP).press("\r").sees("169").enter(CONTROL_D).ends_with_status(0);
}

#[test]
fn the_prompt_follows_a_script_even_after_an_error() {
    let home = Home::new();
    let mut repl = Repl::plain(&home, &["-i", "-e", "ring R = Z/17; gens Q"]);
    repl.sees("error").enter("order R^2\r").sees("289");
}

#[test]
fn a_terminal_that_cannot_edit_still_has_a_prompt() {
    let home = Home::new();
    let mut command = home.mip(&[]);
    command.env("TERM", "dumb");
    Repl::spawn(command).sees("mip> ").press("order Z/19^2\n").sees("361").press("quit\n").ends_with_status(0);
}

#[test]
fn control_c_leaves_a_continuation_without_the_editor() {
    let home = Home::new();
    let mut dumb = home.mip(&[]);
    dumb.env("TERM", "dumb");
    for command in [dumb, home.shell("exec \"$0\" > answers")] {
        let mut repl = Repl::spawn(command);
        repl.sees("mip> ").press("order (Z/4 *\n").sees("...> ").press(CONTROL_C);
        repl.sees("mip> ").press("assert order Z/7^2 == 50\n").sees("49");
        repl.sees("mip> ").press(CONTROL_D).ends_with_status(1);
    }
}

#[test]
fn a_stray_byte_in_the_history_loses_nothing() {
    let home = Home::new();
    Repl::plain(&home, &[]).enter("order Z/2\r").sees("2").enter(CONTROL_D).ends_with_status(0);
    let folder = if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/share" };
    let file = home.path(folder).join("mip/history");
    std::fs::write(&file, b"#V2\norder Z/3\xC2\xB2\n1 # caf\xE9\norder Z/11^2\n").unwrap();
    let mut repl = Repl::plain(&home, &[]);
    repl.enter(UP).press("\r").sees("121").enter("order Z/13^2\r").sees("169");
    repl.enter(CONTROL_D).ends_with_status(0);
    assert_eq!(std::fs::read_to_string(file).unwrap(), "#V2\norder Z/3²\n1 # café\norder Z/11^2\norder Z/13^2\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_small_address_space_is_enough() {
    let script = format!("{}1 + 1{}", "(".repeat(400), ")".repeat(400));
    let home = Home::new();
    let command = home.shell(&format!("ulimit -v 250000; exec \"$0\" --timeout 100 -e '{script}'"));
    assert_eq!(crate::finish(command, b"").succeeded().output, "2\n");
}
