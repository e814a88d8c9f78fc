//! `census diagrams subgroups`.

use serde::Serialize;
use transitive_census::Format;
use transitive_census::diagrams::SubgroupClass;

use super::arguments::subgroup_classes;
use crate::cli::prelude::*;

/// List the conjugacy classes of all subgroups of a symmetric group, intransitive ones included
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  census diagrams subgroups 10 --count       1593 classes
  census diagrams subgroups 4 --format json  with orbit lengths and the order of the normaliser")]
pub struct Arguments {
    /// The degree of the symmetric group
    degree: usize,
    /// Print only how many there are
    #[arg(long)]
    count: bool,
    /// How to write each group: gap, magma, sage or json
    #[arg(long, default_value = "gap")]
    format: Format,
}

#[derive(Serialize)]
struct Line {
    degree: usize,
    order: String,
    generators: Vec<Vec<Vec<u32>>>,
    orbit_lengths: Vec<usize>,
    normaliser_order: String,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let classes = subgroup_classes(arguments.degree, context)?;
    let mut out = Output::listing();
    if arguments.count {
        writeln!(out, "{}", classes.iter().len())?;
    } else {
        for class in classes.iter() {
            writeln!(out, "{}", line(&class, arguments.format)?)?;
        }
    }
    out.flush()?;
    Ok(Status::Yes)
}

fn line(class: &SubgroupClass, format: Format) -> Result<String> {
    let group = &class.group;
    if format != Format::Json {
        return Ok(group.to_text(format));
    }
    Ok(serde_json::to_string(&Line {
        degree: group.degree(),
        order: group.order().to_string(),
        generators: group.generators().into_iter().map(|cycles| cycles.0).collect(),
        orbit_lengths: group.orbits().iter().map(Vec::len).collect(),
        normaliser_order: class.normaliser_order.to_string(),
    })?)
}
