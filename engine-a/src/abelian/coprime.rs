//! A stage without cohomology: the socle of a primitive quotient of a solvable local group, such as its translations,
//! where the root's kernel reaches above the layer.
//!
//! Modulo the layer, a minimal normal subgroup inside that kernel acts on each block as a nontrivial normal subgroup of
//! an irreducible group. So its order is prime to p and it fixes no vector, and every section of the layer has just one
//! class of complements. The groups of the stage are then the orbits of the root's normaliser on the submodules.

use algebra::{Cancelled, Perm};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::stage::Stage;
use crate::linear::{Field, Subspace};
use crate::local::AbelianLayer;
use crate::member::{Member, Visit};
use crate::part::Part;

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
    // The submodules that wait their turn, by dimension.
    let mut levels = vec![Vec::new(); stage.dimension()];
    let mut found = stage.lattice.maximal_submodules(&Subspace::full(stage.field, stage.dimension()));
    // Dimension 0 is left out: the complement itself has lost the local group.
    for dimension in (1..stage.dimension()).rev() {
        for submodule in found {
            levels[submodule.dimension()].push(submodule);
        }
        let level = one_of_each_orbit(stage, std::mem::take(&mut levels[dimension]));
        let below = level.into_par_iter().map(|submodule| visit_and_branch(stage, submodule, visit));
        found = below.collect::<Result<Vec<_>, _>>()?.concat();
    }
    Ok(())
}

/// Visits the group with this submodule and returns the maximal submodules, unless that group is outside the part.
fn visit_and_branch<F: Field>(
    stage: &Stage<F>,
    submodule: Subspace<F>,
    visit: Visit,
) -> Result<Vec<Subspace<F>>, Cancelled> {
    stage.part.monitor.check()?;
    let kernel = stage.kernel(submodule, false);
    let member = stage.member(&kernel, stage.lifts.clone()).and_then(|member| stage.admit(&kernel, member));
    let Some(member) = member else { return Ok(Vec::new()) };
    visit(&member)?;
    Ok(stage.lattice.maximal_submodules(&kernel.submodule))
}

fn one_of_each_orbit<F: Field>(stage: &Stage<F>, mut submodules: Vec<Subspace<F>>) -> Vec<Subspace<F>> {
    submodules.sort_unstable();
    submodules.dedup();
    if submodules.len() > 1 {
        let mut seen = FxHashSet::default();
        submodules.retain(|submodule| {
            let is_new = !seen.contains(submodule);
            if is_new {
                seen.extend(stage.orbit(submodule).points);
            }
            is_new
        });
    }
    submodules
}
