//! Matches two lists of groups by conjugacy and checks them against the tables.

mod print;

pub use print::{Comparison, compare_with_print};
