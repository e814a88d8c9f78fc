//! The conjugacy of two groups of one order that have no canonical form: cheap invariants, and then the search.

use super::Undecided;
use super::chain::{Chain, Group};
use super::search::{Seeds, Side, Tactics, search};
use crate::linear::{Ambient, Map, Module, intertwiners};

/// The work that each search for reducible groups may do, beside some passes through the space.
const SMALL_SEARCH: usize = 1 << 27;

/// How many passes through the space, in the search's units of work.
const PASSES: usize = 32;

/// What conjugate groups share as modules. Dimensions are over the prime field.
#[derive(PartialEq, Eq)]
struct ModuleInvariants {
    factor_dimensions: Vec<usize>,
    centraliser_dimension: usize,
}

impl ModuleInvariants {
    fn of(ambient: &Ambient, group: &Group) -> Self {
        let (space, generators) = (&ambient.space, &group.generators[..]);
        let action = [generators, &[ambient.scalar]].concat();
        let centraliser_dimension = intertwiners(space, &action, &action).len();
        let factors = Module { space: *space, action }.composition_factors();
        let mut factor_dimensions = Vec::from_iter(factors.iter().map(|factor| factor.space.dimension()));
        factor_dimensions.sort_unstable();
        Self { factor_dimensions, centraliser_dimension }
    }
}

/// A conjugator between two groups of the same order, if there is one. Only reducible groups can stay undecided.
pub(super) fn conjugator(ambient: &Ambient, from: &Chain, to: &Chain) -> Result<Option<Map>, Undecided> {
    let space = &ambient.space;
    if from.group.generators.iter().all(|map| to.contains(map)) {
        return Ok(Some(space.identity()));
    }
    let invariants = ModuleInvariants::of(ambient, &from.group);
    if invariants != ModuleInvariants::of(ambient, &to.group) {
        return Ok(None);
    }
    let [from, to] = [from, to].map(|chain| Side::new(space, chain));
    if from.colours.histogram() != to.colours.histogram() {
        return Ok(None);
    }
    let is_reducible = invariants.factor_dimensions.len() > 1;
    let work = is_reducible.then_some(SMALL_SEARCH + PASSES * space.size());
    let outcome = |seeds| search(ambient, &from, &to, Tactics { seeds, small_order: 64 }, work).ok();
    outcome(Seeds::Rare).or_else(|| outcome(Seeds::Generic)).ok_or(Undecided::Reducible)
}
