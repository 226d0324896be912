fn main() -> std::process::ExitCode {
    mip::run_program()
}
