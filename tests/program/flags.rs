//! Flags, exit statuses, and the places that output can go.

use crate::{ENDLESS, Home, RING, finish};
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn help_and_version_go_to_standard_output() {
    let home = Home::new();
    assert_eq!(home.run(&["--version"], "").succeeded().output, format!("mip {}\n", env!("CARGO_PKG_VERSION")));
    assert!(home.run(&["--help"], "").succeeded().output.contains("Usage: mip"));
    for wrong in [&["--jsno"][..], &["--method", "guess"], &["--timeout", "0"], &["missing.mip"]] {
        let run = home.run(wrong, "");
        assert!(run.status == 2 && run.output.is_empty() && run.errors.starts_with("error"), "{run:?}");
    }
}

#[test]
fn files_text_and_standard_input_share_their_definitions() {
    let home = Home::new();
    fs::write(home.path("ring.mip"), RING).unwrap();
    assert_eq!(home.run(&["--brief", "ring.mip", "-", "-e", "order M"], "module M = R^2").succeeded().output, "256\n");
    assert_eq!(home.run(&["--brief"], "order Z/5").succeeded().output, "5\n");
}

#[test]
fn a_failed_assertion_goes_on_and_an_error_stops() {
    let home = Home::new();
    let failed = home.run(&["--brief", "-e", "assert order Z/4 == 5\norder Z/7"], "");
    assert_eq!((failed.status, failed.output.as_str()), (1, "7\n"));
    assert!(failed.errors.contains("assertion failed") && failed.errors.contains("is 4"), "{failed:?}");
    let stopped = home.run(&["--brief", "-e", "order Z/3\norder Q\norder Z/7"], "");
    assert_eq!((stopped.status, stopped.output.as_str()), (2, "3\n"));
    assert!(stopped.errors.contains("-e:2:7"), "{stopped:?}");
}

#[test]
fn quit_ends_every_script() {
    assert_eq!(Home::new().run(&["-e", "quit; order Q", "-e", "order Q"], "").succeeded().output, "");
}

#[test]
fn piped_input_to_the_prompt_survives_errors() {
    let run = Home::new().run(&["-i", "--brief"], "order Q\norder Z/4[x]/(x^2,\n2x)\n");
    assert_eq!((run.status, run.output.as_str()), (0, "8\n"));
}

#[test]
fn echo_shows_each_statement_once_and_before_its_output() {
    let home = Home::new();
    fs::write(home.path("inner.mip"), "order Z/3").unwrap();
    let output = home.run(&["--echo", "--brief", "-e", "order Z/2; load \"inner.mip\""], "").succeeded().output;
    assert_eq!(output, "mip> order Z/2\n2\nmip> load \"inner.mip\"\nmip> order Z/3\n3\n");
}

#[test]
fn a_timeout_is_an_error_at_the_statement() {
    let run = Home::new().run(&["--timeout", "0.2", "-e", ENDLESS], "");
    assert!(run.status == 2 && run.errors.contains("timed out after 0.2 s"), "{run:?}");
}

#[test]
fn colour_reaches_a_pipe_only_when_asked_for() {
    let home = Home::new();
    let script = format!("{RING}iso R R");
    assert!(!home.run(&["-e", &script], "").succeeded().output.contains('\x1b'));
    assert!(home.run(&["--color", "always", "-e", &script], "").succeeded().output.contains('\x1b'));
    assert!(home.run(&["--color", "tour"], "").succeeded().output.contains('\x1b'));
}

#[test]
fn output_is_ascii_and_narrow_where_it_must_be() {
    let home = Home::new();
    let extra =
        "ring R = Z/4[Sym(4)]; show R; show perm^3; hom R perm; why gens perm; submodules perm; help; help topics";
    let mut command = home.mip(&["tour", "representations", "two-algorithms", "-e", extra]);
    command.env("LANG", "C").env("COLUMNS", "48");
    for line in finish(command, b"").succeeded().output.lines() {
        assert!(line.is_ascii() && line.len() <= 48, "{line}");
    }
}

#[test]
fn a_closed_pipe_ends_the_script_quietly() {
    let home = Home::new();
    fs::write(home.path("long.mip"), format!("print \"{}\"\n", "x".repeat(1000)).repeat(2000) + "order Q").unwrap();
    let mut child = home.mip(&["long.mip"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap().len(), 1000);
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in [&["tour"][..], &["--json", "tour"], &["--help"], &["--examples"]] {
        let home = Home::new();
        let done = home.mip(arguments).stdout(fs::File::create("/dev/full").unwrap()).output().unwrap();
        assert_eq!(done.status.code(), Some(2));
        assert!(String::from_utf8(done.stderr).unwrap().starts_with("error: cannot write the output"));
    }
}
