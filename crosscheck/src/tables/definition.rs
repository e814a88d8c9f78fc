//! What each table says of itself, and what it is asked.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use algebra::Forecast;
use catalogue::{Census, EngineChoice, Filter, Part, Setting};
use naming::{Label, Selection};
use store::{Reuse, Store};

use crate::error::Error;
use crate::given::GivenList;
use crate::matching::Matching;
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
    /// What it should take. A table that takes under a minute whole need not say.
    pub expect: fn(&Request) -> Result<Forecast, Error>,
    /// Computes the rows and records each. It may return a remark on what was reused, which is to come last.
    pub verify: fn(&Request, &mut Recorder) -> Result<Option<String>, Error>,
}

/// How many of the engines a table can run.
#[derive(Clone, Copy)]
pub enum Engines {
    Both,
    One,
    /// One where the table is in print, and both past that.
    OneWherePublished,
    /// It needs no transitive groups. This is what stands behind it.
    Neither(&'static str),
}

/// Some of the parts of each degree. The default is all.
#[derive(Clone, Copy, Debug, Default)]
pub struct PartSelection {
    /// Only the parts with this block size. For the primitive groups it is the degree.
    pub block_size: Option<usize>,
    /// Only the part with this top group.
    pub top: Option<Label>,
}

impl PartSelection {
    pub(crate) fn is_all(self) -> bool {
        self.block_size.is_none() && self.top.is_none()
    }

    pub(crate) fn of_degree(self, degree: usize) -> Selection {
        Selection { degree, block_size: self.block_size, top: self.top, filter: Filter::default() }
    }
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
    pub matching: Matching,
    pub parts: PartSelection,
    pub setting: &'a Setting<'a>,
}

impl Request<'_> {
    /// The engine for a table that runs only one: B, unless A alone was asked for.
    pub fn engine(&self) -> EngineChoice {
        *self.engines.last().expect("there is an engine")
    }

    /// The engines for a degree of a table with [`Engines::OneWherePublished`].
    pub fn engines_in(&self, degree: usize) -> &[EngineChoice] {
        if golden::is_past_the_print(degree) { self.engines } else { &self.engines[self.engines.len() - 1..] }
    }

    /// A census for each engine. It keeps its top groups from one degree to the next.
    pub fn censuses(&self) -> BTreeMap<EngineChoice, Census<'_>> {
        self.engines.iter().map(|&engine| (engine, self.setting.census(engine))).collect()
    }

    /// What a row says of the engines behind it.
    pub fn name_of_engines_in(&self, degree: usize) -> &'static str {
        if self.engines_in(degree).len() > 1 { "both" } else { self.engine().name() }
    }

    /// This run's share of the selected parts of a degree, and whether that is the whole degree.
    pub fn share(&self, selected: Vec<Part>) -> (Vec<Part>, bool) {
        let all = selected.len();
        let parts = naming::share(selected, self.setting);
        let is_whole = parts.len() == all && self.parts.is_all();
        (parts, is_whole)
    }

    /// A check of a whole degree is not made if some parts were not selected, or were left to other shards.
    pub fn if_whole(&self, is_whole: bool, check: Check) -> Check {
        match (is_whole, self.parts.is_all()) {
            (true, _) => check,
            (false, true) => Check::unchecked(&check.name, "this shard has only some of the parts"),
            (false, false) => Check::unchecked(&check.name, "only some of the parts were selected"),
        }
    }

    /// The store for graphs. To count them is their check, so a recheck passes over the stored counts.
    pub fn store_of_graphs(&self) -> Option<Store> {
        self.setting.store_for(graphs::CRATES).filter(|store| !self.recheck || store.reuse() == Reuse::ThisRunOnly)
    }
}
