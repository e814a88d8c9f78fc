//! What each table says of itself, and what it is asked.

use std::ops::RangeInclusive;

use catalogue::{EngineChoice, Part, Setting};
use store::{Reuse, Store};

use crate::error::Error;
use crate::given::GivenList;
use crate::verdicts::{Check, Column, Recorder};

pub struct Definition {
    pub name: &'static str,
    pub title: &'static str,
    pub legend: Option<&'static str>,
    pub range_of: &'static str,
    pub limits: RangeInclusive<usize>,
    /// At most about a minute's work.
    pub default_range: RangeInclusive<usize>,
    pub engines: Engines,
    pub columns: &'static [Column],
    /// Computes the rows and records each. It may return a remark on what was reused, which is to come last.
    pub verify: fn(&Request, &mut Recorder) -> Result<Option<String>, Error>,
}

/// How many of the engines a table can run.
#[derive(Clone, Copy)]
pub enum Engines {
    Both,
    One,
    /// It needs no transitive groups. This is what stands behind it.
    Neither(&'static str),
}

/// What a table is asked to verify.
pub struct Request<'a> {
    /// Ascending, and within the table's limits.
    pub range: &'a [usize],
    /// One engine, or A and then B.
    pub engines: &'a [EngineChoice],
    /// A list to match with that of the one engine.
    pub given: Option<&'a GivenList>,
    /// Whether checks that the store records as passed are to be made again.
    pub recheck: bool,
    pub setting: &'a Setting<'a>,
}

impl Request<'_> {
    /// The engine for a table that runs only one: B, unless A alone was asked for.
    pub fn engine(&self) -> EngineChoice {
        *self.engines.last().expect("there is an engine")
    }

    /// This run's share of the parts, and whether that is all of them.
    pub fn share(&self, parts: Vec<Part>) -> (Vec<Part>, bool) {
        let all = parts.len();
        let parts = self.setting.share(parts);
        let is_whole = parts.len() == all;
        (parts, is_whole)
    }

    /// The store for graphs. To count them is their check, so a recheck passes over the stored counts.
    pub fn store_of_graphs(&self) -> Option<Store> {
        self.setting.store_for(graphs::CRATES).filter(|store| !self.recheck || store.reuse() == Reuse::ThisRunOnly)
    }
}

/// A check of a whole degree is not made if some parts were left to other shards.
pub fn if_whole(is_whole: bool, check: Check) -> Check {
    if is_whole { check } else { Check::unchecked(&check.name, "this shard has only some of the parts") }
}
