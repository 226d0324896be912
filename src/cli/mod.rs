//! The `mip` program: arguments, the script runner and the REPL.

pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}
