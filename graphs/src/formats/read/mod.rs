//! Reading graphs in the forms that people have them. Each graph's form is told from its first lines.

mod cells;
mod constructors;
mod dimacs;
mod draft;
mod dreadnaut;
mod edges;
mod error;
mod heading;
mod lines;
mod lists;
mod literal;
mod matrix;
mod pieces;
mod readings;
mod rows;
mod script;
pub(super) mod six_bit;
mod stream;
mod table;
mod value;

#[cfg(test)]
mod tests;

use std::str::FromStr;

pub use error::{ParseError, ReadError};
pub use stream::read_graphs;

use crate::graph::Graph;

/// A graph with its place in the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParsedGraph {
    /// Its first line, counted from 1.
    pub line: usize,
    /// Whether it was written as a digraph.
    pub directed: bool,
    /// The graph.
    pub graph: Graph,
    /// What the text calls each vertex. Empty if it has no names for them, or counts them from 1.
    pub names: Vec<String>,
    /// How to choose the other reading, if the text does not say whether it is directed.
    pub notice: Option<&'static str>,
}

impl FromStr for ParsedGraph {
    type Err = ParseError;

    /// Reads just one graph, in any form.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut graphs = read_graphs(text.as_bytes()).map(|graph| match graph {
            Ok(graph) => Ok(graph),
            Err(ReadError::Text(error)) => Err(error),
            Err(ReadError::Io(error)) => Err(ParseError::new(1, error)),
        });
        let graph = graphs.next().unwrap_or_else(|| Err(ParseError::new(1, "the number of vertices is missing")))?;
        match graphs.next().transpose()? {
            Some(second) => Err(ParseError::new(second.line, "expected one graph, found a second")),
            None => Ok(graph),
        }
    }
}

impl FromStr for Graph {
    type Err = ParseError;

    /// Reads just one graph, in any form.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        text.parse().map(|parsed: ParsedGraph| parsed.graph)
    }
}
