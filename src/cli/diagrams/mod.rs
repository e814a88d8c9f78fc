//! `census diagrams`: local action diagrams, and the subgroup classes that label them.

mod arguments;
mod check;
mod isomorphic;
mod list;
mod subgroups;

use super::prelude::*;

/// Local action diagrams: list them, check them, test them for isomorphism
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  census diagrams list 5 2 --count                       1449 diagrams of degree 5 on two vertices
  census diagrams list 3 2 | census diagrams check -     the scopos of each
  census diagrams list 3 1 --format dot | dot -Tsvg -O   a picture of each")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    List(list::Arguments),
    Check(check::Arguments),
    Isomorphic(isomorphic::Arguments),
    Subgroups(subgroups::Arguments),
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    match arguments.command {
        Command::List(arguments) => list::run(arguments, context),
        Command::Check(arguments) => check::run(arguments),
        Command::Isomorphic(arguments) => isomorphic::run(arguments),
        Command::Subgroups(arguments) => subgroups::run(arguments, context),
    }
}
