//! `census info`: a page about each group in the input.

mod json;
pub mod page;

use transitive_census::{CYCLE_TYPE_COUNT_LIMIT, CYCLE_TYPE_ORDER_LIMIT, PermutationGroup};

use super::prelude::*;
use super::slow_group::watched;
use super::subjects::{Inputs, Reading};

const EXAMPLES: &str = "\
Examples:
  census info 11T6
  census info '(1,2,3,4),(1,3)' 'PSL(2,7)'
  census info 8T21 --json | jq .cycle_types
  census groups 6 --sort | census info -

It reads all that `census identify` does.";

/// Describe permutation groups on up to 64 points: name, blocks, composition factors, cycle types and more
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A label such as 8T21, a file, - for standard input, or the text itself. Each may hold any number of groups
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<String>,

    #[command(flatten)]
    reading: Reading,

    /// Print a JSON object for each group
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let write = if arguments.json { json::object } else { page::text };
    let answer = |group: PermutationGroup| {
        let group = watched(group);
        Ok(write(&group, &context.census.describe(&group)?))
    };
    let (mut out, mut separator) = (Output::listing(), "");
    let print = |_, text: String| {
        writeln!(out, "{separator}{text}")?;
        separator = if arguments.json { "" } else { "\n" };
        Ok(())
    };
    arguments.reading.for_each_group(&arguments.inputs, Inputs::Joined, context, answer, print)?;
    out.flush()?;
    Ok(Status::Yes)
}

fn why_no_cycle_types() -> String {
    format!("the order is above {CYCLE_TYPE_ORDER_LIMIT}, and there are more than {CYCLE_TYPE_COUNT_LIMIT} types")
}
