//! The parts of a degree: has each matched, by canonical forms or by lookup, and adds up what is found.

use std::collections::BTreeMap;
use std::time::Duration;

use catalogue::{Census, EngineChoice, Part, PartGroups, Setting, in_order};
use naming::Selection;
use store::Store;

use crate::error::Error;
use crate::given::GivenDegree;
use crate::lookup::LookupMatcher;
use crate::matching::Method;
use crate::outcome::{Outcome, Source, Tally};
use crate::part::{List, PartCheck};
use crate::share::Task;
use crate::verdicts::Check;

/// The crates whose code decides whether a check passes.
const CRATES: &[&str] = &["algebra", "crosscheck"];

pub struct Matcher<'a> {
    censuses: BTreeMap<EngineChoice, Census<'a>>,
    setting: &'a Setting<'a>,
    /// For the checks that have passed.
    store: Option<Store>,
    recheck: bool,
    pub lookup: LookupMatcher<'a>,
}

impl<'a> Matcher<'a> {
    /// Each engine gives up on a part that takes more CPU time than `limit`.
    pub fn new(engines: &[EngineChoice], setting: &'a Setting<'a>, recheck: bool, limit: Option<Duration>) -> Self {
        let census = |&engine| (engine, setting.census(engine).without_progress().time_limit(limit));
        let (censuses, lookup) = (engines.iter().map(census).collect(), LookupMatcher::new(setting, recheck, limit));
        Self { censuses, setting, store: setting.store_for(CRATES), recheck, lookup }
    }

    pub fn census(&self, engine: EngineChoice) -> &Census<'a> {
        &self.censuses[&engine]
    }

    /// The selected parts of a degree. Each engine finds them from its own top groups.
    ///
    /// A part that only one source has is kept, so that the other's list for it is still made and compared.
    pub fn parts(
        &self,
        selection: &Selection,
        given: Option<&GivenDegree>,
    ) -> Result<(Vec<Part>, Option<Check>), Error> {
        let degree = selection.degree;
        self.setting.begin(format!("degree {degree}, finding the parts"), "parts", None);
        let lists = self.censuses.values().map(|census| selection.all_parts(census)).collect::<Result<Vec<_>, _>>()?;
        let mut parts = lists.concat();
        parts.extend(given.iter().flat_map(|given| given.by_part.keys()).filter(|part| selection.takes(part)).cloned());
        parts.sort();
        parts.dedup();
        let mut problems = Vec::new();
        for (engine, list) in self.censuses.keys().zip(&lists).filter(|(_, list)| **list != parts) {
            let engine = engine.letter();
            problems.push(match parts.iter().find(|part| list.binary_search(part).is_err()) {
                Some(part) => format!("{part}: engine {engine} lacks this top group"),
                None => format!("degree {degree}: engine {engine} has a top group twice"),
            });
        }
        Ok((parts, (lists.len() > 1 || !problems.is_empty()).then(|| Check::holds("top groups", problems))))
    }

    /// Does the tasks in parallel, and adds them up by block size.
    ///
    /// The monitor advances by one for each group of each list, or in a match by lookup for each pair.
    pub fn check_all(
        &self,
        method: Method,
        tasks: &[Task],
        given: Option<&GivenDegree>,
    ) -> Result<BTreeMap<usize, Outcome>, Error> {
        let check = |Task { part, slices, .. }: &Task| {
            if method == Method::Lookup {
                return self.lookup.check(part, slices);
            }
            let made = self.censuses.iter().map(|(&engine, census)| Ok((engine, census.groups(part)?)));
            let made = made.collect::<Result<Vec<_>, Error>>()?;
            let given = given.map(|given| List::Given(given.by_part.get(part).map_or(&[], Vec::as_slice)));
            self.check_lists(part, given, &made)
        };
        let weight = |outcome: &Outcome| size_of::<Outcome>() + size_of_val(outcome.fingerprints.as_slice());
        let mut by_block_size = BTreeMap::<usize, Outcome>::new();
        in_order(tasks, check, weight, |task, outcome| {
            *by_block_size.entry(task.part.block_size()).or_default() += outcome;
            Ok(())
        })?;
        Ok(by_block_size)
    }

    /// Checks one part, on one list or two.
    pub fn check_lists(
        &self,
        part: &Part,
        given: Option<List>,
        made: &[(EngineChoice, PartGroups)],
    ) -> Result<Outcome, Error> {
        let made = made
            .iter()
            .map(|(engine, groups)| (Source::Engine(*engine), List::Engine { engine: engine.name(), groups }));
        let lists = Vec::from_iter(given.map(|list| (Source::Given, list)).into_iter().chain(made));
        let check = PartCheck { part, first: lists[0].1, second: lists.get(1).map(|(_, list)| *list) };
        let store = self.store.as_ref();
        let recalled = store.filter(|_| !self.recheck).map(|store| check.recall(store)).transpose()?.flatten();
        let reused_checks = recalled.is_some().into();
        let checked = match recalled {
            Some(checked) => {
                self.setting.monitor.advance(lists.iter().map(|(_, list)| list.len() as u64).sum());
                checked
            }
            None => {
                let mut checked = check.run(self.setting.monitor)?;
                if !naming::has_t_numbers(part.degree()) {
                    checked.fingerprints = Vec::new();
                }
                store.map(|store| check.keep(&checked, store)).transpose()?;
                checked
            }
        };
        let tallies = lists.into_iter().map(|(source, list)| (source, Tally::of(list))).collect();
        Ok(Outcome { parts: 1, tallies, findings: checked.findings, fingerprints: checked.fingerprints, reused_checks })
    }
}
