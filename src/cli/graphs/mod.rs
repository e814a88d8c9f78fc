//! `census graphs`: lists or counts the vertex-transitive graphs or digraphs of some orders.

mod check;

use catalogue::EngineChoice;
use graphs::{Enumeration, Format, MAX_ORDER, Selection, groups_of_order, minimal_groups};

use super::context::engine_parser;
use super::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census graphs 10 --non-cayley                 the Petersen graph and its complement
  census graphs 2..31 --count
  census graphs 24 --valency 3 --connected --format sparse6
  census graphs 12 --directed
  census graphs check my-graphs.g6";

/// List the vertex-transitive graphs of some orders up to isomorphism, one a line, or check given graphs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,

    /// The numbers of vertices, such as 16, 2..31 or 2..15,17
    #[arg(required = true)]
    range: Option<Range>,

    #[command(flatten)]
    options: Options,
}

#[derive(clap::Subcommand)]
enum Command {
    Check(check::Arguments),
}

#[derive(clap::Args, Default, PartialEq)]
struct Options {
    /// Digraphs without loops, the graphs among them
    #[arg(long)]
    directed: bool,

    /// Only Cayley graphs. They need no census of the groups
    #[arg(long, conflicts_with = "non_cayley")]
    cayley: bool,

    /// Only graphs that are not Cayley graphs
    #[arg(long)]
    non_cayley: bool,

    /// Only connected graphs
    #[arg(long)]
    connected: bool,

    /// Only graphs in which K arcs leave each vertex. No others are constructed
    #[arg(long, value_name = "K")]
    valency: Option<usize>,

    /// Print a line for each order: the order, a tab and the number of graphs
    #[arg(long)]
    count: bool,

    /// How to write each graph. Digraphs are written as digraph6 or dot [default: graph6]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<FormatName>,

    /// The engine that constructs the groups. Both give the same bytes [default: b]
    #[arg(long, value_parser = engine_parser(), ignore_case = true)]
    engine: Option<EngineChoice>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FormatName {
    Graph6,
    Sparse6,
    Digraph6,
    Dot,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    match (arguments.command, arguments.range) {
        (None, Some(range)) => list(&range, &arguments.options, context),
        (Some(Command::Check(check)), None) if arguments.options == Options::default() => check::run(check),
        _ => bail!("`graphs check` takes neither a range nor the options that select and write graphs"),
    }
}

fn list(range: &Range, options: &Options, context: &Context) -> Result<Status> {
    let (orders, format) = (range.within(1..=MAX_ORDER, "order")?, options.format()?);
    let mut selection = Selection::default();
    selection.non_cayley = options.non_cayley;
    selection.connected = options.connected;
    selection.valency = options.valency;
    selection.shard = context.shard();
    let mut out = Output::listing();
    for order in orders {
        let groups = if options.valency.is_some_and(|valency| valency >= order) {
            Vec::new()
        } else if options.cayley {
            groups_of_order(order)?
        } else {
            groups_for(order, options.engine.unwrap_or(EngineChoice::B), context)?
        };
        let progress = Progress::new(format!("order {order}"), "graphs", options.expected(order, context));
        let enumeration = Enumeration::new(order, options.directed, groups).store(context.store()?).monitor(&progress);
        if options.count {
            writeln!(out, "{order}\t{}", enumeration.count(&selection)?)?;
        } else {
            enumeration.write(&selection, format, &mut out)?;
        }
        out.flush()?;
        context.finish()?;
    }
    Ok(Status::Yes)
}

/// The minimal transitive groups, with a progress bar of their own.
pub fn groups_for(order: usize, engine: EngineChoice, context: &Context) -> Result<Vec<graphs::MinimalGroup>> {
    let progress = Progress::new(format!("degree {order}"), "groups", None);
    Ok(minimal_groups(order, &context.census(engine, &progress)?)?)
}

impl Options {
    fn format(&self) -> Result<Format> {
        Ok(match self.format {
            Some(FormatName::Digraph6) if !self.directed => bail!("--format digraph6 needs --directed"),
            None | Some(FormatName::Graph6 | FormatName::Digraph6) => Format::Graph6,
            Some(FormatName::Sparse6) => Format::Sparse6,
            Some(FormatName::Dot) => Format::Dot,
        })
    }

    /// The length of the progress bar, where it is published.
    fn expected(&self, order: usize, context: &Context) -> Option<u64> {
        let is_whole = !(self.directed || self.non_cayley || self.connected) && self.valency.is_none();
        let sequence = if self.cayley { golden::Sequence::CayleyGraphs } else { golden::Sequence::Graphs };
        sequence.at(order).filter(|_| is_whole && context.shard().is_none()).map(|count| count.printed)
    }
}
