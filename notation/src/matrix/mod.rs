//! Matrix groups over finite fields as text, in the notations of GAP and Magma and as JSON.
//!
//! ```
//! use notation::matrix::{MatrixFormat, read_matrix_group};
//!
//! let gap = read_matrix_group("Group([[0,1],[2,0]]*Z(3)^0)")?;
//! let magma = read_matrix_group("MatrixGroup< 2, GF(3) | [0,1, -1,0] >")?;
//! assert_eq!(gap.group, magma.group);
//! assert_eq!(MatrixFormat::Json.matrix(&gap.group.generators()[0]), "[[0,1],[2,0]]");
//! # Ok::<(), notation::ReadError>(())
//! ```

mod draft;
mod evaluate;
mod json;
mod lexer;
mod parser;
mod scalar;
mod value;
mod write;

use irreducible::field::MatrixGroup;
pub use write::MatrixFormat;

use crate::{Position, ReadError};

type Result<T> = std::result::Result<T, ReadError>;

const START: Position = Position { line: 1, column: 1 };

/// What makes the rest of a line a comment. The last is the fence of a pasted block of Markdown.
const LINE_COMMENTS: [&str; 3] = ["#", "//", "```"];

const SECOND_GROUP: &str = "this is a second group, and the text must hold just one";

/// A matrix group as a text gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedGroup {
    /// The group, over the field that the text names, or else over the least field that holds its entries.
    pub group: MatrixGroup,
    /// The order that the text claims. It has not been checked.
    pub order: Option<u64>,
}

/// Reads the one matrix group in a text, whose notation is recognised without a hint.
///
/// # Errors
/// With the line, the column and the cause: among others a ragged or singular matrix, an order that no field has, and
/// a space of more than [`irreducible::MAX_VECTORS`] vectors.
pub fn read_matrix_group(text: &str) -> Result<StatedGroup> {
    json::read(text).unwrap_or_else(|| evaluate::the_group(&parser::statements(lexer::tokens(text)?)?))
}
