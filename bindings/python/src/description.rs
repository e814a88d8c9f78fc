//! All that `census info` says of one group.

use pyo3::prelude::*;
use transitive_census::{BigUint, Description, RelatedGroup};

use crate::cli::info::page;
use crate::error::Outcome;
use crate::group::Group;
use crate::naming::Identified;
use crate::runner::{ResultOrJob, Runner};

/// Up to this degree the cycle types of any group are counted within a fraction of a second.
const QUICKLY_DESCRIBED: usize = 31;

/// A group and its label.
type Related = (Group, Option<String>);

fn related(related: &RelatedGroup) -> Related {
    (related.group.clone().into(), related.label.map(|label| label.to_string()))
}

#[pyclass(frozen, module = "transitive_census._native")]
pub struct Described {
    group: Group,
    found: Box<Description>,
}

#[pymethods]
impl Described {
    fn identification(&self) -> Identified {
        self.found.identification.clone().into()
    }

    fn subdegrees(&self) -> Option<&[usize]> {
        self.found.subdegrees.as_deref()
    }

    fn centraliser_order(&self) -> &BigUint {
        &self.found.centraliser_order
    }

    fn centre_order(&self) -> &BigUint {
        &self.found.centre_order
    }

    fn abelian_invariants(&self) -> &[u64] {
        &self.found.abelian_invariants
    }

    fn composition_factors(&self) -> Vec<(&str, &BigUint)> {
        self.found.composition_factors.iter().map(|factor| (factor.name.as_str(), &factor.order)).collect()
    }

    /// For each: the blocks, the top group and the local group.
    fn block_systems(&self) -> Vec<(&[Vec<u32>], Related, Related)> {
        let systems = self.found.block_systems.iter();
        systems.map(|system| (&system.blocks[..], related(&system.top), related(&system.local))).collect()
    }

    fn cycle_types(&self) -> Option<Vec<(&[usize], &BigUint)>> {
        Some(self.found.cycle_types.as_ref()?.iter().map(|cycles| (&cycles.lengths[..], &cycles.count)).collect())
    }

    fn two_closure(&self) -> Related {
        related(&self.found.two_closure)
    }

    fn is_minimal_transitive(&self) -> bool {
        self.found.is_minimal_transitive
    }

    fn is_elusive(&self) -> bool {
        self.found.is_elusive
    }

    /// What the command prints.
    fn page(&self) -> String {
        page::text(self.group.built(), &self.found)
    }
}

#[pyfunction]
pub fn describe(py: Python, runner: &Runner, group: Group) -> Outcome<ResultOrJob> {
    let is_short = group.built().degree() <= QUICKLY_DESCRIBED;
    runner.serial(py, is_short, move |census| Ok(Described { found: census.describe(group.built())?.into(), group }))
}
