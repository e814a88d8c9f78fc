//! The groups of some INPUTs, read as one stream and worked on by all threads.

use std::sync::Arc;

use anyhow::anyhow;
use transitive_census::{Entry, Error, Label, MAX_DEGREE, PermutationGroup};

use super::batches::for_each_in_order;
use super::prelude::*;

/// A shorter list is done before a progress bar could be read.
const GROUPS_WITHOUT_PROGRESS: u64 = 1000;

/// The options of the commands that read groups.
#[derive(clap::Args, Default)]
pub struct Reading {
    /// The groups act on the points 1 to N [default: the degree that the text states, or else the points moved]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_DEGREE as i64))]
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
    fn locate(&self, error: Error) -> anyhow::Error {
        anyhow!("{}, {error}", self.name)
    }
}

type Entries = Box<dyn Iterator<Item = Result<(Arc<Origin>, Entry)>> + Send>;

impl Reading {
    /// Calls `work` with each group, on any thread. `consume` gets the results in order, each with the
    /// index of its input. The first fault in the text ends the call, after all the groups before it.
    pub fn for_each_group<R: Send>(
        &self,
        inputs: &[String],
        empty: Empty,
        context: &Context,
        work: impl Fn(PermutationGroup) -> Result<R> + Sync,
        mut consume: impl FnMut(usize, R) -> Result<()> + Send,
    ) -> Result<()> {
        if inputs.iter().filter(|input| *input == "-").count() > 1 {
            bail!("`-` is given twice, but standard input can be read only once");
        }
        let entries = (0..inputs.len()).flat_map(|index| self.entries(inputs, index, empty, context));
        let work = |(origin, entry): (Arc<Origin>, Entry)| {
            Progress.check()?;
            Ok((origin.index, work(entry.group().map_err(|error| origin.locate(error))?)?))
        };
        let mut done = 0;
        let consume = |(index, result)| {
            done += 1;
            if done == GROUPS_WITHOUT_PROGRESS {
                Progress.begin(&Stage::new("", "groups", None));
            }
            if done % GROUPS_WITHOUT_PROGRESS == 0 {
                Progress.advance(GROUPS_WITHOUT_PROGRESS);
            }
            consume(index, result)
        };
        for_each_in_order(entries, |(_, entry)| entry.weight(), work, consume)
    }

    fn entries(&self, inputs: &[String], index: usize, empty: Empty, context: &Context) -> Entries {
        let failure = |error| -> Entries { Box::new(std::iter::once(Err(error))) };
        let input = match Input::open(&inputs[index]) {
            Ok(input) => input,
            Err(error) => return failure(error.into()),
        };
        let is_numbered = input.is_argument() && inputs.len() > 1;
        let name = if is_numbered { format!("argument {}", index + 1) } else { input.name().to_owned() };
        let may_be_a_file = input.is_argument() && looks_like_a_path(&inputs[index]);
        let mut reader = context.census.read_entries(input, self.degree.map(usize::from)).peekable();
        match reader.peek() {
            None if empty == Empty::Refused => return failure(anyhow!("{name} holds no group")),
            Some(Err(error)) if may_be_a_file => return failure(anyhow!("{name} names no file; as text, {error}")),
            _ => {}
        }
        let origin = Arc::new(Origin { index, name });
        Box::new(reader.map(move |entry| Ok((Arc::clone(&origin), entry.map_err(|error| origin.locate(error))?))))
    }
}

/// Whether an argument has none of the marks of a group.
fn looks_like_a_path(argument: &str) -> bool {
    let first_word = argument.trim_start().split([' ', ',', ';']).next();
    !argument.contains(['(', '[', '{', '<', '\n']) && first_word.is_none_or(|word| word.parse::<Label>().is_err())
}

/// Tells that a permutation in the answer names each point one higher than a text that counts from 0.
pub fn warn_of_counting_from_zero() {
    warn("an input counts its points from 0; the answer counts them from 1");
}
