//! The `mip` program: arguments, the script runner, the REPL and the Jupyter kernel.

mod arguments;
mod class;
mod console;
mod editor;
mod help;
mod input;
mod kernel;
mod library;
mod piped;
mod presenter;
mod quiz;
mod repl;
mod runner;
mod watchdog;

use crate::monitor::Monitor;
use arguments::Arguments;
use console::{Console, Stream};
use presenter::Presenter;
use runner::Runner;
use std::io::{self, ErrorKind, IsTerminal};
use std::process::ExitCode;

/// Room for the deepest nesting that the language allows. Only the pages that are used cost anything.
const STACK: usize = 256 << 20;
const SMALLEST_STACK: usize = 2 << 20;

const ASSERTION_FAILED: u8 = 1;
const ERROR: u8 = 2;

/// Why a script ended before its last statement.
#[derive(Debug)]
enum Halt {
    Quit,
    /// The student left a sheet at a question.
    Left,
    /// An error, which has been reported.
    Failed,
    Unwritable(io::Error),
}

impl From<io::Error> for Halt {
    fn from(cause: io::Error) -> Self {
        Halt::Unwritable(cause)
    }
}

pub fn main() -> ExitCode {
    let arguments = match Arguments::from_command_line() {
        Ok(arguments) => arguments,
        Err(message) => {
            let status = if message.use_stderr() { ERROR } else { 0 };
            return exit_code(message.print().map_err(Halt::from), status, &Console::new(clap::ColorChoice::Never));
        }
    };
    // A panic is reported as an internal error, and should not be printed twice.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    keep_freed_memory();
    let console = Console::new(arguments.color);
    let mut runner = Runner::new(arguments.settings(), Presenter::new(&arguments, console));
    let ending = Monitor::default().watch(|| stacker::grow(stack_size(), || run(&arguments, &mut runner)));
    let ending = ending.unwrap_or_else(|error| Err(runner.presenter.fail_without_place(&error, None)));
    let status = if runner.presenter.assertion_failed { ASSERTION_FAILED } else { 0 };
    // Freeing the definitions one by one would only delay the exit.
    std::mem::forget(runner);
    exit_code(ending, status, &console)
}

/// Once glibc has freed one large block, it keeps blocks up to that size for use again. Otherwise it hands the memory
/// of each matrix back to the system, and the next matrix pays for its pages anew.
fn keep_freed_memory() {
    let mut block = Vec::<u8>::new();
    _ = block.try_reserve_exact(31 << 20);
    std::hint::black_box(block);
}

/// Where addresses are rationed, as by `ulimit -v`, the stack takes at most a quarter of them.
fn stack_size() -> usize {
    let is_granted = |bytes: usize| {
        let mut probe = Vec::<u8>::new();
        let granted = probe.try_reserve_exact(bytes).is_ok();
        // An allocation that nothing uses would be optimised away.
        std::hint::black_box(probe);
        granted
    };
    let mut size = STACK;
    while size > SMALLEST_STACK && !is_granted(4 * size) {
        size /= 2;
    }
    size
}

fn run(arguments: &Arguments, runner: &mut Runner) -> Result<(), Halt> {
    let presenter = &runner.presenter;
    if arguments.examples {
        return Ok(presenter.console.show_page(Stream::Output, &library::listing())?);
    }
    if let Some(folder) = &arguments.copy_examples {
        let report = library::copy_into(folder).map_err(|error| presenter.fail_without_place(&error, None))?;
        return Ok(presenter.console.show(Stream::Output, &report)?);
    }
    if arguments.install_kernel {
        let report = kernel::install().map_err(|error| presenter.fail_without_place(&error, None))?;
        return Ok(presenter.console.show(Stream::Output, &[report])?);
    }
    if let Some(file) = &arguments.kernel {
        return kernel::serve(file, arguments).map_err(|error| presenter.fail_without_place(&error, None));
    }
    if arguments.handout || arguments.solutions {
        return class::hand_out(arguments, runner);
    }
    if let Some(folder) = &arguments.mark {
        return class::mark(folder, arguments, runner);
    }
    let has_scripts = !arguments.files.is_empty() || !arguments.texts.is_empty();
    if arguments.interactive || (!has_scripts && io::stdin().is_terminal()) {
        runner.presenter.catch_interrupts();
        match runner.run_scripts(&arguments.files, &arguments.texts) {
            Ok(()) | Err(Halt::Failed | Halt::Left) => repl::run(runner, !has_scripts),
            Err(halt) => Err(halt),
        }
    } else if has_scripts {
        runner.run_with_replies(&arguments.files, &arguments.texts)
    } else {
        runner.run_scripts(&["-".into()], &[])
    }
}

fn exit_code(ending: Result<(), Halt>, status: u8, console: &Console) -> ExitCode {
    ExitCode::from(match ending {
        Ok(()) | Err(Halt::Quit | Halt::Left) => status,
        Err(Halt::Failed) => ERROR,
        // The reader has seen all it wants, as `head` has after its lines.
        Err(Halt::Unwritable(cause)) if cause.kind() == ErrorKind::BrokenPipe => status,
        Err(Halt::Unwritable(cause)) => {
            console.complain(&format!("error: cannot write the output: {cause}\n"));
            ERROR
        }
    })
}
