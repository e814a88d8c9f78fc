//! The arguments that several of the commands for diagrams take.

use transitive_census::diagrams::{DiagramFormat, MAX_DEGREE, SubgroupClasses};

use crate::cli::input_size::InputSize;
use crate::cli::prelude::*;

pub fn subgroup_classes(degree: usize, context: &Context) -> Result<SubgroupClasses<'_>> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        bail!("degree {degree} is not available: the degrees are 1 to {MAX_DEGREE}");
    }
    Ok(context.census.subgroup_classes(degree)?)
}

/// An argument that cannot be a diagram is taken for a path, so that a missing file is reported as one.
pub fn open(argument: &str, size: &InputSize) -> Result<Input> {
    // A line of LocalActionDiagrams has a slash, as a path does.
    if argument.contains('|') && std::fs::symlink_metadata(argument).is_err() {
        return Ok(Input::text(argument));
    }
    let may_be_json = argument.contains(['{', '[']);
    let is_a_file = std::path::Path::new(argument).is_file();
    Ok(if may_be_json || is_a_file { size.open(argument) } else { Input::file(argument.as_ref()) }?)
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One JSON object a line
    Json,
    /// A Graphviz digraph for each diagram
    Dot,
    /// A tikzpicture for each diagram
    Tikz,
}

impl From<Format> for DiagramFormat {
    fn from(format: Format) -> Self {
        match format {
            Format::Json => Self::Json,
            Format::Dot => Self::Dot,
            Format::Tikz => Self::Tikz,
        }
    }
}
