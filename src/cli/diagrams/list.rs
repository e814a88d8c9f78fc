//! `census diagrams list`.

use transitive_census::BigUint;
use transitive_census::diagrams::MAX_VERTICES;

use super::arguments::{Format, subgroup_classes};
use crate::cli::forecast::advise;
use crate::cli::prelude::*;

/// A longer listing is announced with its size.
const ANNOUNCE_ABOVE: u64 = 1_000_000;
/// A longer listing needs `--force`. One of this length is about 50 GB of JSON.
const REFUSE_ABOVE: u64 = 100_000_000;

/// List the diagrams of the regular tree of a degree, one of each isomorphism class
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  census diagrams list 5 2                   the 1449 diagrams of degree 5 on two vertices
  census diagrams list 8 4 --count           a number, found without listing
  census diagrams list 3 2 --format tikz     a picture of each")]
pub struct Arguments {
    /// The degree of the tree, and so of every vertex's group
    degree: usize,
    /// The number of vertices of each diagram: the group's orbits on the vertices of the tree
    vertices: usize,
    /// Print only how many there are
    #[arg(long)]
    count: bool,
    /// How to write each diagram
    #[arg(long, value_enum, default_value = "json", ignore_case = true)]
    format: Format,
    /// List even more than 100,000,000 diagrams; with --count, take any time and memory that the count needs
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let Arguments { degree, vertices, count, format, force } = arguments;
    if !(1..=MAX_VERTICES).contains(&vertices) {
        bail!("{vertices} vertices are not available: a listed diagram has 1 to {MAX_VERTICES}");
    }
    let classes = subgroup_classes(degree, context)?;
    let diagrams = classes.diagrams(vertices)?;
    let (bound, is_exact) = (diagrams.lower_bound(), diagrams.is_bound_exact());
    let is_answered = count && is_exact;
    if !is_answered && *bound > ANNOUNCE_ABOVE.into() {
        let request = format!("degree {degree} with {vertices} {}", if vertices == 1 { "vertex" } else { "vertices" });
        let size = format!("{request} has {} diagrams", if is_exact { bound.to_string() } else { at_least(bound) });
        match (*bound > REFUSE_ABOVE.into() && !force, count) {
            (true, true) => bail!("{size}; the exact count may need much time and memory, so add --force to have it"),
            (true, false) => bail!("{size}, too many to list; add --force to list them all the same"),
            (false, _) => warn(size),
        }
    }

    let mut out = Output::listing();
    if count {
        writeln!(out, "{}", diagrams.count()?)?;
    } else {
        advise(&["--count writes only their number"]);
        Progress.expect(&diagrams.forecast(format.into()));
        diagrams.write(format.into(), &mut out)?;
    }
    out.flush()?;
    Ok(Status::Yes)
}

fn at_least(bound: &BigUint) -> String {
    format!("at least 10^{}", bound.to_string().len() - 1)
}
