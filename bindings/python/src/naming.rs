//! Naming groups, and deciding their conjugacy.

use pyo3::prelude::*;
use transitive_census::{BigUint, Identification, Match};

use crate::error::Outcome;
use crate::group::Group;
use crate::job::Job;
use crate::runner::{ResultOrJob, Runner};

type Cycles = Vec<Vec<u32>>;

/// Each value is converted only when it is asked for, since most callers want one.
#[pyclass(frozen, module = "transitive_census._native")]
pub struct Identified(Box<Identification>);

impl From<Identification> for Identified {
    fn from(found: Identification) -> Self {
        Self(found.into())
    }
}

#[pymethods]
impl Identified {
    fn label(&self) -> Option<String> {
        self.0.label.map(|label| label.to_string())
    }

    fn fingerprint(&self) -> String {
        self.0.fingerprint.to_string()
    }

    fn small_group(&self) -> Option<u32> {
        self.0.small_group
    }

    fn normaliser_order(&self) -> &BigUint {
        &self.0.normaliser_order
    }

    fn representative(&self) -> Group {
        self.0.representative.clone().into()
    }

    fn conjugator(&self) -> &Cycles {
        &self.0.conjugator.0
    }
}

#[pyfunction]
pub fn identify(py: Python, runner: &Runner, group: Group) -> Outcome<ResultOrJob> {
    runner.serial(py, group.is_quick(), move |census| Ok(Identified::from(census.identify(group.built())?)))
}

#[pyfunction]
pub fn conjugator(py: Python, runner: &Runner, first: Group, second: Group) -> Outcome<ResultOrJob> {
    let is_short = first.is_quick() && second.is_quick();
    runner.serial(py, is_short, move |_| Ok(first.built().conjugator_to(second.built()).map(|cycles| cycles.0)))
}

#[pyfunction]
pub fn normaliser(py: Python, runner: &Runner, group: Group) -> Outcome<ResultOrJob> {
    runner.serial(py, group.is_quick(), move |_| Ok(Group::from(group.built().normaliser())))
}

type Matches = Vec<(usize, usize, Cycles)>;

#[derive(IntoPyObject)]
struct Compared {
    matched: Matches,
    only_in_first: Vec<usize>,
    only_in_second: Vec<usize>,
    repeated_in_first: Matches,
    repeated_in_second: Matches,
}

#[pyfunction]
pub fn compare(runner: &Runner, first: Vec<Group>, second: Vec<Group>) -> Outcome<Job> {
    runner.call(move |census| {
        let built = |groups: &[Group]| Vec::from_iter(groups.iter().map(|group| group.built().clone()));
        let plain = |all: Vec<Match>| all.into_iter().map(|one| (one.from, one.to, one.conjugator.0)).collect();
        let found = census.compare(&built(&first), &built(&second))?;
        Ok(Compared {
            matched: plain(found.matched),
            only_in_first: found.only_in_first,
            only_in_second: found.only_in_second,
            repeated_in_first: plain(found.repeated_in_first),
            repeated_in_second: plain(found.repeated_in_second),
        })
    })
}
