//! The parts of a degree: runs the engines on each, hands the lists to [`PartCheck`], and adds up what it finds.

use std::collections::BTreeMap;
use std::ops::AddAssign;
use std::time::Duration;

use algebra::{Fingerprint, Order};
use catalogue::{Census, EngineChoice, Part, PartGroups, PartSummary, Setting, in_order};
use store::Store;

use crate::error::Error;
use crate::given::GivenDegree;
use crate::part::{Claim, Findings, List, PartCheck};
use crate::verdicts::Check;

/// The crates whose code decides whether a check passes.
const CRATES: &[&str] = &["algebra", "crosscheck"];

/// Where a list comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Given,
    Engine(EngineChoice),
}

/// The size of one source's lists.
#[derive(Clone, Default)]
pub struct Tally {
    pub summary: PartSummary,
    /// How many groups have each order.
    pub orders: BTreeMap<Order, u64>,
}

/// What the sources and the checks gave for some parts. Outcomes add up.
#[derive(Default)]
pub struct Outcome {
    pub parts: u64,
    tallies: BTreeMap<Source, Tally>,
    pub findings: Findings,
    /// Kept only in the degrees that have T-numbers to hold them against, which bounds the memory.
    pub fingerprints: Vec<Fingerprint>,
    pub reused_checks: u64,
}

impl Source {
    pub fn name(self) -> String {
        match self {
            Self::Given => "the given list".to_owned(),
            Self::Engine(engine) => format!("engine {}", engine.letter()),
        }
    }
}

impl Tally {
    fn of(list: List) -> Self {
        match list {
            List::Engine { groups, .. } => Self { summary: groups.summary(), orders: groups.order_counts().collect() },
            List::Given(groups) => {
                let summary = PartSummary { groups: groups.len() as u64, parts: 1, ..PartSummary::default() };
                let mut orders = BTreeMap::new();
                groups.iter().for_each(|group| *orders.entry(group.order()).or_default() += 1);
                Self { summary, orders }
            }
        }
    }
}

impl Outcome {
    pub fn tally(&self, source: Source) -> Tally {
        self.tallies.get(&source).cloned().unwrap_or_default()
    }

    pub fn of(&self, engine: EngineChoice) -> PartSummary {
        self.tally(Source::Engine(engine)).summary
    }

    /// The checks that hold part by part. `strays` names the groups that lie in no part.
    pub fn checks(&self, sources: &[Source], strays: Vec<String>) -> Vec<Check> {
        if self.parts == 0 && strays.is_empty() {
            return Vec::new();
        }
        let findings = &self.findings;
        let claim = |name, claim| Check::holds(name, findings.problems(claim));
        let mut checks = vec![Check::holds("sound lists", [strays, findings.problems(Claim::SoundLists)].concat())];
        checks.push(match sources {
            [_] => Check::unchecked("match", "only one engine ran"),
            _ => claim("match", Claim::Match),
        });
        let double_count = claim("double count", Claim::DoubleCount);
        if findings.double_counted > 0 || !double_count.details.is_empty() {
            checks.push(double_count);
        }
        match (findings.not_double_counted, sources) {
            (0, _) => {}
            (_, [Source::Engine(EngineChoice::A)]) => {
                checks.push(Check::unchecked("double count", "only one engine ran"))
            }
            (parts, _) => checks.push(Check::unchecked("double count", format!("{parts} parts have no stabilisers"))),
        }
        checks
    }
}

impl AddAssign for Outcome {
    fn add_assign(&mut self, other: Self) {
        self.parts += other.parts;
        for (source, theirs) in other.tallies {
            let mine = self.tallies.entry(source).or_default();
            mine.summary += theirs.summary;
            theirs.orders.into_iter().for_each(|(order, count)| *mine.orders.entry(order).or_default() += count);
        }
        self.findings += other.findings;
        self.fingerprints.extend(other.fingerprints);
        self.reused_checks += other.reused_checks;
    }
}

pub struct Matcher<'a> {
    censuses: BTreeMap<EngineChoice, Census<'a>>,
    setting: &'a Setting<'a>,
    /// For the checks that have passed.
    store: Option<Store>,
    recheck: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(engines: &[EngineChoice], setting: &'a Setting<'a>, recheck: bool) -> Self {
        let censuses = engines.iter().map(|&engine| (engine, setting.census(engine).without_progress())).collect();
        Self { censuses, setting, store: setting.store_for(CRATES), recheck }
    }

    /// Has each engine give up on a part that takes more CPU time.
    pub fn time_limit(self, limit: Option<Duration>) -> Self {
        let censuses = self.censuses.into_iter().map(|(engine, census)| (engine, census.time_limit(limit))).collect();
        Self { censuses, ..self }
    }

    pub fn census(&self, engine: EngineChoice) -> &Census<'a> {
        &self.censuses[&engine]
    }

    /// The parts of a degree. Each engine finds them from its own top groups.
    ///
    /// A part that only one source has is kept, so that the other's list for it is still made and compared.
    pub fn parts(&self, degree: usize, given: Option<&GivenDegree>) -> Result<(Vec<Part>, Option<Check>), Error> {
        self.setting.begin(format!("degree {degree}"), "groups checked", None);
        let lists = self.censuses.values().map(|census| census.parts(degree)).collect::<Result<Vec<_>, _>>()?;
        let mut parts = lists.concat();
        parts.extend(given.iter().flat_map(|given| given.by_part.keys().cloned()));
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

    /// Checks the parts in parallel. The monitor advances by one for each group of each list.
    pub fn check_all(&self, parts: &[Part], given: Option<&GivenDegree>) -> Result<Outcome, Error> {
        let check = |part: &Part| {
            let made = self.censuses.iter().map(|(&engine, census)| Ok((engine, census.groups(part)?)));
            let made = made.collect::<Result<Vec<_>, Error>>()?;
            let given = given.map(|given| List::Given(given.by_part.get(part).map_or(&[], Vec::as_slice)));
            self.check_lists(part, given, &made)
        };
        let weight = |outcome: &Outcome| size_of::<Outcome>() + size_of_val(outcome.fingerprints.as_slice());
        let mut total = Outcome::default();
        in_order(parts, check, weight, |_, outcome| {
            total += outcome;
            Ok(())
        })?;
        Ok(total)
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
