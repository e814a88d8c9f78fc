//! A group of a text, between the reading, which is in order, and the work on it, which is on any thread.

use std::fmt::Display;

use algebra::Canonical;
use notation::{Content, Entry, Generators, Label, ReadError};

use super::subject::Subject;

/// A group whose generators are known, and whose stabiliser chain is still to be built.
pub struct Given {
    /// The line that it starts on.
    pub line: u64,
    source: Source,
}

enum Source {
    Written(Generators),
    Labelled(Canonical),
}

impl Given {
    /// Takes an entry of a text. Only for a label that names a group is `group_of` called.
    ///
    /// # Errors
    /// If a label gives no group.
    pub fn new<E: Display>(
        Entry { position, content, .. }: Entry,
        group_of: impl FnOnce(Label) -> Result<Canonical, E>,
    ) -> Result<Self, ReadError> {
        let source = match content {
            Content::Generators(generators) => Source::Written(generators),
            Content::Label(label) => Source::Labelled(group_of(label).map_err(|error| position.error(error))?),
        };
        Ok(Self { line: position.line, source })
    }

    /// About how many permutations it holds.
    pub fn weight(&self) -> usize {
        match &self.source {
            Source::Written(generators) => generators.perms().len(),
            Source::Labelled(canonical) => canonical.degree(),
        }
    }

    /// Builds the group.
    ///
    /// # Errors
    /// If the text stated another order.
    pub fn subject(&self) -> Result<Subject, ReadError> {
        Ok(match &self.source {
            Source::Labelled(canonical) => Subject::new(canonical.group()),
            Source::Written(generators) => Subject {
                group: generators.group()?,
                points: generators.points().to_vec(),
                counted_from_zero: generators.counts_from_zero(),
            },
        })
    }
}
