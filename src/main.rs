//! The `census` command: arguments, progress and printing. All else is the library's.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
