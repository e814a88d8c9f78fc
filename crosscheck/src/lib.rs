//! Matches two lists of groups by conjugacy and checks them against the tables.

pub mod naming;
mod print;

pub use print::{Comparison, compare_with_print};
