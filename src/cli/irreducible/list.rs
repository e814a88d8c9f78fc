//! `census irreducible list`: one group of each class.

use std::time::Duration;

use transitive_census::Forecast;
use transitive_census::matrices::{IrreducibleClass, MatrixFormat};

use super::format::format_parser;
use crate::cli::forecast::advise;
use crate::cli::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census irreducible list 4 3 --count                the 108 classes in GL(4,3)
  census irreducible list 12 2 --maximal --format magma
  census irreducible list 2 5 --affine               the solvable primitive groups of degree 25
  census irreducible list 2 9 --no-subfield --count  as GAP's package IRREDSOL counts them
  census irreducible list 8 5 --store DIR --count    a long list, which can be interrupted and resumed";

/// Print the solvable irreducible subgroups of GL(N,Q) up to conjugacy, one a line, by increasing order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The dimension
    #[arg(allow_negative_numbers = true)]
    n: usize,

    /// The order of the field. Q^N may be at most 2^24
    #[arg(allow_negative_numbers = true)]
    q: usize,

    /// Print only the number of groups
    #[arg(long)]
    count: bool,

    /// Only the groups that lie in no larger solvable subgroup of GL(N,Q)
    #[arg(long)]
    maximal: bool,

    /// Only the groups that cannot be written over a proper subfield
    #[arg(long)]
    no_subfield: bool,

    /// Print the primitive permutation groups of degree Q^N that they give. Implies --no-subfield
    #[arg(long)]
    affine: bool,

    /// The notation to print
    #[arg(long, default_value = "gap", value_parser = format_parser(), ignore_case = true)]
    format: MatrixFormat,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let Arguments { n, q, format, .. } = arguments;
    let census = &context.census;
    advise(&["--maximal makes only the maximal groups"]);
    let mut classes =
        if arguments.maximal { census.maximal_irreducible_groups(n, q) } else { census.irreducible_groups(n, q) }?;
    if arguments.no_subfield || arguments.affine {
        classes.retain(|class| class.trace_field() == q);
    }
    let mut out = Output::listing();
    if arguments.count {
        writeln!(out, "{}", classes.len())?;
    } else {
        if arguments.affine {
            Progress.expect(&forecast_of_affine_groups(&classes, q.pow(n as u32)));
        }
        Progress.begin(&Stage::new("printing", "groups", Some(classes.len() as u64)));
        for class in &classes {
            Progress.check()?;
            writeln!(
                out,
                "{}",
                if arguments.affine { class.affine_group_to_text(format) } else { class.to_text(format) }
            )?;
            Progress.advance(1);
        }
    }
    out.flush()?;
    Ok(Status::Yes)
}

/// An affine group is written with each point in each of about four generators.
fn forecast_of_affine_groups(classes: &[IrreducibleClass], degree: usize) -> Forecast {
    let bytes = (classes.len() * degree * 4 * (degree.to_string().len() + 1)) as u64;
    let mut forecast = Forecast::in_one_piece(Duration::from_nanos(20 * bytes));
    (forecast.output_bytes, forecast.items) = (bytes, Some((classes.len() as u64, "groups")));
    forecast
}
