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
mod shared;
mod value;
mod write;

use shared::Result;
pub use shared::StatedGroup;
pub use write::MatrixFormat;

/// Reads the one matrix group in a text, whose notation is recognised without a hint.
///
/// # Errors
/// With the line, the column and the cause: among others a ragged or singular matrix, an order that no field has, and
/// a space of more than [`irreducible::MAX_VECTORS`] vectors.
pub fn read_matrix_group(text: &str) -> Result<StatedGroup> {
    json::read(text).unwrap_or_else(|| evaluate::the_group(&parser::statements(lexer::tokens(text)?)?))
}
