//! `census irreducible`: the solvable irreducible matrix groups.

mod conjugate;
mod format;
mod list;

use super::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census irreducible list 4 3 --count
  census irreducible conjugate '[[0,1],[2,0]]*Z(3)^0' 'MatrixGroup< 2, GF(3) | [1,1, 1,2] >'";

/// List the solvable irreducible subgroups of GL(n,q), or decide whether two are conjugate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    List(list::Arguments),
    Conjugate(conjugate::Arguments),
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    match arguments.command {
        Command::List(arguments) => list::run(arguments, context),
        Command::Conjugate(arguments) => conjugate::run(arguments),
    }
}
