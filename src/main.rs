//! The `census` command: arguments, progress and printing. All else is the library's.

mod cli;

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main(&Vec::from_iter(std::env::args_os().skip(1))).into()
}
