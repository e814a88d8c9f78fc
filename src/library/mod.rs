//! The public calls, as thin covers over the workspace's other crates.

mod comparison;
mod group;
mod sources;

pub use comparison::{Comparison, Match, compare};
pub use group::{Identification, PermutationGroup};
use naming::{LabelError, UncheckedAnswer};
use notation::ReadError;
pub use sources::{read_groups, transitive_group, transitive_groups};

/// Why a call gave no group.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text does not describe a group.
    #[error(transparent)]
    Text(#[from] ReadError),
    /// The label names no group here.
    #[error(transparent)]
    Label(#[from] LabelError),
    /// The census does not have the groups that were asked for.
    #[error("{0}")]
    Census(String),
}

/// A permutation that fails its check is a fault in this crate, which no caller could handle.
fn checked<T>(answer: Result<T, UncheckedAnswer>) -> T {
    answer.unwrap_or_else(|fault| panic!("{fault}"))
}
