//! `census diagrams list`.

use catalogue::EngineChoice;
use diagrams::{Listing, MAX_VERTICES, Size, burnside_count};
use num_bigint::BigUint;

use super::{Format, subgroup_classes};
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
    let classes = subgroup_classes(degree, EngineChoice::B, context)?;
    let (number, is_exact) = match Size::of(&classes, vertices) {
        Size::Exactly(number) => (number, true),
        Size::AtLeast(number) => (number, false),
    };
    let mut out = Output::listing();
    if count && is_exact {
        writeln!(out, "{number}")?;
        out.flush()?;
        return Ok(Status::Yes);
    }

    let request = format!("degree {degree} with {vertices} {}", if vertices == 1 { "vertex" } else { "vertices" });
    let size = format!("{request} has {} diagrams", if is_exact { number.to_string() } else { at_least(&number) });
    let is_huge = number > REFUSE_ABOVE.into();
    if is_huge && !force {
        match count {
            true => bail!("{size}; the exact count may need much time and memory, so add --force to have it"),
            false => bail!("{size}, too many to list; add --force to list them all the same"),
        }
    }
    if number > ANNOUNCE_ABOVE.into() {
        warn(size);
    }

    let progress = Progress::new(request, "diagrams", u64::try_from(&number).ok().filter(|_| is_exact));
    if count && is_huge {
        writeln!(out, "{}", burnside_count(&classes, vertices, &progress)?)?;
    } else if count {
        // Long diagrams of degree 1 or 2 are few, and quicker to construct than to count.
        writeln!(out, "{}", Listing::new(&classes, vertices).count(&progress)?)?;
    } else {
        let print = |text: String| -> Result<()> { Ok(out.write_all(text.as_bytes())?) };
        Listing::new(&classes, vertices).for_each(&progress, |text, diagram| format.write(diagram, text), print)?;
    }
    out.flush()?;
    Ok(Status::Yes)
}

fn at_least(bound: &BigUint) -> String {
    format!("at least 10^{}", bound.to_string().len() - 1)
}
