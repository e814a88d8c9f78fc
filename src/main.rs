//! The `census` command: arguments, progress and printing. The mathematics is in the workspace's other crates.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
