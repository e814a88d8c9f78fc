//! The groups of some INPUTs, read as one stream and worked on by all threads.

use std::ops::Range;
use std::sync::Arc;

use anyhow::anyhow;
use transitive_census::{Entry, Error, Label, MAX_DEGREE, PermutationGroup, ReadOptions};

use super::batches::for_each_in_order;
use super::input_size::InputSize;
use super::prelude::*;

/// The most different notices that are printed.
const MAX_NOTICES: usize = 10;

/// The options of the commands that read groups.
#[derive(clap::Args, Default)]
pub struct Reading {
    /// The groups act on the points 1 to N [default: the degree that the text states, or else the points moved]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_DEGREE as i64))]
    degree: Option<u8>,

    /// Each permutation in the input is a generator of one group
    #[arg(long)]
    one_group: bool,

    /// Tuples and lists of points are image lists, and not cycles
    #[arg(long)]
    images: bool,
}

/// What the inputs of a command are to each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inputs {
    /// They make up one list, and none may be empty.
    Joined,
    /// Each stands for itself.
    Apart(Empty),
}

/// Whether an input with no group in it is a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Empty {
    Allowed,
    Refused,
}

/// Where the groups come from.
#[derive(Clone, Copy)]
struct Source<'a> {
    inputs: &'a [String],
    size: &'a InputSize,
    context: &'a Context,
}

/// Which input a group came from.
struct Origin {
    index: usize,
    name: String,
    /// Whether it is the text itself, but may have been meant as a path.
    may_be_a_file: bool,
}

impl Origin {
    fn locate(&self, error: Error) -> anyhow::Error {
        anyhow!("{}, {error}", self.name)
    }

    /// For a fault that comes before any group.
    fn locate_first(&self, error: Error) -> anyhow::Error {
        if self.may_be_a_file { anyhow!("{} names no file; as text, {error}", self.name) } else { self.locate(error) }
    }

    fn holds_no_group(&self) -> anyhow::Error {
        anyhow!("{} holds no group", self.name)
    }
}

type Located = Result<(Arc<Origin>, Entry)>;
type Entries<'a> = Box<dyn Iterator<Item = Located> + Send + 'a>;

impl Reading {
    /// Calls `work` with each group, on any thread. `consume` gets the results in order, each with the
    /// index of its input. The first fault in the text ends the call, after all the groups before it.
    ///
    /// Each different notice is printed once. They are also returned.
    pub fn for_each_group<R: Send>(
        &self,
        inputs: &[String],
        relation: Inputs,
        context: &Context,
        work: impl Fn(PermutationGroup) -> Result<R> + Sync,
        mut consume: impl FnMut(usize, R) -> Result<()> + Send,
    ) -> Result<Option<String>> {
        if inputs.iter().filter(|input| *input == "-").count() > 1 {
            bail!("`-` is given twice, but standard input can be read only once");
        }
        let size = &InputSize::begin(inputs, "groups");
        let source = Source { inputs, size, context };
        let each = |empty| (0..inputs.len()).flat_map(move |index| self.entries(source, index, empty));
        let entries: Entries = match relation {
            Inputs::Joined if self.one_group => self.one_group(source, 0..inputs.len(), Empty::Refused),
            Inputs::Joined if inputs.len() > 1 => Box::new(joined(each(Empty::Refused))),
            Inputs::Joined => Box::new(each(Empty::Refused)),
            Inputs::Apart(empty) => Box::new(each(empty)),
        };
        let work = |(origin, entry): (Arc<Origin>, Entry)| {
            Progress.check()?;
            let group = entry.group().map_err(|error| origin.locate(error))?;
            let notice = group.notice().map(|notice| (notice.to_owned(), group.line().unwrap_or_default()));
            Ok((origin, notice, work(group)?))
        };
        let mut notices = Vec::new();
        let consume = |(origin, notice, result): (Arc<Origin>, Option<(String, u64)>, R)| {
            if let Some((notice, line)) =
                notice.filter(|(notice, _)| notices.len() < MAX_NOTICES && !notices.contains(notice))
            {
                warn(format!("notice: {}, line {line}: {notice}", origin.name));
                notices.push(notice);
            }
            size.advance(1);
            consume(origin.index, result)
        };
        for_each_in_order(entries, |(_, entry)| entry.weight(), work, consume)?;
        Ok((!notices.is_empty()).then(|| notices.join(". Also, ")))
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.degree, options.images) = (self.degree.map(usize::from), self.images);
        options
    }

    fn entries(&self, source: Source, index: usize, empty: Empty) -> Entries<'static> {
        if self.one_group {
            return self.one_group(source, index..index + 1, empty);
        }
        let (input, origin) = match open(source, index) {
            Ok(opened) => opened,
            Err(error) => return failure(error),
        };
        let mut reader = source.context.census.read_entries_with(input, self.options()).peekable();
        match reader.next_if(Result::is_err) {
            Some(Err(error)) => return failure(origin.locate_first(error)),
            _ if reader.peek().is_none() && empty == Empty::Refused => return failure(origin.holds_no_group()),
            _ => {}
        }
        let origin = Arc::new(origin);
        Box::new(reader.map(move |entry| Ok((Arc::clone(&origin), entry.map_err(|error| origin.locate(error))?))))
    }

    fn one_group(&self, source: Source, indices: Range<usize>, empty: Empty) -> Entries<'static> {
        // The input that is being read, and after the last of several all of them.
        let mut current =
            Ok(Origin { index: indices.start, name: "the joined input".to_owned(), may_be_a_file: false });
        let (mut all, mut left) = (None, indices.clone());
        let texts = std::iter::from_fn(|| {
            let Some(index) = left.next() else {
                all.take().filter(|_| indices.len() > 1).into_iter().for_each(|all| current = all);
                return None;
            };
            let (input, origin) = open(source, index)
                .map_or_else(|error| (None, Err(error)), |(input, origin)| (Some(input), Ok(origin)));
            all.get_or_insert(std::mem::replace(&mut current, origin));
            input
        });
        match (source.context.census.read_one_group(texts, self.options()), current) {
            (_, Err(error)) => failure(error),
            (Err(error), Ok(origin)) => failure(origin.locate_first(error)),
            (Ok(None), Ok(origin)) if empty == Empty::Refused => failure(origin.holds_no_group()),
            (Ok(entry), Ok(origin)) => Box::new(entry.map(|entry| Ok((Arc::new(origin), entry))).into_iter()),
        }
    }
}

fn failure(error: anyhow::Error) -> Entries<'static> {
    Box::new(std::iter::once(Err(error)))
}

fn open(Source { inputs, size, .. }: Source, index: usize) -> Result<(Input, Origin)> {
    let input = size.open(&inputs[index])?;
    let is_numbered = input.is_argument() && inputs.len() > 1;
    let name = if is_numbered { format!("argument {}", index + 1) } else { input.name().to_owned() };
    let may_be_a_file = input.is_argument() && looks_like_a_path(&inputs[index]);
    Ok((input, Origin { index, name, may_be_a_file }))
}

/// The ATLAS has each generator in a file of its own.
fn joined(entries: impl Iterator<Item = Located>) -> impl Iterator<Item = Located> {
    let mut entries = entries.peekable();
    std::iter::from_fn(move || {
        let mut located = entries.next()?;
        if let Ok((origin, entry)) = &mut located
            && let Some(Ok((next_origin, next))) = entries.peek_mut()
            && origin.index != next_origin.index
        {
            entry.meet(next);
        }
        Some(located)
    })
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
