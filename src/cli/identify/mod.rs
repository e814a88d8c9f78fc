//! `census identify`: the name of each group in the input.

mod answer;

use transitive_census::PermutationGroup;

use super::prelude::*;
use super::slow_group::watched;
use super::subjects::{Inputs, Reading};
pub use answer::{json_with, set, unusual_points};

const EXAMPLES: &str = "\
Examples:
  census identify '(1,2,3,4),(1,3)'
  census identify 'sub< Sym(4) | [2,3,4,1], [3,2,1,4] >'
  census identify '(1,2,4)' --degree 4
  census identify M11 'PSL(2,7)' 'S3 wr C2'
  census identify first.m1 second.m2 --one-group
  census groups 12 | census identify - --json

Scripts and output of GAP, Magma, Sage, SymPy, OSCAR, PARI and dreadnaut are recognised, and so are CSV tables, the
LMFDB's downloads, image lists and T-numbers. A text with a second reading gets a notice on standard error.
`census info` says more of each group.";

/// Name permutation groups on up to 64 points: the T-number, the fingerprint and a checked conjugating permutation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A file, - for standard input, or the text itself. Each may hold any number of groups
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<String>,

    #[command(flatten)]
    reading: Reading,

    /// Print a JSON object for each group
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let write = if arguments.json { answer::json } else { answer::text };
    let answer = |group: PermutationGroup| {
        let group = watched(group);
        Ok(write(&group, &context.census.identify(&group)?))
    };
    let mut out = Output::listing();
    let print = |_, line: String| Ok(writeln!(out, "{line}")?);
    arguments.reading.for_each_group(&arguments.inputs, Inputs::Joined, context, answer, print)?;
    out.flush()?;
    Ok(Status::Yes)
}
