//! A verification from start to end: which tables, how far, and with which engines.

use std::collections::BTreeSet;

use catalogue::{EngineChoice, Setting};

use crate::error::Error;
use crate::given::GivenList;
use crate::matching::Matching;
use crate::tables::{Definition, Engines, GIVEN_COLUMNS, PartSelection, Request, Table};
use crate::verdicts::{Listener, Recorder, Report, Section};

/// What to verify.
pub struct Plan<'a> {
    /// The range must lie within the limits of the first. Each of the others takes what it covers of it.
    pub tables: &'a [Table],
    /// Without one, each table has its default, and a given list its own degrees.
    pub range: Option<&'a BTreeSet<usize>>,
    /// One engine, or A and then B.
    pub engines: &'a [EngineChoice],
    /// A list to match with the engine's. It needs the table of transitive groups alone, and one engine.
    pub given: Option<&'a GivenList>,
    /// Whether checks that the store records as passed are to be made again.
    pub recheck: bool,
    /// How the engines' lists of transitive groups are matched.
    pub matching: Matching,
    /// Only these parts. A degree that has none of them gets no row.
    pub parts: PartSelection,
}

impl Plan<'_> {
    /// Fails if it cannot be carried out. It computes nothing, so a caller can find that out before it opens a store.
    pub fn check(&self) -> Result<(), Error> {
        if self.matching == Matching::Lookup && self.engines.len() < 2 {
            return Err(Error::LookupWithoutBothEngines);
        }
        if let Some(table) = self.tables.iter().find(|table| !self.parts.is_all() && !table.has_parts()) {
            return Err(Error::TableWithoutParts(table.name()));
        }
        self.parts.top.map(naming::check_label).transpose().map_err(naming::ResolveError::from)?;
        let Some((range, first)) = self.chosen_range().zip(self.tables.first()) else { return Ok(()) };
        range.iter().try_for_each(|&number| Error::unless_within(first.range_of(), number, first.limits()))?;
        if self.given.is_some_and(|list| list.degrees().is_disjoint(&range)) {
            Err(Error::NoGivenGroup)
        } else {
            Ok(())
        }
    }

    fn chosen_range(&self) -> Option<BTreeSet<usize>> {
        self.range.cloned().or_else(|| self.given.map(GivenList::degrees))
    }
}

/// Recomputes the tables, and shows the listener each row and remark as it is finished.
pub fn verify(plan: &Plan, setting: &Setting, listener: Listener) -> Result<Report, Error> {
    plan.check()?;
    let range = plan.chosen_range();
    let mut recorder = Recorder::new(setting, listener);
    let tables = Vec::from_iter(plan.tables.iter().map(|table| table.definition()).map(|table| {
        let mut range: Vec<usize> = match &range {
            Some(range) => range.range(table.limits.clone()).copied().collect(),
            None => table.default_range.clone().collect(),
        };
        range.retain(|&degree| plan.parts.of_degree(degree).fits_degree());
        (table, range)
    }));
    let Plan { engines, given, recheck, matching, parts, .. } = *plan;
    let requests = tables
        .iter()
        .map(|(table, range)| (table, Request { range, engines, given, recheck, matching, parts, setting }));
    setting.monitor.expect(&requests.clone().map(|(table, request)| (table.expect)(&request)).sum::<Result<_, _>>()?);
    for (table, request) in requests {
        verify_table(table, &request, &mut recorder)?;
    }
    if recorder.report.rows().next().is_none() { Err(Error::NothingToVerify) } else { Ok(recorder.report) }
}

fn verify_table(table: &Definition, request: &Request, recorder: &mut Recorder) -> Result<(), Error> {
    recorder.begin(Section {
        name: table.name,
        title: table.title,
        legend: table.legend,
        range: request.range.to_vec(),
        columns: if request.given.is_some() { GIVEN_COLUMNS } else { table.columns },
        rows: Vec::new(),
        remarks: Vec::new(),
    });
    let reuse = (table.verify)(request, recorder)?;
    if recorder.section().rows.is_empty() {
        return Ok(());
    }
    engines_left_out(table.engines, request).map_or(Ok(()), |remark| recorder.remark(remark))?;
    recorder.remark_on_other_code()?;
    reuse.map_or(Ok(()), |remark| recorder.remark(remark))
}

/// What to say if an engine was asked for and did not run.
fn engines_left_out(engines: Engines, request: &Request) -> Option<String> {
    let last = request.engine().letter();
    let with_one = Vec::from_iter(request.range.iter().filter(|&&degree| request.engines_in(degree).len() == 1));
    match engines {
        Engines::Neither(method) => Some(format!("Neither engine ran: {method}.")),
        Engines::Both => None,
        _ if request.engines.len() == 1 => None,
        Engines::OneWherePublished if with_one.len() < request.range.len() => with_one.last().map(|degree| {
            format!("Only engine {last} ran up to degree {degree}, where the print is the second opinion.")
        }),
        Engines::One | Engines::OneWherePublished => Some(format!(
            "Only engine {last} ran: this table takes its groups from one engine. `--engine a` runs the other."
        )),
    }
}
