//! What the readers of matrix groups have in common.

use irreducible::field::MatrixGroup;

use crate::{Position, ReadError};

pub(super) type Result<T> = std::result::Result<T, ReadError>;

pub(super) const START: Position = Position { line: 1, column: 1 };

/// What makes the rest of a line a comment. The last is the fence of a pasted block of Markdown.
pub(super) const LINE_COMMENTS: [&str; 3] = ["#", "//", "```"];

pub(super) const SECOND_GROUP: &str = "this is a second group, and the text must hold just one";

/// A matrix group as a text gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedGroup {
    /// The group, over the field that the text names, or else over the least field that holds its entries.
    pub group: MatrixGroup,
    /// The order that the text claims. It has not been checked.
    pub order: Option<u64>,
}
