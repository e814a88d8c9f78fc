//! `census diagrams subgroups`.

use catalogue::EngineChoice;
use diagrams::SubgroupClass;
use notation::{Format, Record, cycles};
use serde::Serialize;

use super::subgroup_classes;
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
    let classes = subgroup_classes(arguments.degree, EngineChoice::B, context)?;
    let mut out = Output::listing();
    if arguments.count {
        writeln!(out, "{}", classes.as_slice().len())?;
    } else {
        for class in classes.as_slice() {
            writeln!(out, "{}", line(class, arguments.format)?)?;
        }
    }
    out.flush()?;
    Ok(Status::Yes)
}

fn line(class: &SubgroupClass, format: Format) -> Result<String> {
    let (degree, order, generators) = (class.group().degree(), class.order(), class.group().generators());
    if matches!(format, Format::Json) {
        return Ok(serde_json::to_string(&Line {
            degree,
            order: order.to_string(),
            generators: generators.iter().map(cycles).collect(),
            orbit_lengths: class.group().orbits().iter().map(|orbit| orbit.len()).collect(),
            normaliser_order: class.normaliser_order().to_string(),
        })?);
    }
    let mut text = String::new();
    Record { degree, order, generators, fingerprint: None, label: None }.write(format, &mut text);
    Ok(text)
}
