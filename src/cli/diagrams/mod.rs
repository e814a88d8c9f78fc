//! `census diagrams`: local action diagrams, and the subgroup classes that label them.

mod check;
mod isomorphic;
mod list;
mod subgroups;

use catalogue::EngineChoice;
use diagrams::{Diagram, MAX_DEGREE, SubgroupClasses};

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

pub fn subgroup_classes(degree: usize, engine: EngineChoice, context: &Context) -> Result<SubgroupClasses> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        bail!("degree {degree} is not available: the degrees are 1 to {MAX_DEGREE}");
    }
    if context.shard().is_some() {
        bail!("--shard does not apply to diagrams, which are not kept in the store");
    }
    let progress = Progress::new(format!("subgroups of Sym({degree})"), "groups", None);
    Ok(SubgroupClasses::new(degree, &context.census(engine, &progress)?, &progress)?)
}

/// An argument that cannot be a diagram in JSON is taken for a path, so that a missing file is reported as one.
fn open(argument: &str) -> Result<Input> {
    let may_be_json = argument.contains(['{', '[']);
    Ok(if may_be_json { Input::open(argument) } else { Input::file(argument.as_ref()) }?)
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// One JSON object a line
    Json,
    /// A Graphviz digraph for each diagram
    Dot,
    /// A tikzpicture for each diagram
    Tikz,
}

impl Format {
    /// Appends a diagram and a newline. A picture has a largest scopo dashed.
    fn write(self, diagram: &Diagram, out: &mut String) {
        match self {
            Format::Json => diagram.write_json(out),
            Format::Dot => diagram.write_dot(&diagram.scopos().largest(), out),
            Format::Tikz => diagram.write_tikz(&diagram.scopos().largest(), out),
        }
        out.push('\n');
    }
}

/// Indices as the text counts them.
fn from_one(indices: &[usize]) -> Vec<usize> {
    indices.iter().map(|index| index + 1).collect()
}
