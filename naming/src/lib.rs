//! Names for groups, and conjugacy between groups that users bring: each answer with a permutation that was checked.

mod ci;
mod forecast;
mod given;
mod identify;
mod imported;
mod listing;
mod lists;
mod numbers;
mod resolve;
mod selection;
mod shares;
mod subject;

pub use ci::{CiSection, CiVerdict, CiWitness, ci_verdict, numbered_groups};
pub use conjugacy::{normaliser, normaliser_order};
pub use forecast::{Delivery, forecast_labels};
pub use given::Given;
pub use identify::{Identification, UncheckedAnswer, conjugator, identify};
pub use imported::{DataFiles, Imported, LAST_IMPORTED_DEGREE, Numbers};
pub use listing::Listing;
pub use lists::{Class, ListComparison, Member, Placed, Side};
pub use notation::Label;
pub use numbers::{
    LabelError, NumberingError, check_label, check_numbering, has_t_numbers, label_of, label_of_transitive,
    small_group_of,
};
pub use resolve::{ResolveError, Resolver, group_of};
pub use selection::Selection;
pub use shares::{estimated_sizes, has_recorded_sizes, share};
pub use subject::{Cycles, Subject};
