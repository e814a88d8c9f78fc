//! The public calls, as thin covers over the workspace's other crates.

pub mod census;
pub mod comparison;
pub mod description;
pub mod diagrams;
pub mod error;
pub mod graphs;
pub mod group;
mod irreducible_lists;
pub mod listing;
pub mod matrices;
pub mod numbers;
pub mod reading;
pub mod selection;
mod supply;
pub mod verification;
