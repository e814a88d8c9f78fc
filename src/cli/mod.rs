//! The command line's frame: the list of commands, and how a run starts and ends. Each command has a file of its own.

mod batches;
mod ci;
mod compare;
mod completions;
mod conjugate;
mod context;
mod diagrams;
mod forecast;
mod graphs;
mod groups;
mod identify;
pub mod info;
mod input_size;
mod irreducible;
mod numbers;
mod output;
mod parts;
mod plan;
mod prelude;
mod progress;
pub mod property_names;
mod range;
pub mod render;
mod report;
mod sample;
mod serve;
mod slow_group;
mod status;
mod stop;
mod store;
mod subjects;
mod verify;

use std::ffi::OsString;

use anyhow::{Result, bail};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};
use transitive_census::{Label, PermutationGroup};

use context::{Context, Options};
use output::warn;
use status::Status;

// The help of each command is the doc comment of its `Arguments`.
#[derive(clap::Subcommand)]
enum Command {
    Verify(verify::Arguments),
    Groups(groups::Arguments),
    Graphs(graphs::Arguments),
    Ci(ci::Arguments),
    Irreducible(irreducible::Arguments),
    Diagrams(diagrams::Arguments),
    Sample(sample::Arguments),
    Store(store::Arguments),
    Numbers(numbers::Arguments),
    Info(info::Arguments),
    Identify(identify::Arguments),
    Conjugate(conjugate::Arguments),
    Compare(compare::Arguments),
    Report(report::Arguments),
    Serve(serve::Arguments),
    Completions(completions::Arguments),
}

const EXAMPLES: &str = "\
Examples:
  census verify 2..16                    construct the groups twice, match them, compare with the tables
  census groups 12 --format magma        the 301 transitive groups of degree 12
  census identify '(1,2,3,4),(1,3)'      name a group
  census info 11T6                       a page about it

Exit status: 0 for success or \"yes\", 1 for a disagreement or \"no\", 2 for a bad call, bad input or a damaged store.
Set CENSUS_SIMD to portable, avx2 or avx512 to force a vector path.";

#[derive(Parser)]
#[command(name = "census", version, about, after_help = EXAMPLES)]
struct Call {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

/// Runs the command of these arguments, which follow the program's name, and gives its exit status. It takes over the
/// signals and may end the process, so it is a process's only job.
pub fn main(arguments: &[OsString]) -> u8 {
    match parse(arguments).and_then(|call| run(call, arguments)) {
        Ok(status) => status as u8,
        Err(error) => stop::exit_status().unwrap_or_else(|| {
            warn(format_args!("{error:#}"));
            Status::Failed as u8
        }),
    }
}

/// A group in the place of a command gets a pointer to `census info`.
fn parse(arguments: &[OsString]) -> Result<Call> {
    Call::try_parse_from([OsString::from("census")].iter().chain(arguments)).or_else(|error| {
        if error.kind() == ErrorKind::InvalidSubcommand
            && let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        {
            match word.parse::<Label>() {
                Ok(label) => bail!("{label} is a group, not a command; `census info {label}` describes it"),
                Err(_) if word.parse::<PermutationGroup>().is_ok() => {
                    bail!("{word} is a group, not a command; `census info` describes the groups that it is given")
                }
                Err(_) => {}
            }
        }
        error.exit()
    })
}

fn run(call: Call, words: &[OsString]) -> Result<Status> {
    let context = &Context::new(call.options)?;
    // A server's terminal belongs to its client, which also needs it to end at once on a signal.
    if !matches!(call.command, Command::Serve(_)) {
        context.finish_on_signal()?;
        progress::start();
    }
    let status = match call.command {
        Command::Verify(arguments) => verify::run(arguments, context),
        Command::Groups(arguments) => groups::run(arguments, context),
        Command::Graphs(arguments) => graphs::run(arguments, context),
        Command::Ci(arguments) => ci::run(arguments, context),
        Command::Irreducible(arguments) => irreducible::run(arguments, context),
        Command::Diagrams(arguments) => diagrams::run(arguments, context),
        Command::Sample(arguments) => sample::run(arguments, context),
        Command::Store(arguments) => store::run(arguments),
        Command::Numbers(arguments) => numbers::run(arguments, context),
        Command::Info(arguments) => info::run(arguments, context),
        Command::Identify(arguments) => identify::run(arguments, context),
        Command::Conjugate(arguments) => conjugate::run(arguments, context),
        Command::Compare(arguments) => compare::run(arguments, context),
        Command::Report(arguments) => report::run(arguments, words, context),
        Command::Serve(arguments) => serve::run(arguments, context),
        Command::Completions(arguments) => completions::run(arguments, Call::command()),
    };
    let finished = context.finish();
    let status = status?;
    finished.map(|()| status)
}
