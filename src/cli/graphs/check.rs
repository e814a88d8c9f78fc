//! `census graphs check`: the symmetry of a user's graphs.

use std::io::{BufRead, Read};

use algebra::{Group, canonical_form};
use graphs::{ParsedGraph, Reader, analyse};
use notation::{Label, cycle_text, cycles};
use rayon::prelude::*;
use serde::Serialize;

use crate::cli::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census graphs check 'IheA@GUAo'               the Petersen graph
  census graphs check my-graphs.g6 --json
  census graphs 16 --non-cayley | census graphs check -

The exit status is 0 if every graph is vertex-transitive, and 1 if not.";

/// The graphs that are read before any is answered.
const BATCH: usize = 1 << 10;

/// Far above the length of any graph on 64 vertices.
const LONGEST_LINE: u64 = 1 << 20;

/// For each graph: is it vertex-transitive, is it a Cayley graph, and what is its automorphism group?
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A file, - or the text itself: graph6, sparse6 or digraph6, on up to 64 vertices
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<String>,

    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> Result<Status> {
    let (mut out, progress) = (Output::verdict(), Progress::new("checking", "graphs", None));
    let mut all_transitive = true;
    for argument in &arguments.inputs {
        let (mut input, mut reader, mut graphs) = (Input::open(argument)?, Reader::default(), 0);
        loop {
            let mut batch = Vec::new();
            // The graphs before a bad line are still answered.
            let reading = read_batch(&mut input, &mut reader, &mut batch);
            let answer = |parsed| progress.check().map(|()| Answer::of(parsed));
            for answer in batch.par_iter().map(answer).collect::<Result<Vec<_>, _>>()? {
                all_transitive &= answer.automorphisms.is_transitive();
                writeln!(out, "{}", if arguments.json { answer.json()? } else { answer.text() })?;
            }
            out.flush()?;
            progress.advance(batch.len() as u64);
            graphs += batch.len();
            reading.with_context(|| match input.is_argument() {
                true => "the argument names no file, and is no graph".to_owned(),
                false => input.name().to_owned(),
            })?;
            if batch.len() < BATCH {
                break;
            }
        }
        if graphs == 0 {
            bail!("{} holds no graph", input.name());
        }
    }
    Ok(all_transitive.into())
}

fn read_batch(input: &mut Input, reader: &mut Reader, batch: &mut Vec<ParsedGraph>) -> Result<()> {
    let mut line = Vec::new();
    while batch.len() < BATCH && input.take(LONGEST_LINE).read_until(b'\n', &mut line)? > 0 {
        batch.extend(reader.read_line(&String::from_utf8_lossy(&line))?);
        if !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        line.clear();
    }
    Ok(())
}

struct Answer<'a> {
    parsed: &'a ParsedGraph,
    automorphisms: Group,
    label: Option<Label>,
    regular_subgroup: Option<Group>,
}

impl<'a> Answer<'a> {
    fn of(parsed: &'a ParsedGraph) -> Self {
        let analysis = analyse(&parsed.graph);
        let group = analysis.automorphisms;
        let is_numbered =
            group.is_transitive() && naming::check_label(Label { degree: group.degree(), number: 1 }).is_ok();
        let label = is_numbered.then(|| naming::label_of(&canonical_form(&group).canonical)).flatten();
        Self { parsed, automorphisms: group, label, regular_subgroup: analysis.regular_subgroup }
    }

    fn text(&self) -> String {
        let group = &self.automorphisms;
        let symmetry = match (group.orbits().len(), &self.regular_subgroup) {
            (1, Some(_)) => "vertex-transitive, Cayley".to_owned(),
            (1, None) => "vertex-transitive, not Cayley".to_owned(),
            (orbits, _) => format!("not vertex-transitive ({orbits} orbits), not Cayley"),
        };
        let generators: Vec<String> = group.few_generators().iter().map(cycle_text).collect();
        format!(
            "line {}: {} of order {}, {symmetry}; automorphism group {}of order {}: Group({})",
            self.parsed.line,
            if self.parsed.directed { "digraph" } else { "graph" },
            group.degree(),
            self.label.map_or(String::new(), |label| format!("{label} ")),
            group.order(),
            if generators.is_empty() { "()".to_owned() } else { generators.join(", ") },
        )
    }

    fn json(&self) -> Result<String> {
        #[derive(Serialize)]
        struct Line {
            line: usize,
            vertices: usize,
            directed: bool,
            connected: bool,
            vertex_transitive: bool,
            cayley: bool,
            orbits: usize,
            order: String,
            label: Option<String>,
            generators: Vec<Vec<Vec<u32>>>,
            regular_subgroup: Option<Vec<Vec<Vec<u32>>>>,
        }

        let generators = |group: &Group| group.few_generators().iter().map(cycles).collect();
        Ok(serde_json::to_string(&Line {
            line: self.parsed.line,
            vertices: self.parsed.graph.order(),
            directed: self.parsed.directed,
            connected: self.parsed.graph.is_connected(),
            vertex_transitive: self.automorphisms.is_transitive(),
            cayley: self.regular_subgroup.is_some(),
            orbits: self.automorphisms.orbits().len(),
            order: self.automorphisms.order().to_string(),
            label: self.label.map(|label| label.to_string()),
            generators: generators(&self.automorphisms),
            regular_subgroup: self.regular_subgroup.as_ref().map(generators),
        })?)
    }
}
