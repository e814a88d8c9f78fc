//! Naming, describing and conjugating groups. Each struct arrives in Python as a `dict`.

use pyo3::prelude::*;
use transitive_census::{BigUint, Description, Identification, Match, RelatedGroup};

use crate::cli::info::page;
use crate::error::Outcome;
use crate::group::Group;
use crate::job::Job;
use crate::runner::Runner;

type Cycles = Vec<Vec<u32>>;

#[derive(IntoPyObject)]
struct Identified {
    label: Option<String>,
    fingerprint: String,
    small_group: Option<u32>,
    normaliser_order: BigUint,
    representative: Group,
    conjugator: Cycles,
}

impl From<Identification> for Identified {
    fn from(found: Identification) -> Self {
        Self {
            label: found.label.map(|label| label.to_string()),
            fingerprint: found.fingerprint.to_string(),
            small_group: found.small_group,
            normaliser_order: found.normaliser_order,
            representative: found.representative.into(),
            conjugator: found.conjugator.0,
        }
    }
}

#[pyfunction]
pub fn identify(py: Python, runner: &Runner, group: Group) -> Outcome<Job> {
    runner.serial(py, group.is_quick(), move |census| Ok(Identified::from(census.identify(group.built())?)))
}

#[pyfunction]
pub fn conjugator(py: Python, runner: &Runner, first: Group, second: Group) -> Outcome<Job> {
    let is_short = first.is_quick() && second.is_quick();
    runner.serial(py, is_short, move |_| Ok(first.built().conjugator_to(second.built()).map(|cycles| cycles.0)))
}

#[pyfunction]
pub fn normaliser(py: Python, runner: &Runner, group: Group) -> Outcome<Job> {
    runner.serial(py, group.is_quick(), move |_| Ok(Group::from(group.built().normaliser())))
}

type Related = (Group, Option<String>);

#[derive(IntoPyObject)]
struct Described {
    identification: Identified,
    subdegrees: Option<Vec<usize>>,
    centraliser_order: BigUint,
    centre_order: BigUint,
    abelian_invariants: Vec<u64>,
    composition_factors: Vec<(String, BigUint)>,
    /// The blocks, the top group and the local group.
    block_systems: Vec<(Vec<Vec<u32>>, Related, Related)>,
    cycle_types: Option<Vec<(Vec<usize>, BigUint)>>,
    two_closure: Related,
    is_minimal_transitive: bool,
    is_elusive: bool,
    page: Page,
}

/// What `census info` prints. It is written only when it is asked for.
#[pyclass(frozen, module = "transitive_census._native")]
pub struct Page(Group, Description);

#[pymethods]
impl Page {
    fn text(&self) -> String {
        page::text(self.0.built(), &self.1)
    }
}

impl Described {
    fn new(group: &Group, found: Description) -> Self {
        let related = |related: RelatedGroup| (related.group.into(), related.label.map(|label| label.to_string()));
        let page = Page(group.clone(), found.clone());
        let (factors, systems) = (found.composition_factors.into_iter(), found.block_systems.into_iter());
        Self {
            identification: found.identification.into(),
            subdegrees: found.subdegrees,
            centraliser_order: found.centraliser_order,
            centre_order: found.centre_order,
            abelian_invariants: found.abelian_invariants,
            composition_factors: factors.map(|factor| (factor.name, factor.order)).collect(),
            block_systems: systems.map(|system| (system.blocks, related(system.top), related(system.local))).collect(),
            cycle_types: found.cycle_types.map(|all| all.into_iter().map(|one| (one.lengths, one.count)).collect()),
            two_closure: related(found.two_closure),
            is_minimal_transitive: found.is_minimal_transitive,
            is_elusive: found.is_elusive,
            page,
        }
    }
}

/// Up to this degree the cycle types of any group are counted within a fraction of a second.
const QUICKLY_DESCRIBED: usize = 31;

#[pyfunction]
pub fn describe(py: Python, runner: &Runner, group: Group) -> Outcome<Job> {
    let is_short = group.built().degree() <= QUICKLY_DESCRIBED;
    runner.serial(py, is_short, move |census| Ok(Described::new(&group, census.describe(group.built())?)))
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
