//! `census completions`: a script with which a shell completes the commands and their options.

use clap_complete::Shell;

use super::prelude::*;

const EXAMPLES: &str = "\
Examples:
  source <(census completions bash)
  census completions zsh > ~/.zfunc/_census
  census completions fish > ~/.config/fish/completions/census.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(arguments: Arguments, mut command: clap::Command) -> Result<Status> {
    // The generator panics if a write fails, so it does not get the pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "census", &mut script);
    let mut out = Output::listing();
    out.write_all(&script)?;
    out.flush()?;
    Ok(Status::Yes)
}
