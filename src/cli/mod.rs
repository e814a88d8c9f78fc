//! The command line's frame: the list of commands, and how a run starts and ends. Each command has a file of its own.

mod batches;
mod ci;
mod compare;
mod completions;
mod conjugate;
mod context;
mod diagrams;
mod graphs;
mod groups;
mod identify;
mod irreducible;
#[path = "../../crosscheck/src/degree.rs"]
mod matching;
mod output;
#[path = "render/page/mod.rs"]
mod page;
mod plan;
mod progress;
mod range;
#[path = "../../crosscheck/src/verdicts/mod.rs"]
mod report;
#[path = "../../crosscheck/src/sampling.rs"]
mod sample;
mod stop;
mod store;
mod subjects;
#[path = "../../crosscheck/src/tables/mod.rs"]
mod tables;
mod verify;

use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use clap::Parser;

use context::{Context, Options};
use output::warn;

/// What nearly every command needs.
mod prelude {
    pub use std::io::Write;

    pub use algebra::Monitor;
    pub use anyhow::{Context as WithContext, Result, bail};
    pub use notation::Input;

    pub use super::Status;
    pub use super::context::Context;
    pub use super::output::{Output, warn};
    pub use super::progress::Progress;
    pub use super::range::Range;
}

/// Each named module has a `clap::Args` type `Arguments`, whose doc comment is the help, and a function `run`.
macro_rules! commands {
    ($($name:ident => $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $($name($module::Arguments),)*
        }

        impl Command {
            fn run(self, context: &Context) -> Result<Status> {
                match self {
                    $(Self::$name(arguments) => $module::run(arguments, context),)*
                }
            }
        }
    };
}

commands! {
    Verify => verify,
    Groups => groups,
    Graphs => graphs,
    Ci => ci,
    Irreducible => irreducible,
    Diagrams => diagrams,
    Sample => sample,
    Store => store,
    Identify => identify,
    Conjugate => conjugate,
    Compare => compare,
    Report => page,
    Completions => completions,
}

const EXAMPLES: &str = "\
Examples:
  census verify 2..16                    construct the groups twice, match them, compare with the tables
  census groups 12 --format magma        the 301 transitive groups of degree 12
  census identify '(1,2,3,4),(1,3)'      name a group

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

/// How a command ended, which is its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Success, or "yes".
    Yes = 0,
    /// A disagreement, or "no".
    No = 1,
    /// A bad call, bad input or a damaged store.
    Failed = 2,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub fn main() -> ExitCode {
    ExitCode::from(match run(Call::parse()) {
        Ok(status) => status as u8,
        Err(error) => stop::exit_status().unwrap_or_else(|| {
            warn(format_args!("{error:#}"));
            Status::Failed as u8
        }),
    })
}

fn run(call: Call) -> Result<Status> {
    let context = Arc::new(Context::new(call.options)?);
    stop::on_signal(Arc::clone(&context))?;
    let status = call.command.run(&context);
    let finished = context.finish();
    let status = status?;
    finished.map(|()| status)
}
