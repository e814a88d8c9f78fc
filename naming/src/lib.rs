//! Names for groups, and conjugacy between groups that users bring: each answer with a permutation that was checked.

mod given;
mod identify;
mod lists;
mod numbers;
mod resolve;
mod subject;

pub use given::Given;
pub use identify::{Identification, UncheckedAnswer, conjugator, identify};
pub use lists::{Class, ListComparison, Member, Placed, Side};
pub use numbers::{
    LabelError, NumberingError, check_label, check_numbering, label_of, label_of_transitive, small_group_of,
};
pub use resolve::{ResolveError, Resolver, group_of};
pub use subject::{Cycles, Subject};
