//! The tables that `census verify` recomputes. Each has a file of its own.

mod ci;
mod diagrams;
mod elusive;
mod graphs;
mod irreducible;
mod minimal;
mod transitive;

use std::ops::RangeInclusive;

use anyhow::Result;
use catalogue::EngineChoice;

use super::context::Context;
pub use super::report::{Check, Column, Report, Row};

/// In the order of `--table all`. The first is the default.
#[rustfmt::skip]
pub const TABLES: &[Table] = &[
    transitive::TABLE,
    minimal::TABLE,
    elusive::TABLE,
    graphs::TABLE,
    ci::TABLE,
    irreducible::TABLE,
    diagrams::TABLE,
];

pub struct Table {
    /// Its name for `--table`.
    pub name: &'static str,
    pub title: &'static str,
    /// What the numbers of a RANGE are, such as "degree".
    pub range_of: &'static str,
    pub limits: RangeInclusive<usize>,
    pub default_range: &'static str,
    pub columns: &'static [Column],
    /// Computes the rows and adds each to the report.
    pub verify: fn(&Request, &mut Report) -> Result<()>,
}

/// What a table is asked to verify.
pub struct Request<'a> {
    /// Ascending, and within the table's limits.
    pub range: Vec<usize>,
    /// One engine, or A and then B.
    pub engines: &'a [EngineChoice],
    /// Whether checks that the store records as passed are to be made again.
    pub recheck: bool,
    pub context: &'a Context,
}

impl Request<'_> {
    /// The engine for a table that needs only one: B, unless A alone was asked for.
    pub fn engine(&self) -> EngineChoice {
        *self.engines.last().expect("there is an engine")
    }
}
