//! Runs the engines on parts and hands their lists to the cross-check, through the store and with progress bars.

use std::ops::AddAssign;

use algebra::Fingerprint;
use catalogue::{Census, EngineChoice, Part, PartGroups, PartSummary, in_order};
use crosscheck::{Claim, Findings, List, PartCheck};
use store::Store;

use super::prelude::*;
use super::tables::{Check, Request};

/// What the engines and the checks gave for some parts. Outcomes add up.
#[derive(Default)]
pub struct Outcome {
    pub parts: u64,
    engines: [PartSummary; 2],
    pub findings: Findings,
    /// Kept only in the degrees that have T-numbers to hold them against, which bounds the memory.
    pub fingerprints: Vec<Fingerprint>,
    pub reused_checks: u64,
}

impl Outcome {
    pub fn of(&self, engine: EngineChoice) -> PartSummary {
        self.engines[engine as usize]
    }

    /// The checks that hold part by part.
    pub fn checks(&self, engines: &[EngineChoice]) -> Vec<Check> {
        let findings = &self.findings;
        let claim = |name, claim| Check::holds(name, findings.problems(claim));
        if self.parts == 0 {
            return Vec::new();
        }
        let mut checks = vec![claim("sound lists", Claim::SoundLists)];
        checks.push(match engines {
            [_] => Check::unchecked("match", "only one engine ran"),
            _ => claim("match", Claim::Match),
        });
        let double_count = claim("double count", Claim::DoubleCount);
        if findings.double_counted > 0 || !double_count.details.is_empty() {
            checks.push(double_count);
        }
        match (findings.not_double_counted, engines) {
            (0, _) => {}
            (_, [EngineChoice::A]) => checks.push(Check::unchecked("double count", "only one engine ran")),
            (parts, _) => checks.push(Check::unchecked("double count", format!("{parts} parts have no stabilisers"))),
        }
        checks
    }
}

impl AddAssign for Outcome {
    fn add_assign(&mut self, other: Self) {
        self.parts += other.parts;
        self.engines.iter_mut().zip(other.engines).for_each(|(mine, theirs)| *mine += theirs);
        self.findings += other.findings;
        self.fingerprints.extend(other.fingerprints);
        self.reused_checks += other.reused_checks;
    }
}

pub struct Matcher<'a> {
    pub censuses: Vec<(EngineChoice, Census<'a>)>,
    /// One for each engine, and the last for the checks.
    bars: &'a [Progress],
    store: Option<&'a Store>,
    recheck: bool,
}

impl<'a> Matcher<'a> {
    pub fn bars(engines: &[EngineChoice]) -> Vec<Progress> {
        (0..=engines.len()).map(|_| Progress::new("", "groups", None)).collect()
    }

    pub fn new(request: &Request<'a>, bars: &'a [Progress]) -> Result<Self> {
        let context = request.context;
        let censuses =
            request.engines.iter().zip(bars).map(|(&engine, bar)| Ok((engine, context.census(engine, bar)?)));
        Ok(Self { censuses: censuses.collect::<Result<_>>()?, bars, store: context.store()?, recheck: request.recheck })
    }

    /// The parts of a degree. Each engine finds them from its own top groups.
    ///
    /// A part that only one finds is kept, so that the other's list for it is still made and compared.
    pub fn parts(&self, degree: usize) -> Result<(Vec<Part>, Option<Check>)> {
        self.announce(degree, None);
        let lists = self.censuses.iter().map(|(_, census)| census.parts(degree)).collect::<Result<Vec<_>, _>>()?;
        let mut parts = lists.concat();
        parts.sort();
        parts.dedup();
        let mut problems = Vec::new();
        for ((engine, _), list) in self.censuses.iter().zip(&lists).filter(|(_, list)| **list != parts) {
            let engine = engine.name().to_uppercase();
            problems.push(match parts.iter().find(|part| list.binary_search(part).is_err()) {
                Some(part) => format!("{part}: engine {engine} lacks this top group"),
                None => format!("degree {degree}: engine {engine} has a top group twice"),
            });
        }
        Ok((parts, (lists.len() > 1 || !problems.is_empty()).then(|| Check::holds("top groups", problems))))
    }

    /// Starts the bars again for a degree in which each engine should find `groups`.
    pub fn announce(&self, degree: usize, groups: Option<u64>) {
        for ((engine, _), bar) in self.censuses.iter().zip(self.bars) {
            bar.restart(format!("degree {degree}, engine {}", engine.name().to_uppercase()), groups);
        }
        let lists = self.censuses.len() as u64;
        self.check_bar().restart(format!("degree {degree}, checking"), groups.map(|groups| groups * lists));
    }

    /// Checks the parts in parallel, and stores what is finished.
    pub fn check_all(&self, parts: &[Part]) -> Result<Outcome> {
        let mut total = Outcome::default();
        let weight = |outcome: &Outcome| size_of::<Outcome>() + size_of_val(outcome.fingerprints.as_slice());
        in_order(
            parts,
            |part| self.check(part),
            weight,
            |_, outcome| {
                total += outcome;
                Ok(())
            },
        )?;
        self.store.map(Store::flush).transpose()?;
        Ok(total)
    }

    pub fn check(&self, part: &Part) -> Result<Outcome> {
        let lists = self.censuses.iter().map(|(_, census)| census.groups(part)).collect::<Result<Vec<_>, _>>()?;
        self.check_lists(part, &lists)
    }

    /// Checks a part, given the groups of each engine in `censuses`.
    pub fn check_lists(&self, part: &Part, lists: &[PartGroups]) -> Result<Outcome> {
        let mut engines = [PartSummary::default(); 2];
        for ((engine, _), groups) in self.censuses.iter().zip(lists) {
            engines[*engine as usize] = groups.summary();
        }
        let mut named =
            self.censuses.iter().zip(lists).map(|((engine, _), groups)| List { engine: engine.name(), groups });
        let check = PartCheck { part, first: named.next().expect("there is an engine"), second: named.next() };
        let recalled = self.store.filter(|_| !self.recheck).map(|store| check.recall(store)).transpose()?.flatten();
        let reused_checks = recalled.is_some().into();
        let checked = match recalled {
            Some(checked) => {
                self.check_bar().advance(lists.iter().map(|groups| groups.len() as u64).sum());
                checked
            }
            None => {
                let mut checked = check.run(self.check_bar())?;
                if !has_t_numbers(part.degree()) {
                    checked.fingerprints = Vec::new();
                }
                self.store.map(|store| check.keep(&checked, store)).transpose()?;
                checked
            }
        };
        Ok(Outcome { parts: 1, engines, findings: checked.findings, fingerprints: checked.fingerprints, reused_checks })
    }

    fn check_bar(&self) -> &Progress {
        &self.bars[self.censuses.len()]
    }
}

fn has_t_numbers(degree: usize) -> bool {
    degree != 32 && degree != 48
}
