//! Where and why reading stopped, and the limits that a text must keep to.

use std::fmt;

/// The most points that a group may act on.
pub(super) const MAX_DEGREE: usize = 64;
/// The largest number that may name a point.
pub(super) const MAX_POINT: u64 = 1_000_000_000;
/// The deepest that brackets and quotes may nest.
pub(super) const MAX_NESTING: usize = 32;
/// The most bytes in the text of one group, blanks and comments apart. A list may hold any number of groups.
pub(super) const MAX_GROUP_BYTES: usize = 4 << 20;
/// The most digits in a number. The order of Sym(64) has 90.
pub(super) const MAX_DIGITS: usize = 1000;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: u64,
    /// The character in that line, from 1.
    pub column: u64,
}

impl Position {
    pub(super) const START: Self = Self { line: 1, column: 1 };

    /// An error at this place.
    pub fn error(self, cause: impl fmt::Display) -> ReadError {
        ReadError { position: self, cause: cause.to_string() }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column)
    }
}

/// Text that does not describe a group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{position}: {cause}")]
pub struct ReadError {
    /// Where the fault is.
    pub position: Position,
    /// What it is.
    pub cause: String,
}

pub(super) type Result<T> = std::result::Result<T, ReadError>;

/// The start of a piece of the input, to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    let printable = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    let start: String = printable.take(100).collect();
    if text.chars().nth(100).is_some() { start + "…" } else { start }
}
