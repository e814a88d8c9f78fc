//! graph6, sparse6 and digraph6. The first character of a line tells its format.

use thiserror::Error;

use super::{ParseError, ParsedGraph};
use crate::formats::{BIAS, vertex_bits};
use crate::graph::{Graph, MAX_VERTICES};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

#[derive(Clone, Debug, Error)]
enum Cause {
    #[error("column {column} holds {found:?}, but graph6, sparse6 and digraph6 data use only the characters ? to ~")]
    Character { column: usize, found: char },
    #[error("the number of vertices is missing")]
    NoSize,
    #[error("the graph has no vertices")]
    NoVertices,
    #[error("the graph has {0} vertices, and the limit is {MAX_VERTICES}")]
    TooLarge(u64),
    #[error("{format} for {order} vertices needs {expected} characters after the size, not {found}")]
    Length { format: &'static str, order: usize, expected: usize, found: usize },
    #[error("the padding in the last character is not zero, so the line is damaged or is not {0}")]
    Padding(&'static str),
    #[error(
        "the edge between vertices {0} and {1} (counted from 1) occurs more than once; multigraphs are not supported"
    )]
    RepeatedEdge(usize, usize),
    #[error("incremental sparse6 (a line that starts with ';') has no undirected graph before it")]
    NothingToChange,
}

/// Reads graph6, sparse6 (incremental too) and digraph6, one graph on each line and in any mixture. Loops are allowed.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// The graph that incremental sparse6 would change.
    previous: Option<Graph>,
}

impl Reader {
    /// The graph on the line with this number. A lone header, a blank line and a line that starts with `#` have none.
    ///
    /// # Errors
    /// A line that is malformed, has a repeated edge, or has no vertices or more than 64.
    pub fn read_at(&mut self, text: &str, line: usize) -> Result<Option<ParsedGraph>, ParseError> {
        let whole = text.trim_start_matches('\u{feff}').trim_end();
        let body = whole.trim_start();
        let body = HEADERS.iter().find_map(|header| body.strip_prefix(header)).unwrap_or(body).trim_start();
        if body.is_empty() || body.starts_with('#') {
            return Ok(None);
        }
        let directed = body.starts_with('&');
        let indent = whole[..whole.len() - body.len()].chars().count();
        let graph = read_graph(body, indent, self.previous.take()).map_err(|cause| {
            let error = ParseError::new(line, cause);
            match read_graph(&format!("&{body}"), 0, None) {
                Ok(_) => error.and("if this is Sage's dig6, put & in front, as digraph6 starts with &"),
                Err(_) => error,
            }
        })?;
        self.previous = (!directed).then(|| graph.clone());
        Ok(Some(ParsedGraph { line, directed, graph, names: Vec::new(), notice: None }))
    }
}

/// One graph that does not depend on another.
pub(super) fn standalone(text: &str, line: usize) -> Result<ParsedGraph, ParseError> {
    Reader::default().read_at(text, line)?.ok_or_else(|| ParseError::new(line, Cause::NoSize))
}

/// Whether the text has only the characters of these formats.
pub(super) fn has_the_alphabet(text: &str) -> bool {
    text.strip_prefix([':', ';', '&']).unwrap_or(text).bytes().all(|byte| (b'?'..=b'~').contains(&byte))
}

fn read_graph(body: &str, indent: usize, previous: Option<Graph>) -> Result<Graph, Cause> {
    let (mark, data) = body.split_at(usize::from(body.starts_with([':', ';', '&'])));
    if let Some((index, found)) = data.chars().enumerate().find(|(_, found)| !('?'..='~').contains(found)) {
        return Err(Cause::Character { column: indent + mark.len() + index + 1, found });
    }
    if mark == ";" {
        let mut graph = previous.ok_or(Cause::NothingToChange)?;
        let changes = edge_list(graph.order, data.as_bytes())?;
        graph.rows.iter_mut().zip(changes.rows).for_each(|(row, change)| *row ^= change);
        return Ok(graph);
    }
    let (order, data) = size(data.as_bytes())?;
    match mark {
        ":" => edge_list(order, data),
        "&" => matrix("digraph6", order, data, (0..order).flat_map(|from| (0..order).map(move |to| (from, to)))),
        _ => {
            let mut graph =
                matrix("graph6", order, data, (0..order).flat_map(|to| (0..to).map(move |from| (from, to))))?;
            let lower = graph.transposed();
            graph.rows.iter_mut().zip(lower.rows).for_each(|(row, lower)| *row |= lower);
            Ok(graph)
        }
    }
}

/// Splits off the number of vertices, which takes one, four or eight characters.
fn size(data: &[u8]) -> Result<(usize, &[u8]), Cause> {
    let (data, digits) = match data {
        [b'~', b'~', rest @ ..] => (rest, 6),
        [b'~', rest @ ..] => (rest, 3),
        _ => (data, 1),
    };
    let (digits, rest) = data.split_at_checked(digits).ok_or(Cause::NoSize)?;
    match digits.iter().fold(0, |order, digit| order << 6 | u64::from(digit - BIAS)) {
        0 => Err(Cause::NoVertices),
        order if order > MAX_VERTICES as u64 => Err(Cause::TooLarge(order)),
        order => Ok((order as usize, rest)),
    }
}

fn bits(data: &[u8]) -> impl Iterator<Item = bool> {
    data.iter().flat_map(|character| (0..6).rev().map(move |bit| (character - BIAS) >> bit & 1 == 1))
}

/// Reads one bit for each of `entries`.
fn matrix(
    format: &'static str,
    order: usize,
    data: &[u8],
    entries: impl Iterator<Item = (usize, usize)> + Clone,
) -> Result<Graph, Cause> {
    let expected = entries.clone().count().div_ceil(6);
    if data.len() != expected {
        return Err(Cause::Length { format, order, expected, found: data.len() });
    }
    let (mut graph, mut bits) = (Graph::empty(order), bits(data));
    for ((from, to), bit) in entries.zip(&mut bits) {
        graph.rows[from] |= u64::from(bit) << to;
    }
    if bits.any(|bit| bit) { Err(Cause::Padding(format)) } else { Ok(graph) }
}

fn edge_list(order: usize, data: &[u8]) -> Result<Graph, Cause> {
    let width = vertex_bits(order) as usize;
    let (mut graph, mut current) = (Graph::empty(order), 0);
    for item in bits(data).collect::<Vec<_>>().chunks_exact(width + 1) {
        current += usize::from(item[0]);
        let vertex = item[1..].iter().fold(0, |vertex, &bit| vertex << 1 | usize::from(bit));
        if vertex > current {
            current = vertex;
        } else if current < order {
            if graph.has_arc(vertex, current) {
                return Err(Cause::RepeatedEdge(vertex + 1, current + 1));
            }
            graph.rows[vertex] |= 1 << current;
            graph.rows[current] |= 1 << vertex;
        }
    }
    Ok(graph)
}
