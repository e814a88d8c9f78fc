//! `census diagrams check`.

use serde::Serialize;
use transitive_census::PermutationGroup;
use transitive_census::diagrams::{Diagram, read_diagrams};

use super::arguments::{Format, open};
use crate::cli::input_size::InputSize;
use crate::cli::prelude::*;

/// Check diagrams, and give the scopos and properties of each, or draw them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  census diagrams check diagram.json
  census diagrams check '1|1,1,1|P/1:P2,3,4,1:1,2,3,4|1:1,2,3,4'
  census diagrams list 3 2 | census diagrams check - --json
  census diagrams check diagram.json --format dot | dot -Tsvg > diagram.svg")]
pub struct Arguments {
    /// Diagrams in JSON or as the GAP package LocalActionDiagrams writes them: a file, - or the text itself
    input: String,
    /// Print one JSON object a line; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Print JSON, or draw each diagram with a largest scopo dashed
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// List at most this many scopos of each diagram
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    max_scopos: usize,
}

#[derive(Serialize)]
struct Properties {
    /// Its place in the input.
    diagram: usize,
    valid: bool,
    vertices: usize,
    arcs: usize,
    /// Present if the tree is regular.
    degree: Option<usize>,
    local_orders: Vec<String>,
    action: &'static str,
    geometrically_dense: bool,
    scopos: Vec<Vec<usize>>,
    all_scopos: bool,
    discrete: bool,
    uniscalar: bool,
    unimodular: bool,
}

pub fn run(arguments: Arguments) -> Result<Status> {
    let size = InputSize::begin(std::slice::from_ref(&arguments.input), "diagrams");
    let input = open(&arguments.input, &size)?;
    let name = input.name().to_owned();
    let format = if arguments.json { Some(Format::Json) } else { arguments.format };
    let mut out = Output::verdict();
    let mut status = None;
    for (number, diagram) in (1..).zip(read_diagrams(input)) {
        size.advance(1);
        status = status.max(Some(if diagram.is_ok() { Status::Yes } else { Status::Failed }));
        let properties = |diagram| Properties::of(diagram, number, arguments.max_scopos);
        match (&diagram, format) {
            (Ok(diagram), None) => properties(diagram).write_text(&mut out)?,
            (Ok(diagram), Some(Format::Json)) => writeln!(out, "{}", serde_json::to_string(&properties(diagram))?)?,
            (Ok(diagram), Some(picture)) => writeln!(out, "{}", diagram.to_text(picture.into()))?,
            (Err(error), _) => {
                if format == Some(Format::Json) {
                    let line = serde_json::json!({"diagram": number, "valid": false, "error": error.to_string()});
                    writeln!(out, "{line}")?;
                }
                out.flush()?;
                warn(format_args!("{name}: diagram {number}: {error}"));
            }
        }
    }
    out.flush()?;
    status.with_context(|| format!("{name} holds no diagram"))
}

impl Properties {
    fn of(diagram: &Diagram, number: usize, max_scopos: usize) -> Self {
        let groups = diagram.groups();
        let degree = groups.iter().map(PermutationGroup::degree).max();
        let scopos = diagram.scopos(max_scopos);
        Properties {
            diagram: number,
            valid: true,
            vertices: groups.len(),
            arcs: diagram.arcs().len(),
            degree: degree.filter(|&degree| groups.iter().all(|group| group.degree() == degree)),
            local_orders: groups.iter().map(|group| group.order().to_string()).collect(),
            action: scopos.action.name(),
            geometrically_dense: scopos.is_geometrically_dense,
            scopos: scopos.listed,
            all_scopos: scopos.is_complete,
            discrete: diagram.is_discrete(),
            uniscalar: diagram.is_uniscalar(),
            unimodular: diagram.is_unimodular(),
        }
    }

    fn write_text(&self, out: &mut Output) -> Result<()> {
        writeln!(out, "diagram {}: valid", self.diagram)?;
        writeln!(out, "  vertices: {}\n  arcs: {}", self.vertices, self.arcs)?;
        writeln!(out, "  degree: {}", self.degree.map_or("not regular".into(), |degree| degree.to_string()))?;
        writeln!(out, "  local orders: {}", self.local_orders.join(", "))?;
        writeln!(out, "  action: {}", self.action)?;
        for (name, holds) in [
            ("geometrically dense", self.geometrically_dense),
            ("discrete", self.discrete),
            ("uniscalar", self.uniscalar),
            ("unimodular", self.unimodular),
        ] {
            writeln!(out, "  {name}: {}", if holds { "yes" } else { "no" })?;
        }
        match self.all_scopos {
            true => writeln!(out, "  scopos: {}", self.scopos.len())?,
            false => writeln!(out, "  scopos: more than {}; raise --max-scopos for the rest", self.scopos.len())?,
        }
        for scopo in &self.scopos {
            writeln!(out, "    {{{}}}", scopo.iter().map(usize::to_string).collect::<Vec<_>>().join(","))?;
        }
        Ok(())
    }
}
