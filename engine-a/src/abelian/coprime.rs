//! A stage without cohomology: the socle of a primitive quotient of a solvable local group, such as its translations,
//! where the root's kernel reaches above the layer.
//!
//! Modulo the layer, a minimal normal subgroup inside that kernel acts on each block as a nontrivial normal subgroup of
//! an irreducible group. So its order is prime to p and it fixes no vector, and every section of the layer has just one
//! class of complements. The groups of the stage are then the orbits of the root's normaliser on the submodules.

use algebra::{Cancelled, Order, Perm};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::reach::Reach;
use super::stage::Stage;
use crate::linear::{Field, Subspace};
use crate::local::AbelianLayer;
use crate::member::{Member, Visit};
use crate::part::{Part, Purpose};

/// Generators of a complement to the whole layer in the root, if its stage is a coprime one.
pub(super) fn complement(part: &Part, layer: &AbelianLayer, root: &Member) -> Option<Vec<Perm>> {
    let project = layer.projection_to_complement(part.blocks)?;
    // The root's kernel holds the layer and all under it on each block, so its order tells whether it holds more.
    let kernel_reaches_above = root.order() != layer.order.pow(part.blocks.count) * part.top.order();
    kernel_reaches_above.then(|| root.generators().iter().map(project).filter(|image| !image.is_identity()).collect())
}

/// The stage's lifts must generate a complement to the whole layer.
///
/// Lists every orbit of submodules in full, and their number can be exponential in the layer's dimension.
pub(super) fn descend<F: Field>(stage: &Stage<F>, visit: Visit) -> Result<(), Cancelled> {
    assert!(stage.part.takes_shortcuts, "a coprime stage is a shortcut");
    let reach = Reach::new(stage);
    if let Some(goals) = goals_from_below(stage, &reach) {
        return one_of_each_orbit(stage, goals).into_par_iter().try_for_each(|orbit| {
            stage.part.monitor.check()?;
            orbit.member(stage).map_or(Ok(()), |member| visit(&member))
        });
    }
    let below =
        |upper: &Subspace<F>| reach.steps_towards_goals(upper, &|upper| stage.lattice.maximal_submodules(upper));
    // The submodules that wait their turn, by dimension.
    let mut levels = vec![Vec::new(); stage.dimension()];
    let mut found = below(&Subspace::full(stage.field, stage.dimension()));
    // Dimension 0 is left out: the complement itself has lost the local group.
    for dimension in (1..stage.dimension()).rev() {
        for submodule in found {
            levels[submodule.dimension()].push(submodule);
        }
        let level = one_of_each_orbit(stage, std::mem::take(&mut levels[dimension]));
        let visit_and_branch = |orbit: SubmoduleOrbit<F>| {
            stage.part.monitor.check()?;
            // The subgroups of a group outside the part are outside it too.
            let Some(member) = orbit.member(stage) else { return Ok(Vec::new()) };
            visit(&member)?;
            Ok(below(&orbit.representative))
        };
        found = level.into_par_iter().map(visit_and_branch).collect::<Result<Vec<_>, _>>()?.concat();
    }
    Ok(())
}

/// The submodules of all the groups that are needed, if there is a short way to them from zero.
fn goals_from_below<F: Field>(stage: &Stage<F>, reach: &Reach<F>) -> Option<Vec<Subspace<F>>> {
    let mut goals = if stage.part.wants_only_minimal() {
        // Every section splits, so a group with a reducible submodule has a transitive complement.
        stage.lattice.covers(&Subspace::zero(stage.field)).flatten().collect()
    } else {
        reach.few_small_goals(stage)?
    };
    goals.retain(|goal| (1..stage.dimension()).contains(&goal.dimension()) && reach.is_goal(goal));
    Some(goals)
}

/// An orbit of the root's normaliser on the submodules.
struct SubmoduleOrbit<F: Field> {
    representative: Subspace<F>,
    /// `None` if the orbit did not have to be listed.
    length: Option<Order>,
}

impl<F: Field> SubmoduleOrbit<F> {
    /// The representative's group, unless that is outside the part.
    fn member(&self, stage: &Stage<F>) -> Option<Member> {
        let kernel = stage.kernel(self.representative.clone(), false);
        let mut member = stage.admit(&kernel, stage.member(&kernel, stage.lifts.iter().copied())?)?;
        if stage.part.purpose == Purpose::NormaliserOrders {
            // The layer modulo the submodule has one class of complements and no fixed vector. So the group's
            // normaliser modulo the group is the submodule's stabiliser modulo the root.
            let length = self.length.unwrap_or_else(|| stage.orbit(&self.representative).length());
            member.known_normaliser_index = Some(stage.root.normaliser_index() / length);
        }
        Some(member)
    }
}

fn one_of_each_orbit<F: Field>(stage: &Stage<F>, mut submodules: Vec<Subspace<F>>) -> Vec<SubmoduleOrbit<F>> {
    submodules.sort_unstable();
    submodules.dedup();
    if let [only] = &submodules[..] {
        return vec![SubmoduleOrbit { representative: only.clone(), length: None }];
    }
    let mut seen = FxHashSet::default();
    let mut orbits = Vec::new();
    for representative in submodules {
        if !seen.contains(&representative) {
            let orbit = stage.orbit(&representative);
            orbits.push(SubmoduleOrbit { representative, length: Some(orbit.length()) });
            seen.extend(orbit.points);
        }
    }
    orbits
}
