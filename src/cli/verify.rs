//! `census verify`: recomputes tables, and holds them against each other and against the published ones.

use super::plan::{Plan, PlanOptions};
use super::prelude::*;
use super::report::{Report, Style};
use super::tables::TABLES;

const EXAMPLES: &str = "\
Examples:
  census verify 2..16
  census verify 2..47 --store census-store     the whole census; the same command resumes it
  census verify 24 --engine b --json
  census verify --table all";

/// Recompute a published table and check it; for the transitive groups, with two engines matched group by group
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The table to verify
    #[arg(long, value_name = "NAME", default_value = TABLES[0].name, value_parser = Plan::table_names())]
    table: String,

    #[command(flatten)]
    options: PlanOptions,

    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let mut report = Report::new(if arguments.json { Style::Json } else { Style::Text });
    Plan::new(&arguments.table, &arguments.options)?.run(context, &mut report)
}
