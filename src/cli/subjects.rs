//! The groups of some INPUTs, read as one stream and worked on by all threads.

use std::sync::{Arc, LazyLock, OnceLock};

use algebra::Cancelled;
use anyhow::anyhow;
use catalogue::{Census, EngineChoice};
use naming::{Given, Resolver, Subject};
use notation::{Entry, ReadError, Reader};

use super::batches::for_each_in_order;
use super::prelude::*;
use super::stop;

/// A shorter list is done before a progress bar could be read.
const GROUPS_WITHOUT_PROGRESS: u64 = 1000;

/// The options of the commands that read groups.
#[derive(clap::Args)]
pub struct Reading {
    /// The groups act on the points 1 to N [default: the degree that the text states, or else the points moved]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=algebra::MAX_DEGREE as i64))]
    degree: Option<u8>,
}

/// Whether an input with no group in it is a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Empty {
    Allowed,
    Refused,
}

/// Which input a group came from.
struct Origin {
    index: usize,
    name: String,
}

impl Origin {
    fn locate(&self, error: ReadError) -> anyhow::Error {
        anyhow!("{}, {error}", self.name)
    }
}

type Entries = Box<dyn Iterator<Item = Result<(Arc<Origin>, Entry)>> + Send>;

impl Reading {
    /// Calls `work` with each group and its line, on any thread. `consume` gets the results in order, each with the
    /// index of its input. The first fault in the text ends the call, after all the groups before it.
    pub fn for_each_group<R: Send>(
        &self,
        inputs: &[String],
        empty: Empty,
        context: &Context,
        work: impl Fn(Subject, u64) -> Result<R> + Sync,
        mut consume: impl FnMut(usize, R) -> Result<()> + Send,
    ) -> Result<()> {
        if inputs.iter().filter(|input| *input == "-").count() > 1 {
            bail!("`-` is given twice, but standard input can be read only once");
        }
        // Only a label needs an engine and the store, so they are not touched before one is met.
        let computing = LazyLock::new(|| Progress::new("finding labelled groups", "groups", None));
        let census: OnceLock<Census> = OnceLock::new();
        let mut resolver = None;
        let entries = (0..inputs.len()).flat_map(|index| self.entries(inputs, index, empty));
        let items = entries.map(|entry| {
            let (origin, entry) = entry?;
            let given = Given::new(entry, |label| {
                if resolver.is_none() {
                    let opened = context.census(EngineChoice::B, &*computing)?;
                    resolver = Some(Resolver::new(census.get_or_init(|| opened)));
                }
                anyhow::Ok(resolver.as_mut().expect("it was just set").group_of(label)?)
            });
            given.map_err(|error| origin.locate(error)).map(|given| (given, origin))
        });
        let work = |(given, origin): (Given, Arc<Origin>)| {
            stop::exit_status().map_or(Ok(()), |_| Err(Cancelled))?;
            Ok((origin.index, work(given.subject().map_err(|error| origin.locate(error))?, given.line)?))
        };
        let (mut done, mut progress) = (0, None);
        let consume = |(index, result)| {
            done += 1;
            if done % GROUPS_WITHOUT_PROGRESS == 0 {
                progress.get_or_insert_with(|| Progress::new("", "groups", None)).advance(GROUPS_WITHOUT_PROGRESS);
            }
            consume(index, result)
        };
        for_each_in_order(items, |(given, _)| given.weight(), work, consume)
    }

    fn entries(&self, inputs: &[String], index: usize, empty: Empty) -> Entries {
        let failure = |error| -> Entries { Box::new(std::iter::once(Err(error))) };
        let input = match Input::open(&inputs[index]) {
            Ok(input) => input,
            Err(error) => return failure(error.into()),
        };
        let is_numbered = input.is_argument() && inputs.len() > 1;
        let name = if is_numbered { format!("argument {}", index + 1) } else { input.name().to_owned() };
        let may_be_a_file = input.is_argument() && !inputs[index].contains(['(', '[', '{', '<', '\n']);
        let mut reader = Reader::new(input, self.degree.map(usize::from)).peekable();
        match reader.peek() {
            None if empty == Empty::Refused => return failure(anyhow!("{name} holds no group")),
            Some(Err(error)) if may_be_a_file => return failure(anyhow!("{name} names no file; as text, {error}")),
            _ => {}
        }
        let origin = Arc::new(Origin { index, name });
        Box::new(reader.map(move |entry| Ok((Arc::clone(&origin), entry.map_err(|error| origin.locate(error))?))))
    }
}

/// Tells that a permutation in the answer names each point one higher than a text that counts from 0.
pub fn warn_of_counting_from_zero() {
    warn("an input counts its points from 0; the answer counts them from 1");
}
