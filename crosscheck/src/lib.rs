//! Matches two lists of groups by conjugacy and checks them against the tables.

mod part;
mod plain;
mod print;

pub use part::{CheckedPart, Claim, Digest, Findings, List, PartCheck};
pub use plain::{Refusal, confirm_conjugate, confirm_order};
pub use print::{Comparison, compare_with_print};
