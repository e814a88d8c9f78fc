//! `census diagrams isomorphic`.

use serde::Serialize;
use transitive_census::diagrams::{Diagram, Isomorphism, read_diagrams};

use super::arguments::open;
use crate::cli::input_size::InputSize;
use crate::cli::prelude::*;

/// The search keeps a colouring of all the arcs at each of its levels, and may have a level for every arc.
const MAX_ARCS: usize = 10_000;

/// Find an isomorphism between two diagrams; the exit status is 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  census diagrams isomorphic first.json second.json
  census diagrams list 4 2 | tail -n 1 | census diagrams isomorphic - diagram.json --json")]
pub struct Arguments {
    /// A diagram in JSON or as the GAP package LocalActionDiagrams writes it: a file, - or the text itself
    first: String,
    /// Another
    second: String,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// Each map as its list of images.
#[derive(Serialize)]
struct Witness {
    isomorphic: bool,
    vertices: Vec<usize>,
    arcs: Vec<usize>,
    bijections: Vec<Vec<usize>>,
}

pub fn run(arguments: Arguments) -> Result<Status> {
    if arguments.first == "-" && arguments.second == "-" {
        bail!("only one of the two diagrams can come from standard input");
    }
    let first = read_one(&arguments.first).context("the first diagram")?;
    let second = read_one(&arguments.second).context("the second diagram")?;
    crate::cli::progress::clear();
    let isomorphism = first.isomorphism_to(&second);
    let status = Status::from(isomorphism.is_some());
    let mut out = Output::verdict();
    match (isomorphism.map(Witness::new), arguments.json) {
        (Some(witness), true) => writeln!(out, "{}", serde_json::to_string(&witness)?)?,
        (Some(witness), false) => witness.write_text(&mut out)?,
        (None, true) => writeln!(out, "{}", serde_json::json!({"isomorphic": false}))?,
        (None, false) => writeln!(out, "not isomorphic")?,
    }
    out.flush()?;
    Ok(status)
}

fn read_one(argument: &str) -> Result<Diagram> {
    let input = open(argument, &InputSize::begin(&[argument.to_owned()], "diagrams"))?;
    let name = input.name().to_owned();
    let diagrams = read_diagrams(input).take(2).collect::<Result<Vec<_>, _>>().context(name.clone())?;
    match <[Diagram; 1]>::try_from(diagrams) {
        Ok([diagram]) if diagram.arcs().len() <= MAX_ARCS => Ok(diagram),
        Ok([diagram]) => bail!("{name} has {} arcs, above the limit of {MAX_ARCS}", diagram.arcs().len()),
        Err(diagrams) if diagrams.is_empty() => bail!("{name} holds no diagram"),
        Err(_) => bail!("{name} holds more than one diagram"),
    }
}

impl Witness {
    fn new(Isomorphism { vertices, arcs, bijections, .. }: Isomorphism) -> Self {
        Self { isomorphic: true, vertices, arcs, bijections }
    }

    fn write_text(&self, out: &mut Output) -> Result<()> {
        let map = |images: &[usize]| {
            (1..).zip(images).map(|(from, to): (usize, _)| format!("{from}->{to}")).collect::<Vec<_>>().join(", ")
        };
        writeln!(out, "isomorphic\nvertices: {}\narcs: {}", map(&self.vertices), map(&self.arcs))?;
        for (vertex, bijection) in (1..).zip(&self.bijections) {
            writeln!(out, "points at vertex {vertex}: {}", map(bijection))?;
        }
        Ok(())
    }
}
