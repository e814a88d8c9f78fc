//! `census serve`: answers another program's requests, a line for a line. `docs/gap.md` has the protocol.

mod answer;
mod client;
mod cursors;
mod list;
mod request;

use std::time::Duration;

use super::prelude::*;
use answer::Answerer;
use client::Client;

/// A released protocol never changes its meaning, and stays the default.
const PROTOCOL: u32 = 1;

const EXAMPLES: &str = "\
Examples:
  echo '1 identify 2,3,4,1 3,2,1,4' | census serve      the order, T-number and fingerprint of 4T3
  echo '1 count degree=12 solvable=false' | census serve
  census serve --patience 3                             as the GAP package runs it

A request is a tag, a verb and its words. The verbs are identify, conjugator, normaliser, group, groups and count.
The process ends with its input: a request that is still unanswered a second later is given up.";

/// Answer requests on standard input, a line for a line, as the GAP package needs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Give up a request, and end, if for this long no line arrives while it runs. Empty lines count
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    patience: Option<u32>,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let client = Client::watch(context, arguments.patience.map(|seconds| Duration::from_secs(seconds.into())))?;
    client.say(&format!("census-serve {PROTOCOL} {}", env!("CARGO_PKG_VERSION")))?;
    let mut answerer = Answerer::new(&context.census);
    while let Some(line) = client.next_request() {
        let (tag, request) = request::read(&line);
        let answer = match request.and_then(|request| answerer.answer(request)) {
            Ok(words) => format!("{tag} ok {words}"),
            Err(error) => format!("{tag} error {error:#}").replace(char::is_control, " "),
        };
        client.answer(answer.trim_end())?;
        context.tell_of_repairs();
    }
    Ok(Status::Yes)
}
