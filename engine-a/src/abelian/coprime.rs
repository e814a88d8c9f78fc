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
pub(super) fn descend<F: Field>(stage: &Stage<F>, visit: Visit) -> Result<(), Cancelled> {
    let mut levels = vec![Vec::new(); stage.dimension()];
    let mut found = stage.lattice.maximal_submodules(&Subspace::full(stage.field, stage.dimension()));
    loop {
        found.into_iter().for_each(|submodule| levels[submodule.dimension()].push(submodule));
        // The complement itself has lost the local group.
        let Some(level) = levels.pop().filter(|_| !levels.is_empty()) else { return Ok(()) };
        let visit_and_go_down = |submodule: Subspace<F>| {
            stage.part.monitor.check()?;
            let kernel = stage.kernel(submodule, false);
            let member = stage.member(&kernel, stage.lifts.clone()).and_then(|member| stage.admit(&kernel, member));
            let Some(member) = member else { return Ok(Vec::new()) };
            visit(&member)?;
            Ok(stage.lattice.maximal_submodules(&kernel.submodule))
        };
        let below: Vec<_> =
            one_of_each_orbit(stage, level).into_par_iter().map(visit_and_go_down).collect::<Result<_, _>>()?;
        found = below.concat();
    }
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
