//! The descent through one elementary abelian layer V of the base group.
//!
//! The groups of a stage agree above V and contain all that is below it. Each meets V in a submodule M, and its
//! maximal subgroups in the stage are the complements of M/N, for the maximal submodules N of M (Cannon and Holt,
//! *Computing maximal subgroups of finite groups*, 2004).

mod children;
mod classifier;
mod complements;
mod conjugation;
mod coprime;
mod family;
mod leap;
mod level;
mod pair_systems;
mod plain;
mod preference;
mod presentation;
mod reach;
mod relators;
mod splitting;
mod stage;
mod tree;

use algebra::Cancelled;

use crate::linear::{Binary, Field, Odd, Subspace, Ternary};
use crate::local::AbelianLayer;
use crate::member::{Deeper, Member, Visit};
use crate::part::Part;
use leap::Leap;
use presentation::Presentation;
use reach::Reach;
use relators::Relators;
use splitting::{splits_over_any, transitive_sections};
use stage::Stage;

/// Visits every member of the stage under `root`, but for `root` itself.
pub(crate) fn descend(
    part: &Part,
    depth: usize,
    layer: &AbelianLayer,
    root: &Member,
    visit: Visit,
) -> Result<Deeper, Cancelled> {
    match layer.prime {
        2 => descend_over(Binary, part, depth, layer, root, visit),
        3 if layer.rank * part.blocks.count > Odd::MAX_DIMENSION => {
            descend_over(Ternary, part, depth, layer, root, visit)
        }
        prime => descend_over(Odd::new(prime), part, depth, layer, root, visit),
    }
}

fn descend_over<F: Field>(
    field: F,
    part: &Part,
    depth: usize,
    layer: &AbelianLayer,
    root: &Member,
    visit: Visit,
) -> Result<Deeper, Cancelled> {
    let may_spare_deeper = part.wants_only_minimal() && !part.is_last(depth);
    if part.takes_shortcuts
        && let Some(complement) = coprime::complement(part, layer, root)
    {
        // The root and every group of a coprime stage split over each of their sections.
        if may_spare_deeper {
            return Ok(Deeper::Needless);
        }
        coprime::descend(&Stage::new(part, depth, layer, field, root, complement), visit)?;
        return Ok(Deeper::Needed);
    }
    // The root modulo the layer is presented on those generators that it needs.
    let mut presentation = Presentation::new(layer.prime);
    let mut lifts = Vec::new();
    for generator in root.generators() {
        if presentation.extend(&layer.image_above(part.blocks, generator), generator) {
            lifts.push(*generator);
        }
    }
    let stage = Stage::new(part, depth, layer, field, root, lifts);
    let relators = Relators::new(&stage, presentation);
    if part.takes_shortcuts {
        let reach = Reach::new(&stage);
        match Leap::new(&stage, &relators, &reach) {
            Some(leap) => leap.descend(&stage, &relators, visit)?,
            None => tree::descend(&stage, &relators, reach, visit)?,
        }
    } else {
        plain::descend(&stage, &relators, visit)?;
    }
    Ok(if may_spare_deeper && root_splits(&stage, &relators) { Deeper::Needless } else { Deeper::Needed })
}

/// Whether the root has a transitive complement to a maximal section of the layer.
fn root_splits<F: Field>(stage: &Stage<F>, relators: &Relators<F>) -> bool {
    let sections = transitive_sections(stage, relators, &Subspace::full(stage.field, stage.dimension()));
    splits_over_any(relators, &sections, &vec![F::Vector::default(); stage.lifts.len()])
}
