//! `census verify`: recomputes tables, and holds them against each other and against the published ones.

use transitive_census::{PermutationGroup, Table};

use super::parts::Parts;
use super::plan::{PlanOptions, table_names};
use super::prelude::*;
use super::render::{Style, print_as_finished};
use super::subjects::{Inputs, Reading};

const EXAMPLES: &str = "\
Examples:
  census verify 2..16
  census verify 2..47 --match lookup           every degree to 47, the quick way
  census verify 48 --store census-store        the same command resumes it
  census verify 49..63                         past the print: the engines against each other
  census verify 48 --top 12T46                 one part
  census verify 24 --engine b --json
  census verify --table all
  census verify 12 --against mine.g            your own list, in the place of engine A's";

/// Recompute a published table and check it; for the transitive groups, with two engines matched group by group
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The table to verify
    #[arg(long, value_name = "NAME", default_value = Table::Transitive.name(), value_parser = table_names())]
    table: String,

    #[command(flatten)]
    options: PlanOptions,

    /// Check this list of transitive groups, in any notation, in the place of engine A's; - is standard input
    #[arg(long, value_name = "FILE")]
    against: Option<String>,

    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    parts: Parts,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    arguments.options.check(&arguments.parts)?;
    let mut verification = arguments.parts.narrow(arguments.options.verification(&arguments.table));
    if let Some(input) = arguments.against {
        verification = verification.against(read_list(input, context)?);
    }
    let census = arguments.options.census(context);
    let style = if arguments.json { Style::Json } else { Style::Text };
    let (_, status) = print_as_finished(style, context, |listener| census.verify_with(&verification, listener))?;
    Ok(status)
}

fn read_list(input: String, context: &Context) -> Result<Vec<PermutationGroup>> {
    let mut groups = Vec::new();
    let keep = |_, group| {
        groups.push(group);
        Ok(())
    };
    Reading::default().for_each_group(&[input], Inputs::Joined, context, Ok, keep)?;
    Ok(groups)
}
